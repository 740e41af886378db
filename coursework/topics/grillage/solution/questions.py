"""What the answer sheet asks for, in the order of the work."""

import math
from collections.abc import Iterator

from coursework.common.errors import Message
from coursework.mechanics.grillage.bubnov import Reduction, reduction_of
from coursework.mechanics.grillage.model import BeamForces, Crossing, Grillage, Side
from coursework.topics.grillage.problem import GrillageProblem, index_of
from coursework.topics.protocol import Answer

FLEXIBILITY, UNKNOWNS, VALUES, FOUNDATION, ARGUMENT, BUBNOV = range(6)
MM = 1000.0


def force_name(grillage: Grillage, crossing: Crossing) -> str:
    return "X" + index_of(grillage, crossing, "_")


def tabulated(grillage: Grillage) -> Reduction | None:
    """Bubnov's reduction, where a student can finish it with his functions."""
    found = reduction_of(grillage)
    return found if isinstance(found, Reduction) and found.tabulated else None


def moment_nodes(problem: GrillageProblem) -> dict[str, tuple[Side, int]]:
    """The moments asked for, with their places in `BeamForces.moments` of the two beams through the focus."""
    grillage, (i, _) = problem.grillage, problem.focus
    found: dict[str, tuple[Side, int]] = {"MA": ("main", 0)} if grillage.main.ends == "clamped" else {}
    found |= {f"M{j + 1}": ("main", j + 1) for row, j in problem.asked if row == i}
    if grillage.cross.ends == "clamped":
        found["MC"] = ("cross", 0)
    found["M_cross"] = ("cross", i + 1)
    return found


def beam_values(problem: GrillageProblem, beams: dict[Side, BeamForces]) -> dict[str, float]:
    moments = {name: beams[side].moments[node] for name, (side, node) in moment_nodes(problem).items()}
    return {"RA": beams["main"].reactions[0], "RC": beams["cross"].reactions[0], **moments}


def questions(problem: GrillageProblem) -> Iterator[Answer]:
    """With no values or peaks yet."""
    grillage, (i, j) = problem.grillage, problem.focus
    index = index_of(grillage, problem.focus)

    def ask(name: str, unit: str, symbol: str, stage: int, group: str = "", key: str = "", **more: object) -> Answer:
        values = {"main": i + 1, "cross": j + 1, "index": index} | more
        meaning = Message(f"grillage.meaning.{key or name}", **values)
        return Answer(name, math.nan, unit, math.nan, symbol, meaning, group or name, stage)

    yield ask("delta", "mm/kN", "δ", FLEXIBILITY)
    yield ask("gamma", "mm/kN", "γ", FLEXIBILITY)
    for name, span in (("w", grillage.spans["cross"][j]), ("v", grillage.spans["main"][i])):
        if span.q or span.forces:
            yield ask(name, "mm", f"{name}_{{{index}}}", FLEXIBILITY)
    for crossing in problem.asked:
        own = index_of(grillage, crossing)
        yield ask(force_name(grillage, crossing), "kN", f"X_{{{own}}}", UNKNOWNS, "X", "X", index=own)
    yield ask("f", "mm", f"f_{{{index}}}", VALUES)
    for side, end in (("main", "A"), ("cross", "C")):
        yield ask(f"R{end}", "kN", f"R_{end}", VALUES, "R")
        for name, (owner, node) in moment_nodes(problem).items():
            if owner == side:
                numbered, symbol = name[1:].isdigit(), "M" if name == "M_cross" else f"M_{{{name[1:]}}}"
                yield ask(name, "kN*m", symbol, VALUES, f"M {side}", "M" if numbered else name, number=node)
    if tabulated(grillage):
        yield ask("k", "MPa", "k", FOUNDATION)
        yield ask("q", "kN/m", "q", FOUNDATION)
        yield ask("u", "", "u", ARGUMENT)
        yield ask("f_mid", "mm", "f", BUBNOV, "f")
        yield ask("M_mid", "kN*m", "M", BUBNOV, "M main")
        if grillage.main.ends == "clamped":
            yield ask("M_end", "kN*m", "M_A", BUBNOV, "M main")
        yield ask("X_mid", "kN", "X", BUBNOV, "X")
