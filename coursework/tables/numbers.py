"""Numbers as people type them: `0,0759`, `−12,5`, `1 062,6`, `1,07·10⁻⁶`, `≈0,076 кН·м`."""

import math
import re
import unicodedata

from coursework.common.errors import InputError

MAX_LENGTH = 100
_DASHES = dict.fromkeys(map(ord, "−–—‒‐‑﹣－"), "-")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\u00ad"))
_RAISED = re.compile(r"[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_POWER = r"10\s*(?:(?:\^|\*\*)\s*[({]?\s*(?P<power>[+-]?\s*[0-9]+)\s*[)}]?|(?P<lost>-[0-9]+))"
_NUMBER = re.compile(
    r"(?P<sign>[+-]?)\s*"
    r"(?:(?P<grouped>[0-9]{1,3}(?P<by>[ '’,.])[0-9]{3}(?:(?P=by)[0-9]{3})*(?!(?P=by)[0-9])[.,][0-9]+"
    r"|[0-9]{1,3}(?:[ '’][0-9]{3})+(?![0-9])|[1-9][0-9]{0,2}(?:,[0-9]{3}){2,}(?![0-9]))"
    r"|(?P<plain>[0-9]+[.,]?[0-9]*|[.,][0-9]+))"
    rf"(?:\s*[eEеЕ]\s*(?P<e>[+-]?[0-9]+)|\s*[*·∙⋅•×xXхХ]\s*{_POWER})?"
    r"\s*(?P<rest>.*)",
    re.DOTALL,
)
_BARE_POWER = re.compile(r"^([+-]?)\s*(?=10\s*(?:\^|\*\*))")
_MONTH = (
    r"(?:янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[^\W\d]*"
)
_DATE = re.compile(
    rf"\d{{1,2}}[-. ]{_MONTH}\.?(?:[-. ]\d{{2,4}})?|{_MONTH}[-. ]\d{{1,4}}"
    r"|(?:\d{1,2}([./])\d{1,2}\1\d{2,4}|\d{4}-\d\d-\d\d)(?:[ T]\d+:[\d:.]+)?",
    re.IGNORECASE,
)


def tidy(text: str) -> str:
    """One spelling for dashes, spaces and raised digits."""
    if text.isascii():
        return text.strip()
    text = _RAISED.sub(lambda found: "^" + found[0], text.translate(_INVISIBLE))
    return unicodedata.normalize("NFKC", text).translate(_DASHES).strip()


def split_number(typed: str) -> tuple[float, str]:
    """The finite number that the text starts with, and what follows it. A lone comma is a decimal comma."""
    shown = typed.strip()[:40]
    text = tidy(typed[: MAX_LENGTH + 1]).lstrip("'=≈~ ").strip('"')
    if _DATE.fullmatch(text):
        raise InputError("errors.number.date", text=shown)
    found = _NUMBER.fullmatch(_BARE_POWER.sub(r"\g<1>1*", text)) if len(typed) <= MAX_LENGTH else None
    if not found:
        raise InputError("errors.number.unreadable", text=shown)
    digits = found["plain"] or re.sub(r"[ '’]", "", found["grouped"].replace(found["by"] or ",", ""))
    power = (found["e"] or found["power"] or found["lost"] or "0").replace(" ", "")
    try:
        value = float(f"{found['sign']}{digits.replace(',', '.')}e{power}")
    except ValueError:
        raise InputError("errors.number.unreadable", text=shown) from None
    if not math.isfinite(value) or (value == 0 and digits.strip("0.,")):
        raise InputError("errors.number.range", text=shown)
    return value, found["rest"]


def parse_number(typed: str) -> float:
    value, rest = split_number(typed)
    if rest:
        raise InputError("errors.number.unreadable", text=typed.strip()[:40])
    return value
