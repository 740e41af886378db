"""What the reports of a loaded beam and of a rail both print: α and the functions."""

from collections.abc import Iterable

from coursework.calculation.formulas import Call, Equation, Var
from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.common.wording import Words
from coursework.documents.document import Document
from coursework.topics.long_beam.calculation.functions import Bed, Row
from coursework.topics.long_beam.tables import FUNCTIONS
from coursework.topics.shared.report import explain

LEAST_FIGURES = 6


def row_header(functions: Iterable[int] = range(4)) -> list[object]:
    return [Message("beams.tables.distance"), math("ξ = αs"), *(math(FUNCTIONS[which]) for which in functions)]


def row_cells(row: Row, bed: Bed, words: Words) -> list[object]:
    values = [words.number(step.value(), bed.work.figures) for step in row.values.values()]
    return [round(row.distance.value(), 9), words.number(row.xi.value(), bed.work.figures - 1), *values]


def write_alpha(bed: Bed, document: Document) -> None:
    explain(document, "foundation.alpha.units", bed.rigidity)
    explain(document, "long-beam.alpha.formula", [bed.alpha, bed.wave])
    document.text("long-beam.alpha.functions")
    xi = Var("ξ")
    decay, cos, sin = Call("exp", -xi), Call("cos", xi), Call("sin", xi)
    definitions = zip(FUNCTIONS, (cos + sin, cos - sin, cos, sin), strict=True)
    document.formulas([Equation(Var(name), decay * wave) for name, wave in definitions], columns=2)
