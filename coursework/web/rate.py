"""So many requests in any minute for each key."""

import math
import time
from collections import OrderedDict, deque
from collections.abc import Callable, Hashable, Mapping

from coursework.web.refusals import Refusal

WINDOW = 60.0


class RateLimit:
    """The times of each key's last requests. Only the event loop's thread may use it."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._times: OrderedDict[Hashable, deque[float]] = OrderedDict()

    def _drop_idle(self, now: float) -> None:
        """Forget the keys that have no request in the window. Keys stand in the order of their last requests."""
        while self._times:
            oldest = next(iter(self._times.values()))
            if oldest[-1] > now - WINDOW:
                return
            self._times.popitem(last=False)

    def take(self, limits: Mapping[Hashable, int]) -> None:
        """Count one request under every key, or refuse it and count it under none."""
        now = self._clock()
        self._drop_idle(now)
        for key, limit in limits.items():
            times = self._times.get(key, deque())
            if len(times) >= limit and times[-limit] > now - WINDOW:
                raise Refusal(429, "too_often", retry=math.ceil(times[-limit] + WINDOW - now))
        for key, limit in limits.items():
            self._times.setdefault(key, deque(maxlen=limit)).append(now)
            self._times.move_to_end(key)
