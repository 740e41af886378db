"""The keys `profile`, `properties` and `parts`, and such a section in words."""

from typing import Annotated, Literal

from pydantic import Field, PlainValidator

from coursework.common.errors import InputError, Message, located
from coursework.mechanics.sections.built_up import Rolled, built_up, oriented, placed, plate
from coursework.mechanics.sections.model import CrossSection, Member, minus, rectangle
from coursework.mechanics.sections.properties import properties
from coursework.tables.schema import Schema, measured
from coursework.topics.shared.beams.fields import Inertia, Length
from coursework.topics.shared.problem import read_each
from coursework.topics.shared.sections.points import CM, Point, pair
from coursework.topics.shared.sections.profiles import find_profile

MAX_MEMBERS = 12
_KEYS = ("profile", "properties", "parts")
_ROUNDING = 1.01
"""A solid rectangle's own properties, rounded up, must still be possible."""


class RectangleKeys(Schema):
    b: Length
    h: Length


class _Properties(RectangleKeys):
    """The properties of a section with two axes of symmetry, which reaches the corners of b by h."""

    A: Annotated[float, measured("m^2", "positive")]
    I_z: Inertia
    I_y: Inertia

    def member(self) -> Member:
        # No area is outside the rectangle, or further from an axis than its edges are.
        most = {"A": self.b * self.h, "I_z": self.A * self.h**2 / 4, "I_y": self.A * self.b**2 / 4}
        for key, limit in most.items():
            if getattr(self, key) > _ROUNDING * limit:
                raise InputError("profiles.error.too_large").at("properties", key)
        return Member("given", rectangle(self.b, self.h), self.A, self.I_z, self.I_y)


class _Known(Schema):
    profile: Annotated[Rolled | None, PlainValidator(find_profile)] = None
    properties: _Properties | None = None

    def known(self) -> list[Member]:
        """Return the members that the keys `profile` and `properties` give."""
        return [source.member() for source in (self.profile, self.properties) if source]


class _Part(_Known):
    rectangle: RectangleKeys | None = None
    at: Point | None = None
    heel: Point | None = None
    mirror: bool = False
    turn: Literal[0, 90, 180, 270, -90] = 0

    def member(self) -> Member:
        """Return the part turned and placed: with its centroid `at` a point, or its heel at one."""
        shapes = self.known()
        if self.rectangle:
            shapes.append(plate(self.rectangle.b, self.rectangle.h))
        if len(shapes) != 1:
            raise InputError("profiles.error.one_part")
        if self.at and self.heel:
            raise InputError("profiles.error.one_place").at("heel")
        member = oriented(shapes[0], self.mirror, self.turn // 90)
        if self.heel:
            heel_from_centroid = member.contour.points[0]
            return placed(member, minus(self.heel, heel_from_centroid))
        return placed(member, self.at or (0.0, 0.0))


class MemberKeys(_Known):
    parts: list[_Part] = Field([], max_length=MAX_MEMBERS)

    def built(self) -> CrossSection | None:
        """Return the section, or None where the file has none of the three keys."""
        present = [key for key in _KEYS if getattr(self, key)]
        if not present:
            return None
        if len(present) > 1:
            raise InputError("profiles.error.one_section").at(present[1])
        members = [placed(member, (0.0, 0.0)) for member in self.known()]
        members += read_each("parts", self.parts, _Part.member)
        with located(present[0]):
            return built_up(members)

    def upright(self) -> CrossSection | None:
        """Return the section of a beam that is to bend in the plane of its loads. Refuse one with turned axes."""
        section = self.built()
        if section and properties(section).alpha:
            raise InputError("profiles.error.oblique").at("parts" if self.parts else "profile")
        return section


def name_of(member: Member) -> Message:
    """Return a rolled profile's name, or else the member's sizes and properties in cm."""
    low, high = member.contour.bounds
    b, h = (size * CM for size in minus(high, low))
    if member.kind == "rectangle":
        return Message("sections.parts.rectangle", b=b, h=h)
    if member.kind == "given":
        return Message("profiles.name.given", b=b, h=h, A=member.A * CM**2, Iz=member.Iz * CM**4, Iy=member.Iy * CM**4)
    # A number such as 6.5 takes the reader's decimal mark.
    whole, point, fraction = member.number.replace("x", "×").partition(".")
    number: Message | str = whole
    if point:
        number = Message("sections.data.decimal", whole=whole, fraction=fraction)
    gost = Message("profiles.name.gost", number=member.gost) if member.gost else ""
    return Message(f"profiles.name.{member.kind}", number=number, gost=gost)


def describe_members(section: CrossSection) -> list[Message]:
    if len(section.members) == 1 and not any(section.members[0].centre):
        return [Message("profiles.data.only", shape=name_of(section.members[0]))]
    return [
        Message("profiles.data.part", number=number, shape=name_of(member), centre=pair(member.centre))
        for number, member in enumerate(section.members, 1)
    ]
