"""A first `rule.toml` for a department's table: all that the table says, and a question mark for what it cannot."""

import json
import re
from pathlib import Path
from typing import Any

from coursework.common.errors import InputError, located
from coursework.common.resources import find
from coursework.common.toml_files import parse_toml, read_toml
from coursework.course.course import Course
from coursework.course.printed_table import Heading, Printed, is_dash, is_letters, read_printed
from coursework.course.problem_keys import UNFILLED
from coursework.course.rule import TEXT, Rule
from coursework.course.surnames import letters_of
from coursework.course.variant_table import cipher_picks, label, read_variant_table
from coursework.documents.pages import render
from coursework.tables.reading import read_tables
from coursework.tables.schema import validate
from coursework.tables.units import dimension_of

_LOADS = {"kN": ("force", "x"), "kN*m": ("moment", "x"), "kN/m": ("distributed", "from", "to")}
_CIPHER_DIGITS = 3


def _key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else _toml(name)


def _toml(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(_lines(value)) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(_toml, value)) + "]"
    return repr(value) if isinstance(value, float) else json.dumps(value, ensure_ascii=False).replace("\x7f", " ")


def _lines(keys: dict[str, Any]) -> list[str]:
    return [f"{_key(key)} = {_toml(value)}" for key, value in keys.items()]


def _column(heading: Heading, cells: list[str]) -> dict[str, Any]:
    if heading.name == "scheme":
        return {"label": {"en": "scheme ", "ru": "схема "}}
    # One stray word among numbers is a slip, which reading the table will name.
    words = 2 * sum(not (is_dash(cell) or re.match(r"[-−+=]?[.,]?\d", cell)) for cell in cells) > len(cells)
    sizes = any(re.fullmatch(r"\d+[аa]|\d+(?:[xх×]\d+)+", cell) for cell in cells)  # Rolled sections: 20а, 100×10.
    shown = re.sub(r"[A-Za-zΑ-ω]\w*", r"$\g<0>$", heading.text) if len(heading.text) < 5 else heading.text
    keys = {"unit": TEXT if words or sizes else heading.unit, "label": "" if heading.text == heading.name else shown}
    return {key: value for key, value in keys.items() if value}


def _picks(printed: Printed, places: dict[str, int], names: list[str]) -> list[tuple[str, list[str]]]:
    by_letter = cipher_picks(printed, places, _CIPHER_DIGITS)
    picks = [(letter, _lines(pick.model_dump(exclude_unset=True))) for letter, pick in by_letter.items()]
    if rest := [name for name in places if not any(name in pick.columns for pick in by_letter.values())]:
        rule = "letter" if all(map(letters_of, names)) else "last-digit" if "0" in names else "roster"
        keys: dict[str, Any] = {"rule": rule, "columns": rest}
        picks.append(("", _lines(keys)))
    if "10" in names and "0" not in names:
        picks = [(letter, [*lines, "rows = { 0 = 10 }"] if letter else lines) for letter, lines in picks]
    return picks


def _having(units: dict[str, str], unit: str) -> list[str]:
    return [name for name, own in units.items() if own != TEXT and dimension_of(own) == dimension_of(unit)]


def _beam_scheme(units: dict[str, str]) -> list[str]:
    loads = [
        f"  {_toml({kind: f'={name}'} | dict.fromkeys(places, UNFILLED))},"
        for unit, (kind, *places) in _LOADS.items()
        for name in _having(units, unit)
    ]
    return [*_lines({"left": UNFILLED, "right": UNFILLED}), "supports = []", "loads = [", *loads, "]"]


def _problem(example: dict[str, Any], units: dict[str, str], is_beam: bool) -> list[str]:
    """A key that has a column of its own name takes it. The other keys are shown as the built-in rule has them."""
    known = {key: f"={key}" for key in (*example, "EI") if key in units}
    if is_beam:
        lengths = _having(units, "m")
        known = {"length": f"={lengths[0]}" if len(lengths) == 1 else UNFILLED} | known
    rest = {key: value for key, value in example.items() if key not in known and not (is_beam and key == "loads")}
    return [*_lines(known), *(f"# {line}" for line in _lines(rest))]


def draft_rule(course: Course, path: Path, saved_as: str) -> str:
    found = [printed for printed in map(read_printed, read_tables(path)) if printed]
    if not found:
        raise InputError("errors.variants.not_a_table").at(str(path))
    printed = max(found, key=lambda printed: len(printed.headings))
    rows = [row for row in printed.rows if len(row.cells) > 1 and not is_letters(row, printed.key)]
    places = {h.name: index for index, h in enumerate(printed.headings) if h.name and index != printed.key}
    cells = {name: [row.cell(index) for row in rows if row.cell(index)] for name, index in places.items()}
    columns = {name: _column(printed.headings[index], cells[name]) for name, index in places.items()}
    units = {name: column.get("unit", "") for name, column in columns.items()}

    shipped = read_toml(find("variants", f"{course.topic.name}/rule.toml", None))
    example: dict[str, Any] = next(iter(shipped.get("schemes", {}).values()), {})
    is_beam = "length" in shipped["problem"] and "left" in example
    scheme = [f"{_key(key)} = {_toml(UNFILLED)}  # {_toml(value)}" for key, value in example.items()]
    scheme = _beam_scheme(units) if is_beam else scheme
    schemes = sorted(set(map(label, cells.get("scheme", ()))), key=lambda name: (len(name), name))
    text = render(
        "rule.toml",
        course.words,
        topic=course.topic.name,
        table=_toml(saved_as),
        columns=[
            (_key(name), _toml(keys if "label" in keys else units[name]), name != "scheme" and not units[name])
            for name, keys in columns.items()
        ],
        picks=_picks(printed, places, [label(row.cell(printed.key)) for row in rows]),
        problem=_problem(shipped["problem"], units, is_beam) + ([] if schemes else scheme),
        beam=is_beam,
        schemes=[(_key(name), scheme) for name in schemes],
    )
    # A bad cell is better named now, in the instructor's own file.
    with located(str(path)):
        rule = validate(Rule, parse_toml(text))
    read_variant_table(path, rule)
    return text
