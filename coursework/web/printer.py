"""PDFs are made in a few worker processes, with a queue of bounded length, so that pages stay quick."""

import asyncio
import multiprocessing
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from typing import Any, TypeVar

from coursework.jobs.workers import cores, start_pool
from coursework.web.refusals import busy

Made = TypeVar("Made")
TASK_COST, REPORT_COST = 1, 8
"""In about the time of one task sheet."""
QUEUE = 80
"""The cost that may wait for each worker: some twenty seconds' work."""
PATIENCE = 90


class Printer:
    def __init__(self, size: int | None = None, queue: int = QUEUE) -> None:
        self.size = size or min(max(cores() - 1, 1), 4)
        self._room = queue * self.size
        self._pool: ProcessPoolExecutor | None = None
        self._lock = threading.RLock()
        self._closed = False

    def _submit(self, cost: int, work: Callable[..., Made], *arguments: Any) -> Future[Made]:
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

    async def run(self, cost: int, work: Callable[..., Made], *arguments: Any) -> Made:
        try:
            return await asyncio.wait_for(asyncio.wrap_future(self._submit(cost, work, *arguments)), PATIENCE)
        except (TimeoutError, BrokenProcessPool):
            raise busy() from None

    def run_all(self, work: Callable[[Any], Made], orders: Iterable[Any]) -> Iterator[Made]:
        """For a background job. It hands in a few orders at a time, so students' PDFs do not wait for all of them."""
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
            self._closed, pool = True, self._pool
        if pool:
            # Workers only compute, so nothing is lost by not waiting for them.
            for worker in multiprocessing.active_children():
                worker.terminate()
            pool.shutdown(cancel_futures=True)
