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


def _unmoved(beam: Beam, printed: Beam) -> Iterator[Change]:
    moved = [index for index, load in enumerate(beam.loads) if load != printed.loads[index]]
    for left in dict.fromkeys([*((index,) for index in moved), tuple(moved)] if moved else []):
        loads = [(printed if index in left else beam).loads[index] for index in range(len(beam.loads))]
        names = [math(load_symbols(beam)[index]) for index in left]
        yield Change("load-not-moved", Message("foundation-beam.slip.not_moved", name=names), {"loads": loads})


def _simplified(problem: BeamProblem) -> Iterator[Change]:
    """The beam with one of its complications overlooked."""
    beam = problem.beam
    changes: dict[str, BeamFields] = {}
    if beam.hinges:
        changes["hinge-omitted"] = {"hinges": ()}
    if any(support.settlement for support in beam.supports):
        changes["settlement-omitted"] = {"supports": tuple(replace(s, settlement=0.0) for s in beam.supports)}
    if any(support.rotational for support in beam.supports):
        changes["rotational-omitted"] = {"supports": tuple(replace(s, rotational=0.0) for s in beam.supports)}
    if moduli := {ground.k0: ground.soil.k for ground in problem.grounds if ground and ground.width != 1}:
        changes["width-omitted"] = {"segments": tuple(replace(p, k0=moduli.get(p.k0, p.k0)) for p in problem.parts)}
    for cause, fields in changes.items():
        yield Change(cause, Message(f"foundation-beam.slip.{cause}"), fields)
    if len(problem.parts) > 1:
        first = replace(problem.parts[0], end=beam.length)
        for segments in dict.fromkeys([(), (first,)]):
            yield Change("step-omitted", Message("foundation-beam.slip.step-omitted"), {"segments": segments})


def slips(problem: BeamProblem, printed: BeamProblem) -> Iterator[Slip]:
    beam, turned = problem.beam, mirrored(problem.beam)
    if problem.tensionless:
        yield Slip("lift-off-ignored", Message("foundation-beam.slip.pulls"), replace(problem, tensionless=False))
    # A load left on a clamp does nothing, just as one left out does: the likelier of the two comes first.
    changes = *_unmoved(beam, printed.beam), *_simplified(problem), *load_changes(beam), *support_changes(beam), turned
    for change in changes:
        listed = tuple(beam.length - x for x in problem.listed) if change is turned else problem.listed
        try:
            other = replace(problem, beam=replace(beam, **change.fields), listed=listed)
        except InputError:
            continue  # A mechanism, or a beam that tips over: no student could have solved it.
        yield Slip(change.cause, change.message, other)
    for kind, answer in problem.alphas.items():
        yield from alpha_slips(answer, characteristic(*kind))
