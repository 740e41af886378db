"""The zones in which a beam rests on a foundation that cannot pull, and the pressure in them."""

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import islice, pairwise
from typing import NamedTuple

import numpy as np

from coursework.calculation.branches import Computed, Procedure, habit
from coursework.calculation.digits import ANSWER_FIGURES
from coursework.calculation.formulas import given
from coursework.calculation.rows import Array, Values
from coursework.calculation.work import LEAST_FIGURES, PrintedWork, Step, Work
from coursework.common.errors import InputError
from coursework.common.numerals import magnitude, to_decimals
from coursework.mechanics.beams.contact import approximations, edges, founded, resting_on
from coursework.mechanics.beams.hand_method import F0, PHI0
from coursework.mechanics.beams.initial_parameters import ExactSolution, solve
from coursework.mechanics.beams.model import Beam
from coursework.mechanics.beams.solution import Zone
from coursework.topics.foundation_beam.calculation.parameters import Parameters
from coursework.topics.foundation_beam.problem import BeamProblem
from coursework.topics.foundation_beam.solution import contact_edges, edge_symbol, exact_solution

_MAX_ROUNDS = 12
"""The report's table of approximations skips from this round to the final one."""
_GRAZING = 0.005
"""A deflection under this share of the peak passes for zero at a contact zone's end."""
_ROW_SHIFT = 0.005
"""The table's nearest row moves ξ by so much, and each term by that share of itself.

The terms cancel, so this can hide a deflection that matters.
"""
_MOST_HIDDEN = 0.04
"""Past this share of the peak, the student should have seen the deflection even with a table."""
# The pressure's curve looks smooth with so many points.
_POINTS_IN_PART = 3
_POINTS_IN_LENGTH = 90
_POINTS_IN_UNIT_OF_XI = 12


def edge_decimals(beam: Beam) -> int:
    """Return the decimals of a zone's end: three, or four figures of the shortest part or 1/α."""
    shortest = min(min(part.end - part.start, 1 / (part.alpha or 1)) for part in beam.parts)
    return ANSWER_FIGURES - 1 - magnitude(min(1, shortest * 2))


def printed_zones(beam: Beam, zones: Sequence[Zone], decimals: int) -> list[Zone]:
    """Round those ends of the zones that were searched for."""
    rounded = {x: to_decimals(x, decimals) for x in edges(beam, zones)}
    return [(rounded.get(start, start), rounded.get(end, end)) for start, end in zones]


class Round(NamedTuple):
    """One approximation in the search for contact."""

    zones: list[Zone]
    """The zones that it assumes, as they are printed."""
    solution: ExactSolution


def search_rounds(beam: Beam, final: Beam) -> list[Round]:
    """Return the first approximations, until their zones print as the final ones do."""
    rounds = []
    for zones, solution in islice(approximations(beam, solve, founded(beam)), _MAX_ROUNDS):
        printed = printed_zones(beam, zones, edge_decimals(final))
        rounds.append(Round(printed, solution))
        if printed == founded(final):
            break
    return rounds


def true_edges(problem: BeamProblem) -> dict[str, float]:
    """Return the ends of the contact zones by their names on a sheet. A foundation that can pull has none."""
    if not problem.tensionless:
        return {}
    return contact_edges(problem, exact_solution(problem))


def assume_edges(work: Work, problem: BeamProblem) -> dict[str, float]:
    """Return the ends of the contact zones that the student took. Raises InputError if they are out of order."""
    taken = {name: work.assume(name, x) for name, x in true_edges(problem).items()}
    if taken:
        ends = _zone_ends(problem, taken)
        if any(left > right for left, right in pairwise([0.0, *ends, problem.beam.length])):
            raise InputError("errors.beam.reversed", start=ends[0], end=ends[-1])
    return taken


def resting(problem: BeamProblem, taken: Mapping[str, float]) -> Beam:
    """Return the beam with a foundation only under the contact zones, whose ends are these."""
    if not problem.tensionless:
        return problem.beam
    ends = _zone_ends(problem, taken)
    return resting_on(problem.beam, list(zip(ends[::2], ends[1::2], strict=True)))


def _zone_ends(problem: BeamProblem, taken: Mapping[str, float]) -> list[float]:
    """Return the start and the end of each zone in turn. One where the foundation itself ends stays as it is."""
    taken_by_true = {x: taken[name] for name, x in true_edges(problem).items()}
    return [taken_by_true.get(x, x) for zone in founded(exact_solution(problem).beam) for x in zone]


def find_edges(work: Work, problem: BeamProblem, assumed: Mapping[str, float], parameters: Parameters) -> None:
    """Find where the student's own deflection vanishes, from their f and φ at each end that they assumed."""
    beam = parameters.whole.beam
    part_by_end = {part.terms.part.end: part for part in parameters.parts}
    exact = solve(beam)
    peak = exact_solution(problem).peaks[F0]
    for name, x in assumed.items():
        part = part_by_end.get(beam.joint_at(x).x)
        if not part:
            continue
        f = part.tables[F0].rows[-1]
        phi = part.tables[PHI0].rows[-1]
        spread = _ROW_SHIFT * sum(abs(term.value()) for term in f.terms if term)
        hidden = habit("table") * min(spread, _MOST_HIDDEN * peak)
        slant = -1.0 if part.terms.part.k0 else 1.0
        newton = partial(_newton_step, x, exact.at(x).f, _GRAZING * peak, slant, beam.length)
        edge = Computed(Procedure(newton, [f.total, phi.total, hidden]), 0, x)
        work.let(name, edge_symbol(name), edge, "m")


def _newton_step(
    x: float, unrounded: float, grazing: float, slant: float, length: float, f: Values, phi: Values, hidden: Values
) -> Array:
    """Return x − f/φ, the place where the student's deflection vanishes.

    A beam may leave the ground at a slant so slight that rounding hides the place. So a deflection
    counts only by what it exceeds the error of its own way of working. What a table may have
    `hidden` counts only where φ has the sign `slant`, that of a beam which rises towards its
    lifted side.
    """
    blur = grazing + np.maximum(np.abs(f - unrounded), np.where(slant * phi > 0, hidden, 0.0))
    return np.array([np.clip(x - (f - np.clip(f, -blur, blur)) / phi, 0, length)])


class PressurePoint(NamedTuple):
    x: float
    k0: float
    f: float
    """The deflection, or 0 where the beam has lifted."""

    @property
    def p(self) -> float:
        """The pressure in kN/m."""
        return self.k0 * self.f


def pressures(solution: ExactSolution) -> list[PressurePoint]:
    """Return enough points to draw p = k0·f, which steps where k0 does."""
    beam = solution.beam
    turns = [point.x for point in solution.candidates[F0]]
    points = []
    for part in beam.parts:
        length = part.end - part.start
        more = _POINTS_IN_LENGTH * length / beam.length + _POINTS_IN_UNIT_OF_XI * part.alpha * length
        evenly = np.linspace(part.start, part.end, _POINTS_IN_PART + int(more))
        places = np.union1d(evenly, [x for x in turns if part.start < x < part.end])
        deflections = solution.sample(places)[F0]
        for x, f in zip(places.tolist(), deflections.tolist(), strict=True):
            points.append(PressurePoint(x, part.k0, max(f, 0.0)))
    return points


def greatest_pressure(solution: ExactSolution) -> PressurePoint:
    return max(pressures(solution), key=lambda point: point.p)


def pressure_line(k0: float, f: float) -> Step:
    """Work out p = k0·f for a report."""
    p = given("k_0", k0) * given("f", f, LEAST_FIGURES)
    return PrintedWork().let("", "p_{max}", p, "kN/m", figures=ANSWER_FIGURES)
