"""Instants, time zones and deadlines. An instant always knows its zone; only `machine_zone` asks the machine."""

import os
import re
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

from coursework.common.errors import InputError

Deadline = date | datetime
"""A whole day, or a moment. A moment with no offset of its own is in the course's zone."""

_DAY = timedelta(days=1)
_OFFSET = re.compile(r"UTC([+-])(\d\d?)(?::(\d\d))?")
_DAY_FIRST = re.compile(r"(\d\d?)\.(\d\d?)\.(\d{4}|\d\d)(?:,? +(\d\d?):(\d\d)(?::(\d\d))?)?")
_YEAR_FIRST = re.compile(r"(\d{4})-(\d\d?)-(\d\d?)(?:[ T]+(\d\d?):(\d\d)(?::(\d\d))?)?")
_YEARS = range(1900, 9000)


def now() -> datetime:
    return datetime.now(UTC)


def zone_named(name: str) -> tzinfo:
    """Return the zone of an IANA name like `Europe/Moscow`, or of a fixed offset like `UTC+3`."""
    try:
        if offset := _OFFSET.fullmatch(name):
            size = timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
            return timezone(size if offset[1] == "+" else -size)
        return ZoneInfo(name)
    except (LookupError, ValueError, OSError):
        raise InputError("errors.zone", name=name[:40]) from None


def machine_zone() -> str:
    """Return the name of this machine's zone, or its present offset where it has no name that we know."""
    import tzlocal

    here = datetime.now().astimezone()
    try:
        name = os.environ.get("TZ", "").lstrip(":") or tzlocal.get_localzone_name() or ""
        if here.astimezone(zone_named(name)).utcoffset() == here.utcoffset():
            return name
    except (LookupError, ValueError):
        pass
    return str(timezone(here.utcoffset() or timedelta()))


def in_zone(when: datetime, zone: tzinfo) -> datetime:
    """Return the instant in UTC, taking a time with no offset as that zone's.

    Python compares two times of one zone by their clocks, which is wrong across a change to summer time.
    """
    if when.tzinfo is None:
        when = when.replace(tzinfo=zone)
    return when.astimezone(UTC)


def as_deadline(when: date) -> Deadline:
    """Midnight stands for the whole day, since that is how a spreadsheet saves a date."""
    if when.year not in _YEARS:
        raise InputError("term.date", text=str(when))
    if isinstance(when, datetime) and when.tzinfo is None and when.time() == time():
        return when.date()
    return when


def parse_deadline(text: str) -> Deadline:
    """Read `15.03.2027` or `2027-03-15`, each with an optional time like `18:00`."""
    text = text.strip()
    try:
        if parts := _DAY_FIRST.fullmatch(text):
            day, month, year, hour, minute, second = map(int, parts.groups("0"))
            if year < 100:
                year += 2000
        elif parts := _YEAR_FIRST.fullmatch(text):
            year, month, day, hour, minute, second = map(int, parts.groups("0"))
        else:
            return as_deadline(datetime.fromisoformat(text))
        return as_deadline(datetime(year, month, day, hour, minute, second))
    except ValueError:
        raise InputError("term.date", text=text[:40]) from None


def last_moment(deadline: Deadline, zone: tzinfo) -> datetime:
    """Return the last instant that is in time."""
    if isinstance(deadline, datetime):
        return in_zone(deadline, zone)
    return in_zone(datetime.combine(deadline, time.max), zone)


def days_late(when: datetime, deadline: Deadline, zone: tzinfo) -> int:
    """A day begun is a day late. Days go by the zone's clock, so one may last 23 or 25 hours."""
    end = last_moment(deadline, zone)
    if when <= end:
        return 0
    overdue = when.astimezone(zone) - end.astimezone(zone)
    return max(-(-overdue // _DAY), 1)
