"""A table as answer sheets, row by row: each is a header, a row under one, or a line that stands alone."""

import re
from collections import Counter

from coursework.common.errors import InputError, row_place
from coursework.course.record_book import parsed_or_none
from coursework.grading.sheets.cells import ABOUT, is_unit, is_value, labelled, role_of, statements
from coursework.grading.sheets.commas import rejoined, whole_lines, with_whole_headings
from coursework.grading.sheets.layouts import LOOK_AHEAD, Layout, find_layout, headless, is_record_book
from coursework.grading.sheets.names import read_heading
from coursework.grading.sheets.pieces import doubt_split_sheets, lines_beside
from coursework.grading.sheets.rows import entry_at, is_answer, section_of, spare_columns, stands_alone
from coursework.grading.sheets.sheet import MAX_ANSWERS, Entry, Sheet, unplaced
from coursework.grading.sheets.working import WorkingPage, is_step_like, take_tables
from coursework.tables.headers import HEADER_DEPTH, as_typed, full_name
from coursework.tables.reading import Row, Table

_MOST_TITLES = 10 * HEADER_DEPTH
"""With no answer in this many rows, a file is no answer sheet."""
_FEWEST_LINES = 3
"""So many named numbers make a sheet even if none is this topic's: it may be another's."""


def parse_sheets(table: Table, known: frozenset[str]) -> list[Sheet]:
    """`known` is the topic's vocabulary. Raises InputError where the table is no answer sheet."""
    reader, (table, steps) = _Reader(known, table.separator == ","), take_tables(table)
    for index, row in enumerate(table.rows):
        if index == _MOST_TITLES and not reader.found:
            break
        reader.take(row, table.rows[index + 1 : index + 1 + LOOK_AHEAD])
    if not reader.found and steps is not None:
        reader.done.append(WorkingPage(reader.about))
    elif not reader.found and not _are_lines(reader.lines, known):
        raise InputError("grading.fault.no_header")
    else:
        reader.close()
    if steps and len(reader.done) == 1:
        reader.done[0].entries += steps
    titles = "".join(cell for row in table.rows[:HEADER_DEPTH] for cell in row.cells)
    russian = table.separator == ";" or bool(re.search("[а-яА-Я]", titles))
    for sheet in reader.done:
        sheet.russian = russian
        _require_size(len(sheet.entries))
    _read_stamps([sheet for sheet in reader.done if sheet.stamp])
    return reader.done


def _require_size(count: int) -> None:
    """Called while a sheet grows too, so that a huge one is refused at once."""
    if count > MAX_ANSWERS:
        raise InputError("grading.fault.too_long", limit=MAX_ANSWERS)


def _read_stamps(sheets: list[Sheet]) -> None:
    if not sheets:
        return
    from coursework.tables.timestamps import column_readings

    for sheet, times in zip(sheets, column_readings([sheet.stamp for sheet in sheets]), strict=True):
        sheet.times = tuple(times)


def _are_lines(lines: list[Entry], known: frozenset[str]) -> bool:
    names = [line.heading for line in lines if line.heading]
    return len(names) >= _FEWEST_LINES or any("_" in name and is_step_like(name, known) for name in names)


class _Reader:
    def __init__(self, known: frozenset[str], commas: bool) -> None:
        self.known, self.commas = known, commas
        self.done: list[Sheet] = []
        self.found = False
        self.about: dict[str, str] = {}
        self.lines: list[Entry] = []
        """What stands outside any table."""
        self.sheets: dict[tuple[object, int], Sheet] = {}
        """By the number, and by which of that number's attempts it is."""
        self.number: object = None
        self._start(None)

    def _start(self, layout: Layout | None) -> None:
        self.layout, self.found = layout, self.found or layout is not None
        self.units, self.section, self.filled = Row(0, []), "", False
        self.last: tuple[str, Sheet] | None = None
        """The number in the row above, and its sheet."""
        self.attempts: Counter[object] = Counter()
        self.across: dict[int, Sheet] = {}
        for at, column in layout.values.items() if layout and layout.students_across else ():
            assert layout
            role = "record_book" if is_record_book(column.student) else "name"
            self.across[at] = self._attempt({role: as_typed(column.student)}, layout.header)

    def close(self) -> None:
        """The labels and lines so far belong to the tables so far."""
        sheets = list(self.sheets.values())
        if len(sheets) == 2 and (None, 0) in self.sheets and "record_book" not in sheets[0].person:
            first, second = sheets
            if not self.across and (self.layout is None or not self.layout.row_is_sheet):
                second.entries[:0], second.fault = first.entries, first.fault or second.fault
                sheets = [second]
        if self.layout and not self.layout.row_is_sheet:
            doubt_split_sheets(sheets)
        nameless = [sheet for sheet in sheets if not sheet.person and not sheet.stamp and sheet.entries]
        for sheet in nameless if len(nameless) > 1 and "record_book" in self.about else ():
            # A second row of values under one number.
            sheet.fault = sheet.fault or unplaced(nameless[1].entries[0].text, nameless[1].row)
        if len(sheets) > 1 and not self.across:
            # A stray number in a whole class's file is no one's answer, so it is only mentioned.
            self.lines = [line._replace(heading=line.heading or "?") for line in self.lines]
        for sheet in sheets or [Sheet(row=self.lines[0].row if self.lines else 0)]:
            sheet.person, sheet.entries[:0] = self.about | sheet.person, lines_beside(sheet, self.lines, self.known)
            self.done.append(sheet)
        self.about, self.lines, self.sheets, self.number = {}, [], {}, None

    def take(self, row: Row, below: list[Row]) -> None:
        layout = self.layout
        if layout and row.cells == layout.header.cells:
            return
        if layout and is_answer(row, layout, self.known):
            self._table_row(row, layout)
            return
        if self.commas:
            row = with_whole_headings(row, self.known)
        if (self.filled or not self.across) and (found := find_layout(row, below, self.known, layout is None)):
            if found.by_section:
                self._line(Row(row.number, [cell for at, cell in enumerate(row.cells) if at not in found.values]))
            self._start(found)
        elif layout and not stands_alone(row, layout, self.known, self.commas):
            self._table_row(row, layout)
        elif found := headless(row, self.known):
            self._start(found)
            self._table_row(row, found)
        else:
            self._line(row)

    def _line(self, row: Row) -> None:
        about = labelled(row)
        number, earlier = about.get("record_book"), self.about.get("record_book")
        if number and earlier and self.found and parsed_or_none(number) != parsed_or_none(earlier):
            self.close()
            self._start(None)
        self.about = about | self.about
        cells = [cell for cell in row.cells if cell]
        if self.commas:
            cells = whole_lines(cells, self.known)
        for before, cell in zip(["", *cells], cells, strict=False):
            if role_of(before) or cell in about.values() or (role_of(cells[0]) == "x" and is_value(cell)):
                continue
            pairs = statements(cell, self.known)
            if (
                is_value(cell)
                and len(cells) <= 3
                and before == cells[0]
                and not re.search(r"\d[.,]\d|^\d|[=:].", before)
            ):
                pairs = [(before, cell)]
            self.lines += [Entry(name, text, "", row.number) for name, text in pairs]
            self.found = self.found or any(read_heading(name, self.known) for name, _ in pairs)
        if len(self.sheets) < 2:
            _require_size(len(self.lines))

    def _attempt(self, person: dict[str, str], row: Row) -> Sheet:
        """A number that comes again in one table is another attempt; in the next table it is the same sheet."""
        number = parsed_or_none(typed := person.get("record_book", "")) or typed or None
        self.attempts[number] += 1
        if number:
            _require_size(self.attempts[number])
        return self.sheets.setdefault((number, self.attempts[number] - 1), Sheet(person, row=row.number))

    def _owner(self, row: Row, layout: Layout) -> Sheet:
        fields = layout.fields
        typed = row.cell(fields.get("record_book"))
        if self.last and typed == self.last[0] and not layout.row_is_sheet:
            return self.last[1]
        person = {name: row.cell(fields[name]) for name in ABOUT if name in fields} | {"name": full_name(row, fields)}
        person = {name: as_typed(value) for name, value in person.items() if value}
        if layout.row_is_sheet:
            sheet = self._attempt(person, row)
            sheet.stamp = as_typed(row.cell(fields.get("time")))
            return sheet
        # An empty cell repeats the number above it, as a merged cell does.
        if number := person.get("record_book"):
            self.number = parsed_or_none(number) or number
        if (self.number, 0) not in self.sheets:
            self.sheets[self.number, 0] = Sheet(person, row=row.number)
        self.last = typed, self.sheets[self.number, 0]
        return self.last[1]

    def _table_row(self, row: Row, layout: Layout) -> None:
        fault, fields = None, layout.fields
        if self.commas:
            try:
                row = rejoined(row, layout)
            except InputError as error:
                fault = error.at(row_place(row.number))
        heading = row.cell(fields.get("quantity"))
        cells = {at: text for at in layout.values if (text := row.cell(at))}
        role = role_of(heading) if heading and not read_heading(heading, self.known) else None
        if role in ABOUT and role:
            for at, text in cells.items():
                (self.across.get(at) or self._owner(row, layout)).person[role] = text
            return
        if role in ("quantity", "x", "aside"):
            return
        if "quantity" not in fields and not self.filled and cells and all(map(is_unit, cells.values())):
            if shifted := [row.cells[at] for at in spare_columns(row, layout) if at >= len(layout.header.cells)]:
                raise unplaced(shifted[0], row.number)
            self.units = row
            return
        if "quantity" in fields and (not heading or is_value(heading)):
            self._strays(row, {*layout.ignored, fields.get("record_book")})
            return
        if layout.row_is_sheet and not cells and not any(row.cell(fields.get(name)) for name in (*ABOUT, "surname")):
            self._strays(row, {*layout.ignored})
            return
        self.filled = True
        owners = self.across or dict.fromkeys(layout.values, self._owner(row, layout))
        self.section = section_of(row, layout, self.section)
        for at in cells:
            if entry := entry_at(row, layout, at, self.section, self.units, self.known):
                owners[at].entries.append(entry)
        for at in spare_columns(row, layout):
            text = row.cells[at]
            if not is_value(text):
                pairs = statements(text, self.known) if layout.by_section else ()
                self.lines += [Entry(name, value, "", row.number) for name, value in pairs]
            elif layout.header.cell(at) if layout.by_section else heading and not read_heading(heading, self.known):
                # A named column in a table of sections is working, and so is all of a row that is no answer's.
                self.lines.append(Entry("", text, "", row.number))
            else:
                fault = fault or unplaced(text, row.number)
        for sheet in owners.values():
            _require_size(len(sheet.entries))
            sheet.fault, sheet.listed = sheet.fault or fault, sheet.listed or not layout.by_section

    def _strays(self, row: Row, ignored: set[int | None]) -> None:
        cells = (cell for at, cell in enumerate(row.cells) if at not in ignored and is_value(cell))
        self.lines += [Entry("", cell, "", row.number) for cell in cells]
