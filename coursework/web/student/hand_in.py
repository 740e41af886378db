"""Taking a student's work: what is accepted, and what makes a new attempt."""

import threading
from collections.abc import Sequence

from coursework.common.errors import InputError, located
from coursework.common.files import safe_name
from coursework.course.hand_ins import HandIn, hand_ins, store
from coursework.course.record_book import RecordBook, Student, parsed_or_none
from coursework.grading.marker import Marker
from coursework.grading.marking.review import other_topic
from coursework.grading.submissions import sheets_in
from coursework.tables.reading import parse_tables
from coursework.tables.sources import from_uploads
from coursework.web.forms import Form, Limits, Upload
from coursework.web.student.answer_form import MAX_SHEET, MAX_UNPACKED, AnswerForm
from coursework.web.term_marks import TermMarks

MAX_SCANS = 10
MAX_HAND_INS = 20
"""Of one student, for one assignment."""
LIMITS = Limits(file=20_000_000, body=25_000_000, parts=600)
SCAN_TYPES = {b"%PDF": "application/pdf", b"\xff\xd8\xff": "image/jpeg", b"\x89PNG": "image/png"}
_LOCKS = [threading.Lock() for _ in range(64)]


def scan_type(data: bytes) -> str | None:
    return next((kind for start, kind in SCAN_TYPES.items() if data.startswith(start)), None)


def _checked_sheet(marker: Marker, number: RecordBook, upload: Upload) -> bytes:
    """Only its form is looked at. Whether its answers are right is not to be learnt without an attempt."""
    with located(upload.name):
        data = upload._replace(limit=MAX_SHEET).read()
        if [source.name for source in from_uploads([(upload.name, data)])] != [upload.name]:
            raise InputError("term.web.archive")
        sheet, *more = (sheet for _, sheet in sheets_in(parse_tables(data, MAX_UNPACKED), marker.vocabulary))
        if fault := other_topic(marker.course, sheet) or sheet.fault:
            raise fault
        if more:
            raise InputError("term.web.several")
        if (written := parsed_or_none(sheet.person.get("record_book", ""))) and not number.key.endswith(written.key):
            raise InputError("web.task.other_number", numbers=[written], number=number)
    return data


def _checked_scan(upload: Upload) -> bytes:
    with located(upload.name):
        if not scan_type(data := upload.read()):
            raise InputError("term.web.not_scan")
    return data


def _named(files: Sequence[tuple[str, bytes]]) -> list[tuple[str, bytes]]:
    """Numbered, so that no two are alike and none is taken for a system's own file."""
    named = []
    for index, (name, data) in enumerate(files, 1):
        stem, _, suffix = name.rpartition(".") if "." in name else (name, "", "dat")
        named.append((f"{index:02d} {safe_name(stem, 40)}.{safe_name(suffix, 5)}", data))
    return named


def accept(marks: TermMarks, marker: Marker, student: Student, form: AnswerForm, posted: Form) -> HandIn:
    """A file takes the place of typed answers. The same files again get the same receipt."""
    number, folder, scans = form.number, marker.course.submissions, posted.files.get("scans", [])
    if len(scans) > MAX_SCANS:
        raise InputError("term.web.many_scans", limit=MAX_SCANS)
    sheets = [("answers.csv", form.to_file("csv"))] if any(form.typed.values()) else []
    if upload := posted.file("sheet"):
        sheets = [(upload.name, _checked_sheet(marker, number, upload))]
    files = _named([*sheets, *((scan.name, _checked_scan(scan)) for scan in scans)])
    if not files:
        raise InputError("term.web.nothing")
    with _LOCKS[hash(number) % len(_LOCKS)]:
        earlier = hand_ins(folder, number)
        if earlier and [(path.name, path.read_bytes()) for path in earlier[-1].files] == files:
            return earlier[-1]
        if len(earlier) >= MAX_HAND_INS:
            raise InputError("term.web.many_hand_ins", limit=MAX_HAND_INS)
        standing = marks.record(marker, student).standing
        if sheets and standing.allowed and standing.attempts >= standing.allowed:
            raise InputError("term.web.no_attempts", limit=standing.allowed)
        return store(folder, number, files)
