"""Everything a user reads, in Russian and English.

The key `errors.row` is the entry `row` of `templates/wording/errors.toml`; the key `foundation-beam.title` is the entry
`title` of `templates/foundation-beam/wording.toml`. An entry has `en` and `ru`, in the notation of `common.notation`,
with gaps like `{{number}}`. A course's own file of the same name replaces only the entries that it has.
"""

import locale
import os
import re
import sys
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from markupsafe import Markup, escape

from coursework.common import notation, numerals
from coursework.common.errors import InputError, Message
from coursework.common.notation import Notation
from coursework.common.resources import search_path
from coursework.common.toml_files import read_toml

LANGUAGES = ("ru", "en")
_GAP = re.compile(r"\{\{(\w+)\}\}")
_HOLE = "\ue000"  # keeps a gap's place while the notation around it is read


def system_language() -> str:
    names = [os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG")]
    if sys.platform == "win32":
        import ctypes

        names.append(locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage()))
    else:
        names.append(locale.setlocale(locale.LC_CTYPE))
    return "ru" if next((name for name in names if name), "").lower().startswith("ru") else "en"


def _flatten(table: dict[str, Any], prefix: str) -> dict[str, str]:
    flat: dict[str, str] = {}
    for key, value in table.items():
        flat |= _flatten(value, f"{prefix}{key}.") if isinstance(value, dict) else {prefix + key: str(value)}
    return flat


@lru_cache(maxsize=256)
def entries(file: str, course_folder: Path | None = None) -> dict[str, str]:
    """The entries of one wording file, keyed like `errors.row.ru`."""
    found: dict[str, str] = {}
    for root in reversed(search_path("templates", course_folder)):
        for path in (root / "wording" / f"{file}.toml", root / file / "wording.toml"):
            if path.is_file():
                found |= _flatten(read_toml(path), f"{file}.")
    return found


@dataclass(frozen=True)
class Words:
    """Puts messages into one language."""

    language: str
    course_folder: Path | None = None

    def __post_init__(self) -> None:
        if self.language not in LANGUAGES:
            raise InputError("errors.choice", value=self.language, choices=LANGUAGES)

    def has(self, key: str) -> bool:
        return f"{key}.{self.language}" in entries(key.partition(".")[0], self.course_folder)

    def template(self, key: str) -> str:
        """A dash never starts a line."""
        return entries(key.partition(".")[0], self.course_folder)[f"{key}.{self.language}"].replace(" —", "\u00a0—")

    def number(self, value: float, decimals: int | None = None) -> Notation:
        """Every digit that the value has, or a fixed count of decimals."""
        return Notation(numerals.marked(value, self.language, decimals))

    def unit(self, name: str) -> Notation:
        """`kN*m` as it is printed. A unit that has no wording stays as it was typed."""
        return Notation(entries("units", self.course_folder).get(f"units.{name}.{self.language}", name))

    def text(self, message: Any, /, **values: Any) -> str:
        """Plain text. With keyword values, or none, a `str` is a key."""
        return self._fill(_message(message, values), "text")

    def html(self, message: Any, /, **values: Any) -> Markup:
        return Markup(self._fill(_message(message, values), "html"))

    def label(self, message: Any, /, **values: Any) -> Notation:
        """Notation, for a drawing."""
        return Notation(self._fill(_message(message, values), "label"))

    def show(self, value: Any) -> Markup:
        """Any value as HTML. Here a `str` is a user's text."""
        return Markup(self._fill(value, "html"))

    def say(self, value: Any) -> str:
        """Any value as plain text. Here a `str` is a user's text."""
        return self._fill(value, "text")

    def _fill(self, value: Any, form: str) -> str:
        if isinstance(value, Message) and value.key == "units":
            value = self.unit(value.values["name"])
        if isinstance(value, Message):
            template = self.template(value.key)
            gaps = iter([self._fill(value.values.get(name, ""), form) for name in _GAP.findall(template)])
            return re.sub(_HOLE, lambda _: next(gaps), self._fill(Notation(_GAP.sub(_HOLE, template)), form))
        if isinstance(value, list | tuple):
            decimal_commas = self.language == "ru" and any(isinstance(item, float) for item in value)
            return ("; " if decimal_commas else ", ").join(self._fill(item, form) for item in value)
        if isinstance(value, float):
            value = self.number(float(f"{value:.6g}"))
        if isinstance(value, Notation) and form != "label":
            source = notation.in_language(value, self.language)
            return notation.to_html(source) if form == "html" else notation.to_text(source)
        return str(escape(value)) if form == "html" else str(value)


def _message(message: Any, values: dict[str, Any]) -> Any:
    return Message(message, **values) if type(message) is str else message


def unit(name: str) -> Message:
    """A unit, to put in a message's gap."""
    return Message("units", name=name)
