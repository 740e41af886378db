"""The check by the dynamic criterion."""

from coursework.calculation.formulas import ZERO, Equation, Var, total
from coursework.common.errors import Message
from coursework.documents.document import Document, Scale
from coursework.mechanics.stability.rigid_dynamics import MASS, Motion, motion
from coursework.topics.rigid_bars.calculation import forms, trial_loads
from coursework.topics.rigid_bars.figures import draw_frequencies
from coursework.topics.rigid_bars.problem import BarsProblem
from coursework.topics.rigid_bars.solution import MAX_BY_HAND, analyse


def _write_motion(problem: BarsProblem, moving: Motion, document: Document) -> None:
    masses = moving.in_shifts(problem.chain.parameters)[0].tolist()
    equations = []
    for i, (row, elastic, geometric) in enumerate(zip(masses, *analyse(problem).pencil, strict=True)):
        inertia = [(mass, Var(f"a″_{j}")) for j, mass in enumerate(row, 1) if abs(mass) > 1e-9 * row[i]]
        forces = [
            forms.entry(k, g, forms.FIGURES) * Var(f"a_{j}")
            for j, (k, g) in enumerate(zip(elastic, geometric, strict=True), 1)
            if k or g
        ]
        equations.append(Equation(total([forms.signed_sum(inertia), *forces]), ZERO, True))
    document.text("rigid-bars.dynamic.equations")
    document.system(equations)


def write_dynamics(problem: BarsProblem, document: Document) -> None:
    moving, modes, words = motion(problem.chain), analyse(problem, "dynamic").modes, document.words
    document.text("rigid-bars.dynamic.text", mass=1000 * MASS)
    if len(problem.chain.parameters) <= MAX_BY_HAND:
        _write_motion(problem, moving, document)
    document.text("rigid-bars.dynamic.criterion")
    loads = trial_loads(modes[0])
    scale = Scale.fitting(moving.squares(0)[0], "")
    name = Message("rigid-bars.dynamic.square", power=scale.label(words))
    document.table(
        Message("rigid-bars.dynamic.table"),
        [Message("rigid-bars.dynamic.load"), *map(words.number, loads)],
        [[name, *(scale.number(moving.squares(load)[0], words) for load in loads)]],
    )

    document.figure(draw_frequencies(moving, modes, words), Message("rigid-bars.dynamic.caption"))
