"""The explorer's beam as it stands in the URL: texts as typed, and the problem file that they spell."""

import json
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Any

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
    language: str = "ru"

    @staticmethod
    def of(query: QueryParams, language: str) -> "State":
        """Without scripts, the buttons `add` and `remove` come here too."""
        given = query if "length" in query else _START
        fields = {name: given.get(name, "").strip() for name in (*_UNITS, "left", "right", "steps", "tensionless")}
        rows = {
            name: [
                dict(zip(columns, map(str.strip, cells), strict=True))
                for cells in zip_longest(*map(given.getlist, columns), fillvalue="")
            ]
            for name, columns in _COLUMNS.items()
        }
        state = State(fields, rows, language=language)
        for name, listed in rows.items():
            listed[:] = [row for index, row in enumerate(listed) if query.get("remove") != f"{name}{index}"]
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
        text = self.fields["steps"]
        if text and not (text.isascii() and text.isdigit() and len(text) < 6 and 2 <= int(text) <= MAX_STEPS):
            raise InputError("web.explorer.bad_steps", limit=MAX_STEPS).at("steps")
        return int(text) if text else None

    def _number(self, row: dict[str, str], column: str, unit: str) -> float:
        text = row[column]
        with located(_KEYS.get(column, column)):
            if not text:
                raise InputError("web.explorer.empty_foundation" if column == "foundation" else "web.explorer.empty")
            if self.language == "en" and "," in text and decimal_mark(text) == "?":
                raise InputError("web.explorer.comma", whole=text.replace(",", ""), fraction=text.replace(",", "."))
            return to_number(text, unit)

    def _filled(self, row: dict[str, str], **units: str) -> dict[str, float]:
        """Those of these columns that are not empty, under a problem file's keys."""
        return {_KEYS.get(name, name): self._number(row, name, unit) for name, unit in units.items() if row[name]}

    def _item(self, name: str, row: dict[str, str]) -> object:
        if name == "supports":
            return {"x": self._number(row, "at", "m")} | self._filled(row, stiffness="kN/m")
        if name == "hinges":
            return self._number(row, "hinge", "m")
        if name == "segments":
            return self._filled(row, start="m", end="m", segment_EI="kN*m^2", segment_foundation="kPa")
        if (kind := row["kind"]) not in KINDS:
            raise InputError("errors.choice", value=kind[:40], choices=list(KINDS))
        value, x = self._number(row, "value", KINDS[kind]), self._number(row, "x", "m")
        if kind != "distributed":
            return {kind: value, "x": x}
        intensity = [value, self._number(row, "value2", KINDS[kind])] if row["value2"] else value
        return {kind: intensity, "from": x} | self._filled(row, to="m")

    def problem_keys(self) -> dict[str, Any]:
        keys: dict[str, Any] = {"format": 1, "topic": "foundation-beam"}
        keys |= {name: self._number(self.fields, name, unit) for name, unit in _UNITS.items()}
        keys |= {end: self.fields[end] or "free" for end in ("left", "right")}
        keys |= {"tensionless": True} if self.fields["tensionless"] else {}
        for name, rows in self.rows.items():
            keys[name] = []
            for number, row in enumerate(rows, 1):
                with located(Message("errors.item", key=name, number=number)):
                    keys[name].append(self._item(name, row))
        return keys

    def field_of(self, error: InputError) -> str:
        """The id of the input that a fault is about; empty if it is about the whole beam."""
        first = next(iter(error.places), "")
        if isinstance(first, str):
            return first if first in self.fields else ""
        name, number = str(first.values.get("key")), first.values.get("number")
        if name not in self.rows or not isinstance(number, int):
            return ""
        row = self.rows[name][number - 1]
        named = [column for column in row if _KEYS.get(column, column) in error.places]
        places = [column for column in row if column in _PLACES]
        # A place off the beam is given by its value, and not by its key.
        off = [c for c in places if row[c] and _is_place(row[c], error.cause.values.get("x"))]
        return f"{[*named, *off, *places][0]}-{number}"


def _is_place(text: str, x: object) -> bool:
    try:
        return to_number(text, "m") == x
    except InputError:
        return False


def to_toml(keys: dict[str, Any]) -> str:
    """Of keys that have been read as a problem: numbers, words and lists of those are the same in JSON and TOML."""
    lines = []
    for name, value in keys.items():
        if isinstance(value, list) and name != "hinges":
            tables = (", ".join(f"{key} = {json.dumps(cell)}" for key, cell in row.items()) for row in value)
            lines.append(f"{name} = [" + "".join(f"\n  {{ {table} }}," for table in tables) + ("\n]" if value else "]"))
        else:
            lines.append(f"{name} = {json.dumps(value)}")
    return "\n".join(lines) + "\n"
