"""The report's comparison with the rigid beam, for a small αl."""

from collections.abc import Sequence
from typing import Any

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.common.numerals import to_figures
from coursework.documents.document import Document
from coursework.documents.formulas import Expr, Var, given, line, total
from coursework.mechanics.beams.model import Couple, Force
from coursework.mechanics.beams.rigid import Rigid
from coursework.mechanics.beams.solution import Solution
from coursework.topics.beams.answers import jumps
from coursework.topics.beams.diagrams import scales
from coursework.topics.beams.names import load_symbols
from coursework.topics.beams.results import resultants
from coursework.topics.beams.worked import section_label

_KEY = "foundation-beam.rigid."
_FIGURES = 6


def write_rigid(rigid: Rigid, exact: Solution, sections: Sequence[float], document: Document) -> None:
    beam, (start, end) = rigid.beam, rigid.contact
    length = given("l", beam.length)
    forces, moments = _loads(rigid)
    document.heading(_KEY + "heading")
    if rigid.pinned:
        document.text(_KEY + "pinned")
        M = document.line("M_c", moments, "kN*m", figures=_FIGURES)
        left, right = given("a_1", rigid.centre - start), given("a_2", end - rigid.centre)
        document.text(_KEY + "arms", left=left.value(), right=right.value())
        cubes = left**3 + right**3
        document.formulas([line("p_1", -(3 * M * left / cubes), "kN/m"), line("p_2", 3 * M * right / cubes, "kN/m")])
    else:
        document.text(_KEY + "free")
        N = document.line("N", forces, "kN", figures=_FIGURES)
        M = document.line("M_c", moments, "kN*m", figures=_FIGURES)
        if (start, end) == (0, beam.length):
            document.text(_KEY + "trapezium")
            mean, half = N / length, 6 * M / length**2
            document.formulas([line("p_1", mean - half, "kN/m"), line("p_2", mean + half, "kN/m")])
        else:
            _write_triangle(N, M, length, document)
    document.text(_KEY + "rest")
    _write_comparison(rigid, exact, sections, document)


def _write_triangle(N: Var, M: Var, length: Var, document: Document) -> None:
    document.text(_KEY + "triangle")
    e = document.line("e", (M if M.value() > 0 else -M) / N, "m", figures=_FIGURES + 1)
    reach = document.line("c", 3 * (length / 2 - e), "m")
    if reach.value() > 0:
        document.line("p_{max}", 2 * N / reach, "kN/m")


def _loads(rigid: Rigid) -> tuple[Expr, Expr]:
    """Their sum, and that of their moments about the centre."""
    forces: list[Expr] = []
    moments: list[Expr] = []
    for load, symbol in zip(rigid.beam.loads, load_symbols(rigid.beam), strict=True):
        if isinstance(load, Couple):
            moments.append(given(symbol, load.value))
            continue
        for force, x in [(given(symbol, load.value), load.x)] if isinstance(load, Force) else resultants(load, symbol):
            forces.append(force)
            if abs(arm := x - rigid.centre) > rigid.beam.slack:
                moments.append(force * arm if arm > 0 else -(force * -arm))
    return total(forces), total(moments)


def _write_comparison(rigid: Rigid, exact: Solution, sections: Sequence[float], document: Document) -> None:
    beam, words, statics = rigid.beam, document.words, rigid.statics()
    units = {"f": scales(exact)[0], "M": scales(exact)[2]}
    rows, gaps = [], []
    for x in sorted({*beam.places, *sections}):
        section = exact.at(x)
        for side in ("L", "R") if jumps(beam, 2, x) else ("",):
            pairs = (rigid.f(x), section.f), (statics.at(x).M[side == "R"], section.M[side == "R"])
            cells = [
                scale.number(value, words) for scale, pair in zip(units.values(), pairs, strict=True) for value in pair
            ]
            rows.append([section_label(beam, sections, x, side), x, *cells])
            gaps.append([abs(a - b) for a, b in pairs])
    header: list[Any] = [Message("beams.column.section"), Message("beams.column.x")]
    header += [
        Message(key, name=math(name)) for name in units for key in (_KEY + "column", "foundation-beam.grid.exact")
    ]
    labels = [Message("report.in_unit", name=math(name), unit=scale.label(words)) for name, scale in units.items()]
    document.table(Message(_KEY + "caption", units=labels), header, rows)
    shares = [
        100 * max(gap) / peak if peak else 0.0
        for gap, peak in zip(zip(*gaps, strict=True), exact.peaks[::2], strict=True)
    ]
    f, M = (max(to_figures(share * 1.05, 2), 0.001) for share in shares)
    document.text(_KEY + "error", f=f, M=M)
