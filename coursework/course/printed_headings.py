"""The headings of a printed variant table: each column's name for formulas, and its unit."""

import re
import unicodedata
from itertools import pairwise
from typing import NamedTuple

from coursework.common.suggest import LATIN
from coursework.tables.numbers import tidy
from coursework.tables.reading import Row
from coursework.tables.units import readings

_SCHEME = re.compile(r"(?:(?:no|n|номер|тип|расч[её]тная)\.? ?)?схем[аы]|scheme(?: no\.?| number)?", re.IGNORECASE)
_SYMBOL = re.compile(r"[A-Za-zΑ-ω]{1,2}\d*|[A-Za-zΑ-ω]_\w+|[АВСЕНКМОРТХасеорх]\d*")
_USUAL_UNITS = "m cm mm kN N kN/m kN*m kN*m^2 kPa MPa GPa cm^2 cm^3 cm^4 m^2 m^3 m^4 kN/m^3 MN/m^3 deg"
_TEXT_AND_UNIT = (
    r"(.*?),\s*(?:в |in )?(.+)",  # l, в м
    r"(.*)[,\n](.+)",  # After the last comma, or on a line of its own.
    r"(.*?)\((.+)\)",  # l (м)
    r"(.+?)\[(.+)\]",  # l [м]
    r"(.*)(°)",  # γ°
    r"(.*) (\S{2,})",  # q кН/м. One letter after a space is more likely a symbol.
)
_ONE_LETTER_UNITS = "мmНNт°"
"""A capital `M` under a group's heading is a moment, and not a metre."""


class Heading(NamedTuple):
    name: str
    """What a formula calls the column."""
    unit: str
    text: str
    """As printed, without the unit."""


def is_dash(text: str) -> bool:
    return bool(re.fullmatch(r"'?[-―]{1,3}", tidy(text)))


def _is_plain_number(unit: str) -> bool:
    """Whether this is how a table says that a column has no unit. `readings` takes it for one."""
    return unit.strip() in ("", "1") or is_dash(unit)


def _usual_spelling(unit: str) -> str:
    """Return the spelling of the unit that has wording in both languages, if there is one."""
    for name in _USUAL_UNITS.split():
        if readings(name)[0] == readings(unit)[0]:
            return name
    return unit


def _text_and_unit(cell: str) -> tuple[str, str]:
    """Split `l, м` and its like. The unit is empty where the cell ends in none."""
    for pattern in _TEXT_AND_UNIT:
        match = re.fullmatch(pattern, cell.strip(), re.DOTALL)
        if match and not _is_plain_number(match[2]) and readings(match[2].strip()):
            text = " ".join(match[1].split()).rstrip(",")
            return text, _usual_spelling(match[2].strip())
    return " ".join(cell.split()), ""


def _spelt_out(greek: re.Match[str]) -> str:
    return unicodedata.name(greek[0]).split()[-1].lower()


def name_of(text: str) -> str:
    """Return a heading's name: `Длина l₁` is `l1`, `[σ]` is `sigma`, and `№ схемы` is `scheme`."""
    text = tidy(text)
    if _SCHEME.fullmatch(text):
        return "scheme"
    words = re.sub(r"[\[\],]", " ", text).split()
    if words and _SYMBOL.fullmatch(words[-1]):
        text = words[-1].translate(LATIN)
    text = re.sub("[Α-Ρα-ω]", _spelt_out, text)
    name = re.sub(r"\W+", "_", text).strip("_")
    # In a formula, a name cannot begin with a digit.
    return re.sub(r"^(?=\d)", "x", name)


def _heading(cells: tuple[str, ...]) -> Heading:
    """Read one column's cells from the top. The lowest name and the lowest unit count."""
    texts: list[str] = []
    unit = ""
    for cell in dict.fromkeys(filter(None, cells)):
        bare = cell.strip("()[]")
        if texts and _is_plain_number(bare):
            continue
        text, cell_unit = _text_and_unit(cell)
        may_be_unit = len(bare) > 1 or (bare in _ONE_LETTER_UNITS and not unit)
        if texts and not cell_unit and may_be_unit and readings(bare):
            unit = _usual_spelling(bare)
            continue
        if text:
            texts.append(text)
        unit = cell_unit or unit
    if not texts:
        return Heading("", unit, "")
    text = texts[-1]
    if len(texts) > 1 and text.isdigit():  # `l` over `2` is `l2`.
        text = texts[-2] + text
    return Heading(name_of(text), unit, text)


def _with_groups_spread(block: list[Row]) -> list[list[str]]:
    """Return the heading's cells, with a group's heading over each of its columns.

    CSV does not say what is merged, so a heading runs on over empty cells that have headings under them.
    """
    width = max(len(row.cells) for row in block)
    grid = [[row.cell(column) for column in range(width)] for row in block]
    for upper, lower in pairwise(grid):
        for column in range(1, width):
            follows_group = lower[column - 1] not in ("", upper[column - 1])
            if not upper[column] and lower[column] and follows_group:
                upper[column] = upper[column - 1]
    return grid


def read_headings(block: list[Row]) -> list[Heading]:
    """Return a heading for each column. A name that comes again gets its column's number."""
    headings: list[Heading] = []
    columns = zip(*_with_groups_spread(block), strict=True)
    for number, cells in enumerate(columns, 1):
        heading = _heading(cells)
        if heading.name and any(heading.name == other.name for other in headings):
            heading = heading._replace(name=f"{heading.name}_{number}")
        headings.append(heading)
    return headings
