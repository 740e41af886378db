"""What students typically get wrong in a continuous beam."""

import contextlib
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from coursework.common.errors import InputError
from coursework.mechanics.continuous.model import ContinuousBeam, Seat
from coursework.topics.continuous_beam.problem import ContinuousProblem, said
from coursework.topics.continuous_beam.solution import questions
from coursework.topics.protocol import Slip
from coursework.topics.shared.beams.slips import load_changes

MAX_LOADS = 30
"""With more, the loads are not tried one by one. Nor are more pairs of bounds."""


def _misread(beam: ContinuousBeam) -> Iterator[tuple[str, Callable[[], ContinuousBeam]]]:
    spans = beam.spans
    least = min(span.EI for span in beam.spans)
    yield "stiffness-ignored", partial(replace, beam, spans=tuple(span._replace(EI=least) for span in spans))
    yield (
        "stiffness-inverted",
        partial(replace, beam, spans=tuple(span._replace(EI=least * (least / span.EI)) for span in spans)),
    )
    yield "haunch-ignored", partial(replace, beam, spans=tuple(span._replace(haunch=None) for span in spans))
    swapped = (h and h._replace(shape="parabolic" if h.shape == "straight" else "straight") for _, _, h in spans)
    yield (
        "haunch-shape",
        partial(replace, beam, spans=tuple(s._replace(haunch=h) for s, h in zip(spans, swapped, strict=True))),
    )
    yield (
        "settlement-omitted",
        partial(replace, beam, seats=tuple(seat._replace(settlement=0.0) for seat in beam.seats)),
    )
    yield (
        "settlement-reversed",
        partial(replace, beam, seats=tuple(seat._replace(settlement=-seat.settlement) for seat in beam.seats)),
    )
    yield (
        "springs-ignored",
        partial(replace, beam, seats=tuple(Seat(settlement=seat.settlement) for seat in beam.seats)),
    )
    if beam.left == "clamped":
        yield (
            "clamp-ignored",
            partial(replace, beam, left="pinned", seats=(beam.seats[0]._replace(rotational=0.0), *beam.seats[1:])),
        )
    if beam.right == "clamped":
        yield (
            "clamp-ignored",
            partial(replace, beam, right="pinned", seats=(*beam.seats[:-1], beam.seats[-1]._replace(rotational=0.0))),
        )


def slips(problem: ContinuousProblem, printed: ContinuousProblem) -> Iterator[Slip]:
    beam = problem.beam
    for change in load_changes(beam.outline) if len(beam.loads) <= MAX_LOADS else ():
        if change.cause != "load-not-ended":
            other = replace(beam, loads=tuple(change.fields["loads"]))
            yield Slip(change.cause, change.message, replace(problem, beam=other))
    for cause, misread in _misread(beam):
        # A slip that makes a mechanism is one that no student could have carried through.
        with contextlib.suppress(InputError):
            if (other := misread()) != beam:
                yield Slip(cause, said(f"slip.{cause}"), replace(problem, beam=other))
    mistakes = {
        "fixed-load-left-out": problem.moves,
        "live-everywhere": problem.live and not problem.train,
        "train-one-way": len(problem.train) > 1,
    }
    yield from (Slip(cause, said(f"slip.{cause}"), mistake=cause) for cause, possible in mistakes.items() if possible)
    pairs = [f"swapped-{quantity.name}" for quantity, bound in questions(problem) if bound == "min"]
    for mistake in ("bounds-by-size", "bounds-swapped", *pairs[:MAX_LOADS]) if problem.moves else ():
        yield Slip("bounds-swapped", said("slip.bounds-swapped"), mistake=mistake)
