"""The problem, and the same in words."""

import math
from dataclasses import dataclass
from functools import partial

from coursework.common.errors import Message
from coursework.mechanics.beams.model import Force
from coursework.mechanics.continuous.model import ContinuousBeam, Haunch, Seat
from coursework.topics.shared.beams.idle import has_idle_load
from coursework.topics.shared.beams.names import describe_loads
from coursework.topics.shared.beams.train import describe_train
from coursework.topics.shared.problem import cut_short

MAX_LISTED = 30
_first = partial(cut_short, most=MAX_LISTED)


@dataclass(frozen=True)
class ContinuousProblem:
    beam: ContinuousBeam
    live: float = 0.0
    train: tuple[Force, ...] = ()
    sections: tuple[float, ...] = ()
    """Where influence lines of M and Q are wanted."""
    relative: bool = False
    """No rigidity is given: each span's EI is its ratio to the least."""

    @property
    def moves(self) -> bool:
        return bool(self.live or self.train)


def is_fair(problem: ContinuousProblem) -> bool:
    return not has_idle_load(problem.beam.outline)


def said(key: str, /, **values: object) -> Message:
    return Message(f"continuous-beam.{key}", **values)


def _few(lines: list[Message]) -> list[Message]:
    more = len(lines) - MAX_LISTED
    return [*lines[:MAX_LISTED], said("data.more", count=more)] if more > 0 else lines


def describe(problem: ContinuousProblem) -> list[Message]:
    beam = problem.beam
    rigidities = [float(span.EI) for span in beam.spans]
    stepped = len(set(rigidities)) > 1
    if problem.relative:
        rigidity = said("data.ratios" if stepped else "data.constant", ratios=_first(rigidities))
    elif stepped:
        rigidity = said("data.rigidities", EI=_first(rigidities))
    else:
        rigidity = Message("beams.rigidity", EI=rigidities[0])
    return [
        said("data.spans", lengths=_first([float(span.length) for span in beam.spans])),
        rigidity,
        *_few(_haunches(beam)),
        Message("beams.ends", left=_end(beam.left, beam.seats[0]), right=_end(beam.right, beam.seats[-1])),
        *_few(_supports(beam)),
        *_few(describe_loads(beam.outline)),
        *([said("data.live", value=float(problem.live))] if problem.live else []),
        *([describe_train(problem.train), said("data.train")] if problem.train else []),
    ]


def _end(end: str, seat: Seat) -> Message:
    return Message(f"beams.end.{'pinned' if seat.rotational else end}")


def _haunches(beam: ContinuousBeam) -> list[Message]:
    groups: dict[Haunch, list[int]] = {}
    for number, span in enumerate(beam.spans, 1):
        if span.haunch:
            groups.setdefault(span.haunch, []).append(number)
    lines = []
    for (shape, ratio, left, right), numbers in groups.items():
        ends = "both" if left == right else "unequal" if left and right else "left" if left else "right"
        where = said(f"haunch.{ends}", left=float(left), right=float(right))
        key = "haunch.spans" if len(numbers) > 1 else "haunch.span"
        lines.append(said(key, spans=_first(numbers), shape=said(f"haunch.{shape}"), where=where, ratio=float(ratio)))
    return lines


def _supports(beam: ContinuousBeam) -> list[Message]:
    springs: dict[float, list[int]] = {}
    for k, seat in enumerate(beam.seats):
        if seat.stiffness < math.inf:
            springs.setdefault(float(seat.stiffness), []).append(k)
    lines = [
        said("data.springs" if len(numbers) > 1 else "data.spring", numbers=_first(numbers), stiffness=stiffness)
        for stiffness, numbers in springs.items()
    ]
    for k, (_, settlement, rotational) in enumerate(beam.seats):
        if rotational:
            lines.append(Message("beams.support.rotational", x=beam.nodes[k], stiffness=float(rotational)))
        if settlement:
            lines.append(said("data.sinks" if settlement > 0 else "data.rises", number=k, value=1e3 * abs(settlement)))
    return lines
