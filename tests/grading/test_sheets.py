"""Every way of saving one sheet gives the same marks as the clean file."""

import datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from coursework.common.wording import Words
from coursework.course.course import Course
from coursework.grading.marker import Marker
from coursework.jobs.handout.handouts import typed_unit
from coursework.topics import REGISTRY
from tests.students import foundation_beam as students
from tests.support.files import xlsx
from tests.support.marking import assessed_uploads
from tests.support.trials import default_marker

VALUES = students.sheet("345", students.CALCULATOR) | {"M2": 0.1}
UNITS = {"a": "1/м", "f": "мм", "p": "рад", "M": "кН·м", "Q": "кН"}
CLEAN = students.long_csv("345", VALUES)


def comma(value):
    return repr(value).replace(".", ",")


def russian(name):
    return (
        name.replace("alpha", "α").replace("phi", "φ_").replace("M", "М").replace("L", " лев").replace("R", " (прав.)")
    )


def lines(template, **more):
    return "".join(
        template.format(n=n, ru=russian(n), v=v, c=comma(v), u=UNITS[n[0]], **more) + "\r\n" for n, v in VALUES.items()
    )


RUSSIAN = "№ зачётной книжки;Величина;Значение;Ед. изм.\r\n" + lines("345;{n};{c};{u}")
WIDE = f"record_book,name,{','.join(VALUES)}\n345,Student 01,{','.join(map(repr, VALUES.values()))}\n"
FORM = (
    '"Отметка времени","Ваш номер зачётной книжки",' + ",".join(f'"Введите {n}, {UNITS[n[0]]}"' for n in VALUES) + "\n"
)
FORM += '"19.09.2026 18:07:33","345",' + ",".join('"1"' for _ in VALUES) + "\n"
FORM += '"20.09.2026 09:00:00","345",' + ",".join(f'"{comma(v)}"' for v in VALUES.values()) + "\n"
SAME = {
    "cp1251": RUSSIAN.encode("cp1251"),
    "cp866": RUSSIAN.replace("·", "*").encode("cp866"),
    "utf-8 with a BOM": RUSSIAN.encode("utf-8-sig"),
    "unicode text": RUSSIAN.replace(";", "\t").encode("utf-16"),
    "utf-16 with no BOM": RUSSIAN.encode("utf-16-be"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "sep line": "sep=;\n" + RUSSIAN,
    "one quoted column": "".join(f'"{line}"\r\n' for line in CLEAN.splitlines()),
    "one column of a workbook": xlsx([[line] for line in CLEAN.splitlines()]),
    "unquoted decimal commas": "record_book,quantity,value,unit\n" + lines("345,{n},{c},{u}"),
    "unquoted commas, no units": "record_book,quantity,value\n" + lines("345,{n},{c}"),
    "unquoted commas, units left out": "record_book,quantity,value,unit\n" + lines("345,{n},{c}"),
    "titles, gaps and extra columns": "РГР № 1;;\n\nЗачётная книжка:;345\n;;\n№;Величина;Примечание;Значение\n"
    + lines("1;{ru};да;{c}\n"),
    "number in a title": "Ответы, зачётная книжка № 345\nВеличина;Значение\n" + lines("{n};{c} {u}"),
    "number as a row": "quantity,value\nrecord_book,345.0\n" + lines("{n},{v}"),
    "no header": lines("345;{n};{c}"),
    "merged number cell": "record_book;quantity;value\n345" + lines(";{n};{c}"),
    "one number spelt three ways": CLEAN.replace("345,f1", "0345,f1").replace("345,f2", "3.45E+02,f2"),
    "other case": CLEAN.upper(),
    "what was not asked": CLEAN + "345,f0,0\n345,M4,7\n",
    "both sides where nothing jumps": CLEAN.replace("345,M3,", f"345,M3L,{VALUES['M3']}\n345,M3R,"),
    "a row repeated": CLEAN + CLEAN.splitlines()[-1],
    "wide": WIDE,
    "wide with a row of units": WIDE.replace("\n", "\n,," + ",".join(UNITS[n[0]] for n in VALUES) + "\n", 1),
    "wide with unquoted commas": WIDE.replace(".", ","),
    "form answered twice": FORM,
    "workbook": xlsx([["Notes"]], [["record_book", "quantity", "value"], *([345, n, v] for n, v in VALUES.items())]),
    "formulas with no stored result": xlsx(
        [["record_book", "quantity", "value"], *([345, n, f"={v}"] for n, v in VALUES.items())]
    ),
}


def graded(content, name="answers.csv"):
    marker = default_marker()
    records = assessed_uploads(marker, [(name, content)])
    return [record.to_json(marker.rules, Words("en")) for record in records]


@pytest.mark.parametrize("form", SAME)
def test_same_marks_as_a_clean_file(form):
    (found,) = graded(SAME[form])
    assert (found["record_book"], found.get("score")) == ("345", round(100 * 18 / 19, 1)), found.get("reason")
    assert {name: item["submitted"] for name, item in found["items"].items()} == VALUES


@pytest.mark.parametrize("name", ["345.csv", "345 (2).csv", "РГР2_Иванов_345.csv", "345/answers.csv"])
def test_the_number_may_stand_in_the_files_name(name):
    assert graded("quantity,value\n" + lines("{n},{v}"), name)[0]["record_book"] == "345"


def test_units_in_the_cell_the_column_and_the_heading():
    sheet = (
        "record_book;quantity;value;unit\n345;f1;2,238 мкм;мм\n345;M1L;75,88;Н·м\n345;f2, см;0,0002326\n345;Q0;1;мм\n"
    )
    items = graded(sheet)[0]["items"]
    assert [items[name]["verdict"] for name in ("f1", "M1L", "f2", "Q0", "Q1")] == ["correct"] * 3 + [
        "unreadable",
        "missing",
    ]


@pytest.mark.parametrize("topic", REGISTRY)
def test_a_sheet_whose_only_russian_is_its_units(topic):
    marker = Marker(Course.load(None, topic=topic, language="ru"))
    rows = ["name;value;unit"]
    for answer in marker.key(marker.course.task("345")).answers:
        rows.append(f"{answer.name};{answer.value:.6g};{typed_unit(marker.course.words, answer.unit)}")
    saved = "\r\n".join(rows).replace(".", ",").translate(str.maketrans("²³⁴", "234")).encode("cp1251")
    (record,) = assessed_uploads(marker, [("345.csv", saved)])
    assert record.to_json(marker.rules, Words("en"))["score"] == 100


def test_a_date_in_a_workbook_is_unreadable_and_explained():
    rows = [["record_book", "quantity", "value"], [345, "alpha", 0.408], [345, "M2", datetime.date(2026, 3, 1)]]
    item = graded(xlsx(rows))[0]["items"]["M2"]
    assert item["verdict"] == "unreadable" and "row 3" in item["note"] and "Excel" in item["note"]


def test_a_number_dragged_down_the_column_scores_no_one():
    rows = "".join(f"{345 + index},{name},{value}\n" for index, (name, value) in enumerate(VALUES.items()))
    assert {record["status"] for record in graded("record_book,quantity,value\n" + rows)} == {"needs-review"}


def test_a_misspelt_name_is_reported():
    assert "row 3 (g1)" in graded(CLEAN.replace("f1", "g1"))[0]["reason"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (CLEAN + "345,M2,0.2\n", "row 21 (M2): this quantity has another value in row 13"),
        ("record_book,quantity,value,remark\n345,M2,0,166\n", "row 2: “0,166” may be one number or two cells"),
        ("record_book,M2,M3,Q0\n345,1,2,3,4\n", "row 2: the row has more cells"),
        ('record_book,quantity,value\n345,M2,"1,062"\n345,M3,1\n', "row 2 (M2): in “1,062” the comma"),
        ('record_book,quantity,value\n345,M2,"0.1\n345,M3,0.1\n', "row 2: a quote is not closed"),
        ("record_book,quantity,value\n345,M2,\n", "no answers"),
        ("quantity,value\nM2,1\n", "no record-book number"),
        ("record_book,quantity,value\n2.1E+11,M2,1\n", "lost its last digits"),
        ("just some text", "no table of answers"),
        (RUSSIAN.encode() + "я".encode()[:1], "row 21: the text is UTF-8 with a damaged"),
        (RUSSIAN.encode() + b"\xff", "row 2: it is not clear which answer"),
        (b"", "empty"),
        (b"%PDF-1.7", "this is a PDF"),
        (b"\xff\xd8\xff\xe0", "picture"),
        (xlsx([[1]])[:-40], "damaged"),
        (b"x" * 20_000_001, "limit of 20 MB"),
        (b"a,1\n" * 1_300_000, "too large"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_what_cannot_be_read_is_reported_and_never_scored(content, cause):
    (found,) = graded(content)
    assert found["status"] == "needs-review" and "score" not in found
    assert found["reason"].startswith("answers.csv") and cause in found["reason"]


CELLS = [
    "record_book",
    "quantity",
    "value",
    "unit",
    "name",
    "alpha",
    "M2",
    "f1",
    "345",
    "0",
    "0,4",
    "1e9",
    "-",
    '"',
    "",
    "мм",
    "x",
]
tables = st.builds(
    lambda rows, separator: "\n".join(separator.join(row) for row in rows).encode(),
    st.lists(st.lists(st.sampled_from(CELLS), max_size=6), max_size=6),
    st.sampled_from(",;\t"),
)
damaged = st.builds(
    lambda data, at, junk: data[:at] + junk + data[at + 3 :],
    st.sampled_from([CLEAN.encode(), WIDE.encode(), SAME["workbook"]]),
    st.integers(0, 600),
    st.binary(max_size=4),
)


@pytest.mark.slow
@settings(max_examples=500)
@given(st.binary(max_size=60) | tables | damaged, st.sampled_from(["a.csv", "a.zip"]))
def test_any_file_gives_marks_or_a_reason(content, name):
    found = graded(content, name)
    assert found and all(0 <= record["score"] <= 100 if "score" in record else record["reason"] for record in found)
