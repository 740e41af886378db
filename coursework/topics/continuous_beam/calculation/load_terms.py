"""The textbook formulas for a simple beam under each kind of load."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from coursework.calculation.branches import computed
from coursework.calculation.formulas import Expr, Fraction, given, total
from coursework.calculation.work import Step, Work
from coursework.mechanics.beams.model import Couple, Distributed, Force, Load
from coursework.mechanics.continuous.model import ContinuousBeam, Span
from coursework.mechanics.continuous.statics import primary_system
from coursework.topics.continuous_beam.calculation.spans import Spans
from coursework.topics.continuous_beam.solution.analysis import station_at, tidy
from coursework.topics.shared.beams.loads import intensities, point_load
from coursework.topics.shared.beams.names import load_symbols

_CLIPPED_FIGURES = 8


class Part(NamedTuple):
    """A load, or what one span has of it, with x from the span's left end."""

    symbol: str
    load: Load
    sizes: Sequence[Expr]
    """Its value; or its intensity at its start and at its end."""


def whole_loads(work: Work, beam: ContinuousBeam) -> list[Part]:
    return [
        Part(s, load, intensities(work, s, load) if isinstance(load, Distributed) else [point_load(work, s, load)])
        for load, s in zip(beam.loads, load_symbols(beam.outline), strict=True)
    ]


def _distance(value: float, length: float) -> float:
    return round(value / length, 11) * length


def _clipped(work: Work, part: Part, start: float, length: float) -> list[Part]:
    """What lies between `start` and `start + length` of a distributed load, if anything, measured from `start`."""
    symbol, load, sizes = part
    assert isinstance(load, Distributed)
    a = max(load.start - start, 0.0)
    b = min(load.end - start, length)
    if b - a <= 1e-9 * length:
        return []
    runs = [start + x - load.start for x in (a, b)]
    if load.slope:
        ends = [sizes[0] + (sizes[1] - sizes[0]) * (run / (load.end - load.start)) for run in runs]
        sizes = [
            work.let("", symbol + mark, q, figures=_CLIPPED_FIGURES, size=q) for mark, q in zip("′″", ends, strict=True)
        ]
    q_start, q_end = (load.q_start + load.slope * run for run in runs)
    return [Part(symbol, Distributed(q_start, q_end, _distance(a, length), _distance(b, length)), sizes)]


def span_loads(work: Work, beam: ContinuousBeam) -> list[list[Part]]:
    """Shared out as in `statics.span_joints`."""
    found: list[list[Part]] = [[] for _ in beam.spans]
    for part in whole_loads(work, beam):
        if isinstance(load := part.load, Distributed):
            for own, node, span in zip(found, beam.nodes, beam.spans, strict=False):
                own += _clipped(work, part, node, span.length)
            continue
        at = beam.outline.joint_at(load.x).x
        if not (isinstance(load, Couple) and at in beam.clamps):
            j, x, _ = station_at(beam, load.x)
            found[j].append(part._replace(load=replace(load, x=_distance(x, beam.spans[j].length))))
    return found


def _mirrored(part: Part, length: float) -> Part:
    """Seen from the other end, so that one formula serves both. A couple keeps its value; its terms change sign."""
    symbol, load, sizes = part
    if isinstance(load, Distributed):
        return Part(symbol, Distributed(load.q_end, load.q_start, length - load.end, length - load.start), sizes[::-1])
    return Part(symbol, replace(load, x=length - load.x), sizes)


def resultant(parts: Sequence[Part]) -> Expr:
    terms: list[Expr] = []
    for _, load, sizes in parts:
        if isinstance(load, Force):
            terms.append(sizes[0])
        elif isinstance(load, Distributed):
            width = given("s", load.end - load.start)
            terms.append(total(sizes) * width / 2 if load.slope else sizes[0] * width)
    return total(terms)


def lever_terms(parts: Sequence[Part], length: float, right: bool, arm: str = "") -> list[Expr]:
    """The moments of a stretch's loads about one of its ends, positive where they act as a downward force does."""
    terms: list[Expr] = []
    for part in parts:
        _, load, sizes = _mirrored(part, length) if right else part
        letter = arm or "ab"[right]
        near = sizes[0]
        far = sizes[-1]
        if isinstance(load, Couple):
            terms.append(-near if right else near)
        elif isinstance(load, Force):
            terms += [near * given(letter, load.x)] if load.x else []
        else:
            width = given("s", load.end - load.start)
            gap = given(letter, load.start)
            if load.slope:
                terms.append((near + 2 * far) * width**2 / 6)
                terms += [(near + far) * width * gap / 2] if load.start else []
            else:
                terms.append(near * width * (gap + width / 2) if load.start else near * width**2 / 2)
    return terms


def _covers(load: Load, length: float) -> bool:
    return isinstance(load, Distributed) and load.start == 0 and load.end == length


def is_even(load: Load, length: float) -> bool:
    """Whether it is uniform over the whole span."""
    return isinstance(load, Distributed) and _covers(load, length) and not load.slope


def reaction(spans: Spans, j: int, parts: Sequence[Part], right: bool) -> Expr:
    l = spans.l[j]
    length = spans.beam.spans[j].length
    terms: list[Expr] = []
    for part in parts:
        if is_even(part.load, length):
            terms.append(part.sizes[0] * l / 2)
        else:
            levers = lever_terms([part], length, not right)
            terms += [t.top / (t.bottom * l) if isinstance(t, Fraction) else t / l for t in levers]
    return total(terms)


def middle_moment(spans: Spans, j: int, parts: Sequence[Part], left: Step) -> Expr:
    """From the left reaction and the loads on the left half."""
    half = spans.beam.spans[j].length / 2
    own = []
    for part in parts:
        if isinstance(part.load, Distributed):
            own += _clipped(spans.work, part, 0, half)
        elif part.load.x < half:
            own.append(part)
    return total([left * spans.l[j] / 2, *(-term for term in lever_terms(own, half, True, "e"))])


def fictitious(spans: Spans, j: int, parts: Sequence[Part], named: bool = True) -> list[Step]:
    """A at the left end and B at the right. A load with no short formula is integrated, and stands as one symbol."""
    span = spans.beam.spans[j]
    found = []
    bending = [part for part in parts if not (isinstance(part.load, Force) and part.load.x in (0, span.length))]
    for letter, right in (("A", False), ("B", True)):
        terms = [_formula(spans, j, part, right) or _integrated(spans.work, span, part, right) for part in bending]
        found.append(spans.let(f"{letter}{j + 1}" if named else "", f"{letter}_{{{j + 1}}}", total(terms), "kN*m^2"))
    return found


def _integrated(work: Work, span: Span, part: Part, right: bool) -> Step:
    def angle(*sizes: float) -> float:
        if isinstance(load := part.load, Distributed):
            load = replace(load, q_start=sizes[0], q_end=sizes[1])
        else:
            load = replace(load, value=sizes[0])
        angles = primary_system(ContinuousBeam((span,), loads=(load,)))[0].angles
        return tidy(angles[right], max(map(abs, angles)))

    return work.let("", f"{'B' if right else 'A'}({part.symbol})", computed(angle, *part.sizes))


def _formula(spans: Spans, j: int, part: Part, right: bool) -> Expr | None:
    l = spans.l[j]
    length, _, haunch = spans.beam.spans[j]
    _, load, (size, *rest) = part if right else _mirrored(part, length)
    far, near = "ab" if right else "ba"
    if is_even(load, length):
        symmetric = not haunch or haunch.left == haunch.right
        return spans.nu[j] * size * l**3 / 24 if symmetric else None
    if haunch:
        return None
    if isinstance(load, Force):
        a = given(far, load.x)
        b = given(near, length - load.x)
        return size * (a * b if right else b * a) * (l + a) / (6 * l)
    if isinstance(load, Couple):
        term = size * (l**2 - 3 * given(far, load.x) ** 2) / (6 * l)
        return term if right else -term
    if load.slope:
        return (8 * rest[0] + 7 * size) * l**3 / 360 if _covers(load, length) else None
    a = given(far, load.start)
    s = given("s", load.end - load.start)
    if not load.start:
        return size * s**2 * (2 * l**2 - s**2) / (24 * l)
    return size * s * (2 * a + s) * (2 * l**2 - a**2 - (a + s) ** 2) / (24 * l)
