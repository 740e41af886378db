"""The process that `xls_ods` starts: a workbook comes in, and JSON goes out. It imports nothing of ours, to start fast."""

import datetime
import io
import json
import sys
from typing import Any


def _text(value: object) -> str:
    """Return the text that the same cell has in an XLSX."""
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return str(int(value))
    return f"{value} 00:00:00" if type(value) is datetime.date else str(value)


def _merges(sheet: Any, is_ods: bool) -> Any:
    """calamine knows the merged cells of an XLS. Asked for those of an ODS, its later versions raise an error."""
    if is_ods:
        return ()
    return sheet.merged_cell_ranges or ()


def _worksheets(data: bytes, most_cells: int) -> object:
    from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    except PasswordError:
        return "password"
    sheets = []
    cells = 0
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet and about.visible == SheetVisibleEnum.Visible:
            sheet = book.get_sheet_by_name(about.name)
            last_row, last_column = sheet.end or (0, 0)
            cells += (last_row + 1) * (last_column + 1)
            if cells > most_cells:
                return "large"
            rows = [list(map(_text, row)) for row in sheet.to_python(skip_empty_area=False)]
            merges = _merges(sheet, is_ods=data.startswith(b"PK"))
            sheets.append((about.name, rows, [(*first, *last) for first, last in merges]))
    return sheets


def main(most_cells: int, most_memory: int) -> None:
    if sys.platform == "linux":
        import resource

        inherited = resource.getrlimit(resource.RLIMIT_AS)[0]
        if not 0 <= inherited < most_memory:
            resource.setrlimit(resource.RLIMIT_AS, (most_memory, most_memory))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    sys.stdout.write(json.dumps(_worksheets(sys.stdin.buffer.read(), most_cells)))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
