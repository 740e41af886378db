"""A foundation that cannot pull: the search for the zones where the beam touches it.

Each approximation solves an ordinary Winkler beam whose foundation lies only where the one before sank. That is Newton's
method for `p = k0·max(f, 0)`: the pressure is zero at a zone's end, so an error there matters only in the second order.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import islice, pairwise
from typing import TypeVar

import numpy as np

from coursework.common.errors import InputError
from coursework.mechanics.beams.model import Beam, Segment
from coursework.mechanics.beams.solution import Solution, Zone, joined
from coursework.mechanics.beams.tipping import check_upright

Solved = TypeVar("Solved", bound=Solution)
_MAX_ROUNDS = 400
_DIRECT_ALPHA_L = 10.0
_SLIVER = 1e-11
"""As a share of the length."""


def founded(beam: Beam) -> list[Zone]:
    """Where there is a foundation under the beam."""
    return joined([(part.start, part.end) for part in beam.parts if part.k0])


def edges(beam: Beam, zones: Sequence[Zone]) -> list[float]:
    """The zones' ends that have to be searched for: not the foundation's own ends, nor rigid supports."""
    known = {x for zone in founded(beam) for x in zone}
    return [x for zone in zones for x in zone if x not in known and beam.joint_at(x).stiffness < np.inf]


def resting_on(beam: Beam, zones: Sequence[Zone], elsewhere: float = 0.0) -> Beam:
    """The beam with its foundation in these zones, and only the share `elsewhere` of it outside them."""
    parts = [replace(part, k0=part.k0 * (1.0 if inside else elsewhere)) for part, inside in _cut(beam, zones)]
    return replace(beam, segments=parts)


def pulled(solution: Solution) -> list[Zone]:
    """Where the foundation pulls the beam down."""
    return joined([(p.start, p.end) for p, lifted in _cut(solution.beam, solution.lifted()) if lifted and p.k0])


def approximations(
    beam: Beam, solve: Callable[[Beam], Solved], zones: list[Zone]
) -> Iterator[tuple[list[Zone], Solved]]:
    """The assumed zones and the solution on them, from these zones on, until the two agree."""
    while True:
        try:
            resting, held = resting_on(beam, zones), True
        except InputError:
            # A bar has lost all its foundation. On a very soft one it falls the way that its loads push it.
            resting, held = resting_on(beam, zones, 1e-4 / (1 + beam.alpha_l**4)), False
        solution = solve(resting)
        yield zones, solution
        found = joined([(p.start, p.end) for p, lifted in _cut(beam, solution.lifted()) if p.k0 and not lifted])
        if held and _agree(solution, zones, found):
            return
        zones = found


def find_contact(beam: Beam, solve: Callable[[Beam], Solved]) -> Solved:
    """The solution, whose own beam has a foundation only where it touches.

    A false zone creeps by about 1/α in each round. So a long beam starts on softer ground, where 1/α is long.
    """
    check_upright(beam)
    stages = [beam]
    while stages[-1].alpha_l > _DIRECT_ALPHA_L:
        stages.append(replace(beam, segments=[replace(part, k0=part.k0 / 16) for part in stages[-1].parts]))
    zones = founded(beam)
    for stage in reversed(stages):
        rounds = list(islice(approximations(stage, solve, zones), _MAX_ROUNDS if stage is beam else 12))
        zones, solution = rounds[-1]
    if len(rounds) == _MAX_ROUNDS:
        raise InputError("beams.errors.contact", rounds=_MAX_ROUNDS)
    return solution


def _cut(beam: Beam, zones: Sequence[Zone]) -> Iterator[tuple[Segment, bool]]:
    """The beam's parts cut at the zones' ends, each with whether it lies in a zone."""
    ends, least = [x for zone in zones for x in zone], _SLIVER * beam.length
    for part in beam.parts:
        cuts = [part.start]
        for x in ends[bisect_right(ends, part.start) : bisect_right(ends, part.end - least)]:
            if x > cuts[-1] + least:
                cuts.append(x)
        for a, b in pairwise([*cuts, part.end]):
            yield Segment(a, b, part.EI, part.k0), bisect_right(ends, (a + b) / 2) % 2 == 1


def _agree(solution: Solution, assumed: Sequence[Zone], found: Sequence[Zone]) -> bool:
    """Whether the two differ only by slivers, or where the beam just grazes the ground."""
    ends = sorted(x for zone in (*assumed, *found) for x in zone)
    gaps = [(a, b) for a, b in zip(ends[::2], ends[1::2], strict=True) if b - a > 10 * _SLIVER * solution.beam.length]
    x = np.ravel([np.linspace(a, b, 7) for a, b in gaps])
    return not gaps or bool(np.abs(solution.sample(x)[0]).max() <= 1e-11 * solution.peaks[0])
