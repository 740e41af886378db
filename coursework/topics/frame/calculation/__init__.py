"""The displacement method by hand: the members' parameters, the coefficients, the root, and what follows from it."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import chain
from typing import NamedTuple

from coursework.calculation.branches import Either, Rounded, computed, habit
from coursework.calculation.formulas import ONE, ZERO, Equal, Equation, Expr, InNumbers, Root, Var, total
from coursework.calculation.work import Step, Ways, Work
from coursework.mechanics.stability import counting
from coursework.mechanics.stability.equation import StabilityEquation, Term
from coursework.mechanics.stability.least_root import least_root
from coursework.topics.frame.calculation import coefficients
from coursework.topics.frame.calculation.coefficients import CONFUSED, MAX_WRITTEN, Part, Place, Trial
from coursework.topics.frame.problem import Problem
from coursework.topics.frame.problem.typed import TypedEquation
from coursework.topics.frame.solution import TRIAL, Analysis, analyse, coefficient_symbol, coefficient_unit, typed_root
from coursework.topics.protocol import Method
from coursework.topics.shared.stability.roots import FIGURES

_AS_CLAMPED = ((4 / 3, "phi2"), (2, "phi4"), (4, "eta2"))
"""By the number of sways in a hinged member's term: how many times greater a clamped one's is, and its function."""
_OWN_ROOT = 0.002
"""A student's equation whose root is this near the true one is the frame's own, but for rounding."""


class Bar(NamedTuple):
    length: Step
    EI: Step
    force: Step
    """The size of the axial force, for P = 1."""
    i: Step

    def load_at(self, nu: Expr) -> Expr:
        return nu**2 * self.EI / (self.force * self.length**2)


class Worked(NamedTuple):
    work: Work
    bars: list[Bar]
    parts: dict[Place, list[Part]]
    trial: Trial


def _bar(work: Work, n: str, length: float, EI: float, force: float) -> Bar:
    index = f"_{{{n}}}" if n else ""
    figures = work.figures + 1
    size = work.given(f"l{n}", f"l{index}", length, "m", figures)
    rigidity = work.given(f"EI{n}", f"EI{index}", EI, "kN*m^2")
    i = work.let(f"i{n}", f"i{index}", rigidity / size, "kN*m", figures=figures)
    return Bar(size, rigidity, work.given(f"n{n}", f"n{index}", abs(force), "", figures), i)


def _ratios(work: Work, analysis: Analysis, bars: Sequence[Bar]) -> list[Expr]:
    """Each member's ν over that of the base."""
    sizes = {}
    asked = analysis.asked
    for k, (bar, exact) in enumerate(zip(bars, analysis.ratios, strict=True)):
        if exact:
            size = bar.length * Root(bar.force / bar.EI)
            digits = work.figures + 1
            sizes[k] = work.let(f"c{k + 1}", f"c_{{{k + 1}}}", size if exact > 0 else -size, figures=digits)

    def ratio(k: int) -> Expr:
        found = sizes[k] / sizes[analysis.base]
        found = Either(found, {"same-nu": 1, "no-square-root": found**2} if k in asked else {})
        step = work.let(f"k{k + 1}", f"k_{{{k + 1}}}", found)
        return ONE if analysis.ratios[k] == 1 else step

    return [ONE if k == analysis.base else ratio(k) if k in sizes else ZERO for k in range(len(bars))]


def misfactored(analysis: Analysis, term: Term) -> dict[str, float]:
    """The mistakes that change this term's factor, and how many times."""
    if term.function == "square":
        return {"leaning-omitted": 0}
    k = term.member
    beam = k is not None and analysis.structure.members[k].hinges == 1 and not analysis.freedoms.chords[k].any()
    return {"hinged-as-clamped": 4 / 3} if beam and not term.function else {}


def _part(work: Work, analysis: Analysis, bars: Sequence[Bar], ratios: Sequence[Expr], term: Term) -> Part:
    """As in the table of reactions: a number times i, over l for each of the two unknowns that is a sway."""
    if term.member is None:
        return Part(term, work.number("", abs(term.factor), work.figures + 1), ZERO)
    member = analysis.structure.members[term.member]
    bar = bars[term.member]
    length = analysis.structure.length(member)
    power = sum(k >= len(analysis.freedoms.turns) for k in term[:2])
    size = work.number("", abs(term.factor) * length ** (power + 1) / member.EI, work.figures + 1) * bar.i
    size = size / bar.length**power if power else size
    mistakes = misfactored(analysis, term)
    clamped = ""
    if member.hinges == 1:
        mistakes["all-clamped"], clamped = _AS_CLAMPED[power]
    size = Either(size, {name: times * size for name, times in mistakes.items()}) if mistakes else size
    return Part(term, size, ratios[term.member], clamped if term.function else "")


def _root(
    analysis: Analysis,
    parts: Sequence[Part],
    places: Sequence[Place],
    confused: float,
    clamped: float,
    higher: float,
    *inputs: float,
) -> float:
    """The inputs are the members' ratios, the parts' sizes, and the errors in the coefficients at these places."""
    given = iter(inputs)
    terms = []
    misread = CONFUSED if confused else {}
    ratios = [next(given) for _ in analysis.ratios]
    for (row, column, factor, own, _, member), _, _, other in parts:
        ratio = 0 if member is None else ratios[member]
        function = other if clamped and other else own
        terms.append(Term(row, column, math.copysign(next(given), factor), misread.get(function, function), ratio))
    terms += [Term(*place, error) for place, error in zip(places, given, strict=True) if error]
    root = analysis.root_of(equation := StabilityEquation(analysis.equation.order, tuple(terms)), ratios)
    if not higher:
        return root
    # Counting on the frame itself also finds the members that buckle between their joints.
    if math.isclose(root, analysis.nu_at(analysis.load), rel_tol=_OWN_ROOT):
        return analysis.nu_at(counting.critical_load(analysis.structure, 2))
    return least_root(equation, above=root * (1 + _OWN_ROOT)) or math.nan


def of_frame(analysis: Analysis, work: Work, trial_terms: Mapping[Place, Sequence[Part]] | None = None) -> Worked:
    """Work the frame. At the trial ν the coefficients are summed member by member, or else from `trial_terms`."""
    structure = analysis.structure
    trial = Trial({}, {})
    bars = [_bar(work, str(n), structure.length(m), m.EI, m.compression) for n, m in enumerate(structure.members, 1)]
    ratios = _ratios(work, analysis, bars)
    part = partial(_part, work, analysis, bars, ratios)
    parts = {place: list(map(part, terms)) for place, terms in analysis.equation.coefficients().items()}
    if analysis.equation.order <= MAX_WRITTEN:
        trial = coefficients.at_trial(work, trial_terms or parts, Var("ν", TRIAL), analysis)
    # What a student's r_ik differs by at the trial ν is taken to be a wrong constant, and goes into their equation.
    errors = [r - r.expr for r in trial.coefficients.values()]
    every = list(chain(*parts.values()))
    solver = partial(_root, analysis, every, list(trial.coefficients))
    exact = analysis.nu_at(analysis.load)
    habits = habit("phi-for-eta"), habit("all-clamped"), habit("higher-root")
    root = computed(solver, *habits, *ratios, *(each.size for each in every), *errors, known=exact)
    nu = work.let("nu_cr", "ν_{cr}", Rounded(root, {"table": 2}), figures=FIGURES)
    work.let("P_cr", "P_{cr}", bars[analysis.base].load_at(nu), "kN")
    for k in analysis.asked:
        mu = work.let(f"mu{k + 1}", f"μ_{{{k + 1}}}", work.pi / (ratios[k] * nu))
        work.let(f"l0_{k + 1}", f"l_{{0,{k + 1}}}", mu * bars[k].length, "m")
    return Worked(work, bars, parts, trial)


def of_typed(problem: TypedEquation, work: Work) -> Work:
    nu = work.let("nu_cr", "ν_{cr}", work.number("", typed_root(problem), FIGURES), figures=FIGURES)
    for n, ratio in enumerate(problem.ratios, 1):
        work.let(f"nu{n}", f"ν_{{{n}}}", nu if ratio == 1 else work.given(f"k{n}", "", ratio) * nu)
    if problem.bar:
        work.let("P_cr", "P_{cr}", _bar(work, "", *problem.bar).load_at(nu), "kN")
    return work


def calculate(problem: Problem, method: Method, work: Work) -> None:
    if isinstance(problem, TypedEquation):
        of_typed(problem, work)
    else:
        work.ways = Ways(usual=("", "table"))
        of_frame(analyse(problem), work)


def in_symbols(analysis: Analysis, worked: Worked) -> Iterator[Step | Equation]:
    """Each coefficient by members, in numbers, and in the base ν. One with no function is worked out."""
    work = worked.work
    written = worked.parts
    for (place, parts), tidied in zip(written.items(), coefficients.in_base(work, analysis.equation), strict=True):
        formula = total(part.written(Var(f"ν_{{{(part.term.member or 0) + 1}}}")) for part in parts)
        if any(part.term.function for part in parts):
            yield Equation(tidied.left, Equal([formula, InNumbers(formula), InNumbers(tidied.right)]))
        else:
            unit = coefficient_unit(analysis, *place)
            yield work.let("", coefficient_symbol(*place), formula, unit, figures=work.figures + 1)
