"""A student's calculation redone from their own α and initial parameters.

Honest rounding moves answers by up to 44 % of a diagram's peak, because the terms grow like e^ξ. But it enters only through
α, ξ and the unknowns, and the sheet shows two of those, so redoing the method explains the rest. The ends of the
contact zones, and the values at a step in EI or k0, are taken from the sheet in the same way.
"""

import contextlib
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import pairwise, product

import numpy as np

from coursework.common.errors import InputError
from coursework.mechanics.beams.contact import founded, resting_on
from coursework.mechanics.beams.hand_method import Cause, hand_method
from coursework.mechanics.beams.model import QUANTITIES, Beam, characteristic
from coursework.mechanics.beams.rounded import AS_TABLE_4_3, BY_EI, BY_K0, UnitEffects, Way, solve_each, to_figures
from coursework.mechanics.beams.solution import Array
from coursework.topics.beams.answers import questions
from coursework.topics.beams.names import PER_BASE, hinge_indices, support_indices
from coursework.topics.foundation_beam.answers import contact_edges, exact_solution
from coursework.topics.foundation_beam.problem import LATER_PARTS, BeamProblem
from coursework.topics.protocol import Answer, Replay

MAX_CAUSES = 30
Alphas = tuple[float, ...]
"""One for each of a problem's `alphas`."""
_GRAZING = 0.005
"""A deflection under this share of the peak passes for zero at a contact zone's end."""
_CLOSE_FIT = (0.006, 0.003)
"""Hidden digits are believed only if they explain the sheet to these shares of a value, or of its peak."""


def _is_by_hand(beam: Beam) -> bool:
    return len(beam.loads) + len(beam.supports) + len(beam.hinges) + len(beam.parts) - 1 <= MAX_CAUSES


def _resting(
    problem: BeamProblem, given: Mapping[str, float]
) -> Iterator[tuple[Beam, dict[str, float], tuple[str, ...]]]:
    """The beams that the student may have solved: each with its contact zones' ends, and those taken from the sheet."""
    if not problem.tensionless:
        yield problem.beam, {}, ()
        return
    solution = exact_solution(problem)
    exact = contact_edges(problem, solution)
    if taken := tuple(name for name in exact if name in given):
        moved = {exact[name]: given[name] for name in taken}
        ends = [moved.get(x, x) for zone in founded(solution.beam) for x in zone]
        if all(a <= b for a, b in pairwise([0.0, *ends, problem.beam.length])):
            with contextlib.suppress(InputError):
                beam = resting_on(problem.beam, list(zip(ends[::2], ends[1::2], strict=True)))
                yield beam, {name: moved.get(x, x) for name, x in exact.items()}, taken
    yield solution.beam, exact, ()


def _rounded(problem: BeamProblem, decimals: Sequence[int]) -> list[Alphas]:
    """The exact α, and then rounded wherever that leaves something of it."""
    exact = tuple(characteristic(*kind) for kind in problem.alphas)
    rounded = (tuple(round(alpha, count) for alpha in exact) for count in decimals)
    return list(dict.fromkeys([exact, *filter(all, rounded)]))


def replays(problem: BeamProblem, answers: Sequence[Answer], given: Mapping[str, float]) -> Iterator[Replay]:
    if not _is_by_hand(problem.beam):
        return
    replayers = [
        (_Replayer(problem, beam, edges, answers, given), taken)
        for beam, edges, taken in _resting(problem, given)
        if _is_by_hand(beam)
    ]
    usual, names = _rounded(problem, (4, 3, 2)), list(problem.alphas.values())
    written = tuple(name for name in names if 1e-9 < given.get(name, 0) < 1e3 and problem.beam.alpha_l)
    own = [tuple(given[n] if n in written else a for n, a in zip(names, usual[0], strict=True))] if written else []
    usual = [alphas for alphas in usual if alphas not in own]
    for common, (replayer, taken), (choices, rests_on) in product(
        (True, False), replayers, ((own, written), (usual, ()))
    ):
        if choices:
            with np.errstate(all="ignore"):
                found = replayer.replay([way for a in choices for way in replayer.ways(a, common)], rests_on + taken)
            yield from found


def rounding_errors(problem: BeamProblem, answers: Sequence[Answer]) -> list[float]:
    """With α to three decimals or more, ξ not rounded, Krylov's functions to four, and the unknowns to four figures."""
    beam = next(_resting(problem, {}))[0]
    if min(characteristic(*kind) for kind in problem.alphas) < 0.001 or not _is_by_hand(beam):
        return [0.0] * len(answers)
    replayer = _Replayer(problem, beam, {}, answers, {})
    choices = map(replayer.by_part, _rounded(problem, (4, 3)))
    ways = [Way(a, replayer.influence.arguments(a)[0], form, 4) for a in choices for form in (BY_K0, BY_EI)]
    solved, unit, loads = replayer.influence.work(ways)
    slack = np.vectorize(_half_unit)(to_figures(solved, 4), 4)
    exact, errors = np.array([answer.value for answer in answers]), np.zeros(len(answers))
    values, spread = loads + np.einsum("wpu,wu->wp", unit, solved), np.einsum("wpu,wu->wp", np.abs(unit), slack)
    errors[replayer.columns] = (
        np.abs(values * replayer.units - exact[replayer.columns]) + spread * replayer.units
    ).max(axis=0)
    for place, column in replayer.unknown_columns.items():
        errors[column] = (np.abs(solved[:, place] * replayer.unknown_units[place] - exact[column])).max()
    return [float(error) for error in errors]


class _Replayer:
    def __init__(
        self,
        problem: BeamProblem,
        beam: Beam,
        edges: Mapping[str, float],
        answers: Sequence[Answer],
        given: Mapping[str, float],
    ) -> None:
        """`beam` rests on the contact zones that end at `edges`."""
        method, parts, kinds = hand_method(beam), beam.parts, list(problem.alphas)
        self.kinds = [kinds.index((part.EI, part.k0)) if part.k0 else 0 for part in parts]
        self.exact = tuple(characteristic(*kind) for kind in kinds)
        column = {answer.name: index for index, answer in enumerate(answers)}
        asked = list(questions(beam, problem.sections))
        places = [(q.quantity, q.x, q.side == "R") for q in asked]
        self.influence = UnitEffects(method, places + [(i, x, False) for i in (0, 1) for x in edges.values()])
        self.edges, self.edge_columns = np.array(list(edges.values())), [column[name] for name in edges]
        self.grazing = _GRAZING * max((a.peak for a in answers if a.group == "f"), default=0.0) / PER_BASE[0]
        self.width = len(answers)
        self.columns = [column[q.name] for q in asked]
        self.units = np.array([PER_BASE[q.quantity] for q in asked])
        self.sheet = np.array([given.get(q.name, 0.0) for q in asked]) / self.units
        peaks = np.array([answers[index].peak or 1.0 for index in self.columns]) / self.units
        self.weights = [q.name in given for q in asked] / np.maximum(
            _CLOSE_FIT[0] * abs(self.sheet), _CLOSE_FIT[1] * peaks
        )

        steps = {part.start for part in problem.parts[1 : LATER_PARTS + 1]}
        numbers = {part.start: number for number, part in enumerate(parts) if part.start in steps}
        at_steps = [q for q in asked if q.x in numbers and q.side != "R" and q.name in given]
        self.restarts = {(numbers[q.x], q.quantity): given[q.name] / PER_BASE[q.quantity] for q in at_steps}
        self.restart_names = tuple(q.name for q in at_steps)

        causes = [method.causes[index] for index in method.unknowns]
        names = _unknown_names(beam, problem.sections, causes)
        self.unknown_columns = {place: column[name] for place, name in enumerate(names) if name in column}
        self.unknown_units = np.array([PER_BASE[cause.kind] for cause in causes])
        self.written_names = tuple(name for name in names if name in given)
        self.written = np.array([given.get(name, np.nan) for name in names]) / self.unknown_units
        self.slack = np.array([_half_unit(given.get(name, 0.0)) for name in names]) / self.unknown_units

    def by_part(self, alphas: Alphas) -> tuple[float, ...]:
        return tuple(alphas[kind] for kind in self.kinds)

    def ways(self, alphas: Alphas, common: bool) -> list[Way]:
        """The common ways are a calculator's ξ and the printed table's, with the factors written through k0."""
        arguments, alpha = self.influence.arguments, self.by_part(alphas)
        calculator, table = arguments(alpha), arguments(alpha, 2)
        if common:
            return [Way(alpha, xi, BY_K0, 4) for xi in calculator + table]
        others = [*arguments(alpha, 2, True), arguments(alpha, 3)[0], arguments(alpha, 4)[0]]
        forms = (BY_EI, AS_TABLE_4_3) if alphas != self.exact else ()
        return [
            *(Way(alpha, xi, BY_K0, 4) for xi in others),
            *(Way(alpha, xi, BY_K0, decimals) for xi in calculator + table[:1] for decimals in (3, 12)),
            *(Way(alpha, xi, form, 4) for xi in [*calculator, table[0], table[-1]] for form in forms),
        ]

    def replay(self, ways: list[Way], rests_on: tuple[str, ...]) -> list[Replay]:
        solved, unit, loads = self.influence.work(ways)
        count = len(self.columns)
        edges = self._edges(ways, solved, unit, loads) if self.edge_columns else 0.0

        def rows(unit: Array, loads: Array, *choices: Array) -> Array:
            values = np.full((len(choices), len(ways), self.width), np.nan)
            sums = loads[:, :count] + np.einsum("wpu,cwu->cwp", unit[:, :count], np.array(choices))
            values[:, :, self.columns] = sums * self.units
            values[:, :, self.edge_columns] = edges
            # The unknowns themselves are judged by what this way gives for them.
            for place, column in self.unknown_columns.items():
                values[:, :, column] = solved[:, place] * self.unknown_units[place]
            return values.reshape(-1, self.width)

        found = [Replay(rows(unit, loads, solved, *(to_figures(solved, figures) for figures in (3, 4))), rests_on)]
        written = np.where(np.isnan(self.written), solved, self.written)
        rests_on += self.written_names
        if (np.abs(self.written) > 0).any():
            hidden = self._with_hidden_digits(written, unit[:, :count], loads[:, :count])
            found.append(Replay(rows(unit, loads, written, hidden), rests_on))
        if self.restarts:
            _, unit, loads = self.influence.work(ways, self.restarts)
            hidden = self._with_hidden_digits(written, unit[:, :count], loads[:, :count])
            found.append(Replay(rows(unit, loads, written, hidden), rests_on + self.restart_names))
        return found

    def _edges(self, ways: list[Way], solved: Array, unit: Array, loads: Array) -> Array:
        """Where each way's own deflection vanishes: one Newton step from each assumed end of a contact zone.

        A beam may leave the ground at a slant so slight that rounding hides the place. So a deflection counts only by
        what it exceeds the way's own error.
        """

        def at_edges(solved: Array, unit: Array, loads: Array) -> list[Array]:
            return np.split((loads + np.einsum("wpu,wu->wp", unit, solved))[:, len(self.columns) :], 2, axis=1)

        unrounded = [Way(way.alphas, self.influence.arguments(way.alphas)[0]) for way in ways]
        (f, phi), (true_f, _) = at_edges(solved, unit, loads), at_edges(*self.influence.work(unrounded))
        blur = self.grazing + np.abs(f - true_f)
        return np.asarray((self.edges - (f - f.clip(-blur, blur)) / phi).clip(0, self.influence.method.beam.length))

    def _with_hidden_digits(self, written: Array, unit: Array, loads: Array) -> Array:
        """The unknowns that round to the written ones and fit the sheet best: a calculator keeps more than is written."""
        levers = unit * self.slack * self.weights[:, None]
        gaps = (self.sheet - loads - np.einsum("wpu,wu->wp", unit, written)) * self.weights
        normal = np.einsum("wpu,wpv->wuv", levers, levers) + 0.1 * np.eye(len(self.slack))
        shifts = solve_each(normal, np.einsum("wpu,wp->wu", levers, gaps)).clip(-1, 1)
        close = np.abs(gaps - np.einsum("wpu,wu->wp", levers, shifts)).max(axis=1) <= 1
        return np.asarray(written + np.where(close[:, None], shifts, 0) * self.slack)


def _unknown_names(beam: Beam, sections: Sequence[float], causes: Sequence[Cause]) -> list[str]:
    """As answers; empty for the initial parameters where no section lies at the origin."""
    supports, hinges = support_indices(beam, sections), hinge_indices(beam, sections)
    initial = [f"{name}0" if sections[0] == 0 else "" for name in QUANTITIES]
    return [
        f"R{supports[c.x]}" if c.reaction else f"delta_phi{hinges[c.x]}" if c.hinge else initial[c.kind] for c in causes
    ]


def _half_unit(written: float, figures: int = 3) -> float:
    """Of the last digit written, taking at least so many figures."""
    number = Decimal(f"{written:.12g}").normalize()
    return 0.5 * 10.0 ** (number.adjusted() + 1 - max(figures, len(number.as_tuple().digits))) if written else 0.0
