"""The files in the staff's field for answer sheets: when each was saved, and which are no sheets at all."""

from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from coursework.common.errors import InputError, Message
from coursework.common.progress import Progress
from coursework.course.roster import parse_roster
from coursework.grading.sheets.names import read_heading
from coursework.grading.submissions import sheets_in
from coursework.tables.reading import Table, parse_tables
from coursework.tables.sources import Source, from_uploads
from coursework.web.forms import Form


class Sorted(NamedTuple):
    sheets: list[Source]
    notes: list[Message]
    troubles: list[Message]
    """Of archives that cannot be opened, each of which may hold a whole class."""


def _times(form: Form, count: int) -> Sequence[datetime | None]:
    """The page's script sends each file's own time, in milliseconds. Without it none is known."""
    sent = form.file("times")
    try:
        times = [datetime.fromtimestamp(int(text) / 1000) for text in (sent.read().split() if sent else ())]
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
    uploads = form.files["submissions"]
    # Files of one time count in the order of their names, as in a folder.
    timed = sorted(zip(uploads, _times(form, len(uploads)), strict=True), key=lambda pair: pair[0].name)
    sources = from_uploads([(upload.name, upload.read()) for upload, _ in timed], [time for _, time in timed])
    chosen = {upload.data for name in ("roster", "corrections") for upload in form.files.get(name, ())}
    found = Sorted([], [], [])
    for source in progress(sources, len(sources), Message("web.job.sorting")):
        try:
            if (data := source.read()) in chosen or _is_roster(parse_tables(data), vocabulary):
                key = "web.job.not_a_sheet" if data in chosen else "web.job.roster_like"
                found.notes.append(Message(key, name=source.name))
                continue
        except InputError as error:
            if source.name.lower().endswith((".zip", ".7z", ".rar")):
                found.troubles.append(Message("web.job.unopened", name=source.name, cause=error.cause))
        found.sheets.append(source)
    if len(found.sheets) == len(found.troubles):
        raise InputError("web.job.no_sheets", cause=[*found.troubles, *found.notes][0])
    return found
