"""How a long job tells whoever waits that it is moving."""

from collections.abc import Iterable
from typing import Protocol, TypeVar

from coursework.common.errors import Message

Item = TypeVar("Item")


class Progress(Protocol):
    def __call__(self, items: Iterable[Item], total: int, title: Message) -> Iterable[Item]:
        """Pass the items through, counting them."""


def silent(items: Iterable[Item], total: int, title: Message) -> Iterable[Item]:
    return items
