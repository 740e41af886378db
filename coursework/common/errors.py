"""The one error that users see."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from coursework.common.messages import Message as Message
from coursework.common.messages import ShippedWords


class InputError(ValueError):
    """Input that cannot be used. `str()` gives the file, the place and the cause in English."""

    def __init__(self, key: str, /, **values: object) -> None:
        super().__init__(key)
        self.cause = Message(key, **values)
        self.places: list[Message | str] = []

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.cause.key,), self.__dict__

    def at(self, *places: Message | str) -> InputError:
        """Say where the fault is, from the outside in: file, row, column."""
        self.places[:0] = places
        return self

    @property
    def message(self) -> Message:
        return Message("errors.placed", places=self.places, cause=self.cause) if self.places else self.cause

    def __str__(self) -> str:
        return ShippedWords("en").say(self.message)


class CannotWrite(InputError):
    """A file could not be written. The fault is the disk's or the system's, and not the input's."""


class ReadOnly(CannotWrite):
    """Writing is not allowed there, so trying again will not help."""


class Mechanism(InputError):
    """The structure can move without bending, so it carries no load."""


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
