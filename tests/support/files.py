"""Files as other programs save them."""

import io
import zipfile

import openpyxl


def xlsx(*sheets):
    book = openpyxl.Workbook()
    for index, rows in enumerate(sheets):
        sheet = book.create_sheet() if index else book.active
        for row in rows:
            sheet.append(list(row))
    book.save(written := io.BytesIO())
    return written.getvalue()


def zipped(files, times=None):
    with zipfile.ZipFile(written := io.BytesIO(), "w") as archive:
        for name, content in files.items():
            archive.writestr(
                zipfile.ZipInfo(name, (times or {}).get(name, (2026, 1, 1, 0, 0, 0))), content, zipfile.ZIP_DEFLATED
            )
    return written.getvalue()
