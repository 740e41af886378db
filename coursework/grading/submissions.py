"""Whose sheet is this? By its own number, its file's name, and its sender."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import datetime

from coursework.common.errors import InputError, Message, row_place
from coursework.common.files import digest
from coursework.course.record_book import MAX_LENGTH, RecordBook, Student, parsed_or_none
from coursework.course.roster import Roster
from coursework.grading.sheets.names import read_heading
from coursework.grading.sheets.pieces import joined
from coursework.grading.sheets.reader import parse_sheets
from coursework.grading.sheets.sheet import Sheet
from coursework.grading.sheets.working import WorkingPage, attach, is_working
from coursework.tables.reading import Table, parse_tables
from coursework.tables.sources import Source

_SCANS = ("errors.table.pdf", "errors.table.picture")


@dataclass
class Submission:
    source: Source
    sheet: Sheet
    places: list[Message | str]
    """The file, and the worksheet and row in a file that holds several sheets."""
    student: Student = field(default_factory=Student)
    fault: Message | None = None
    notes: list[Message] = field(default_factory=list)
    chosen: bool = False
    """A correction names this file."""
    attempt: str = ""

    @property
    def whole_file(self) -> str:
        """The name by which a correction can give it to a student. A sheet among others has none."""
        return self.source.name if len(self.places) == 1 else ""

    @property
    def time(self) -> datetime:
        return self.source.time if self.source.owner else self.sheet.time or self.source.time

    @property
    def is_dated(self) -> bool:
        return self.source.dated or self.sheet.time is not None

    @property
    def is_scan(self) -> bool:
        return self.sheet.fault is not None and self.sheet.fault.cause.key in _SCANS

    def fail(self, error: InputError) -> None:
        in_file = [place for place in self.places if isinstance(place, str) or not error.places]
        self.fault = self.fault or Message("errors.placed", places=[*in_file, *error.places], cause=error.cause)


def sheets_in(tables: Iterable[Table], vocabulary: frozenset[str]) -> list[tuple[str, Sheet]]:
    """With their worksheets' names. Beside a worksheet of answers, one of notes is passed over, and one of steps joins it."""
    found, failure = [], InputError("grading.fault.no_answers")
    for table in tables:
        try:
            found.append((table.sheet, parse_sheets(table, vocabulary)))
        except InputError as error:
            failure = error
    apart = [pair for pair in found if not pair[1] or not all(is_working(sheet, vocabulary) for sheet in pair[1])]
    if not any(read_heading(e.heading, vocabulary) for _, sheets in apart for sheet in sheets for e in sheet.entries):
        # The answers may be outnumbered by the steps beside them.
        apart = [pair for pair in found if not any(isinstance(sheet, WorkingPage) for sheet in pair[1])] or found
    pages = [sheet for pair in found if not any(pair is other for other in apart) for sheet in pair[1]]
    sheets = joined(apart, vocabulary)
    for _, home in sheets if pages else ():
        attach((page for page in pages if len(sheets) == 1 or page.person.get("record_book")), home)
    return sheets or [("", Sheet(fault=failure))]


def _fingerprint(sheet: Sheet, data: bytes) -> str:
    """Of the answers, so that it outlives saving or downloading again. The letter keeps Excel from seeing a number."""
    answers = sorted((entry.heading, entry.text, entry.unit) for entry in sheet.entries)
    return "s" + digest(json.dumps(answers).encode() if answers else data)[:6]


def is_named(source: Source, name: str) -> bool:
    """By the end of its path, as a correction gives it."""
    return f"/{source.name}".endswith(f"/{name}")


def read_source(
    source: Source,
    vocabulary: frozenset[str],
    roster: Roster | None,
    owners: Mapping[str, RecordBook],
    numbered: bool = True,
) -> Iterator[Submission]:
    """`owners` says, by a source's name, to whom a correction gives it. Unless `numbered`, a sheet needs no number."""
    data = b""
    try:
        sheets = sheets_in(parse_tables(data := source.read()), vocabulary)
    except InputError as error:
        sheets = [("", Sheet(fault=error))]
    alone = len(sheets) == 1
    owner = owners.get(source.name) if alone else None
    for worksheet, sheet in sheets:
        places: list[Message | str] = [source.name]
        if not alone:
            places += [worksheet, row_place(sheet.row)] if worksheet else [row_place(sheet.row)]
        submission = Submission(source, sheet, places, chosen=bool(owner), attempt=_fingerprint(sheet, data))
        if sheet.fault:
            submission.fail(sheet.fault)
        try:
            _identify(submission, roster, owner, alone, numbered)
        except InputError as error:
            submission.fail(error)
        yield submission


def _identify(
    submission: Submission, roster: Roster | None, owner: RecordBook | None, alone: bool, numbered: bool
) -> None:
    """Sets the student, as far as one is known, before it raises: a faulty sheet is still somebody's."""
    person, sender = submission.sheet.person, submission.source.sender if alone else None
    name, email = sender.name if sender else person.get("name", ""), "" if sender else person.get("email", "")
    details = person.get("name") or name, person.get("group", ""), person.get("email", "")
    known = roster.students if roster else {}
    if owner:
        submission.student = known.get(owner) or Student(owner, *details)
        return
    if own := parsed_or_none(submission.source.owner):
        submission.student = known.get(own) or Student(own, *details)
        written = RecordBook.parse(person["record_book"]) if "record_book" in person else own
        if not own.key.endswith(written.key):
            raise InputError("term.other_number", own=own, number=written)
        return
    senders = roster.named(name, email) if roster else []
    in_name = _number_in_name(submission.source.own_path, roster) if alone else None
    by_name = known[in_name] if in_name and in_name in known else Student(in_name, *details)
    submission.student = senders[0] if len(senders) == 1 else by_name
    number = (
        RecordBook.parse(person["record_book"])
        if "record_book" in person
        else in_name or submission.student.record_book
    )
    if number is None and not (numbered or roster):
        label = (details[0] or submission.source.own_path.rpartition("/")[2].rpartition(".")[0])[:MAX_LENGTH]
        number = RecordBook(label, f"~{label.casefold()}")
    if number is None:
        raise InputError("grading.fault.no_number")
    if not roster:
        submission.student = Student(number, *details)
        return
    claimed = submission.student.record_book
    if number not in known and claimed and claimed in known and claimed.key.endswith(number.key):
        number = claimed  # Only the last digits were written, and the sender or the file's name says whose.
    if senders and all(student.record_book != number for student in senders):
        raise InputError(
            "grading.fault.sender", number=number, name=name, own=[student.record_book for student in senders[:3]]
        )
    if not senders and in_name in known and in_name != number:
        raise InputError("grading.fault.file_name", number=number, other=in_name)
    submission.student = known.get(number) or Student(number, *details)
    if number not in known:
        alike = [other for other in known if other.last_digits(3) == number.last_digits(3)][:3]
        raise InputError(
            "grading.fault.not_listed_alike" if alike else "grading.fault.not_listed", number=number, alike=alike
        )
    if name and known[number].name and not senders:
        submission.notes.append(Message("grading.stranger", place=submission.places, name=name))


def _number_in_name(path: str, roster: Roster | None) -> RecordBook | None:
    """In the file's name, or else its folder's: a number on the roster, or the only run of 3+ digits that is no year."""
    for part in re.sub(r"\.\w{1,5}$", "", path).split("/")[::-1][:2]:
        text = re.sub(r"\s*\(\d+\)$", "", part)
        tokens = re.findall(r"[^\W_]+", text)[:10]
        spans = [(a, b) for a in range(len(tokens)) for b in range(a + 1, len(tokens) + 1)]
        listed: dict[tuple[int, int], RecordBook] = {}
        for a, b in spans if roster else ():
            run = "-".join(tokens[a:b])
            # A short number counts only as the whole name: the 1 of "task 1" is not the record book 001.
            if len(re.findall("[0-9]", run)) >= (1 if run == text else 3) and len(run) <= 40:
                number = parsed_or_none(run)
                if roster and number and number in roster.students:
                    listed[a, b] = number
        widest = {
            n for (a, b), n in listed.items() if not any(c <= a and b <= d and (c, d) != (a, b) for c, d in listed)
        }
        runs = [text] if re.fullmatch("[0-9]{1,40}", text) else re.findall(r"(?<![^\W_])[0-9]{3,40}(?![^\W_])", text)
        runs = [run for run in runs if run == text or not re.fullmatch("20[1-9][0-9]", run)]
        if len(widest) == 1 or (not widest and len(runs) == 1):
            return widest.pop() if widest else parsed_or_none(runs[0])
    return None
