"""Steps of the working that stand apart from the answers: in the working sheet's tables, on a worksheet, in a file."""

import re
from collections.abc import Iterable
from dataclasses import replace

from coursework.course.record_book import parsed_or_none
from coursework.grading.sheets.cells import is_value, role_of
from coursework.grading.sheets.names import fold, read_heading, split_unit
from coursework.grading.sheets.sheet import Entry, Sheet
from coursework.tables.reading import Row, Table

_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]*")
_FORMULA = re.compile(r"(?:where|где)\s")
_STEP_HEADINGS = ("step", "шаг")


class Aside(Entry):
    """From a page of working. It counts as a step, or as an answer that is given nowhere else, and is never a fault."""


class WorkingPage(Sheet):
    """The working sheet with no answers beside it, filled in or not."""


def is_step_like(heading: str, known: frozenset[str]) -> bool:
    """A bare name that is no answer's, though it may hold one, as `M2_P` does."""
    text = split_unit(heading)[0]
    return bool(_NAME.fullmatch(text)) and not role_of(text) and fold(text) != (read_heading(text, known) or ("",))[0]


def _name_columns(row: Row) -> list[int]:
    return [
        at
        for at, cell in enumerate(row.cells)
        if cell.lower() in _STEP_HEADINGS and role_of(row.cell(at + 1)) == "value"
    ]


def take_tables(table: Table) -> tuple[Table, list[Entry] | None]:
    """The table without the working sheet's own, and their values. None where it has no such table.

    One has columns headed Step and Value in turn, and lasts for as long as the first hold names. Its formulas are passed over.
    """
    rest, entries, columns, found = [], list[Entry](), list[int](), False
    for row in table.rows:
        names = [split_unit(row.cell(at))[0] for at in columns if row.cell(at)]
        if headed := _name_columns(row):
            columns, found = headed, True
        elif names and all(_NAME.fullmatch(name) and role_of(name) in (None, "x") for name in names):
            entries += [Aside(row.cell(at), row.cell(at + 1), "", row.number) for at in columns if row.cell(at + 1)]
        elif not (columns and len(row.cells) == 1 and _FORMULA.match(row.cells[0])):
            columns = []
            rest.append(row)
    return (replace(table, rows=rest), entries) if found else (table, None)


def is_working(sheet: Sheet, known: frozenset[str]) -> bool:
    """Mostly steps. Which they are depends on the student's task, which is not known yet."""
    own = [entry for entry in sheet.entries if entry.heading and not isinstance(entry, Aside)]
    steps = sum(is_step_like(entry.heading, known) and is_value(entry.text) for entry in own)
    return 2 * steps > len(own) or isinstance(sheet, WorkingPage)


def attach(pages: Iterable[Sheet], home: Sheet) -> None:
    """Those pages that name no other student."""
    for page in pages:
        numbers = {parsed_or_none(s.person["record_book"]) for s in (page, home) if s.person.get("record_book")}
        if len(numbers) < 2:
            home.person = page.person | home.person
            home.entries = [*home.entries, *(Aside(*entry) for entry in page.entries)]
