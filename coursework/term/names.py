"""Names and numbers that `rename` has changed. The old ones still stand in printed links, blanks and tables."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from datetime import datetime
from typing import NamedTuple

from coursework.course.record_book import RecordBook, parsed_or_none
from coursework.grading.sheets.sheet import Sheet
from coursework.record.database import Database


class Rename(NamedTuple):
    old: str | RecordBook
    new: str | RecordBook
    time: datetime
    is_given_again: bool
    """The old name has since been given to another work or student."""


@dataclass(frozen=True)
class Names:
    renames: tuple[Rename, ...] = ()
    """The earliest first."""
    written: datetime | None = None
    """When the names that are asked about were written. None is now."""

    def as_written_at(self, time: datetime | None) -> "Names":
        """A name that was given again means its first owner in what is older than the rename."""
        return replace(self, written=time)

    def _present(self, name: str | RecordBook) -> str | RecordBook:
        for rename in self.renames:
            is_older = self.written is not None and self.written <= rename.time
            if name == rename.old and (is_older or not rename.is_given_again):
                name = rename.new
        return name

    def work(self, name: str) -> str:
        """Return the present name of an assignment."""
        return str(self._present(name))

    def number(self, number: RecordBook) -> RecordBook:
        """Return a student's present number."""
        present = self._present(number)
        assert isinstance(present, RecordBook)
        return present

    def _former(self, name: str | RecordBook) -> Iterable[str | RecordBook]:
        return [one.old for one in self.renames if self.as_written_at(one.time)._present(one.old) == name]

    def former_works(self, name: str) -> list[str]:
        return [old for old in self._former(name) if isinstance(old, str)]

    def former_numbers(self, number: RecordBook) -> list[RecordBook]:
        return [old for old in self._former(number) if isinstance(old, RecordBook)]

    @property
    def corrected_numbers(self) -> list[RecordBook]:
        return [rename.new for rename in self.renames if isinstance(rename.new, RecordBook)]

    def on_sheet(self, sheet: Sheet) -> Sheet:
        """Return the sheet as it would be on a blank that was printed today."""
        if not self.renames:
            return sheet
        person = dict(sheet.person)
        topic, _, work = person.get("topic", "").partition(" / ")
        if work:
            person["topic"] = f"{topic} / {self.work(work)}"
        if (number := parsed_or_none(person.get("record_book", ""))) and self.number(number) != number:
            person["record_book"] = self.number(number).text
        return replace(sheet, person=person)


def read_names(record: Database, present: Collection[str | RecordBook]) -> Names:
    """`present` are the course's assignments and the numbers on its lists."""
    renames = []
    used_later = set(present)
    for row in record.query("SELECT * FROM renames ORDER BY id DESC"):
        old = row["old"]
        new = row["new"]
        if row["kind"] == "student":
            old = RecordBook.parse(old)
            new = RecordBook.parse(new)
        renames.append(Rename(old, new, datetime.fromisoformat(row["time"]), old in used_later))
        used_later.add(old)
    return Names(tuple(reversed(renames)))
