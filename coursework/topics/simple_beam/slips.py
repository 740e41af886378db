"""The typical mistakes with a statically determinate beam."""

from collections.abc import Iterator
from dataclasses import replace

from coursework.common.errors import Message
from coursework.mechanics.beams.hand_method import ends_a_load, hand_method
from coursework.mechanics.simple_beams import elastic_line
from coursework.topics.protocol import Slip
from coursework.topics.shared.beams.slips import changed, load_changes, mirrored
from coursework.topics.simple_beam.problem import Profile, SimpleProblem


def _in_the_equation(problem: SimpleProblem) -> Iterator[Slip]:
    """Statics is right, and the universal equation is not."""
    beam, causes = problem.beam, hand_method(problem.beam).causes
    possible = {
        "load-not-ended": any(map(ends_a_load, causes)),
        "reaction-omitted": any(cause.reaction for cause in causes),
        "origin-fixed": beam.left != "clamped",
    }
    for mistake in filter(possible.get, possible):
        yield Slip(mistake, Message(f"simple-beam.slip.{mistake}"), mistake=mistake)
    if possible["origin-fixed"]:  # The greatest deflection may then be taken over a support.
        yield Slip("origin-fixed", Message("simple-beam.slip.origin-fixed"), mistake="origin-fixed off-supports")


def slips(problem: SimpleProblem, printed: SimpleProblem) -> Iterator[Slip]:
    beam = problem.beam
    if problem.elastic:
        yield from _in_the_equation(problem)
    for change in load_changes(beam):
        # A beam left with no moment has no size to choose.
        if (other := changed(beam, change)) and not (problem.selection and not elastic_line.solve(other).peaks[2]):
            yield Slip(change.cause, change.message, replace(problem, beam=other))
    change = mirrored(beam)
    if other := changed(beam, change):
        sections = tuple(other.joint_at(beam.length - x).x for x in reversed(problem.sections))
        yield Slip(change.cause, change.message, replace(problem, beam=other, sections=sections, listed=sections))
    if problem.E and len(set(problem.profile.sizes)) == 2:
        b, h = problem.profile.sizes
        turned = replace(problem, beam=replace(beam, EI=beam.EI * (b / h) ** 2), profile=Profile.rectangle(h, b))
        yield Slip("section-turned", Message("simple-beam.slip.section-turned"), turned)
