"""The keys of `course.toml`."""

from typing import Literal

from pydantic import Field

from coursework.course.formats import Versioned
from coursework.tables.schema import Schema
from coursework.topics import DEFAULT_TOPIC


class Grading(Schema):
    relative: float = Field(0.02, ge=0, le=1)
    """The tolerance, as a share of the value…"""
    floor: float = Field(0.01, ge=0, le=1)
    """…or of its diagram's peak, whichever is more."""


class Settings(Versioned):
    language: Literal["ru", "en"] | None = None
    topic: str = DEFAULT_TOPIC
    university: str = ""
    department: str = ""
    discipline: str = ""
    instructor: str = ""
    student: str = ""
    group: str = ""
    grading: Grading = Field(default_factory=Grading)
