"""A column by hand: its parameters, the root, the load, the lengths, the design check, and the estimate by energy."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

from coursework.calculation.branches import Choice, Either, computed, habit, if_positive, least
from coursework.calculation.formulas import DATA_FIGURES, Expr, Root, lift
from coursework.calculation.work import Step, Target, Ways, Work
from coursework.common.numerals import magnitude
from coursework.mechanics.columns import ritz
from coursework.mechanics.columns.buckling_factor import ELASTIC, SteelCurve, Table
from coursework.mechanics.columns.model import Column
from coursework.topics.column.problem import CM, MPA, ColumnProblem, Design, indexed
from coursework.topics.column.solution import critical_load, ritz_estimate
from coursework.topics.protocol import Method
from coursework.topics.shared.stability.roots import FIGURES

PLACES = {"11": (0, 0), "12": (0, 1), "22": (1, 1)}


def _as_many_times(taken: float, true: float) -> float:
    if not 1e-6 < taken / true < 1e6:
        raise ValueError("no equation follows from this value")
    return round(taken / true, 12)  # Without dust, so that the true values give the very column that is solved already.


def _root(problem: ColumnProblem, others: Sequence[int], higher: float, *inputs: float) -> float:
    """Of the relative column that a student's springs, and then their ratios for these segments, describe."""
    column = problem.relative
    given = iter(inputs)
    segments = list(column.segments)
    for spring in problem.springs:
        column = spring.set(column, spring.of(column) * _as_many_times(next(given), spring.of(column)))
    for i, ratio in zip(others, given, strict=True):
        times = _as_many_times(ratio, abs(segments[i].nu(1)))
        segments[i] = segments[i]._replace(compression=segments[i].compression * times**2)
    return math.sqrt(critical_load(replace(column, segments=tuple(segments)), 2 if higher else 1))


def by_equation(problem: ColumnProblem, work: Work) -> Work:
    """With the habit `from-load`, effective lengths come from the elastic load and not from ν, and slenderness from μ."""

    def data(i: int) -> list[Step]:
        values = zip(("l", "EI", "n"), problem.column.segments[i], ("m", "kN*m^2", ""), strict=True)
        return [work.given(f"{letter}{i + 1}", indexed(letter, i), abs(value), unit) for letter, value, unit in values]

    length, rigidity, force = data(problem.lead)
    ratios = {}
    springs = []
    for i, segment in enumerate(problem.column.segments):
        own_length, own_rigidity, own_force = data(i)
        if i != problem.lead and segment.compression:
            ratio = own_length / length * Root(own_force * rigidity / (force * own_rigidity))
            ratios[i] = work.let(f"k{i + 1}", indexed("k", i), ratio)
    for spring in problem.springs:
        power, unit = (3, "kN/m") if spring.kind == "lateral" else (1, "kN*m")
        stiffness = work.given(spring.symbol, spring.symbol, spring.of(problem.column), unit)
        springs.append(work.let(spring.name, spring.relative_symbol, stiffness * length**power / rigidity))
    exact = math.sqrt(critical_load(problem.relative, 1))
    inputs = (habit("higher-root"), *springs, *ratios.values())
    root = computed(partial(_root, problem, list(ratios)), *inputs, known=exact)
    nu = work.let("nu", "ν_{cr}", root, figures=FIGURES)
    squared = Either(nu**2, {"not-squared": nu})
    per_load = Either(force, {"axial-for-load": 1})
    load = work.let(*problem.elastic_load, squared * rigidity / (per_load * length**2), "kN")
    for i in problem.compressed:
        length, rigidity, force = data(i)
        own = Either(ratios[i] * nu if i in ratios else nu, {"from-load": length * Root(force * load / rigidity)})
        mu = work.let(f"mu{i + 1}", indexed("μ", i), work.pi / own)
        work.let(f"l0_{i + 1}", f"l_{{0{i + 1}}}", mu * Either(length, {"whole-height": problem.column.height}), "m")
    if problem.design:
        _check_design(work, problem, problem.design)
    return work


def _of_steel(work: Work, i: int, slenderness: Step, curve: SteelCurve) -> Expr:
    reduced = work.let(f"lambda_bar{i + 1}", "λ′", slenderness * Root(work.named["R"] / work.named["E"]))
    alpha = work.given("alpha", "α", curve.alpha)
    beta = work.given("beta", "β", curve.beta)
    delta = work.let(f"delta{i + 1}", "δ", 9.87 * (1 - alpha + beta * reduced) + reduced**2, figures=work.figures + 1)
    general = 0.5 * (delta - Root(delta**2 - 39.48 * reduced**2)) / reduced**2
    phi = work.let(f"phi_curve{i + 1}", indexed("φ", i), general)
    most = if_positive(reduced - curve.slender, ELASTIC / reduced**2, 1)
    return if_positive(curve.stocky - reduced, 1, least([phi, most]))


def _from_table(slenderness: Step, table: Table) -> Expr:
    """Before the rows, between two of them, or beyond them: the stretch that the slenderness lies inside."""
    start, first = table[0]
    end, last = table[-1]
    inside = [start - slenderness]
    options = [lift(first)]
    for (a, at_a), (b, at_b) in pairwise(table):
        inside.append(least([slenderness - a, b - slenderness]))
        options.append(at_a - (lift(at_a) - at_b) * ((slenderness - a) / (lift(b) - a)))
    return Choice([*inside, slenderness - end], [*options, last * (end / slenderness) ** 2])


def _factor(work: Work, design: Design, i: int, EI: float, area: Step) -> Step:
    n = i + 1
    steps = work.named
    inertia = work.given(f"I{n}", indexed("I", i), design.inertia(i, EI) * CM**4, "cm^4", work.figures + 2)
    radius = work.let(f"radius{n}", indexed("i", i), Root(inertia / area), "cm")
    length = Either(steps[f"l0_{n}"], {"from-load": steps[f"mu{n}"] * steps[f"l{n}"], "no-mu": steps[f"l{n}"]})
    slenderness = work.let(f"lambda{n}", indexed("λ", i), work.let("", f"l_{{0{n}}}", length * CM) / radius)
    if isinstance(design.phi, str):
        return work.let(f"phi{n}", indexed("φ", i), _of_steel(work, i, slenderness, design.curves[design.phi]))
    if isinstance(design.phi, tuple):
        return work.let(f"phi{n}", indexed("φ", i), _from_table(slenderness, design.phi))
    return work.given(f"phi{n}", indexed("φ", i), design.phi)


def _real_load(work: Work, problem: ColumnProblem, yasinsky: tuple[float, float], yield_stress: float | None) -> None:
    """The student's own slenderness chooses between the two formulas."""
    steps = work.named
    loads = []
    a, b = (work.given(f"{s}_yasinsky", s, value / MPA, "MPa") for s, value in zip("ab", yasinsky, strict=True))
    most = [work.given("sigma_y", "σ_y", yield_stress / MPA, "MPa")] if yield_stress else []
    for i in problem.compressed:
        n = i + 1
        slenderness = steps[f"lambda{i + 1}"]
        elastic = work.pi**2 * steps["E"] / slenderness**2
        chosen = if_positive(steps["lambda_limit"] - slenderness, least([a - b * slenderness, *most, elastic]), elastic)
        stress = work.let(f"sigma_cr{n}", indexed("σ", i), chosen, "MPa")
        load = stress * steps[f"A{n}"] / (CM**2 / MPA * steps[f"n{n}"])
        loads.append(work.let(f"P_cr_part{n}", f"P_{{cr{n}}}", load, "kN", figures=4))
    work.let("P_cr", "P_{cr}", least(loads), "kN", figures=4)


def _check_design(work: Work, problem: ColumnProblem, design: Design) -> None:
    E = work.given("E", "E", design.E / MPA, "MPa")
    R = work.given("R", "R", design.R / MPA, "MPa")
    stress = work.given("sigma_pr", "σ_{pr}", (design.proportional_limit or design.R) / MPA, "MPa")
    work.let("lambda_limit", "λ_0", work.pi * Root(E / stress), figures=4)
    strength = work.let("", "R", R * MPA / CM**2, figures=DATA_FIGURES)
    allowed = []
    for i, segment in enumerate(problem.column.segments):
        if segment.compression:
            area = work.given(f"A{i + 1}", indexed("A", i), design.areas[i] * CM**2, "cm^2")
            phi = _factor(work, design, i, segment.EI, area) if segment.compression > 0 else 1
            load = phi * area * strength / work.named[f"n{i + 1}"]
            allowed.append(work.let(f"P{i + 1}", indexed("P", i), load, "kN", figures=4))
    least_load = work.let("P_allow", "[P]", least(allowed), "kN", figures=4)
    if design.yasinsky:
        _real_load(work, problem, design.yasinsky, design.yield_stress)
    work.let("margin", "", work.named["P_cr"] / least_load, figures=3)
    if design.load:
        work.let("used", "", work.given("P", "P", design.load, "kN") / least_load, figures=4)


def by_energy(column: Column, work: Work, like: Column | None = None) -> Work | None:
    """By the method of Ritz and Timoshenko, with two terms. None where they give no estimate."""
    if math.isinf(exact := ritz_estimate(column, like=like).load):
        return None
    entries = []
    for letter, matrix in zip("UT", ritz.energies(column, ritz.trial_functions(like or column, 2)), strict=True):
        for index, at in PLACES.items():
            value = matrix[at] if abs(matrix[at]) > 1e-13 * abs(matrix).max() else 0
            entries.append(work.given(letter + index, f"{letter}_{{{index}}}", value, figures=work.figures))
    u11, u12, u22, t11, t12, t22 = entries
    b2 = work.let("b2", "b_2", t11 * t22 - t12**2)
    b1 = work.let("b1", "b_1", u11 * t22 + u22 * t11 - 2 * u12 * t12)
    b0 = work.let("b0", "b_0", u11 * u22 - u12**2)
    least = work.let("p_relative", "p", 2 * b0 / (b1 + Root(b1**2 - 4 * b2 * b0)), figures=work.figures + 1)
    rigidity = work.given("EI1", "EI_1", column.segments[0].EI, "kN*m^2")
    load = work.let("P_ritz", "P_R", least * rigidity / work.given("l", "l", column.height, "m") ** 2, "kN", figures=5)
    work.targets[load] = Target(exact, exact, 4 - magnitude(exact))
    return work


def calculate(problem: ColumnProblem, method: Method, work: Work) -> None:
    work.ways = Ways(usual=("", "from-load"))
    by_equation(problem, work)
    by_energy(problem.column, work, problem.as_set)
