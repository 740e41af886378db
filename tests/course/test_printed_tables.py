import io
import math
import re
from pathlib import Path

import docx
import openpyxl
import pytest
from fastapi.testclient import TestClient

from coursework.common.errors import InputError
from coursework.course.course import Course
from coursework.course.printed_table import read_printed
from coursework.course.surnames import row_of, surname_letter
from coursework.tables.arithmetic import MATHEMATICS, evaluate
from coursework.tables.measure import Measure
from coursework.tables.reading import parse_tables
from coursework.topics import REGISTRY
from coursework.web.app import create_app
from tests.course.department import COLUMNS, PROBLEM, RULE_FILE, TABLE, left_reaction, set_up


def cells(number, folder="."):
    course = Course.load(folder)
    picked = course.variants.picks(course.trials()[int(number)])
    return {name: cell for group in picked for name, cell in group.cells.items()}


def test_the_letters_under_the_table_pick_the_rows_and_a_dash_is_no_load(cli, write):
    set_up(write)
    assert cells("345") == {"scheme": "1", "l": 4, "q": 14, "F": 25}
    assert left_reaction(cli, "210345") == pytest.approx(14 * 4 / 2 + 25 / 2)
    for number in ("342", "346"):
        assert left_reaction(cli, number) == pytest.approx(14 * 4 / 2)
        assert "Force" not in cli("variant", number).out


def test_a_headings_unit_is_converted_to_the_rules_or_stands_for_it(cli, write):
    set_up(
        write, TABLE.replace("l, м", "Пролёт l (дм)").replace("F, кН", "F, тс"), COLUMNS.replace('"kN"', '""') + PROBLEM
    )
    assert left_reaction(cli, "345") == pytest.approx(14 * 0.4 / 2 + 25 * 9.80665 / 2)
    set_up(write, TABLE.replace("l, м", "l, кН"))
    assert re.search("row 3, column l.*kN", cli("solve", "345").err)


@pytest.mark.parametrize(
    ("heading", "expected"),
    [
        ("Вариант;Длины, м;;Нагрузки;\n;a;b;q, кН/м;М, кН·м", "a:m b:m q:kN/m M:kN*m"),
        ("№;a;b;Р;M\n;м;см;кН;кН·м", "a:m b:cm P:kN M:kN*m"),
        ("№;a;b;P₁;P₂\n;м;;кН;", "a:m b: P1:kN P2:"),  # CSV cannot say whether a unit is merged.
        ("Строка;№ схемы;[σ], МПа;α°;a/l\n1;2;3;4;5", "scheme: sigma:MPa alpha:deg a_l:"),
        ('row;"l\nm";E [GPa];I (cm^4);Двутавр', "l:m E:GPa I:cm^4 Двутавр:"),
    ],
)
def test_headings(heading, expected):
    printed = read_printed(parse_tables(f"Таблица 2\n{heading}\n1;5;6;7;8\n2;6;7;8;9".encode())[0])
    assert " ".join(f"{h.name}:{h.unit}" for h in printed.headings[1:]) == expected
    assert [row.cells[1] for row in printed.rows] == ["5", "6"]


GRID = [
    ["Таблица 1", "", "", "", ""],
    ["Строка", "Схема", "l, м", "Нагрузки", ""],
    ["", "", "", "q, кН/м", "F, кН"],
    *(
        [str(row), "" if row % 2 else str(row // 2 + 1), str(row + 2), str(row + 10), str(row + 20)]
        for row in range(10)
    ),
    ["", "в", "а", "б", ""],
]
MERGES = [(0, 0, 0, 4), (1, 3, 1, 4), (13, 3, 13, 4), *((1, c, 2, c) for c in range(3))]
MERGES += [(row, 1, row + 1, 1) for row in range(3, 13, 2)]


def merged_file(suffix):
    if suffix == "html":
        spans = {(t, l): f" rowspan={b - t + 1} colspan={r - l + 1}" for t, l, b, r in MERGES}
        rows = (
            "".join(f"<td{spans.get((r, c), '')}>{text}" for c, text in enumerate(row) if text or (r, c) == (13, 0))
            for r, row in enumerate(GRID)
        )
        return f"<table><tr>{'<tr>'.join(rows)}</table>".encode()
    if suffix == "xlsx":
        made = openpyxl.Workbook()
        for row in GRID:
            made.active.append(row)
        for top, left, bottom, right in MERGES:
            made.active.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
    else:
        made = docx.Document()
        table = made.add_table(len(GRID), 5)
        for r, row in enumerate(GRID):
            for c, text in enumerate(row):
                table.cell(r, c).text = text
        for top, left, bottom, right in MERGES:
            table.cell(top, left).merge(table.cell(bottom, right))
    made.save(data := io.BytesIO())
    return data.getvalue()


@pytest.mark.parametrize("suffix", ["xlsx", "docx", "html"])
def test_merged_cells(cli, write, suffix):
    assert cli("init", "c", "--from-table", write(f"t.{suffix}", merged_file(suffix))).status == 0
    assert cells("345", "c") == {"scheme": "3", "l": 5, "q": 14, "F": 24}


def test_a_draft_says_what_it_lacks_and_works_once_filled_in(cli, write):
    assert cli("init", ".", "--topic", "simple-beam", "--from-table", write("t.csv", TABLE, "cp1251")).status == 0
    done = cli("variant", "345")
    assert (
        done.status == 2 and "F = 25 kN" in done.out and "[schemes.1]" in done.err and "left, right, loads" in done.err
    )
    rule = Path(RULE_FILE).read_text("utf-8").replace('t = "?"', 't = "pinned"').replace('x = "?"', 'x = "=l/2"')
    write(RULE_FILE, rule.replace(', from = "?", to = "?"', "").replace("[problem]", "[problem]\nEI = 5000"))
    assert left_reaction(cli, "345") == pytest.approx(14 * 4 / 2 + 25 / 2)


@pytest.mark.parametrize("topic", REGISTRY)
def test_every_topic_gets_a_draft_that_opens(cli, write, topic):
    assert cli("init", "c", "--topic", topic, "--from-table", write("t.csv", TABLE)).status == 0
    assert "still a draft" in cli("solve", "345", "--course", "c").err


def test_a_bad_table_starts_no_course(cli, write):
    assert "no variant table" in cli("init", "c", "--from-table", write("t.csv", "a;b\nc;d")).err
    assert re.search(
        "t.csv.*row 5.*q", cli("init", "c", "--from-table", write("t.csv", TABLE.replace(";13;", ";1o;"))).err
    )
    assert not Path("c").exists()


def test_a_subtitle_and_a_column_of_remarks_change_nothing(write, cli):
    set_up(write, TABLE.replace("F, кН\n", "F, кН;Примечание\nСтальные балки\n").replace("б;в\n", "б;в;сверено\n"))
    assert cells("345") == {"scheme": "1", "l": 4, "q": 14, "F": 25}


def test_six_letters_stand_under_six_digits(write, cli):
    set_up(write, TABLE.replace(";в;а;б;в", ";е;г;д;а"))
    assert left_reaction(cli, "700345") == pytest.approx(14 * 4 / 2 + 27 / 2)


BY_PERSON = "Строка;Схема;l, м;q, кН/м;F, кН\nА–И;1;4;;\nК, Л, М;1;6;;\nН-Я;1;8;;\n1;;;10;20\n2;;;30;40\n"
PICKS = '[[pick]]\nrule = "letter"\ncolumns = ["scheme", "l"]\n[[pick]]\nrule = "roster"\ncolumns = ["q", "F"]\n'
GROUP = "Шифр;ФИО\n101;Ёж 01\n102;Студент 02\n103;Лось 03\n"


@pytest.mark.usefixtures("few_neighbours")
def test_picks_by_surname_and_by_place(cli, write):
    set_up(write, BY_PERSON, COLUMNS + PICKS + PROBLEM)
    write("group.csv", GROUP)
    assert "--name" in cli("solve", "101").err and "--roster" in cli("solve", "101", "--name", "Ёж").err
    assert "not on this roster" in cli("solve", "104", "--roster", "group.csv").err
    assert [left_reaction(cli, n, "--roster", "group.csv") for n in (101, 102, 103)] == pytest.approx([30, 140, 40])
    assert left_reaction(cli, 5, "--name", "лось", "--roster", 2) == pytest.approx(110)
    assert "Letter 1 of the surname: Л" in cli("variant", 103, "--roster", "group.csv").out
    assert cli("report", 103, "--roster", "group.csv", "-o", "r.html").status == 0
    assert "Лось 03" in Path("r.html").read_text("utf-8")
    assert cli("export", "moodle", "group.csv", "-o", "bank.xml").status == 0
    assert cli("audit", "--json").json[0]["problems"] == 6

    assert cli("assign", "group.csv", "-o", "out", "--jobs", 1).status == 0
    assert [r["score"] for r in cli("grade", "out/instructor/key.csv", "--json").json] == [100] * 3
    with TestClient(create_app(Course.load("."), "t" * 16)) as client:
        assert "Place on the roster: 3 → 1" in client.get("/task?number=103").text
        assert client.get("/task?number=104").status_code == 422
    Path("record.sqlite").unlink()
    assert [r["score"] for r in cli("grade", "out/instructor/key.csv", "--roster", "group.csv", "--json").json] == [
        100
    ] * 3
    write("roster.csv", GROUP)
    assert left_reaction(cli, 102) == pytest.approx(140)


def test_surnames():
    assert [surname_letter(name, 3) for name in ("А. Б. Студент", "Ёж 01", "Ёж-Лось", "01")] == ["У", "Ж", "Л", ""]
    assert row_of("Ё", ["А-Д", "Е, Ж"]) == "Е, Ж" and row_of("В", ["Б, B", "Г"]) == "Б, B"
    with pytest.raises(InputError, match="two rows"):
        row_of("Б", ["А-В", "Б"])


def test_functions_keep_dimensions():
    names = {"a": Measure(3, (0, 1)), "b": Measure(4, (0, 1)), "F": Measure(2, (1, 0))}
    assert evaluate("sqrt(a^2+b^2) + min(a, b, 7) + abs(-b) + max(a, b)", names, MATHEMATICS) == (16, (0, 1))
    for text in ("sin(a)", "sqrt(a)", "max(a, F)", "sqrt(-1)", "min(a)", "cos(1, 2)"):
        with pytest.raises(InputError):
            evaluate(text, names, MATHEMATICS)


def test_a_column_of_degrees_suits_both_a_sine_and_an_angle(cli, write):
    rule = COLUMNS.replace('F = "kN"', 'F = "deg"') + PROBLEM.replace('"=F"', '"=100*sin(F) + cos(pi)*tan(pi/4)"')
    set_up(write, TABLE.replace("F, кН", "F, град"), rule)
    assert left_reaction(cli, "345") == pytest.approx(28 + (100 * math.sin(math.radians(25)) - 1) / 2)
    variants = Course.load(".").variants
    variants.rule.problem["angle"] = "=-F"
    assert variants.problem_keys(cells("345"))["angle"] == pytest.approx(-25)


@pytest.mark.usefixtures("few_neighbours")
def test_the_audit_draws_every_scheme_and_init_points_to_it(cli):
    assert re.search("reconstruction.*audit -o", cli("init", ".", "--topic", "arch").out)
    assert cli("audit", "-o", "schemes.html").status == 0
    page = Path("schemes.html").read_text("utf-8")
    assert page.count("<figure") == len(re.findall(r"Scheme \d", page)) == len(Course.load(".").variants.rule.schemes)
