"""What Word documents and web pages share: raised text, and lines among tables."""

import re

from coursework.tables.merges import MARKS

PICTURE = "[?]"
"""Stands in a cell that holds only a picture, so that it is unreadable rather than empty."""
_RAISED = str.maketrans("0123456789+-−–‑", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁻")


def raised(text: str) -> str:
    """Return raised text in raised digits, since 10³ flattened would be 103.

    Letters stay as they are, for the side of a section. A lone o is a degree sign.
    """
    return "°" if text in ("o", "о", "∘") else text.translate(_RAISED)


def line_rows(text: str) -> list[list[str]]:
    """Return a row for each line. Tabs part its cells, as in a text file, but do not indent it."""
    return [re.split(r"\t\s*", line.strip()) for line in text.split("\n") if line.strip()]


def table_row(cells: list[list[list[str]]]) -> list[list[str]]:
    """Return a table's row, whose cells each come as the rows that they hold.

    A row that is only a frame around lines or around a table gives up what is inside it instead.
    """
    if len(cells) == 1 or any(map(_ends_in_table, cells)):
        return [row for rows in cells for row in rows] or [[]]
    return [[_cell_text(rows) for rows in cells]]


def _ends_in_table(rows: list[list[str]]) -> bool:
    return len(rows) > 1 and all(len(row) > 1 for row in rows[-2:])


def _cell_text(rows: list[list[str]]) -> str:
    """Return the rows as one text. What is merged in a table inside the cell is not kept."""
    text = "\n".join(" ".join(row) for row in rows)
    return text if text in MARKS else re.sub("|".join(MARKS), "", text)
