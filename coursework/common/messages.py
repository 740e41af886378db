"""Messages that wait for a language, and how the shipped wording fills them in.

Nothing here reads a user's file or raises InputError, so an InputError can print itself with it.
"""

import re
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Literal

from markupsafe import escape

from coursework.common import markup, notation, numerals
from coursework.common.lines import Line, Run, join, line
from coursework.common.notation import Notation
from coursework.common.resources import built_in

GAP = re.compile(r"\{\{(\w+)\}\}")
_HOLE = "\ue000"  # keeps a gap's place while the notation around it is read


class Message:
    """A key of the wording files with the values for its gaps."""

    __slots__ = ("key", "values")

    def __init__(self, key: str, /, **values: object) -> None:
        self.key = key
        self.values = values

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and (self.key, self.values) == (other.key, other.values)

    def __hash__(self) -> int:
        return hash(self.key)

    def __repr__(self) -> str:
        return f"Message({self.key!r}, **{self.values!r})"


@dataclass(frozen=True)
class Joined:
    """Values to be put one after another."""

    separator: str
    items: Sequence[object]


def flatten(table: dict[str, object], prefix: str) -> dict[str, str]:
    """Return a nest of TOML tables as one, with dotted keys."""
    flat: dict[str, str] = {}
    for key, value in table.items():
        if isinstance(value, dict):
            flat |= flatten(value, f"{prefix}{key}.")
        else:
            flat[prefix + key] = str(value)
    return flat


def wording_paths(templates: Path, file: str) -> list[Path]:
    paths = [templates / "wording" / f"{file}.toml", templates / file / "wording.toml"]
    return [path for path in paths if path.is_file()]


@lru_cache(maxsize=256)
def shipped_entries(file: str) -> dict[str, str]:
    entries: dict[str, str] = {}
    for path in wording_paths(built_in("templates"), file):
        entries |= flatten(tomllib.loads(path.read_text("utf-8-sig")), f"{file}.")
    return entries


@dataclass(frozen=True)
class ShippedWords:
    """Puts messages into one language."""

    language: str

    def _entries(self, file: str) -> dict[str, str]:
        return shipped_entries(file)

    def template(self, key: str) -> str:
        """Return the entry with its gaps. The space before a dash is unbreakable, so no line starts with one."""
        file = key.partition(".")[0]
        return self._entries(file)[f"{key}.{self.language}"].replace(" —", "\u00a0—")

    def number(self, value: float, decimals: int | None = None) -> Notation:
        """Return every digit that the value has, or a fixed count of decimals."""
        return Notation(numerals.marked(value, self.language, decimals))

    def unit(self, name: str) -> Notation:
        """Return `kN*m` as it is printed. A unit that has no wording stays as it was typed."""
        return Notation(self._entries("units").get(f"units.{name}.{self.language}", name))

    def say(self, value: object) -> str:
        """Return any value as plain text. Here a `str` is a user's text."""
        return self._fill(value, "text")

    def line(self, value: object) -> Line:
        """Return any value as a line of a document. Here a `str` is a user's text."""
        value = self._simplified(value)
        if isinstance(value, Message):
            return self._message_line(value)
        if isinstance(value, Joined):
            return join(value.separator, map(self.line, value.items))
        if isinstance(value, Notation):
            return notation.to_line(notation.in_language(value, self.language))
        return value if isinstance(value, Line) else line(str(value))

    def _message_line(self, message: Message) -> Line:
        template = self.template(message.key)
        gaps = (self.line(message.values.get(name, "")) for name in GAP.findall(template))
        with_holes = notation.in_language(GAP.sub(_HOLE, template), self.language)
        parts: list[Run | Line] = []
        for run in notation.runs(with_holes):
            first, *after_holes = run.text.split(_HOLE)
            parts.append(run._replace(text=first))
            for text in after_holes:
                gap = next(gaps)
                if run.level:  # The gap stands in an index or a power.
                    gap = gap.at_level(run.level)
                parts += [gap, run._replace(text=text)]
        return line(*parts)

    def _simplified(self, value: object) -> object:
        """Return a unit or a number as notation, and a list with its separator."""
        if isinstance(value, Message) and value.key == "units":
            return self.unit(str(value.values["name"]))
        if isinstance(value, list | tuple):
            decimal_commas = self.language == "ru" and any(isinstance(item, float) for item in value)
            return Joined("; " if decimal_commas else ", ", value)
        if isinstance(value, float):
            return self.number(float(f"{value:.6g}"))
        return value

    def _fill(self, value: object, form: Literal["text", "html", "label"]) -> str:
        """Return the value in that form. A page template may fill a gap with HTML that is ready."""
        value = self._simplified(value)
        if isinstance(value, Message):
            template = self.template(value.key)
            gaps = iter([self._fill(value.values.get(name, ""), form) for name in GAP.findall(template)])
            with_holes = self._fill(Notation(GAP.sub(_HOLE, template)), form)
            return re.sub(_HOLE, lambda _: next(gaps), with_holes)
        if isinstance(value, Joined):
            return value.separator.join(self._fill(item, form) for item in value.items)
        if isinstance(value, Notation) and form != "label":
            source = notation.in_language(value, self.language)
            return notation.to_html(source) if form == "html" else notation.to_text(source)
        if form == "html":
            return markup.to_html(value) if isinstance(value, Line) else str(escape(value))
        return str(value)
