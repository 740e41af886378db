"""The report's check that a grillage's reactions balance its loads."""

from collections.abc import Sequence
from typing import NamedTuple

from coursework.calculation.formulas import given, total
from coursework.calculation.work import PrintedWork, Step
from coursework.common.numerals import magnitude
from coursework.mechanics.grillage.model import SIDES, Grillage, GrillageForces

_FIGURES = 4
"""The sums are printed to the decimals that give their largest term so many figures."""


class Balance(NamedTuple):
    lines: list[Step]
    """The sum of the loads and that of the reactions, each with a term for a family of beams."""
    residual: float
    """Their difference, in kN."""
    scale: float
    """The force beside which that should be small."""


def balance(grillage: Grillage, solved: GrillageForces) -> Balance:
    loads = []
    reactions = []
    largest_reaction = 0.0
    for side in SIDES:
        loads.append(sum(span.load for span in grillage.spans[side]))
        reactions.append(sum(sum(beam.reactions) for beam in solved.beams[side]))
        for beam in solved.beams[side]:
            largest_reaction = max(largest_reaction, *map(abs, beam.reactions))
    decimals = _FIGURES - 1 - magnitude(max(map(abs, [*loads, *reactions])))
    lines = [_sum("ΣF", loads, decimals), _sum("ΣR", reactions, decimals)]
    return Balance(lines, sum(loads) - sum(reactions), max(*map(abs, loads), largest_reaction))


def _sum(symbol: str, forces: Sequence[float], decimals: int) -> Step:
    """Return the line of a sum. Its terms have two decimals more, and smaller ones are left out."""
    term_decimals = decimals + 2
    terms = []
    for force in forces:
        if abs(force) > 10.0**-term_decimals:
            terms.append(given("", force, figures=term_decimals + 1 + magnitude(force)))
    return PrintedWork().let("", symbol, total(terms), "kN", decimals=decimals)
