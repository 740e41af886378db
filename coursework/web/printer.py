"""PDFs are made in a few worker processes, with a queue of bounded length, so that pages stay quick."""

import asyncio
import multiprocessing
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from typing import TypeVar

from coursework.jobs.workers import cores, start_pool
from coursework.web.refusals import busy

Order = TypeVar("Order")
Made = TypeVar("Made")
TASK_COST = 1
REPORT_COST = 8
"""The room that each takes in the queue. A task sheet is one page, and a report is many."""
QUEUE = 80
"""The cost that may wait for each worker. Past it, a request is told to try again."""
PATIENCE = 90
"""The seconds that a request waits for its PDF, in the queue and in the making, before it is told to try again."""
_MOST_WORKERS = 4


class Printer:
    def __init__(self, size: int | None = None, queue: int = QUEUE) -> None:
        spare_cores = max(cores() - 1, 1)  # One is left for the pages.
        self.size = size or min(spare_cores, _MOST_WORKERS)
        self._room = queue * self.size
        self._pool: ProcessPoolExecutor | None = None
        self._lock = threading.RLock()
        self._closed = False

    def _submit(self, cost: int, work: Callable[..., Made], *arguments: object) -> Future[Made]:
        with self._lock:
            if self._closed or cost > self._room:
                raise busy()
            self._pool = self._pool or start_pool(self.size, gentle=True)
            try:
                future = self._pool.submit(work, *arguments)
            except BrokenProcessPool:
                self._pool = start_pool(self.size, gentle=True)
                future = self._pool.submit(work, *arguments)
            self._room -= cost
        future.add_done_callback(lambda _: self._release(cost))
        return future

    def _release(self, cost: int) -> None:
        with self._lock:
            self._room += cost

    async def run(self, cost: int, work: Callable[..., Made], *arguments: object) -> Made:
        try:
            future = self._submit(cost, work, *arguments)
            return await asyncio.wait_for(asyncio.wrap_future(future), PATIENCE)
        except (TimeoutError, BrokenProcessPool):
            raise busy() from None

    def run_all(self, work: Callable[[Order], Made], orders: Iterable[Order]) -> Iterator[Made]:
        """Yield the results of a background job's orders, in turn.

        Only a few are queued at a time, so students' PDFs do not wait for all of them.
        """
        started: deque[Future[Made]] = deque()
        try:
            for order in orders:
                started.append(self._submit(0, work, order))
                if len(started) > self.size:
                    yield started.popleft().result()
            yield from (future.result() for future in started)
        except BrokenProcessPool:
            raise busy() from None

    def close(self) -> None:
        with self._lock:
            self._closed = True
            pool = self._pool
        if pool:
            # Workers only compute, so nothing is lost by not waiting for them.
            for worker in multiprocessing.active_children():
                worker.terminate()
            pool.shutdown(cancel_futures=True)
