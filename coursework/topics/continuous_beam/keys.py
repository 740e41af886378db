"""The problem file of a continuous beam."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Annotated, Any

from pydantic import Field

from coursework.common.errors import InputError, located
from coursework.mechanics.beams.model import End
from coursework.mechanics.continuous.model import ContinuousBeam, Haunch, Seat, Shape, Span
from coursework.tables.schema import Schema, measured, to_number, validate
from coursework.topics.continuous_beam.problem import ContinuousProblem
from coursework.topics.shared.beams import fields
from coursework.topics.shared.beams.train import MAX_AXLES, AxleKeys, read_train
from coursework.topics.shared.problem import item_place, read_each

MAX_SPANS = 2000
MAX_MOVING_SPANS = 200
MAX_SPANS_BY_AXLES = 500
MAX_SECTIONS = 50
LEAST_RATIO = 0.01


class _SupportKeys(Schema):
    number: int
    stiffness: Annotated[float, measured("kN/m", "positive", infinite=True)] | None = None
    settlement: fields.Place = 0.0
    rotational: fields.Rotational = 0.0


class _HaunchKeys(Schema):
    shape: Shape = "straight"
    share: Any
    ratio: Annotated[float, measured("")]
    spans: list[int] = Field([], max_length=MAX_SPANS)


class _ContinuousKeys(Schema):
    spans: list[fields.Length] = Field(min_length=1, max_length=MAX_SPANS)
    EI: Any = None
    E: fields.Modulus | None = None
    I: Any = None
    left: End = "pinned"
    right: End = "pinned"
    stiffness: Annotated[float, measured("kN/m", "positive", infinite=True)] = math.inf
    supports: list[_SupportKeys] = Field([], max_length=MAX_SPANS + 1)
    haunches: list[_HaunchKeys] = Field([], max_length=MAX_SPANS)
    loads: list[fields.LoadKeys] = Field([], max_length=fields.MAX_ITEMS)
    live: Annotated[float, measured("kN/m", "not_negative")] = 0.0
    train: list[AxleKeys] = Field([], max_length=MAX_AXLES)
    sections: list[fields.Place] = Field([], max_length=MAX_SECTIONS)


def read(data: Mapping[str, Any]) -> ContinuousProblem:
    keys = validate(_ContinuousKeys, data)
    count = len(keys.spans)
    listed = zip(keys.spans, _each("EI", keys.EI, "kN*m^2", count), _each("I", keys.I, "m^4", count), strict=True)
    # On rigid supports that stay in place, the forces depend only on the ratios of the rigidities.
    yielding = keys.stiffness < math.inf or any(s.model_fields_set != {"number"} for s in keys.supports)
    relative = keys.EI is None and keys.E is None and not yielding
    least = min(I or 1.0 for I in _each("I", keys.I, "m^4", count))
    spans = tuple(Span(l, (I or 1.0) / least if relative else fields.rigidity(EI, keys.E, I)) for l, EI, I in listed)
    bare = ContinuousBeam(spans, *_ends(keys))
    loads = tuple(load.load(bare.nodes[-1]) for load in keys.loads)
    beam = replace(bare, spans=_haunched(bare, keys.haunches), seats=_seats(bare, keys), loads=loads)
    with located("sections"):
        for x in keys.sections:
            beam.outline.check_place(x)
    for key in ("live", "train", "sections"):
        if getattr(keys, key) and count > MAX_MOVING_SPANS:
            raise InputError("continuous-beam.error.many_spans", count=count, limit=MAX_MOVING_SPANS).at(key)
    if (work := count * len(keys.train)) > MAX_SPANS_BY_AXLES:
        raise InputError("continuous-beam.error.many_axles", count=work, limit=MAX_SPANS_BY_AXLES).at("train")
    return ContinuousProblem(beam, keys.live, read_train(keys.train), tuple(keys.sections), relative)


def _each(key: str, value: object, unit: str, count: int) -> list[float | None]:
    """One value for the whole beam, or one for each span."""
    if not isinstance(value, list):
        with located(key):
            return [None if value is None else to_number(value, unit, "positive")] * count
    if len(value) != count:
        raise InputError("continuous-beam.error.each", given=len(value), count=count).at(key)
    return read_each(key, value, lambda item: to_number(item, unit, "positive"))


def _ends(keys: _ContinuousKeys) -> tuple[End, End]:
    """A pinned end with a rotational spring is a clamp that yields: its moment is one more unknown."""
    ends = {0: keys.left, len(keys.spans): keys.right}
    for index, support in enumerate(keys.supports, 1):
        if support.rotational:
            if {0: keys.left, len(keys.spans): keys.right}.get(support.number) != "pinned":
                raise InputError("continuous-beam.error.rotational").at(item_place("supports", index), "rotational")
            ends[support.number] = "clamped"
    return ends[0], ends[len(keys.spans)]


def _seats(beam: ContinuousBeam, keys: _ContinuousKeys) -> tuple[Seat, ...]:
    seats: dict[int, Seat] = {}
    for index, support in enumerate(keys.supports, 1):
        with located(item_place("supports", index), "number"):
            if support.number not in beam.supported:
                first = beam.supported[0]
                last = beam.supported[-1]
                raise InputError("continuous-beam.error.support", number=support.number, first=first, last=last)
            if support.number in seats:
                raise InputError("continuous-beam.error.support_twice", number=support.number)
        seats[support.number] = Seat(support.stiffness or keys.stiffness, support.settlement, support.rotational)
    return tuple(seats.get(k, Seat(keys.stiffness)) for k in range(len(beam.nodes)))


def _haunched(beam: ContinuousBeam, entries: Sequence[_HaunchKeys]) -> tuple[Span, ...]:
    spans = list(beam.spans)
    for index, entry in enumerate(entries, 1):
        with located(item_place("haunches", index)):
            haunch = _haunch(entry)
            for number in entry.spans or [j + 1 for j in beam.bays]:
                if number - 1 not in beam.bays:
                    raise InputError("continuous-beam.error.span", number=number).at("spans")
                if spans[number - 1].haunch:
                    raise InputError("continuous-beam.error.haunch_twice", number=number).at("spans")
                spans[number - 1] = spans[number - 1]._replace(haunch=haunch)
    return tuple(spans)


def _haunch(entry: _HaunchKeys) -> Haunch:
    if not LEAST_RATIO <= entry.ratio <= 1:
        raise InputError("continuous-beam.error.ratio", value=entry.ratio, least=LEAST_RATIO).at("ratio")
    with located("share"):
        pair = entry.share if isinstance(entry.share, list) else [entry.share] * 2
        shares = [to_number(share, "", "not_negative") for share in pair]
        if len(shares) != 2 or not 0 < sum(shares) <= 1 + 1e-12:
            raise InputError("continuous-beam.error.share")
    return Haunch(entry.shape, entry.ratio, shares[0], shares[1])
