"""One student's corrections applied: those that still hold, where they agree."""

from collections.abc import Sequence

from coursework.common.errors import InputError, Message, located
from coursework.common.suggest import unknown_name
from coursework.grading.attempts import Ties, tie_of
from coursework.grading.corrections import Correction, Corrections
from coursework.grading.records import Case, Record
from coursework.grading.sheets.names import fold
from coursework.grading.submissions import Submission


def apply_corrections(record: Record, rows: Corrections, submissions: Sequence[Submission], ties: Ties) -> None:
    rows, doubts = _in_force(record, rows, submissions, ties)
    comments = dict.fromkeys(row.comment for row in rows if row.comment)
    record.notes += [Message("grading.comment", text=comment) for comment in comments]
    by_subject: dict[str, list[Correction]] = {}
    for row in rows:
        for subject in _subjects(row):
            by_subject.setdefault(subject, []).append(row)
    decided, disputes = {}, []
    for subject, rivals in by_subject.items():
        standing = [row for row in rivals if not any(_replaces(other, row) for other in rivals)] or rivals
        decided[subject] = last = standing[-1]
        if other := next((row for row in standing if _value(row, subject) != _value(last, subject)), None):
            text = Message("grading.decision.dispute", first=_told(other, subject), second=_told(last, subject))
            disputes.append(Case(text, last.quantity if subject else "", settles=True))
        elif replaced := [_told(row, subject) for row in rivals if _value(row, subject) != _value(last, subject)]:
            record.notes.append(Message("grading.decision.replaced", rows=replaced))
    score = decided.pop("", None)
    _set_verdicts(record, list(decided.values()), scored=bool(score))
    if disputes:
        dispute(record, disputes)
    elif score:
        record.set_score, record.warnings = score.score, []
        record.notes += [Message("grading.set_score"), *filter(None, [record.reason])]
    record.cases += doubts
    record.warnings += [case.text for case in doubts]


def dispute(record: Record, cases: Sequence[Case]) -> None:
    """No score stands while the decisions about it disagree."""
    record.notes += [*filter(None, [record.reason]), *(case.text for case in cases[1:])]
    record.marked, record.set_score, record.reason = None, None, cases[0].text
    record.cases += cases


def _subjects(row: Correction) -> list[str]:
    """What it decides: a quantity, and the score, which has the empty name."""
    subjects = [fold(row.quantity) or row.quantity] if row.verdict else []
    return subjects if row.score is None else [*subjects, ""]


def _value(row: Correction, subject: str) -> str | float | None:
    return row.verdict if subject else row.score


def _told(row: Correction, subject: str) -> Message:
    if subject:
        verdict = Message(f"grading.verdict.{row.verdict}")
        return Message("grading.decision.verdict", name=row.quantity, verdict=verdict, place=row.place)
    return Message("grading.decision.score", score=row.score, place=row.place)


def _replaces(row: Correction, other: Correction) -> bool:
    if row.origin == other.origin:
        return row.row > other.row and (row.final or not (row.attempt or other.attempt))
    return row.final and not other.final


def _in_force(
    record: Record, rows: Corrections, submissions: Sequence[Submission], ties: Ties
) -> tuple[list[Correction], list[Case]]:
    """The rows to apply, and what to ask about those made for another sheet."""
    counted = next((sheet for sheet in reversed(submissions) if sheet.attempt == record.attempt), None)
    if counted is None:
        return [row for row in rows if row.score is not None or not row.may_be_absent], []
    tied = [(row, tie_of(row, counted, submissions, ties)) for row in rows]
    current = [row for row, tie in tied if tie.attempt == counted.attempt]
    decided = {subject for row in current for subject in _subjects(row)}
    # A score or a comment for this very sheet shows that a person has looked at it.
    seen = "" in decided or any(row.attempt and not (row.verdict or row.file) for row in current)
    kept, doubts = [], []
    for row, tie in tied:
        subjects = [subject for subject in _subjects(row) if subject not in decided]
        if row in current or (not tie.firm and subjects == _subjects(row)):
            kept.append(row)
        for subject in subjects if not seen else ():
            key = "grading.decision.lapsed" if tie.firm else "grading.decision.outlived"
            text = Message(key, decision=_told(row, subject), file=counted.places, attempt=counted.attempt)
            doubts.append(Case(text, row.quantity if subject else ""))
    choices = [(row, tie) for row, tie in tied if row.file and any(sheet.chosen for sheet in submissions)]
    for sheet in submissions if choices else ():
        if not (sheet.chosen or sheet.is_scan or any(sheet.attempt in tie.sheets for _, tie in choices)):
            place = choices[-1][0].place
            doubts.append(Case(Message("grading.decision.passed_over", file=sheet.places, place=place)))
    return kept, doubts


def _set_verdicts(record: Record, rows: Corrections, scored: bool) -> None:
    if not record.marked:
        if rows and not scored:
            record.reason = record.reason or nothing_to_correct(rows[0])
        return
    names = {fold(item.answer.name): item.answer.name for item in record.marked.items}
    for row in rows:
        if fold(row.quantity) not in names:
            with located(*row.place):
                raise unknown_name("errors.formula.name", row.quantity, names.values())
    record.marked = record.marked.with_verdicts({names[fold(row.quantity)]: row.verdict for row in rows})


def nothing_to_correct(row: Correction) -> Message:
    return InputError("grading.fault.nothing_to_correct").at(*row.place).message
