"""The book's two shorter ways, which only a report works out: symmetry, and T-frames."""

from collections.abc import Sequence
from typing import NamedTuple

from coursework.calculation.formulas import total
from coursework.calculation.work import Step
from coursework.mechanics.arrays import Array
from coursework.mechanics.stability import counting
from coursework.mechanics.stability.displacement_method import TFrame, grouped, stability_equation
from coursework.mechanics.stability.equation import StabilityEquation
from coursework.topics.frame.calculation import Worked
from coursework.topics.frame.solution.analysis import Analysis

_TIE = 1e-7
"""Two roots are equal if they differ by a smaller share of their upper bound."""


class KindOfMode(NamedTuple):
    """The symmetric or the antisymmetric modes: their group unknowns, equation and least root ν."""

    groups: Array
    equation: StabilityEquation
    root: float


class BySymmetry(NamedTuple):
    symmetric: KindOfMode
    antisymmetric: KindOfMode
    limit: float
    """The ν that no root can pass, since a member buckles there between still joints."""

    @property
    def root(self) -> float:
        return min(self.symmetric.root, self.antisymmetric.root)

    @property
    def verdict(self) -> str:
        """The kind that governs, as the wording under `frame.symmetry` calls it."""
        if self.root == self.limit:
            return "held"
        if abs(self.symmetric.root - self.antisymmetric.root) < _TIE * self.limit:
            return "tie"
        return "first" if self.symmetric.root < self.antisymmetric.root else "second"


def by_symmetry(analysis: Analysis, groups_by_kind: Sequence[Array]) -> BySymmetry:
    """Solve the frame with the group unknowns of symmetric modes, and then of antisymmetric ones."""
    limit = analysis.nu_at(counting.upper_bound(analysis.structure))
    kinds = []
    for groups in groups_by_kind:
        freedoms = grouped(analysis.freedoms, groups)
        equation = stability_equation(analysis.structure, freedoms, analysis.ratios)
        kinds.append(KindOfMode(groups, equation, equation.first_loss(limit)))
    symmetric, antisymmetric = kinds
    return BySymmetry(symmetric, antisymmetric, limit)


def t_frame_load(analysis: Analysis, frame: TFrame) -> float:
    """Return the load P, in kN, at which a T-frame buckles."""
    return analysis.load_at(frame.nu / analysis.ratios[frame.column])


class WorkedTFrame(NamedTuple):
    function: Step
    """The value that the column's function must take for r11 = 0."""
    nu: Step
    load: Step


def t_frame(worked: Worked, analysis: Analysis, frame: TFrame) -> WorkedTFrame:
    work = worked.work
    column = worked.bars[frame.column]
    subscript = f"_{{{frame.column + 1}}}"
    if analysis.structure.members[frame.column].hinges:
        symbol = "φ_1"
        stiffness = 3 * column.i
    else:
        symbol = "φ_2"
        stiffness = 4 * column.i
    beams = total(3 * worked.bars[index].i for index in frame.beams)
    function = work.let("", f"{symbol}(ν{subscript})", -(beams / stiffness))
    nu = work.given("", f"ν{subscript}", frame.nu, figures=work.figures)
    load = work.let("", f"P{subscript}", column.load_at(nu), "kN", figures=4)
    return WorkedTFrame(function, nu, load)
