"""The report's comparison with the rigid beam, for a small αl."""

from collections.abc import Sequence

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.documents.document import Document
from coursework.mechanics.beams.rigid import Rigid
from coursework.mechanics.beams.solution import Solution
from coursework.topics.foundation_beam.calculation.rigid import beside_exact, rigid_pressure
from coursework.topics.shared.beams.diagrams import scales
from coursework.topics.shared.beams.names import section_label
from coursework.topics.shared.report import explain, in_units

_KEY = "foundation-beam.rigid."


def write_rigid(rigid: Rigid, exact: Solution, sections: Sequence[float], document: Document) -> None:
    words, (shape, resultants, lines, (left, right)) = document.words, rigid_pressure(rigid)
    document.heading(_KEY + "heading")
    explain(document, _KEY + ("pinned" if rigid.pinned else "free"), resultants)
    explain(document, Message(_KEY + shape, left=left, right=right), lines)
    document.text(_KEY + "rest")
    units, (compared, (f, M)), rows = scales(exact, words)[::2], beside_exact(rigid, exact, sections), []
    for x, side, pairs in compared:
        cells = [scale.number(value, words) for scale, pair in zip(units, pairs, strict=True) for value in pair]
        rows.append([section_label(rigid.beam, sections, x, side), x, *cells])
    header = [Message("beams.column.section"), Message("beams.column.x")]
    header += [Message(key, name=math(s)) for s in "fM" for key in (_KEY + "column", "foundation-beam.grid.exact")]
    document.table(Message(_KEY + "caption", units=in_units("fM", units, words)), header, rows)
    document.text(_KEY + "error", f=f, M=M)
