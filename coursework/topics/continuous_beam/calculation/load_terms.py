"""The textbook formulas for a simple beam under each kind of load.

A load stands `a` from the left end of its span, `b` from the right end and `e` from the middle.
A distributed one is `s` long.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from coursework.calculation.branches import computed
from coursework.calculation.formulas import Expr, Fraction, given, total
from coursework.calculation.work import Step, Work
from coursework.mechanics.beams.model import Couple, Distributed, Force
from coursework.mechanics.continuous.model import ContinuousBeam, Span
from coursework.mechanics.continuous.statics import primary_system
from coursework.topics.continuous_beam.calculation.loads import Part, clipped, covers, is_even, mirrored
from coursework.topics.continuous_beam.calculation.spans import Spans
from coursework.topics.continuous_beam.solution.analysis import tidy


class Fictitious(NamedTuple):
    """A simple span's fictitious reactions, in kN·m²: its end rotations times EI."""

    A: Step
    """At the left end."""
    B: Step
    """At the right end."""


def resultant(parts: Sequence[Part]) -> Expr:
    """Return the sum of the vertical loads, positive down."""
    terms: list[Expr] = []
    for _, load, sizes in parts:
        if isinstance(load, Force):
            terms.append(sizes[0])
        elif isinstance(load, Distributed):
            width = given("s", load.end - load.start)
            if load.slope:
                terms.append(total(sizes) * width / 2)
            else:
                terms.append(sizes[0] * width)
    return total(terms)


def lever_terms(parts: Sequence[Part], length: float, right: bool, arm: str = "") -> list[Expr]:
    """Return the moments of a stretch's loads about its right or its left end.

    They are positive where they act as a downward force does. `arm` is the symbol of a load's
    distance from that end, if it is not the usual `a` or `b`.
    """
    if not arm:
        arm = "b" if right else "a"
    terms: list[Expr] = []
    for part in parts:
        _, load, sizes = mirrored(part, length) if right else part
        if isinstance(load, Distributed):
            terms += _distributed_levers(load, sizes, arm)
        elif isinstance(load, Couple):
            terms.append(-sizes[0] if right else sizes[0])
        elif load.x:
            terms.append(sizes[0] * given(arm, load.x))
    return terms


def _distributed_levers(load: Distributed, sizes: Sequence[Expr], arm: str) -> list[Expr]:
    """Return the terms of a distributed load's moment about x = 0."""
    near = sizes[0]
    far = sizes[-1]
    width = given("s", load.end - load.start)
    gap = given(arm, load.start)
    if load.slope:
        terms = [(near + 2 * far) * width**2 / 6]
        if load.start:
            terms.append((near + far) * width * gap / 2)
        return terms
    if load.start:
        return [near * width * (gap + width / 2)]
    return [near * width**2 / 2]


def reaction(spans: Spans, j: int, parts: Sequence[Part], right: bool) -> Expr:
    """Return the simple span's right or left reaction, positive up."""
    l = spans.l[j]
    length = spans.beam.spans[j].length
    terms: list[Expr] = []
    for part in parts:
        if is_even(part.load, length):
            terms.append(part.sizes[0] * l / 2)
        else:
            terms += [_divided(lever, l) for lever in lever_terms([part], length, not right)]
    return total(terms)


def _divided(term: Expr, divisor: Expr) -> Expr:
    """Return the quotient as one fraction, even if the term is a fraction already."""
    if isinstance(term, Fraction):
        return term.top / (term.bottom * divisor)
    return term / divisor


def middle_moment(spans: Spans, j: int, parts: Sequence[Part], left_reaction: Step) -> Expr:
    """Return M in the middle of the simple span, from the forces on its left half."""
    half = spans.beam.spans[j].length / 2
    on_left_half = []
    for part in parts:
        if isinstance(part.load, Distributed):
            on_left_half += clipped(spans.work, part, 0, half)
        elif part.load.x < half:
            on_left_half.append(part)
    levers = lever_terms(on_left_half, half, right=True, arm="e")
    return total([left_reaction * spans.l[j] / 2, *(-lever for lever in levers)])


def fictitious(spans: Spans, j: int, parts: Sequence[Part], named: bool = True) -> Fictitious:
    """Write A and B of a span. Steps that are not `named` are only for a report.

    A load with no short formula is integrated, and stands as one symbol.
    """
    span = spans.beam.spans[j]
    bending = [part for part in parts if not _is_force_on_support(part, span)]

    def write(letter: str, right: bool) -> Step:
        terms = []
        for part in bending:
            formula = _short_formula(spans, j, part, right)
            terms.append(formula or _integrated(spans.work, span, part, right))
        name = f"{letter}{j + 1}" if named else ""
        return spans.let(name, f"{letter}_{{{j + 1}}}", total(terms), "kN*m^2")

    return Fictitious(write("A", right=False), write("B", right=True))


def _is_force_on_support(part: Part, span: Span) -> bool:
    return isinstance(part.load, Force) and part.load.x in (0, span.length)


def _integrated(work: Work, span: Span, part: Part, right: bool) -> Step:
    """Write one load's term of B, or of A, as a value that `mechanics` gives from the load's sizes."""

    def angle(*sizes: float) -> float:
        load = part.load
        if isinstance(load, Distributed):
            load = replace(load, q_start=sizes[0], q_end=sizes[1])
        else:
            load = replace(load, value=sizes[0])
        [simple_span] = primary_system(ContinuousBeam((span,), loads=(load,)))
        A, B = simple_span.angles
        return tidy(B if right else A, max(abs(A), abs(B)))

    letter = "B" if right else "A"
    return work.let("", f"{letter}({part.symbol})", computed(angle, *part.sizes))


def _short_formula(spans: Spans, j: int, part: Part, right: bool) -> Expr | None:
    """Return one load's term of B, or of A, or None if it has no short formula.

    The formulas are those of B. For A the span is mirrored, so `a` then prints as b, and `b` as a.
    """
    l = spans.l[j]
    length, _, haunch = spans.beam.spans[j]
    _, load, sizes = part if right else mirrored(part, length)
    size = sizes[0]
    a_symbol = "a" if right else "b"
    b_symbol = "b" if right else "a"
    is_symmetric = not haunch or haunch.left == haunch.right
    if is_even(load, length) and is_symmetric:
        return spans.nu[j] * size * l**3 / 24
    if haunch:
        return None
    if isinstance(load, Force):
        a = given(a_symbol, load.x)
        b = given(b_symbol, length - load.x)
        ab = a * b if right else b * a  # So that it prints as a·b at both ends.
        return size * ab * (l + a) / (6 * l)
    if isinstance(load, Couple):
        term = size * (l**2 - 3 * given(a_symbol, load.x) ** 2) / (6 * l)
        return term if right else -term
    if load.slope:
        if not covers(load, length):
            return None
        q_start, q_end = sizes
        return (8 * q_end + 7 * q_start) * l**3 / 360
    a = given(a_symbol, load.start)
    s = given("s", load.end - load.start)
    if not load.start:
        return size * s**2 * (2 * l**2 - s**2) / (24 * l)
    return size * s * (2 * a + s) * (2 * l**2 - a**2 - (a + s) ** 2) / (24 * l)
