"""Units in Russian and English spellings, converted to kN and m."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from coursework.common.errors import InputError
from coursework.common.wording import unit as unit_message
from coursework.tables.numbers import split_number, tidy

Dimension = tuple[int, int]
"""The powers of force and of length."""


class Unit(NamedTuple):
    factor: float
    dimension: Dimension


class Measure(NamedTuple):
    """A value in kN and m that knows its dimension."""

    value: float
    dimension: Dimension


def _spellings(table: dict[str, float]) -> dict[str, float]:
    return {name: factor for names, factor in table.items() for name in names.split()}


_FORCES = _spellings({"n н": 1e-3, "kn кн": 1, "mn мн": 1e3, "kgf кгс кг": 9.80665e-3, "tf t тс т": 9.80665})
_LENGTHS = _spellings(
    {"m м": 1, "dm дм": 0.1, "cm см": 1e-2, "mm мм": 1e-3, "um μm мкм": 1e-6, "nm нм": 1e-9, "km км": 1e3}
)
_PRESSURES = _spellings({"pa па": 1e-3, "kpa кпа": 1, "mpa мпа": 1e3, "gpa гпа": 1e6})
_ANGLES = _spellings(
    {
        "1 - rad radian radians рад радиан": 1,
        "mrad мрад": 1e-3,
        "urad μrad мкрад": 1e-6,
        "° deg degree degrees град градус градусов": math.pi / 180,
    }
)
_LOOKALIKES = str.maketrans("HMKCTPAkcap", "НМКСТРАксар")
_LENGTH = re.compile(r"([^\W\d]+)(?:\^?\(?(-?[1-6])\)?)?")
_MULTIPLIER = re.compile(r"[*·×x]?\s*10\^\(?(-?[0-9]{1,2})\)?[\s*·×]*")


def _length(text: str) -> Unit | None:
    found = _LENGTH.fullmatch(text)
    if not found or found[1] not in _LENGTHS:
        return None
    power = int(found[2] or 1)
    return Unit(_LENGTHS[found[1]] ** power, (0, power))


def _products(typed: str) -> list[Unit]:
    """Every reading of one side of the slash: `нм` is a nanometre, or a newton-metre."""
    if typed.startswith("(") and typed.endswith(")"):
        typed = typed[1:-1]
    text = typed.lower()
    found = [Unit(_ANGLES[text], (0, 0))] if text in _ANGLES else []
    found += [Unit(_PRESSURES[text], (1, -2))] if text in _PRESSURES else []
    for name, factor in _FORCES.items():
        if text.startswith(name):
            factor = 1e-6 if typed.startswith(("mN", "мН")) else factor
            rest = text[len(name) :].lstrip("*·∙⋅•×xх.-")
            if rest in ("2", "^2"):
                found.append(Unit(factor**2, (2, 0)))
            if arm := (_length(rest) if rest else Unit(1, (0, 0))):
                found.append(Unit(factor * arm.factor, (1, arm.dimension[1])))
    return [*found, length] if (length := _length(text)) else found


@lru_cache(maxsize=1024)
def readings(typed: str) -> tuple[Unit, ...]:
    """What the text may mean as a unit; nothing if it is not one."""
    text = tidy(typed[:40]).strip("[]").rstrip(".").replace("**", "^")
    if re.search("[а-яА-Я]", text):
        text = text.translate(_LOOKALIKES)
    scale = 1.0
    if multiplier := _MULTIPLIER.match(text):
        scale, text = 10.0 ** int(multiplier[1]), text[multiplier.end() :]
    top, slash, bottom = re.sub(r"\s", "", text).partition("/")
    return tuple(
        Unit(scale * a.factor / b.factor, (a.dimension[0] - b.dimension[0], a.dimension[1] - b.dimension[1]))
        for a in _products(top or "1")
        for b in _products(bottom if slash else "1")
    )


def dimension_of(name: str) -> Dimension:
    return readings(name)[0].dimension


def factor(typed: str, wanted: str) -> float:
    """How many of the wanted unit are in one of the typed one."""
    target, found = readings(wanted)[0], readings(typed)
    if not found:
        raise InputError("errors.unit.unknown", text=typed[:40])
    for unit in found:
        if unit.dimension == target.dimension:
            return unit.factor / target.factor
    raise InputError("errors.unit.kind", text=typed, unit=unit_message(wanted))


def scaled(value: float, by: float) -> float:
    """The product without binary dust, so that 30 cm is exactly 0.3 m."""
    result = value if by == 1 else float(f"{value * by:.15g}")
    if not math.isfinite(result):
        raise InputError("errors.not_finite")
    return result


def parse_quantity(typed: str, wanted: str, default: str = "") -> float:
    """The value in the wanted unit. A bare number is in the default unit, or else in the wanted one."""
    value, rest = split_number(typed)
    if rest and not readings(rest):
        key = "errors.number.unreadable" if re.search(r"\d[.,]\d|^\d|\s\d", rest) else "errors.unit.unknown_in"
        raise InputError(key, text=typed.strip()[:40], unit=rest[:40])
    return scaled(value, factor(rest or default, wanted)) if rest or default else value
