"""The mistakes that need no other task: in writing down, and in an early answer."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import compress

import numpy as np

from coursework.calculation.rows import Mask
from coursework.common.errors import Message
from coursework.course.settings import Grading
from coursework.grading.diagnosis.explanations import COSTS, MISTYPED, SAME_VALUE, Explanation, Finding
from coursework.grading.diagnosis.repairs import Repair, conventions, quantities
from coursework.grading.marking.judge import CARRIED, WRONG, Judgement, judge
from coursework.grading.marking.key import Key
from coursework.topics.protocol import Answer, Slip

_KNOWN_ROUNDING = 0.3
"""The share of SAME_VALUE that rounding may take."""
_FOLLOWS, _FOLLOWS_KNOWN = 0.7, 0.25
"""The share of later answers that must follow from a wrong one. A known value needs less: it may swamp their digits."""


def written_down(
    key: Key, judged: Judgement, repairs: Iterable[Repair], rules: Grading
) -> Iterator[tuple[Judgement, tuple[Finding, ...]]]:
    """The sheet with its signs, powers of ten and sides put right in each of these ways that changes it."""
    tried = [judged.given]
    for found in repairs:
        if not any(np.array_equal(found.given, given, equal_nan=True) for given in tried):
            tried.append(found.given)
            repaired = judge(key, found.given, rules, closely=True)
            if _each_helps(found, list(compress(key.answers, repaired.levels > judged.levels))):
                yield repaired, _repairs(key, found, rules)


def _each_helps(found: Repair, helped: Sequence[Answer]) -> bool:
    """Whether each kind of change in it betters the verdict on an answer that it changes."""
    groups, names = {answer.group for answer in helped}, {answer.name for answer in helped}
    kinds = (found.flipped, groups), (found.scaled, groups), (found.swapped, names)
    return all(among.intersection(changed) for changed, among in kinds if changed)


def _repairs(key: Key, found: Repair, rules: Grading) -> tuple[Finding, ...]:
    flipped = found.flipped
    if rules.signs == "consistent":
        allowed = [group for groups in conventions(key).values() if set(groups) <= set(flipped) for group in groups]
        flipped = [group for group in flipped if group not in allowed]
    named = (
        ("sign-convention", "sign-convention", quantities(key, flipped)),
        ("unit-scale", "unit-scale", quantities(key, found.scaled)),
        ("sides-swapped", "sides", found.swapped),
    )
    findings = (
        Finding(
            cause, Message(f"grading.cause.{cause}", names=names), Message(f"grading.step.{step}"), cost=COSTS["repair"]
        )
        for cause, step, names in named
        if names
    )
    return tuple(findings)


def carried(
    key: Key, judged: Judgement, before: tuple[Finding, ...], slips: Callable[[], Sequence[Slip]], rules: Grading
) -> Explanation:
    """With the early mistakes from which the rest follows."""
    wrong = judged.wrong
    findings, forgiven, left = dict[str, Finding](), dict[str, float](), int(wrong.sum())
    for number in sorted(set(key.stages[wrong].tolist())):
        stage, here = key.topic.solver.stages[number], wrong & (key.stages == number)
        later = judged.levels[judged.answered & (key.stages > number)]
        follows = float((later > WRONG).mean()) if len(later) else 1.0
        given = {answer.name: value for answer, value, bad in zip(key.answers, judged.given, here, strict=True) if bad}
        known = min(slips() if follows >= _FOLLOWS_KNOWN else (), key=lambda slip: _gap(slip, given), default=None)
        if known and known.value and (gap := _gap(known, given)) <= SAME_VALUE:
            cost = COSTS["slip"] + COSTS["each carried"] * (len(given) - 1)
            findings[known.cause] = Finding(known.cause, known.message, stage.step, cost=cost)
            forgiven[known.value[0]] = max(0.0, gap / SAME_VALUE - _KNOWN_ROUNDING)
        elif (
            stage.cause
            and CARRIED in later
            and (follows >= _FOLLOWS or (later == WRONG).sum() <= MISTYPED)
            and given.keys() & set(judged.rests_on)
            and ((here == wrong).all() or _is_built_on(key, judged, here, rules))
        ):
            message, cost = Message("grading.cause.carried", step=stage.step), COSTS["each carried"] * len(given)
            finding = Finding(stage.cause, message, stage.step, cost=COSTS["carried"] + cost, is_located=True)
            findings.setdefault(stage.cause, finding)
        else:
            continue
        left -= len(given)
    return Explanation((*before, *findings.values()), key, judged, left, frozenset(forgiven), sum(forgiven.values()))


def _is_built_on(key: Key, judged: Judgement, these: Mask, rules: Grading) -> bool:
    """Whether a later answer follows only from these. Otherwise they were mistyped, and the work went on without them."""
    without = judge(key, np.where(these, np.nan, judged.given), rules)
    return bool(((judged.levels == CARRIED) & (without.levels == WRONG)).any())


def _gap(slip: Slip, given: Mapping[str, float]) -> float:
    """Between the value that this slip gives an answer and the one written, as a share of the first."""
    name, value = slip.value or ("", 0.0)
    return abs(given[name] / value - 1) if value and name in given else math.inf
