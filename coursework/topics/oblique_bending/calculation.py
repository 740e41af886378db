"""Oblique bending by hand: two plane bendings, the stresses, strength and the deflection."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from coursework.calculation.abridging import Abridged, UnlessZero
from coursework.calculation.branches import Either, if_positive
from coursework.calculation.formulas import Call, Expr, Named, Root, total
from coursework.calculation.work import Step, Work
from coursework.mechanics.beams.hand_method import F0, MOMENT
from coursework.mechanics.beams.model import Beam, Couple, Distributed, Load
from coursework.mechanics.sections.model import XY
from coursework.mechanics.sections.properties import properties
from coursework.mechanics.simple_beams.statics import redundants
from coursework.topics.oblique_bending.problem import ObliqueProblem
from coursework.topics.oblique_bending.solution import MM, SUFFIXES, analysis_of
from coursework.topics.protocol import Method
from coursework.topics.shared.beams.determinate import (
    MAX_LOADS,
    InitialParameters,
    Statics,
    find_initial_parameters,
    find_statics,
)
from coursework.topics.shared.beams.loads import load_step, plain
from coursework.topics.shared.beams.names import load_symbols
from coursework.topics.shared.sections.calculation import Axes, SectionFinder, WorkedSection, angle, datum, find_section
from coursework.topics.shared.sections.points import CM
from coursework.topics.shared.sections.strength import ENDS, DangerousPoint, Strength, find_points, find_strength

NAMES = (("u", "v"), ("v", "u"))
"""For each plane: the axis that it bends about, and the axis that it deflects along."""
Parts = dict[str, list[Step]]
"""By the symbol of a load's size, its parts in the two planes."""
PlaneLoader = Callable[[Work, ObliqueProblem, Parts, int], Beam]
"""`loaded_by_parts`, or another way to the same beam."""


class Plane(NamedTuple):
    """Only a determinate beam is worked term by term."""

    beam: Beam
    EI: Step | None
    statics: Statics | None = None
    initial: InitialParameters | None = None


class Cut(NamedTuple):
    """A dangerous section."""

    moments: list[Step]
    beta: list[Step]
    points: dict[str, DangerousPoint]


class Deflection(NamedTuple):
    parts: list[list[Step]]
    """For each plane: EIf where it is worked, and f."""
    total: Step
    psi: list[Step]


class Worked(NamedTuple):
    work: Work
    section: WorkedSection
    resolved: dict[float, tuple[Step, Parts]]
    """By the angle of a plane of loads: its turn from the principal axes, and the loads' parts."""
    planes: list[Plane]
    cuts: list[Cut]
    strength: Strength
    allowable: Step | None
    """The factor by which the loads may be multiplied, if any limit bounds it."""
    deflection: Deflection | None


def load_sizes(load: Load, symbol: str) -> list[tuple[str, float, str]]:
    """The symbol, value and unit of each number that gives a load. Zeros are left out."""
    if not isinstance(load, Distributed):
        sizes = [(symbol, load.value, "kN*m" if isinstance(load, Couple) else "kN")]
    elif load.q_start == load.q_end:
        sizes = [(symbol, load.q_start, "kN/m")]
    else:
        sizes = [(f"{symbol}′", load.q_start, "kN/m"), (f"{symbol}″", load.q_end, "kN/m")]
    return [size for size in sizes if size[1]]


def _resolve(work: Work, problem: ObliqueProblem, axes: Axes) -> dict[float, tuple[Step, Parts]]:
    """Resolve each load into the two principal planes."""
    if len(problem.angles) > MAX_LOADS:
        return {}
    found: dict[float, tuple[Step, Parts]] = {}
    for load, symbol, gamma in zip(problem.beam.loads, load_symbols(problem.beam), problem.angles, strict=True):
        if gamma not in found:
            radians = datum(work, f"gamma{len(found) + 1}", "γ", gamma, "deg") * work.pi / 180
            turn = radians - axes.alpha[0] if axes.alpha else radians
            found[gamma] = work.let(f"theta{len(found) + 1}", "θ", turn, "rad"), {}
        cos, sin = (Call(function, found[gamma][0]) for function in ("cos", "sin"))
        for name, value, unit in load_sizes(load, symbol):
            size = load_step(work, name, value, unit)
            for axis, own, other in (("v", cos, sin), ("u", sin, cos)):
                part = size * Either(own, {"sine-for-cosine": other})
                step = work.let(f"part_{plain(name)}_{axis}", f"{name}^{{({axis})}}", part, unit)
                found[gamma][1].setdefault(name, []).append(step)
    return found


def loaded_by_parts(page: Work, problem: ObliqueProblem, parts: Parts, index: int) -> Beam:
    """Return the beam to work in one plane. On its page, each load's size stands for that load's part in the plane."""
    page.named = {f"load_{plain(symbol)}": both[index] for symbol, both in parts.items()}
    return problem.beam


def _plane(work: Work, problem: ObliqueProblem, parts: Parts, index: int, I: Step, load: PlaneLoader) -> Plane:
    """Work one plane on a page of its own. Its steps then get its axis in their names."""
    EI = None
    if problem.elastic:
        rigidity = datum(work, "E", "E", problem.E, "kPa") * Named(I.symbol, I / CM**4)
        EI = work.let(f"E{I.name}", f"E{I.symbol}", rigidity, "kN*m^2")
    page = work.another_page()
    beam = load(page, problem, parts, index)
    if redundants(beam) or not 0 < len(beam.loads) <= MAX_LOADS:
        return Plane(beam, EI)
    statics = find_statics(page, beam, beam.places)
    initial = find_initial_parameters(page, statics, EI) if EI else None
    for step in page.steps:
        step.name = f"{step.name}_{NAMES[index][1]}"
        step.sign = ""
        work.steps.append(work.named.setdefault(step.name, step))
    return Plane(beam, EI, statics, initial)


def _unworked(work: Work, problem: ObliqueProblem, axes: Axes, exact: XY, index: int) -> Expr:
    """Return one of two exact components, turned to a student's own axes."""
    first, second = (work.number("", value) for value in exact)
    turned: Sequence[Expr] = first, second
    if axes.alpha:
        cos, sin = (Call(name, axes.alpha[0] - properties(problem.section).alpha) for name in ("cos", "sin"))
        turned = Abridged(first * cos + second * sin, first), Abridged(second * cos - first * sin, second)
    return Either(turned[index], {"sine-for-cosine": turned[1 - index]})


def printed_place(work: Work, beam: Beam, x: float) -> float:
    return x if x in beam.places else min(work.number("", x).value(), beam.length)


def stress(axes: Axes, Mu: Expr, Mv: Expr, u: Expr, v: Expr) -> Expr:
    """Return the stress at a point, with M in kN·m and the rest in cm."""
    across = Either(Mv * u / axes.Iv, {"one-plane": 0})
    return UnlessZero(across, Mv) + UnlessZero(-(Mu * v / axes.Iu), Mu)


def _in_megapascals(axes: Axes, Mu: Expr, Mv: Expr, u: Expr, v: Expr) -> Expr:
    return stress(axes, Mu, Mv, u, v) * 1000


def _cuts(work: Work, problem: ObliqueProblem, axes: Axes, planes: Sequence[Plane]) -> list[Cut]:
    """The dangerous sections are taken where they truly are."""
    dangerous = analysis_of(problem).dangerous
    found = []
    for suffix, ends, exact in zip(SUFFIXES, (["max"], ["min"]) if dangerous[1:] else [ENDS], dangerous, strict=False):
        moments = []
        beta = []
        for i, (beam, _, statics, _) in enumerate(planes):
            M = _unworked(work, problem, axes, exact.moments, i)
            name = f"{NAMES[i][0]}{suffix}"
            if statics:
                summed = total(statics.terms.at(MOMENT, printed_place(work, beam, exact.place.x), exact.place.right))
                M = summed if exact.moments[i] else Abridged(summed, M)
            moments.append(work.let(f"M_{name}", f"M_{{{name}}}", M, "kN*m"))
        if all(exact.moments):
            Mu, Mv = moments
            tangent = Either(Mv * axes.Iu / (Mu * axes.Iv), {"neutral-perpendicular": Mv / Mu})
            beta = angle(work, f"beta{suffix}", "β_2" if suffix else "β", Call("arctan", tangent))
        formula = partial(_in_megapascals, axes, *moments)
        found.append(Cut(moments, beta, find_points(work, problem.section, axes, exact.stress, formula, ends)))
    return found


def _deflection(work: Work, problem: ObliqueProblem, axes: Axes, planes: Sequence[Plane]) -> Deflection:
    section, _, x, exact = analysis_of(problem)
    parts = []
    products = exact[0] * problem.E * section.Iu, exact[1] * problem.E * section.Iv
    for i, (beam, EI, _, initial) in enumerate(planes):
        assert EI
        name = f"f_{NAMES[i][1]}"
        at = printed_place(work, beam, x)
        terms = initial.line.at(F0, at, x < beam.length) if initial else [_unworked(work, problem, axes, products, i)]
        summed = work.let(f"EI{name}", "EIf", total(terms), "kN*m^3")
        if initial and exact[i]:
            parts.append([summed, work.let(name, name, summed / EI * MM, "mm")])
        else:
            stated = Abridged(summed / EI * MM, work.number("", exact[i] * MM))
            parts.append([work.let(name, name, stated, "mm")])
    fv, fu = (steps[-1] for steps in parts)
    psi = []
    f = work.let("f", "f", Either(Root(fv**2 + fu**2), {"deflections-added": Call("abs", fv) + Call("abs", fu)}), "mm")
    if all(exact):
        downward = total([*axes.alpha[:1], Call("arctan", fu / fv)])
        upward = downward + if_positive(downward, -work.pi, work.pi)
        psi = angle(work, "psi", "ψ", if_positive(-fv, upward, downward))
    return Deflection(parts, f, psi)


def calculate(
    problem: ObliqueProblem,
    method: Method,
    work: Work,
    letter: Callable[[str], str] = str,
    find: SectionFinder = find_section,
    load: PlaneLoader = loaded_by_parts,
) -> Worked:
    section = find(work, problem.section)
    axes = section.axes
    resolved = _resolve(work, problem, section.axes)
    parts = {symbol: both for _, some in resolved.values() for symbol, both in some.items()}
    planes = [_plane(work, problem, parts, index, I, load) for index, I in enumerate((axes.Iu, axes.Iv))]
    cuts = _cuts(work, problem, axes, planes)
    extremes = analysis_of(problem).extremes(problem.section.outline)
    stresses = cuts[-1].points["min"].stress, cuts[0].points["max"].stress
    strength = find_strength(work, problem.limits, extremes, stresses, letter)
    allowable = work.let("n_allow", "[n]", strength.factor) if strength.usage else None
    deflection = _deflection(work, problem, axes, planes) if problem.elastic else None
    return Worked(work, section, resolved, planes, cuts, strength, allowable, deflection)
