"""Winkler's tables and the haunch coefficients, computed afresh."""

from coursework.common.notation import math
from coursework.mechanics.continuous.envelopes import Moving, envelope, equal_parts, key_effects
from coursework.mechanics.continuous.forces import Forces
from coursework.mechanics.continuous.haunches import coefficients
from coursework.mechanics.continuous.influence import Influence
from coursework.mechanics.continuous.model import ContinuousBeam, Haunch, Shape, Span
from coursework.topics.continuous_beam.problem import said
from coursework.topics.continuous_beam.solution.analysis import TENTHS, forces_of, under_uniform_load
from coursework.topics.protocol import Column, FunctionTable

RATIOS = (0.8, 0.6, 0.5, 0.4, 0.3, 0.2, 0.15, 0.12, 0.1, 0.08, 0.06, 0.05)
"""The columns of a table of haunches: i, which is I in the span over I at the support."""
SHARES = (0.5, 0.4, 0.35, 0.3, 0.25, 0.2, 0.15, 0.1)
"""Its rows: m, which is the haunch's length over the span's."""
_SPAN_COUNTS_ALONG = range(2, 6)
_SPAN_COUNTS_AT_SUPPORTS = range(2, 9)
_UNIT_LIVE_LOAD = Moving(1.0)


def tabulate(name: str) -> FunctionTable:
    if name == "winkler":
        return _along_spans()
    if name == "haunch-straight":
        return _haunches("straight")
    if name == "haunch-parabolic":
        return _haunches("parabolic")
    return _at_supports()


def _equal_spans(count: int) -> tuple[ContinuousBeam, Forces]:
    """Return a beam of unit spans with no load, and its forces under a unit load all along it."""
    beam = ContinuousBeam((Span(1.0, 1.0),) * count)
    return beam, under_uniform_load(beam, 1.0, 0, count)


def _columns(quantity: str, letters: str, decimals: int) -> list[Column]:
    """Return the columns for the fixed load, and for the live load at its greatest and least."""
    keys = (quantity, f"{quantity}_max", f"{quantity}_min")
    return [Column(key, math(letter), decimals) for key, letter in zip(keys, letters, strict=True)]


def _along_spans() -> FunctionTable:
    """Return Winkler's coefficients for M and Q at tenths of a span."""
    rows: list[list[object]] = []
    for count in _SPAN_COUNTS_ALONG:
        beam, fixed = _equal_spans(count)
        # The spans beyond the middle follow by symmetry.
        stations = [station for station in equal_parts(beam, TENTHS) if 2 * station.span < count]
        bounds = envelope(forces_of(beam), _UNIT_LIVE_LOAD, Influence(beam), stations)
        (M_min, Q_min), (M_max, Q_max) = bounds.tolist()
        for i, (j, x, _) in enumerate(stations):
            M, Q = fixed.at(j, x)
            rows.append([count, j + 1, x, M, M_max[i], M_min[i], Q, Q_max[i], Q_min[i]])
    columns = [
        Column("spans", said("table.spans"), 0),
        Column("span", said("column.span"), 0),
        Column("x", math("x/l"), 1),
        *_columns("M", "abc", 5),
        *_columns("Q", "αβγ", 4),
    ]
    notes = [said("table.equal"), said("table.winkler_use")]
    return FunctionTable(said("table.winkler"), columns, rows, notes)


def _at_supports() -> FunctionTable:
    """Return Winkler's coefficients for M and R at the supports of the beam's left half."""
    rows: list[list[object]] = []
    for count in _SPAN_COUNTS_AT_SUPPORTS:
        beam, fixed = _equal_spans(count)
        moments, reactions, _ = key_effects(beam, _UNIT_LIVE_LOAD, Influence(beam))
        M_min, M_max = moments.tolist()
        R_min, R_max = reactions.tolist()
        for k in range(count // 2 + 1):
            M = fixed.moments[k]
            R = fixed.reactions[k]
            rows.append([count, k, M, M_max[k], M_min[k], R, R_max[k], R_min[k]])
    columns = [
        Column("spans", said("table.spans"), 0),
        Column("support", said("column.support"), 0),
        *_columns("M", "abc", 4),
        *_columns("R", "αβγ", 4),
    ]
    notes = [said("table.equal"), said("table.supports_use")]
    return FunctionTable(said("table.supports"), columns, rows, notes)


def _haunches(shape: Shape) -> FunctionTable:
    """Return κ, μ and ν of a span with two equal haunches, and of one with a haunch on the left."""
    rows: list[list[object]] = []
    for share in SHARES:
        by_ratio = [coefficients(Haunch(shape, ratio, share, share)) for ratio in RATIOS]
        kappa, _, nu = zip(*by_ratio, strict=True)
        rows.append([2, share, math("κ=μ"), *kappa])
        rows.append([2, share, math("ν"), *nu])
    for share in SHARES:
        by_ratio = [coefficients(Haunch(shape, ratio, share, 0.0)) for ratio in RATIOS]
        kappa, mu, nu = zip(*by_ratio, strict=True)
        rows.append([1, share, math("κ"), *kappa])
        rows.append([1, share, math("μ"), *mu])
        rows.append([1, share, math("ν"), *nu])
    columns = [
        Column("haunches", math("n"), 0),
        Column("m", math("m"), 2),
        Column("coefficient", math("i")),
        *(Column(f"i={ratio}", ratio, 3) for ratio in RATIOS),
    ]
    notes = [said(f"table.{shape}_note"), said("table.haunch_use")]
    return FunctionTable(said(f"table.{shape}"), columns, rows, notes)
