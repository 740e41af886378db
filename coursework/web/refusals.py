"""Requests that are turned away, and what a visitor may be told of a fault."""

import logging
from collections.abc import Collection

from coursework.common.errors import InputError, Message


class Refusal(Exception):
    """An HTTP status with its reason. `retry` is how many seconds to wait before trying again."""

    def __init__(self, status: int, key: str, retry: int = 0, **values: object) -> None:
        super().__init__(key)
        self.status = status
        self.retry = retry
        self.message = Message(f"web.refusal.{key}", seconds=retry, **values)

    @property
    def headers(self) -> dict[str, str]:
        return {"Retry-After": str(self.retry)} if self.retry else {}


def busy() -> Refusal:
    return Refusal(503, "busy", retry=10)


def _cause_alone(value: object) -> object:
    """Return the value with no place left in it, however deep."""
    if not isinstance(value, Message):
        return value
    if value.key == "errors.placed":
        return _cause_alone(value.values["cause"])
    return Message(value.key, **{gap: _cause_alone(inner) for gap, inner in value.values.items()})


def for_student(error: InputError, own_files: Collection[str] = ()) -> Message:
    """Return an error's message for one who is not staff. `own_files` are the names of those that they have just sent.

    Any other file that it names is the server's. That is told in the server's window, and the student gets the cause alone.
    """
    files = [place for place in error.places if isinstance(place, str)]
    if not files or files[0] in own_files:
        return error.message
    logging.getLogger(__name__).warning("%s", error)
    return Message("web.refusal.of_course", cause=_cause_alone(error.cause))
