"""The displacement method by hand: the parameters, the coefficients, the root, and the lengths."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import chain
from typing import NamedTuple

from coursework.calculation.branches import Either, Rounded, computed, habit
from coursework.calculation.formulas import ONE, ZERO, Equal, Equation, Expr, InNumbers, Operand, Root, Var, total
from coursework.calculation.work import Step, Ways, Work
from coursework.mechanics.stability import counting
from coursework.mechanics.stability.equation import StabilityEquation, Term
from coursework.mechanics.stability.least_root import least_root
from coursework.topics.frame.calculation import coefficients
from coursework.topics.frame.calculation.coefficients import CONFUSED, MAX_WRITTEN, TABLE_DECIMALS, Part, Trial
from coursework.topics.frame.problem import Place, Problem, TypedEquation
from coursework.topics.frame.solution import TRIAL, coefficient_symbol, coefficient_unit, typed_root
from coursework.topics.frame.solution.analysis import Analysis, analyse
from coursework.topics.protocol import Method
from coursework.topics.shared.stability.roots import FIGURES


class _Clamped(NamedTuple):
    """A term of a member with two clamps, against the same term of a member with one hinge."""

    times_greater: float
    function: str


_CLAMPED_BY_SWAYS = {0: _Clamped(4 / 3, "phi2"), 1: _Clamped(2, "phi4"), 2: _Clamped(4, "eta2")}
"""It goes by how many of the term's two unknowns are sways."""
_OWN_ROOT = 0.002
"""A student's equation whose root is this near the true one is the frame's own, but for rounding."""


class Bar(NamedTuple):
    """The data of a member, and its i = EI/l."""

    length: Step
    EI: Step
    force: Step
    """The size of the axial force, for P = 1."""
    i: Step

    def load_at(self, nu: Expr) -> Expr:
        """Return the load P, in kN, at which this member's parameter is ν."""
        return nu**2 * self.EI / (self.force * self.length**2)


class Worked(NamedTuple):
    """The calculation of a frame, with the pieces that a report prints or goes on from."""

    work: Work
    bars: list[Bar]
    parts: dict[Place, list[Part]]
    """The terms of each coefficient, member by member."""
    trial: Trial


def calculate(problem: Problem, method: Method, work: Work) -> None:
    if isinstance(problem, TypedEquation):
        of_typed(problem, work)
    else:
        work.ways = Ways(usual=("", "table"))
        of_frame(analyse(problem), work)


def of_typed(problem: TypedEquation, work: Work) -> Work:
    """Work out what follows from the root of a typed equation."""
    root = work.number("", typed_root(problem), FIGURES)
    nu = work.let("nu_cr", "ν_{cr}", root, figures=FIGURES)
    for n, ratio in enumerate(problem.ratios, 1):
        formula: Expr = nu
        if ratio != 1:
            formula = work.given(f"k{n}", "", ratio) * nu
        work.let(f"nu{n}", f"ν_{{{n}}}", formula)
    if problem.bar:
        bar = _bar(work, "", *problem.bar)
        work.let("P_cr", "P_{cr}", bar.load_at(nu), "kN")
    return work


def of_frame(analysis: Analysis, work: Work, trial_terms: Mapping[Place, Sequence[Part]] | None = None) -> Worked:
    """Work the frame.

    At the trial ν the coefficients are summed member by member, or else from `trial_terms`.
    """
    structure = analysis.structure
    bars = []
    for n, member in enumerate(structure.members, 1):
        bars.append(_bar(work, str(n), structure.length(member), member.EI, member.compression))
    ratios = _ratios(work, analysis, bars)

    parts = {}
    for place, terms in analysis.equation.coefficients().items():
        parts[place] = [_part(work, analysis, bars, ratios, term) for term in terms]
    if analysis.equation.order <= MAX_WRITTEN:
        trial = coefficients.at_trial(work, trial_terms or parts, Var("ν", TRIAL), analysis)
    else:
        trial = Trial({}, {})

    root = _root(analysis, ratios, list(chain(*parts.values())), trial)
    nu = work.let("nu_cr", "ν_{cr}", Rounded(root, TABLE_DECIMALS), figures=FIGURES)
    work.let("P_cr", "P_{cr}", bars[analysis.base].load_at(nu), "kN")
    for index in analysis.asked:
        n = index + 1
        mu = work.let(f"mu{n}", f"μ_{{{n}}}", work.pi / (ratios[index] * nu))
        work.let(f"l0_{n}", f"l_{{0,{n}}}", mu * bars[index].length, "m")
    return Worked(work, bars, parts, trial)


def _bar(work: Work, n: str, length: float, EI: float, force: float) -> Bar:
    """Write down the data of member `n`. The base member of a typed equation has an empty `n`."""
    subscript = f"_{{{n}}}" if n else ""
    figures = work.figures + 1
    l = work.given(f"l{n}", f"l{subscript}", length, "m", figures)
    rigidity = work.given(f"EI{n}", f"EI{subscript}", EI, "kN*m^2")
    i = work.let(f"i{n}", f"i{subscript}", rigidity / l, "kN*m", figures=figures)
    axial = work.given(f"n{n}", f"n{subscript}", abs(force), "", figures)
    return Bar(l, rigidity, axial, i)


def _ratios(work: Work, analysis: Analysis, bars: Sequence[Bar]) -> list[Expr]:
    """Return each member's ν over that of the base, from ν = c·√P. It is negative in tension."""
    c = {}
    for index, (bar, exact) in enumerate(zip(bars, analysis.ratios, strict=True)):
        if exact:
            n = index + 1
            size = bar.length * Root(bar.force / bar.EI)
            signed = size if exact > 0 else -size
            c[index] = work.let(f"c{n}", f"c_{{{n}}}", signed, figures=work.figures + 1)

    asked = analysis.asked
    ratios: list[Expr] = []
    for index, exact in enumerate(analysis.ratios):
        if index == analysis.base:
            ratios.append(ONE)
        elif not exact:
            ratios.append(ZERO)
        else:
            n = index + 1
            ratio = c[index] / c[analysis.base]
            mistakes: dict[str, Operand] = {}
            if index in asked:
                mistakes = {"same-nu": 1, "no-square-root": ratio**2}
            k = work.let(f"k{n}", f"k_{{{n}}}", Either(ratio, mistakes))
            # A member with the ν of the base shares the base's argument and functions.
            ratios.append(ONE if exact == 1 else k)
    return ratios


def misfactored(analysis: Analysis, term: Term) -> dict[str, float]:
    """Return the mistakes that change this term's factor, each with the number it multiplies by."""
    if term.function == "square":
        return {"leaning-omitted": 0}
    if term.function or term.member is None:
        return {}
    has_one_hinge = analysis.structure.members[term.member].hinges == 1
    if has_one_hinge and not analysis.freedoms.chords[term.member].any():
        return {"hinged-as-clamped": 4 / 3}  # The beam is given 4i for 3i.
    return {}


def _part(work: Work, analysis: Analysis, bars: Sequence[Bar], ratios: Sequence[Expr], term: Term) -> Part:
    """Return a term as the table of reactions has it.

    That is a number times i, over l for each of the two unknowns that is a sway.
    """
    figures = work.figures + 1
    if term.member is None:  # The term is a spring's stiffness.
        return Part(term, work.number("", abs(term.factor), figures), ZERO)
    member = analysis.structure.members[term.member]
    bar = bars[term.member]
    sways = analysis.count_sways(term.row, term.column)
    number = abs(term.factor) * analysis.structure.length(member) ** (sways + 1) / member.EI
    size = work.number("", number, figures) * bar.i
    if sways:
        size = size / bar.length**sways

    mistakes = misfactored(analysis, term)
    clamped_function = ""
    if member.hinges == 1:
        clamped = _CLAMPED_BY_SWAYS[sways]
        mistakes["all-clamped"] = clamped.times_greater
        if term.function:
            clamped_function = clamped.function
    if mistakes:
        size = Either(size, {name: times * size for name, times in mistakes.items()})
    return Part(term, size, ratios[term.member], clamped_function)


def _root(analysis: Analysis, ratios: Sequence[Expr], parts: Sequence[Part], trial: Trial) -> Expr:
    """Return the root ν, as a formula of all that a student may have found differently."""
    # What a student's r_ik differs by at the trial ν is taken to be a wrong constant,
    # and goes into their equation.
    errors = [r - r.expr for r in trial.coefficients.values()]
    sizes = [part.size for part in parts]
    habits = [habit("phi-for-eta"), habit("all-clamped"), habit("higher-root")]
    solver = partial(_students_root, analysis, parts, list(trial.coefficients))
    return computed(solver, *habits, *ratios, *sizes, *errors, known=analysis.nu_at(analysis.load))


def _students_root(
    analysis: Analysis,
    parts: Sequence[Part],
    places: Sequence[Place],
    phi_for_eta: float,
    all_clamped: float,
    higher_root: float,
    *inputs: float,
) -> float:
    """Return the root ν of the equation that a student's own values and habits make.

    The inputs are the members' ratios, the parts' sizes, and the errors in the coefficients at
    these places.
    """
    first_size = len(analysis.ratios)
    first_error = first_size + len(parts)
    ratios = inputs[:first_size]
    sizes = inputs[first_size:first_error]
    errors = inputs[first_error:]

    terms = []
    for part, size in zip(parts, sizes, strict=True):
        term = part.term
        function = term.function
        if all_clamped and part.clamped:
            function = part.clamped
        if phi_for_eta:
            function = CONFUSED.get(function, function)
        ratio = 0 if term.member is None else ratios[term.member]
        terms.append(Term(term.row, term.column, math.copysign(size, term.factor), function, ratio))
    for (row, column), error in zip(places, errors, strict=True):
        if error:
            terms.append(Term(row, column, error))

    equation = StabilityEquation(analysis.equation.order, tuple(terms))
    root = analysis.root_of(equation, ratios)
    if higher_root:
        return _second_root(analysis, equation, root)
    return root


def _second_root(analysis: Analysis, equation: StabilityEquation, first: float) -> float:
    """Return the root of a student's equation that follows its first, or NaN if there is none."""
    # Counting on the frame itself also finds the members that buckle between their joints.
    if math.isclose(first, analysis.nu_at(analysis.load), rel_tol=_OWN_ROOT):
        return analysis.nu_at(counting.critical_load(analysis.structure, order=2))
    return least_root(equation, above=first * (1 + _OWN_ROOT)) or math.nan


def in_symbols(analysis: Analysis, worked: Worked) -> Iterator[Step | Equation]:
    """Yield each coefficient by members, in numbers, and in the base ν.

    One with no function is worked out to a number.
    """
    work = worked.work
    in_base = coefficients.in_base(work, analysis.equation)
    for (place, parts), tidied in zip(worked.parts.items(), in_base, strict=True):
        formula = total(part.written(_nu_of(part.term)) for part in parts)
        if any(part.term.function for part in parts):
            yield Equation(tidied.left, Equal([formula, InNumbers(formula), InNumbers(tidied.right)]))
        else:
            unit = coefficient_unit(analysis, *place)
            yield work.let("", coefficient_symbol(*place), formula, unit, figures=work.figures + 1)


def _nu_of(term: Term) -> Var:
    """Return the symbol ν_j of a term's member. A spring's term has no function to print it in."""
    index = term.member or 0
    return Var(f"ν_{{{index + 1}}}")
