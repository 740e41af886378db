"""The staff's long jobs: one runs at a time, and its result stays in memory for a while."""

import logging
import secrets
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from datetime import datetime

from coursework.common.errors import InputError, Message
from coursework.common.progress import Item
from coursework.term.standing.assessment import Assessment
from coursework.term.uploads import Preview
from coursework.web.refusals import Refusal, busy

KEPT_SECONDS = 2 * 3600
MAX_KEPT = 100
MAX_UNFINISHED = 3
"""One job runs, and two may wait."""


@dataclass
class Job:
    kind: str
    id: str
    work: str = ""
    """The name of the assignment that it is for."""
    sent: Sequence[str] = ()
    """The names of the files."""
    started: datetime = field(default_factory=datetime.now)
    groups: Sequence[str] = ()
    title: Message = field(default_factory=lambda: Message("web.job.waiting"))
    done: int = 0
    total: int = 0
    finished: float | None = None
    forgotten: bool = False
    fault: Message | None = None
    notes: list[Message] = field(default_factory=list)
    troubles: list[Message] = field(default_factory=list)
    assessments: Sequence[Assessment] = ()
    files: dict[str, bytes] = field(default_factory=dict)
    preview: Preview | None = None
    """In a term, the uploaded files, which wait to be added to the work."""

    def progress(self, items: Iterable[Item], total: int, title: Message) -> Iterator[Item]:
        """Yield the items and count them. This is where a job that has been forgotten stops."""
        self.title = title
        self.total = total
        self.done = 0
        for item in items:
            if self.forgotten:
                raise Refusal(404, "expired")
            yield item
            self.done += 1


class Background:
    """The jobs that are kept. Only the event loop's thread may use it; a job's own thread touches only that job."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._jobs: dict[str, Job] = {}
        self._thread = ThreadPoolExecutor(1)
        self.since = datetime.now()
        # Every id starts with this, so an address from before a restart can be told.
        self._run_mark = secrets.token_hex(4)

    def kept(self) -> list[Job]:
        """Drop the jobs whose time is up, and return the rest, oldest first."""
        for job in list(self._jobs.values()):
            if job.finished is not None and self._clock() - job.finished > KEPT_SECONDS:
                self.forget(job)
        return list(self._jobs.values())

    def is_before_restart(self, id: str) -> bool:
        mark, dot, _ = id.partition(".")
        return bool(dot) and mark != self._run_mark

    def find(self, id: str) -> Job:
        for job in self.kept():
            if job.id == id:
                return job
        if self.is_before_restart(id):
            raise Refusal(404, "restarted")
        raise Refusal(404, "expired")

    def start(self, kind: str, work: Callable[[Job], None], sent: Sequence[str] = (), assignment: str = "") -> Job:
        if sum(job.finished is None for job in self.kept()) >= MAX_UNFINISHED:
            raise busy()
        if len(self._jobs) >= MAX_KEPT:
            raise Refusal(409, "full", limit=MAX_KEPT)
        job = Job(kind, f"{self._run_mark}.{secrets.token_urlsafe(12)}", assignment, sent)
        self._jobs[job.id] = job
        self._thread.submit(self._run, job, work)
        return job

    def _run(self, job: Job, work: Callable[[Job], None]) -> None:
        try:
            work(job)
        except (InputError, Refusal) as error:
            job.fault = error.message
        except Exception:  # Whoever waits must be told, whatever it was.
            logging.getLogger(__name__).exception("A job failed")
            job.fault = Message("web.refusal.failed")
        job.finished = self._clock()

    def forget(self, job: Job) -> None:
        """Drop a job. One that is running stops at its next step."""
        job.forgotten = True
        del self._jobs[job.id]

    def close(self) -> None:
        for job in list(self._jobs.values()):
            self.forget(job)
        self._thread.shutdown(wait=False, cancel_futures=True)
