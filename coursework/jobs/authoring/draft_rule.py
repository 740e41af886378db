"""A first `rule.toml` for a department's table: all that the table says, and a question mark for what it cannot."""

import json
import re
from pathlib import Path
from typing import Any, NamedTuple

from coursework.common.errors import InputError, located
from coursework.common.resources import find
from coursework.common.toml_files import parse_toml, read_toml
from coursework.course.course import Course
from coursework.course.printed_headings import Heading, is_dash
from coursework.course.printed_table import Printed, is_letters, read_printed
from coursework.course.problem_keys import UNFILLED
from coursework.course.rule import TEXT, Rule
from coursework.course.surnames import letters_of
from coursework.course.variant_table import cipher_picks, label, read_variant_table
from coursework.documents.pages import render
from coursework.tables.reading import read_tables
from coursework.tables.schema import validate
from coursework.tables.units import dimension_of

_LOADS = {"kN": ("force", "x"), "kN*m": ("moment", "x"), "kN/m": ("distributed", "from", "to")}
"""For a column in each unit: the kind of load that it gives, and the keys that place that load."""
_CIPHER_DIGITS = 3
"""A table's cipher letters are taken to stand for this many last digits of the number."""
_LONGEST_SYMBOL = 4
"""In characters. A heading up to this long is set as a formula, and a longer one as words."""
_NUMBER_START = re.compile(r"[-−+=]?[.,]?\d")
_ROLLED_SECTION = re.compile(r"\d+[аa]|\d+(?:[xх×]\d+)+")
"""Like 20а or 100×10."""


class _Column(NamedTuple):
    """A line of `[columns]`, as the template takes it."""

    key: str
    value: str
    is_doubtful: bool
    """Whether the table gives it no unit."""


def _key(name: str) -> str:
    """Return the name as a TOML key, in quotes if it needs them."""
    if re.fullmatch(r"[A-Za-z0-9_-]+", name):
        return name
    return _toml(name)


def _toml(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(_lines(value)) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(_toml, value)) + "]"
    if isinstance(value, float):
        return repr(value)
    # JSON leaves DEL as it is, and TOML forbids it in a string.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", " ")


def _lines(keys: dict[str, Any]) -> list[str]:
    return [f"{_key(key)} = {_toml(value)}" for key, value in keys.items()]


def _holds_text(cells: list[str]) -> bool:
    """Whether a column holds mostly words, or any rolled section."""
    # One stray word among numbers is a slip, which reading the table will name.
    word_count = sum(not (is_dash(cell) or _NUMBER_START.match(cell)) for cell in cells)
    return 2 * word_count > len(cells) or any(map(_ROLLED_SECTION.fullmatch, cells))


def _column_label(heading: Heading) -> str:
    """Return the heading in our notation, or nothing if the column's name says the same."""
    if heading.text == heading.name:
        return ""
    if len(heading.text) > _LONGEST_SYMBOL:
        return heading.text
    return re.sub(r"[A-Za-zΑ-ω]\w*", r"$\g<0>$", heading.text)


def _column(heading: Heading, cells: list[str]) -> dict[str, Any]:
    """Return a column's `unit` and `label`, where it has them."""
    if heading.name == "scheme":
        return {"label": {"en": "scheme ", "ru": "схема "}}
    unit = TEXT if _holds_text(cells) else heading.unit
    keys = {"unit": unit, "label": _column_label(heading)}
    return {key: value for key, value in keys.items() if value}


def _column_line(name: str, keys: dict[str, Any]) -> _Column:
    """A column that has no label is written as its unit alone."""
    unit = keys.get("unit", "")
    value = keys if "label" in keys else unit
    return _Column(_key(name), _toml(value), is_doubtful=name != "scheme" and not unit)


def _likely_rule(row_names: list[str]) -> str:
    """Guess what picks a row from what the rows are called."""
    if all(map(letters_of, row_names)):
        return "letter"
    if "0" in row_names:
        return "last-digit"
    return "roster"


def _picks(printed: Printed, places: dict[str, int], row_names: list[str]) -> list[tuple[str, list[str]]]:
    """Return each pick's cipher letter and its lines. Columns under no letter share a pick with none."""
    by_letter = cipher_picks(printed, places, _CIPHER_DIGITS)
    zero_is_ten = "10" in row_names and "0" not in row_names
    picks = []
    for letter, pick in by_letter.items():
        lines = _lines(pick.model_dump(exclude_unset=True))
        if letter and zero_is_ten:
            lines.append("rows = { 0 = 10 }")
        picks.append((letter, lines))
    lettered = {name for pick in by_letter.values() for name in pick.columns}
    if rest := [name for name in places if name not in lettered]:
        picks.append(("", _lines({"rule": _likely_rule(row_names), "columns": rest})))
    return picks


def _having(units: dict[str, str], unit: str) -> list[str]:
    """Return the columns whose units have the same dimension as this one."""
    dimension = dimension_of(unit)
    return [name for name, its_unit in units.items() if its_unit != TEXT and dimension_of(its_unit) == dimension]


def _beam_scheme(units: dict[str, str]) -> list[str]:
    """Return the lines of a beam's scheme, with a load for each column that can be one."""
    loads = []
    for unit, (kind, *places) in _LOADS.items():
        for name in _having(units, unit):
            load = {kind: f"={name}"} | dict.fromkeys(places, UNFILLED)
            loads.append(f"  {_toml(load)},")
    ends = _lines({"left": UNFILLED, "right": UNFILLED})
    return [*ends, "supports = []", "loads = [", *loads, "]"]


def _problem(example: dict[str, Any], units: dict[str, str], is_beam: bool) -> list[str]:
    """Return the lines of `[problem]`.

    A key that has a column of its own name takes it. The other keys are comments, as the built-in rule has them.
    """
    known = {key: f"={key}" for key in (*example, "EI") if key in units}
    rest = dict(example)
    if is_beam:
        lengths = _having(units, "m")
        length = f"={lengths[0]}" if len(lengths) == 1 else UNFILLED
        known = {"length": length} | known
        rest.pop("loads", None)
    rest = {key: value for key, value in rest.items() if key not in known}
    return [*_lines(known), *(f"# {line}" for line in _lines(rest))]


def _problem_and_scheme(topic: str, units: dict[str, str]) -> tuple[list[str], list[str], bool]:
    """Return the lines of `[problem]` and of a scheme, after the built-in rule, and whether it is a beam's."""
    shipped = read_toml(find("variants", f"{topic}/rule.toml", None))
    example: dict[str, Any] = next(iter(shipped.get("schemes", {}).values()), {})
    is_beam = "length" in shipped["problem"] and "left" in example
    if is_beam:
        scheme = _beam_scheme(units)
    else:
        scheme = [f"{_key(key)} = {_toml(UNFILLED)}  # {_toml(value)}" for key, value in example.items()]
    return _problem(shipped["problem"], units, is_beam), scheme, is_beam


def _widest_table(path: Path) -> Printed:
    tables = [printed for printed in map(read_printed, read_tables(path)) if printed]
    if not tables:
        raise InputError("errors.variants.not_a_table").at(str(path))
    return max(tables, key=lambda printed: len(printed.headings))


def _rule_text(course: Course, printed: Printed, saved_as: str) -> str:
    rows = [row for row in printed.rows if len(row.cells) > 1 and not is_letters(row, printed.key)]
    places = {}
    cells = {}
    columns = {}
    for index, heading in enumerate(printed.headings):
        if heading.name and index != printed.key:
            places[heading.name] = index
            cells[heading.name] = [row.cell(index) for row in rows if row.cell(index)]
            columns[heading.name] = _column(heading, cells[heading.name])
    units = {name: column.get("unit", "") for name, column in columns.items()}
    problem, scheme, is_beam = _problem_and_scheme(course.topic.name, units)
    # Shorter names come first, so that 10 follows 9.
    scheme_names = sorted(set(map(label, cells.get("scheme", ()))), key=lambda name: (len(name), name))
    if not scheme_names:
        problem += scheme
    return render(
        "rule.toml",
        course.words,
        topic=course.topic.name,
        table=_toml(saved_as),
        columns=[_column_line(name, keys) for name, keys in columns.items()],
        picks=_picks(printed, places, [label(row.cell(printed.key)) for row in rows]),
        problem=problem,
        beam=is_beam,
        schemes=[(_key(name), scheme) for name in scheme_names],
    )


def draft_rule(course: Course, path: Path, saved_as: str) -> str:
    """Return the text of a rule for the table at `path`, which the course will keep as `saved_as`."""
    text = _rule_text(course, _widest_table(path), saved_as)
    # A bad cell is better named now, in the instructor's own file.
    with located(str(path)):
        rule = validate(Rule, parse_toml(text))
    read_variant_table(path, rule)
    return text
