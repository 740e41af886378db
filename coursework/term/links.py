"""Each student's personal link: a random key in the record. Whoever holds it is that student."""

import secrets
from collections.abc import Iterable
from urllib.parse import quote, urlsplit

from coursework.common.times import now
from coursework.course.course import Course
from coursework.course.record_book import RecordBook
from coursework.record.database import Database

_KEY_BYTES = 16


def holder_of(record: Database, key: str) -> RecordBook | None:
    rows = record.query("SELECT record_book FROM links WHERE key = ? AND revoked IS NULL", key)
    return RecordBook.parse(rows[0]["record_book"]) if rows else None


def key_of(record: Database, number: RecordBook) -> str | None:
    """A student whose two numbers were made one has two keys. Both work, and this is the later."""
    rows = record.query("SELECT key FROM links WHERE student = ? AND revoked IS NULL ORDER BY time", number.key)
    return str(rows[-1]["key"]) if rows else None


def give_links(record: Database, numbers: Iterable[RecordBook]) -> dict[RecordBook, str]:
    """Return each student's key. One who has a key keeps it."""
    with record.transaction():
        return {number: key_of(record, number) or _new_key(record, number) for number in numbers}


def revoke(record: Database, number: RecordBook) -> str:
    """Stop the student's link from working, and return their new key."""
    with record.transaction():
        record.query("UPDATE links SET revoked = ? WHERE student = ? AND revoked IS NULL", now(), number.key)
        return _new_key(record, number)


def _new_key(record: Database, number: RecordBook) -> str:
    key = secrets.token_hex(_KEY_BYTES)
    record.add("links", key=key, time=now(), student=number.key, record_book=number.text)
    return key


def is_local(address: str) -> bool:
    """Whether the address opens on the server's own computer alone."""
    return urlsplit(address).hostname in ("localhost", "127.0.0.1", "::1")


def home_of(course: Course, served: str = "") -> str:
    """Return the address that personal links start with.

    `served` is the one on which a server is listening. It holds unless the course names one that others can reach.
    """
    address = course.settings.web.address
    return served if served and is_local(address) else address


def address_of(course: Course, key: str, served: str = "") -> str:
    return f"{home_of(course, served).rstrip('/')}/work/{quote(course.name)}/my?key={key}"
