"""An answer sheet as it was handed in, still as text."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from coursework.common.errors import InputError, Message, row_place

MAX_ANSWERS = 2000
"""On one student's sheet. The longest calculation has a few hundred steps."""


class Entry(NamedTuple):
    heading: str
    """Empty for a number that stands under no name."""
    text: str
    unit: str
    row: int


@dataclass
class Sheet:
    """What one student handed in once."""

    person: dict[str, str] = field(default_factory=dict)
    """What it says of itself: the number, the name, the topic."""
    entries: list[Entry] = field(default_factory=list)
    row: int = 0
    """Where it starts, in a file that holds several."""
    stamp: str = ""
    """A form's timestamp, as written."""
    times: tuple[datetime, ...] = ()
    """What the stamp means: one time, or two where day and month are in doubt."""
    fault: InputError | None = None
    listed: bool = False
    """It has a table of named answers, and not only lines or sections, which a page of working has too."""
    russian: bool = True
    """The file is such that a comma is decimal unless its numbers say otherwise."""


def entry_place(entry: Entry) -> Message:
    return Message("grading.entry", row=entry.row, name=(entry.heading or entry.text)[:40])


def unplaced(text: str, row: int) -> InputError:
    return InputError("grading.fault.unplaced", text=text[:40]).at(row_place(row))
