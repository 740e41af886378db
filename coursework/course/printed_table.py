"""A variant table as a department prints it: its heading, its rows, and the cipher's letters under them."""

import re
from dataclasses import dataclass
from itertools import pairwise

from coursework.course.printed_headings import Heading, is_dash, read_headings
from coursework.tables.merges import FROM_ABOVE
from coursework.tables.numbers import tidy
from coursework.tables.reading import Row, Table

DASH = "—"
CIPHER_ALPHABETS = ("абвгдежзик", "abcdefghij")
_USUAL_CIPHER = 6
"""Booklets write the letters а to е under the last six digits."""
_DEEPEST_HEADING = 3
"""Rows: a group's heading, a column's own, and its unit."""
_AS_RUSSIAN = str.maketrans("aAeEB", "ааеев")
_DITTO = re.compile(r'то же|ditto|-*\s*(?:["»〃]|//)\s*-*', re.IGNORECASE)
_ROW_NAMES = re.compile(
    r"^(?:row|no?\.?|no п/п|n п/п)$|строк|вариант|variant|цифр|digit|букв|letter|шифр|списк|\brow\b"
)
_ABOUT_LETTERS = re.compile(r"^$|шифр|букв|цифр|cipher|letter|digit", re.IGNORECASE)


@dataclass(frozen=True)
class Printed:
    header: Row
    """The last row of the heading."""
    headings: list[Heading]
    key: int
    """The column that names the rows."""
    rows: list[Row]


def _is_value(text: str) -> bool:
    return is_dash(text) or bool(re.match(r"[-+=]?[.,]?\d[^/]*$", tidy(text)))


def spread(table: Table) -> list[Row]:
    """Return the rows with a merged cell's text in every place that it covers, and a ditto's too.

    Titles and notes, which are rows of one cell, stay as they are.
    """
    rows: list[Row] = []
    above = Row(0, [])
    for row in table.rows:
        marks = table.merged.get(row.number, {})
        if len(row.cells) > 1 or FROM_ABOVE in marks.values():
            above = _filled(row, marks, above)
        else:
            above = row
        rows.append(above)
    return rows


def _filled(row: Row, marks: dict[int, str], above: Row) -> Row:
    width = max(len(row.cells), max(marks, default=0) + 1)
    cells = [row.cell(column) for column in range(width)]
    for column, cell in enumerate(cells):
        if marks.get(column) == FROM_ABOVE or _DITTO.fullmatch(tidy(cell)):
            cells[column] = above.cell(column)
        elif column in marks:
            cells[column] = cells[column - 1]
    while len(cells) > 1 and not cells[-1]:
        cells.pop()
    return Row(row.number, cells)


def is_letters(row: Row, key: int) -> bool:
    """Whether this is the row of the cipher's letters: mostly single letters, and no number."""
    cells = [cell for column, cell in enumerate(row.cells) if cell and column != key]
    if any(map(_is_value, cells)) or not _ABOUT_LETTERS.search(row.cell(key)):
        return False
    letters = sum(len(cell) == 1 and cell.isalpha() for cell in cells)
    return 2 * letters > len(cells)


def cipher_letters(rows: list[Row], key: int, width: int) -> dict[int, str]:
    """Return each column's letter. One letter may stand for the columns to its right."""
    row = next((row for row in rows if is_letters(row, key)), None)
    if row is None:
        return {}
    typed = {column: row.cell(column) for column in range(width) if column != key}
    is_russian = not "".join(typed.values()).isascii()
    letters = {}
    letter = ""
    for column, cell in typed.items():
        if is_russian:
            cell = cell.translate(_AS_RUSSIAN)
        letter = cell.lower() or letter
        letters[column] = letter
    return letters


def cipher_positions(letters: set[str], digits: int) -> dict[str, int]:
    """Return the digit that each letter stands under, counted from the end of the number.

    The alphabet is written under the last `digits` digits, or under six if it goes further.
    """
    order: dict[str, int] = {}
    for alphabet in CIPHER_ALPHABETS:
        order |= {letter: alphabet.index(letter) for letter in letters if letter and letter in alphabet}
    needed = max(order.values(), default=0) + 1
    count = digits if needed <= digits else max(needed, _USUAL_CIPHER)
    return {letter: count - index for letter, index in order.items()}


def read_printed(table: Table) -> Printed | None:
    """Return the table's parts, or None if no heading stands between its title and its numbers."""
    block, below = _split_at_numbers(spread(table))
    if not block:
        return None
    # A table that runs over a page repeats its heading.
    body = [row for row in below if all(row.cells != part.cells for part in block)]
    body = _without_column_numbers(body)
    left = min(_first_filled(row) for row in body[:2])
    if _ends_in_cipher(block, left):
        body.append(block.pop())
    headings = read_headings(block)
    return Printed(block[-1], headings, _key_column(headings, left), body)


def _is_data(row: Row) -> bool:
    """Whether at least half of the row is numbers or dashes. Dashes alone are a rule under the heading."""
    filled = [cell for cell in row.cells if cell]
    if len(filled) < 2 or all(map(is_dash, filled)):
        return False
    return 2 * sum(map(_is_value, filled)) >= len(filled)


def _split_at_numbers(rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """Return the rows of the heading, and those from the first row of numbers on.

    A row of one cell is a title or a subtitle. It may stand above the heading or under it.
    """
    wide = [index for index, row in enumerate(rows) if len(row.cells) > 1]
    for last, first in pairwise(wide):
        if _is_data(rows[first]):
            top = last
            while top - 1 in wide and last - top + 1 < _DEEPEST_HEADING:
                top -= 1
            return rows[top : last + 1], rows[first:]
    return [], []


def _without_column_numbers(body: list[Row]) -> list[Row]:
    """Drop the row 1, 2, 3… by which some tables number their columns, if a real row 1 follows."""
    numbering = [str(number) for number in range(1, len(body[0].cells) + 1)]
    if body[0].cells == numbering and any(row.cell(0) == "1" for row in body[1:]):
        return [row for row in body if row.cells != numbering]
    return body


def _first_filled(row: Row) -> int:
    return next(column for column, cell in enumerate(row.cells) if cell)


def _ends_in_cipher(block: list[Row], left: int) -> bool:
    """Whether the heading's last row is the cipher's letters, and not the columns' symbols.

    It is if the letters are Russian, and every column has a heading above them.
    """
    if len(block) < 2 or not is_letters(block[-1], left):
        return False
    is_russian = not "".join(block[-1].cells[left + 1 :]).isascii()
    return is_russian and all(block[-2].cells[left:])


def _key_column(headings: list[Heading], leftmost: int) -> int:
    for column, heading in enumerate(headings):
        if _ROW_NAMES.search(tidy(heading.text).lower()):
            return column
    return leftmost
