"""A sheet that is written in another textbook's signs.

A *convention*, such as the direction of y, governs one or more groups of answers: here the
deflections and the slopes. A sheet that has all of them the other way is turned back before it is
judged, where the course allows that.
"""

from collections.abc import Collection, Mapping
from dataclasses import replace

import numpy as np

from coursework.calculation.rows import Array
from coursework.grading.marking.key import Key, Reading

TELLING = 0.02
"""An answer under this share of its peak says nothing of its group's sign or scale."""


def conventions(key: Key) -> dict[str, list[str]]:
    """Return the groups that each sign convention governs."""
    governed: dict[str, list[str]] = {}
    for group in key.groups:
        if convention := key.sign_of(group).convention:
            governed.setdefault(convention, []).append(group)
    return governed


def reversed_conventions(key: Key, given: Array) -> list[str]:
    """Return the conventions that the sheet has the other way, in each group that has a say."""
    # Each answer votes with its true size as a share of its peak: for the book's sign if it has
    # that, and otherwise against.
    peaks = np.where(key.peaks, key.peaks, np.inf)
    votes = np.nan_to_num(np.sign(given) * key.exact / peaks)
    names = []
    for name, groups in conventions(key).items():
        totals = [votes[key.groups[group]].sum() for group in groups]
        telling = [total for total in totals if abs(total) > TELLING]
        if telling and max(telling) < 0:
            names.append(name)
    return names


def by_size(key: Key, reading: Reading) -> Reading:
    """Return the reading without the signs of the answers that have none."""
    values = dict(reading.values)
    for index, answer in enumerate(key.answers):
        if answer.unsigned:
            for name in values.keys() & key.spellings(index):
                values[name] = abs(values[name])
    return replace(reading, values=values)


def in_other_signs(key: Key, reading: Reading, names: Collection[str]) -> Reading:
    """Return the reading with every value that follows one of these conventions reversed."""
    values = dict(reading.values)
    for name, value in reading.values.items():
        answer = key.answer_like(name)
        if answer and key.sign_of(answer.group).convention in names:
            values[name] = -value
    working = dict(reading.working)
    for name, value in reading.working.items():
        if key.work.named[name].sign in names:
            working[name] = -value
    return replace(
        reading,
        values=_with_extremes_in_order(values, reading.values),
        working=_with_extremes_in_order(working, reading.working),
    )


def _with_extremes_in_order(
    turned: Mapping[str, float],
    written: Mapping[str, float],
) -> dict[str, float]:
    """Sort each reversed `min` and its `max`: a quantity's least is its opposite's greatest."""
    ordered = dict(turned)
    for least in turned:
        if not least.endswith("min") or turned[least] == written[least]:
            continue
        greatest = least.removesuffix("min") + "max"
        if greatest in turned:
            ordered[least], ordered[greatest] = sorted((turned[least], turned[greatest]))
    return ordered
