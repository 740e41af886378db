"""What a column's heading means, in Russian or English."""

import re
from functools import lru_cache

from coursework.common.errors import InputError, row_place
from coursework.tables.numbers import tidy
from coursework.tables.reading import Row

_ASKING = r"(?:введите|укажите|enter)?(?:ваше?а?|your)?"
_NUMBER = r"(?:no|n|номер|number|num|id)?"
_FIELDS = {
    "record_book": rf"{_ASKING}(?:{_NUMBER}(?:зачетн\w\w(?:книжк\w)?|зачетк\w|зач(?:кн(?:ижк\w)?)?|зк|recordbook|gradebook)"
    rf"{_NUMBER}(?:студента)?|шифр(?:студента)?|student(?:id|number|no)|idnumber|индивидуальныйномер)",
    "name": rf"{_ASKING}(?:фио(?:студента|обучающегося)?|фамилияи?имя(?:отчество)?|фамилияио|полноеимя|студент|обучающийся"
    r"|name|fullname|student(?:name)?)",
    "surname": "фамилия|surname|lastname|familyname",
    "first_name": "имя|firstname|givenname",
    "patronymic": "отчество|patronymic|middlename",
    "group": rf"{_ASKING}{_NUMBER}(?:(?:учебная)?групп[аы]|groups?)",
    "email": rf"{_ASKING}(?:email(?:address)?|(?:эл|электронная)?почта|адресэлектроннойпочты|username|имяпользователя)",
    "time": "timestamp|отметкавремени|времясоздания",
    "quantity": "quantity|величина|параметр|обозначение|symbol|parameter",
    "value": rf"{_ASKING}(?:value|значение|ответ|answer|результат|result)",
    "unit": "units?|едизм|ед|единиц[аы](?:измерения)?|размерность",
    "verdict": "verdict|вердикт|решение",
    "score": "score|балл|баллы",
    "comment": "comment|комментарий|примечание",
    "file": "file|файл",
}
_PATTERN = re.compile("|".join(f"(?P<{name}>{pattern})" for name, pattern in _FIELDS.items()))
_LOGIN = re.compile("user|пользоват", re.IGNORECASE)
HEADER_DEPTH = 40
"""How many rows of titles may stand above a header."""


@lru_cache(maxsize=4096)
def field_of(heading: str) -> str | None:
    """Return the field that a heading names, or None.

    Case, spaces, punctuation, ё, and a remark in brackets do not count.
    """
    text = re.sub(r"\(.*\)\W*$", "", tidy(heading[:120]).lower().replace("ё", "е"))
    match = _PATTERN.fullmatch(re.sub(r"[\W_]", "", text))
    return match.lastgroup if match else None


def fields_of(row: Row, unique: tuple[str, ...] = ()) -> dict[str, int]:
    """Return each known field's first column. A `unique` field that stands twice is an error."""
    columns: dict[str, int] = {}
    for column, cell in enumerate(row.cells):
        name = field_of(cell)
        if not name:
            continue
        if name not in columns:
            columns[name] = column
        elif name in unique:
            raise InputError("errors.table.column_twice", name=cell).at(row_place(row.number))
        elif name == "email" and _LOGIN.search(row.cells[columns[name]]):
            # Moodle lists a login before the address, which is what finds a student.
            columns[name] = column
    return columns


def full_name(row: Row, fields: dict[str, int]) -> str:
    """Return the name, from one column or several. Beside a surname, "Name" is the first name."""
    if "surname" in fields:
        parts = ["surname", "first_name", "patronymic", "name"]
    elif "name" in fields:
        parts = ["name"]
    else:
        parts = ["first_name"]
    name = " ".join(row.cell(fields.get(part)) for part in parts)
    return " ".join(name.split())


def as_typed(cell: str) -> str:
    """Return the text without the guard that keeps a spreadsheet from reading it as a number or a formula."""
    guarded = re.fullmatch(r'="(.*)"|\'([=+\-@].*)', cell, re.DOTALL)
    if not guarded:
        return cell
    return guarded[1] or guarded[2] or ""
