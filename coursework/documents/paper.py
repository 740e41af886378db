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
    """A page's margins, in millimetres."""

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
        credits = self.credits
        student = self.student
        ministry = credits.ministry or self.words.text("layout.ministry")
        institution = [text for text in (ministry, credits.university, credits.department) if text]
        before = [self.kind, *_said("report.discipline", name=credits.discipline)]
        after = [*_said("layout.variant", text=self.variant), *_said("report.record_book", text=student.record_book)]
        if self.by_student:
            people = [
                Message("layout.done_by", text=student.name or _TO_FILL),
                Message("report.group", text=student.group or _TO_FILL),
                Message("layout.checked_by", text=credits.instructor or _TO_FILL),
            ]
        else:
            people = _said("layout.compiled_by", text=credits.instructor)
        return Cover(institution, before, after, people, f"{credits.city} {credits.year}".strip())

    @cached_property
    def frames(self) -> Frames:
        credits = self.credits
        student = self.student
        if self.by_student:
            author = student.name
            checker = credits.instructor
        else:
            author = credits.instructor
            checker = ""
        organisation = [credits.university or credits.department, student.group]
        stamp = Stamp(
            designation=self.words.text("layout.designation", number=student.record_book or ""),
            title=self.words.say(self.title),
            organisation=", ".join(filter(None, organisation)),
            author=_short(author),
            checker=_short(checker),
        )
        return draw_frames(stamp, self.words)


def _short(name: str) -> str:
    """Return a full name with its first name and patronymic as initials: the cell is 23 mm wide."""
    parts = name.split()
    if len(parts) != 3 or not all(part.isalpha() and part.istitle() for part in parts):
        return name
    surname, first_name, patronymic = parts
    return f"{surname} {first_name[0]}. {patronymic[0]}."


def _said(key: str, **values: object) -> list[Message]:
    """Return the message, or nothing if any of its values is empty."""
    return [Message(key, **values)] if all(values.values()) else []


def _formal_context(paper: Paper) -> dict[str, object]:
    """Return what `gost.html` needs beyond the plain template."""
    frames = None
    if paper.layout == "eskd":
        frames = {part: as_url(frame) for part, frame in paper.frames._asdict().items()}
    return {"cover": paper.cover, "sources": paper.sources, "margins": MARGINS[paper.layout], "frames": frames}


def to_html(paper: Paper, template: str = "report.html", **more: object) -> str:
    """Return the paper as a page. Only the plain layout uses `template`."""
    words = paper.words
    if paper.layout != "plain":
        template = "gost.html"
        more |= _formal_context(paper)
    return render(
        template,
        words,
        title=words.html(paper.title),
        kind=words.html(paper.kind),
        course=paper.credits._asdict(),
        student=paper.student,
        blocks=blocks_of(paper.document),
        **more,
    )
