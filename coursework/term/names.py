"""Names and numbers that `rename` has changed. The old ones still stand in printed links, blanks and tables."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from coursework.course.record_book import RecordBook, parsed_or_none
from coursework.grading.sheets.sheet import Sheet
from coursework.record.database import Database


@dataclass(frozen=True)
class Names:
    works: tuple[tuple[str, str], ...] = ()
    """Each old name with its new one, in the order of the renames."""
    numbers: tuple[tuple[RecordBook, RecordBook], ...] = ()
    in_use: frozenset[str | RecordBook] = frozenset()
    """Old names and numbers that have been given again, and so mean themselves."""

    def work(self, name: str) -> str:
        """Return the present name of an assignment."""
        if name not in self.in_use:
            for old, new in self.works:
                if name == old:
                    name = new
        return name

    def number(self, number: RecordBook) -> RecordBook:
        """Return a student's present number."""
        if number not in self.in_use:
            for old, new in self.numbers:
                if number == old:
                    number = new
        return number

    def former_works(self, name: str) -> list[str]:
        return [old for old, _ in self.works if self.work(old) == name]

    def on_sheet(self, sheet: Sheet) -> Sheet:
        """Return the sheet as it would be on a blank that was printed today."""
        if not (self.works or self.numbers):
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
    rows = record.query("SELECT * FROM renames ORDER BY id")
    works = [(row["old"], row["new"]) for row in rows if row["kind"] == "work"]
    numbers = [(RecordBook.parse(row["old"]), RecordBook.parse(row["new"])) for row in rows if row["kind"] == "student"]
    in_use = frozenset(old for old, _ in [*works, *numbers] if old in present)
    return Names(tuple(works), tuple(numbers), in_use)
