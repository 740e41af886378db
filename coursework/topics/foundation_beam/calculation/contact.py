"""The zones in which a beam rests on a foundation that cannot pull, and the pressure in them."""

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import islice, pairwise

import numpy as np

from coursework.calculation.branches import Computed, Procedure, habit
from coursework.calculation.formulas import given
from coursework.calculation.rows import Array, Values
from coursework.calculation.work import PrintedWork, Step, Work
from coursework.common.errors import InputError
from coursework.common.numerals import magnitude, to_decimals
from coursework.mechanics.beams.contact import approximations, edges, founded, resting_on
from coursework.mechanics.beams.hand_method import F0, PHI0
from coursework.mechanics.beams.initial_parameters import ExactSolution, solve
from coursework.mechanics.beams.model import Beam
from coursework.mechanics.beams.solution import Zone
from coursework.topics.foundation_beam.calculation.parameters import Parameters
from coursework.topics.foundation_beam.problem import BeamProblem
from coursework.topics.foundation_beam.solution import contact_edges, exact_solution

_MAX_ROUNDS = 12
_GRAZING = 0.005
"""A deflection under this share of the peak passes for zero at a contact zone's end."""
_ROW_SHIFT, _MOST_HIDDEN = 0.005, 0.04
"""The table's nearest row moves ξ by so much, and each term by that share of itself. The terms cancel, so this can hide a
deflection that matters; past this share of the peak, the student should have seen it."""


def edge_decimals(beam: Beam) -> int:
    """Four figures of the shortest part, or of 1/α."""
    return 3 - magnitude(min(1, *(min(p.end - p.start, 1 / (p.alpha or 1)) * 2 for p in beam.parts)))


def printed_zones(beam: Beam, zones: Sequence[Zone], decimals: int) -> list[Zone]:
    rounded = {x: to_decimals(x, decimals) for x in edges(beam, zones)}
    return [(rounded.get(start, start), rounded.get(end, end)) for start, end in zones]


def search_rounds(beam: Beam, final: Beam) -> list[tuple[list[Zone], ExactSolution]]:
    """The first approximations, until their zones print as the final ones do."""
    rounds = []
    for zones, found in islice(approximations(beam, solve, founded(beam)), _MAX_ROUNDS):
        rounds.append((printed_zones(beam, zones, edge_decimals(final)), found))
        if rounds[-1][0] == founded(final):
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
        work.let(name, f"z_{{{name[1:]}}}", edge, "m")


def _newton_step(
    x: float, unrounded: float, grazing: float, slant: float, length: float, f: Values, phi: Values, hidden: Values
) -> Array:
    """A beam may leave the ground at a slant so slight that rounding hides the place.

    So a deflection counts only by what it exceeds the error of its own way of working. What a table
    may have `hidden` counts only where φ has the sign `slant`, that of a beam which rises towards its lifted side.
    """
    blur = grazing + np.maximum(np.abs(f - unrounded), np.where(slant * phi > 0, hidden, 0.0))
    return np.array([np.clip(x - (f - np.clip(f, -blur, blur)) / phi, 0, length)])


def pressures(solution: ExactSolution) -> list[tuple[float, float, float]]:
    """x, k0 and f at enough places to draw `p = k0·f`, which steps where k0 does."""
    beam = solution.beam
    turns = [point.x for point in solution.candidates[0]]
    points = []
    for part in beam.parts:
        count = 3 + int(90 * (part.end - part.start) / beam.length + 12 * part.alpha * (part.end - part.start))
        xs = np.union1d(np.linspace(part.start, part.end, count), [x for x in turns if part.start < x < part.end])
        points += [(a, part.k0, max(f, 0.0)) for a, f in zip(xs.tolist(), solution.sample(xs)[0].tolist(), strict=True)]
    return points


def greatest_pressure(solution: ExactSolution) -> tuple[float, float, float]:
    return max(pressures(solution), key=lambda point: point[1] * point[2])


def pressure_line(k0: float, f: float) -> Step:
    return PrintedWork().let("", "p_{max}", given("k_0", k0) * given("f", f, 5), "kN/m", figures=4)
