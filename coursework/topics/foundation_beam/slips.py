"""The typical mistakes in this assignment."""

from collections.abc import Iterator
from dataclasses import replace

from coursework.common.errors import InputError, Message
from coursework.common.notation import math
from coursework.mechanics.beams.model import Beam, characteristic
from coursework.topics.foundation_beam.problem import BeamProblem
from coursework.topics.protocol import Slip
from coursework.topics.shared.beams.names import load_symbols
from coursework.topics.shared.beams.slips import (
    BeamFields,
    Change,
    alpha_slips,
    load_changes,
    mirrored,
    support_changes,
)


def slips(problem: BeamProblem, printed: BeamProblem) -> Iterator[Slip]:
    beam = problem.beam
    if problem.tensionless:
        pulling = replace(problem, tensionless=False)
        yield Slip("lift-off-ignored", Message("foundation-beam.slip.pulls"), pulling)
    # A load left on a clamp does nothing, just as one left out does. The likelier comes first.
    changes = [
        *_loads_not_moved(beam, printed.beam),
        *_overlooked(problem),
        *load_changes(beam),
        *support_changes(beam),
    ]
    for change in changes:
        yield from _if_solvable(problem, change, problem.listed)
    mirrored_sections = tuple(beam.length - x for x in problem.listed)
    yield from _if_solvable(problem, mirrored(beam), mirrored_sections)
    for (EI, k0), name in problem.alphas.items():
        yield from alpha_slips(name, characteristic(EI, k0))


def _if_solvable(problem: BeamProblem, change: Change, listed: tuple[float, ...]) -> Iterator[Slip]:
    try:
        other = replace(problem, beam=replace(problem.beam, **change.fields), listed=listed)
    except InputError:
        return  # A mechanism, or a beam that tips over: no student could have solved it.
    yield Slip(change.cause, change.message, other)


def _loads_not_moved(beam: Beam, printed: Beam) -> Iterator[Change]:
    """Yield the beam with each moved load left where the table puts it, and then with all."""
    moved = [index for index, load in enumerate(beam.loads) if load != printed.loads[index]]
    groups = [[index] for index in moved]
    if len(moved) > 1:
        groups.append(moved)
    for left_behind in groups:
        loads = list(beam.loads)
        for index in left_behind:
            loads[index] = printed.loads[index]
        names = [math(load_symbols(beam)[index]) for index in left_behind]
        message = Message("foundation-beam.slip.not_moved", name=names)
        yield Change("load-not-moved", message, {"loads": loads})


def _overlooked(problem: BeamProblem) -> Iterator[Change]:
    """Yield the beam with each of its complications overlooked in turn."""
    beam = problem.beam
    if beam.hinges:
        yield _change("hinge-omitted", {"hinges": ()})
    if any(support.settlement for support in beam.supports):
        supports = [replace(support, settlement=0.0) for support in beam.supports]
        yield _change("settlement-omitted", {"supports": supports})
    if any(support.rotational for support in beam.supports):
        supports = [replace(support, rotational=0.0) for support in beam.supports]
        yield _change("rotational-omitted", {"supports": supports})
    yield from _foundation_misread(problem)


def _foundation_misread(problem: BeamProblem) -> Iterator[Change]:
    """Yield the beam with the soil's k taken for k0, and with one EI and k0 kept throughout."""
    k_by_k0 = {ground.k0: ground.soil.k for ground in problem.grounds if ground and ground.width != 1}
    if k_by_k0:
        parts = [replace(part, k0=k_by_k0.get(part.k0, part.k0)) for part in problem.parts]
        yield _change("width-omitted", {"segments": parts})
    if len(problem.parts) > 1:
        # What is kept may be the beam's own data, or those of its first part.
        yield _change("step-omitted", {"segments": ()})
        first_throughout = replace(problem.parts[0], end=problem.beam.length)
        yield _change("step-omitted", {"segments": [first_throughout]})


def _change(cause: str, fields: BeamFields) -> Change:
    return Change(cause, Message(f"foundation-beam.slip.{cause}"), fields)
