"""Bubnov's reduction by hand."""

from typing import NamedTuple

from coursework.calculation.branches import Either, FunctionRows, LookUp, Reading, rowwise
from coursework.calculation.formulas import Call, Expr, Named, Root, lift, total
from coursework.calculation.work import Step, Work
from coursework.common.numerals import magnitude
from coursework.mechanics.grillage.bubnov import Reduction, closed_forms
from coursework.mechanics.long_beams.bedded_span import BeddingFactors, coefficients
from coursework.topics.grillage.calculation.flexibility import Beams
from coursework.topics.shared.units import MM_PER_M

_TABLE = FunctionRows(
    rowwise(coefficients, len(BeddingFactors._fields)),
    step=0.1,
    readings={"table": Reading(step=0.1, decimals=3, interpolated=True)},
)


class Reduced(NamedTuple):
    """The steps of the reduction. Those after u are absent where Bubnov's functions do not serve."""

    gamma: Step
    """The flexibility of a cross beam, under a unit force at each main beam."""
    foundation: list[Step]
    """k, q and u."""
    functions: list[Step]
    middle: list[Step]
    """f, M and X at midspan."""
    end: list[Step]
    """The moment at an end, if that is clamped."""
    harmful: bool = False
    """Whether the main beam sinks more than the cross beams would without it."""


def reduce(beams: Beams, reduction: Reduction) -> Reduced:
    """Write the foundation and the load that stand for the cross beams, and solve the main beam."""
    work = beams.work
    gamma = _cross_flexibility(beams)
    w = _cross_deflection(beams, reduction)
    a = beams.distance("a", reduction.spacing)
    l = beams.length("main")
    load = w / (gamma * a)
    own_load = beams.uniform("main", 0)
    if own_load:
        load += Named("q_0", own_load)
    k = work.let("k", "k", 1 / (gamma * a), "MPa")
    q = work.let("q", "q", load, "kN/m")
    u = work.let("u", "u", l / 2 * Root(k / (4 * beams.rigidity("main", 0)), 4))
    if not reduction.tabulated:
        return Reduced(gamma, [k, q, u], functions=[], middle=[], end=[])

    functions = _functions(work, reduction, u)
    deflection, moment, *end_moments = closed_forms(reduction.span.ends, lift(l), q, k, functions)
    f = work.let("f_mid", "f", deflection, "mm", sign="deflection")
    M = work.let("M_mid", "M", moment, "kN*m", figures=work.figures - 1, sign="moment")
    X = work.let("X_mid", "X", (w - f) / gamma, "kN", figures=4)
    end = []
    for M_end in end_moments:
        end.append(work.let("M_end", "M_A", M_end, "kN*m", figures=work.figures - 1, sign="moment"))
    harmful = bool(reduction.w) and f.value() / (MM_PER_M * reduction.w) > 1
    return Reduced(gamma, [k, q, u], list(functions.values()), [f, M, X], end, harmful)


def _cross_flexibility(beams: Beams) -> Step:
    """Write γ₀. Two main beams deflect alike, so a cross beam bears on both at once."""
    terms = []
    for i in range(len(beams.grillage.main.places)):
        terms.append(Named(f"γ_{{1{i + 1}}}", beams.flexibility("cross", beam=0, node=0, other=i)))
    return beams.work.let("gamma_sum", "γ_0", total(terms), "mm/kN", figures=beams.work.figures + 1)


def _cross_deflection(beams: Beams, reduction: Reduction) -> Expr:
    """Return w in mm. It is only stated where forces at the crossings are moved to the main beam."""
    if any(reduction.moved):
        return Named("w", beams.work.number("", MM_PER_M * reduction.w))
    return Named("w", beams.own_deflection("cross", (0, 0)))


def _functions(work: Work, reduction: Reduction, u: Step) -> dict[str, Step]:
    """Write Bubnov's functions of u, and return them by their names in `BeddingFactors`."""
    # The deflection rests on 1 − η, so η needs more figures the nearer it is to 1.
    lost_figures = max(0, -magnitude(1 - coefficients(reduction.u).eta1) - 1)
    functions = {}
    for name, symbol, formula in _formulas(reduction.span.ends, u):
        from_table = LookUp(_TABLE, BeddingFactors._fields.index(name), u)
        either = Either(formula, {"table": from_table})
        functions[name] = work.let(name, symbol, either, figures=work.figures + lost_figures)
    return functions


def _formulas(ends: str, u: Step) -> list[tuple[str, str, Expr]]:
    """Return the name, symbol and formula of each function that these ends need."""
    sh, ch, sin, cos = (Call(name, u) for name in ("sinh", "cosh", "sin", "cos"))
    sh2, ch2, sin2, cos2 = (Call(name, 2 * u) for name in ("sinh", "cosh", "sin", "cos"))
    if ends == "pinned":
        return [
            ("eta", "η", 2 * ch * cos / (ch2 + cos2)),
            ("mu", "μ", 2 * sh * sin / (u**2 * (ch2 + cos2))),
        ]
    return [
        ("eta1", "η_1", 2 * (sh * cos + ch * sin) / (sh2 + sin2)),
        ("mu1", "μ_1", 6 * (ch * sin - sh * cos) / (u**2 * (sh2 + sin2))),
        ("mu2", "μ_2", 3 * (sh2 - sin2) / (2 * u**2 * (sh2 + sin2))),
    ]
