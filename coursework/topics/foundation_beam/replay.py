"""A student's calculation redone from their own α and initial parameters.

Honest rounding moves answers by up to 44 % of a diagram's peak, because the terms grow like e^ξ. But it enters only through
α, ξ and the unknowns, and the sheet shows two of those, so redoing the method explains the rest.
"""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal

import numpy as np

from coursework.mechanics.beams.hand_method import hand_method
from coursework.mechanics.beams.model import QUANTITIES
from coursework.mechanics.beams.rounded import AS_TABLE_4_3, BY_EI, BY_K0, Influence, Way, solve_each, to_figures
from coursework.mechanics.beams.solution import Array
from coursework.topics.beams.answers import questions
from coursework.topics.beams.names import PER_BASE, support_indices
from coursework.topics.foundation_beam.problem import BeamProblem
from coursework.topics.protocol import Answer, Replay

MAX_CAUSES = 30
_CLOSE_FIT = (0.006, 0.003)
"""Hidden digits are believed only if they explain the sheet to these shares of a value, or of its peak."""


def replays(problem: BeamProblem, answers: Sequence[Answer], given: Mapping[str, float]) -> Iterator[Replay]:
    beam = problem.beam
    if not beam.k0 or len(beam.loads) + len(beam.supports) > MAX_CAUSES:
        return
    replayer = _Replayer(problem, answers, given)
    own = [given["alpha"]] if 1e-9 < given.get("alpha", 0) < 1e3 else []
    usual = [alpha for alpha in dict.fromkeys([beam.alpha, *(round(beam.alpha, d) for d in (4, 3, 2))]) if alpha]
    usual = [alpha for alpha in usual if alpha not in own]
    for common in (True, False):
        for alphas, rests_on in ((own, ("alpha",)), (usual, ())):
            if alphas:
                with np.errstate(all="ignore"):
                    found = replayer.replay([way for a in alphas for way in replayer.ways(a, common)], rests_on)
                yield from found


def rounding_errors(problem: BeamProblem, answers: Sequence[Answer]) -> list[float]:
    """With α to three decimals or more, ξ not rounded, Krylov's functions to four, and the unknowns to four figures."""
    beam = problem.beam
    if beam.alpha < 0.001 or len(beam.loads) + len(beam.supports) > MAX_CAUSES:
        return [0.0] * len(answers)
    replayer = _Replayer(problem, answers, {})
    alphas = (beam.alpha, round(beam.alpha, 4), round(beam.alpha, 3))
    ways = [Way(a, replayer.influence.arguments(a)[0], form, 4) for a in alphas for form in (BY_K0, BY_EI)]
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
    def __init__(self, problem: BeamProblem, answers: Sequence[Answer], given: Mapping[str, float]) -> None:
        beam, method = problem.beam, hand_method(problem.beam)
        column = {answer.name: index for index, answer in enumerate(answers)}
        asked = list(questions(beam, problem.sections))
        self.influence = Influence(method, [(q.quantity, q.x, q.side != "L") for q in asked])
        self.width = len(answers)
        self.columns = [column[q.name] for q in asked]
        self.units = np.array([PER_BASE[q.quantity] for q in asked])
        self.sheet = np.array([given.get(q.name, 0.0) for q in asked]) / self.units
        peaks = np.array([answers[index].peak or 1.0 for index in self.columns]) / self.units
        self.weights = [q.name in given for q in asked] / np.maximum(
            _CLOSE_FIT[0] * abs(self.sheet), _CLOSE_FIT[1] * peaks
        )

        supports, at_origin = support_indices(beam, problem.sections), problem.sections[0] == 0
        causes = [method.causes[index] for index in method.unknowns]
        names = [f"R{supports[c.x]}" if c.reaction else f"{QUANTITIES[c.kind]}0" if at_origin else "" for c in causes]
        self.unknown_columns = {place: column[name] for place, name in enumerate(names) if name in column}
        self.unknown_units = np.array([PER_BASE[cause.kind] for cause in causes])
        self.written_names = tuple(name for name in names if name in given)
        self.written = np.array([given.get(name, np.nan) for name in names]) / self.unknown_units
        self.slack = np.array([_half_unit(given.get(name, 0.0)) for name in names]) / self.unknown_units

    def ways(self, alpha: float, common: bool) -> list[Way]:
        """The common ways are a calculator's ξ and the printed table's, with the factors written through k0."""
        arguments = self.influence.arguments
        calculator, table = arguments(alpha), arguments(alpha, 2)
        if common:
            return [Way(alpha, xi, BY_K0, 4) for xi in calculator + table]
        others = [*arguments(alpha, 2, True), arguments(alpha, 3)[0], arguments(alpha, 4)[0]]
        forms = (BY_EI, AS_TABLE_4_3) if alpha != self.influence.method.beam.alpha else ()
        return [
            *(Way(alpha, xi, BY_K0, 4) for xi in others),
            *(Way(alpha, xi, BY_K0, decimals) for xi in calculator + table[:1] for decimals in (3, 12)),
            *(Way(alpha, xi, form, 4) for xi in [*calculator, table[0], table[-1]] for form in forms),
        ]

    def replay(self, ways: list[Way], rests_on: tuple[str, ...]) -> list[Replay]:
        solved, unit, loads = self.influence.work(ways)

        def rows(*choices: Array) -> Array:
            values = np.full((len(choices), len(ways), self.width), np.nan)
            values[:, :, self.columns] = (loads + np.einsum("wpu,cwu->cwp", unit, np.array(choices))) * self.units
            # The unknowns themselves are judged by what this way gives for them.
            for place, column in self.unknown_columns.items():
                values[:, :, column] = solved[:, place] * self.unknown_units[place]
            return values.reshape(-1, self.width)

        found = [Replay(rows(solved, *(to_figures(solved, figures) for figures in (3, 4))), rests_on)]
        if (np.abs(self.written) > 0).any():
            written = np.where(np.isnan(self.written), solved, self.written)
            found.append(
                Replay(rows(written, self._with_hidden_digits(written, unit, loads)), rests_on + self.written_names)
            )
        return found

    def _with_hidden_digits(self, written: Array, unit: Array, loads: Array) -> Array:
        """The unknowns that round to the written ones and fit the sheet best: a calculator keeps more than is written."""
        levers = unit * self.slack * self.weights[:, None]
        gaps = (self.sheet - loads - np.einsum("wpu,wu->wp", unit, written)) * self.weights
        normal = np.einsum("wpu,wpv->wuv", levers, levers) + 0.1 * np.eye(len(self.slack))
        shifts = solve_each(normal, np.einsum("wpu,wp->wu", levers, gaps)).clip(-1, 1)
        close = np.abs(gaps - np.einsum("wpu,wu->wp", levers, shifts)).max(axis=1) <= 1
        return np.asarray(written + np.where(close[:, None], shifts, 0) * self.slack)


def _half_unit(written: float, figures: int = 3) -> float:
    """Of the last digit written, taking at least so many figures."""
    number = Decimal(f"{written:.12g}").normalize()
    return 0.5 * 10.0 ** (number.adjusted() + 1 - max(figures, len(number.as_tuple().digits))) if written else 0.0
