"""TOML as Windows editors save it."""

import re
import tomllib
from pathlib import Path
from typing import Any

from coursework.common.errors import InputError, located, row_place
from coursework.common.files import read_text

MAX_BYTES = 2_000_000
MAX_DEPTH = 30
"""Of lists and tables inside each other. A variant rule needs six."""
_ODD_SPACE = "[\u00a0\u2000-\u200d\u202f\u2060\u3000\ufeff]"
_QUOTED_OR_ODD_SPACE = re.compile(
    r"""("{3}(?:\\.|[^\\])*?"{3,5}|'{3}.*?'{3,5}|"(?:\\.|[^"\\\n])*"?|'[^'\n]*'?|#[^\n]*)|""" + _ODD_SPACE, re.DOTALL
)


def plain_spaces(text: str) -> str:
    """Text pasted from Word or a web page has no-break spaces. Inside quotes they stay."""
    return _QUOTED_OR_ODD_SPACE.sub(lambda match: match[1] or " ", text) if re.search(_ODD_SPACE, text) else text


def _is_too_deep(data: dict[str, Any]) -> bool:
    level: list[Any] = [data]
    for _ in range(MAX_DEPTH):
        inner = (item for outer in level for item in (outer.values() if isinstance(outer, dict) else outer))
        level = [item for item in inner if isinstance(item, dict | list)]
    return bool(level)


def parse_toml(text: str) -> dict[str, Any]:
    try:
        data = tomllib.loads(plain_spaces(text))
    except tomllib.TOMLDecodeError as error:
        place = re.search(r"at line (\d+)", str(error))
        lines = text.split("\n")
        number = int(place[1]) if place else len(text.rstrip().split("\n"))
        line = lines[number - 1].strip()[:60]
        key = "errors.toml_comma" if re.search(r"=\s*-?\d+,\d", line) else "errors.toml"
        raise InputError(key, line=line, detail=str(error).split(" (at ")[0]).at(row_place(number)) from None
    except RecursionError:
        raise InputError("errors.toml_deep", limit=MAX_DEPTH) from None
    except ValueError:  # Python refuses a whole number of thousands of digits.
        raise InputError("errors.number.range", text=max(re.findall(r"\d*", text), key=len)[:20] + "…") from None
    if _is_too_deep(data):
        raise InputError("errors.toml_deep", limit=MAX_DEPTH)
    return data


def read_toml(path: Path) -> dict[str, Any]:
    with located(str(path)):
        return parse_toml(read_text(path, MAX_BYTES))
