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
def read_heading(heading: str, known: frozenset[str]) -> tuple[str, str] | None:
    """The folded name and the unit in a cell or a form's question; None unless it names exactly one quantity."""
    text, unit = heading[:200], ""
    if parts := _UNIT.fullmatch(text):
        suffix = parts[2] or parts[3] or parts[4]
        if re.search(r"[^\W\d]|°", suffix) and readings(suffix.removeprefix("в ").removeprefix("in ")):
            text, unit = parts[1], suffix.removeprefix("в ").removeprefix("in ")
    tokens, found, start = _tokens(text), set(), 0
    if tokens == ["a"] and "a" not in known:
        tokens = ["alpha"]
    while start < len(tokens):
        size = next((n for n in (5, 4, 3, 2, 1) if _family("".join(tokens[start : start + n])) in known), 0)
        if size:
            found.add("".join(tokens[start : start + size]))
        start += size or 1
    return (found.pop(), unit) if len(found) == 1 else None
