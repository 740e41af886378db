"""The machine's time zone, as a test may change it."""

import os
import time
from contextlib import contextmanager


@contextmanager
def machine_zone(name):
    before = os.environ.get("TZ")
    _set_zone(name)
    try:
        yield
    finally:
        _set_zone(before)


def _set_zone(name):
    if name is None:
        del os.environ["TZ"]
    else:
        os.environ["TZ"] = name
    if hasattr(time, "tzset"):
        time.tzset()
