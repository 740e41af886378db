"""Names of quantities as students write them: `М2`, `φ_0`, `Q3 лев`, `Прогиб f1, мм`."""

import re
from collections.abc import Iterable
from functools import lru_cache

from coursework.tables.numbers import tidy
from coursework.tables.units import readings

_GREEK = {"α|альфа|alfa": "alpha", "φ|фи|ф|fi": "phi", "σ|сигма": "sigma", "μ|мю": "mu", "ν|ню": "nu", "β|бета": "beta"}
_GREEK |= {"λ|лямбда": "lambda", "η|эта": "eta", "θ|тета": "theta", "δ|дельта": "delta", "γ|гамма": "gamma"}
_GREEK |= {"ψ|пси": "psi", "ω|омега": "omega", "τ|тау": "tau", "ρ": "rho", "ξ|кси": "xi"}
_WORDS = {"кр": "cr", "макс": "max", "мин": "min", "доп": "allow"}
_SIDES = {"л|лев|слева|левее|лево|left": "l", "п|пр|прав|справа|правее|право|right": "r"}
_SPELLINGS = {
    word: name for table in (_GREEK, _WORDS, _SIDES) for words, name in table.items() for word in words.split("|")
}
_LATIN = str.maketrans("авсенкмортху", "abcehkmoptxy")
_TOKEN = re.compile(r"[0-9]+|[a-z]+|[а-яё]+|[^\W_]")
_UNIT = re.compile(r"(.+?)\s*(?:\(([^()]+)\)|\[([^\[\]]+)\]|,\s*(?:в |in )?([^,]+))\s*:?")
_BARE_UNIT = re.compile(r"(.*(?:\d[LRЛП]?|слева|справа))\s+(?:в |in )?([^\W\d]\S*)")
_STEM = re.compile(
    r"([^\W\d_]+)(?:\([xх]\))?(?:[\s_(]+((?i:сл|спр|лев|пр|left|right|[lr]\b)\w*)\.?\)?)?(?:[\s,(\[]+(?:в |in )?(.+?)[)\]]?)?"
)
_SECTION = re.compile(
    r"(?:(?:сеч|точк|опор|sec|point|support)\w*\.?|№)?\s*(\d{1,2})?\s*([-+−]0?|[^\d]*)", re.IGNORECASE
)
_NUMBERED = re.compile(r"([a-z]+)[0-9]{1,3}[lr]?(min|max|cr)?")


def _tokens(text: str) -> list[str]:
    return [_SPELLINGS.get(token) or token.translate(_LATIN) for token in _TOKEN.findall(tidy(text).lower())]


@lru_cache(maxsize=8192)
def fold(name: str) -> str:
    """The one spelling by which names are compared."""
    return "".join(_tokens(name))


def vocabulary(names: Iterable[str]) -> frozenset[str]:
    """The folded names, with `m#` standing for any numbered one: a sheet may answer more than was asked."""
    return frozenset(_family(fold(name)) for name in names)


def _family(folded: str) -> str:
    numbered = _NUMBERED.fullmatch(folded)
    return f"{numbered[1]}#{numbered[2] or ''}" if numbered else folded


@lru_cache(maxsize=8192)
def split_unit(heading: str) -> tuple[str, str]:
    text, unit = heading[:200], ""
    if parts := _UNIT.fullmatch(text) or _BARE_UNIT.fullmatch(text):
        suffix = next(filter(None, parts.groups()[1:]))
        if re.search(r"[^\W\d]|°", suffix) and readings(suffix.removeprefix("в ").removeprefix("in ")):
            text, unit = parts[1], suffix.removeprefix("в ").removeprefix("in ")
    return text, unit


@lru_cache(maxsize=8192)
def read_heading(heading: str, known: frozenset[str]) -> tuple[str, str] | None:
    """The folded name and the unit in a cell or a form's question; None unless it names exactly one quantity."""
    text, unit = split_unit(heading)
    tokens, found, start = _tokens(text), set(), 0
    if tokens == ["a"] and "a" not in known:
        tokens = ["alpha"]
    if _family(whole := "".join(tokens)) in known:
        return whole, unit
    while start < len(tokens):
        size = next((n for n in (5, 4, 3, 2, 1) if _family("".join(tokens[start : start + n])) in known), 0)
        if size:
            found.add("".join(tokens[start : start + size]))
        start += size or 1
    return (found.pop(), unit) if len(found) == 1 else None


@lru_cache(maxsize=8192)
def read_stem(heading: str, known: frozenset[str]) -> tuple[str, str, str] | None:
    """The stem, side and unit in `M слева, кН·м`. Anything else beside the stem, as in `EI·f`, makes it another quantity."""
    words = heading[:80].split()
    for start in range(len(words)):
        found = _STEM.fullmatch(" ".join(words[start:]))
        if found and f"{fold(found[1])}#" in known:
            side, unit = fold(found[2] or ""), found[3] or ""
            if side in ("", "l", "r") and (not unit or readings(unit)):
                return found[1], side.upper(), unit
        if not (words[start].isalpha() and len(words[start]) > 3):
            break
    return None


@lru_cache(maxsize=1024)
def read_section(cell: str) -> str | None:
    """`1L` from `1 слева` or `1−0`, and `L` from a side alone."""
    found = _SECTION.fullmatch(cell[:40])
    if not found:
        return None
    number, words = found[1] or "", found[2]
    side = {"-": "l", "−": "l", "+": "r"}.get(words.rstrip("0"), "") if number else ""
    side = side or fold(words)
    return (number + side.replace("lr", "").upper()) or None if side in ("", "l", "r", "lr") else None
