"""The names that our tables and files go by."""

from collections.abc import Sequence

from coursework.common.files import safe_name
from coursework.common.wording import Words
from coursework.course.record_book import Student
from coursework.tables.writing import Cell


def header(words: Words, *columns: str) -> list[Cell]:
    """In English a file's headings are the keys of the JSON, so that scripts can rely on them."""
    return [column if words.language == "en" else words.text(f"grading.column.{column}") for column in columns]


def file_stems(students: Sequence[Student]) -> list[str]:
    """A file name for each student, different even where case does not count."""
    stems, taken = [], set()
    for student in students:
        stem = base = safe_name(str(student), 70)
        copy = 1
        while stem.lower() in taken:
            copy += 1
            stem = f"{base} ({copy})"
        taken.add(stem.lower())
        stems.append(stem)
    return stems
