"""Messages that wait for a language, and the one error that users see."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any


class Message:
    """A key of the wording files with the values for its gaps."""

    __slots__ = ("key", "values")

    def __init__(self, key: str, /, **values: Any) -> None:
        self.key = key
        self.values = values

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and (self.key, self.values) == (other.key, other.values)

    def __hash__(self) -> int:
        return hash(self.key)

    def __repr__(self) -> str:
        return f"Message({self.key!r}, **{self.values!r})"


class InputError(ValueError):
    """Input that cannot be used. `str()` gives the file, the place and the cause in English."""

    def __init__(self, key: str, /, **values: Any) -> None:
        super().__init__(key)
        self.cause = Message(key, **values)
        self.places: list[Message | str] = []

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.cause.key,), self.__dict__

    def at(self, *places: Message | str) -> InputError:
        """Say where the fault is, from the outside in: file, row, column."""
        self.places[:0] = places
        return self

    @property
    def message(self) -> Message:
        return Message("errors.placed", places=self.places, cause=self.cause) if self.places else self.cause

    def __str__(self) -> str:
        from coursework.common.wording import Words

        return Words("en").text(self.message)


@contextmanager
def located(*places: Message | str) -> Iterator[None]:
    """Add these places to any InputError raised inside."""
    try:
        yield
    except InputError as error:
        error.at(*places)
        raise


def row_place(number: int) -> Message:
    return Message("errors.row", number=number)
