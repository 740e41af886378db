"""The method of forces under the fixed loads: simple spans, the moment equations, and statics."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from coursework.calculation.abridging import UnlessZero, unless_zero
from coursework.calculation.formulas import ZERO, Call, Expr, total
from coursework.calculation.systems import System, Unknown, solve_system
from coursework.calculation.work import Step
from coursework.topics.continuous_beam.calculation import load_terms
from coursework.topics.continuous_beam.calculation.loads import Part, span_loads, whole_loads
from coursework.topics.continuous_beam.calculation.spans import SpanEnd, Spans, ends_at
from coursework.topics.continuous_beam.solution.analysis import forces_of, peaks
from coursework.topics.continuous_beam.solution.quantities import Quantity


class Spring(NamedTuple):
    """An elastic support."""

    epsilon: Step
    """Its compliance ε = 6·EI₀/c."""
    simple: Step
    """Its reaction S in the primary system."""
    unit: dict[int, Step]
    """Its reaction r under a unit moment, by that moment's node."""


class MomentEquation(NamedTuple):
    """The steps of one support's equation, Σa·M = C."""

    new_factors: list[Step]
    """Those that symmetry does not give from an earlier equation."""
    right_side: Step


@dataclass
class Fixed:
    """The steps so far, by span or by node. A span with no load has no entries."""

    spans: Spans
    loads: list[list[Part]]
    angles: dict[int, load_terms.Fictitious] = field(default_factory=dict)
    simple: dict[SpanEnd, Step] = field(default_factory=dict)
    """The simple spans' reactions. An overhang has its whole load at its root."""
    middles: dict[int, Step] = field(default_factory=dict)
    """The moments in the middle of the simple spans."""
    moments: dict[int, Step] = field(default_factory=dict)
    """The support moments: at first those that overhangs give, and then all."""
    springs: dict[int, Spring] = field(default_factory=dict)
    equations: dict[int, MomentEquation] = field(default_factory=dict)
    system: System | None = None
    chords: dict[int, Step] = field(default_factory=dict)
    """The shear force T that the support moments add to a span."""
    results: dict[Quantity, Step] = field(default_factory=dict)

    def simple_at(self, node: int) -> list[Expr]:
        """Return what the simple spans on the two sides of a node hand to it."""
        return [self.simple[end] for end in ends_at(node) if end in self.simple]

    def angle_at(self, end: SpanEnd) -> Step:
        """Return the fictitious reaction at an end of a loaded span."""
        A, B = self.angles[end.span]
        return B if end.right else A


class Equilibrium(NamedTuple):
    load: Step
    """The whole load."""
    residual: Step
    """The sum of the vertical forces."""
    scale: float
    """The force, in kN, beside which that sum should be small."""


def under_fixed_loads(spans: Spans) -> Fixed:
    """Write all the steps for the fixed loads and the settlements."""
    beam = spans.beam
    fixed = Fixed(spans, span_loads(spans.work, beam))
    for j, loads in enumerate(fixed.loads):
        if j not in beam.bays:
            _overhang(fixed, j)
        elif loads:
            _simple_span(fixed, j)
    if beam.unknown:
        for k, seat in enumerate(beam.seats):
            if seat.stiffness < math.inf:
                fixed.springs[k] = _spring(fixed, k)
        _solve_equations(fixed)
    fixed.results = {Quantity("M", k): fixed.moments[k] for k in beam.bent}
    _reactions(fixed)
    _middle_moments(fixed)
    return fixed


def _overhang(fixed: Fixed, j: int) -> None:
    """Write the moment and the force that an overhang hands to its support."""
    spans = fixed.spans
    loads = fixed.loads[j]
    root = spans.root(j)
    k = root.node
    levers = load_terms.lever_terms(loads, spans.beam.spans[j].length, root.right)
    moment = total(-lever for lever in levers)
    fixed.moments[k] = spans.let(f"M{k}", f"M_{{{k}}}", moment, "kN*m", "moment")
    fixed.simple[root] = spans.let(f"W{j + 1}", f"W_{{{j + 1}}}", load_terms.resultant(loads), "kN")


def _simple_span(fixed: Fixed, j: int) -> None:
    """Write a loaded span's fictitious and true reactions and middle moment, as a simple beam."""
    spans = fixed.spans
    loads = fixed.loads[j]
    n = j + 1
    if spans.beam.unknown:
        fixed.angles[j] = load_terms.fictitious(spans, j, loads)
    left = load_terms.reaction(spans, j, loads, right=False)
    V_left = spans.let(f"V_left{n}", f"V_{{{n}}}", left, "kN")
    right = load_terms.reaction(spans, j, loads, right=True)
    V_right = spans.let(f"V_right{n}", f"V′_{{{n}}}", right, "kN")
    fixed.simple[SpanEnd(j, right=False)] = V_left
    fixed.simple[SpanEnd(j, right=True)] = V_right
    middle = load_terms.middle_moment(spans, j, loads, V_left)
    fixed.middles[j] = spans.let(f"M_simple{n}", f"m_{{c{n}}}", middle, "kN*m", "moment")


def _spring(fixed: Fixed, k: int) -> Spring:
    spans = fixed.spans
    c = spans.work.given(f"spring{k}", f"c_{{{k}}}", spans.beam.seats[k].stiffness, "kN/m")
    epsilon = spans.let(f"epsilon{k}", f"ε_{{{k}}}", 6 * spans.EI0 / c, "m^3")
    simple = spans.let(f"S{k}", f"S_{{{k}}}", total(fixed.simple_at(k)), "kN")
    reactions = {end.far_node: 1 / spans.l[end.span] for end in spans.bay_ends_at(k)}
    reactions[k] = -total(reactions.values())
    unit = {}
    for n in sorted(reactions):
        if n in spans.beam.bent:
            unit[n] = spans.let(f"unit{k}_{n}", f"r_{{{k},{n}}}", reactions[n], "1/m")
    return Spring(epsilon, simple, unit)


def _solve_equations(fixed: Fixed) -> None:
    """Write an equation of three or five moments for each unknown moment, and solve them."""
    work = fixed.spans.work
    nodes = fixed.spans.beam.unknown
    factors: dict[tuple[int, int], Step] = {}
    for n in nodes:
        springs = [spring for spring in fixed.springs.values() if n in spring.unit]
        new_factors = _add_factors(fixed.spans, n, springs, factors)
        fixed.equations[n] = MomentEquation(new_factors, _right_side(fixed, n, springs, factors))
    matrix = [[factors.get((n, k), ZERO) for k in nodes] for n in nodes]
    sides = [equation.right_side for equation in fixed.equations.values()]
    unknowns = [Unknown(f"M{k}", f"M_{{{k}}}", "kN*m", sign="moment") for k in nodes]
    fixed.system = solve_system(work, matrix, sides, unknowns, work.figures + 1)
    fixed.moments.update(zip(nodes, fixed.system.roots, strict=True))


def _add_factors(spans: Spans, n: int, springs: Sequence[Spring], factors: dict[tuple[int, int], Step]) -> list[Step]:
    """Put the factor of each moment k in equation n into `factors[n, k]`, and return the new steps.

    `springs` are those that the moment n bears on. They reach two supports to each side.
    """
    new_factors = []
    for k in range(n - 2, n + 3):
        if (k, n) in factors:
            factors[n, k] = factors[k, n]
        elif k in spans.beam.bent:
            terms = _bending_terms(spans, n, k) + _spring_terms(springs, n, k)
            if terms:
                factors[n, k] = spans.let(f"factor{n}_{k}", f"a_{{{n},{k}}}", total(terms), "m")
                new_factors.append(factors[n, k])
    return new_factors


def _bending_terms(spans: Spans, n: int, k: int) -> list[Expr]:
    """Return what the spans at support n, and its rotational spring, add to the factor of moment k."""
    ends = spans.bay_ends_at(n)
    if k != n:
        return [spans.nu[end.span] * spans.reduced[end.span] for end in ends if end.far_node == k]
    terms = [2 * total(spans.end_coefficient(end) * spans.reduced[end.span] for end in ends)]
    if spans.beam.seats[n].rotational:
        terms.append(6 * spans.EI0 / spans.rotational(n))
    return terms


def _spring_terms(springs: Sequence[Spring], n: int, k: int) -> list[Expr]:
    """Return ε·r_n·r_k of each spring that both moments bear on."""
    terms = []
    for epsilon, _, r in springs:
        if k == n:
            terms.append(epsilon * r[n] ** 2)
        elif k in r:
            terms.append(epsilon * (r[n] * r[k]))
    return terms


def _right_side(fixed: Fixed, n: int, springs: Sequence[Spring], factors: Mapping[tuple[int, int], Step]) -> Step:
    """Write C of equation n, from the loads, the settlements, the springs and the known moments."""
    spans = fixed.spans
    ends = spans.bay_ends_at(n)
    terms = []
    for end in ends:
        if end.span in fixed.angles:
            load_term = 6 * fixed.angle_at(end)
            if spans.stepped:
                load_term = load_term * spans.reduced[end.span] / spans.l[end.span]
            terms.append(-load_term)
    for end in ends:
        if spans.tilted(end.span):
            terms.append(6 * spans.EI0 * spans.sinking(n, end.far_node) / spans.l[end.span])
    terms += [-(epsilon * r[n] * S) for epsilon, S, r in springs]
    terms += [-(factors[n, k] * known) for k, known in fixed.moments.items() if (n, k) in factors]
    return spans.let(f"C{n}", f"C_{{{n}}}", total(terms), "kN*m^2")


def _reactions(fixed: Fixed) -> None:
    """Write the shear T that the support moments add to each span, and then the reactions."""
    spans = fixed.spans
    chord_terms = {}
    for j in spans.beam.bays:
        if j in fixed.moments or j + 1 in fixed.moments:
            chord_terms[j] = _chord(fixed, j)
    for k in spans.beam.supported:
        terms = fixed.simple_at(k)
        for end in spans.bay_ends_at(k):
            if end.span in chord_terms:
                T = chord_terms[end.span]
                terms.append(-T if end.right else T)
        _add_result(fixed, Quantity("R", k), terms)


def _chord(fixed: Fixed, j: int) -> Expr:
    """Write T of a span, and return it as a term that a report drops if both end moments are zero."""
    spans = fixed.spans
    nodes = [k for k in (j + 1, j) if k in fixed.moments]
    differences = []
    for k in nodes:
        M = fixed.moments[k]
        differences.append(unless_zero(M if k > j else -M))
    either_moment = total(Call("abs", fixed.moments[k]) for k in nodes)
    T = UnlessZero(total(differences) / spans.l[j], either_moment)
    fixed.chords[j] = spans.let(f"T{j + 1}", f"T_{{{j + 1}}}", T, "kN")
    return UnlessZero(fixed.chords[j], either_moment)


def _middle_moments(fixed: Fixed) -> None:
    """Write M in the middle of each span: the simple beam's, plus the mean of the end moments."""
    for j in fixed.spans.beam.bays:
        terms: list[Expr] = []
        if j in fixed.middles:
            terms.append(fixed.middles[j])
        terms += [unless_zero(fixed.moments[k] / 2) for k in (j, j + 1) if k in fixed.moments]
        _add_result(fixed, Quantity("Mc", j), terms)


def _add_result(fixed: Fixed, quantity: Quantity, terms: Sequence[Expr]) -> None:
    step = fixed.spans.let(quantity.name, quantity.symbol(), total(terms), quantity.unit, quantity.sign)
    fixed.results[quantity] = step


def equilibrium(fixed: Fixed) -> Equilibrium:
    """Write the report's check that the reactions balance the loads."""
    spans = fixed.spans
    beam = spans.beam
    load = spans.let("", "W", load_terms.resultant(whole_loads(spans.work, beam)), "kN")
    reactions = [step for quantity, step in fixed.results.items() if quantity.kind == "R"]
    terms = [*reactions, -load]
    # Under couples or settlements alone, all the terms may be no more than rounding.
    force_of_moments = peaks(forces_of(beam))["M"] / beam.nodes[-1]
    scale = max(*(abs(term.value()) for term in terms), force_of_moments)
    return Equilibrium(load, spans.let("", "ΣY", total(terms), "kN"), scale)
