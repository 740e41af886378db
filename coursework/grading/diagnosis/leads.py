"""The slips that are worth judging: those whose exact answers lie nearest a sheet."""

import contextlib
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from coursework.calculation.rows import Rows
from coursework.common.errors import InputError
from coursework.course.variants import Task
from coursework.grading.marking.key import Array, Key
from coursework.grading.sheets.names import fold
from coursework.topics.protocol import Method, Slip, SomeTopic
from coursework.topics.steps import work_of

SHORTLIST = 3
"""So many of the slips that lie nearest the sheet are judged in full, which costs ten times as much as finding them."""
RIVAL = 0.02
"""Of `remoteness`: slips whose distances differ by less are about equally near."""
FAR = 0.25
"""Of its family's peak: the most that one answer adds to a distance, since honest rounding can throw a few far off."""
_FOLLOWS = 0.05
"""Of a peak. A replay may keep an extreme in its place, so it is not exact."""
_REPAIR = 0.02
"""What a reversed or rescaled family adds, so that of two rows that fit alike the plain one is nearer."""


class Lead(NamedTuple):
    """Slips that may explain a sheet."""

    distance: float
    """From the sheet, by `remoteness`."""
    chain: tuple[Slip, ...]
    values: Mapping[str, float]
    """The answers that they give, by folded name."""


def estimates(topic: SomeTopic, problem: Hashable, method: Method) -> dict[str, float]:
    return {fold(name): value for name, value in topic.solver.values(problem, method).items()}


def slip_values(
    key: Key, chains: Sequence[tuple[Slip, ...]], given: Mapping[str, float] | None = None
) -> list[tuple[tuple[Slip, ...], dict[str, float]]]:
    """The answers, by folded name, of each chain of slips that leaves a task to solve.

    With `given`, each answer is worked from those earlier ones of the student's, and not from the true ones.
    """
    topic, by_problem, found = key.topic, dict[Hashable, list[int]](), dict[int, dict[str, float]]()
    mistakes = [" ".join(slip.mistake for slip in chain).strip() for chain in chains]
    last = key.stages.max()
    early = {a.name for a in key.answers if a.stage < last}
    taken = {name: value for name, value in (given or {}).items() if name in early}
    for index, chain in enumerate(chains):
        problem = next((slip.problem for slip in reversed(chain) if slip.problem is not None), key.problem)
        if given or mistakes[index]:
            by_problem.setdefault(problem, []).append(index)
        else:
            with contextlib.suppress(InputError):
                found[index] = estimates(topic, problem, key.method)
    for problem, indices in by_problem.items():
        with contextlib.suppress(InputError):
            rows = work_of(topic, problem, topic.choose()).values([mistakes[index] for index in indices], taken)
            found |= {
                index: {fold(name): v for name, v in row.items()} for index, row in zip(indices, rows, strict=True)
            }
    return [(chains[index], found[index]) for index in sorted(found)]


def follow_through(key: Key, stage: int, leads: Sequence[Lead]) -> list[Lead]:
    """Those whose later answers are what the key's own task, in some way of working, makes of theirs up to this stage."""
    table = np.array([[lead.values.get(name, np.nan) for lead in leads] for name in key.folded])[:, :, None]
    early = {a.name: column for a, column in zip(key.answers, table, strict=True) if a.stage <= stage}
    ways = key.work.ways.every
    found = key.work.going_on_from(early, Rows([f"{way} {key.mistakes}" for way in ways]))
    differs = np.zeros((len(leads), len(ways)), bool)
    for answer, column in zip(key.answers, table, strict=True):
        if answer.stage > stage and answer.name in found:
            differs |= np.abs(found[answer.name] - column) > _FOLLOWS * np.maximum(np.abs(column), answer.peak)
    return [lead for lead, by_way in zip(leads, differs, strict=True) if not by_way.all()]


def remoteness(key: Key, values: Mapping[str, float], table: Array, repaired: bool = True) -> Array:
    """How far each row lies from the sheet, from 0 to 0.25. The table has a column for each of the sheet's values.

    If `repaired`, a family of answers may be reversed or off by a power of ten.
    """
    given, families = np.array(list(values.values())), dict[str, list[int]]()
    groups = {name: answer.group for name, answer in zip(key.folded, key.answers, strict=True)}
    for column, name in enumerate(values):
        families.setdefault((groups.get(name) or name.rstrip("0123456789lr")).lower(), []).append(column)
    distances = np.zeros(len(table))
    with np.errstate(all="ignore"):
        for columns in families.values():
            true, written = table[:, columns], given[columns]
            peaks = np.fmax.reduce(np.abs(true), axis=1, keepdims=True, initial=0)
            gaps = np.fmin(np.abs(true - written) / peaks, FAR).sum(axis=1)
            if repaired:
                factors = np.sign(np.nan_to_num(true) @ written)[:, None] * 10.0 ** np.rint(
                    np.log10(peaks / abs(written).max())
                )
                gaps = np.minimum(gaps, np.fmin(np.abs(true - written * factors) / peaks, FAR).sum(axis=1) + _REPAIR)
            distances += gaps
    return distances / len(values)


class Leads:
    """For one sheet, whose `values` are by folded name."""

    def __init__(self, task: Task, key: Key, values: Mapping[str, float]) -> None:
        self.task, self.key, self.values = task, key, values
        self._slips: dict[Hashable, list[Slip]] = {}

    def slips(self, problem: Hashable) -> list[Slip]:
        if problem not in self._slips:
            printed = self.task.printed if problem == self.task.problem and self.task.printed else problem
            self._slips[problem] = []
            with contextlib.suppress(InputError):  # A slipped problem may be a mechanism.
                self._slips[problem] = list(self.key.topic.solver.slips(problem, printed))
        return self._slips[problem]

    def pairs(self, firsts: Sequence[Slip], singles: Sequence[Slip]) -> Iterator[tuple[Slip, ...]]:
        """The nearest first slips come first. No slip is made on top of itself, nor one that `singles` has ruled out."""
        seen: set[tuple[Hashable, frozenset[str]]] = {(self.key.problem, frozenset())}
        seen |= {(slip.problem, frozenset()) for slip in firsts}
        possible = {slip.message for slip in singles}
        ruled_out = {slip.message for slip in self.slips(self.key.problem)} - possible
        for first in firsts:
            problem = self.key.problem if first.problem is None else first.problem
            for second in self.slips(problem):
                made = (
                    problem if second.problem is None else second.problem,
                    frozenset({first.mistake, second.mistake} - {""}),
                )
                if not second.value and second.message not in {first.message, *ruled_out} and made not in seen:
                    seen.add(made)
                    yield first, second

    def nearest(self, chains: Iterable[tuple[Slip, ...]], given: Mapping[str, float] | None = None) -> list[Lead]:
        """See `slip_values` for `given`. An answer that a slip takes out of the task is left as it was."""
        solved = slip_values(self.key, [chain for chain in chains if not chain[-1].value], given)
        own = dict(zip(self.key.folded, self.key.exact.tolist(), strict=True))
        table = np.array([[found.get(name, own.get(name, np.nan)) for name in self.values] for _, found in solved])
        distances = np.round(remoteness(self.key, self.values, table.reshape(len(solved), len(self.values))), 6)
        order = np.argsort(distances, kind="stable").tolist()
        # Of slips that lie about equally near, the topic lists the likelier first.
        rivals = sorted(i for i in order[:SHORTLIST] if distances[i] < distances[order[0]] + RIVAL)
        return [Lead(float(distances[i]), *solved[i]) for i in [*rivals, *order[len(rivals) :]]]
