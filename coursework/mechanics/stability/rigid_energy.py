"""The energy method for a chain of rigid bars: `U = ½·aᵀKa` in the springs, and the work `A = ½·P·aᵀGa` of the forces."""

from collections.abc import Sequence
from fractions import Fraction

from coursework.mechanics.stability.rigid_chain import Chain, ChainState, Matrix, Pencil, Row, exact
from coursework.mechanics.stability.structure import is_spring


def pencil(chain: Chain, states: Sequence[ChainState]) -> Pencil:
    """In the parameters whose unit states these are. The top of a bar that turns by θ sinks by `l·θ²/2`."""
    springs = [
        exact(value) if is_spring(value) else Fraction() for kind in zip(*chain.joints, strict=True) for value in kind
    ]
    levers = [thrust * span for thrust, span in zip(chain.thrusts, chain.spans, strict=True)]
    return Pencil(
        _form(springs, [state.shifts + state.twists for state in states]),
        _form(levers, [state.angles for state in states]),
    )


def _form(weights: Row, vectors: Matrix) -> Matrix:
    return [
        [sum((w * a * b for w, a, b in zip(weights, u, v, strict=True) if w and a and b), Fraction()) for v in vectors]
        for u in vectors
    ]
