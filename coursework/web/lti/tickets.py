"""Secrets that can be used once, and not for long. A restart forgets them, so it cannot allow a second use."""

import secrets
import time
from typing import Generic, TypeVar

Held = TypeVar("Held")
SECONDS = 600
_MOST = 10_000
"""Anyone can start a login, so past this many the oldest ticket is dropped."""


class Tickets(Generic[Held]):
    """Values that are held against tickets. Only the event loop's thread may use them."""

    def __init__(self) -> None:
        self._held: dict[str, tuple[float, Held]] = {}

    def give(self, value: Held) -> str:
        if len(self._held) >= _MOST:
            del self._held[next(iter(self._held))]
        ticket = secrets.token_hex(16)
        self._held[ticket] = time.monotonic() + SECONDS, value
        return ticket

    def look(self, ticket: str) -> Held | None:
        """Return what a ticket holds while it is good, without using it up."""
        until, value = self._held.get(ticket, (0, None))
        return value if time.monotonic() < until else None

    def take(self, ticket: str) -> Held | None:
        value = self.look(ticket)
        self._held.pop(ticket, None)
        return value
