"""One student's answers as the web form holds them: typed, uploaded, marked, and saved as a sheet."""

from collections.abc import Mapping

from coursework.common.errors import InputError, Message, located
from coursework.course.record_book import RecordBook, parsed_or_none
from coursework.grading.marker import Marked, Marker
from coursework.grading.marking.key import Reading
from coursework.grading.marking.review import other_topic
from coursework.grading.sheets.names import fold
from coursework.grading.sheets.sheet import MAX_ANSWERS, Entry, Sheet
from coursework.grading.sheets.workbook import sheets_in
from coursework.grading.sheets.working import WorkingPage, attach
from coursework.jobs.handout.handouts import sheet_file, sheet_rows
from coursework.jobs.handout.section_blank import section_file
from coursework.tables.numbers import decimal_mark
from coursework.tables.reading import parse_tables
from coursework.tables.writing import Cell
from coursework.term.names import Names
from coursework.web.forms import Upload

MAX_SHEET = 1_000_000
MAX_UNPACKED = 3_000_000


def uploaded_sheets(data: bytes, marker: Marker, names: Names) -> list[Sheet]:
    """A student's own file has no need of the room that a whole class's has, and is refused before it is read as sheets."""
    tables = parse_tables(data, MAX_UNPACKED)
    if sum(len(table.rows) for table in tables) > MAX_ANSWERS:
        raise InputError("grading.fault.too_long", limit=MAX_ANSWERS)
    return [names.on_sheet(sheet) for _, sheet in sheets_in(tables, marker.vocabulary)]


class AnswerForm:
    def __init__(self, marker: Marker, number: RecordBook, fields: Mapping[str, str], names: Names) -> None:
        self.names = names
        self.marker = marker
        self.number = number
        self.key = marker.key(marker.course.task(number))
        self.typed = {answer.name: fields.get(answer.name, "").strip() for answer in self.key.answers}
        self.source: Message | None = None
        """What a file had to do with the answers."""

    def _entries(self) -> list[Entry]:
        return [Entry(name, text, "", row) for row, (name, text) in enumerate(self.typed.items(), 1) if text]

    def _own_sheet(self, upload: Upload) -> Sheet:
        sheets = uploaded_sheets(upload.read(), self.marker, self.names)
        numbers = [parsed_or_none(sheet.person.get("record_book", "")) for sheet in sheets]
        for sheet, number in reversed(list(zip(sheets, numbers, strict=True))):
            if number == self.number or (number is None and len(sheets) == 1):
                if fault := other_topic(self.marker.course, sheet) or sheet.fault:
                    raise fault
                return sheet
        raise InputError("web.task.other_number", numbers=list(filter(None, numbers))[:3], number=self.number)

    def _reads_as(self, name: str, text: str, value: float | None) -> bool:
        """None stands for unreadable. What the comma of `67,500` is would depend on the other fields."""
        if "," in text and decimal_mark(text) == "?":
            return False
        return self.key.read([Entry(name, text, "", 1)]).values.get(fold(name)) == value

    def _field(self, index: int, reading: Reading) -> str:
        """The file's own text, with its unit where the field's differs; failing both, the number that was read."""
        names = [name for name in self.key.spellings(index) if name in reading.written]
        if not names:
            return ""
        submitted = self.key.submitted(reading.values)[index]
        unread = [name for name in names if name in reading.unreadable]
        name = unread[0] if unread else next(name for name in names if reading.values[name] == submitted)
        text, unit = reading.written[name]
        value = None if unread else reading.values[name]
        for shown in (text, f"{text} {unit}"):
            if self._reads_as(self.key.answers[index].name, shown, value):
                return shown
        point = "," if self.marker.course.words.language == "ru" else "."
        return text if value is None else f"{value:.12g}".replace(".", point)

    def load(self, upload: Upload) -> Sheet:
        """A sheet's answers replace all that was typed. A file of working is no sheet of answers, and replaces nothing."""
        with located(upload.name):
            sheet = self._own_sheet(upload)
            if isinstance(sheet, WorkingPage):
                self.source = Message("web.task.with_working", name=upload.name)
                return sheet
            reading = self.key.read(sheet.entries, sheet.russian, self.marker.vocabulary)
        fields = {answer.name: self._field(index, reading) for index, answer in enumerate(self.key.answers)}
        if not any(fields.values()):
            raise InputError("grading.fault.no_answers").at(upload.name)
        self.typed = fields
        self.source = Message("web.task.from_file", name=upload.name)
        return sheet

    def mark(self, upload: Upload | None) -> Marked:
        """A file is marked as it would be if handed in, so that a student learns of a need for review in time."""
        if not upload:
            return self.marker.mark(self.number, self._entries())
        sheet = self.load(upload)
        with located(upload.name):
            if not isinstance(sheet, WorkingPage):
                return self.marker.mark_sheet(self.number, sheet)
            attach([sheet], typed := Sheet(entries=self._entries()))
            return self.marker.mark(self.number, typed.entries)

    def to_file(self, suffix: str) -> bytes:
        """What cannot be read as a number is saved as it was typed."""
        words = self.marker.course.words
        numbers = self.key.read(self._entries()).values
        values: list[Cell] = [
            numbers.get(name, text or None) for name, text in zip(self.key.folded, self.typed.values(), strict=True)
        ]
        return sheet_file(
            words, sheet_rows(words, self.number.text, self.key.answers, values, self.marker.course.label), suffix
        )

    def to_section_file(self, suffix: str) -> bytes:
        return section_file(
            self.marker.course.words, self.number.text, self.marker.course.label, self.key.answers, suffix
        )
