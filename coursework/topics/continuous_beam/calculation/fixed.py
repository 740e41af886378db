"""The method of forces under the fixed loads: simple spans, the equations of three or five moments, and statics."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from coursework.calculation.abridging import UnlessZero, unless_zero
from coursework.calculation.formulas import ZERO, Call, Expr, total
from coursework.calculation.systems import System, Unknown, solve_system
from coursework.calculation.work import Step
from coursework.topics.continuous_beam.calculation import load_terms
from coursework.topics.continuous_beam.calculation.spans import Spans
from coursework.topics.continuous_beam.solution.analysis import Quantity, forces_of, peaks


class Spring(NamedTuple):
    epsilon: Step
    simple: Step
    """Its reaction in the primary system."""
    unit: dict[int, Step]
    """Its reaction under each unit moment."""


@dataclass
class Fixed:
    """The steps so far, by span or by node. A span with no load has no entries."""

    spans: Spans
    loads: list[list[load_terms.Part]]
    angles: dict[int, list[Step]] = field(default_factory=dict)
    """A and B."""
    simple: dict[tuple[int, bool], Step] = field(default_factory=dict)
    """The simple spans' reactions, by span and by whether it is the right one. An overhang has its load at its root."""
    middles: dict[int, Step] = field(default_factory=dict)
    moments: dict[int, Step] = field(default_factory=dict)
    springs: dict[int, Spring] = field(default_factory=dict)
    equations: dict[int, list[Step]] = field(default_factory=dict)
    """The factors that are new in each, and its right side."""
    system: System | None = None
    chords: dict[int, Step] = field(default_factory=dict)
    results: dict[Quantity, Step] = field(default_factory=dict)

    def simple_at(self, node: int) -> list[Expr]:
        return [self.simple[end] for end in ((node - 1, True), (node, False)) if end in self.simple]


def under_fixed_loads(spans: Spans) -> Fixed:
    found = Fixed(spans, load_terms.span_loads(spans.work, spans.beam))
    _simple_spans(found)
    if spans.beam.unknown:
        _springs(found)
        _equations(found)
    _statics(found)
    return found


def _simple_spans(found: Fixed) -> None:
    spans = found.spans
    beam = found.spans.beam
    let = found.spans.let
    for j, loads in enumerate(found.loads):
        n = j + 1
        if j not in beam.bays:
            k = spans.root(j)
            levers = load_terms.lever_terms(loads, beam.spans[j].length, k > j)
            found.moments[k] = let(f"M{k}", f"M_{{{k}}}", total(-term for term in levers), "kN*m", "moment")
            found.simple[j, k > j] = let(f"W{n}", f"W_{{{n}}}", load_terms.resultant(loads), "kN")
        elif loads:
            if beam.unknown:
                found.angles[j] = load_terms.fictitious(spans, j, loads)
            for right, name, letter in ((False, "V_left", "V"), (True, "V_right", "V′")):
                reaction = load_terms.reaction(spans, j, loads, right)
                found.simple[j, right] = let(f"{name}{n}", f"{letter}_{{{n}}}", reaction, "kN")
            middle = load_terms.middle_moment(spans, j, loads, found.simple[j, False])
            found.middles[j] = let(f"M_simple{n}", f"m_{{c{n}}}", middle, "kN*m", "moment")


def _springs(found: Fixed) -> None:
    spans = found.spans
    beam = found.spans.beam
    let = found.spans.let
    for k, seat in enumerate(beam.seats):
        if seat.stiffness < math.inf:
            c = spans.work.given(f"spring{k}", f"c_{{{k}}}", seat.stiffness, "kN/m")
            unit = {j + (not right): 1 / spans.l[j] for j, right in spans.bays_at(k)}
            unit[k] = -total(unit.values())
            found.springs[k] = Spring(
                let(f"epsilon{k}", f"ε_{{{k}}}", 6 * spans.EI0 / c, "m^3"),
                let(f"S{k}", f"S_{{{k}}}", total(found.simple_at(k)), "kN"),
                {n: let(f"unit{k}_{n}", f"r_{{{k},{n}}}", unit[n], "1/m") for n in sorted(unit) if n in beam.bent},
            )


def _equations(found: Fixed) -> None:
    spans = found.spans
    beam = found.spans.beam
    factors = dict[tuple[int, int], Step]()
    for n in beam.unknown:
        springs = [spring for spring in found.springs.values() if n in spring.unit]
        new = []
        for k in range(n - 2, n + 3):
            if (k, n) in factors:
                factors[n, k] = factors[k, n]
            elif k in beam.bent:
                terms = [epsilon * (r[n] ** 2 if n == k else r[n] * r[k]) for epsilon, _, r in springs if k in r]
                if terms := _bending(spans, n, k) + terms:
                    factors[n, k] = spans.let(f"factor{n}_{k}", f"a_{{{n},{k}}}", total(terms), "m")
                    new.append(factors[n, k])
        terms = _free_terms(found, n) + [-(epsilon * r[n] * S) for epsilon, S, r in springs]
        terms += [-(factors[n, k] * known) for k, known in found.moments.items() if (n, k) in factors]
        found.equations[n] = [*new, spans.let(f"C{n}", f"C_{{{n}}}", total(terms), "kN*m^2")]
    matrix = [[factors.get((n, k), ZERO) for k in beam.unknown] for n in beam.unknown]
    sides = [steps[-1] for steps in found.equations.values()]
    unknowns = [Unknown(f"M{k}", f"M_{{{k}}}", "kN*m", sign="moment") for k in beam.unknown]
    found.system = solve_system(spans.work, matrix, sides, unknowns, spans.work.figures + 1)
    found.moments |= zip(beam.unknown, found.system.roots, strict=True)


def _bending(spans: Spans, n: int, k: int) -> list[Expr]:
    bays = spans.bays_at(n)
    if k == n:
        own = 2 * total((spans.mu if right else spans.kappa)[j] * spans.reduced[j] for j, right in bays)
        return [own, 6 * spans.EI0 / spans.rotational(n)] if spans.beam.seats[n].rotational else [own]
    return [spans.nu[j] * spans.reduced[j] for j, right in bays if j + (not right) == k]


def _free_terms(found: Fixed, n: int) -> list[Expr]:
    spans = found.spans
    bays = found.spans.bays_at(n)
    angles = {j: 6 * found.angles[j][right] for j, right in bays if j in found.angles}
    terms = [-(angle * spans.reduced[j] / spans.l[j] if spans.stepped else angle) for j, angle in angles.items()]
    return terms + [
        6 * spans.EI0 * spans.sinking(n, j + (not right)) / spans.l[j] for j, right in bays if spans.tilted(j)
    ]


def _statics(found: Fixed) -> None:
    spans = found.spans
    beam = found.spans.beam
    chords = found.chords

    def result(quantity: Quantity, terms: list[Expr]) -> None:
        symbol = quantity.symbol()
        found.results[quantity] = spans.let(quantity.name, symbol, total(terms), quantity.unit, quantity.sign)

    moments = found.moments
    found.results = {Quantity("M", k): moments[k] for k in beam.bent}
    chord_terms = {}
    for j in beam.bays:
        nodes = [k for k in (j + 1, j) if k in moments]
        if nodes:
            difference = total(unless_zero(moments[k] if k > j else -moments[k]) for k in nodes)
            either_moment = total(Call("abs", moments[k]) for k in nodes)
            chord = UnlessZero(difference / spans.l[j], either_moment)
            chords[j] = spans.let(f"T{j + 1}", f"T_{{{j + 1}}}", chord, "kN")
            chord_terms[j] = UnlessZero(chords[j], either_moment)
    for k in beam.supported:
        added = [-chord_terms[j] if right else chord_terms[j] for j, right in spans.bays_at(k) if j in chords]
        result(Quantity("R", k), found.simple_at(k) + added)
    for j in beam.bays:
        ends = [unless_zero(moments[k] / 2) for k in (j, j + 1) if k in moments]
        result(Quantity("Mc", j), [found.middles[j], *ends] if j in found.middles else ends)


def equilibrium(found: Fixed) -> tuple[Step, Step, float]:
    """The whole load, the sum of the vertical forces, and the scale of that sum."""
    spans = found.spans
    beam = found.spans.beam
    load = spans.let("", "W", load_terms.resultant(load_terms.whole_loads(spans.work, beam)), "kN")
    terms = [*(step for quantity, step in found.results.items() if quantity.kind == "R"), -load]
    # Under couples or settlements alone, all the terms may be no more than rounding.
    scale = max(*(abs(term.value()) for term in terms), peaks(forces_of(beam))["M"] / beam.nodes[-1])
    return load, spans.let("", "ΣY", total(terms), "kN"), scale
