"""What a student has sent from their page and not handed in. It is kept for a while, under an address of its own.

So Back, a reload and a change of language show a check again and spend nothing, and a chosen file stays chosen.
"""

import secrets
import threading
import time
from collections import Counter
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from coursework.common.errors import Message
from coursework.grading.marker import Marked
from coursework.web.background import KEPT_SECONDS
from coursework.web.forms import Upload

MAX_DRAFTS = 5000
MAX_BYTES = 1_000_000_000
"""Of all the drafts' files together. Past it, whoever holds the most loses their oldest."""


@dataclass(frozen=True)
class Draft:
    typed: dict[str, str] = field(default_factory=dict)
    sheet: Upload | None = None
    is_from_sheet: bool = False
    """The fields show that file's answers."""
    scans: tuple[Upload, ...] = ()
    marked: Marked | None = None
    """The result of a self-check."""
    source: Message | None = None
    """What a file had to do with that check."""
    fault: Message | None = None
    at_scans: bool = False
    """The fault is shown beside the scans, whose button was pressed."""
    status: int = 200
    receipt: str = ""
    """Once it has been handed in."""

    @property
    def files(self) -> list[Upload]:
        return [self.sheet, *self.scans] if self.sheet else list(self.scans)

    def without_files(self) -> "Draft":
        return replace(self, sheet=None, is_from_sheet=False, scans=())


class _Kept(NamedTuple):
    time: float
    page: Hashable
    sender: Hashable
    draft: Draft


class Drafts:
    def __init__(self, clock: Callable[[], float] = time.monotonic, room: int = MAX_BYTES) -> None:
        self._clock = clock
        self._room = room
        self._kept: dict[str, _Kept] = {}
        """The oldest first."""
        self._lock = threading.RLock()

    def drop_old(self) -> None:
        with self._lock:
            for id, kept in list(self._kept.items()):
                if len(self._kept) <= MAX_DRAFTS and self._clock() - kept.time <= KEPT_SECONDS:
                    break
                del self._kept[id]

    def keep(self, draft: Draft, page: Hashable, sender: Hashable) -> str:
        """Return the draft's id. `page` tells whose task it is for, and `sender` whose share of the memory it takes."""
        id = secrets.token_urlsafe(12)
        with self._lock:
            self._kept[id] = _Kept(self._clock(), page, sender, draft)
            self.drop_old()
            if draft.files:
                self._make_room()
        return id

    def find(self, id: str, page: Hashable) -> Draft | None:
        """Return a draft, but only for the page that it was sent from."""
        with self._lock:
            self.drop_old()
            kept = self._kept.get(id)
        return kept.draft if kept and kept.page == page else None

    def note_receipt(self, id: str, receipt: str) -> None:
        """The draft is handed in, so its files need no more keeping."""
        with self._lock:
            if kept := self._kept.get(id):
                self._kept[id] = kept._replace(draft=replace(kept.draft.without_files(), receipt=receipt))

    def _bytes_by_sender(self) -> Counter[Hashable]:
        """A file that passes from one draft to the next is in memory once."""
        files = {
            (kept.sender, id(file.data)): len(file.data) for kept in self._kept.values() for file in kept.draft.files
        }
        held: Counter[Hashable] = Counter()
        for (sender, _), size in files.items():
            held[sender] += size
        return held

    def _make_room(self) -> None:
        while (held := self._bytes_by_sender()).total() > self._room:
            [(sender, _)] = held.most_common(1)
            oldest = next(id for id, kept in self._kept.items() if kept.sender == sender and kept.draft.files)
            del self._kept[oldest]
