"""Lists in a problem file, and in its description."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from coursework.common.errors import Message, located

Item = TypeVar("Item")
Read = TypeVar("Read")


def item_place(key: str, number: int) -> Message:
    """Return the place of a list's item for an error message. Items are numbered from 1."""
    return Message("errors.item", key=key, number=number)


def read_each(key: str, items: Iterable[Item], read: Callable[[Item], Read]) -> list[Read]:
    """Read each item of the list `key`, and place any fault at its item."""
    values = []
    for number, item in enumerate(items, 1):
        with located(item_place(key, number)):
            values.append(read(item))
    return values


def cut_short(items: Sequence[object], most: int) -> list[object]:
    """Return the first `most` items, with an ellipsis after them if there are more."""
    if len(items) > most:
        return [*items[:most], "…"]
    return list(items)
