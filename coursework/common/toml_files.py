"""TOML as Windows editors save it."""

import re
import tomllib
from pathlib import Path
from typing import Any

from coursework.common.errors import InputError, located, row_place
from coursework.common.files import decode, read_bytes

MAX_BYTES = 2_000_000


def parse_toml(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        found = re.search(r"at line (\d+)", str(error))
        lines = text.split("\n")
        number = int(found[1]) if found else len(text.rstrip().split("\n"))
        line = lines[number - 1].strip()[:60]
        key = "errors.toml_comma" if re.search(r"=\s*-?\d+,\d", line) else "errors.toml"
        raise InputError(key, line=line, detail=str(error).split(" (at ")[0]).at(row_place(number)) from None
    except (RecursionError, ValueError):
        raise InputError("errors.not_text") from None


def read_toml(path: Path) -> dict[str, Any]:
    with located(str(path)):
        return parse_toml(decode(read_bytes(path, MAX_BYTES)))
