"""The names that our tables and files go by, and their cells in a language."""

from collections.abc import Sequence

from coursework.common.files import safe_name
from coursework.common.wording import Words
from coursework.course.record_book import Student
from coursework.tables.writing import Cell


def header(words: Words, *columns: str) -> list[Cell]:
    """Return a table's headings. In English they are the keys of the JSON, so that scripts can rely on them."""
    if words.language == "en":
        return list(columns)
    return [words.text(f"grading.column.{column}") for column in columns]


def as_cells(words: Words, values: Sequence[object]) -> list[Cell]:
    """Return a row for a file. Numbers and gaps stay as they are, and the rest is put into words."""
    return [value if value is None or isinstance(value, int | float) else words.say(value) for value in values]


def file_stems(students: Sequence[Student]) -> list[str]:
    """Return a file name for each student. They differ even where case does not count."""
    stems = []
    taken = set()
    for student in students:
        stem = base = safe_name(str(student), 70)
        copy = 1
        while stem.lower() in taken:
            copy += 1
            stem = f"{base} ({copy})"
        taken.add(stem.lower())
        stems.append(stem)
    return stems
