"""The check by the dynamic criterion written out."""

from coursework.calculation.formulas import ZERO, Equation, Var, total
from coursework.common.errors import Message
from coursework.common.numerals import to_figures
from coursework.documents.document import Document, Scale
from coursework.mechanics.stability import rigid_dynamics
from coursework.mechanics.stability.rigid_dynamics import MASS, Motion
from coursework.topics.rigid_bars.calculation import forms
from coursework.topics.rigid_bars.figures import draw_frequencies
from coursework.topics.rigid_bars.problem import BarsProblem
from coursework.topics.rigid_bars.solution import MAX_BY_HAND, analyse

_KG_PER_TONNE = 1000
_TRIAL_SHARES = (0, 0.25, 0.5, 0.75, 0.95, 1.05, 1.2)
"""The frequency is given at these shares of the critical load: up to it, and past it."""
_DUST = 1e-9
"""A mass under this share of the one on its row's diagonal is rounding."""


def write_dynamics(problem: BarsProblem, document: Document) -> None:
    motion = rigid_dynamics.motion(problem.chain)
    modes = analyse(problem, "dynamic").modes
    document.text("rigid-bars.dynamic.text", mass=_KG_PER_TONNE * MASS)
    if len(problem.chain.parameters) <= MAX_BY_HAND:
        _write_motion(problem, motion, document)
    document.text("rigid-bars.dynamic.criterion")
    _write_frequencies(motion, modes[0].load, document)
    drawing = draw_frequencies(motion, modes, document.words)
    document.figure(drawing, Message("rigid-bars.dynamic.caption"))


def _write_motion(problem: BarsProblem, motion: Motion, document: Document) -> None:
    """Write the equations of motion, m·a″ + (k − P·g)·a = 0, in numbers."""
    mass_matrix, _, _ = motion.in_shifts(problem.chain.parameters)
    k, g = analyse(problem).pencil
    equations = []
    for i, masses in enumerate(mass_matrix.tolist()):
        inertia = []
        forces = []
        for j, mass in enumerate(masses):
            if abs(mass) > _DUST * masses[i]:
                inertia.append((mass, Var(f"a″_{j + 1}")))
            if k[i][j] or g[i][j]:
                forces.append(forms.entry(k[i][j], g[i][j], forms.FIGURES) * Var(f"a_{j + 1}"))
        equations.append(Equation(total([forms.signed_sum(inertia), *forces]), ZERO, numbers=True))
    document.text("rigid-bars.dynamic.equations")
    document.system(equations)


def _write_frequencies(motion: Motion, critical_load: float, document: Document) -> None:
    """Write the table of the lowest ω² under several loads."""
    words = document.words
    loads = [to_figures(share * critical_load, 3) for share in _TRIAL_SHARES]
    scale = Scale.fitting(motion.squares(0)[0], "")
    name = Message("rigid-bars.dynamic.square", power=scale.label(words))
    header = [Message("rigid-bars.dynamic.load"), *map(words.number, loads)]
    row = [name, *(scale.number(motion.squares(load)[0], words) for load in loads)]
    document.table(Message("rigid-bars.dynamic.table"), header, [row])
