"""The report's comparison with the rigid beam, for a small αl."""

from collections.abc import Sequence

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.documents.document import Document
from coursework.mechanics.beams.hand_method import F0, MOMENT
from coursework.mechanics.beams.rigid import Rigid
from coursework.mechanics.beams.solution import Solution
from coursework.topics.foundation_beam.calculation.rigid import beside_exact, error_bounds, rigid_pressure
from coursework.topics.shared.beams.diagrams import scales
from coursework.topics.shared.beams.names import section_label
from coursework.topics.shared.report import explain, in_units

_KEY = "foundation-beam.rigid."


def write_rigid(rigid: Rigid, exact: Solution, sections: Sequence[float], document: Document) -> None:
    pressure = rigid_pressure(rigid)
    left, right = pressure.arms
    support = "pinned" if rigid.pinned else "free"
    document.heading(_KEY + "heading")
    explain(document, _KEY + support, pressure.resultants)
    explain(document, Message(_KEY + pressure.shape, left=left, right=right), pressure.lines)
    document.text(_KEY + "rest")
    _write_comparison(rigid, exact, sections, document)


def _write_comparison(rigid: Rigid, exact: Solution, sections: Sequence[float], document: Document) -> None:
    words = document.words
    units = scales(exact, words)
    header = [Message("beams.column.section"), Message("beams.column.x")]
    for symbol in "fM":
        header.append(Message(_KEY + "column", name=math(symbol)))
        header.append(Message("foundation-beam.grid.exact", name=math(symbol)))

    compared = beside_exact(rigid, exact, sections)
    rows = []
    for x, side, deflections, moments in compared:
        row: list[object] = [section_label(rigid.beam, sections, x, side), x]
        row += [units[F0].number(f, words) for f in deflections]
        row += [units[MOMENT].number(M, words) for M in moments]
        rows.append(row)
    caption = Message(_KEY + "caption", units=in_units("fM", [units[F0], units[MOMENT]], words))
    document.table(caption, header, rows)
    in_f, in_M = error_bounds(compared, exact)
    document.text(_KEY + "error", f=in_f, M=in_M)
