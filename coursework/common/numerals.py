"""Rounding as a person rounds, and numbers as each language writes them."""

import math
from decimal import ROUND_HALF_UP, Context, Decimal

MINUS = "−"
PLAIN_BELOW = 1e7
"""From here on a number is printed with a power of ten."""
_WIDE = Context(prec=400, rounding=ROUND_HALF_UP)


def _decimal(value: float) -> Decimal:
    # Fifteen digits drop binary dust, so that 0.405 is a tie and 0.1 + 0.2 is 0.3.
    return Decimal(f"{value:.15g}")


def to_decimals(value: float, decimals: int) -> float:
    """Round half away from zero. Never gives −0."""
    return float(_WIDE.quantize(_decimal(value), Decimal(1).scaleb(-decimals))) + 0.0


def magnitude(value: float) -> int:
    """The power of ten of the first digit; 0 for zero."""
    return _decimal(value).adjusted() if value else 0


def to_figures(value: float, figures: int) -> float:
    return to_decimals(value, figures - 1 - magnitude(value))


def split(value: float, language: str, decimals: int | None = None) -> tuple[str, str]:
    """The digits, and the power of ten ('' for none). Without `decimals`, every digit the value has."""
    if not math.isfinite(value):
        return ("∞" if value > 0 else MINUS + "∞" if value < 0 else "NaN"), ""
    power = 0
    if decimals is None:
        number = _decimal(value).normalize()
        if value and not 1e-3 <= abs(value) < PLAIN_BELOW:
            power = number.adjusted()
            number = number.scaleb(-power)
        text = f"{abs(number):f}"
    else:
        value = to_decimals(value, decimals)
        text = f"{abs(value):.{max(decimals, 0)}f}" if value else "0"
    whole, point, fraction = text.partition(".")
    if len(whole) > 4:
        whole = f"{int(whole):,}".replace(",", "\u00a0")
    digits = whole + ("," if point and language == "ru" else point) + fraction
    return (MINUS if value < 0 else "") + digits, str(power).replace("-", MINUS) if power else ""


def marked(value: float, language: str, decimals: int | None = None) -> str:
    """In the notation of `common.notation`: `1,07·10^{−6}`."""
    digits, power = split(value, language, decimals)
    return f"{digits}·10^{{{power}}}" if power else digits
