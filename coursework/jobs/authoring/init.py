"""A new course folder."""

import datetime
import secrets
import tomllib
from pathlib import Path

from coursework.common.errors import InputError
from coursework.common.files import read_bytes, safe_name, write_atomically
from coursework.common.times import machine_zone
from coursework.common.wording import Words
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
    """Return the files of the built-in table and its rule, and simulated submissions for it."""
    variants = course.variants
    folder = f"variants/{course.table_folder}"
    if variants.table.path.suffix.lower() == ".csv":
        rows = [[_as_number(cell) for cell in row.cells] for row in read_tables(variants.table.path)[0].rows]
        table = to_csv(rows, course.words.language)
    else:
        table = read_bytes(variants.table.path, MAX_BYTES)
    submissions = f"submissions/{course.name}" if course.assignment else "submissions"
    # The last student hands in nothing.
    sheets = simulated_submissions(course, students[:-1])
    return {
        f"{folder}/rule.toml": variants.path.read_bytes(),
        f"{folder}/{variants.rule.table}": table,
        **{f"{submissions}/{name}": data for name, data in sheets},
    }


def _own_table(course: Course, path: Path) -> dict[str, bytes]:
    """Return the files of a department's table and a draft of its rule. The table keeps even its merged cells."""
    name = safe_name(f"table{path.suffix.lower()}")
    folder = f"variants/{course.table_folder}"
    return {
        f"{folder}/rule.toml": draft_rule(course, path, name).encode(),
        f"{folder}/{name}": read_bytes(path, MAX_BYTES),
    }


def _sample_students(words: Words) -> list[Student]:
    group = words.text("teaching.init.group")
    students = []
    for place, number in enumerate(_NUMBERS, 1):
        name = words.text("teaching.init.student", number=f"{place:02d}")
        students.append(Student(RecordBook.parse(number), name, group, place=place))
    return students


def _settings_text(course: Course, topics: list[str]) -> str:
    """Return a `course.toml` with an assignment for each topic."""
    works = [
        {"name": f"rgr{number}", "topic": name, "deadline": datetime.date.today() + number * _TIME_FOR_A_WORK}
        for number, name in enumerate(topics, 1)
    ]
    return render(
        "course.toml",
        course.words,
        topic=course.topic.name,
        secret=secrets.token_hex(16),
        timezone=machine_zone(),
        deadline=works[0]["deadline"],
        works=works,
    )


def starter_files(course: Course, table: Path | None = None) -> dict[str, bytes]:
    """Return a new course's files by their paths. It has two assignments, or one if `table` is given."""
    words = course.words
    students = _sample_students(words)
    topics = [course.topic.name]
    if not table:
        topics.append(DEFAULT_TOPIC if _SECOND_TOPIC in topics else _SECOND_TOPIC)
    settings = _settings_text(course, topics)
    # A course's own copy of the template may set no assignments.
    term = Course(validate(Settings, tomllib.loads(settings)), course.path)
    roster = [header(words, "record_book", "name", "group")]
    for student in students:
        roster.append([str(student.record_book), student.name, student.group])
    files = {COURSE_FILE: settings.encode(), "roster.csv": to_csv(roster, words.language)}
    for work in term.works:
        if table:
            files |= _own_table(work, table)
        else:
            files |= _copied_table(work, students)
    return files


def init(course: Course, folder: Path, table: Path | None = None) -> None:
    """Write a new course into the folder. If any of its files is there already, write none."""
    files = starter_files(course, table)
    for name in files:
        if (folder / name).exists():
            raise InputError("errors.already").at(str(folder / name))
    for name, data in files.items():
        write_atomically(folder / name, data)
