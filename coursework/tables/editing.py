"""Changing a few cells of a user's CSV file, and leaving the rest as they are."""

import csv
import io
from collections.abc import Sequence

from coursework.common.errors import InputError
from coursework.tables.reading import Table
from coursework.tables.writing import csv_text


class EditedTable:
    def __init__(self, table: Table) -> None:
        if not table.separator:
            raise InputError("grading.fault.not_csv")
        self._separator = table.separator
        self.lines = {row.number: list(row.cells) for row in table.rows}
        """The cells, by the number of their row."""

    def append(self, cells: Sequence[str]) -> None:
        self.lines[max(self.lines) + 1] = [csv_text(cell) for cell in cells]

    def to_bytes(self) -> bytes:
        """Return it in the UTF-8 that Excel opens, with every row where it was."""
        written = io.StringIO()
        rows = (self.lines.get(number, []) for number in range(1, max(self.lines) + 1))
        csv.writer(written, delimiter=self._separator).writerows(rows)
        return written.getvalue().encode("utf-8-sig")
