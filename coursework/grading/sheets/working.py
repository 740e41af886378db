"""Steps of the working that stand apart from the answers.

They may fill the tables of the working sheet that a course hands out, another worksheet, or
another file. They earn nothing, and serve to find the first wrong line.
"""

import re
from collections.abc import Iterable
from dataclasses import replace

from coursework.course.record_book import parsed_or_none
from coursework.grading.sheets.cells import is_value, role_of
from coursework.grading.sheets.names import fold, quantity_in, without_unit
from coursework.grading.sheets.sheet import Entry, Sheet
from coursework.tables.reading import Row, Table

_STEP_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]*")
_FORMULA = re.compile(r"(?:where|где)\s")
_STEP_HEADINGS = ("step", "шаг")


class Aside(Entry):
    """An entry from a page of working.

    It counts as a step, or as an answer that is given nowhere else, and is never a fault.
    """


class WorkingPage(Sheet):
    """The working sheet with no answers beside it, filled in or not."""


def is_step_like(heading: str, known: frozenset[str]) -> bool:
    """Whether it is a bare name and no answer's, though it may hold one, as `M2_P` does."""
    text = without_unit(heading)
    if not _STEP_NAME.fullmatch(text) or role_of(text):
        return False
    return fold(text) != quantity_in(text, known)


def take_step_tables(table: Table) -> tuple[Table, list[Entry] | None]:
    """Return the table without the working sheet's tables, and the steps in those.

    The steps are None where there is no such table. One has columns headed Step and Value in turn,
    and lasts for as long as the first hold names. Its formulas are passed over.
    """
    other_rows: list[Row] = []
    steps: list[Entry] = []
    name_columns: list[int] = []
    has_step_table = False
    for row in table.rows:
        if headed_columns := _columns_headed_step(row):
            name_columns = headed_columns
            has_step_table = True
        elif _holds_step_names(row, name_columns):
            steps += _steps_in(row, name_columns)
        elif name_columns and len(row.cells) == 1 and _FORMULA.match(row.cells[0]):
            continue
        else:
            name_columns = []
            other_rows.append(row)
    if not has_step_table:
        return table, None
    return replace(table, rows=other_rows), steps


def _columns_headed_step(row: Row) -> list[int]:
    return [
        at
        for at, cell in enumerate(row.cells)
        if cell.lower() in _STEP_HEADINGS and role_of(row.cell(at + 1)) == "value"
    ]


def _holds_step_names(row: Row, columns: list[int]) -> bool:
    names = [without_unit(row.cell(at)) for at in columns if row.cell(at)]
    if not names:
        return False
    # A step may be called x. Any other role starts another table.
    return all(_STEP_NAME.fullmatch(name) and role_of(name) in (None, "x") for name in names)


def _steps_in(row: Row, name_columns: list[int]) -> list[Entry]:
    filled = [at for at in name_columns if row.cell(at + 1)]
    return [Aside(row.cell(at), row.cell(at + 1), "", row.number) for at in filled]


def is_working(sheet: Sheet, known: frozenset[str]) -> bool:
    """Whether the sheet is mostly steps, by their look.

    Which names really are steps depends on the student's task, which is not known yet.
    """
    if isinstance(sheet, WorkingPage):
        return True
    named = [entry for entry in sheet.entries if entry.heading and not isinstance(entry, Aside)]
    steps = sum(is_step_like(entry.heading, known) and is_value(entry.text) for entry in named)
    return 2 * steps > len(named)


def attach(pages: Iterable[Sheet], home: Sheet) -> None:
    """Add to `home` the labels and entries of those pages that name no other student."""
    for page in pages:
        if _are_of_two_students(page, home):
            continue
        home.person = page.person | home.person
        # A new list, since `home` may be a shallow copy of a sheet that must not change.
        home.entries = [*home.entries, *(Aside(*entry) for entry in page.entries)]


def _are_of_two_students(first: Sheet, second: Sheet) -> bool:
    one = first.person.get("record_book")
    other = second.person.get("record_book")
    if not one or not other:
        return False
    return parsed_or_none(one) != parsed_or_none(other)
