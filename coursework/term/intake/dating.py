"""Which time a sheet has: its receipt's, or else its form's or Moodle's own, or else its file's."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import datetime, timedelta, tzinfo

from coursework.common.times import in_zone, now
from coursework.grading.sheets.sheet import Sheet
from coursework.record.database import Database
from coursework.term.intake.arrivals import Arrival
from coursework.term.intake.submission import Evidence, Sender, Source, Submission, When

_ALWAYS_READ = re.compile(r"(\d\d?\.\d\d?\.\d{4}|\d{4}-\d\d?-\d\d?) \d\d?:\d\d:\d\d")
"""Before courses had records, no other timestamp was read. A file from that time keeps the marks that it had."""
_ONE_DOWNLOAD = timedelta(seconds=10)
_FEWEST_SENDERS = 3
"""So many students do not hand in within seconds of each other, with nobody before or after them."""


def is_one_download(members: Sequence[tuple[Sender | None, datetime | None]]) -> bool:
    """Whether Moodle gave every file in an archive the time of the download, as some of its versions do."""
    senders = {sender.id for sender, _ in members if sender and sender.folder}
    times = [time for _, time in members if time]
    if len(senders) < _FEWEST_SENDERS or len(times) < len(members) or any(time.tzinfo for time in times):
        return False
    return max(times) - min(times) <= _ONE_DOWNLOAD


def when_of(
    source: Source, sheet: Sheet, packed: datetime | None, arrival: Arrival, zone: tzinfo, one_download: bool
) -> When:
    """`packed` is the time that its archive has for it. A time with no offset is by the course's clock."""
    if source.file.receipt and arrival.time:
        return When(arrival.time, Evidence.RECEIPT, appeared=arrival.appeared)
    when = When(arrival.time or now(), Evidence.FILE, appeared=arrival.appeared, replaces=arrival.replaces)
    if sheet.times and (not arrival.is_imported or _ALWAYS_READ.match(sheet.stamp)):
        first, *others = (in_zone(time, zone) for time in sheet.times)
        return replace(when, time=first, evidence=Evidence.FORM, other=others[0] if others else None)
    if source.sender and source.sender.folder:
        when = replace(when, at_download=one_download or source.sender.folder.rstrip("_").endswith("_onlinetext"))
        if packed and not when.at_download:
            when = replace(when, evidence=Evidence.MOODLE)
    if packed:
        return replace(when, time=in_zone(packed, zone))
    return when if arrival.time else replace(when, evidence=Evidence.NONE)


def note_worksheet(
    record: Database, work: str, submissions: Iterable[Submission], times: Mapping[str, datetime]
) -> None:
    """Record the worksheet's times, by participant, for the sheets that have no true time of their own.

    A later worksheet gives the time of a later attempt, so the first time that a sheet gets is kept.
    """
    with record.transaction():
        for submission in submissions:
            sender = submission.source.sender
            if submission.when.at_download and sender and sender.id in times:
                cells = (work, sender.id, submission.attempt, times[sender.id])
                record.query("INSERT OR IGNORE INTO moodle_times VALUES (?, ?, ?, ?)", *cells)


def with_worksheet_times(record: Database, work: str, submissions: list[Submission]) -> list[Submission]:
    rows = record.query("SELECT * FROM moodle_times WHERE work = ?", work)
    times = {(row["participant"], row["attempt"]): datetime.fromisoformat(row["time"]) for row in rows}
    dated = []
    for submission in submissions:
        sender = submission.source.sender
        if submission.when.at_download and sender and (time := times.get((sender.id, submission.attempt))):
            submission = replace(submission, when=replace(submission.when, time=time, evidence=Evidence.MOODLE))
        dated.append(submission)
    return dated
