"""The tables in which staff type decisions: `corrections.csv`, and the list of cases in `review.csv`."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path

from coursework.common.errors import InputError, Message, located, row_place
from coursework.common.files import decode, read_bytes, write_atomically
from coursework.common.messages import ShippedWords
from coursework.common.wording import LANGUAGES
from coursework.course.record_book import RecordBook, parsed_or_none
from coursework.tables.delimited import SEPARATORS
from coursework.tables.editing import EditedTable
from coursework.tables.headers import HEADER_DEPTH, as_typed, fields_of
from coursework.tables.reading import MAX_BYTES, Row, Table, parse_tables, text_table
from coursework.term.decisions.decision import Ruling, parse_ruling

CORRECTIONS_FILE = "corrections.csv"
REVIEW_FILE = "review.csv"
COLUMNS = ("record_book", "quantity", "verdict", "score", "file", "comment", "attempt")
TERM_COLUMNS = ("assignment", "deadline")
_ALIKE = 0.75
"""One wrong letter in a heading of four."""
_OWN_HEADINGS = {
    "attempt": "attempt",
    "попытка": "attempt",
    "to_review": "to_review",
    "что разобрать": "to_review",
    "assignment": "assignment",
    "работа": "assignment",
    "deadline": "deadline",
    "срок": "deadline",
    "author": "author",
    "автор": "author",
}


@dataclass(frozen=True)
class TypedRow:
    row: int
    number: RecordBook
    ruling: Ruling
    cells: Mapping[str, str]
    """As typed, by column."""


@dataclass(frozen=True)
class BadRow:
    row: int
    number: RecordBook | None
    """None if that is what can't be read."""
    fault: InputError
    """It names the row."""


@dataclass
class Typed:
    """What a table holds."""

    is_review_list: bool
    rows: list[TypedRow] = field(default_factory=list)
    bad_rows: list[BadRow] = field(default_factory=list)
    misspelt: InputError | None = None
    """The fault of a heading that is nearly that of a column which the table lacks."""


def _header(table: Table) -> tuple[Row, dict[str, int]] | None:
    for row in table.rows[:HEADER_DEPTH]:
        fields = fields_of(row)
        if "record_book" in fields:
            headings = enumerate(cell.lower() for cell in row.cells)
            return row, fields | {_OWN_HEADINGS[cell]: at for at, cell in headings if cell in _OWN_HEADINGS}
    return None


def _table(data: bytes) -> tuple[Table, Row, dict[str, int]]:
    """The separator is the header's. By the rows alone, a semicolon in a comment could be taken for it."""
    table = parse_tables(data)[0]
    if header := _header(table):
        return table, *header
    if table.separator:
        for separator in SEPARATORS:
            table = text_table(decode(data), separator)
            if header := _header(table):
                return table, *header
    raise InputError("errors.variants.no_column", name="record_book")


def _misspelt(header: Row, fields: Mapping[str, int]) -> InputError | None:
    lacking = [column for column in (*COLUMNS, *TERM_COLUMNS) if column not in fields]
    headings = [heading(column, language).lower() for column in lacking for language in LANGUAGES]
    for at, cell in enumerate(header.cells):
        if at not in fields.values() and (close := get_close_matches(cell.lower(), headings, 1, _ALIKE)):
            return InputError("term.decision.misspelt", text=cell[:40], meant=close[0])
    return None


def parse_decisions(data: bytes) -> Typed:
    """In a list of review cases, those not yet filled in are passed over."""
    table, header, fields = _table(data)
    typed = Typed(is_review_list="to_review" in fields, misspelt=_misspelt(header, fields))
    columns = [column for column in (*COLUMNS, *TERM_COLUMNS, "author") if column in fields]
    for row in table.rows[table.rows.index(header) + 1 :]:
        cells = {column: as_typed(row.cell(fields[column])) for column in columns}
        if typed.is_review_list and not any(cells.get(column) for column in ("verdict", "score", "deadline")):
            if not (cells.get("comment") or (cells.get("file") and cells["record_book"])):
                continue
            cells["quantity"] = ""  # We filled it in, for a verdict that was not given.
        try:
            if table.separator == "," and len(row.cells) > len(header.cells):
                raise InputError("errors.table.extra_cells")
            typed.rows.append(TypedRow(row.number, RecordBook.parse(cells["record_book"]), parse_ruling(cells), cells))
        except InputError as error:
            number = parsed_or_none(cells["record_book"])
            typed.bad_rows.append(BadRow(row.number, number, error.at(row_place(row.number))))
    return typed


def heading(column: str, language: str) -> str:
    """A course's own wording does not apply, since these tables are read back."""
    if language == "en":
        return column
    return ShippedWords(language).say(Message(f"grading.column.{column}"))


def append_rows(path: Path, rows: Iterable[Mapping[str, str]], language: str) -> None:
    """Add all of the rows, or none. The file is made if need be, and gains the columns that it lacks."""
    with located(str(path)):
        if path.exists():
            data = read_bytes(path, MAX_BYTES)
        else:
            separator = ";" if language == "ru" else ","
            data = separator.join(heading(column, language) for column in COLUMNS).encode()
        table, header, fields = _table(data)
        edited = EditedTable(table)
    headings = edited.lines[header.number]
    headings += [""] * (max(map(len, edited.lines.values())) - len(headings))
    for row in rows:
        cells = {}
        for column, text in row.items():
            if not text:
                continue
            if column not in fields:
                fields[column] = len(headings)
                headings.append(heading(column, language))
            cells[fields[column]] = text
        edited.append([cells.get(at, "") for at in range(len(headings))])
    write_atomically(path, edited.to_bytes())
