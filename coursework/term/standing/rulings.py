"""Decisions about a sheet, applied: those that still hold, where they agree."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from coursework.common.errors import InputError, Message
from coursework.common.suggest import unknown_name
from coursework.grading.sheets.names import fold
from coursework.term.decisions.decision import Decision
from coursework.term.intake.submission import Submission
from coursework.term.standing.assessment import Assessment, Case

_SCORE = ""
"""The subject of a decision that sets the score. Any other subject is an answer's name."""


def apply_decisions(assessment: Assessment, decisions: Sequence[Decision]) -> list[Decision]:
    """Apply them, and return those that are in force.

    They come in the order in which they were made, and those that name no attempt are bound.
    """
    decisions, doubts = _for_counted_sheet(assessment, decisions)
    comments = dict.fromkeys(decision.comment for decision in decisions if decision.comment)
    assessment.notes += [Message("grading.comment", text=comment) for comment in comments]
    decided, disputes = _settled(assessment, decisions)
    in_force = [one for one in decisions if not _subjects(one) or one in decided.values()]
    score = decided.pop(_SCORE, None)
    faults = _set_verdicts(assessment, list(decided.values()), scored=bool(score))
    if disputes:
        dispute(assessment, disputes)
    elif score:
        assessment.set_score = score.score
        _carry_deductions(assessment, score)
        assessment.warnings = []
        assessment.notes.append(Message("grading.set_score"))
        if assessment.reason:
            assessment.notes.append(assessment.reason)
    assessment.cases += doubts
    assessment.warnings += [*faults, *(case.text for case in doubts)]
    return in_force


def _carry_deductions(assessment: Assessment, score: Decision) -> None:
    """A score for work on paper holds after a new scan, and so do the deductions that were made from that score."""
    if not assessment.submissions or not score.ends_with_attempt or score.made_for == assessment.attempt:
        return
    deductions = assessment.standing.deductions
    for index, deduction in enumerate(deductions):
        if deduction.attempt and (deduction.attempt == score.attempt or deduction.rank > score.rank):
            deductions[index] = replace(deduction, attempt=assessment.attempt)


def dispute(assessment: Assessment, cases: Sequence[Case]) -> None:
    """No score stands while the decisions about it disagree."""
    if assessment.reason:
        assessment.notes.append(assessment.reason)
    assessment.notes += [case.text for case in cases[1:]]
    assessment.marked = None
    assessment.set_score = None
    assessment.reason = cases[0].text
    assessment.cases += cases


def nothing_to_correct(decision: Decision) -> Message:
    return InputError("grading.fault.nothing_to_correct").at(*decision.place).message


def _subjects(decision: Decision) -> list[str]:
    subjects = []
    if decision.verdict:
        subjects.append(fold(decision.quantity) or decision.quantity)
    if decision.score is not None:
        subjects.append(_SCORE)
    return subjects


def _value(decision: Decision, subject: str) -> str | float | None:
    return decision.score if subject == _SCORE else decision.verdict


def _told(decision: Decision, subject: str) -> Message:
    if subject == _SCORE:
        return Message("grading.decision.score", score=decision.score, place=decision.place)
    verdict = Message(f"grading.verdict.{decision.verdict}")
    return Message("grading.decision.verdict", name=decision.quantity, verdict=verdict, place=decision.place)


def _replaces(decision: Decision, other: Decision) -> bool:
    """Whether the one overrules the other. Where neither does, two people may have decided without knowing of each other."""
    is_later = decision.rank > other.rank
    if not decision.inbox or not other.inbox:
        # A page shows what holds, so whoever decides there knows of the other decision.
        return is_later
    in_one_table = decision.inbox == other.inbox
    if decision.final:
        # A row with `!` settles a dispute, even with a row of another table that was seen after it.
        return is_later or (not in_one_table and not other.final)
    # Rows that name an attempt come from lists of cases, which two people may have filled in.
    return is_later and in_one_table and not (decision.attempt or other.attempt)


def _settled(assessment: Assessment, decisions: Sequence[Decision]) -> tuple[dict[str, Decision], list[Case]]:
    """Return the decision that holds for each subject, and the disagreements that nothing settles."""
    by_subject: dict[str, list[Decision]] = defaultdict(list)
    for decision in decisions:
        for subject in _subjects(decision):
            by_subject[subject].append(decision)
    decided = {}
    disputes = []
    for subject, rivals in by_subject.items():
        holding = [one for one in rivals if not any(_replaces(other, one) for other in rivals)] or rivals
        last = decided[subject] = holding[-1]
        differing = [one for one in rivals if _value(one, subject) != _value(last, subject)]
        if other := next((one for one in differing if one in holding), None):
            text = Message("grading.decision.dispute", first=_told(other, subject), second=_told(last, subject))
            disputes.append(Case(text, "" if subject == _SCORE else last.quantity, settles=True))
        elif differing:
            assessment.notes.append(
                Message("grading.decision.replaced", rows=[_told(one, subject) for one in differing])
            )
    return decided, disputes


def _for_counted_sheet(assessment: Assessment, decisions: Sequence[Decision]) -> tuple[list[Decision], list[Case]]:
    """Return the decisions to apply, and what to ask about those that were made for another sheet."""
    sheets = [sheet for sheet in assessment.submissions if sheet.attempt == assessment.attempt]
    if not sheets:
        return [one for one in decisions if one.score is not None or not one.may_be_absent], []
    counted = sheets[-1]
    current = [decision for decision in decisions if decision.made_for == counted.attempt]
    decided = {subject for decision in current for subject in _subjects(decision)}
    lasting = [one for one in decisions if _outlives_its_sheet(one, counted, assessment.submissions)]
    kept = [one for one in decisions if one in current or (one in lasting and decided.isdisjoint(_subjects(one)))]
    reviewed = assessment.standing.reviewed
    doubts = []
    if counted.attempt not in reviewed and not any(map(_shows_a_look, current)):
        doubts = _undecided(counted, decisions, lasting, decided)
    return kept, doubts + _passed_over(assessment.submissions, decisions, reviewed)


def _outlives_its_sheet(decision: Decision, counted: Submission, submissions: Sequence[Submission]) -> bool:
    """Whether it holds for a later sheet too, until its subject is decided for that one.

    A scan is no new attempt. So while there is nothing but scans, it ends no decision on work that was marked on paper.
    """
    on_paper = {"", *(one.attempt for one in submissions if one.is_scan)}
    return not decision.ends_with_attempt or (
        counted.is_scan and decision.made_for in on_paper and not decision.imported
    )


def _shows_a_look(decision: Decision) -> bool:
    """Whether it shows that a person has looked at its sheet: it is a score, or a comment that names the attempt."""
    if _SCORE in _subjects(decision):
        return True
    return bool(decision.attempt) and not (decision.verdict or decision.file)


def _undecided(
    counted: Submission, decisions: Sequence[Decision], lasting: Sequence[Decision], decided: set[str]
) -> list[Case]:
    """Ask about each subject that was decided for another sheet, and not for the one that counts."""
    cases = []
    for decision in decisions:
        key = "grading.decision.outlived" if decision in lasting else "grading.decision.lapsed"
        for subject in _subjects(decision):
            if subject not in decided:
                text = Message(key, decision=_told(decision, subject), file=counted.places, attempt=counted.attempt)
                cases.append(Case(text, "" if subject == _SCORE else decision.quantity))
    return cases


def _passed_over(submissions: Sequence[Submission], decisions: Sequence[Decision], reviewed: set[str]) -> list[Case]:
    """Ask about each sheet that came after staff had chosen another."""
    choices = [decision for decision in decisions if decision.file and decision.status != "attached"]
    if not choices or not any(sheet.chosen and not sheet.is_scan for sheet in submissions):
        return []
    seen = reviewed | {attempt for choice in choices if choice.binding for attempt in choice.binding.sheets}
    return [
        Case(Message("grading.decision.passed_over", file=sheet.places, place=choices[-1].place))
        for sheet in submissions
        if not (sheet.chosen or sheet.is_scan or sheet.attempt in seen)
    ]


def _set_verdicts(assessment: Assessment, decisions: Sequence[Decision], scored: bool) -> list[Message]:
    """Return the faults of those that name no answer of the sheet."""
    if not decisions:
        return []
    if not assessment.marked:
        if not scored:
            assessment.reason = assessment.reason or nothing_to_correct(decisions[0])
        return []
    names = {fold(item.answer.name): item.answer.name for item in assessment.marked.items}
    verdicts = {}
    faults = []
    for decision in decisions:
        if fold(decision.quantity) in names:
            verdicts[names[fold(decision.quantity)]] = decision.verdict
        else:
            faults.append(decision.fault(unknown_name("errors.formula.name", decision.quantity, names.values())))
    assessment.marked = assessment.marked.with_verdicts(verdicts)
    return faults
