"""Our workbooks, read back by two other libraries."""

import io
import math

import pytest
from openpyxl import load_workbook
from python_calamine import CalamineWorkbook

from coursework.tables.writing import Worksheet, to_xlsx


def opened(*worksheets):
    return load_workbook(io.BytesIO(to_xlsx(worksheets)))


@pytest.mark.parametrize("text", ["=1+1", "{=A1}", "007", "<r><t>a</t></r>", "a & b", "http://example.org", " 1 "])
def test_text_stays_text(text):
    sheet = Worksheet("Sheet", [["name"], [text]])
    cell = opened(sheet).active["A2"]
    assert (cell.value, cell.data_type, cell.number_format, cell.hyperlink) == (text, "s", "@", None)
    assert CalamineWorkbook.from_filelike(io.BytesIO(to_xlsx([sheet]))).get_sheet_by_index(0).to_python()[1] == [text]


def test_what_a_workbook_cannot_hold_is_left_out():
    sheet = opened(Worksheet("Sheet", [["a", "b", "c", "d"], [math.nan, math.inf, "x\x00y", "x\udcffy"]])).active
    assert [cell.value for cell in sheet[2]] == [None, None, "x y", "x y"]


def test_titles_are_made_valid_and_distinct():
    titles = ["ПГС/21", "пгс?21", "", "'" + "x" * 40]
    assert opened(*(Worksheet(title, [["a"]]) for title in titles)).sheetnames == [
        "ПГС 21",
        "пгс 211",
        "Sheet",
        "x" * 27,
    ]


def test_a_blank_keeps_its_colour_and_takes_text():
    sheet = opened(Worksheet("Sheet", [["name", "value"], ["M1", None]], {1: "@"}, {(1, 1): "FFF8DC"})).active
    assert (sheet["B2"].number_format, sheet["B2"].fill.fgColor.rgb[2:]) == ("@", "FFF8DC")
    assert (sheet.freeze_panes, sheet.auto_filter.ref, sheet["A1"].font.b) == ("A2", "A1:B2", True)


def test_a_form_is_ruled_under_its_title_and_prints_its_header_on_each_page():
    sheet = opened(Worksheet("Form", [["No.", "Name"], [1]], above=["=Title"], below="Signed")).active
    assert [row[0].value for row in sheet.iter_rows()] == ["=Title", None, "No.", 1, None, "Signed"]
    assert (sheet["A1"].data_type, sheet["B4"].border.left.style, sheet.print_title_rows) == ("s", "thin", "$3:$3")


def test_the_same_content_gives_the_same_bytes(monkeypatch):
    first = to_xlsx([Worksheet("Sheet", [["a"]])])
    monkeypatch.setattr("time.time", lambda: 2e9)
    assert to_xlsx([Worksheet("Sheet", [["a"]])]) == first
