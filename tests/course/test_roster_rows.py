"""Titles and footers around a group list, and around Moodle's worksheet."""

import pytest

from coursework.course.roster import parse_roster
from coursework.jobs.moodle.worksheet import read_worksheet
from coursework.tables.reading import parse_tables
from tests.support.files import html, seven_zipped, word, xlsx

LIST = [["№", "ФИО", "Шифр", "Группа"], ["1", "Студент 01", "210345", "ПГС-21"], ["2", "Студент 02", "007", "ПГС-21"]]
NUMBER_FIRST = [["record_book", "name"], ["210345", "Student 01"], ["007", "Student 02"]]


def text(rows):
    return "\n".join(map(";".join, rows)).encode()


def roster(data):
    return parse_roster(parse_tables(data), "list")


@pytest.mark.parametrize("save", [text, xlsx, html, word, lambda rows: seven_zipped({"a.csv": text(rows)})])
def test_a_roster_in_any_kind_of_file(save):
    found = roster(save([["Список группы"], *LIST, ["", "Итого", "2"], ["Декан", "И. О. Фамилия"]]))
    assert [(str(s.record_book), s.name) for s in found.students.values()] == [
        ("210345", "Студент 01"),
        ("007", "Студент 02"),
    ]
    assert not found.bad_rows


@pytest.mark.parametrize("rows", [LIST, NUMBER_FIRST])
@pytest.mark.parametrize(
    "footer",
    [
        "Итого: 2 чел.",
        ";Всего студентов;2",
        "Total;2",
        "------;------;------",
        "Декан факультета;__________;И. О. Фамилия",
        ";Зам. декана ________ /Фамилия И. О./",
        "Зав. кафедрой;;12.09.2026",
        "Dean: ________",
        "Dean;A. Surname",
        "«12» сентября 2026 г.",
        "12.09.2026",
        "Группа ПГС-22",
        "Список выгружен из системы, стр. 1",
    ],
)
def test_a_footer_is_no_student(rows, footer):
    found = roster(text([*rows, [footer]]))
    assert len(found.students) == 2 and not found.bad_rows


@pytest.mark.parametrize(
    ("rows", "last"),
    [
        (LIST, "3;Студент 03;;ПГС-21"),
        (LIST, ";Студент 03"),
        (LIST, "3;Студент 03;______"),
        (LIST, "3;Студент 03;#Н/Д;староста"),
        (NUMBER_FIRST, ";Dean Student"),
        (NUMBER_FIRST, ";Деканов Студент"),
        (NUMBER_FIRST, "нет номера;Студент 03"),
        (NUMBER_FIRST, "______;Студент 03"),
        (NUMBER_FIRST, "Студент Третий"),
        (NUMBER_FIRST, "2,10345E+11;Student 03"),
        (NUMBER_FIRST, "=MAX(A2:A3)+1;Student 03"),
    ],
)
def test_a_student_with_a_spoiled_number_is_reported(rows, last):
    found = roster(text([*rows, [last]]))
    assert len(found.students) == 2 and len(found.bad_rows) == 1


@pytest.mark.parametrize("save", [text, xlsx, html])
def test_a_title_above_a_moodle_worksheet_is_left_out(save, write):
    rows = [["Identifier", "Full name", "Grade", "Maximum Grade"], ["Participant 11", "Student 01", "", "10.00"]]
    worksheet = read_worksheet(write("w.csv", save([["Coursework 1"], ["Group", "21"], *rows])))
    assert (worksheet.rows, worksheet.participant(1), worksheet.numbers[1]) == (rows, "11", 4)


@pytest.mark.parametrize(
    ("name", "in_file"),
    [
        ("Двойная-Фамилия И. О.", "двойная-фамилияио"),
        ("Двойная-Фамилия Имя Отчество", "двойнаяфамилияимяотчество"),
        ("Фамилия Имя Отчество оглы", "фамилияимяотчествооглы"),
    ],
)
def test_a_long_name_run_together_finds_its_student(name, in_file):
    found = roster(text([["record_book", "name"], ["345", name], ["346", "Фамилия Другая"]]))
    assert [student.name for student in found.named(in_file)] == [name]
