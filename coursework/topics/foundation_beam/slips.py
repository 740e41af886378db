"""The typical mistakes in this assignment."""

from collections.abc import Iterator
from dataclasses import replace

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.mechanics.beams.model import Beam
from coursework.topics.beams.names import load_symbols
from coursework.topics.beams.slips import Change, changed, load_changes, mirrored, support_changes
from coursework.topics.foundation_beam.problem import BeamProblem
from coursework.topics.protocol import Slip


def _unmoved(beam: Beam, printed: Beam) -> Iterator[Change]:
    moved = [index for index, load in enumerate(beam.loads) if load != printed.loads[index]]
    for left in [[index] for index in moved] + [moved] * (len(moved) > 1):
        loads = [(printed if index in left else beam).loads[index] for index in range(len(beam.loads))]
        names = [math(load_symbols(beam)[index]) for index in left]
        yield Change("load-not-moved", Message("foundation-beam.slip.not_moved", name=names), {"loads": loads})


def slips(problem: BeamProblem, printed: BeamProblem) -> Iterator[Slip]:
    beam = problem.beam
    # A load left on a clamp does nothing, just as one left out does: the likelier of the two comes first.
    for change in (*_unmoved(beam, printed.beam), *load_changes(beam), *support_changes(beam)):
        if other := changed(beam, change):
            yield Slip(change.cause, change.message, replace(problem, beam=other))
    change = mirrored(beam)
    if other := changed(beam, change):
        listed = tuple(beam.length - x for x in problem.listed)
        yield Slip(change.cause, change.message, replace(problem, beam=other, listed=listed))
    alphas = [("no_four", beam.alpha * 4**0.25), ("square_root", beam.alpha**2)]
    alphas += [("units", beam.alpha * 10 ** (power / 4)) for power in (-8, -6, -3, -2, -1, 1, 2, 3, 6, 8)]
    for name, alpha in alphas:
        yield Slip("wrong-alpha", Message(f"foundation-beam.slip.{name}"), value=("alpha", alpha))
