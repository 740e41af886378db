"""What a cell of an answer sheet is: a value, a column's role, a line such as `alpha = 0,408`, or a label."""

import re
from functools import lru_cache
from itertools import pairwise

from coursework.common.errors import InputError
from coursework.grading.sheets.names import fold, read_heading
from coursework.tables.faults import DateForNumber
from coursework.tables.headers import field_of
from coursework.tables.numbers import split_number, tidy
from coursework.tables.reading import Row
from coursework.tables.units import readings

ABOUT = ("record_book", "name", "group", "email", "topic")
"""What a sheet may say of itself."""
_LONGEST_LINE = 2000
_PLAIN = re.compile(r"[-+]?\d+(?:[.,]\d+)?(?:[eE][-+]?\d+)?")
_START = re.compile(r"['\"=≈~(\s]*[-+]?\s*(?:\d*[.,](\d)|\d)")
_ROLES = re.compile(
    r"(?P<section>(?:no|номер)?(?:сеч(?:ени[еяй])?|точк[аи]|узел|узла|опор[аы]|sections?|points?|node|support)(?:no)?)"
    r"|(?P<x>(?:координата|абсцисса|coordinate|position)?[xх](?:м|m|см|cm|мм|mm)?|координатам?|абсциссам?)"
    r"|(?P<counter>(?:no|номер)?пп|no|номер|id|)"
    r"|(?P<topic>тема|topic)"
    r"|(?P<aside>(?:no|номер)?(?:варианта?|variant)(?:no)?|дата|date|курс|семестр|год|year|totalscore)"
)
_LABELLED = re.compile(r"(.+?)\s*(?::|=|(?<=№))\s*(\S.*)|(.+?)\s+(\S*\d\S*)")
_IN_TITLE = re.compile(
    r"(?:зач[её]тн\w+ книжк\w+|зач[её]тк\w|record[ _-]?book)\s*(?:№|no\.?|number|#)?\s*:?\s*(\S*\d)", re.IGNORECASE
)
_EQUALS = re.compile(r"\s*[=:≈][\s=≈]*")
_NEXT_STATEMENT = re.compile(r"(?<=[=:≈])([^=:≈]*?\d[^=:≈]*?)(?:,\s*|\.\s+)(?=[^\W\d][^=:≈]{0,30}[=:≈])")
_NEXT_AFTER_SPACE = re.compile(
    r"(?<=[=:≈])(\s*[-+−–]?\d[^=:≈;]*?(?<=[\w°)]))\s+(?=([^\W\d]\w*)(?: (?:с?лев|с?прав|left|right)\w*)?\s*[=:≈])"
)
_SPACED = re.compile(r"(\S+(?:\s[^\W\d]+)?)\s+(?:[-–—]\s+)?([-+−–]?[\d.,].*)")
_TWO_VALUES = re.compile(r"\d[.,]\d[^/*]*?[\s,][-−]?\d+[.,]\d")
_ITEM_NUMBER = re.compile(r"^\s*(?:\d{1,2}[.)]|[-–—•*])\s+")


def is_value(cell: str) -> bool:
    """A number, with or without a unit. `1/м`, `3 слева` and a date are none."""
    if _PLAIN.fullmatch(cell):
        return True
    start = _START.match(text := tidy(cell[:100]))
    if not start or readings(text) or text.startswith("1/?"):  # What a Western code page leaves of 1/м.
        return False
    try:
        rest = split_number(text)[1]
    except DateForNumber:
        return False
    except InputError:
        return text[0] in "=("
    return bool(start[1] or not rest or rest[0] in "/*°" or readings(rest.split()[0]))


def is_unit(cell: str) -> bool:
    return cell not in ("", "1", "-") and bool(readings(cell))


@lru_cache(maxsize=4096)
def role_of(heading: str) -> str | None:
    """A field of any table, or one of those that only answer sheets have. No `counter`, `x` or `aside` is an answer."""
    if not heading:
        return None
    found = _ROLES.fullmatch(re.sub(r"[\W_]", "", tidy(heading[:60]).lower()))
    return field_of(heading) or (found.lastgroup if found else None)


def labelled(row: Row) -> dict[str, str]:
    """`Зачётная книжка: 345`, in one cell or in two."""
    pairs = list(pairwise(filter(None, row.cells)))
    for cell in row.cells:
        if found := _LABELLED.fullmatch(cell[:200]):
            pairs.append((found[1] or found[3], found[2] or found[4]))
        if found := _IN_TITLE.search(cell[:300]):
            pairs.append(("record_book", found[1]))
    return {
        name: value
        for label, value in pairs[::-1]
        if (name := role_of(label)) in ABOUT and name and not field_of(value)
    }


def statements(cell: str, known: frozenset[str]) -> list[tuple[str, str]]:
    """The names and values in `M1L: 75,9 Нм; M2 = 3`. What is numeric and has no name comes with an empty one."""
    found: list[tuple[str, str]] = []
    text = _NEXT_STATEMENT.sub(r"\1;", cell[:_LONGEST_LINE])
    text = _NEXT_AFTER_SPACE.sub(lambda gap: gap[0] if _continues(gap[1], gap[2], known) else gap[1] + ";", text)
    for piece in re.split(r"[;\n]", text):
        line = _ITEM_NUMBER.sub("", piece).strip(" ,").removesuffix(".")
        name, *parts = _EQUALS.split(line)
        if not parts and (spaced := _SPACED.fullmatch(line)) and _is_name(spaced[1], known):
            name, parts = spaced[1], [spaced[2]]
        if parts and _TWO_VALUES.search(parts[-1]) and read_heading(name, known):
            found.append(("", line))
        elif not name or not parts or not parts[-1] or is_value(name):
            if is_value(line) or (not parts and re.search(r"(?<![\d.])\d+[.,]\d+(?![.\d])", line)):
                found.append(("", line))
        elif _is_name(name, known) or (is_value(parts[-1]) and not _is_label(name, line, known)):
            # `Q1 = Q2 = 5` gives both, and `M2 = R·a = 5` its last part.
            names = [name, *(part for part in parts[:-1] if _is_name(part, known))]
            found += [(each, parts[-1]) for each in names]
        elif read_heading(name, known) and re.search(r"\d[.,]\d", parts[-1]):
            found.append((name, parts[-1]))
    if len(cell) > _LONGEST_LINE and found:
        found[-1] = ("", found[-1][1])
    return found


def states(cell: str, known: frozenset[str]) -> bool:
    """Whether the cell holds a name together with its value."""
    return any(name or (_TWO_VALUES.search(text) and not is_value(text)) for name, text in statements(cell, known))


def _is_label(name: str, line: str, known: frozenset[str]) -> bool:
    return not read_heading(name, known) and bool(role_of(name) or _IN_TITLE.search(line))


def _continues(value: str, word: str, known: frozenset[str]) -> bool:
    """Whether the word belongs to the value, as in `3 мм = …`, or else starts the next statement."""
    return not is_value(value.strip()) or (is_unit(word) and not _is_name(word, known))


def _is_name(text: str, known: frozenset[str]) -> bool:
    """With nothing beside it."""
    heading = read_heading(text, known)
    return heading is not None and heading[0] == fold(text) and not re.search(r"[-+−*·/]", text)
