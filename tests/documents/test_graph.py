import math

from coursework.common.wording import Words
from coursework.documents.document import Document
from coursework.documents.drawing.graph import Curve, Graph, draw_graph
from coursework.documents.html_blocks import blocks_of
from coursework.documents.pages import render
from coursework.topics.shared.stability.report import write_search
from coursework.topics.shared.stability.roots import RootSearch, by_chords
from tests.support import reader


def test_a_curve_is_cut_at_the_frame_and_not_joined_across_a_pole():
    curve = Curve(math.tan, "tan", [math.pi / 2], "#123456")
    drawing = draw_graph(Graph([curve], (0, math.pi), "x", limits=(-3, 3)), Words("en"), (100, 50))
    left, right = next(strokes for pen, strokes in drawing.strokes.items() if pen.colour == curve.colour)
    assert left[-1][0] < 50 < right[0][0] and (left[-1][1], right[0][1]) == (50, 0)
    assert reader.overlapping(drawing) == []


def test_the_search_passes_a_pole_and_its_chords_reach_the_root():
    document = Document(Words("en"))
    search = RootSearch(lambda x: math.tan(x) - x, 4.493409458, poles=[math.pi / 2])
    write_search(search, None, document)
    page = reader.parse(render("blocks.html", document.words, blocks=blocks_of(document)))
    assert (
        by_chords(search)[0][-1].value() == 4.4934 and reader.retype_lines(page) >= 2 and "is not a root" in page.text
    )
    assert list(page.find("div", "f"))[-1].text.endswith("4.4934")
