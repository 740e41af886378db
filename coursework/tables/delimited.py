"""Text whose cells are parted by a separator, and which separator that is."""

import csv
import io
import re
from collections.abc import Iterator

from coursework.common.errors import InputError, row_place

SEPARATORS = "\t;|,"
"""In order of preference. The comma is last, since it may be decimal."""

# The start of a file shows its separator, and these bound the time that the patterns take.
_SAMPLE = 30_000
_MOST_LINES = 200
_LONGEST_LINE = 200

_CLOCK = re.compile(r"(?:\b|(?<=\dT))\d\d?(?::\d\d)+")
_DECIMAL = r"\d+,\d+(?![.,]?\d)"
_PROSE = r"(?:[^,]|, )*"
_STATEMENT = re.compile(rf'(?!")(?=[^=:≈]*[^\W\d_])[^,=:≈]*(?:, [^\d,=:≈]*)?[=:≈]{_PROSE}(?:$|(?<![\w.]){_DECIMAL})')
"""`alpha = 0,408`, or `M, кН·м: 12`."""
_SPACED = re.compile(rf"[^,]* [-+−–]?{_DECIMAL}[^,]*$")
"""`alpha 0,408`."""
_RECORD = re.compile(r",(?! )|(?:^|, )[-+−]?[\d.]+(?:,|$)")
"""A comma as a table has it, and a sentence does not: with no space after it, or beside a bare number."""


def records(text: str, separator: str, strict: bool = False) -> Iterator[tuple[int, list[str]]]:
    """Yield each record's number, from 1, and its cells."""
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict)
    number = 0
    try:
        for number, cells in enumerate(reader, 1):
            yield number, cells
    except csv.Error as error:
        # Text after a closing quote loses nothing.
        if "expected after" not in str(error):
            raise InputError("errors.table.quote").at(row_place(number + 1)) from None


def require_closed_quotes(text: str, separator: str) -> None:
    """Refuse an unclosed quote, which would swallow every row after it without a word."""
    if '"' in text:
        for _ in records(text, separator, strict=True):
            pass


def separator_of(text: str) -> str:
    """Return the first of `SEPARATORS` that parts at least half as many rows as any other does."""
    sample = text[:_SAMPLE]
    parted = {separator: _rows_parted(sample, separator) for separator in SEPARATORS if separator in sample}
    most = max(parted.values(), default=0)
    best = next((separator for separator, count in parted.items() if 2 * count >= most), ",")
    if best == "," and _is_lines(sample):
        return max(";\t", key=sample.count)
    return best


def _rows_parted(sample: str, separator: str) -> int:
    count = 0
    for _, cells in records(sample, separator):
        filled = [cell for cell in cells if cell.strip()]
        if len(filled) > 1:
            count += 1
    return count


def _is_lines(sample: str) -> bool:
    """Whether the commas stand in lines like `alpha = 0,408`, and so part nothing."""
    if not re.search(r"[=:≈]| [-+−–]?\d+,\d", sample):
        return False
    statements = []
    others = []
    for whole_line in sample.split("\n")[:_MOST_LINES]:
        if "," not in whole_line:
            continue
        line = _CLOCK.sub("", whole_line[:_LONGEST_LINE])
        if _STATEMENT.match(line):
            statements.append(line)
        else:
            others.append(line)
    if any(re.search(_DECIMAL, line) for line in statements):
        # Sentences between the working have commas too.
        others = [line for line in others if _RECORD.search(line)]
    if len(statements) > len(others):
        return True
    # `alpha 0,408` looks like `Student 01,345`, so it counts only where no line could be a header.
    return bool(others) and all(map(_SPACED.match, others))
