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
    caption = "stability.plot_poles" if any(0 < pole <= graph.span[1] for pole in equation.poles) else "stability.plot"
    document.figure(draw_graph(graph, document.words), Message(caption, function=notation.Notation(graph.y_label)))


def _write_signs(equation: RootSearch, values: dict[float, float], document: Document) -> None:
    words = document.words
    scale = Scale.fitting(max(map(abs, values.values())), "", figures=5)
    name = notation.Notation("$D$" + (f", {scale.label(words)}" if scale.power else ""))
    cells = [words.number(to_figures(scale.of(value), 4)) for value in values.values()]
    header = [notation.math(equation.variable), *map(words.number, values)]
    document.table(Message("stability.trials"), header, [[name, *cells]])


def write_search(equation: RootSearch, write_trial: Callable[[Var], None] | None, document: Document) -> None:
    """`write_trial` shows the function worked out in full at one place, as a sample of the trials."""
    steps, simple = by_chords(equation)
    symbols = {"x": notation.math(equation.variable), "name": notation.math("D")}
    if not steps:
        document.text("stability.counted", **symbols)
        return
    bracket = steps[0].value(), steps[2].value()
    if write_trial:
        document.text("stability.sample", value=bracket[0], **symbols)
        write_trial(Var(equation.variable, bracket[0]))
    document.text("stability.scan", **symbols)
    _write_signs(equation, signs(equation, bracket), document)
    if any(0 < pole < equation.root for pole in equation.poles):
        document.text("stability.poles", **symbols)
    a, b = map(document.words.number, bracket)
    document.text("stability.chords" if simple else "stability.double", a=a, b=b, **symbols)
    document.formulas(steps[:4], columns=2)
    for index, step in enumerate(steps[4:]):
        document.formulas([step], columns=1 + index % 2)
    document.text("stability.found")
