"""How a report finds K: from a circle's equations, or from a parabola's series."""

from functools import partial
from math import isclose

from coursework.calculation.formulas import ZERO, Call, Equation, Var
from coursework.calculation.work import Work
from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.common.numerals import magnitude
from coursework.documents.document import Document
from coursework.mechanics.arches import parabolic
from coursework.mechanics.arches.circular import condition
from coursework.mechanics.arches.coefficients import coefficients
from coursework.mechanics.arches.model import MODES, Arch, Mode, Supports, governing
from coursework.topics.arch.calculation.circle import Z, equation, is_searched, residual
from coursework.topics.arch.calculation.parabola import by_two_terms
from coursework.topics.shared.report import explain
from coursework.topics.shared.stability.report import write_plot, write_search
from coursework.topics.shared.stability.roots import RootSearch

_TERM_COUNTS = (1, 2, 3, 4, 6, parabolic.TERMS)
"""The columns of the table that shows the series converge."""
_SAME_ROOT = 1e-4
"""Two modes whose printed n are within this share of each other both govern."""


def write_circle(arch: Arch, work: Work, document: Document) -> None:
    steps = work.named
    document.text("arch.circular.equation")
    for mode in MODES:
        _write_mode(arch.supports, mode, work, document)
    document.subheading("arch.least.heading")
    if isclose(steps["n1"].value(), steps["n2"].value(), rel_tol=_SAME_ROOT):
        document.text("arch.least.both")
    else:
        mode = governing(coefficients(arch))
        document.text("arch.least.text", mode=Message(f"arch.mode.{mode}"))
    document.formulas([steps["n"], steps["K"]])


def _write_mode(supports: Supports, mode: Mode, work: Work, document: Document) -> None:
    """Write the equation of one mode of a circle, and its n."""
    steps = work.named
    index = MODES.index(mode) + 1
    alpha = steps["alpha"]
    n = steps[f"n{index}"]
    document.subheading(f"arch.mode_heading.{mode}")
    document.text(f"arch.circular.{mode}.{supports}")
    if not condition(supports, mode):
        document.formulas([Equation(Call("sin", Var("n") * alpha), ZERO), n])
        return
    z = steps[f"z{index}"]
    document.formulas([equation(supports, mode, alpha), steps[f"c{index}"]])
    if is_searched(supports, mode):
        _write_search(work, supports, z.expr.value(), document)
    else:
        document.text("arch.circular.higher")
    document.formulas([z, n])


def _write_search(work: Work, supports: Supports, root: float, document: Document) -> None:
    trial = partial(residual, work, supports)

    def uncut_value(z: float) -> float:
        return trial(Var("z", z)).expr.value()

    def write_trial(z: Var) -> None:
        document.formulas([trial(z)])

    explain(document, f"arch.circular.smooth.{supports}", [Equation(Var("D(z)"), trial(Z).expr)])
    search = RootSearch(uncut_value, root, variable="z")
    write_plot(search, document, end=1.3 * root)
    write_search(search, write_trial, document)


def write_parabola(arch: Arch, work: Work, document: Document) -> None:
    K_by_mode = coefficients(arch)
    mode = governing(K_by_mode)
    kind = "following" if arch.follows else "fixed"
    document.text("arch.parabolic.method")
    document.bullets([Message("arch.parabolic.a"), Message(f"arch.parabolic.b_{kind}")])
    document.text(f"arch.parabolic.{kind}")
    document.text("arch.parabolic.series")
    document.bullets(Message(f"arch.series.{parabolic.family(arch.supports, each)}") for each in MODES)

    two_terms = by_two_terms(work, arch, mode)
    document.text("arch.parabolic.two_terms", mode=Message(f"arch.mode.{mode}"))
    document.formulas(two_terms.integrals, columns=2)
    document.formulas([two_terms.determinant])
    explain(document, "arch.parabolic.quadratic", two_terms.solution)

    document.text("arch.parabolic.more_terms")
    decimals = work.figures - 1 - magnitude(K_by_mode[mode])
    _write_convergence(arch, decimals, document)
    document.text("arch.least.text", mode=Message(f"arch.mode.{mode}"))
    document.formulas([work.named["K"]])


def _write_convergence(arch: Arch, decimals: int, document: Document) -> None:
    """Write the table of each mode's K with more and more terms."""
    rows = []
    for mode in MODES:
        values = [parabolic.coefficient(arch, mode, count) for count in _TERM_COUNTS]
        cells = [document.words.number(K, decimals) for K in values]
        rows.append([Message(f"arch.mode.{mode}"), *cells])
    symbols = [math(f"K^{{({count})}}") for count in _TERM_COUNTS]
    header = [Message("arch.parabolic.terms"), *symbols]
    document.table(Message("arch.parabolic.convergence"), header, rows)
