"""A new course folder."""

import datetime
import secrets
from pathlib import Path

from coursework.common.errors import InputError
from coursework.common.files import write_atomically
from coursework.course.course import COURSE_FILE, Course
from coursework.course.record_book import RecordBook, Student
from coursework.documents.pages import render
from coursework.jobs.headings import header
from coursework.jobs.samples import simulated_submissions
from coursework.tables.numbers import parse_number
from coursework.tables.reading import read_tables
from coursework.tables.writing import Cell, to_csv

_NUMBERS = (
    "210345",
    "210118",
    "210502",
    "210777",
    "210263",
    "210431",
    "210056",
    "210684",
    "210929",
    "210140",
    "210891",
)


def _as_number(text: str) -> Cell:
    try:
        return parse_number(text)
    except InputError:
        return text


def starter_files(course: Course) -> dict[str, bytes]:
    words, topic, variants = course.words, course.topic.name, course.variants
    group = words.text("teaching.init.group")
    students = [
        Student(RecordBook.parse(number), words.text("teaching.init.student", number=f"{index:02d}"), group)
        for index, number in enumerate(_NUMBERS, 1)
    ]
    deadline = datetime.date.today() + datetime.timedelta(weeks=8)
    settings = render("course.toml", words, topic=topic, secret=secrets.token_hex(16), deadline=deadline)
    table = [[_as_number(cell) for cell in row.cells] for row in read_tables(variants.table.path)[0].rows]
    roster: list[list[Cell]] = [[str(student.record_book), student.name, group] for student in students]
    return {
        COURSE_FILE: settings.encode(),
        f"variants/{topic}/rule.toml": variants.path.read_bytes(),
        f"variants/{topic}/{variants.rule.table}": to_csv(table, words.language),
        "roster.csv": to_csv([header(words, "record_book", "name", "group"), *roster], words.language),
        # The last student hands in nothing.
        **{f"submissions/{name}": data for name, data in simulated_submissions(course, students[:-1])},
    }


def init(course: Course, folder: Path) -> None:
    files = starter_files(course)
    for name in files:
        if (folder / name).exists():
            raise InputError("errors.already").at(str(folder / name))
    for name, data in files.items():
        write_atomically(folder / name, data)
