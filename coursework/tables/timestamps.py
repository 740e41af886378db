"""The times that forms and Moodle write, read by dateutil."""

import re
from datetime import datetime

from dateutil import parser

_RUSSIAN_MONTHS = "января февраля марта апреля мая июня июля августа сентября октября ноября декабря"
_RUSSIAN_DAYS = "понедельник вторник среда четверг пятница суббота воскресенье"
_WHOLE_DATE = re.compile(r"\d[./-]\d\d?[./-]\d|\d \w+,? \d{4}|[^\W\d] \d\d?, \d{4}")
_EITHER_ORDER = re.compile(r"\d\d?/\d\d?/")
_OFFSET_LABEL = re.compile(r"(?:GMT|UTC) ?(?=[+-])")
_ZONE_OFFSETS = {"UTC": 0, "GMT": 0, "Z": 0, "MSK": 3 * 3600}
_YEARS = range(1990, 3000)
_LONGEST = 80


class _Languages(parser.parserinfo):
    MONTHS = [
        (english[0], english[-1], russian)
        for english, russian in zip(parser.parserinfo.MONTHS, _RUSSIAN_MONTHS.split(), strict=True)
    ]
    JUMP = [*parser.parserinfo.JUMP, *_RUSSIAN_DAYS.split(), "г", "в"]


_PARSER = parser.parser(_Languages())


def readings(text: str) -> list[datetime]:
    """Return what the text may mean: one time, none if it is no time, or two where day and month are in doubt.

    Of two, the one with the day first comes first. A time has an offset only where the text gives one.
    """
    # dateutil takes GMT+3 as POSIX does, for three hours behind Greenwich. A form means three hours ahead.
    text = _OFFSET_LABEL.sub("", " ".join(text[:_LONGEST].split()))
    if not _WHOLE_DATE.search(text):
        return []  # dateutil would fill in the rest from today's date.
    starts_with_year = re.match(r"\d{4}", text)
    orders = [not starts_with_year]
    if _EITHER_ORDER.match(text):
        orders.append(False)
    try:
        times = [_PARSER.parse(text, dayfirst=day_first, tzinfos=_offset) for day_first in orders]
        # An offset of a day or more is refused only when it is used.
        return [time for time in dict.fromkeys(times) if time.year in _YEARS]
    except (ValueError, OverflowError):
        return []


def _offset(name: str | None, offset: int | None) -> int | None:
    """Return a zone's offset in seconds. An unknown name is refused: it may be hours from the course's."""
    if offset is None and name:
        if name not in _ZONE_OFFSETS:
            raise ValueError(name)
        return _ZONE_OFFSETS[name]
    return offset


def column_readings(texts: list[str]) -> list[list[datetime]]:
    """Return the readings of each cell. One `19/03` or `03/19` in the column settles the order for all of it."""
    each = [readings(text) for text in texts]
    day_first = set()
    for text, times in zip(texts, each, strict=True):
        if _EITHER_ORDER.match(text) and len(times) == 1 and times[0].day != times[0].month:
            day_first.add(int(text.partition("/")[0]) == times[0].day)
    if day_first == {True}:
        return [times[:1] for times in each]
    if day_first == {False}:
        return [times[-1:] for times in each]
    return each
