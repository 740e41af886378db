"""A sheet that is right by the method that is not marked."""

from collections.abc import Mapping

from coursework.common.errors import InputError, Message
from coursework.course.settings import Grading
from coursework.grading.diagnosis.explanations import Explanation, Finding
from coursework.grading.marking.judge import Judgement, judge
from coursework.grading.marking.key import Key, key_of
from coursework.topics.protocol import BOTH, EITHER

_MISTYPED = 2
"""So many answers may be wrong by the other method too."""


def by_other_method(key: Key, values: Mapping[str, float], judged: Judgement, rules: Grading) -> Explanation | None:
    """The grid's answers where the exact ones are marked, or the reverse.

    The two methods agree in most answers, so the other must fit the whole sheet better, and not just cover its faults.
    """
    topic = key.topic
    if not judged.faults or not topic.stepped or rules.method in (BOTH, EITHER):
        return None
    on_grid = key.method.name in topic.stepped
    try:
        other = key_of(topic, key.problem, topic.choose() if on_grid else topic.on_grid(rules.step))
    except InputError:  # A coarse grid may find no contact zone.
        return None
    again = judge(other, other.submitted(values), rules)
    if again.faults > _MISTYPED or 2 * again.faults >= judged.faults or again.misfit >= judged.misfit:
        return None
    message = Message(f"{topic.name}.marked.{'by_book' if on_grid else 'by_grid'}")
    return Explanation((Finding("other-method", message, Message("grading.step.method")),), other, again, again.faults)
