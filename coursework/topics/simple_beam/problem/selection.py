"""Choosing the section from the allowable stress."""

import math
import re
from dataclasses import dataclass

from coursework.common.errors import InputError, Message
from coursework.mechanics.sections.built_up import Rolled
from coursework.topics.shared.sections.profiles import catalogue, split_name
from coursework.topics.shared.sections.verdicts import passes

SHAPES = {"rectangle": "rectangle", "прямоугольник": "rectangle", "circle": "circle", "круг": "circle"}


@dataclass(frozen=True)
class Selection:
    kind: str
    """I, C, rectangle or circle."""
    rows: tuple[Rolled, ...] = ()
    """The profiles to choose from, lightest first."""
    overstress: float = 0.0
    ratio: float = 2.0
    """A rectangle's depth over its width."""

    def lightest(self, needed: float) -> Rolled:
        """Return the lightest profile for this W in m³, or else the strongest, which then fails."""
        for row in self.rows:
            if passes(needed / (row.W * (1 + self.overstress))):
                return row
        return max(self.rows, key=lambda row: row.W)

    def numbered(self, number: float) -> Rolled:
        for row in self.rows:
            if float(row.number) == number:
                return row
        raise ValueError(f"no profile has the number {number}")

    def sizes(self, needed: float) -> tuple[float, ...]:
        """Return d from W = π·d³/32, or b and h from W = b·h²/6, in metres."""
        if self.kind == "circle":
            return (math.cbrt(32 * needed / math.pi),)
        b = math.cbrt(6 * needed / self.ratio**2)
        return b, self.ratio * b

    def describe(self) -> Message:
        gosts = list(dict.fromkeys(row.gost for row in self.rows if row.gost))
        gost = Message("profiles.name.gost", number=gosts) if gosts else ""
        amount = "some" if self.overstress else "none"
        allowed = Message(f"simple-beam.select.overstress.{amount}", share=100 * self.overstress)
        return Message(f"simple-beam.select.data.{self.kind}", gost=gost, overstress=allowed, ratio=self.ratio)


def read_selection(name: str, overstress: float | None, ratio: float | None) -> Selection:
    kind = _kind_named(name)
    if ratio and kind != "rectangle":
        raise InputError("simple-beam.error.ratio").at("ratio")
    if kind in SHAPES:
        if overstress:
            raise InputError("simple-beam.error.overstress").at("overstress")
        return Selection(kind, ratio=ratio or Selection.ratio)
    # An answer is a number, so profiles such as 16a take no part.
    rows = [row for row in catalogue().values() if row.kind == kind and re.fullmatch(r"\d+(\.\d+)?", row.number)]
    if not rows:
        raise InputError("simple-beam.error.no_profiles").at("select")
    return Selection(kind, tuple(sorted(rows, key=lambda row: row.A)), overstress or 0.0)


def _kind_named(name: str) -> str:
    if name.lower() in SHAPES:
        return SHAPES[name.lower()]
    kind, number = split_name(name)
    if number or kind not in ("I", "C"):
        raise InputError("errors.choice", value=name, choices=["I", "C", "rectangle", "circle"]).at("select")
    return kind
