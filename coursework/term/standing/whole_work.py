"""Decisions about a work as a whole: which are still in force, and which scans came after its parts were marked."""

from collections.abc import Hashable, Sequence

from coursework.common.errors import Message
from coursework.grading.sheets.names import fold
from coursework.term.decisions.decision import Decision
from coursework.term.intake.submission import Submission
from coursework.term.standing.assessment import Assessment, Case


def _subjects(decision: Decision, attempt: str) -> list[Hashable]:
    """Return what it decides for the attempt that counts. A later decision on the same subject replaces it."""
    subjects: list[Hashable] = []
    if decision.deadline:
        subjects.append("deadline")
    if decision.part_score is not None:
        subjects.append(("part", fold(decision.quantity)))
    if decision.status in ("excused", "required"):
        subjects.append("excuse")
    elif (decision.status or decision.deduction) and decision.attempt in (None, "", attempt):
        subjects.append(decision)  # These add up, so each is a subject of its own.
    return subjects


def in_force(decisions: Sequence[Decision], attempt: str) -> list[Decision]:
    """Return those that no later one has replaced, and that have not ended with another attempt."""
    last = {subject: decision for decision in decisions for subject in _subjects(decision, attempt)}
    return list(last.values())


def _came_after(scan: Submission, decision: Decision) -> bool:
    if decision.binding:
        return scan.attempt not in decision.binding.sheets
    # Of a stored course's rows, nobody noted when they were typed.
    return not decision.imported and decision.made is not None and scan.when.time > decision.made


def new_scans(assessment: Assessment) -> list[Case]:
    """Ask about the scans that came after the last mark by hand, since that mark was given without them."""
    by_hand = [decision for decision in assessment.decisions if decision.part_score is not None]
    if not by_hand or assessment.status != "graded" or assessment.set_score is not None:
        return []
    unseen = [one for one in assessment.submissions if one.is_scan and one.attempt not in assessment.standing.reviewed]
    names = [scan.source.own_name for scan in unseen if _came_after(scan, by_hand[-1])]
    if not names:
        return []
    return [Case(Message("term.new_scan", files=names), by_hand[-1].quantity)]
