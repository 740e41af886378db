"""The keys of a problem file, and the beam that they describe."""

from typing import Annotated, NamedTuple

from pydantic import Field, PlainValidator

from coursework.common.errors import InputError, located
from coursework.mechanics.beams.model import Beam, End, Segment
from coursework.mechanics.sections.built_up import built_up, plate
from coursework.mechanics.sections.model import CrossSection
from coursework.mechanics.sections.properties import properties
from coursework.tables.schema import Schema, measured
from coursework.topics.shared.beams import fields
from coursework.topics.shared.beams.soils import Ground, Soil, read_soil
from coursework.topics.shared.problem import item_place
from coursework.topics.shared.sections.members import MemberKeys, RectangleKeys


class _Stiffness(Schema):
    EI: fields.Rigidity | None = None
    E: fields.Modulus | None = None
    I: fields.Inertia | None = None
    foundation: Annotated[float, measured("kPa", "not_negative")] | None = None
    soil: Annotated[Soil, PlainValidator(read_soil)] | None = None
    width: fields.Length | None = None

    def bed(self) -> tuple[float, Ground | None]:
        """k0, and what it comes from."""
        if self.foundation is not None and self.soil is None and self.width is None:
            return self.foundation, None
        if self.foundation is None and self.soil is not None and self.width is not None:
            ground = Ground(self.soil, self.width)
            return ground.k0, ground
        raise InputError("foundation-beam.errors.foundation")


class _SegmentKeys(_Stiffness):
    start: fields.Place = Field(0.0, alias="from")
    end: fields.Place | None = Field(None, alias="to")

    def over(self, beam: _Stiffness) -> _Stiffness:
        """With what it leaves out taken from the beam."""
        taken = []
        for whole, halves in (("EI", ["E", "I"]), ("foundation", ["soil", "width"])):
            if getattr(self, whole) is None:
                missing = [name for name in halves if getattr(self, name) is None]
                taken += [*missing, whole] if missing == halves else missing
        return self.model_copy(update={name: getattr(beam, name) for name in taken})


class Checks(NamedTuple):
    section: CrossSection | None = None
    allowable_stress: float | None = None
    width: float | None = None
    """Of the base, where the pressure on the soil is wanted."""
    allowable_pressure: float | None = None


class FoundationKeys(_Stiffness, MemberKeys):
    length: fields.Length
    left: End = "free"
    right: End = "free"
    supports: list[fields.SupportKeys] = Field([], max_length=fields.MAX_ITEMS)
    hinges: list[fields.Place] = Field([], max_length=fields.MAX_ITEMS)
    segments: list[_SegmentKeys] = Field([], max_length=fields.MAX_ITEMS)
    tensionless: bool = False
    loads: list[fields.LoadKeys] = Field([], max_length=fields.MAX_ITEMS)
    sections: list[fields.Place] = Field([], max_length=fields.MAX_ITEMS)
    rectangle: RectangleKeys | None = None
    allowable_stress: fields.Modulus | None = None
    allowable_pressure: fields.Modulus | None = None

    def checks(self) -> Checks:
        section = self.upright()
        if sum(map(bool, (section, self.rectangle, self.I or self.EI))) > 1:
            raise InputError("profiles.error.one_section")
        if self.rectangle:
            section = built_up([plate(self.rectangle.b, self.rectangle.h)])
        if self.allowable_stress and not section:
            raise InputError("foundation-beam.errors.no_section").at("allowable_stress")
        if not (section or self.allowable_pressure):
            return Checks()
        if self.segments:
            raise InputError("foundation-beam.errors.stepped").at("segments")
        width = self.width or (section.outline.bounds[1][0] - section.outline.bounds[0][0] if section else None)
        if self.allowable_pressure and not (width and (self.soil or self.foundation)):
            raise InputError("foundation-beam.errors.no_width").at("allowable_pressure")
        base = width if self.soil or self.foundation else None
        return Checks(section, self.allowable_stress, base, self.allowable_pressure)

    def with_section(self, checks: Checks) -> "FoundationKeys":
        """The section gives I, and the width for a soil. With `foundation`, a width is only for the pressure."""
        if checks == Checks():
            return self
        I = float(f"{properties(checks.section).Iz:.12g}") if checks.section else self.I
        return self.model_copy(update={"I": I, "width": checks.width if self.soil else None})

    def beam(self) -> tuple[Beam, tuple[Ground | None, ...]]:
        """With the ground of the beam, and then of each segment, where k0 comes from a soil."""
        EI, (k0, ground) = fields.rigidity(self.EI, self.E, self.I), self.bed()
        segments, grounds = [], [ground]
        for number, keys in enumerate(self.segments, 1):
            with located(item_place("segments", number)):
                own, end = keys.over(self), self.length if keys.end is None else keys.end
                own_k0, ground = own.bed()
                segments.append(Segment(keys.start, end, fields.rigidity(own.EI, own.E, own.I), own_k0))
                grounds.append(ground)
        supports = [support.support() for support in self.supports]
        loads = [load.load(self.length) for load in self.loads]
        beam = Beam(self.length, EI, k0, self.left, self.right, supports, loads, sorted(set(self.hinges)), segments)
        return beam, tuple(grounds) if any(grounds) else ()
