"""Taking a student's work: what is accepted, and what makes a new attempt."""

import io
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime

from coursework.common.errors import InputError, located
from coursework.common.files import safe_name
from coursework.course.record_book import parsed_or_none
from coursework.grading.marking.review import other_topic
from coursework.tables.unpacking import parts_of
from coursework.term.hand_ins import Files, HandIn, Overtaken, hand_ins, repeated, store
from coursework.term.intake.contents import scan_type
from coursework.term.intake.owners import Owners
from coursework.term.term import Term
from coursework.web.forms import Form, Limits, Upload
from coursework.web.student.answer_form import MAX_SHEET, AnswerForm, uploaded_sheets

MAX_SCANS = 10
LIMITS = Limits(file=20_000_000, body=25_000_000, parts=600)


def _checked_sheet(form: AnswerForm, upload: Upload) -> bytes:
    """Only its form is looked at. Whether its answers are right is not to be learnt without an attempt."""
    with located(upload.name):
        data = upload._replace(limit=MAX_SHEET).read()
        if any(part.tail for part in parts_of(io.BytesIO(data), upload.name)):
            raise InputError("term.web.archive")
        sheet, *more = uploaded_sheets(data, form.marker, form.names)
        if fault := other_topic(form.marker.course, sheet) or sheet.fault:
            raise fault
        if more:
            raise InputError("term.web.several")
        written = parsed_or_none(sheet.person.get("record_book", ""))
        if written and not Owners(names=form.names).is_theirs(written, form.number):
            raise InputError("web.task.other_number", numbers=[written], number=form.number)
    return data


def _checked_scan(upload: Upload) -> bytes:
    with located(upload.name):
        data = upload.read()
        if not scan_type(data):
            raise InputError("term.web.not_scan")
    return data


def _named(files: Sequence[tuple[str, bytes]]) -> list[tuple[str, bytes]]:
    """Numbered, so that no two are alike and none is taken for a system's own file."""
    named = []
    for index, (name, data) in enumerate(files, 1):
        stem, _, suffix = name.rpartition(".") if "." in name else (name, "", "dat")
        named.append((f"{index:02d} {safe_name(stem, 40)}.{safe_name(suffix, 5)}", data))
    return named


def accept(term: Term, form: AnswerForm, posted: Form, arrived: datetime) -> HandIn:
    """A file takes the place of typed answers. The same files again get the same receipt."""
    work = form.marker.course
    scans = posted.files.get("scans", [])
    if len(scans) > MAX_SCANS:
        raise InputError("term.web.many_scans", limit=MAX_SCANS)
    sheets = []
    if upload := posted.file("sheet"):
        sheets = [(upload.name, _checked_sheet(form, upload))]
    elif any(form.typed.values()):
        sheets = [("answers.csv", form.to_file("csv"))]
    files = _named([*sheets, *((scan.name, _checked_scan(scan)) for scan in scans)])
    if not files:
        raise InputError("term.web.nothing")
    term.require_writable()
    # A row that was typed before this came is not about it, whenever its table is next saved.
    term.take_in_decisions()
    if not sheets:
        return store(term.record, work, form.number, files, arrived)
    while True:
        with suppress(Overtaken):  # By another tab, which may have used the last attempt.
            return _store_attempt(term, form, files, arrived)


def _store_attempt(term: Term, form: AnswerForm, files: Files, arrived: datetime) -> HandIn:
    """Counting attempts may need marking, which is too slow to do while the record is locked."""
    work = form.marker.course
    earlier = hand_ins(term.record, work, form.number)
    if term.has_attempt_left(form.marker, form.number):
        return store(term.record, work, form.number, files, arrived, after=len(earlier))
    # Listed again, since the other half of a double click may have come while the attempts were counted.
    if same := repeated(hand_ins(term.record, work, form.number), files):
        return same
    raise InputError("term.web.no_attempts", limit=work.assignment and work.assignment.attempts)
