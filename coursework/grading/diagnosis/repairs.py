"""Slips in writing the answers down: a whole diagram's sign or power of ten, and the sides of a jump."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from coursework.common.errors import Message
from coursework.common.notation import Notation, math
from coursework.grading.diagnosis.leads import FAR
from coursework.grading.marking.judge import CORRECT, WRONG, Judgement
from coursework.grading.marking.key import Array, Key

_TELLING = 0.02
"""Of its peak. A smaller answer says nothing of its group's sign or scale."""
_NEAR_REVERSED = 0.45
"""Of its peak: half the answers of a reversed diagram lie this near the opposite of the true ones."""
_NEAR_POWER = 0.08
"""In logarithms: a ratio within a fifth of a power of ten is that power."""
_MAX_POWER = 12
"""From mm⁴ to m⁴: no change of units goes further."""


class Repair(NamedTuple):
    given: Array
    flipped: list[str]
    """Groups, as the next are."""
    scaled: list[str]
    swapped: list[str]
    """Answers."""
    gap: float = np.inf
    """How far the answers then lie from the true ones, on average, as a share of their peaks."""


def repair(key: Key, judged: Judgement) -> Repair:
    """The sheet with these put right."""
    found = Repair(given := judged.given.copy(), [], [], [])
    for group, columns in key.groups.items():
        telling = [
            i for i in columns if judged.answered[i] and given[i] and abs(key.exact[i]) > _TELLING * key.peaks[i]
        ]
        if 2 * sum(judged.levels[i] != CORRECT for i in telling) <= len(telling):
            continue
        if power := _power(given[telling] / key.exact[telling]):
            given[columns] /= 10.0**power
            found.scaled.append(group)
        reversed_gaps = np.sort(np.abs(given + key.exact)[telling] / key.peaks[telling])
        if reversed_gaps[(len(telling) - 1) // 2] < _NEAR_REVERSED and _swapped(key, given, columns) < 0:
            given[columns] *= -1
            found.flipped.append(group)
    for pair in [
        list(p) for p in _pairs(key) if CORRECT not in judged.levels[list(p)] and _swapped(key, given, list(p)) > 0
    ]:
        given[pair] = given[pair[::-1]]
        found.swapped.extend(key.answers[index].name for index in pair)
    gaps = np.fmin(np.abs(given - key.exact) / key.peaks, FAR)[judged.answered]
    return found._replace(gap=float(gaps.mean()) if len(gaps) else np.inf)


def _power(ratios: Array) -> int:
    """Of ten: the one that half of these ratios are, or more. Otherwise 0."""
    logs = np.log10(np.abs(ratios)).tolist()
    whole = Counter(
        round(log) for log in logs if abs(log) <= _MAX_POWER + _NEAR_POWER and abs(log - round(log)) < _NEAR_POWER
    )
    return next((power for power, count in whole.items() if power and 2 * count >= len(logs)), 0)


def reversals(key: Key, given: Array) -> Iterator[Repair]:
    """Each signed diagram reversed, and each convention's together: for a sheet too far from any model to compare."""
    alone = [[group] for group in key.groups if group in key.topic.solver.signs]
    for groups in [*alone, *(groups for groups in conventions(key).values() if groups not in alone)]:
        yield Repair(np.where([answer.group in groups for answer in key.answers], -given, given), groups, [], [])


def repair_as_replayed(key: Key, judged: Judgement) -> Repair:
    """Against the values that follow from the student's earlier answers. What does follow needs no repair."""
    values = (
        key.exact if judged.replayed is None else np.where(np.isfinite(judged.replayed), judged.replayed, key.exact)
    )
    peaks = {group: float(np.abs(values[columns]).max()) for group, columns in key.groups.items()}
    answers = (replace(a, value=v, peak=peaks[a.group]) for a, v in zip(key.answers, values.tolist(), strict=True))
    levels = np.where(judged.levels == WRONG, WRONG, CORRECT)
    return repair(replace(key, answers=tuple(answers)), replace(judged, levels=levels))


def _pairs(key: Key) -> list[tuple[int, int]]:
    """The places of the left and right sides of each jump."""
    names = [answer.name for answer in key.answers]
    return [
        (i, names.index(name[:-1] + "R"))
        for i, name in enumerate(names)
        if name[-1] == "L" and name[:-1] + "R" in names
    ]


def _swapped(key: Key, given: Array, columns: list[int]) -> int:
    """1 if these answers lie nearest the truth with their sides exchanged, −1 if with their signs reversed, else 0."""
    exchanged = given.copy()
    for left, right in _pairs(key):
        exchanged[[left, right]] = given[[right, left]]
    # No one answer counts for more than a reversed one would, so that a mistyped one cannot decide.
    gaps = [np.nansum(np.minimum(abs(v - key.exact), 2 * key.peaks)[columns]) for v in (given, -given, exchanged)]
    return (0, -1, 1)[int(np.argmin(gaps))]


def quantities(key: Key, groups: Collection[str]) -> list[Notation]:
    """Each once. A letter stands for all its answers where all are meant; otherwise they keep their subscripts."""
    meant = [answer.symbol for answer in key.answers if answer.group in groups]
    letters, others = (
        [_letter(symbol) for symbol in meant],
        {_letter(a.symbol) for a in key.answers if a.group not in groups},
    )
    short = (
        letter if letters.count(letter) > 1 and letter not in others else symbol
        for symbol, letter in zip(meant, letters, strict=True)
    )
    return [math(symbol) for symbol in dict.fromkeys(short)]


def _letter(symbol: str) -> str:
    return symbol.partition("_")[0]


def conventions(key: Key) -> dict[str, list[str]]:
    """The groups that each sign convention governs."""
    found: dict[str, list[str]] = {}
    for group in key.groups:
        if (sign := key.topic.solver.signs.get(group)) and sign.convention:
            found.setdefault(sign.convention, []).append(group)
    return found


def reversed_conventions(key: Key, given: Array) -> list[str]:
    """Those that the sheet has the other way, in every group of theirs that has anything to tell."""
    agreement = np.nan_to_num(np.sign(given) * key.exact / np.where(key.peaks, key.peaks, np.inf))
    found = []
    for name, groups in conventions(key).items():
        votes = [vote for group in groups if abs(vote := agreement[key.groups[group]].sum()) > _TELLING]
        if votes and max(votes) < 0:
            found.append(name)
    return found


def convention_note(key: Key, names: Sequence[str]) -> Message:
    groups = [group for name in names for group in conventions(key)[name]]
    return Message("grading.other_convention", names=quantities(key, groups))
