import pytest
from hypothesis import given as for_any
from hypothesis import strategies as st
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import TextToPath

from coursework.calculation.formulas import Determinant, Root, Var, given
from coursework.calculation.work import PrintedWork
from coursework.common.markup import to_html
from coursework.common.numerals import marked, to_decimals
from coursework.documents.drawing.canvas import POINT, text_size
from coursework.documents.drawing.fonts import font_path
from coursework.documents.typesetting import typeset
from tests.support.reader import blemishes, parse, retype_lines

numbers = st.builds(lambda digits, power: given("a", digits * 10.0**power), st.integers(-999, 999), st.integers(-6, 3))


def grow(parts):
    pairs = st.tuples(parts, parts)
    return st.one_of(
        pairs.map(lambda p: p[0] + p[1]),
        pairs.map(lambda p: p[0] - p[1]),
        pairs.map(lambda p: p[0] * p[1]),
        pairs.map(lambda p: p[0] / (p[1] ** 2 + 1)),
        pairs.map(lambda p: Determinant([p, [Var("b", 2.0), Var("c", -3.0)]])),
        parts.map(lambda part: -part),
        parts.map(lambda part: Root(part**2, 4)),
    )


@for_any(st.recursive(numbers, grow, max_leaves=5), st.sampled_from(["ru", "en"]))
def test_what_is_printed_is_what_was_computed(expr, language):
    page = parse(
        f'<div class="f">{to_html(typeset(PrintedWork().let("x", "x", expr + Var("d", 0.5)), language))}</div>'
    )
    assert retype_lines(page) == 1
    assert [part for part in blemishes(page) if "+\xa0−" in part] == []


@pytest.mark.parametrize(
    ("value", "decimals", "text"),
    [
        (-1e-9, 3, "0"),
        (-0.0, None, "0"),
        (0.1 + 0.2, None, "0,3"),
        (-12345.5, None, "−12\xa0345,5"),
        (1.07e-6, None, "1,07·10^{−6}"),
    ],
)
def test_numbers_in_russian(value, decimals, text):
    assert marked(value, "ru", decimals) == text


def test_ties_round_as_on_paper():
    assert [to_decimals(value, 2) for value in (0.405, 1.005, -2.675)] == [0.41, 1.01, -2.68]


@pytest.mark.parametrize("text", ["−0,1313", "0,16 кН/м", "12 345,6"])
def test_a_labels_box_holds_its_text(text):
    width = TextToPath().get_text_width_height_descent(text, FontProperties(fname=font_path(), size=9), False)[0]
    assert text_size(text, 9)[0] == pytest.approx(width * POINT, rel=0.04)
