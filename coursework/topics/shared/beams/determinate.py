"""A determinate beam by hand: statics, which needs no EI, and then the initial parameters.

In the universal equation the terms of f and φ are multiplied by EI.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby
from typing import NamedTuple

from coursework.calculation.branches import Either
from coursework.calculation.formulas import ZERO, Beyond, Equation, Expr, Named, Unbroken, Var, lift, total
from coursework.calculation.work import Step, Work
from coursework.mechanics.beams.hand_method import F0, MOMENT, PHI0, SHEAR, Cause, HandMethod, ends_a_load, hand_method
from coursework.mechanics.beams.model import Beam, Couple, Force
from coursework.mechanics.simple_beams.elastic_line import term_sign
from coursework.mechanics.simple_beams.statics import supports
from coursework.topics.shared.beams.loads import cause_values, load_sums, point_load, slopes
from coursework.topics.shared.beams.names import load_symbols
from coursework.topics.shared.calculation import shown

MAX_LOADS = 12
"""With more, the terms are too many to print."""
SYMBOLS = ("EIf", "EIφ", "M", "Q")
UNITS = ("kN*m^3", "kN*m^2", "kN*m", "kN")


def divided(terms: Sequence[Expr], by: Expr) -> Expr:
    """A long sum stays out of the numerator, which cannot wrap."""
    return total(terms) / by if len(terms) <= 6 else 1 / by * total(terms)


def _term(cause: Cause, value: Expr, quantity: int, x: Expr) -> Expr:
    power = cause.kind - quantity
    term = value * (Unbroken(x - cause.x) if cause.x else x) ** power if power else value
    term = term / math.factorial(power) if power > 1 else term
    return term if term_sign(cause, quantity) > 0 else -term


class UniversalTerms(NamedTuple):
    method: HandMethod
    values: dict[Cause, Expr]
    printing: bool
    """A report leaves out the causes that are zero. A student's may not be."""

    def starting(self, values: dict[int, Expr]) -> "UniversalTerms":
        """With these initial parameters too, by kind."""
        first = {Cause(kind, 0.0, 1, None): values[kind] for kind in sorted(values)}
        return self._replace(values=first | self.values)

    def _acting(self, quantity: int) -> list[tuple[Cause, Expr]]:
        pairs = ((cause, value) for cause, value in self.values.items() if cause.kind >= quantity)
        return [(cause, value) for cause, value in pairs if not self.printing or value.value()]

    def at(self, quantity: int, x: float, right: bool = True, place: Expr | None = None) -> list[Expr]:
        """The terms that are not zero at x. `place` is its formula, where it has one."""
        place = place or lift(x)
        return [
            _term(cause, value, quantity, place)
            for cause, value in self._acting(quantity)
            if self.method.acts(cause, x, right) and (cause.kind == quantity or cause.x < x)
        ]

    def equation(self, quantity: int) -> Expr:
        """For the whole beam."""
        terms: list[Expr] = []
        for start, group in groupby(self._acting(quantity), key=lambda pair: pair[0].x):
            found = [_term(cause, value, quantity, Var("x")) for cause, value in group]
            terms += [Beyond(term, start) for term in found] if start else found
        return total(terms)


class Statics(NamedTuple):
    beam: Beam
    sections: Sequence[float]
    forces: list[Expr]
    """The loads' resultants, downward."""
    moments: list[Equation]
    """About each of two supports."""
    reactions: dict[float, Step]
    clamp: Step | None
    """The bending moment there, whose sign needs no convention of its own."""
    start: list[Step]
    """M0 and Q0."""
    slopes: list[Step]
    terms: UniversalTerms


class InitialParameters(NamedTuple):
    conditions: list[Equation]
    sums: list[Step]
    found: dict[int, Step]
    """EIφ0 and EIf0, by kind, unless the left end fixes them."""
    terms: UniversalTerms
    """Without these two."""

    @property
    def line(self) -> UniversalTerms:
        return self.terms.starting(dict(self.found))


def _applied(work: Work, beam: Beam, kind: type[Force | Couple], x: float) -> Expr | None:
    """The sum of such loads at a place, printed as one number."""
    named = zip(beam.loads, load_symbols(beam), strict=True)
    loads = [point_load(work, s, load) for load, s in named if isinstance(load, kind) and beam.joint_at(load.x).x == x]
    return Named("", total(loads)) if loads and shown(work, total(loads)) else None


def find_statics(work: Work, beam: Beam, sections: Sequence[float]) -> Statics:
    """The supports must be among the sections."""
    held = {joint.x: sections.index(joint.x) for joint in supports(beam)}
    a, b, sums = min(held), max(held), partial(load_sums, work, beam, by_hand=True)
    forces = sums()[0]
    equations, reactions, clamp = [], {}, None
    if a == b:
        reactions[a] = work.let(f"R{held[a]}", f"R_{{{held[a]}}}", total(forces), "kN")
        moments = sums(a, 1 if a else -1)[1]
        if applied := _applied(work, beam, Couple, a):  # A couple on the clamp itself does not bend the beam.
            moments.append(-applied if a else applied)
        clamp = work.let(f"M{held[a]}", f"M_{{{held[a]}}}", total(moments), "kN*m", sign="moment")
    else:
        for x, pivot, way in ((a, b, -1), (b, a, 1)):
            moments, symbol, span = sums(pivot, way)[1], f"R_{{{held[x]}}}", lift(b - a)
            equations.append(Equation(total([Var(symbol) * span, *(-moment for moment in moments)]), ZERO))
            reactions[x] = work.let(f"R{held[x]}", symbol, divided(moments, span), "kN")
    start = _start(work, beam, reactions)
    terms = _terms(work, beam, reactions, {MOMENT: clamp, **start} if clamp and not a else start)
    return Statics(beam, sections, forces, equations, reactions, clamp, [*start.values()], slopes(work, beam), terms)


def _start(work: Work, beam: Beam, reactions: dict[float, Step]) -> dict[int, Step]:
    start, forces = {}, list[Expr]([reactions[0]] if 0 in reactions else [])
    if beam.left != "clamped" and not beam.joints[0].rotational and (couple := _applied(work, beam, Couple, 0)):
        start[MOMENT] = work.let("M_start", "M_0", couple, "kN*m", sign="moment")
    if force := _applied(work, beam, Force, 0):
        forces.append(-force)
    if forces:
        start[SHEAR] = work.let("Q_start", "Q_0", total(forces), "kN", sign="shear")
    return start


def _terms(work: Work, beam: Beam, reactions: dict[float, Step], start: dict[int, Step]) -> UniversalTerms:
    method, first = hand_method(beam), dict[int, Expr](start)
    loads = [cause for cause in method.causes if cause.source is not None]
    values = dict[Cause, Expr](zip(loads, cause_values(work, replace(method, causes=loads), {}, {}), strict=True))
    for cause in method.causes:
        # The reaction of a spring at the left end is in Q0, and its couple in M0.
        if cause.reaction and cause.kind == SHEAR and cause.x < beam.length:
            values[cause] = reactions[cause.x] if cause.x else first.pop(SHEAR)
    ordered = {cause: values[cause] for cause in method.causes if cause in values}
    return UniversalTerms(method, ordered, work.printing).starting(first)


def _may_be_lost(cause: Cause, value: Expr) -> Expr:
    if cause.reaction:
        return Either(value, {"reaction-omitted": 0})
    return Either(value, {"load-not-ended": 0}) if ends_a_load(cause) else value


def _yielding(work: Work, beam: Beam, x: float, moment: Step, EI: Expr) -> Expr:
    """`EI·C/r`, where the spring's clockwise couple C balances the moment beside it and any couple applied there."""
    couple: Expr = -moment if x else moment
    if applied := _applied(work, beam, Couple, x):
        couple -= applied
    return EI * couple / work.given("rotational", "r", beam.joint_at(x).rotational, "kN*m")


def find_initial_parameters(work: Work, statics: Statics, EI: Expr) -> InitialParameters:
    """At a support `EIf0 + EIφ0·x + S = 0`, where S is the sum of the known terms."""
    beam, free = statics.beam, statics.beam.ends[0] == "free"
    terms = statics.terms._replace(values={c: _may_be_lost(c, value) for c, value in statics.terms.values.items()})
    held = {x: statics.sections.index(x) for x in statics.reactions if x or free}
    a, b = min(statics.reactions), max(statics.reactions)
    if not held and not beam.joint_at(a).rotational:
        return InitialParameters([], [], {}, terms)

    def let(name: str, symbol: str, expr: Expr, quantity: int) -> Step:
        return work.let(name, symbol, expr, UNITS[quantity], sign="deflection")

    conditions, S = [], []
    for x, number in held.items():
        known, stiffness = terms.at(F0, x), beam.joint_at(x).stiffness
        if stiffness < math.inf:
            known.append(-(EI * statics.reactions[x] / work.given(f"c{number}", "c", stiffness, "kN/m")))
        S.append(let(f"S{number}", f"S_{{{number}}}", total(known), F0))
        unknown: list[Expr] = [Var("EIf_0")] if free else []
        conditions.append(Equation(total([*unknown, Var("EIφ_0") * x, S[-1]] if x else [*unknown, S[-1]]), ZERO))
    if statics.clamp:
        known, number = terms.at(PHI0, a), statics.sections.index(a)
        if beam.joint_at(a).rotational:
            known.append(_yielding(work, beam, a, statics.clamp, EI))
        S.append(let(f"S{number}_phi", f"S_{{{number}}}′", total(known), PHI0))
        conditions.append(Equation(Var("EIφ_0") + S[-1], ZERO))
        slope = -S[-1]
    else:
        slope = (S[0] - S[1]) / (lift(b) - a) if len(S) > 1 else -S[0] / b
    slope = ZERO if work.printing and not slope.value() else slope
    found = {PHI0: let("EIphi0", "EIφ_0", Either(slope, {"origin-fixed": 0}), PHI0)}
    if free:
        sunk = -S[0] - found[PHI0] * a if a else -S[0]
        found[F0] = let("EIf0", "EIf_0", Either(sunk, {"origin-fixed": 0}), F0)
    return InitialParameters(conditions, S, found, terms)
