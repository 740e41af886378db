import csv
import io
import random
import re

import openpyxl
import pytest

from coursework.course.course import Course
from coursework.course.record_book import RecordBook, Student
from coursework.jobs.handout.handouts import task_html
from coursework.tables import unpacking
from tests.students import foundation_beam as students
from tests.support.files import xlsx, zipped
from tests.support.reader import parse

ROSTER = "Группа ПГС-21\n№;ФИО;№ зачётной книжки;Группа\n"
ROSTER += "1;Студент Первый Отчество;21-0345;ПГС\n2;Студент Второй;22-0345;ПГС\n3;=1+1;007;ПГС\n"


def sheet(number, **changes):
    return students.long_csv(number, students.sheet(re.sub(r"\D", "", number).zfill(3), students.TABLE) | changes)


def outline(outcome):
    return [(record["record_book"], record["status"], record.get("score")) for record in outcome.json]


@pytest.fixture
def roster(write):
    return write("group.csv", ROSTER, "cp1251")


def test_one_sheet_gives_a_table_and_a_score(cli, write):
    outcome = cli("grade", write("answers.csv", sheet("345", M2=0.1)))
    assert (
        outcome.status == 0
        and re.search(r"M2 +0\.1 +0\.1661 +kN·m +wrong", outcome.out)
        and "94.7 of 100" in outcome.out
    )


def test_a_moodle_archive_with_everything_in_it(cli, write, roster):
    files = {
        "Первый Студент_11_assignsubmission_file/a.csv": sheet("21-0345"),
        "Второй Студент_12_assignsubmission_file_/photo.jpg": b"\xff\xd8\xff\xe0",
        "Student 09_13_assignsubmission_file_b.csv": sheet("999"),
        "__MACOSX/._a.csv": b"\0",
        "x/~$a.xlsx": b"\0",
        "notes.docx": zipped({"word/document.xml": ""}),
    }
    outcome = cli("grade", write("all.zip", zipped(files)), "--roster", roster, "--json")
    assert outcome.status == 1
    assert outline(outcome) == [
        ("21-0345", "graded", 100),
        ("22-0345", "needs-review", None),
        ("007", "missing", None),
        ("999", "needs-review", None),
        ("", "needs-review", None),
    ]
    assert ["picture" in outcome.json[1]["reason"], "not on the roster" in outcome.json[3]["reason"]] == [True, True]


@pytest.mark.parametrize(
    "name", ["Второй Студент_12_assignsubmission_file/a.csv", "студентвторой_LATE_345_9_a.csv", "22-0345.csv"]
)
def test_a_number_that_is_not_the_senders_harms_no_one_else(cli, write, roster, name):
    files = {"own.csv": sheet("21-0345"), name: sheet("21-0345", M2=9)}
    outcome = cli("grade", write("all.zip", zipped(files)), "--roster", roster, "--json")
    assert outline(outcome)[:2] == [("21-0345", "graded", 100), ("22-0345", "needs-review", None)]


def test_a_participant_number_is_no_record_book(cli, write, roster):
    files = {
        "Второй Студент_345_assignsubmission_file/a.csv": sheet("345")
        .replace("record_book,", "")
        .replace("\n345,", "\n")
    }
    archive = write("all.zip", zipped(files))
    assert outline(cli("grade", archive, "--json")) == [("", "needs-review", None)]
    assert outline(cli("grade", archive, "--json", "--roster", roster))[1] == ("22-0345", "graded", 100)


def test_two_senders_with_one_number_are_not_one_student(cli, write):
    files = {f"Student 0{i}_{i}_assignsubmission_file/a.csv": sheet("345") for i in (1, 2)}
    assert outline(cli("grade", write("all.zip", zipped(files)), "--json")) == [("345", "needs-review", None)] * 2


def test_cp866_names_and_dropped_zeros(cli, write, roster):
    archive = zipped({"ABCDEFG.csv": sheet("7")}).replace(b"ABCDEFG", "Студент".encode("cp866"))
    record = cli("grade", write("all.zip", archive), "--roster", roster, "--json").json[2]
    assert (record["record_book"], record["score"]) == ("007", 100) and record["files"][0].endswith(
        "all.zip/Студент.csv"
    )


@pytest.mark.parametrize(("rule", "score"), [("last", 89.5), ("first", 94.7), ("best", 100), ("review", None)])
def test_repeats_follow_the_courses_rule(cli, write, rule, score):
    write("course.toml", f'[grading]\nrepeats = "{rule}"')
    files = {"c.csv": sheet("345", M2=9), "b.csv": sheet("345"), "a.csv": sheet("345", M2=9, M3=9)}
    times = {name: (2026, 1, day, 0, 0, 0) for day, name in enumerate(files, 1)}
    (record,) = cli("grade", write("all.zip", zipped(files, times)), "--json").json
    assert record.get("score") == score and len(record["files"]) == 3


def test_archives_past_the_limits_are_refused_and_the_rest_is_graded(cli, write, monkeypatch):
    monkeypatch.setattr(unpacking, "MAX_DOCUMENT_BYTES", 2_000_000)
    write("in/big.zip", zipped({"a.csv": b"0" * 2_000_001}))
    write("in/book.xlsx", zipped({"xl/workbook.xml": b" " * 60_000_001}))
    write("in/deep.zip", zipped({"b.zip": zipped({"c.zip": zipped({"d.csv": ""})})}))
    write("in/good.csv", sheet("345"))
    found = cli("grade", "in", "--json").json
    assert [record.get("score") for record in found] == [100, None, None, None]
    assert all(
        cause in r["reason"] for cause, r in zip(("limit of 2 MB", "limit of 60 MB", "nested"), found[1:], strict=True)
    )


@pytest.mark.parametrize(("language", "separator"), [("ru", ";"), ("en", ",")])
def test_what_comes_out(cli, write, roster, tmp_path, language, separator):
    slip = students.slipped("345", "load-omitted", students.CALCULATOR, random.Random(1))
    write("in/a.csv", students.long_csv("21-0345", slip))
    write("in/b.csv", students.long_csv("22-0345", slip))
    write("in/c.xlsx", xlsx([["record_book", *slip], [7, *slip.values()]]))
    assert cli("grade", "in", "--roster", roster, "-o", "marks", "--lang", language).status == 0
    marks = tmp_path / "marks"
    data = (marks / "gradebook.csv").read_bytes()
    rows = list(csv.reader(io.StringIO(data.decode("utf-8-sig")), delimiter=separator))
    assert data.startswith(b"\xef\xbb\xbf") and rows[3][:2] == ['="007"', "'=1+1"]
    cells = openpyxl.load_workbook(marks / "gradebook.xlsx").active[4]
    assert [(cell.value, cell.data_type) for cell in cells[:2]] == [("007", "s"), ("=1+1", "s")]
    assert (marks / "details.csv").read_text("utf-8").count("\n") == 1 + 2 * 19 + len(students.sheet("007"))
    summary = parse((marks / "summary.html").read_text("utf-8")).text
    assert {"en": "One variant, and the same wrong values", "ru": "Один вариант и одинаковые"}[language] in summary
    feedback = (marks / "feedback" / "22-0345 Студент Второй.html").read_text("utf-8")
    assert {"en": "left out", "ru": "пропущена"}[language] in feedback and "<svg" in feedback


def test_a_sheet_for_a_classmates_variant_is_pointed_out(cli, write, tmp_path):
    write("in/a.csv", sheet("345"))
    write("in/b.csv", sheet("345").replace("\n345,", "\n118,"))
    assert cli("grade", "in", "-o", "marks", "--json").json[1]["causes"] == ["other-variant"]
    assert "fits this classmate" in (tmp_path / "marks" / "summary.html").read_text("utf-8")


@pytest.mark.parametrize(("deadline", "shown"), [("2999-01-01", False), ("2001-01-01", True)])
def test_true_values_wait_for_the_deadline(cli, write, tmp_path, deadline, shown):
    write("course.toml", f'deadline = {deadline}\n[grading]\nreveal = "after-deadline"')
    cli("grade", write("a.csv", sheet("345", M2=9)), "-o", "marks")
    page = (tmp_path / "marks" / "feedback" / "345.html").read_text("utf-8")
    assert ["0.1661" in page, "<svg" in page] == [shown, shown]


def test_feedback_as_pdf(cli, write, tmp_path):
    assert cli("grade", write("a.csv", sheet("345")), "-o", "marks", "--pdf").status == 0
    assert (tmp_path / "marks" / "feedback" / "345.pdf").read_bytes().startswith(b"%PDF")


def test_corrections_survive_a_regrade(cli, write, roster):
    write("a.csv", sheet("21-0345", M2=9))
    write("typo.csv", sheet("22-0345").replace("22-0345", "22-0354"))
    command = ("grade", ".", "--roster", roster, "-o", "marks", "--json", "--lang", "ru")
    assert cli(*command).status == 1
    rows = "21-0345;м2;верно;;;опечатка\n22-0345;;;;typo.csv\n7;;;72,5;;устно\n"
    write("corrections.csv", "№ зачётной книжки;Величина;Вердикт;Балл;Файл;Комментарий\n" + rows)
    for _ in range(2):
        outcome = cli(*command)
        assert (outcome.status, [record["score"] for record in outcome.json]) == (0, [100, 100, 72.5])


def test_an_edited_gradebook_is_kept(cli, write, tmp_path):
    cli("grade", write("a.csv", sheet("345")), "-o", "marks")
    mine = write("marks/gradebook.csv", "my edits")
    outcome = cli("grade", "a.csv", "-o", "marks")
    assert (outcome.status, mine.read_text()) == (1, "my edits") and "gradebook.csv" in outcome.err
    assert cli("grade", "a.csv", "-o", "marks", "--force").status == 0 and "345" in mine.read_text("utf-8")


def test_bad_roster_rows_are_reported_by_row(cli, write):
    bad = write("group.csv", "record_book,name\n345,Student 01\n0345,Student 02\nnone,Student 03\n")
    found = cli("grade", write("a.csv", sheet("345")), "--roster", bad, "--json").json
    assert [record["name"] for record in found] == ["Student 01", "Student 02", "Student 03"]
    assert "row 3: the number 0345 is already in row 2" in found[1]["reason"] and "row 4" in found[2]["reason"]


@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_the_self_check_gives_hints_and_no_answers(cli, write, flags):
    values = {
        name: -value if name[0] == "M" else value for name, value in students.sheet("345", students.TABLE).items()
    }
    outcome = cli("check", write("a.csv", students.long_csv("345", values)), *flags)
    assert outcome.status == 0 and "signs of M are reversed" in outcome.out
    assert not re.search(r"expected|0\.1661|0\.2759", outcome.out, re.IGNORECASE)


@pytest.mark.parametrize(
    "arguments", ["grade absent.csv -o marks", "check photo.png", "grade a.csv --roster photo.png -o marks"]
)
def test_bad_input_writes_nothing(cli, write, tmp_path, arguments):
    write("photo.png", b"\x89PNG")
    write("a.csv", sheet("345"))
    assert cli(*arguments.split()).status == 2 and not (tmp_path / "marks").exists()


def moodle_path(number, file):
    return f"Student 0{number}_10{number}_assignsubmission_file/{file}"


def test_a_correction_must_name_one_file(cli, write):
    archive = write("m.zip", zipped({moodle_path(n, "a.csv"): sheet(f"34{n}") for n in (1, 2)}))

    def grade(name):
        return cli("grade", archive, "--json", "--corrections", write("c.csv", f"record_book,file\n341,{name}"))

    assert grade("a.csv").status == 2 and "fits several files" in grade("a.csv").err
    assert grade("b.csv").status == 1 and "no file “b.csv”" in grade("b.csv").err
    assert [record["score"] for record in grade(moodle_path(1, "a.csv")).json] == [100, 100]


def test_a_bad_file_does_not_take_the_grade_of_another_sender(cli, write):
    archive = zipped({moodle_path(1, "345.pdf"): b"%PDF-1.4", moodle_path(2, "a.csv"): sheet("345")})
    records = cli("grade", write("m.zip", archive), "--json").json
    assert [(r["name"], r["status"]) for r in records] == [
        ("Student 01", "needs-review"),
        ("Student 02", "needs-review"),
    ]


def test_a_year_in_a_files_name_is_no_number(cli, write):
    unnumbered = sheet("345").replace("record_book,", "").replace("345,", "")
    archive = write("m.zip", zipped({moodle_path(1, "РГР 2026.csv"): unnumbered}))
    roster = write("group.csv", "record_book,name\n345,Student 01")
    assert cli("grade", archive, "--json").json[0]["status"] == "needs-review"
    assert cli("grade", archive, "--json", "--roster", roster).json[0]["score"] == 100


def test_sheets_of_another_topic_get_no_silent_zero(cli, write):
    files = [write(f"{number}.csv", sheet(number)) for number in ("341", "342", "343")]
    assert {record["status"] for record in cli("grade", *files, "--topic", "column", "--json").json} == {"needs-review"}
    assert "(foundation-beam)" in cli("grade", *files, "--topic", "long-beam", "--json").err


def test_the_task_states_the_grid_that_is_marked(write):
    course = Course.load(write("course.toml", 'language = "en"\n[grading]\nstep = 0.7'))
    assert "0.666667" in task_html(course, Student(RecordBook.parse("345")))  # 8 m in 12 steps
