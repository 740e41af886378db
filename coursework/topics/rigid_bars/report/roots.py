"""The stability equation, its roots, and the buckling modes, written out."""

from collections.abc import Mapping

from coursework.calculation.digits import CALCULATOR_DIGITS
from coursework.calculation.formulas import ZERO, Determinant, Equation
from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.documents.document import Document
from coursework.mechanics.stability.rigid_chain import Chain
from coursework.mechanics.stability.rigid_roots import ChainMode, is_multiple
from coursework.topics.rigid_bars.calculation.forms import entry
from coursework.topics.rigid_bars.calculation.roots import Ratio, Roots
from coursework.topics.rigid_bars.figures import draw_modes
from coursework.topics.rigid_bars.solution import load_symbol
from coursework.topics.shared.report import explain

_MODES_IN_A_ROW = 4


def write_roots(roots: Roots, elastic: str, geometric: str, document: Document) -> None:
    """Write the stability equation and its roots, with these letters for the two matrices."""
    rows = []
    for k_row, g_row in zip(roots.k, roots.g, strict=True):
        rows.append([entry(k.value(), g.value(), CALCULATOR_DIGITS) for k, g in zip(k_row, g_row, strict=True)])
    index = "11" if len(rows) == 1 else "ij"
    in_symbols = math(f"{elastic}_{{{index}}}\u00a0−\u00a0{geometric}_{{{index}}}P")
    if len(rows) == 1:
        document.text("rigid-bars.equation.one", entry=in_symbols)
        document.formulas([Equation(rows[0][0], ZERO, numbers=True), *roots.loads])
        return
    document.text("rigid-bars.equation.determinant", entry=in_symbols)
    document.formulas([Equation(Determinant(rows), ZERO, numbers=True)])
    key = "rigid-bars.equation.linear" if roots.kind == "linear" else "rigid-bars.equation.expand"
    explain(document, key, roots.factors)
    if roots.reduced:
        explain(document, "rigid-bars.equation.reduce", roots.reduced, columns=2)
        document.text(f"rigid-bars.equation.{roots.kind}")
    document.formulas(roots.loads)


def write_modes(chain: Chain, modes: list[ChainMode], ratios: Mapping[int, Ratio], document: Document) -> None:
    """Write the ratios that were worked by hand, and draw all the modes."""
    document.heading("rigid-bars.modes.heading")
    for index, ratio in ratios.items():
        document.text(f"rigid-bars.modes.from{ratio.equation + 1}", name=math(load_symbol(index)))
        document.formulas([ratio.step])
    if any(is_multiple(mode, modes) for mode in modes):
        document.text("rigid-bars.modes.multiple")
    if len(modes) < len(chain.parameters):
        document.text("rigid-bars.modes.fewer")
    document.text("rigid-bars.modes.scale")
    caption = "rigid-bars.modes.caption" if len(modes) > 1 else "rigid-bars.modes.caption_one"
    for first in range(0, len(modes), _MODES_IN_A_ROW):
        drawing = draw_modes(chain, modes[first : first + _MODES_IN_A_ROW], first, document.words)
        document.figure(drawing, Message(caption))
