import io
import zipfile
from pathlib import Path

import pytest
from pypdf import PdfReader

from coursework.course.course import Course
from coursework.course.roster import read_roster
from coursework.term.links import key_of
from coursework.term.term import Term
from tests.support.term import COURSE, write_term

PARTICIPANTS = """\ufeff"First name","Last name",Username,"ID number","Email address",Groups
01,Student,s1,00345,s1@example.edu,B-1
02,Student,s2,346,s2@example.edu,B-2
"""
HEADER = "Identifier,Full name,ID number,Email address,Grade,Maximum Grade\n"
ROWS = "Participant 71,A_B,,s2@example.edu,,100\nParticipant 72,01 Student,00345,,,100\n"
EXPORT = ("export", "moodle", "people.csv", "--assignment", "force")
TASKS = (*EXPORT, "--moodle-worksheet", "grades.csv", "--tasks", "-o", "tasks.zip")


@pytest.fixture(autouse=True)
def term(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_term(COURSE + '[web]\naddress = "https://tool.example.edu"\n')
    Path("people.csv").write_text(PARTICIPANTS, "utf-8")
    Path("grades.csv").write_text(HEADER + ROWS)


@pytest.mark.parametrize(
    "header", [None, "Имя,Фамилия,Логин,Индивидуальный номер,Адрес электронной почты,Группы"], ids=["en", "ru"]
)
def test_a_participants_export_is_a_roster(header):
    if header:
        Path("people.csv").write_text(header + "\n" + PARTICIPANTS.partition("\n")[2], "utf-8")
    first, _ = read_roster(Path("people.csv")).students.values()
    assert (str(first), first.group, first.email) == ("00345 Student 01", "B-1", "s1@example.edu")


def test_each_folder_holds_its_students_task_link_and_blank(cli):
    assert cli(*TASKS).status == 0
    course, archive = Course.load("course.toml"), zipfile.ZipFile("tasks.zip")
    folders = {"00345": "01 Student_72_assignsubmission_file_", "346": "A B_71_assignsubmission_file_"}
    assert archive.namelist() == [f"{f}/{name}" for f in folders.values() for name in ("answers.xlsx", "task.pdf")]
    term = Term.open(course)
    for student in read_roster(Path("people.csv")).students.values():
        key = key_of(term.record, student.record_book)
        page = PdfReader(io.BytesIO(archive.read(f"{folders[str(student.record_book)]}/task.pdf"))).pages[0]
        assert student.name in page.extract_text() and key in "".join(page.extract_text().split())
    assert len(Term.open(course).record.query("SELECT key FROM links")) == len(course.issued.students) == 2


def test_a_namesake_gets_no_task_and_everyone_left_out_is_named(cli):
    Path("grades.csv").write_text(HEADER + ROWS.replace("00345", "999"))
    result = cli(*TASKS)
    assert result.status == 1 and "00345 Student 01 gets no task" in result.err and "01 Student was not" in result.err
    assert list(Course.load("course.toml").issued.students) == ["346"]


def test_a_refusal_writes_and_records_nothing(cli):
    assert cli(*EXPORT, "--tasks", "-o", "tasks.zip").status == cli(*TASKS[:-1], "tasks.xml").status == 2
    Path("grades.csv").write_text(HEADER + ROWS.partition("\n")[0])
    Path("tasks.zip").write_text("mine")
    assert cli(*TASKS).status == 2 and Path("tasks.zip").read_text() == "mine"
    Path("grades.csv").write_text(HEADER)
    assert "nobody" in cli(*TASKS).err and not Path("issued/force.json").exists()


@pytest.mark.parametrize(("language", "said"), [("en", "Type a decimal point"), ("ru", "отделяйте точкой")])
def test_a_question_asks_for_a_decimal_point(cli, language, said):
    cli(*EXPORT, "-o", "bank.xml", "--lang", language)
    bank = Path("bank.xml").read_text("utf-8")
    assert bank.count(said) == bank.count(": 0.408.") == 2
