"""The typical mistakes with long beams."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import get_args

from coursework.common.errors import Message
from coursework.mechanics.beams.hand_method import F0
from coursework.mechanics.beams.model import Distributed, Load
from coursework.mechanics.long_beams.model import Left, Sleeper, Window, shifted
from coursework.mechanics.long_beams.superposition import superpose
from coursework.topics.long_beam.problem import Loaded, Problem, Rail
from coursework.topics.long_beam.solution import beam_of
from coursework.topics.protocol import Slip
from coursework.topics.shared.beams.slips import alpha_slips, load_changes
from coursework.topics.shared.units import MM_PER_M

_MAX_LOADS = 30
"""With more loads, no slip in a single one of them is tried."""
_MARGIN_XI = 10
"""How far beyond the loads and sections, as ξ, the beam is cut for the slips of a finite beam."""


def slips(problem: Problem, printed: Problem) -> Iterator[Slip]:
    if isinstance(problem, Rail):
        yield from _rail_slips(problem)
    else:
        yield from _loaded_slips(problem)
    yield _habit("degrees")
    yield from alpha_slips("alpha", beam_of(problem).alpha)
    if isinstance(problem, Rail) and isinstance(problem.bed, Sleeper):
        yield from alpha_slips("alpha1", problem.bed.alpha)


def _habit(cause: str, mistake: str = "") -> Slip:
    """Return a slip that changes the steps which have this habit. By default it is named as the cause."""
    return Slip(cause, Message(f"long-beam.slip.{cause}"), mistake=mistake or cause)


def _wrong_value(cause: str, name: str, value: float) -> Slip:
    return Slip(cause, Message(f"long-beam.slip.{cause}"), value=(name, value))


def _loaded_slips(problem: Loaded) -> Iterator[Slip]:
    if len(problem.beam.loads) <= _MAX_LOADS:
        yield from _in_the_loads(problem)
    yield _habit("odd-sign")
    yield _habit("odd-sign", "odd-sign-apart")
    if problem.beam.left != "infinite":
        yield from _in_the_end(problem)


def _in_the_loads(problem: Loaded) -> Iterator[Slip]:
    """Yield a finite beam's slips in its loads, made on a piece of the long one."""
    beam = problem.beam
    window = beam.window(_MARGIN_XI / beam.alpha, problem.sections)
    for cause, message, fields in load_changes(window.beam):
        if cause == "load-not-ended":
            message = Message("long-beam.slip.not-ended", **message.values)
        loads = tuple(_on_long_beam(load, window) for load in fields["loads"])
        yield Slip(cause, message, replace(problem, beam=replace(beam, loads=loads)))


def _on_long_beam(load: Load, window: Window) -> Load:
    """Return a load of the window, put back on the long beam. A uniform one that reaches the cut has no end."""
    if isinstance(load, Distributed) and load.end == window.beam.length and load.q_start == load.q_end:
        load = replace(load, end=math.inf)
    return shifted(load, window.origin)


def _in_the_end(problem: Loaded) -> Iterator[Slip]:
    """Yield the slips that ignore the end, or take it for one of another kind."""
    for left in get_args(Left):
        other = replace(problem, beam=replace(problem.beam, left=left))
        if left == "infinite":
            yield Slip("end-ignored", Message("long-beam.slip.end-ignored"), other)
            yield _habit("end-ignored")
        elif left != problem.beam.left:
            message = Message("long-beam.slip.end", end=Message(f"beams.end.{left}"))
            yield Slip("wrong-supports", message, other)


def _rail_slips(rail: Rail) -> Iterator[Slip]:
    if len(rail.train) > 1:
        yield _habit("neighbours-ignored")
        sums = superpose(beam_of(rail))
        deepest = max(sums.at(axle.x)[F0] for axle in rail.train)
        yield _wrong_value("under-axle", "f_max", MM_PER_M * deepest)
    if isinstance(rail.bed, Sleeper):
        yield _wrong_value("rigid-sleeper", "D", rail.bed.rigid_stiffness)
        yield _wrong_value("whole-sleeper", "D", 2 * beam_of(rail).k0 * rail.bed.spacing)
