"""Rounding as a person rounds, and numbers as each language writes them."""

import math
from decimal import ROUND_HALF_UP, Context, Decimal

MINUS = "−"
PLAIN_BELOW = 1e7
"""From here on a number is printed with a power of ten."""
_PLAIN_FROM = 1e-3
_WIDE = Context(prec=400, rounding=ROUND_HALF_UP)
"""Wide enough for every digit of the greatest float."""


def _decimal(value: float) -> Decimal:
    # Fifteen digits drop binary dust, so that 0.405 is a tie and 0.1 + 0.2 is 0.3.
    return Decimal(f"{value:.15g}")


def to_decimals(value: float, decimals: int) -> float:
    """Round half away from zero. Never gives −0."""
    return float(_WIDE.quantize(_decimal(value), Decimal(1).scaleb(-decimals))) + 0.0


def magnitude(value: float) -> int:
    """Return the power of ten of the first digit; 0 for zero."""
    return _decimal(value).adjusted() if value else 0


def to_figures(value: float, figures: int) -> float:
    return to_decimals(value, figures - 1 - magnitude(value))


def split(value: float, language: str, decimals: int | None = None) -> tuple[str, str]:
    """Return the digits, and the power of ten or "". Without `decimals`, it is every digit the value has."""
    if math.isnan(value):
        return "NaN", ""
    sign = MINUS if value < 0 else ""
    if math.isinf(value):
        return f"{sign}∞", ""
    if decimals is not None:
        size = abs(to_decimals(value, decimals))
        if not size:
            return "0", ""
        return sign + _in_language(f"{size:.{max(decimals, 0)}f}", language), ""
    number = abs(_decimal(value).normalize())
    if not value or _PLAIN_FROM <= abs(value) < PLAIN_BELOW:
        return sign + _in_language(f"{number:f}", language), ""
    power = number.adjusted()
    digits = _in_language(f"{number.scaleb(-power):f}", language)
    return sign + digits, str(power).replace("-", MINUS)


def _in_language(digits: str, language: str) -> str:
    """Return the digits with the language's decimal mark. Thousands are parted from five digits on."""
    whole, point, fraction = digits.partition(".")
    if len(whole) > 4:
        whole = f"{int(whole):,}".replace(",", "\u00a0")
    if point and language == "ru":
        point = ","
    return whole + point + fraction


def marked(value: float, language: str, decimals: int | None = None) -> str:
    """Return the number in the notation of `common.notation`: `1,07·10^{−6}`."""
    digits, power = split(value, language, decimals)
    return f"{digits}·10^{{{power}}}" if power else digits
