"""Which attempt was a decision made for, where it names none?

It is the one that counted among the sheets that had come when the decision was made. So the answer is the same whenever
it is worked out, and whoever ran what in between.
"""

from collections.abc import Callable, Sequence
from datetime import timedelta

from coursework.term.decisions.decision import Binding, Decision
from coursework.term.intake.submission import Evidence, Submission

_TOGETHER = timedelta(minutes=1)
"""Files that were copied or unpacked together differ by less."""


def binding_of(
    decision: Decision, submissions: Sequence[Submission], counted_among: Callable[[list[Submission]], str]
) -> tuple[Binding, bool]:
    """Return the binding, and whether it is certain enough to be recorded."""
    earlier = _had_come(decision, submissions)
    is_certain = bool(earlier) or not decision.inbox
    if not is_certain:
        earlier = _came_with_table(decision, submissions)
    # A table with no column for attempts is from before decisions had them, and its rows keep their effect.
    firm = decision.attempt is not None and not decision.imported
    return Binding(counted_among(earlier), tuple(sheet.attempt for sheet in earlier), firm), is_certain


def _had_come(decision: Decision, submissions: Sequence[Submission]) -> list[Submission]:
    made = decision.made
    if made is None:
        return list(submissions)
    if decision.imported:
        return [sheet for sheet in submissions if sheet.when.time <= made + _TOGETHER]
    return [sheet for sheet in submissions if sheet.when.appeared is None or sheet.when.appeared <= made]


def _came_with_table(decision: Decision, submissions: Sequence[Submission]) -> list[Submission]:
    """The sheets may have been brought here after the table, as when a folder is copied. Their own times then tell."""
    if decision.made is None:
        return []
    brought = [
        sheet for sheet in submissions if sheet.when.evidence is not Evidence.RECEIPT and not sheet.when.replaces
    ]
    if older := [sheet for sheet in brought if sheet.when.time <= decision.made]:
        return older
    soon_after = [sheet for sheet in brought if sheet.when.time <= decision.made + _TOGETHER]
    return sorted(soon_after, key=lambda sheet: (sheet.is_scan, sheet.when.time))[:1]
