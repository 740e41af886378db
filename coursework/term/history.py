"""One student's whole story: what was handed out, handed in, decided, withdrawn and released, and how their marks changed."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from coursework.common.errors import Message
from coursework.common.messages import Joined
from coursework.course.course import Course
from coursework.course.record_book import RecordBook
from coursework.grading.marker import Marker
from coursework.term import mark_changes
from coursework.term.decisions import store
from coursework.term.decisions.decision import Decision
from coursework.term.intake.files import RECEIPT_FOLDER
from coursework.term.intake.submission import Submission
from coursework.term.standing.assessment import Assessment
from coursework.term.term import Term


@dataclass(frozen=True)
class Event:
    time: datetime
    work: str
    kind: str
    """`issued`, `handed-in`, `decided`, `withdrawn`, `released` or `mark-changed`."""
    text: Message
    details: dict[str, Any] = field(default_factory=dict)
    """For `--json`."""
    can_withdraw: int | None = None
    """The id of its decision, while that is in force."""


def history_of(term: Term, markers: Sequence[Marker], number: RecordBook) -> list[Event]:
    """Return every event in the record, the oldest first. Marks are brought up to date in the markers' works."""
    assessments = {marker.course.name: term.assessment(marker, number) for marker in markers}
    course = markers[0].course
    events = list(_issued(term, number))
    events += _handed_in(term, number, assessments)
    events += _gone(term, number, assessments)
    events += _dismissals(term, number)
    events += _decisions(term, course, number)
    events += _marks(term, number, released={event.work for event in events if event.kind == "released"})
    return sorted(events, key=lambda event: event.time)


def _issued(term: Term, number: RecordBook) -> Iterator[Event]:
    works = set()
    for row in term.record.query("SELECT time, work FROM issued WHERE student = ? ORDER BY id", number.key):
        text = Message("term.history.reissued" if row["work"] in works else "term.history.issued")
        works.add(row["work"])
        yield Event(datetime.fromisoformat(row["time"]), row["work"], "issued", text)


def _handed_in(term: Term, number: RecordBook, assessments: dict[str, Assessment]) -> Iterator[Event]:
    by_receipt: dict[str, list[Submission]] = {}
    for work, assessment in assessments.items():
        for sheet in assessment.submissions:
            if sheet.source.file.receipt:
                by_receipt.setdefault(sheet.source.file.receipt, []).append(sheet)
                continue
            evidence = sheet.when.evidence.name.lower()
            text = Message(f"term.history.by_{evidence}", file=sheet.places)
            yield Event(sheet.when.time, work, "handed-in", text, _sheet_details([sheet], evidence))
    for row in term.record.query("SELECT * FROM receipts WHERE student = ?", number.key):
        receipt = row["folder"].rpartition("-")[2]
        sheets = by_receipt.get(row["folder"], [])
        text = Message("term.history.receipt_alone", receipt=receipt)
        if sheets:
            names = [sheet.source.own_name for sheet in sheets]
            text = Message("term.history.by_receipt", receipt=receipt, files=names)
        details = _sheet_details(sheets, "receipt") | {"receipt": receipt}
        yield Event(datetime.fromisoformat(row["time"]), row["work"], "handed-in", text, details)


def _gone(term: Term, number: RecordBook, assessments: dict[str, Assessment]) -> Iterator[Event]:
    """Yield the sheets that were among the submissions, and have since been changed, removed or given to someone else."""
    for work, assessment in assessments.items():
        told = {sheet.attempt for sheet in assessment.submissions}
        for row in term.record.query("SELECT * FROM sheets WHERE work = ? AND student = ?", work, number.key):
            if row["attempt"] in told or not row["path"].startswith("submissions/"):
                continue
            told.add(row["attempt"])
            text = Message("term.history.gone", text=Message(f"term.history.by_{row['evidence']}", file=row["path"]))
            details = {"attempt": row["attempt"], "evidence": row["evidence"], "files": []}
            yield Event(datetime.fromisoformat(row["time"]), work, "handed-in", text, details)


def _dismissals(term: Term, number: RecordBook) -> Iterator[Event]:
    for row in term.record.query("SELECT * FROM dismissals WHERE student = ? ORDER BY id", number.key):
        kind, key = ("decided", "dismissed") if row["dismissed"] else ("withdrawn", "restored")
        text = _with_details(Message(f"term.history.{key}", name=row["name"]), [row["author"]] if row["author"] else [])
        details = {"author": row["author"], "attempt": row["attempt"], "files": [row["name"]]}
        yield Event(datetime.fromisoformat(row["time"]), row["work"], kind, text, details)


def _sheet_details(sheets: Sequence[Submission], evidence: str) -> dict[str, Any]:
    attempt = next((sheet.attempt for sheet in sheets if not sheet.is_scan), "")
    return {"attempt": attempt, "evidence": evidence, "files": [sheet.source.name for sheet in sheets]}


def _file_named(decision: Decision) -> object:
    """A hand-in's file is told by its receipt, which says more than its path."""
    folder = RECEIPT_FOLDER.search(decision.file)
    if not folder:
        return decision.file
    return Message("term.says.of_receipt", name=decision.file.partition(folder[0] + "/")[2], receipt=folder["receipt"])


def what_it_says(decision: Decision, course: Course) -> Joined:
    parts = []
    if decision.verdict:
        verdict = Message(f"grading.verdict.{decision.verdict}")
        parts.append(Message("term.says.verdict", name=decision.quantity, verdict=verdict))
    if decision.part_score is not None:
        parts.append(Message("term.says.part", name=decision.quantity, score=decision.part_score))
    if decision.score is not None:
        parts.append(Message("term.says.score", score=decision.score))
    if decision.deduction:
        parts.append(Message("term.says.deduction", points=decision.deduction))
    if decision.deadline:
        parts.append(Message("term.says.deadline", date=course.words.deadline(decision.deadline, course.zone)))
    if decision.status:
        parts.append(Message(f"term.says.{decision.status}", name=decision.file))
    if decision.file and decision.status != "attached":
        parts.append(Message("term.says.file", name=_file_named(decision)))
    if decision.comment:
        parts.append(Message("term.says.comment", text=decision.comment))
    return Joined("; ", parts)


def _decisions(term: Term, course: Course, number: RecordBook) -> Iterator[Event]:
    theirs = store.stored(term.record, "student = ?", number.key)
    # A row that is moved to another table, or reworded, becomes a new decision of the same rank.
    latest = {stored.decision.rank: stored.decision.id for stored in theirs}
    for stored in theirs:
        decision = stored.decision
        assert decision.time
        work = decision.work or term.course.works[0].name
        attempt = decision.attempt or ""
        if decision.needs_binding and decision.binding:
            attempt = attempt or decision.binding.attempt
        says = what_it_says(decision, course)
        about: list[object] = [decision.author] if decision.author else []
        if decision.inbox:
            about.append(decision.inbox)
        if attempt and not decision.file:
            about.append(Message("term.history.attempt", attempt=attempt))
        text = Message("term.history.decided", id=decision.id, says=says)
        details = {"decision": decision.id, "author": decision.author, "attempt": attempt, "comment": decision.comment}
        kind = "released" if decision.status == "released" else "decided"
        withdrawal = stored.withdrawal
        yield Event(decision.time, work, kind, _with_details(text, about), details, None if withdrawal else decision.id)
        if withdrawal:
            text = Message(f"term.history.withdrawn_{withdrawal.how}", id=decision.id, says=says, file=decision.inbox)
            if withdrawal.how in ("row", "table") and latest[decision.rank] != decision.id:
                text = Message("term.history.continued", id=decision.id, new=latest[decision.rank])
            text = _with_details(text, [withdrawal.author] if withdrawal.author else [])
            yield Event(withdrawal.time, work, "withdrawn", text, details | {"author": withdrawal.author})


def _with_details(text: Message, details: list[object]) -> Message:
    return Message("term.history.details", text=text, details=details) if details else text


def _marks(term: Term, number: RecordBook, released: set[str]) -> Iterator[Event]:
    """`released` are the works in which staff released a mark. In any other, it was shown at once."""
    last: dict[str, Any] = {}
    for row in term.record.query("SELECT * FROM marks WHERE student = ? ORDER BY id", number.key):
        time = datetime.fromisoformat(row["time"])
        work = row["work"]
        before = last.get(work)
        causes = json.loads(row["causes"])
        if before and causes:
            told = Joined("; ", [mark_changes.told(cause) for cause in causes])
            text = Message("term.history.changed", old=_mark(before), new=_mark(row), causes=told)
            details = {"old_score": before["score"], "score": row["score"], "status": row["status"], "causes": causes}
            yield Event(time, work, "mark-changed", text, details)
        elif not before and work not in released:
            yield Event(time, work, "released", Message("term.history.shown", mark=_mark(row)), {"score": row["score"]})
        last[work] = row


def _mark(row: Any) -> object:
    if row["status"] == "graded":
        return row["score"]
    return Message(f"grading.status.{row['status']}")
