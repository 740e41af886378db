"""So many requests in any minute for each key."""

import math
import time
from collections import OrderedDict, deque
from collections.abc import Callable, Hashable, Mapping

from coursework.web.refusals import Refusal

WINDOW = 60.0


class RateLimit:
    """For the event loop's thread alone."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._times: OrderedDict[Hashable, deque[float]] = OrderedDict()

    def take(self, limits: Mapping[Hashable, int]) -> None:
        """Count one request under every key, or refuse it and count it under none."""
        now = self._clock()
        while self._times and next(iter(self._times.values()))[-1] <= now - WINDOW:
            self._times.popitem(last=False)
        for key, limit in limits.items():
            times = self._times.get(key, deque())
            if len(times) >= limit and times[-limit] > now - WINDOW:
                raise Refusal(429, "too_often", retry=math.ceil(times[-limit] + WINDOW - now))
        for key, limit in limits.items():
            self._times.setdefault(key, deque(maxlen=limit)).append(now)
            self._times.move_to_end(key)
