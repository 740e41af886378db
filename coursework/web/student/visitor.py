"""Whose page is asked for: that of a number, which anyone may type, or that of a personal link's holder."""

from dataclasses import dataclass, field

from coursework.course.record_book import RecordBook
from coursework.tables.reading import MAX_DOCUMENT_BYTES
from coursework.term.links import holder_of
from coursework.web.forms import Limits
from coursework.web.refusals import Refusal
from coursework.web.site import Visit

OPEN_LIMITS = Limits(file=MAX_DOCUMENT_BYTES, body=45_000_000, parts=600)
HOLDER_LIMITS = Limits(file=MAX_DOCUMENT_BYTES, body=150_000_000, parts=600)


@dataclass(frozen=True)
class Visitor:
    number: RecordBook
    key: str = field(default="", repr=False)
    """That of their personal link. Without one they are shown no name and no mark, and hand nothing in."""

    @property
    def route(self) -> str:
        return "my" if self.key else "task"

    @property
    def query(self) -> dict[str, str]:
        return {"key": self.key} if self.key else {"number": self.number.text}

    @property
    def limits(self) -> Limits:
        return HOLDER_LIMITS if self.key else OPEN_LIMITS


def holder(visit: Visit) -> Visitor:
    key = visit.query.get("key", "")
    number = holder_of(visit.term.record, key)
    if not number or not visit.course.assignment:
        raise Refusal(404, "no_link")
    return Visitor(number, key)


def stranger(visit: Visit) -> Visitor:
    return Visitor(RecordBook.parse(visit.query.get("number", "")))
