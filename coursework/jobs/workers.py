"""Worker processes for PDFs, which take seconds of pure Python each."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from typing import TypeVar

from coursework.common.errors import InputError

Order = TypeVar("Order")
Made = TypeVar("Made")
_MOST_WORKERS = 60
"""Windows waits on at most 63 handles."""


def cores() -> int:
    """Return how many cores this process may use, but no more than a pool can have workers."""
    if hasattr(os, "sched_getaffinity"):
        return min(len(os.sched_getaffinity(0)), _MOST_WORKERS)
    return min(os.cpu_count() or 1, _MOST_WORKERS)


def _prepare(gentle: bool) -> None:
    """Set up a worker: Ctrl-C is the parent's to handle, and the worker does not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if gentle and hasattr(os, "nice"):
        os.nice(10)

    def exit_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=exit_with_parent, daemon=True).start()


def start_pool(size: int, gentle: bool = False) -> ProcessPoolExecutor:
    """Start workers by spawning, on every system as on Windows. Gentle ones give way to other processes."""
    return ProcessPoolExecutor(min(size, _MOST_WORKERS), multiprocessing.get_context("spawn"), _prepare, (gentle,))


def in_parallel(work: Callable[[Order], Made], orders: Sequence[Order], jobs: int | None = None) -> Iterator[Made]:
    """Yield the results as they are ready.

    `work` only computes. The caller writes, so an interruption leaves no half file.
    """
    size = min(jobs or cores(), len(orders))
    if size <= 1:
        yield from map(work, orders)
        return
    pool = start_pool(size)
    try:
        for future in as_completed(pool.submit(work, order) for order in orders):
            yield future.result()
    except BrokenProcessPool:
        raise InputError("errors.worker") from None
    finally:
        pool.shutdown(cancel_futures=True)
