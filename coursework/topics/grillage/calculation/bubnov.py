"""Bubnov's reduction by hand."""

from typing import NamedTuple

from coursework.calculation.branches import Either, FunctionRows, LookUp, Reading, rowwise
from coursework.calculation.formulas import Call, Expr, Named, Root, lift, total
from coursework.calculation.work import Step
from coursework.common.numerals import magnitude
from coursework.mechanics.grillage.bubnov import Reduction, closed_forms
from coursework.mechanics.long_beams.bedded_span import BeddingFactors, coefficients
from coursework.topics.grillage.calculation.flexibility import Beams
from coursework.topics.grillage.solution import MM

_TABLE = FunctionRows(rowwise(coefficients, len(BeddingFactors._fields)), 0.1, {"table": Reading(0.1, 3, True)})


class Reduced(NamedTuple):
    gamma: Step
    foundation: list[Step]
    """k, q and u."""
    functions: list[Step]
    middle: list[Step]
    """f, M and X."""
    end: list[Step]
    harmful: bool = False
    """Whether the main beam sinks more than the cross beams would without it."""


def _functions(ends: str, u: Step) -> list[tuple[str, str, Expr]]:
    """The name, symbol and formula of each function that these ends need."""
    sh, ch, sin, cos = (Call(name, u) for name in ("sinh", "cosh", "sin", "cos"))
    sh2, ch2, sin2, cos2 = (Call(name, 2 * u) for name in ("sinh", "cosh", "sin", "cos"))
    if ends == "pinned":
        return [("eta", "η", 2 * ch * cos / (ch2 + cos2)), ("mu", "μ", 2 * sh * sin / (u**2 * (ch2 + cos2)))]
    return [
        ("eta1", "η_1", 2 * (sh * cos + ch * sin) / (sh2 + sin2)),
        ("mu1", "μ_1", 6 * (ch * sin - sh * cos) / (u**2 * (sh2 + sin2))),
        ("mu2", "μ_2", 3 * (sh2 - sin2) / (2 * u**2 * (sh2 + sin2))),
    ]


def reduce(beams: Beams, reduction: Reduction) -> Reduced:
    work = beams.work
    span = reduction.span
    count = len(beams.grillage.main.places)
    units = [Named(f"γ_{{1{n + 1}}}", beams.flexibility("cross", 0, 0, n)) for n in range(count)]
    gamma = work.let("gamma_sum", "γ_0", total(units), "mm/kN", figures=work.figures + 1)
    w = Named("w", work.number("", MM * reduction.w) if any(reduction.moved) else beams.own_deflection("cross", (0, 0)))
    a = beams.distance("a", reduction.spacing)
    l = beams.length("main")
    own = beams.uniform("main", 0)
    k = work.let("k", "k", 1 / (gamma * a), "MPa")
    q = work.let("q", "q", w / (gamma * a) + Named("q_0", own) if own else w / (gamma * a), "kN/m")
    u = work.let("u", "u", l / 2 * Root(k / (4 * beams.rigidity("main", 0)), 4))
    if not reduction.tabulated:
        return Reduced(gamma, [k, q, u], [], [], [])
    # The deflection rests on 1 − η, so η needs more figures the nearer it is to 1.
    figures = work.figures - min(0, magnitude(1 - coefficients(reduction.u).eta1) + 1)
    table = dict[str, Step]()
    for name, symbol, formula in _functions(span.ends, u):
        read = Either(formula, {"table": LookUp(_TABLE, BeddingFactors._fields.index(name), u)})
        table[name] = work.let(name, symbol, read, figures=figures)
    f, M, *at_end = closed_forms(span.ends, lift(l), q, k, table)
    f = work.let("f_mid", "f", f, "mm", sign="deflection")
    M = work.let("M_mid", "M", M, "kN*m", figures=work.figures - 1, sign="moment")
    X = work.let("X_mid", "X", (w - f) / gamma, "kN", figures=4)
    harmful = bool(reduction.w) and f.value() / (MM * reduction.w) > 1
    end = [work.let("M_end", "M_A", M_end, "kN*m", figures=work.figures - 1, sign="moment") for M_end in at_end]
    return Reduced(gamma, [k, q, u], list(table.values()), [f, M, X], end, harmful)
