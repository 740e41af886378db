"""The typical mistakes in a chain of rigid bars."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.mechanics.stability.rigid_chain import Chain
from coursework.mechanics.stability.rigid_roots import is_multiple
from coursework.mechanics.stability.structure import is_spring
from coursework.topics.protocol import Slip
from coursework.topics.rigid_bars.problem import LETTERS, BarsProblem
from coursework.topics.rigid_bars.solution import MAX_BY_HAND, analyse
from coursework.topics.shared.stability.restraints import SYMBOLS


def slips(problem: BarsProblem, printed: BarsProblem) -> Iterator[Slip]:
    chain = problem.chain
    if any(is_spring(joint.rotational) for joint in chain.joints[1:-1]):
        yield Slip("own-angle", Message("rigid-bars.slip.own-angle"), mistake="own-angle")
    yield from _in_the_forces(chain)
    yield from _springs_omitted(chain)
    yield from _higher_root(problem)
    yield from _mixed_terms_doubled(problem)


def _in_the_forces(chain: Chain) -> Iterator[Slip]:
    def under(forces: Iterable[float], cause: str, message: Message) -> Slip:
        return Slip(cause, message, BarsProblem(replace(chain, forces=tuple(forces))))

    # To lose the half in the work l·θ²/2 is to double every force.
    doubled = [2 * force for force in chain.forces]
    yield under(doubled, "half-lost", Message("rigid-bars.slip.half-lost"))

    loaded_bars = [bar for bar, force in enumerate(chain.forces) if force]
    if len(loaded_bars) < 2:
        return
    for bar in loaded_bars:
        forces = list(chain.forces)
        forces[bar] = 0.0
        yield under(forces, "load-omitted", Message("rigid-bars.slip.force", name=math(LETTERS[bar + 1])))
    # Under these, each bar is compressed by the force at its own top alone.
    not_summed = [force - above for force, above in pairwise([*chain.forces, 0.0])]
    yield under(not_summed, "wrong-axial-force", Message("stability.slip.not_summed"))


def _springs_omitted(chain: Chain) -> Iterator[Slip]:
    for index, joint in enumerate(chain.joints):
        for way, stiffness in joint._asdict().items():
            if not is_spring(stiffness):
                continue
            joints = list(chain.joints)
            joints[index] = joint._replace(**{way: 0.0})
            name = math(f"{SYMBOLS[way]}_{LETTERS[index]}")
            message = Message("stability.slip.spring-omitted", name=name)
            yield Slip("spring-omitted", message, BarsProblem(replace(chain, joints=tuple(joints))))


def _higher_root(problem: BarsProblem) -> Iterator[Slip]:
    """Yield the second root given as the least: in that one answer, or in the steps after it too."""
    modes = analyse(problem).modes
    if len(modes) < 2 or is_multiple(modes[0], modes):
        return
    message = Message("stability.slip.higher-root")
    yield Slip("higher-root", message, value=("P_cr", modes[1].load))
    if len(problem.chain.parameters) == MAX_BY_HAND:
        yield Slip("higher-root", message, mistake="higher-root")


def _mixed_terms_doubled(problem: BarsProblem) -> Iterator[Slip]:
    """Yield the whole factor of a₁a₂ taken for k₁₂ or g₁₂, which is half of it."""
    for letter, matrix in zip("kg", analyse(problem).pencil, strict=True):
        if len(matrix) == MAX_BY_HAND and matrix[0][1]:
            message = Message("rigid-bars.slip.mixed", name=math(f"{letter}_{{12}}"))
            yield Slip("wrong-coefficient", message, value=(f"{letter}12", 2 * float(matrix[0][1])))
