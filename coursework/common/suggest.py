"""Did you mean…?"""

import difflib
from collections.abc import Iterable

from coursework.common.errors import InputError, Message

LATIN = str.maketrans("АВСЕНКМОРТХасеорх", "ABCEHKMOPTXaceopx")
"""Cyrillic letters that look like Latin ones."""


def nearest(name: str, known: Iterable[str]) -> str | None:
    names = {option.lower(): option for option in known}
    near = difflib.get_close_matches(name[:60].translate(LATIN).lower(), names, n=1)
    return names[near[0]] if near else None


def unknown_name(key: str, name: str, known: Iterable[str]) -> InputError:
    """Return the error `key` for a name that is not known, with the nearest known one, or else with them all."""
    names = list(dict.fromkeys(known))
    near = nearest(name, names)
    if near:
        hint = Message("errors.hint.near", name=near)
    elif names:
        hint = Message("errors.hint.all", names=names)
    else:
        hint = Message("errors.hint.none")
    return InputError(key, name=name[:60], hint=hint)
