"""Taking released marks to the platform's gradebook.

What is due is found by comparing the course's marks with the ledger, so a correction counts however it was made.
One thread sends, always the latest mark and with a later time than any before it, so an older mark cannot win.
"""

import logging
import threading
import time
from collections.abc import Sequence
from datetime import UTC, datetime

from coursework.common.errors import InputError, Message
from coursework.course.course import Course
from coursework.course.record_book import RecordBook
from coursework.term.ledger import Cell, Ledger
from coursework.term.standing.assessment import Assessment
from coursework.web.lti.platform import Platform, PlatformError
from coursework.web.site import Site

FULL_SCORE = 100
_PERIOD = 5
_LONGEST_WAIT = 600
_REST = 10
"""It rests this many times as long as marking took, so that a rush of hand-ins is not slowed."""


def released_scores(work: Course, assessments: Sequence[Assessment]) -> dict[RecordBook | None, float | None]:
    """An excused student's is None, which clears a mark sent before."""
    scores: dict[RecordBook | None, float | None] = {}
    for assessment in assessments:
        number = assessment.student.record_book
        if number and assessment.status == "excused":
            scores[number] = None
        elif number and assessment.status == "graded" and assessment.is_released(work):
            scores[number] = assessment.score
    return scores


def _score(cell: Cell) -> dict[str, object]:
    about = {"userId": cell.user, "timestamp": datetime.fromtimestamp(cell.stamp, UTC).isoformat("T", "milliseconds")}
    if cell.score is None:
        return {**about, "activityProgress": "Initialized", "gradingProgress": "NotReady"}
    given = {"scoreGiven": cell.score, "scoreMaximum": FULL_SCORE}
    return {**about, **given, "activityProgress": "Completed", "gradingProgress": "FullyGraded"}


class Courier:
    def __init__(self, site: Site, ledger: Ledger, platform: Platform) -> None:
        self._site, self._ledger, self._platform = site, ledger, platform
        self._wake, self._sending, self._stopped = threading.Event(), threading.Lock(), False
        self._retries: dict[str, tuple[float, float]] = {}
        """When a cell is next tried, and how long it has been made to wait."""
        self._pause: float = _PERIOD
        self.fault: Message | None = None
        """What keeps marks from being worked out or noted."""

    def _collect(self) -> dict[str, Cell]:
        """What to send now. It is on disk first, since a try that seems to fail may have arrived."""
        started = time.monotonic()
        self.fault = None
        self._site.served.refresh()
        loaded = self._site.served.loaded
        wanted = {cell.work for cell in self._ledger.read().cells.values()}
        scores = {}
        for marker in loaded.markers(loaded.course.words.language):
            if marker.course.name in wanted:
                try:
                    scores[marker.course.name] = released_scores(marker.course, loaded.term.marks(marker).assessments)
                except InputError as error:
                    self.fault = error.message
        self._pause = max(_PERIOD, _REST * (time.monotonic() - started))
        due = {}
        with self._ledger.changing() as entries:
            for name, cell in entries.cells.items():
                account = entries.accounts[cell.user]
                # An account that has lost its number loses that student's mark.
                kept = cell.score if cell.record_book == account.record_book else None
                score, cell.record_book = scores.get(cell.work, {}).get(account.number, kept), account.record_book
                if score != cell.score:
                    cell.score, cell.due = score, True
                    self._retries.pop(name, None)
                if cell.due and self._retries.get(name, (0, 0))[0] <= time.monotonic():
                    # Moodle compares times to the second.
                    cell.stamp = max(int(time.time()), cell.stamp + 1)
                    due[name] = cell
        return due

    def _note(self, faults: dict[str, str]) -> None:
        with self._ledger.changing() as entries:
            for name in faults.keys() & entries.cells.keys():
                entries.cells[name].due, entries.cells[name].fault = bool(faults[name]), faults[name]
                waited = self._retries.pop(name, (0, 0))[1]
                if faults[name]:
                    wait = min(max(2 * waited, _PERIOD), _LONGEST_WAIT)
                    self._retries[name] = time.monotonic() + wait, wait

    def deliver(self) -> None:
        with self._sending:
            due, faults = self._collect(), {}
            try:
                token = self._platform.access_token() if due else ""
                for name, cell in due.items():
                    if not self._stopped:
                        faults[name] = self._send(token, cell)
            except PlatformError as error:
                faults = dict.fromkeys(due, str(error)) | faults
            self._note(faults)

    def _send(self, token: str, cell: Cell) -> str:
        """Why it was refused, if it was. With no reply at all, the rest are not tried."""
        try:
            self._platform.post_score(token, cell.line_item, _score(cell))
        except PlatformError as error:
            if not error.status:
                raise
            return str(error)
        return ""

    def _run(self) -> None:
        while not self._stopped:
            self._wake.clear()
            try:
                self.deliver()
            except InputError as error:
                self.fault = error.message
            except Exception:
                # The marks stay due, and must not be left with nobody to send them.
                logging.getLogger(__name__).exception("Marks were not sent")
                self.fault = Message("web.refusal.failed")
            self._wake.wait(self._pause)

    def start(self) -> None:
        threading.Thread(target=self._run, daemon=True).start()

    def hurry(self) -> None:
        self._retries.clear()
        self._wake.set()

    def stop(self) -> None:
        self._stopped = True
        self._wake.set()
