"""What `grade` and `assign` leave in a folder that is used again."""

import csv
import io
import os
import subprocess
import sys

import pytest

from coursework.documents.pdf.printing import NoPdfEngine
from coursework.jobs.handout import assign
from coursework.jobs.marks import files as marks
from tests.students import foundation_beam as students
from tests.support import ROOT

WORKSHEET = ["Identifier", "ID number", "Grade", "Maximum Grade", "Feedback comments"]


def files(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def hand_in(write):
    return lambda name, number, **wrong: write(name, students.long_csv(number, students.sheet(number) | wrong))


@pytest.mark.parametrize("roster", [[], ["--roster", "r.csv"]])
def test_grading_a_late_sheet_keeps_the_class(cli, write, hand_in, tmp_path, roster):
    write("r.csv", "record_book\n345\n346\n347")
    hand_in("in/a.csv", "345"), hand_in("in/b.csv", "346"), hand_in("late.csv", "347")
    cli("grade", "in", "-o", "marks", *roster)
    before = files(tmp_path / "marks")
    assert os.path.join("marks", "previous", "1") in cli("grade", "late.csv", "-o", "marks", *roster).err
    kept = files(tmp_path / "marks" / "previous" / "1")
    assert all(kept[name] == before[name] for name in ("gradebook.xlsx", "gradebook.csv", "feedback/346.html"))
    assert "previous" not in cli("grade", "in", "late.csv", "-o", "marks", *roster).err
    assert files(tmp_path / "marks" / "previous" / "1") == kept


def test_another_topics_marks_are_kept(cli, write, hand_in):
    cli("grade", hand_in("a.csv", "345"), "-o", "marks")
    assert "previous" in cli("grade", "a.csv", "-o", "marks", "--topic", "simple-beam").err


def test_a_workbook_open_in_excel_leaves_every_old_mark(cli, hand_in, tmp_path, monkeypatch):
    cli("grade", hand_in("a.csv", "345", M2=9), "-o", "marks")
    before, replace = files(tmp_path / "marks"), os.replace

    def as_on_windows(source, target):
        if "gradebook.xlsx" in (source.name, target.name):
            raise PermissionError(13, "in use")
        replace(source, target)

    monkeypatch.setattr(os, "replace", as_on_windows)
    outcome = cli("grade", hand_in("a.csv", "345"), "-o", "marks")
    assert outcome.status == 2 and "gradebook.xlsx" in outcome.err and files(tmp_path / "marks") == before


@pytest.mark.skipif(os.name != "posix", reason="needs ulimit")
def test_a_full_disk_is_an_error_and_writes_nothing(hand_in, tmp_path):
    command = [sys.executable, "-B", "-m", "coursework", "grade", hand_in("a.csv", "345"), "-o", tmp_path / "marks"]
    done = subprocess.run(["sh", "-c", 'ulimit -f 8; exec "$@"', "sh", *command], cwd=ROOT, capture_output=True)
    assert done.returncode == 2 and b"gradebook.xlsx" in done.stderr and b"Traceback" not in done.stderr
    assert not (tmp_path / "marks").exists()


def test_both_commands_share_the_courses_own_folder(cli, write, hand_in, tmp_path):
    write("course.toml", ""), write("tasks/mine.txt", "mine"), hand_in("in/a.csv", "345")
    write("r.csv", "record_book,name\n345," + "𝒜" * 80)
    mine = files(tmp_path)
    assert cli("assign", "r.csv", "-o", ".", "--reports", "--jobs", 1).status == 0
    assert cli("grade", "in", "--roster", "r.csv", "-o", ".").status == 0 and (tmp_path / "tasks/all.pdf").exists()
    assert (tmp_path / "instructor/reports").exists()
    assert cli("assign", "r.csv", "-o", ".", "--jobs", 1).status == 0
    assert not (tmp_path / "instructor/reports").exists() and (tmp_path / "gradebook.csv").exists()
    assert mine.items() <= files(tmp_path).items()


def regrade(cli, write, tmp_path, comment, *options):
    csv.writer(text := io.StringIO()).writerows([WORKSHEET, ["Participant 1", "345", "", "10", comment]])
    outcome = cli("grade", "a.csv", "--moodle-worksheet", write("w.csv", text.getvalue()), *options)
    return outcome, list(csv.reader(io.StringIO((tmp_path / "marks/moodle/worksheet.csv").read_text("utf-8"))))[1][4]


@pytest.mark.parametrize("language", ["en", "ru"])
def test_our_old_comment_goes_with_the_old_grade(cli, write, hand_in, tmp_path, language):
    hand_in("a.csv", "345", **{name: -value for name, value in students.sheet("345").items() if name[0] == "M"})
    _, old = regrade(cli, write, tmp_path, "", "--lang", language)
    hand_in("a.csv", "345")
    new = "<p>Score: 100 of 100</p><p>All the answers are correct.</p>"
    assert old.count("<p>") > 1 and regrade(cli, write, tmp_path, old)[1] == new
    assert regrade(cli, write, tmp_path, f"<p>Late.</p>{old}<p>See me.</p>")[1] == f"<p>Late.</p>{new}<p>See me.</p>"
    edited = old.replace("</p>", ", but see me</p>", 1)
    outcome, comment = regrade(cli, write, tmp_path, edited)
    assert comment == edited and outcome.status == 1 and "old score" in outcome.err
    assert cli("grade", "a.csv", "-o", "marks").status == 0 and not (tmp_path / "marks/moodle").exists()


def test_one_failed_pdf_does_not_stop_the_rest(cli, write, hand_in, tmp_path, monkeypatch):
    def failing(real):
        def call(*arguments, **more):
            if "Student 01" in repr(arguments):
                raise NoPdfEngine("errors.pdf.browser_failed")
            return real(*arguments, **more)

        return call

    write("r.csv", "record_book,name\n345,Student 01\n346,Student 02")
    cli("assign", "r.csv", "-o", "out", "--jobs", 1)
    monkeypatch.setattr(assign, "task_pdf", failing(assign.task_pdf))
    monkeypatch.setattr(marks, "to_pdf", failing(marks.to_pdf))
    write("course.toml", "deadline = 2027-03-15")
    assert cli("assign", "r.csv", "-o", "out", "--jobs", 1).status == 1
    assert set(files(tmp_path / "out/tasks")) == {"345 Student 01.html", "346 Student 02.pdf"}
    outcome = cli("grade", hand_in("a.csv", "345"), hand_in("b.csv", "346"), "--roster", "r.csv", "--pdf")
    assert outcome.status == 1 and "did not print" in outcome.err
    assert set(files(tmp_path / "marks/feedback")) == {
        "345 Student 01.html",
        "346 Student 02.html",
        "346 Student 02.pdf",
    }


def test_assign_tells_of_a_report_whose_check_fails(cli, write, monkeypatch):
    from coursework.common.errors import Message
    from coursework.documents.document import Document
    from coursework.jobs.papers import report

    def failed(course, task, step):
        document = Document(course.words)
        document.failures.append(Message("grading.text", text="no equilibrium"))
        return document

    monkeypatch.setattr(report, "report_document", failed)
    for _ in ("made", "unchanged"):
        outcome = cli("assign", write("r.csv", "record_book\n345"), "-o", "out", "--reports", "--jobs", 1)
        assert outcome.status == 1 and "reports/345.pdf: no equilibrium" in outcome.err


def test_feedback_that_has_not_changed_is_not_printed_again(cli, write, hand_in, tmp_path, monkeypatch):
    printed = []

    def counted(html, engine):
        printed.append(html)
        return f"%PDF {len(printed)}".encode()

    monkeypatch.setattr(marks, "to_pdf", counted)
    sheets = hand_in("a.csv", "345"), hand_in("b.csv", "346")
    assert cli("grade", *sheets, "--pdf").status == 0
    assert cli("grade", *sheets, "--pdf").status == 0
    assert len(printed) == 2
    write("fix.csv", "record_book,score\n346,40")
    assert cli("grade", *sheets, "--pdf", "--corrections", "fix.csv").status == 0
    pdfs = [(tmp_path / f"marks/feedback/{number}.pdf").read_bytes() for number in (345, 346)]
    assert pdfs == [b"%PDF 1", b"%PDF 3"]
