"""Self-checks are kept for a while under an address of their own, so that Back and a change of language show them again."""

import secrets
import time
from collections import OrderedDict
from collections.abc import Callable
from dataclasses import dataclass

from coursework.common.errors import Message
from coursework.grading.marker import Marked
from coursework.web.background import KEPT_SECONDS
from coursework.web.student.answer_form import AnswerForm

MAX_CHECKS = 5000


@dataclass(frozen=True)
class Check:
    form: AnswerForm
    marked: Marked | None = None
    fault: Message | None = None
    status: int = 200


class Checks:
    """For the event loop's thread alone."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._kept: OrderedDict[str, tuple[float, Check]] = OrderedDict()

    def drop_old(self) -> None:
        while self._kept and (
            len(self._kept) > MAX_CHECKS or self._clock() - next(iter(self._kept.values()))[0] > KEPT_SECONDS
        ):
            self._kept.popitem(last=False)

    def keep(self, check: Check) -> str:
        self._kept[id := secrets.token_urlsafe(12)] = self._clock(), check
        self.drop_old()
        return id

    def find(self, id: str, form: AnswerForm) -> Check | None:
        """Only on the page of the task that was checked."""
        self.drop_old()
        check = self._kept[id][1] if id in self._kept else None
        return check if check and (check.form.number, check.form.key) == (form.number, form.key) else None
