"""Rows that are named by letters, and the letter of a surname that picks one."""

import re
from collections.abc import Iterable

from coursework.common.errors import InputError
from coursework.common.suggest import LATIN
from coursework.tables.numbers import tidy

_ALPHABETS = ("АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ", "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
_CYRILLIC = {latin: russian for russian, latin in LATIN.items()}


def surname_letter(name: str, position: int) -> str:
    """Return the letter at this position of the surname, or its last if it is too short.

    The surname is the first word that is no initial.
    """
    words = re.findall(r"[^\W\d_]+", re.sub("[-'’]", "", tidy(name)))
    surname = next((word for word in words if len(word) > 1), "".join(words[:1]))
    return surname.upper()[:position][-1:]


def _letters_between(ends: re.Match[str]) -> str:
    first, last = ends.groups()
    for alphabet in _ALPHABETS:
        if first in alphabet and last in alphabet:
            return alphabet[alphabet.index(first) : alphabet.index(last) + 1] or ends[0]
    return ends[0]


def letters_of(row: str) -> str:
    """Return the letters of a row named `А, Б`, `АБ` or `А–Г`. A name with a digit has none."""
    if re.search(r"\d", row):
        return ""
    text = tidy(row).upper()
    if not text.isascii():
        text = text.translate(_CYRILLIC)
    text = re.sub(r"(\w)\s*(?:-|\.{2,3})\s*(\w)", _letters_between, text)
    return "".join(filter(str.isalpha, text))


def row_of(letter: str, rows: Iterable[str]) -> str:
    """Return the row that has the letter.

    Failing the letter itself, Ё goes with Е, and a Latin letter typed for a Russian one is taken for it.
    """
    letters = {row: letters_of(row) for row in rows}
    plain = letter.replace("Ё", "Е")
    for wanted in (letter, plain, plain.translate(LATIN)):
        matches = [row for row in letters if wanted in letters[row]]
        if len(matches) > 1:
            raise InputError("errors.variants.letter_twice", letter=letter, first=matches[0], second=matches[1])
        if matches:
            return matches[0]
    raise InputError("errors.variants.no_letter", letter=letter)
