"""What students typically get wrong in a beam's loads and supports."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, TypedDict, get_args

from coursework.common.errors import InputError, Message
from coursework.common.notation import math
from coursework.mechanics.beams.model import Beam, Couple, Distributed, End, Load, Segment, Support
from coursework.topics.protocol import Slip
from coursework.topics.shared.beams.names import load_symbols


class BeamFields(TypedDict, total=False):
    left: End
    right: End
    supports: Sequence[Support]
    loads: Sequence[Load]
    hinges: Sequence[float]
    segments: Sequence[Segment]


class Change(NamedTuple):
    cause: str
    message: Message
    fields: BeamFields


def _reversed(load: Load) -> Load:
    if isinstance(load, Distributed):
        return replace(load, q_start=-load.q_start, q_end=-load.q_end)
    return replace(load, value=-load.value)


def load_changes(beam: Beam) -> Iterator[Change]:
    for index, (load, symbol) in enumerate(zip(beam.loads, load_symbols(beam), strict=True)):
        instead: dict[str, list[Load]] = {"omitted": [], "reversed": [_reversed(load)]}
        if isinstance(load, Distributed) and load.end < beam.length:
            q_end = load.q_start + load.slope * (beam.length - load.start)
            instead["not-ended"] = [replace(load, end=beam.length, q_end=q_end)]
        for kind, loads in instead.items():
            message = Message(f"beams.slip.{kind}", name=math(symbol))
            yield Change(f"load-{kind}", message, {"loads": [*beam.loads[:index], *loads, *beam.loads[index + 1 :]]})


def support_changes(beam: Beam) -> Iterator[Change]:
    for supports in dict.fromkeys([tuple(beam.supports), ()]):
        for left in get_args(End):
            for right in get_args(End):
                if (left, right, supports) != (beam.left, beam.right, beam.supports):
                    key = "beams.slip.ends" if supports == beam.supports else "beams.slip.no_support"
                    message = Message(key, left=Message(f"beams.end.{left}"), right=Message(f"beams.end.{right}"))
                    yield Change("wrong-supports", message, {"left": left, "right": right, "supports": supports})


def mirrored(beam: Beam) -> Change:
    """The beam read from right to left."""

    def image(load: Load) -> Load:
        if isinstance(load, Distributed):
            return Distributed(load.q_end, load.q_start, length - load.end, length - load.start)
        return replace(load, value=-load.value if isinstance(load, Couple) else load.value, x=length - load.x)

    length = beam.length
    fields = BeamFields(
        left=beam.right,
        right=beam.left,
        supports=[replace(support, x=length - support.x) for support in beam.supports],
        loads=list(map(image, beam.loads)),
        hinges=[length - x for x in beam.hinges],
        segments=[replace(part, start=length - part.end, end=length - part.start) for part in beam.segments],
    )
    return Change("sides-swapped", Message("beams.slip.mirrored"), fields)


def changed(beam: Beam, change: Change) -> Beam | None:
    """None where the slip makes a mechanism, which no student could have solved."""
    try:
        return replace(beam, **change.fields)
    except InputError:
        return None


def alpha_slips(name: str, alpha: float) -> Iterator[Slip]:
    """The wrong values that students find for a beam's characteristic."""
    wrong = [("no_four", alpha * 4**0.25), ("square_root", alpha**2)]
    wrong += [("units", alpha * 10 ** (power / 4)) for power in (-8, -6, -3, -2, -1, 1, 2, 3, 6, 8)]
    return (Slip("wrong-alpha", Message(f"foundation.slip.{kind}"), value=(name, value)) for kind, value in wrong)
