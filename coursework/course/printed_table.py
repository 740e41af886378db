"""A variant table as a department prints it: its headings, its rows, and the cipher's letters under them."""

import re
import unicodedata
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from coursework.common.suggest import LATIN
from coursework.tables.merges import FROM_ABOVE
from coursework.tables.numbers import tidy
from coursework.tables.reading import Row, Table
from coursework.tables.units import readings

DASH = "—"
CIPHER_ALPHABETS = ("абвгдежзик", "abcdefghij")
_DEEPEST_HEADING = 3
_DITTO = re.compile(r'то же|ditto|-*\s*(?:["»〃]|//)\s*-*', re.IGNORECASE)
_ROW_NAMES = re.compile(
    r"^(?:row|no?\.?|no п/п|n п/п)$|строк|вариант|variant|цифр|digit|букв|letter|шифр|списк|\brow\b"
)
_ABOUT_LETTERS = re.compile(r"^$|шифр|букв|цифр|cipher|letter|digit", re.IGNORECASE)
_SCHEME = re.compile(r"(?:(?:no|n|номер|тип|расч[её]тная)\.? ?)?схем[аы]|scheme(?: no\.?| number)?", re.IGNORECASE)
_SYMBOL = re.compile(r"[A-Za-zΑ-ω]{1,2}\d*|[A-Za-zΑ-ω]_\w+|[АВСЕНКМОРТХасеорх]\d*")
_USUAL_UNITS = "m cm mm kN N kN/m kN*m kN*m^2 kPa MPa GPa cm^2 cm^3 cm^4 m^2 m^3 m^4 kN/m^3 MN/m^3 deg"


class Heading(NamedTuple):
    name: str
    """What a formula calls the column."""
    unit: str
    text: str
    """As printed, without the unit."""


@dataclass(frozen=True)
class Printed:
    header: Row
    """The last row of the heading."""
    headings: list[Heading]
    key: int
    """The column that names the rows."""
    rows: list[Row]


def is_dash(text: str) -> bool:
    return bool(re.fullmatch(r"'?[-―]{1,3}", tidy(text)))


def _is_value(text: str) -> bool:
    return is_dash(text) or bool(re.match(r"[-+=]?[.,]?\d[^/]*$", tidy(text)))


def _usual(unit: str) -> str:
    """The spelling that has wording in both languages."""
    return next((name for name in _USUAL_UNITS.split() if readings(name)[0] == readings(unit)[0]), unit)


def _split(text: str) -> tuple[str, str]:
    """`l, м`, `l (м)`, `l [м]`, `γ°`, or the unit on a line of its own."""
    text = text.strip()
    for pattern in (
        r"(.*?),\s*(?:в |in )?(.+)",
        r"(.*)[,\n](.+)",
        r"(.*?)\((.+)\)",
        r"(.+?)\[(.+)\]",
        r"(.*)(°)",
        r"(.*) (\S{2,})",
    ):
        found = re.fullmatch(pattern, text, re.DOTALL)
        if found and not _is_number(found[2]) and readings(found[2].strip()):
            return " ".join(found[1].split()).rstrip(","), _usual(found[2].strip())
    return " ".join(text.split()), ""


def _is_number(text: str) -> bool:
    """`readings` takes these for the unit of a plain number."""
    return text.strip() in ("", "1") or is_dash(text)


def name_of(text: str) -> str:
    """`Длина l₁` is `l1`, `[σ]` is `sigma`, and `№ схемы` is `scheme`."""
    text = tidy(text)
    if _SCHEME.fullmatch(text):
        return "scheme"
    last = (re.sub(r"[\[\],]", " ", text).split() or [""])[-1]
    text = last.translate(LATIN) if _SYMBOL.fullmatch(last) else text
    text = re.sub("[Α-Ρα-ω]", lambda greek: unicodedata.name(greek[0]).split()[-1].lower(), text)
    return re.sub(r"^(?=\d)", "x", re.sub(r"\W+", "_", text).strip("_"))


def _heading(cells: list[str]) -> Heading:
    """From the top. The lowest name and the lowest unit count, and a lone `M` under a group is a name, not a metre."""
    texts = list[str]()
    unit = ""
    for cell in dict.fromkeys(filter(None, cells)):
        bare = cell.strip("()[]")
        if texts and _is_number(bare):
            continue
        text, own = _split(cell)
        if texts and not own and readings(bare) and (len(bare) > 1 or (bare in "мmНNт°" and not unit)):
            text = ""
            own = _usual(bare)
        texts = [*texts, text] if text else texts
        unit = own or unit
    if len(texts) > 1 and texts[-1].isdigit():
        texts[-1] = texts[-2] + texts[-1]
    return Heading(name_of(texts[-1]), unit, texts[-1]) if texts else Heading("", unit, "")


def _headings(block: list[Row]) -> list[Heading]:
    """CSV does not say what is merged, so a group's heading runs on over empty cells that have headings under them."""
    width = max(len(row.cells) for row in block)
    grid = [[row.cell(column) for column in range(width)] for row in block]
    for upper, lower in pairwise(grid):
        for column in range(1, width):
            if not upper[column] and lower[column] and lower[column - 1] not in ("", upper[column - 1]):
                upper[column] = upper[column - 1]
    found: list[Heading] = []
    for heading in map(_heading, map(list, zip(*grid, strict=True))):
        taken = bool(heading.name) and any(heading.name == other.name for other in found)
        found.append(heading._replace(name=f"{heading.name}_{len(found) + 1}") if taken else heading)
    return found


def spread(table: Table) -> list[Row]:
    """A merged cell's text in every place that it covers, and a ditto's too. Titles and notes stay as they are."""
    rows: list[Row] = []
    for row in table.rows:
        marks = table.merged.get(row.number, {})
        cells = list(row.cells)
        above = rows[-1] if rows else Row(0, [])
        if len(cells) > 1 or FROM_ABOVE in marks.values():
            cells += [""] * (max(marks, default=0) + 1 - len(cells))
            for column, cell in enumerate(cells):
                if marks.get(column) == FROM_ABOVE or _DITTO.fullmatch(tidy(cell)):
                    cells[column] = above.cell(column)
                elif column in marks:
                    cells[column] = cells[column - 1]
            while len(cells) > 1 and not cells[-1]:
                cells.pop()
        rows.append(Row(row.number, cells))
    return rows


def is_letters(row: Row, key: int) -> bool:
    cells = [cell for column, cell in enumerate(row.cells) if cell and column != key]
    single = sum(len(cell) == 1 and cell.isalpha() for cell in cells)
    return 2 * single > len(cells) and not any(map(_is_value, cells)) and bool(_ABOUT_LETTERS.search(row.cell(key)))


def cipher_letters(rows: list[Row], key: int, width: int) -> dict[int, str]:
    """Each column's letter. One letter may stand for the columns to its right."""
    row = next((row for row in rows if is_letters(row, key)), None)
    if row is None:
        return {}
    typed = {column: row.cell(column) for column in range(width) if column != key}
    russian = not "".join(typed.values()).isascii()
    letters = {}
    letter = ""
    for column, cell in typed.items():
        letter = (cell.translate(str.maketrans("aAeEB", "ааеев")) if russian else cell).lower() or letter
        letters[column] = letter
    return letters


def cipher_positions(letters: set[str], digits: int) -> dict[str, int]:
    """From the end. The alphabet is written under the last `digits` digits, or under six if it goes further."""
    order = {letter: abc.index(letter) for abc in CIPHER_ALPHABETS for letter in letters if letter and letter in abc}
    needed = max(order.values(), default=0) + 1
    count = digits if needed <= digits else max(needed, 6)
    return {letter: count - index for letter, index in order.items()}


def read_printed(table: Table) -> Printed | None:
    """The heading is what stands between the title and the first row of numbers. None if there is no such thing."""
    rows = spread(table)
    wide = [index for index, row in enumerate(rows) if len(row.cells) > 1]

    def is_data(row: Row) -> bool:
        filled = [cell for cell in row.cells if cell]
        return len(filled) > 1 and 2 * sum(map(_is_value, filled)) >= len(filled) and not all(map(is_dash, filled))

    # A subtitle may stand between the heading and the numbers.
    end, first = next(((above + 1, index) for above, index in pairwise(wide) if is_data(rows[index])), (0, 0))
    block: list[Row] = []
    for row in reversed(rows[max(end - _DEEPEST_HEADING, 0) : end]):
        if len(row.cells) == 1:
            break
        block.insert(0, row)
    if not block:
        return None
    body = [row for row in rows[first:] if all(row.cells != part.cells for part in block)]
    # Some tables number their columns under the heading.
    numbering = [str(number) for number in range(1, len(body[0].cells) + 1)]
    if body[0].cells == numbering and any(row.cell(0) == "1" for row in body[1:]):
        body = [row for row in body if row.cells != numbering]
    left = min(next(column for column, cell in enumerate(row.cells) if cell) for row in body[:2])
    last = block[-1]
    if (
        len(block) > 1
        and is_letters(last, left)
        and not "".join(last.cells[left + 1 :]).isascii()
        and all(block[-2].cells[left:])
    ):
        body.append(block.pop())
    headings = _headings(block)
    named = (column for column, heading in enumerate(headings) if _ROW_NAMES.search(tidy(heading.text).lower()))
    return Printed(block[-1], headings, next(named, left), body)
