"""The explorer's beam as it stands in the URL: texts as typed, and the problem file that they spell."""

import json
import re
from dataclasses import dataclass, field
from itertools import zip_longest

from starlette.datastructures import QueryParams

from coursework.common.errors import InputError, Message, located
from coursework.tables.numbers import decimal_mark
from coursework.tables.schema import to_number

MAX_ROWS = 12
MAX_STEPS = 2000
ENDS = ("free", "pinned", "clamped")
KINDS = {"force": "kN", "moment": "kN*m", "distributed": "kN/m"}
_UNITS = {"length": "m", "EI": "kN*m^2", "foundation": "kPa"}
_COLUMNS = {
    "supports": ("at", "stiffness"),
    "hinges": ("hinge",),
    "segments": ("start", "end", "segment_EI", "segment_foundation"),
    "loads": ("kind", "value", "value2", "x", "to"),
}
_KEYS = {"at": "x", "hinge": "x", "start": "from", "end": "to", "segment_EI": "EI", "segment_foundation": "foundation"}
"""What a problem file calls a column, where that differs."""
_PLACES = ("at", "hinge", "start", "end", "x", "to")
_START = QueryParams(
    "length=5&EI=90000&foundation=32000&left=pinned&right=free&steps=10&at=3&stiffness="
    "&kind=distributed&value=20&value2=&x=0&to=5&kind=force&value=100&value2=&x=5&to="
)


@dataclass
class State:
    fields: dict[str, str]
    rows: dict[str, list[dict[str, str]]]
    added: str = field(default="")
    """The list that has just got a row, which then takes the focus."""
    removed: str = ""
    """The list that has just lost a row. Its button for adding one then takes the focus."""
    language: str = "ru"

    @staticmethod
    def of(query: QueryParams, language: str) -> "State":
        """Read the form from an address. Without scripts, the buttons `add` and `remove` come here too."""
        given = query if "length" in query else _START
        fields = {name: given.get(name, "").strip() for name in (*_UNITS, "left", "right", "steps", "tensionless")}
        rows = {name: _rows_in(given, columns) for name, columns in _COLUMNS.items()}
        state = State(fields, rows, language=language)
        for name, listed in rows.items():
            staying = [row for index, row in enumerate(listed) if query.get("remove") != f"{name}{index}"]
            if len(staying) < len(listed):
                listed[:] = staying
                state.removed = name
            if query.get("add") == name and len(listed) < MAX_ROWS:
                listed.append(state._new_row(name))
                state.added = name
            if len(listed) > MAX_ROWS:
                raise InputError("errors.key.bound.max_length", limit=MAX_ROWS).at(Message(f"web.key.{name}"))
        return state

    def _new_row(self, name: str) -> dict[str, str]:
        try:
            middle = f"{to_number(self.fields['length'], 'm') / 2:.4g}"
        except InputError:
            middle = "0"
        starts = {"at": middle, "hinge": middle, "start": middle, "kind": "force", "value": "50", "x": middle}
        return {column: starts.get(column, "") for column in _COLUMNS[name]}

    def steps(self) -> int | None:
        """Return how many steps the grid has, or None if none is asked for."""
        text = self.fields["steps"]
        if not text:
            return None
        if not re.fullmatch("[0-9]{1,5}", text) or not 2 <= int(text) <= MAX_STEPS:
            raise InputError("web.explorer.bad_steps", limit=MAX_STEPS).at("steps")
        return int(text)

    def _number(self, row: dict[str, str], column: str, unit: str) -> float:
        text = row[column]
        with located(_KEYS.get(column, column)):
            if not text:
                key = "web.explorer.empty_foundation" if column == "foundation" else "web.explorer.empty"
                raise InputError(key)
            if self.language == "en" and "," in text and decimal_mark(text) == "?":
                raise InputError("web.explorer.comma", whole=text.replace(",", ""), fraction=text.replace(",", "."))
            return to_number(text, unit)

    def _filled(self, row: dict[str, str], **units: str) -> dict[str, float]:
        """Return those of these columns that are not empty, under a problem file's keys."""
        return {_KEYS.get(name, name): self._number(row, name, unit) for name, unit in units.items() if row[name]}

    def _item(self, name: str, row: dict[str, str]) -> object:
        """Return a row of the list `name` as a problem file has it."""
        if name == "supports":
            return {"x": self._number(row, "at", "m")} | self._filled(row, stiffness="kN/m")
        if name == "hinges":
            return self._number(row, "hinge", "m")
        if name == "segments":
            return self._filled(row, start="m", end="m", segment_EI="kN*m^2", segment_foundation="kPa")
        return self._load(row)

    def _load(self, row: dict[str, str]) -> dict[str, object]:
        kind = row["kind"]
        if kind not in KINDS:
            raise InputError("errors.choice", value=kind[:40], choices=list(KINDS))
        value = self._number(row, "value", KINDS[kind])
        x = self._number(row, "x", "m")
        if kind != "distributed":
            return {kind: value, "x": x}
        intensity: object = value
        if row["value2"]:
            intensity = [value, self._number(row, "value2", KINDS[kind])]
        return {kind: intensity, "from": x, **self._filled(row, to="m")}

    def problem_keys(self) -> dict[str, object]:
        keys: dict[str, object] = {"format": 1, "topic": "foundation-beam"}
        for name, unit in _UNITS.items():
            keys[name] = self._number(self.fields, name, unit)
        for end in ("left", "right"):
            keys[end] = self.fields[end] or "free"
        if self.fields["tensionless"]:
            keys["tensionless"] = True
        for name, rows in self.rows.items():
            items = []
            for number, row in enumerate(rows, 1):
                with located(Message("errors.item", key=name, number=number)):
                    items.append(self._item(name, row))
            keys[name] = items
        return keys

    def field_of(self, error: InputError) -> str:
        """Return the id of the input that a fault is about. It is empty if that is the whole beam."""
        first = next(iter(error.places), "")
        if isinstance(first, str):
            return first if first in self.fields else ""
        name = str(first.values.get("key"))
        number = first.values.get("number")
        if name not in self.rows or not isinstance(number, int):
            return ""
        column = _faulty_column(self.rows[name][number - 1], error)
        return f"{column}-{number}"


def _rows_in(query: QueryParams, columns: tuple[str, ...]) -> list[dict[str, str]]:
    """Return the rows of one list. An address repeats each column's name once for each row."""
    rows = zip_longest(*map(query.getlist, columns), fillvalue="")
    return [dict(zip(columns, map(str.strip, cells), strict=True)) for cells in rows]


def _faulty_column(row: dict[str, str], error: InputError) -> str:
    """Return the column that a fault names or, failing that, one that holds a place."""
    for column in row:
        if _KEYS.get(column, column) in error.places:
            return column
    places = [column for column in row if column in _PLACES]
    # A place off the beam is given by its value, and not by its key.
    for column in places:
        if row[column] and _is_place(row[column], error.cause.values.get("x")):
            return column
    return places[0]


def _is_place(text: str, x: object) -> bool:
    try:
        return to_number(text, "m") == x
    except InputError:
        return False


def to_toml(keys: dict[str, object]) -> str:
    """Return a problem file of keys that have been read as a problem.

    Those hold numbers, words and lists of them, which are the same in JSON and TOML.
    """
    lines = []
    for name, value in keys.items():
        if isinstance(value, list) and value and name != "hinges":
            lines.append(f"{name} = [")
            for row in value:
                pairs = ", ".join(f"{key} = {json.dumps(cell)}" for key, cell in row.items())
                lines.append(f"  {{ {pairs} }},")
            lines.append("]")
        else:
            lines.append(f"{name} = {json.dumps(value)}")
    return "\n".join(lines) + "\n"
