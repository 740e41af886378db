"""A solved beam as answers and as JSON. A course may ask for the diagrams' extremes and their places too."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from coursework.common.errors import Message
from coursework.mechanics.beams.model import HELD, QUANTITIES, Beam, Extremes, Point
from coursework.mechanics.beams.solution import Solution
from coursework.topics.protocol import Answer, Sign
from coursework.topics.shared.beams.names import PER_BASE, SHEET_UNITS, SYMBOLS, hinge_indices, support_indices

ANSWER_SIGNS = {
    "f": Sign("down", "deflection"),
    "phi": Sign("clockwise", "deflection"),
    "M": Sign(convention="moment"),
    "Q": Sign("clockwise", "shear"),
    "R": Sign("up"),
    "C": Sign("clockwise"),
}
_ENDS = {"f": ("up", "down"), "phi": ("acw", "cw"), "M": ("hog", "sag"), "Q": ("neg", "pos")}
"""The least and the greatest go by their directions, which a course's signs cannot swap."""
_TIE = 1e-9


class BeamQuestion(NamedTuple):
    """One quantity at a numbered section, with "L" or "R" for a side of a jump."""

    quantity: int
    section: int
    x: float
    side: str = ""

    @property
    def name(self) -> str:
        return f"{QUANTITIES[self.quantity]}{self.section}{self.side}"

    @property
    def symbol(self) -> str:
        return f"{SYMBOLS[self.quantity]}_{{{self.section}{self.side}}}"


def jumps(beam: Beam, quantity: int, x: float) -> bool:
    joint = beam.joint_at(x)
    causes = (0, joint.hinge, joint.couple or joint.rotational, joint.force or joint.stiffness)
    return 0 < joint.x < beam.length and bool(causes[quantity])


def sides(beam: Beam, quantity: int, x: float) -> tuple[str, ...]:
    return ("L", "R") if jumps(beam, quantity, x) else ("",)


def is_fixed(beam: Beam, quantity: int, x: float) -> bool:
    """Whether a support or a free end settles the value in advance."""
    joint = beam.joint_at(x)
    if joint.x in (0, beam.length):
        return quantity in HELD[beam.ends[joint.x > 0]] and not (0, 0, joint.rotational, joint.stiffness)[quantity]
    return (quantity == 0 and joint.stiffness == math.inf) or (quantity == 2 and joint.hinge)


def questions(beam: Beam, sections: Sequence[float]) -> Iterator[BeamQuestion]:
    for quantity in range(4):
        for number, x in enumerate(sections):
            if not is_fixed(beam, quantity, x):
                yield from (BeamQuestion(quantity, number, x, side) for side in sides(beam, quantity, x))


def section_answers(solution: Solution, sections: Sequence[float], first_stage: int) -> list[Answer]:
    """The values at x = 0 are the unknowns, at `first_stage`; the rest follow from them."""
    peaks = solution.sizes
    values = [solution.at(x) for x in sections]
    answers = []
    for asked in questions(solution.beam, sections):
        quantity, number, x, side = asked
        group = QUANTITIES[quantity]
        unit = SHEET_UNITS[quantity]
        per_base = PER_BASE[quantity]
        value = solution.tidy(quantity, values[number].side(side == "R")[quantity]) * per_base
        meaning = Message(f"beams.meaning.{group}", place=Message(f"beams.place.{side or 'at'}", number=number))
        peak = peaks[quantity] * per_base
        stage = first_stage + 1 if x else first_stage
        answers.append(Answer(asked.name, value, unit, peak, asked.symbol, meaning, group, stage))
    return answers


def reaction_answers(solution: Solution, sections: Sequence[float], stage: int, ends: bool = False) -> Iterator[Answer]:
    """Without `ends`, a rigid end's reaction is left out: it is the Q there."""
    beam = solution.beam
    indices = support_indices(solution.beam, sections)
    for x, force, _ in solution.reactions:
        if ends or 0 < x < beam.length or beam.joint_at(x).stiffness < math.inf:
            value = solution.tidy(3, force)
            peak = max(solution.sizes[3], abs(force))
            index = indices[x]
            yield Answer(f"R{index}", value, "kN", peak, f"R_{{{index}}}", Message("beams.meaning.R", x=x), "R", stage)


def couple_answers(solution: Solution, sections: Sequence[float], stage: int) -> Iterator[Answer]:
    """The clockwise couple of each rotational spring on the beam."""
    indices = support_indices(solution.beam, sections)
    for x, _, couple in solution.reactions:
        if solution.beam.joint_at(x).rotational:
            value = solution.tidy(2, couple)
            peak = max(solution.sizes[2], abs(couple))
            index = indices[x]
            meaning = Message("beams.meaning.C", x=x)
            yield Answer(f"C{index}", value, "kN*m", peak, f"C_{{{index}}}", meaning, "C", stage)


def hinge_answers(solution: Solution, sections: Sequence[float], stage: int) -> Iterator[Answer]:
    """The jump in φ at each hinge, right less left."""
    for x, index in hinge_indices(solution.beam, sections).items():
        left, right = solution.at(x).slopes
        kink = solution.tidy(1, right - left)
        meaning = Message("beams.meaning.kink", x=x)
        peak = max(solution.sizes[1], abs(kink))
        yield Answer(f"delta_phi{index}", kink, "rad", peak, f"Δφ_{{{index}}}", meaning, "phi", stage)


def extreme_answers(
    extremes: Mapping[str, Sequence[Point]], length: float, stage: int, taken: Collection[str] = ()
) -> list[Answer]:
    """From each diagram's least and greatest point. Names that are `taken` keep the topic's own meaning."""
    found = (answer for name, (low, high) in extremes.items() for answer in _of(name, low, high, length, stage))
    return [answer for answer in found if answer.name not in taken]


def _of(name: str, low: Point, high: Point, length: float, stage: int) -> Iterator[Answer]:
    index = QUANTITIES.index(name)
    peak = max(abs(low.value), abs(high.value))
    if not peak:
        return
    by = PER_BASE[index]
    unit = SHEET_UNITS[index]
    symbol = SYMBOLS[index]
    largest = min((point for point in (low, high) if abs(point.value) >= peak * (1 - _TIE)), key=lambda p: p.x)
    size = Message("extremes.size", what=Message(f"extremes.{name}.max"))
    # A size has a group of its own, since no convention reverses it.
    yield Answer(f"{name}_max", peak * by, unit, peak * by, f"{symbol}_{{max}}", size, f"{name}_max", stage, True)
    for end, (x, value) in zip(("max", *_ENDS[name]), (largest, low, high), strict=True):
        what = Message(f"extremes.{name}.{end}")
        signed = "extreme" if end == "max" else end
        meaning = Message("extremes.signed", what=what)
        place = Message("extremes.place", what=what)
        yield Answer(f"{name}_{signed}", value * by, unit, peak * by, f"{symbol}_{{{signed}}}", meaning, name, stage)
        yield Answer(f"x_{name}_{end}", x, "m", length, f"x({symbol}_{{{end}}})", place, "x", stage)


def section_values(solution: Solution, sections: Sequence[float]) -> dict[str, float]:
    """Every name that a sheet could have at these sections, asked for or not, without the search for peaks."""
    values: dict[str, float] = {}
    for number, section in enumerate(map(solution.at, sections)):
        _, f, phi, M, Q, _ = section
        values |= {f"f{number}": f * PER_BASE[0], f"phi{number}": phi, f"R{number}": Q[1] - Q[0]}
        before = section.slopes[0]
        values |= {f"phi{number}L": before, f"phi{number}R": phi, f"delta_phi{number}": phi - before}
        for name, (left, right) in ((f"M{number}", M), (f"Q{number}", Q)):
            values |= {name: (left + right) / 2, name + "L": left, name + "R": right}
    return values


def drawn_extremes(solution: Solution, elastic: bool) -> dict[str, Extremes]:
    return {name: found for name, found in solution.extremes.items() if elastic or name in ("M", "Q")}


def extremes_as_json(extremes: Mapping[str, Extremes]) -> dict[str, object]:
    return {name: {"min": low._asdict(), "max": high._asdict()} for name, (low, high) in extremes.items()}


def details(solution: Solution, sections: Sequence[float], elastic: bool = True) -> dict[str, object]:
    """A beam that is not `elastic` has no f or φ."""
    tidy = solution.tidy
    return {
        "sections": [
            {
                "x": section.x,
                **({"f": tidy(0, section.f), "phi": tidy(1, section.phi)} if elastic else {}),
                "M": [tidy(2, M) for M in section.M],
                "Q": [tidy(3, Q) for Q in section.Q],
            }
            | ({"phi_sides": [tidy(1, phi) for phi in section.slopes]} if solution.beam.hinges else {})
            for section in map(solution.at, sections)
        ],
        "extremes": extremes_as_json(drawn_extremes(solution, elastic)),
        "reactions": [{"x": x, "force": tidy(3, R), "moment": tidy(2, M)} for x, R, M in solution.reactions],
    }
