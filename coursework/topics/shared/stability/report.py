"""The search for a root, as a report shows it."""

from collections.abc import Callable

from coursework.calculation.formulas import Var
from coursework.common import notation
from coursework.common.errors import Message
from coursework.common.numerals import to_figures
from coursework.documents.document import Document, Scale
from coursework.documents.drawing.graph import draw_graph
from coursework.topics.shared.stability.figures import root_graph
from coursework.topics.shared.stability.roots import RootSearch, by_chords, signs


def write_plot(equation: RootSearch, document: Document, end: float | None = None) -> None:
    graph = root_graph(equation, document.words, end)
    _, drawn_end = graph.span
    shows_poles = any(0 < pole <= drawn_end for pole in equation.poles)
    key = "stability.plot_poles" if shows_poles else "stability.plot"
    caption = Message(key, function=notation.Notation(graph.y_label))
    document.figure(draw_graph(graph, document.words), caption)


def _write_signs(equation: RootSearch, values: dict[float, float], document: Document) -> None:
    """Write the table of the function's values, which are given by place."""
    words = document.words
    scale = Scale.fitting(max(map(abs, values.values())), "", figures=5)
    name = f"$D$, {scale.label(words)}" if scale.power else "$D$"
    cells = [words.number(to_figures(scale.of(value), 4)) for value in values.values()]
    header = [notation.math(equation.variable), *map(words.number, values)]
    document.table(Message("stability.trials"), header, [[notation.Notation(name), *cells]])


def write_search(equation: RootSearch, write_trial: Callable[[Var], None] | None, document: Document) -> None:
    """Write the table of signs, and the chords.

    `write_trial` shows the function worked out in full at one place, as a sample of the trials.
    """
    steps, is_simple = by_chords(equation)
    symbols = {"x": notation.math(equation.variable), "name": notation.math("D")}
    if not steps:
        document.text("stability.counted", **symbols)
        return
    a, at_a, b, at_b, *chords = steps
    if write_trial:
        document.text("stability.sample", value=a.value(), **symbols)
        write_trial(Var(equation.variable, a.value()))
    document.text("stability.scan", **symbols)
    _write_signs(equation, signs(equation, (a.value(), b.value())), document)
    if any(0 < pole < equation.root for pole in equation.poles):
        document.text("stability.poles", **symbols)
    key = "stability.chords" if is_simple else "stability.double"
    number = document.words.number
    document.text(key, a=number(a.value()), b=number(b.value()), **symbols)
    document.formulas([a, at_a, b, at_b], columns=2)
    for index, step in enumerate(chords):
        is_place = index % 2 == 0  # A place has a long formula, and the value there is a bare number.
        document.formulas([step], columns=1 if is_place else 2)
    document.text("stability.found")
