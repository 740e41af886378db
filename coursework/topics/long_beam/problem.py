"""The problem file: fixed loads on a long beam, or a train on a rail."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Annotated, Any

from pydantic import Field, PlainValidator

from coursework.common.errors import InputError, Message, located
from coursework.common.notation import math as symbol
from coursework.common.numerals import to_figures
from coursework.mechanics.beams.model import Distributed, Force, Load, characteristic, places_of
from coursework.mechanics.long_beams.model import Left, LongBeam, Sleeper
from coursework.tables.schema import Schema, measured, validate
from coursework.topics.shared.beams import fields
from coursework.topics.shared.beams.names import describe_loads, load_symbols
from coursework.topics.shared.beams.soils import Soil, read_soil
from coursework.topics.shared.beams.train import MAX_AXLES, AxleKeys, describe_train, read_train
from coursework.topics.shared.problem import cut_short, read_each

MAX_ITEMS = 400
MAX_XI = 1000.0
"""No place is further from x = 0 than this, as αx."""
SLEEPER_XI = (0.01, 12.0)
MAX_ASKED = 8
"""A longer train is not asked about axle by axle."""
_MAX_LISTED = 30


@dataclass(frozen=True)
class Loaded:
    """A long beam under fixed loads."""

    beam: LongBeam
    sections: tuple[float, ...]
    """In the order of their numbers."""
    influence: float | None = None
    """The section whose influence lines are drawn."""
    factors: tuple[float, float] | None = None
    """E and I, where they were given apart."""
    soil: tuple[float, float] | None = None
    """The bed modulus and the width, where they gave k0."""


@dataclass(frozen=True)
class Rail:
    """An infinite beam under a moving train."""

    EI: float
    bed: float | Sleeper
    """k0, or the sleepers that give it."""
    train: tuple[Force, ...]
    W: float | None = None
    factors: tuple[float, float] | None = None


Problem = Loaded | Rail


class _Section(Schema):
    EI: fields.Rigidity | None = None
    E: fields.Modulus | None = None
    I: fields.Inertia | None = None


class _SleeperKeys(_Section):
    length: fields.Length
    width: fields.Length
    ballast: Annotated[float, measured("kN/m^3", "positive")]
    gauge: fields.Length
    spacing: fields.Length


class _LongBeamKeys(_Section):
    foundation: fields.Modulus | None = None
    soil: Annotated[Soil, PlainValidator(read_soil)] | None = None
    width: fields.Length | None = None
    left: Left = "infinite"
    loads: list[fields.LoadKeys] = Field([], max_length=MAX_ITEMS)
    sections: list[fields.Place] = Field([], max_length=MAX_ITEMS)
    influence: fields.Place | None = None
    train: list[AxleKeys] = Field([], max_length=MAX_AXLES)
    sleeper: _SleeperKeys | None = None
    W: Annotated[float, measured("m^3", "positive")] | None = None


def read(data: Mapping[str, Any]) -> Problem:
    keys = validate(_LongBeamKeys, data)
    EI = fields.rigidity(keys.EI, keys.E, keys.I)
    factors = (keys.E, keys.I) if keys.E and keys.I else None
    if not keys.loads and not keys.train:
        raise InputError("long-beam.error.no_loads")
    if keys.loads and keys.train:
        raise InputError("long-beam.error.loads_or_train")
    foreign = {
        "left": keys.train and keys.left != "infinite",
        "sections": keys.train and keys.sections,
        "influence": keys.train and keys.influence is not None,
        "sleeper": keys.loads and keys.sleeper,
        "W": keys.loads and keys.W,
    }
    if key := next((key for key, found in foreign.items() if found), None):
        raise InputError(f"long-beam.error.{'needs_loads' if keys.train else 'needs_train'}").at(key)
    soil = (keys.soil.k, keys.width) if keys.soil and keys.width else None
    if sum(map(bool, (keys.foundation, soil, keys.sleeper))) != 1 or bool(keys.soil) != bool(keys.width):
        raise InputError("long-beam.error.bed")
    if keys.sleeper:
        with located("sleeper"):
            sleeper = _sleeper(keys.sleeper)
        return _rail(keys, EI, sleeper, factors)
    k0 = keys.foundation or to_figures(math.prod(soil or ()), 15)
    if keys.train:
        return _rail(keys, EI, k0, factors)
    beam = LongBeam(EI, k0, keys.left, tuple(load.load(math.inf) for load in keys.loads))
    read_each("loads", beam.loads, partial(_check_load, beam))
    for key, places in (("sections", keys.sections), ("influence", [keys.influence or 0.0])):
        with located(key):
            for x in places:
                _check_place(beam, x)
    return Loaded(beam, tuple(_apart(beam, keys.sections or beam.places)), keys.influence, factors, soil)


def _apart(beam: LongBeam, places: list[float]) -> Iterator[float]:
    """In order, and each once. A place that differs from a load's by rounding alone is the load's."""
    last = -math.inf
    near = 1e-9 / beam.alpha
    for x in sorted(places):
        if x - last > 2 * near:
            yield (last := next((place for place in beam.places if abs(place - x) <= near), x))


def _check_place(beam: LongBeam, x: float) -> None:
    if x < 0 and beam.left != "infinite":
        raise InputError("long-beam.error.off", x=x)
    if beam.alpha * abs(x) > MAX_XI:
        raise InputError("long-beam.error.far", value=beam.alpha * abs(x), limit=MAX_XI)


def _check_load(beam: LongBeam, load: Load) -> None:
    for x in places_of(load):
        if x < math.inf:
            _check_place(beam, x)
    if isinstance(load, Distributed):
        # Over a shorter span the terms of its two edges would cancel to rounding noise.
        if beam.alpha * (load.end - load.start) < 1e-4:
            key = "errors.beam.reversed" if load.end <= load.start else "long-beam.error.narrow"
            raise InputError(key, start=load.start, end=load.end)
        if load.end == math.inf and load.q_start != load.q_end:
            raise InputError("long-beam.error.endless")


def _sleeper(keys: _SleeperKeys) -> Sleeper:
    EI = fields.rigidity(keys.EI, keys.E, keys.I)
    sleeper = Sleeper(keys.length, keys.width, EI, keys.ballast, keys.gauge, keys.spacing)
    if sleeper.gauge >= sleeper.length:
        raise InputError("long-beam.error.gauge", gauge=sleeper.gauge, length=sleeper.length)
    if not SLEEPER_XI[0] <= (value := sleeper.alpha * sleeper.length) <= SLEEPER_XI[1]:
        raise InputError("long-beam.error.sleeper", value=value, low=SLEEPER_XI[0], high=SLEEPER_XI[1])
    return sleeper


def _rail(keys: _LongBeamKeys, EI: float, bed: float | Sleeper, factors: tuple[float, float] | None) -> Rail:
    train = read_train(keys.train)
    stiffest = bed.rigid_stiffness / bed.spacing if isinstance(bed, Sleeper) else bed
    if (value := characteristic(EI, stiffest) * train[-1].x) > MAX_XI:
        raise InputError("long-beam.error.far", value=value, limit=MAX_XI).at("train")
    return Rail(EI, bed, train, keys.W, factors)


def describe(problem: Problem) -> list[Message]:
    if problem.factors:
        stiffness = Message("beams.modulus", E=problem.factors[0] / 1000, I=problem.factors[1])
    else:
        stiffness = Message("beams.rigidity", EI=(problem if isinstance(problem, Rail) else problem.beam).EI)
    if isinstance(problem, Rail):
        modulus = [Message("long-beam.data.W", W=problem.W * 1e6)] if problem.W else []
        return [stiffness, *modulus, *_describe_bed(problem.bed), describe_train(problem.train)]
    beam = problem.beam
    sections = problem.sections
    extent = Message("long-beam.data.infinite")
    if beam.left != "infinite":
        extent = Message("long-beam.data.ended", end=Message(f"beams.end.{beam.left}"))
    numbered = Message("long-beam.data.sections", sections=cut_short(sections, _MAX_LISTED))
    bed = _describe_bed(beam.k0)
    if problem.soil:
        bed = [Message("long-beam.data.soil", modulus=problem.soil[0] / 1000, width=problem.soil[1])]
    return [extent, stiffness, *bed, *_describe_loads(beam), numbered]


def _describe_bed(bed: float | Sleeper) -> list[Message]:
    if not isinstance(bed, Sleeper):
        return [Message("foundation.stiffness", k0=bed)]
    return [
        Message("long-beam.data.sleeper", length=bed.length, width=bed.width, EI=bed.EI),
        Message("long-beam.data.track", gauge=bed.gauge, spacing=bed.spacing, ballast=bed.ballast / 1000),
    ]


def symbols_of(beam: LongBeam) -> list[str]:
    return load_symbols(beam.window(1 / beam.alpha).beam)


def _describe_loads(beam: LongBeam) -> Iterator[Message]:
    """As for a finite beam, but at the long beam's own coordinates."""
    lines = describe_loads(beam.window(1 / beam.alpha).beam)
    for load, name, line in zip(beam.loads, symbols_of(beam), lines, strict=True):
        if not isinstance(load, Distributed):
            yield Message(line.key, **line.values | {"x": load.x})
        elif load.end < math.inf:
            yield Message(line.key, **line.values | {"start": load.start, "end": load.end})
        else:
            yield Message("long-beam.data.endless", name=symbol(name), q=load.q_start, start=load.start)
