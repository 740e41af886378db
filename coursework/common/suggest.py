"""Did you mean…?"""

import difflib
from collections.abc import Iterable

from coursework.common.errors import InputError, Message

LATIN = str.maketrans("АВСЕНКМОРТХасеорх", "ABCEHKMOPTXaceopx")
"""Cyrillic letters that look like Latin ones."""


def unknown_name(key: str, name: str, known: Iterable[str]) -> InputError:
    """The error `key` for a name that is not known, with the nearest known one, or else with them all."""
    names = {option.lower(): option for option in known}
    near = difflib.get_close_matches(name[:60].translate(LATIN).lower(), names, n=1)
    if near:
        return InputError(key, name=name[:60], hint=Message("errors.hint.near", name=names[near[0]]))
    return InputError(key, name=name[:60], hint=Message("errors.hint.all", names=list(names.values())))
