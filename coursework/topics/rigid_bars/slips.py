"""The typical mistakes in a chain of rigid bars."""

from collections.abc import Iterator
from dataclasses import replace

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
    forces = chain.forces
    joints = chain.joints

    def changed(cause: str, message: Message, other: Chain) -> Slip:
        return Slip(cause, message, BarsProblem(other))

    if any(is_spring(joint.rotational) for joint in joints[1:-1]):
        yield Slip("own-angle", Message("rigid-bars.slip.own-angle"), mistake="own-angle")
    yield changed(
        "half-lost", Message("rigid-bars.slip.half-lost"), replace(chain, forces=tuple(2 * force for force in forces))
    )
    if sum(map(bool, forces)) > 1:
        for index, force in enumerate(forces):
            if force:
                message = Message("rigid-bars.slip.force", name=math(LETTERS[index + 1]))
                yield changed(
                    "load-omitted", message, replace(chain, forces=(*forces[:index], 0.0, *forces[index + 1 :]))
                )
        own = tuple(force - above for force, above in zip(forces, [*forces[1:], 0.0], strict=True))
        yield changed("wrong-axial-force", Message("stability.slip.not_summed"), replace(chain, forces=own))
    for index, joint in enumerate(joints):
        for kind, value in joint._asdict().items():
            if is_spring(value):
                message = Message("stability.slip.spring-omitted", name=math(f"{SYMBOLS[kind]}_{LETTERS[index]}"))
                rest = (*joints[:index], joint._replace(**{kind: 0.0}), *joints[index + 1 :])
                yield changed("spring-omitted", message, replace(chain, joints=rest))
    pencil, modes = analyse(problem)
    if len(modes) > 1 and not is_multiple(modes[0], modes):
        yield Slip("higher-root", Message("stability.slip.higher-root"), value=("P_cr", modes[1].load))
        if len(modes) == len(chain.parameters) == MAX_BY_HAND:
            yield Slip("higher-root", Message("stability.slip.higher-root"), mistake="higher-root")
    for letter, matrix in zip("kg", pencil, strict=True):
        if len(matrix) == MAX_BY_HAND and matrix[0][1]:
            message = Message("rigid-bars.slip.mixed", name=math(f"{letter}_{{12}}"))
            yield Slip("wrong-coefficient", message, value=(f"{letter}12", 2 * float(matrix[0][1])))
