"""The tables of rolled profiles: the shipped ones, and a course's own in `variants/profiles/`."""

import re
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path

from coursework.common.errors import InputError, Message, located
from coursework.common.suggest import unknown_name
from coursework.mechanics.sections.built_up import Rolled
from coursework.tables.schema import to_number
from coursework.topics.own_profiles import profile_folders

_KINDS = {"I": "i-beam|двутавр|i", "C": "channel|швеллер|c|с|\\[", "L": "angle|уголок|l|∟"}
_COLUMNS = {"I": "h b s t A I_z W_z I_y", "C": "h b s t A I_z W_z I_y z0", "L": "h b t A I_z I_y I_zy z0 y0"}
_TO_METRES = {"A": 1e-4, "I_z": 1e-8, "I_y": 1e-8, "I_zy": 1e-8, "W_z": 1e-6, "z0": 1e-2, "y0": 1e-2}
"""Dimensions are in mm."""
_SPELLINGS = str.maketrans({",": ".", "х": "x", "×": "x", "*": "x", "а": "a", "№": None, " ": None, "\u00a0": None})


def split_name(name: str) -> tuple[str, str]:
    """The kind, or "" if it names none, and the number: ("L", "100x10") from "Уголок 100×100×10"."""
    text = name.strip().lower()
    for kind, words in _KINDS.items():
        if found := re.fullmatch(rf"(?:{words})\s*(?:no\.?)?([\s№]*\d.*)?", text):
            number = (found[1] or "").translate(_SPELLINGS).removesuffix("у")
            return kind, re.sub(r"^(\d+)x\1x", r"\1x", number)
    return "", text


def _row(cells: Mapping[str, str]) -> Rolled:
    kind, number = split_name(cells.get("profile", ""))
    if not kind or not number:
        raise InputError("profiles.error.name").at("profile")
    size: dict[str, float] = {}
    for column in _COLUMNS[kind].split():
        with located(column):
            if not cells.get(column):
                raise InputError("profiles.error.empty")
            size[column] = float(f"{to_number(cells[column], '', 'positive') * _TO_METRES.get(column, 1e-3):.12g}")
    h = size["h"]
    b = size["b"]
    t = size["t"]
    Iz = size["I_z"]
    Iy = size["I_y"]
    Izy = -size.get("I_zy", 0.0)
    s = size.get("s", t)
    centroid = (size.get("z0", b / 2), size.get("y0", h / 2))
    if 2 * t >= h or max(s, centroid[0]) >= b or centroid[1] >= h or Izy**2 >= Iz * Iy:
        raise InputError("profiles.error.impossible")
    gost = cells.get("gost", "")
    W = size.get("W_z", 0.0)
    return Rolled(kind, number, gost, h, b, s, t, size["A"], Iz, Iy, Izy + 0.0, W, centroid)


@lru_cache(maxsize=32)
def _table(path: Path, changed: int) -> list[Rolled]:
    from coursework.tables.reading import read_tables

    head, *rows = read_tables(path)[0].rows
    found = []
    for row in rows:
        with located(str(path), Message("profiles.error.row", number=row.number)):
            found.append(_row(dict(zip(head.cells, row.cells, strict=False))))
    return found


def catalogue() -> dict[tuple[str, str], Rolled]:
    """A course's file replaces the shipped one of its name, and its row any earlier row of the same profile."""
    paths: dict[str, Path] = {}
    for folder in profile_folders():
        for path in sorted(folder.glob("*.csv")):
            paths.pop(path.name, None)
            paths[path.name] = path
    return {(row.kind, row.number): row for path in paths.values() for row in _table(path, path.stat().st_mtime_ns)}


def find_profile(name: object) -> Rolled:
    kind, number = split_name(name) if isinstance(name, str) else ("", "")
    if not kind:
        raise InputError("profiles.error.name")
    if (kind, number) not in (rows := catalogue()):
        known = [f"{kind} {row.number}" for row in rows.values() if row.kind == kind]
        raise unknown_name("profiles.error.unknown", f"{kind} {number}", known)
    return rows[kind, number]
