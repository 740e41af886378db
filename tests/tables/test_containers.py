"""Every kind of file gives the same rows. Those in saved/ were written by LibreOffice."""

import io
import random
import struct
import subprocess
import sys
import zipfile
from datetime import UTC, datetime, timedelta
from pathlib import Path

import py7zr
import pytest

from coursework.common.errors import InputError
from coursework.common.wording import Words
from coursework.tables import archives
from coursework.tables.numbers import parse_number
from coursework.tables.reading import parse_tables
from coursework.tables.unpacking import parts_of
from tests.support.files import html, seven_zipped, word, xlsx, zipped

SAVED = Path(__file__).with_name("saved")
OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"


def cells(data):
    return [row.cells for table in parse_tables(data) for row in table.rows]


def refusal(data, *limit):
    with pytest.raises(InputError) as caught:
        parse_tables(data, *limit)
    assert Words("ru").text(caught.value.message)
    return str(caught.value)


def edited(data, part, old, new):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert old in parts[part]
    return zipped(parts | {part: parts[part].replace(old, new)})


@pytest.mark.parametrize(("kind", "error"), [("xls", []), ("ods", ["#DIV/0!"]), ("html", ["#DIV/0!"])])
def test_a_saved_workbook_gives_whole_values_and_no_hidden_worksheet(kind, error):
    (table,) = parse_tables((SAVED / f"answers.{kind}").read_bytes())
    rows = {row.number: row.cells for row in table.rows}
    assert rows[1] == ["Зачётная книжка", "210345"] and rows[6] == ["M1L", "75,9", "Нм"]
    assert rows[4] == ["alpha", "0.408", "1/м"]  # Shown as 0.4
    assert parse_number(rows[5][1]) == 1.07e-6 and rows[7][1:] == error
    with pytest.raises(InputError, match="is a date"):
        parse_number(rows[8][1])


def test_a_page_and_its_document_keep_order_powers_and_merged_cells():
    page = """<meta charset="utf-8"><title>2</title><p>Зачётная\nкнижка: 345<br>φ<sub>0</sub> = 1,07·10<sup>-6</sup>
        <table><tr><td rowspan=2>Сечение<td colspan=2>Усилия<tr><td>M<td>Q
        <tr><td>1<td>2·10<span style="vertical-align: super">3</span><td>0,<!-- 1 -->5<s>7</s></table>Конец"""
    expected = [["Зачётная книжка: 345"], ["φ0 = 1,07·10⁻⁶"], ["Сечение", "Усилия"], ["", "M", "Q"]]
    expected += [["1", "2·10³", "0,5"], ["Конец"]]
    assert cells(page.encode()) == cells((SAVED / "powers.docx").read_bytes()) == expected


def test_a_table_used_as_a_frame_gives_up_its_rows():
    inner = "<table><tr><td>M1<td>2<tr><td>M2<td><img src=a.png></table>"
    assert cells(f"<table><tr><td>Menu<td>{inner}</table>".encode()) == [["Menu"], ["M1", "2"], ["M2", "[?]"]]


def run(text, settings=""):
    return f'<w:r><w:rPr>{settings}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def math(kind, **parts):
    inside = "".join(f"<m:{name}><m:r><m:t>{text}</m:t></m:r></m:{name}>" for name, text in parts.items())
    return f"<m:oMath><m:{kind}>{inside}</m:{kind}></m:oMath>"


@pytest.mark.parametrize(
    ("markup", "text"),
    [
        (run("2·10") + run("3", '<w:vertAlign w:val="superscript"/>'), "2·10³"),
        (run("21") + run("о", '<w:vertAlign w:val="superscript"/>'), "21°"),
        (run("7", "<w:strike/>") + run("8", "<w:vanish/>") + run("9", '<w:strike w:val="0"/>'), "9"),
        (f"<w:del><w:r><w:delText>1</w:delText></w:r></w:del><w:ins>{run('2')}</w:ins>", "2"),
        (run("a", '<w:rFonts w:ascii="Symbol"/>') + run(" = 1"), "α = 1"),
        ('<w:r><w:sym w:font="Symbol" w:char="F02D"/></w:r>' + run("5"), "-5"),
        ("<w:r><w:noBreakHyphen/></w:r>" + run("5"), "-5"),
        (math("sSub", e="M", sub="2") + run(" = 1,07·") + math("sSup", e="10", sup="-6"), "M2 = 1,07·10⁻⁶"),
        (math("sSup", e="10", sup="0,5"), "10^(0,5)"),
        (run("1") + math("f", num="1", den="2"), "1 1/2"),
        (math("f", num="1+3", den="2"), "(1+3)/2"),
        (run("2") + math("rad", deg="", e="3"), "2 √(3)"),
        (math("nary", sub="0", sup="1", e="2"), "[0 | 1 | 2]"),
        (f"<w:r><w:pict><w:txbxContent><w:p>{run('M2 = 3')}</w:p></w:txbxContent></w:pict></w:r>", "M2 = 3"),
    ],
)
def test_word_text_reads_as_it_shows(markup, text):
    assert cells(word("Title", markup)) == [["Title"], [text]]


def test_sentences_in_a_document_do_not_cut_its_numbers():
    lines = ["Итак, найдём параметр", "Балка короткая, поэтому", "alpha = 0,408", "Видно, что всё верно"]
    assert cells(word(*lines)) == [[line] for line in lines]


@pytest.mark.parametrize(
    ("formula", "text"),
    [
        ("=0.816/2", "=0.816/2"),
        ("=A1/2", "0.408"),
        ("=-$B$1*C1^2", "6.75"),
        ("=A3+1", "2.632"),
        ("=D1", "кН"),
        *((kept, kept) for kept in ("=SUM(A1:B1)", "=A2+1", "=Z9*2", "=D1*2", "=Other!A1", "=-B1^2", "=A1/0")),
    ],
)
def test_a_formula_with_no_stored_value(formula, text):
    assert cells(xlsx([[0.816, -3, "1,5", "кН"], [formula], ["=A1*2"]]))[1] == [text]


def test_zeros_stored_for_excel_to_replace_are_no_values():
    data, part = xlsx([[3, "=A1*2"]]), "xl/worksheets/sheet1.xml"
    data = edited(data, part, b"</f>", b"</f><v>0</v>")
    assert cells(data) == [["3", "6"]]
    assert cells(edited(data, "xl/workbook.xml", b'fullCalcOnLoad="1"', b"")) == [["3", "0"]]


@pytest.mark.parametrize("pack", [zipped, seven_zipped])
def test_an_archive_is_known_by_its_content(pack, write):
    book = xlsx([["a", 1]])
    files = {"Студент 01/a.csv": b"a;1", "b.zip": book, "c.dat": seven_zipped({"d.csv": b"d;2"}), "Thumbs.db": b"0"}
    data = pack(files)
    with write("class.rar", data).open("rb") as file:
        for opened, name in ((file, "class.rar"), (io.BytesIO(data), "class")):
            assert [(part.inner, part.read()) for part in parts_of(opened, name)] == [
                ("b.zip", book),
                ("c/d.csv", b"d;2"),
                ("Студент 01/a.csv", b"a;1"),
            ]
    assert cells(pack({"one.xlsx": book})) == [["a", "1"]]
    assert "several files" in refusal(data)


def test_a_7z_member_has_its_instant():
    (source,) = parts_of(io.BytesIO(seven_zipped({"a.csv": b"1"})), "a.7z")
    assert abs(source.time - datetime.now(UTC)) < timedelta(minutes=10)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"Rar!\x1a\x07\x01\0", "pack its files as ZIP or 7z"),
        (lambda: b"{\\rtf1 a}", "save this one as DOCX"),
        (lambda: OLE + "WordDocument\0".encode("utf-16-le"), "save this one as DOCX"),
        (lambda: OLE + "EncryptedPackage\0".encode("utf-16-le"), "password"),
        (lambda: OLE + bytes(600), "damaged"),
        (lambda: b"\0\0\0\x18ftypheic", "picture"),
        (lambda: seven_zipped({"a": b"1"}, password="p"), "password"),
        (lambda: seven_zipped({"a": b"1"}, password="p", header_encryption=True), "password"),
        (lambda: seven_zipped({"a": b"1"}, filters=[{"id": py7zr.FILTER_DEFLATE}]), "compression"),
        (lambda: seven_zipped({"a": b"1"})[:-9], "damaged"),
        (lambda: word("a", '<w:r><w:object><OLEObject ProgID="Equation.3"/></w:object></w:r>'), "MathType"),
        (lambda: word("<w:r><w:drawing/></w:r>"), "picture"),
        (lambda: b"<table>" + b"<td>" * 1_000_001, "tags"),
        (lambda: b"<table><tr><td colspan=999 rowspan=9999>1", "too large"),
        (lambda: b"<p>" + b"<b>" * 5000 + b"1", "damaged"),
    ],
)
def test_what_cannot_be_read_is_told_why(make, cause):
    assert cause in refusal(make())


def test_bombs_are_refused(monkeypatch):
    ods = (SAVED / "answers.ods").read_bytes()
    assert "unpacked" in refusal(ods, 1000) and "unpacked" in refusal(word("a"), 1000)
    repeated = b'<table:table-row table:number-rows-repeated="1000000"><table:table-cell office:value-type="float"'
    repeated += b' office:value="1" table:number-columns-repeated="90"/></table:table-row></table:table>'
    assert "too large" in refusal(edited(ods, "content.xml", b"</table:table>", repeated))
    xls = (SAVED / "answers.xls").read_bytes()
    far = xls.replace(struct.pack("<4H", 0x203, 14, 4, 1), struct.pack("<4H", 0x203, 14, 65535, 65535))
    assert far != xls and "too large" in refusal(far)
    monkeypatch.setattr(archives, "MAX_UNPACKED_7Z", 1000)
    (source,) = parts_of(io.BytesIO(seven_zipped({"a.csv": bytes(2000)})), "a.7z")
    with pytest.raises(InputError, match="unpacked"):
        source.read()


@pytest.mark.parametrize("name", ["answers.xls", "answers.ods", "answers.html", "powers.docx", "7z"])
def test_a_damaged_file_is_read_or_refused(name):
    data = seven_zipped({"a.html": html([[1, 2]])}) if name == "7z" else (SAVED / name).read_bytes()
    chance, refused = random.Random(1), 0
    for _ in range(8):
        at = chance.randrange(8, len(data))
        try:
            assert parse_tables(data[:at] + b"\1" + chance.randbytes(40) + data[at + 41 :])
        except InputError:
            refused += 1
    assert refused


def test_a_csv_loads_none_of_the_libraries():
    code = "import sys, coursework.tables.unpacking, coursework.tables.reading as r; r.parse_tables(b'a;1'); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert not {"docx", "lxml", "openpyxl", "py7zr", "python_calamine"} & set(loaded)
