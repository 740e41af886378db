"""Winkler's tables and the haunch coefficients, computed afresh."""

from coursework.common.notation import math
from coursework.mechanics.continuous.envelopes import Moving, envelope, equal_parts, key_effects
from coursework.mechanics.continuous.forces import Forces
from coursework.mechanics.continuous.haunches import coefficients
from coursework.mechanics.continuous.influence import Influence
from coursework.mechanics.continuous.model import ContinuousBeam, Haunch, Shape, Span
from coursework.topics.continuous_beam.problem import said
from coursework.topics.continuous_beam.solution.analysis import TENTHS, forces_of, loaded
from coursework.topics.protocol import Column, FunctionTable

RATIOS = (0.8, 0.6, 0.5, 0.4, 0.3, 0.2, 0.15, 0.12, 0.1, 0.08, 0.06, 0.05)
SHARES = (0.5, 0.4, 0.35, 0.3, 0.25, 0.2, 0.15, 0.1)
_LIVE = Moving(1.0)


def tabulate(name: str) -> FunctionTable:
    if name.startswith("haunch-"):
        return _haunches("straight" if name == "haunch-straight" else "parabolic")
    return _along_spans() if name == "winkler" else _at_supports()


def _equal_spans(count: int) -> tuple[ContinuousBeam, Forces]:
    beam = ContinuousBeam((Span(1.0, 1.0),) * count)
    return beam, loaded(beam, 1.0, 0, count)


def _columns(quantity: str, letters: str, decimals: int) -> list[Column]:
    keys = (quantity, f"{quantity}_max", f"{quantity}_min")
    return [Column(key, math(letter), decimals) for key, letter in zip(keys, letters, strict=True)]


def _along_spans() -> FunctionTable:
    rows: list[list[object]] = []
    for count in range(2, 6):
        beam, fixed = _equal_spans(count)
        stations = [station for station in equal_parts(beam, TENTHS) if 2 * station.span + 1 <= count]
        least, greatest = envelope(forces_of(beam), _LIVE, Influence(beam), stations).transpose(0, 2, 1).tolist()
        for (j, x, _), low, high in zip(stations, least, greatest, strict=True):
            M, Q = fixed.at(j, x)
            rows.append([count, j + 1, x, M, high[0], low[0], Q, high[1], low[1]])
    columns = [Column("spans", said("table.spans"), 0), Column("span", said("column.span"), 0)]
    columns += [Column("x", math("x/l"), 1), *_columns("M", "abc", 5), *_columns("Q", "αβγ", 4)]
    return FunctionTable(said("table.winkler"), columns, rows, [said("table.equal"), said("table.winkler_use")])


def _at_supports() -> FunctionTable:
    rows: list[list[object]] = []
    for count in range(2, 9):
        beam, fixed = _equal_spans(count)
        M, R, _ = (part.tolist() for part in key_effects(beam, _LIVE, Influence(beam)))
        for k in range(count // 2 + 1):
            rows.append([count, k, fixed.moments[k], M[1][k], M[0][k], fixed.reactions[k], R[1][k], R[0][k]])
    columns = [Column("spans", said("table.spans"), 0), Column("support", said("column.support"), 0)]
    columns += [*_columns("M", "abc", 4), *_columns("R", "αβγ", 4)]
    return FunctionTable(said("table.supports"), columns, rows, [said("table.equal"), said("table.supports_use")])


def _haunches(shape: Shape) -> FunctionTable:
    rows: list[list[object]] = []
    for count, symbols in ((2, ("κ = μ", "", "ν")), (1, ("κ", "μ", "ν"))):
        for share in SHARES:
            found = [coefficients(Haunch(shape, ratio, share, share if count == 2 else 0.0)) for ratio in RATIOS]
            named = zip(symbols, zip(*found, strict=True), strict=True)
            rows += [[count, share, math(symbol.replace(" ", "")), *values] for symbol, values in named if symbol]
    columns = [Column("haunches", math("n"), 0), Column("m", math("m"), 2), Column("coefficient", math("i"))]
    columns += [Column(f"i={ratio}", ratio, 3) for ratio in RATIOS]
    notes = [said(f"table.{shape}_note"), said("table.haunch_use")]
    return FunctionTable(said(f"table.{shape}"), columns, rows, notes)
