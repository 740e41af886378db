"""The files in the staff's field for answer sheets: when each was saved, and which are no sheets at all."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime

from coursework.common.errors import InputError, Message
from coursework.common.progress import Progress
from coursework.course.roster import parse_roster
from coursework.grading.sheets.names import read_heading
from coursework.grading.sheets.workbook import sheets_in
from coursework.tables.reading import Table, parse_tables
from coursework.tables.unpacking import Part, parts_of
from coursework.term.intake.files import File, upload
from coursework.web.forms import Form


@dataclass
class Sorted:
    files: list[File]
    passed_over: set[str] = field(default_factory=set)
    notes: list[Message] = field(default_factory=list)
    """Why each of those is."""
    troubles: list[Message] = field(default_factory=list)
    """Of archives that cannot be opened, each of which may hold a whole class."""
    unopened: set[str] = field(default_factory=set)
    """Their names."""
    sheets: int = 0

    @property
    def to_keep(self) -> list[File]:
        """Those of the files that are students' work."""
        return [file for file in self.files if file.name not in self.passed_over | self.unopened]


def _times(form: Form, count: int) -> Sequence[datetime | None]:
    """The page's script sends each file's own time, in milliseconds. Without it none is known."""
    sent = form.file("times")
    try:
        times = [datetime.fromtimestamp(int(text) / 1000, UTC) for text in (sent.read().split() if sent else ())]
    except (ValueError, OverflowError, OSError):
        times = []
    return times if len(times) == count else [None] * count


def _is_roster(tables: list[Table], vocabulary: frozenset[str]) -> bool:
    """Several students by number and name, and no answer."""
    try:
        named = sum(bool(student.name) for student in parse_roster(tables, "").students.values())
    except InputError:
        return False
    return named > 1 and not any(
        read_heading(entry.heading, vocabulary) for _, sheet in sheets_in(tables, vocabulary) for entry in sheet.entries
    )


def sort_uploads(form: Form, vocabulary: frozenset[str], progress: Progress) -> Sorted:
    """Raises InputError where nothing is left to grade, since a gradebook would then call everyone missing."""
    sent = form.files["submissions"]
    files = [upload(one.name, one.read(), time) for one, time in zip(sent, _times(form, len(sent)), strict=True)]
    # Files of one time count in the order of their names, as in a folder.
    result = Sorted(sorted(files, key=lambda file: file.name))
    chosen = {one.data for name in ("roster", "corrections") for one in form.files.get(name, ())}
    for file in progress(result.files, len(files), Message("web.job.sorting")):
        for part in parts_of(file.open(), file.inner):
            _sort(result, file.name + part.tail, part, chosen, vocabulary)
    if not result.sheets:
        raise InputError("web.job.no_sheets", cause=[*result.troubles, *result.notes][0])
    return result


def _sort(result: Sorted, name: str, part: Part, chosen: set[bytes], vocabulary: frozenset[str]) -> None:
    try:
        data = part.read()
        if data in chosen or _is_roster(parse_tables(data), vocabulary):
            result.notes.append(Message("web.job.not_a_sheet" if data in chosen else "web.job.roster_like", name=name))
            result.passed_over.add(name)
            return
    except InputError as error:
        if name.lower().endswith((".zip", ".7z", ".rar")):
            result.troubles.append(Message("web.job.unopened", name=name, cause=error.cause))
            result.unopened.add(name)
            return
    result.sheets += 1
