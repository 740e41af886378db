"""A document with its title and its layout: all that a renderer needs."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple, Protocol

from coursework.common.errors import Message
from coursework.common.wording import Words
from coursework.documents.document import Document
from coursework.documents.frames import Frames, Stamp, as_url, draw_frames
from coursework.documents.html_blocks import blocks_of
from coursework.documents.pages import render
from coursework.documents.pdf.printing import Engine

Layout = Literal["plain", "gost", "eskd"]
_TO_FILL = "_" * 18


class Margins(NamedTuple):
    """In millimetres."""

    top: float
    right: float
    bottom: float
    left: float


MARGINS = {"plain": Margins(18, 15, 20, 25), "gost": Margins(20, 15, 20, 30), "eskd": Margins(15, 10, 30, 25)}
"""`gost` is GOST 7.32-2017, 6.1.1. `eskd` keeps 5 mm from the frame's sides and 10 mm from its top and its title block."""


class Author(Protocol):
    @property
    def record_book(self) -> object: ...
    @property
    def name(self) -> str: ...
    @property
    def group(self) -> str: ...


class Credits(NamedTuple):
    """All that a template may know of the course's settings."""

    ministry: str = ""
    university: str = ""
    department: str = ""
    discipline: str = ""
    instructor: str = ""
    city: str = ""
    year: int = 0


class Cover(NamedTuple):
    """The paragraphs of a title page, from the top down. The title stands between `before` and `after`."""

    institution: Sequence[object]
    before: Sequence[object]
    after: Sequence[object]
    people: Sequence[object]
    place: str


@dataclass(frozen=True)
class Paper:
    document: Document
    kind: Message
    title: Message
    credits: Credits
    student: Author
    layout: Layout = "plain"
    variant: str = ""
    sources: Sequence[object] = ()
    by_student: bool = True
    """Otherwise its instructor is its author, and nobody checks it."""
    engine: Engine = "auto"
    """What prints it as PDF."""

    @property
    def words(self) -> Words:
        return self.document.words

    @property
    def cover(self) -> Cover:
        credits, student = self.credits, self.student
        ministry = credits.ministry or self.words.text("layout.ministry")
        institution = [text for text in (ministry, credits.university, credits.department) if text]
        before = [self.kind, *_said("report.discipline", name=credits.discipline)]
        after = [*_said("layout.variant", text=self.variant), *_said("report.record_book", text=student.record_book)]
        people = _said("layout.compiled_by", text=credits.instructor)
        if self.by_student:
            people = [
                Message("layout.done_by", text=student.name or _TO_FILL),
                Message("report.group", text=student.group or _TO_FILL),
                Message("layout.checked_by", text=credits.instructor or _TO_FILL),
            ]
        return Cover(institution, before, after, people, f"{credits.city} {credits.year}".strip())

    @cached_property
    def frames(self) -> Frames:
        words, credits, student = self.words, self.credits, self.student
        designation = words.text("layout.designation", number=student.record_book or "")
        organisation = ", ".join(filter(None, [credits.university or credits.department, student.group]))
        people = (student.name, credits.instructor) if self.by_student else (credits.instructor, "")
        return draw_frames(Stamp(designation, words.say(self.title), organisation, *map(_short, people)), words)


def _short(name: str) -> str:
    """A surname with its first name and patronymic as initials: the cell is 23 mm wide."""
    surname, *rest = name.split() or [""]
    is_full = len(rest) == 2 and all(word.isalpha() and word.istitle() for word in (surname, *rest))
    return " ".join([surname, *(f"{word[0]}." for word in rest)]) if is_full else name


def _said(key: str, **values: object) -> list[Message]:
    return [Message(key, **values)] if all(values.values()) else []


def to_html(paper: Paper, template: str = "report.html", **more: object) -> str:
    words = paper.words
    if paper.layout != "plain":
        template = "gost.html"
        more |= {"cover": paper.cover, "sources": paper.sources, "margins": MARGINS[paper.layout]}
        more |= {
            "frames": {part: as_url(frame) for part, frame in paper.frames._asdict().items()}
            if paper.layout == "eskd"
            else None
        }
    titles = {"title": words.html(paper.title), "kind": words.html(paper.kind)}
    credits, blocks = paper.credits._asdict(), blocks_of(paper.document)
    return render(template, words, course=credits, student=paper.student, blocks=blocks, **titles, **more)
