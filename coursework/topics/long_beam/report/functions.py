"""What both kinds of report print: α, the functions η, and the rows of their tables."""

from collections.abc import Iterable

from coursework.calculation.formulas import Call, Equation, Var
from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.common.wording import Words
from coursework.documents.document import Document
from coursework.topics.long_beam.calculation.functions import ALL_FUNCTIONS, Bed, Row
from coursework.topics.long_beam.tables import FUNCTIONS
from coursework.topics.shared.report import explain

LEAST_FIGURES = 6
"""A report on a long beam is worked with at least so many figures."""


def write_alpha(bed: Bed, document: Document) -> None:
    """Write the working of α, and define the functions."""
    explain(document, "foundation.alpha.units", bed.rigidity)
    explain(document, "long-beam.alpha.formula", [bed.alpha, bed.half_wave])
    document.text("long-beam.alpha.functions")
    xi = Var("ξ")
    decay = Call("exp", -xi)
    cos = Call("cos", xi)
    sin = Call("sin", xi)
    definitions = zip(FUNCTIONS, (cos + sin, cos - sin, cos, sin), strict=True)
    document.formulas([Equation(Var(name), decay * wave) for name, wave in definitions], columns=2)


def row_header(functions: Iterable[int] = ALL_FUNCTIONS) -> list[object]:
    """Return the headings of the columns that `row_cells` fills."""
    names = [math(FUNCTIONS[which]) for which in functions]
    return [Message("beams.tables.distance"), math("ξ = αs"), *names]


def row_cells(row: Row, bed: Bed, words: Words) -> list[object]:
    """Return the distance, ξ and the functions, with the decimals that they were worked with."""
    figures = bed.work.figures
    distance = round(row.distance.value(), 9)  # Without binary dust.
    values = [words.number(step.value(), figures) for step in row.values.values()]
    return [distance, words.number(row.xi.value(), figures - 1), *values]
