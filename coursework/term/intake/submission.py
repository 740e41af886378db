"""One sheet as it came: in which file, from whom, and when."""

import re
from dataclasses import dataclass, field, replace
from datetime import datetime
from enum import Enum, auto
from pathlib import Path

from coursework.common.errors import InputError, Message
from coursework.common.files import digest
from coursework.course.record_book import Student
from coursework.grading.sheets.sheet import Sheet
from coursework.tables.faults import Scan
from coursework.term.intake.files import File

_MOODLE = re.compile(r"(?P<prefix>(?P<name>[^/]+?)_(?P<id>\d+)_assignsubmission_[a-z]+)_?(?:/|_|$)(?P<rest>.*)")
_CANVAS = re.compile(r"(?P<name>[^\W\d_][^/_]*)(?:_LATE)?_(?P<id>\d+)_\d+_(?P<rest>[^/]+)", re.IGNORECASE)


@dataclass(frozen=True)
class Sender:
    """Who a learning system says handed the file in. Its `id` is that system's own, and no record-book number."""

    name: str
    id: str
    folder: str = ""
    """Moodle's folder for this student, in which feedback goes back."""


def sender_in(name: str, inner: str) -> tuple[Sender | None, str]:
    """Return the sender that Moodle or Canvas put in a file's path, and the part of the path that the student chose."""
    name = name.replace("\\", "/")
    if "_assignsubmission_" in name and (moodle := _MOODLE.search(name)):
        folder = moodle["prefix"]
        if name.startswith("_/", moodle.end("prefix")):
            folder += "_"
        return Sender(moodle["name"], moodle["id"], folder), moodle["rest"]
    if canvas := _CANVAS.fullmatch(inner.rpartition("/")[2]):
        return Sender(canvas["name"], canvas["id"]), canvas["rest"]
    return None, inner


@dataclass(frozen=True)
class Source:
    """A file that was handed in, or a member of an archive that was, without its content."""

    file: File
    tail: str
    inner: str
    """Its path inside the folder or archive."""
    own_path: str
    """The part of its path that the student chose."""
    sender: Sender | None = None
    scan_type: str | None = None
    places: tuple[str, ...] = ()
    """Its path in the course, and the one that it first came under."""

    @property
    def name(self) -> str:
        """For messages: `group.zip/Student 01/answers.csv`."""
        return self.file.name + self.tail

    @property
    def own_name(self) -> str:
        """Its name with no folder, which is all that a student is told."""
        return self.tail.rpartition("/")[2] or self.file.own_name

    @property
    def lasting_name(self) -> str:
        """What the record knows it by. It stays when the file is moved, and when its work or its student is renamed."""
        if self.file.receipt:
            return f"{self.file.receipt}/{self.name.rpartition('/')[2]}"
        return self.places[-1] + self.tail if self.places else ""

    @property
    def path(self) -> Path | None:
        """On disk: the file, or the archive that holds it."""
        return Path(self.file.path) if self.file.path else None


class Evidence(Enum):
    """What a time rests on, the best first."""

    RECEIPT = auto()
    FORM = auto()
    MOODLE = auto()
    FILE = auto()
    """The file's own time, which copying or downloading may have changed."""
    NONE = auto()
    """It was uploaded with no time, and has that of the upload."""


@dataclass(frozen=True)
class When:
    time: datetime
    evidence: Evidence
    other: datetime | None = None
    """The other reading of a timestamp whose day and month are in doubt."""
    appeared: datetime | None = None
    replaces: bool = False
    """See `Arrival` for these two."""
    at_download: bool = False
    """Moodle's archive dates it at the download, so only the grading worksheet has its time."""


@dataclass(frozen=True)
class Submission:
    source: Source
    sheet: Sheet
    places: tuple[Message | str, ...]
    """The file, and the worksheet and row in a file that holds several sheets."""
    attempt: str
    when: When
    student: Student = field(default_factory=Student)
    fault: Message | None = None
    notes: tuple[Message, ...] = ()
    is_strangers: bool = False
    """It has a listed number, and a name that is not on the roster."""
    claims: tuple[int, ...] = ()
    """The ids of the decisions that name this file."""
    chosen: bool = False
    """One of those still makes it the one that counts."""

    @property
    def id(self) -> str:
        """What a page calls it by. It changes with the file's name or content."""
        return digest(repr((self.places, self.attempt)).encode())

    @property
    def is_claimed(self) -> bool:
        return bool(self.claims)

    @property
    def is_alone(self) -> bool:
        """Whether it is the only sheet in its file."""
        return len(self.places) == 1

    @property
    def whole_file(self) -> str:
        """The name by which a decision can give it to a student. A sheet among others has none."""
        return self.source.name if self.is_alone else ""

    @property
    def is_scan(self) -> bool:
        return isinstance(self.sheet.fault, Scan)

    def failed(self, error: InputError) -> "Submission":
        """Return it with this fault, unless it has one already."""
        if self.fault:
            return self
        # An error that has a place of its own names the row better than the sheet's first row does.
        in_file = [place for place in self.places if isinstance(place, str) or not error.places]
        return replace(self, fault=Message("errors.placed", places=[*in_file, *error.places], cause=error.cause))

    def as_attachment(self) -> "Submission":
        """Return it as a file for people to read, whatever it holds."""
        if self.is_scan:
            return self
        return replace(self, sheet=Sheet(fault=Scan("term.attached")))

    def unjudged(self) -> "Submission":
        """Return it with no fault but that of its own content."""
        plain = replace(self, fault=None, notes=())
        return plain.failed(self.sheet.fault) if self.sheet.fault else plain
