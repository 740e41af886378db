"""A new course folder."""

import datetime
import secrets
import tomllib
from pathlib import Path

from coursework.common.errors import InputError
from coursework.common.files import read_bytes, safe_name, write_atomically
from coursework.common.times import machine_zone
from coursework.course.course import COURSE_FILE, Course
from coursework.course.record_book import RecordBook, Student
from coursework.course.settings import Settings
from coursework.documents.pages import render
from coursework.jobs.authoring.draft_rule import draft_rule
from coursework.jobs.authoring.samples import simulated_submissions
from coursework.jobs.headings import header
from coursework.tables.numbers import parse_number
from coursework.tables.reading import MAX_BYTES, read_tables
from coursework.tables.schema import validate
from coursework.tables.writing import Cell, to_csv
from coursework.topics import DEFAULT_TOPIC

_SECOND_TOPIC = "simple-beam"
_TIME_FOR_A_WORK = datetime.timedelta(weeks=6)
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


def _copied_table(course: Course, students: list[Student]) -> dict[str, bytes]:
    variants, folder = course.variants, f"variants/{course.table_folder}"
    if variants.table.path.suffix.lower() == ".csv":
        rows = [[_as_number(cell) for cell in row.cells] for row in read_tables(variants.table.path)[0].rows]
        table = to_csv(rows, course.words.language)
    else:
        table = read_bytes(variants.table.path, MAX_BYTES)
    own = f"submissions/{course.name}" if course.assignment else "submissions"
    # The last student hands in nothing.
    sheets = simulated_submissions(course, students[:-1])
    return {
        f"{folder}/rule.toml": variants.path.read_bytes(),
        f"{folder}/{variants.rule.table}": table,
        **{f"{own}/{name}": data for name, data in sheets},
    }


def _own_table(course: Course, path: Path) -> dict[str, bytes]:
    """The table is kept as it is, merged cells and all."""
    name, folder = safe_name(f"table{path.suffix.lower()}"), f"variants/{course.table_folder}"
    return {
        f"{folder}/rule.toml": draft_rule(course, path, name).encode(),
        f"{folder}/{name}": read_bytes(path, MAX_BYTES),
    }


def starter_files(course: Course, table: Path | None = None) -> dict[str, bytes]:
    words, topic = course.words, course.topic.name
    group = words.text("teaching.init.group")
    students = [
        Student(
            RecordBook.parse(number), words.text("teaching.init.student", number=f"{index:02d}"), group, place=index
        )
        for index, number in enumerate(_NUMBERS, 1)
    ]
    topics = [topic] if table else [topic, _SECOND_TOPIC if topic != _SECOND_TOPIC else DEFAULT_TOPIC]
    works = [
        {"name": f"rgr{number}", "topic": name, "deadline": datetime.date.today() + number * _TIME_FOR_A_WORK}
        for number, name in enumerate(topics, 1)
    ]
    settings = render(
        "course.toml",
        words,
        topic=topic,
        secret=secrets.token_hex(16),
        timezone=machine_zone(),
        deadline=works[0]["deadline"],
        works=works,
    )
    # A course's own copy of the template may set no assignments.
    term = Course(validate(Settings, tomllib.loads(settings)), course.path)
    roster: list[list[Cell]] = [[str(student.record_book), student.name, group] for student in students]
    files = {
        COURSE_FILE: settings.encode(),
        "roster.csv": to_csv([header(words, "record_book", "name", "group"), *roster], words.language),
    }
    for work in term.works:
        files |= _own_table(work, table) if table else _copied_table(work, students)
    return files


def init(course: Course, folder: Path, table: Path | None = None) -> None:
    files = starter_files(course, table)
    for name in files:
        if (folder / name).exists():
            raise InputError("errors.already").at(str(folder / name))
    for name, data in files.items():
        write_atomically(folder / name, data)
