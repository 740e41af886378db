"""Lists in a problem file, and in its description."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from coursework.common.errors import Message, located

Item = TypeVar("Item")
Read = TypeVar("Read")


def item_place(key: str, number: int) -> Message:
    return Message("errors.item", key=key, number=number)


def read_each(key: str, items: Iterable[Item], read: Callable[[Item], Read]) -> list[Read]:
    """A fault is placed at its item of the list."""
    found = []
    for number, item in enumerate(items, 1):
        with located(item_place(key, number)):
            found.append(read(item))
    return found


def cut_short(items: Sequence[object], most: int) -> list[object]:
    return [*items[:most], "…"] if len(items) > most else list(items)
