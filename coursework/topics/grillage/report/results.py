"""The tables and diagrams of a solved grillage, and its checks."""

from collections.abc import Iterable, Sequence

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.common.wording import Words
from coursework.documents.document import Document, Scale
from coursework.mechanics.beams import initial_parameters
from coursework.mechanics.grillage.model import SIDES, Grillage, GrillageForces, Side
from coursework.topics.grillage.calculation import balance
from coursework.topics.grillage.figures import draw_beam
from coursework.topics.grillage.problem import GrillageProblem, index_of
from coursework.topics.grillage.solution import MM, VALUES, is_pulled, solve
from coursework.topics.protocol import Method
from coursework.topics.shared.report import column_of, write_comparison

MAX_ROWS = 60
MAX_DRAWN = 4
_GROUPS = {"mm": "f", "kN*m": "M"}
_SIZE = "|f|_{max}"


def fitting(values: Iterable[float], unit: str, figures: int = 4) -> Scale:
    return Scale.fitting(max(map(abs, values)), unit, figures, MM if unit == "mm" else 1.0)


def _seen(name: object, unit: str, values: Sequence[float], words: Words) -> Scale:
    """In the course's unit, and with its sign unless this is a size."""
    scale = fitting(values, unit).seen(_GROUPS.get(unit, ""), max(map(abs, values)), words)
    return scale.opposite if scale.is_reversed and name == math(_SIZE) else scale


def _write_columns(
    caption: Message,
    first: tuple[Message, Sequence[object]],
    columns: Sequence[tuple[object, str, Sequence[float]]],
    document: Document,
) -> None:
    """Each column is its name, its unit, and its values in kN and m. Those of one unit share a scale."""
    words = document.words
    scales = [
        _seen(name, unit, [v for _, u, values in columns if u == unit for v in values], words)
        for name, unit, _ in columns
    ]
    header = [column_of(name, scale, words) for (name, _, _), scale in zip(columns, scales, strict=True)]
    cells = [[scale.number(v, words) for v in values] for (_, _, values), scale in zip(columns, scales, strict=True)]
    document.table(caption, [first[0], *header], zip(first[1], *cells, strict=True))


def _distinct_beams(grillage: Grillage, side: Side) -> list[int]:
    return sorted({crossing[side == "cross"] for crossing in grillage.distinct})


def write_tables(problem: GrillageProblem, solved: GrillageForces, document: Document) -> None:
    grillage = problem.grillage
    document.subheading("grillage.results.heading")
    shown = grillage.distinct
    if len(shown) > MAX_ROWS:
        shown = [(i, j) for i, j in shown if i == problem.focus[0] or j == problem.focus[1]]
        document.text("grillage.results.some")
    elif len(shown) < len(grillage.crossings):
        document.text("grillage.results.symmetric")
    columns = [
        (math("X"), "kN", [solved.forces[i][j] for i, j in shown]),
        (math("f"), "mm", [solved.deflections[i][j] for i, j in shown]),
        (Message("grillage.column.main"), "kN*m", [solved.beams["main"][i].moments[j + 1] for i, j in shown]),
        (Message("grillage.column.cross"), "kN*m", [solved.beams["cross"][j].moments[i + 1] for i, j in shown]),
    ]
    first = (Message("grillage.column.crossing"), [math(index_of(grillage, crossing)) for crossing in shown])
    _write_columns(Message("grillage.results.crossings"), first, columns, document)
    if is_pulled(solved):
        document.remark("grillage.results.hanging")
    beams = [(side, index) for side in SIDES for index in _distinct_beams(grillage, side)]
    spans = [grillage.loaded(side, index, solved.forces) for side, index in beams]
    extremes = [initial_parameters.solve(span.beam()).extremes for span in spans]
    columns = [
        (Message("grillage.column.start"), "kN", [span.reactions[0] for span in spans]),
        (Message("grillage.column.end"), "kN", [span.reactions[1] for span in spans]),
        (math("M_{min}"), "kN*m", [found["M"].min.value for found in extremes]),
        (math("M_{max}"), "kN*m", [found["M"].max.value for found in extremes]),
        (math(_SIZE), "mm", [found["f"].peak for found in extremes]),
    ]
    names = [Message(f"grillage.short.{side}", number=index + 1) for side, index in beams]
    _write_columns(Message("grillage.results.beams"), (Message("grillage.column.beam"), names), columns, document)


def write_diagrams(problem: GrillageProblem, document: Document) -> None:
    grillage = problem.grillage
    i, j = problem.focus
    document.heading("grillage.diagrams.heading")
    document.text("grillage.diagrams.text")
    nearest = sorted(_distinct_beams(grillage, "main"), key=lambda index: abs(index - i))[:MAX_DRAWN]
    for side, indices in zip(SIDES, (sorted(nearest), [j]), strict=True):
        for index in indices:
            caption = Message(f"grillage.beam.{side}", number=index + 1)
            document.figure(draw_beam(grillage, side, index, document.words), caption)


def write_checks(problem: GrillageProblem, solved: GrillageForces, document: Document) -> None:
    grillage = problem.grillage
    document.heading("grillage.checks.heading")
    document.text("grillage.checks.equilibrium")
    lines, residual, scale = balance(grillage, solved)
    document.formulas(lines)
    document.check("forces", residual, scale)

    document.text("grillage.checks.stiffness")
    ours, theirs = (solve(problem, Method(name)).answers for name in ("equal-deflections", "stiffness"))
    exact = [a for a in ours if a.stage == VALUES or (a.stage < VALUES and a.group != a.name)]
    write_comparison(exact, theirs, (Message("grillage.checks.first"), Message("grillage.checks.second")), document)
