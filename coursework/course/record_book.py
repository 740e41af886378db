"""Record-book numbers: text that keeps its zeros, letters and separators."""

import re
from dataclasses import dataclass, field

from coursework.common.errors import InputError
from coursework.common.suggest import LATIN
from coursework.tables.faults import DateForNumber
from coursework.tables.numbers import tidy

MAX_LENGTH = 40
# `№` has become `No` by now. A letter that is joined to the digits, as in `N210345` or `N-210345`, is part of the number.
_LABEL = re.compile(
    r"\A(?:No(?=[0-9A-ZА-яЁё])|(?i:no\s*[.:]|no\s|n°|nr?\.?\s|nr\.|номер|ном\.|number|#)[\s.:#]*(?=\w))+"
)
_DATE = re.compile(r"\d{4}-\d\d-\d\d 00:00:00|\d\d\.(янв|фев|мар|апр|май|июн|июл|авг|сен|окт|ноя|дек)")
"""What a spreadsheet makes of a number such as 12-03."""


def _without_exponent(text: str) -> str:
    """Return `2,10345E+05` as `210345`. If it does not show every digit, the last ones are lost."""
    match = re.fullmatch(r"([0-9])[.,]?([0-9]*)[eE]\+([0-9]+)", text)
    if not match:
        return text
    first, rest, exponent = match.groups()
    rest = rest.rstrip("0")
    if len(rest) != int(exponent):
        raise InputError("errors.record_book.exponent", text=text)
    return first + rest


@dataclass(frozen=True)
class RecordBook:
    """Two numbers are one student's when they differ only in case, separators, look-alike letters or dropped zeros."""

    text: str = field(compare=False)
    key: str

    @staticmethod
    def parse(typed: str) -> "RecordBook":
        """Read a number as a person typed it, or as a spreadsheet changed it, where nothing was lost."""
        if typed.startswith("#") and typed.endswith(("!", "?")):  # A spreadsheet's #DIV/0!
            raise InputError("errors.record_book.no_digits", text=typed[:MAX_LENGTH])
        text = _LABEL.sub("", tidy(typed).lstrip("'=# ").strip('" '))
        if len(text) > MAX_LENGTH or not text.isprintable():
            raise InputError("errors.record_book.long", limit=MAX_LENGTH)
        text = _without_exponent(text)
        if _DATE.fullmatch(text):
            raise DateForNumber("errors.number.date", text=text)
        if not re.search("[0-9]", text):
            raise InputError("errors.record_book.no_digits", text=text)
        text = re.sub(r"^([0-9]+)[.,]0{1,2}$", r"\1", text)  # 210345,00
        # Personal variants are drawn from this key, so how it is made must never change.
        key = re.sub(r"[\W_]", "", text.upper().translate(LATIN))
        if key.isdigit():
            key = key.lstrip("0").zfill(3)
        return RecordBook(text, key)

    def last_digits(self, count: int) -> str:
        return re.sub("[^0-9]", "", self.text)[-count:].zfill(count)

    def __str__(self) -> str:
        return self.text


def parsed_or_none(typed: str) -> RecordBook | None:
    try:
        return RecordBook.parse(typed)
    except InputError:
        return None


@dataclass(frozen=True)
class Student:
    record_book: RecordBook | None = None
    name: str = ""
    group: str = ""
    email: str = ""
    place: int | None = field(default=None, compare=False)
    """On the roster, from 1."""

    def __str__(self) -> str:
        return " ".join(filter(None, [str(self.record_book or ""), self.name]))
