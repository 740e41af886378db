import contextlib
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from coursework import InputError
from coursework.tables.arithmetic import evaluate
from coursework.tables.measure import Measure
from coursework.tables.numbers import decimal_mark, parse_number
from coursework.tables.units import parse_quantity

SPELLINGS = {
    0.0759: ["0,0759", "0.0759", "=0,0759", "≈0,0759", " ,0759 ", '="0,0759"', "'0,0759", "7,59E-02"],
    -12.5: ["−12,5", "–12,5", "- 12.5"],
    3.1: ["+3.1"],
    -0.5: ["(0,5)", "( 0.5 )", "0,5-", "0,5−", "(-0,5)", "5E-1-"],
    37.018123456: ["37.018 123 456", "37,018\u202f123\u202f456"],
    1037.0181: ["1 037,018 1"],
    1062.6: ["1 062,6", "1\u00a0062,6", "1\u2009062,6", "1\u202f062.6", "1,062.6", "1.062,6", "1'062.6"],
    1.062: ["1,062", "1.062"],
    1234567: ["1 234 567", "1,234,567", "1.234.567"],
    1.07e-6: [
        "1,07E-06",
        "1,07е-6",
        "1,07·10^-6",
        "1.07*10^(-6)",
        "1,07×10⁻⁶",
        "1,07 х 10^−6",
        "1,07·10-6",
        "1.07*10**-6",
    ],
    1e-6: ["10^-6", "10⁻⁶"],
}


@pytest.mark.parametrize(("value", "text"), [(value, text) for value, texts in SPELLINGS.items() for text in texts])
def test_numbers_as_people_type_them(value, text):
    assert parse_number(text) == value


@pytest.mark.parametrize(
    "text",
    [
        "nan",
        "inf",
        "-Infinity",
        "1e999",
        "1e-999",
        "#ЗНАЧ!",
        "0,07 или 0,08",
        "1 2",
        "1/2",
        "1..2",
        "",
        "-",
        "1_0",
        "5%",
        "1,2,3",
        "-0,5-",
        "(0,5-)",
        "0,5-0,6",
        "0,5 (0,6)",
        "0,408 1234",
        "0,408 123,5",
        "вниз",
        "1 вниз 2",
    ],
)
def test_what_is_no_number(text):
    with pytest.raises(InputError):
        parse_quantity(text, "kN")


@pytest.mark.parametrize("text", ["01.мар", "мар.25", "1-Mar", "01.03.2026", "2026-03-01 00:00:00"])
def test_a_date_is_called_a_date(text):
    with pytest.raises(InputError, match="Excel"):
        parse_number(text)


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("0,0759 кН·м", "kN*m", 0.0759),
        ("75,9 Нм", "kN*m", 0.0759),
        ("75.9N m", "kN*m", 0.0759),
        ("75,9 н*м", "kN*m", 0.0759),
        ("0,0759 кHм", "kN*m", 0.0759),
        ("75,9 Н·м".encode("cp1251").decode("cp1252"), "kN*m", 0.0759),
        ("0,2 ГПа".encode("cp1251").decode("cp1252"), "MPa", 200),
        ("2,24 мкм", "mm", 0.00224),
        ("2.24 µm", "mm", 0.00224),
        ("0,000224 см", "mm", 0.00224),
        ("2240 нм", "mm", 0.00224),
        ("0,408 1/м", "1/m", 0.408),
        ("0,408 м⁻¹", "1/m", 0.408),
        ("0.00408 1/cm", "1/m", 0.408),
        ("1,07 мкрад", "rad", 1.07e-6),
        ("180°", "rad", math.pi),
        ("2 МН", "kN", 2000),
        ("2 мН", "kN", 2e-6),
        ("1 тс", "kN", 9.80665),
        ("9e4 см⁴", "m^4", 9e-4),
        ("5 Н/мм²", "kPa", 5000),
        ("8e7 Н/м^3", "kN/m^3", 8e4),
        ("0,408 248 1/м", "1/m", 0.408248),
        ("0,408 10^-3 м", "mm", 0.408),
        ("(0,5) см", "mm", -5),
        ("(0,5 см)", "mm", -5),
        ("0,5- см", "mm", -5),
        ("0,5 -", "", 0.5),
        ("21°21′", "deg", 21.35),
        ("21° 21,6'", "deg", 21.36),
        ("21°21'36\"", "deg", 21.36),
        ("21°21′36″", "deg", 21.36),
        ("21 град 21 мин 36 сек", "deg", 21.36),
        ("−0°30′", "rad", -math.pi / 360),
        ("21,35 градуса", "deg", 21.35),
        ("21,35º", "deg", 21.35),
        ("=0,816/2", "1/m", 0.408),
        ("=0.816/2 1/см", "1/m", 40.8),
        ("'=2*(1,5+0,3)см", "mm", 36),
        ("=(0,5)", "m", 0.5),
        ("=1/2/10", "m", 0.05),
        ("=2*10-6", "m", 2e-6),
        ("=2*10-6+1", "m", 15),
        ("=-(2^2)+3^-1*06", "m", -2),
        ("=-1,07*10^-6", "rad", -1.07e-6),
    ],
)
def test_units_are_converted(text, unit, value):
    assert parse_quantity(text, unit) == pytest.approx(value, rel=1e-14)


@pytest.mark.parametrize(("text", "unit"), [("1 кН", "kN*m"), ("1 мм", "m^2"), ("1 kN/m", "kN"), ("1 m", "rad")])
def test_a_unit_of_the_wrong_kind(text, unit):
    with pytest.raises(InputError, match="wrong kind"):
        parse_quantity(text, unit)


@settings(max_examples=1500)
@given(st.text() | st.text("0123456789.,eE+-−^*·×()/ ⁻⁶²мкНрад='\"", max_size=14))
def test_any_text_gives_a_finite_number_or_a_clear_error(text):
    try:
        assert math.isfinite(parse_quantity(text, "kN*m"))
    except InputError as error:
        assert str(error)


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_any_float_comes_back(value):
    assert parse_number(repr(value).replace(".", ",")) == value


def test_formulas_keep_their_dimension():
    assert evaluate("-P/(2*a^2)", {"P": Measure(16, (1, 0)), "a": Measure(2, (0, 1))}) == (-2, (1, -2))


@pytest.mark.parametrize(
    "text", ["__import__('os')", "a.real", "9^9^9", "1/0", "(-1)^0.5", "a +", "a + P", "b", "(" * 500]
)
def test_a_formula_is_arithmetic_and_nothing_else(text):
    with pytest.raises(InputError):
        evaluate(text, {"P": Measure(16, (1, 0)), "a": Measure(2, (0, 1))})


@given(st.text("a1.+-*/^()[], ", max_size=12))
def test_any_formula_gives_a_value_or_a_clear_error(text):
    with contextlib.suppress(InputError):
        assert isinstance(evaluate(text, {"a": Measure(2, (0, 1))}), Measure)


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("1 ft", "m", 0.3048),
        ("1 in", "mm", 25.4),
        ("1 lb", "N", 4.448222),
        ("1 kips", "kN", 4.448222),
        ("1 psi", "kPa", 6.894757),
        ("1 KSI", "MPa", 6.894757),
        ("1 psf", "Pa", 47.88026),
        ("1 kip/ft", "kN/m", 14.59390),
        ("1 lbf/in", "N/m", 175.1268),
        ("1 in^4", "cm^4", 41.62314),
        ("1 lb*ft", "N*m", 1.355818),
        ("1 ft-kip", "kN*m", 1.355818),
        ("1 in·lb", "N*m", 0.1129848),
    ],
)
def test_us_units_have_the_factors_of_the_conversion_tables(text, unit, value):
    assert parse_quantity(text, unit) == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize(
    "text", ["0,5 1", "0,5 (1)", "0,5 -", "21°61′", "21,5°30′", "21°30", '30"', "1°" + " " * 50 + "7"]
)
def test_no_digit_or_sign_is_dropped_or_taken_for_a_unit(text):
    with pytest.raises(InputError):
        parse_quantity(text, "rad")


MARKS = {
    ",": ["0,408", "67,5 см⁴", "1234,567", "1,070e-6", "1.062,6", "1 062,600", "(0,5)", "=0,816/2", "вниз 1,09"],
    ".": ["0.408", "-12.25 kN", "1,062.6", "1,234,567", "37.018 123", "1.070·10^-6"],
    "?": ["67,500", "-1.234", "67,500 cm^4", "(1,500)", "1,090 мм (вниз)"],
    "": ["", "345", "1 062", "5.", "01.03.2026", "Петров К. С.", "=0.816/2"],
}


@pytest.mark.parametrize(("mark", "text"), [(mark, text) for mark, texts in MARKS.items() for text in texts])
def test_what_a_cell_proves_of_the_decimal_mark(mark, text):
    assert decimal_mark(text) == mark


@pytest.mark.parametrize(
    ("text", "grouping", "value"),
    [
        ("67,500 cm^4", ",", 67500),
        ("67,500", ".", 67.5),
        ("67,500", "", 67.5),
        ("-67.500", ".", -67500),
        ("0,500", ",", 0.5),
        ("67,50", ",", 67.5),
        ("6,750e4", ",", 67500),
    ],
)
def test_a_sheets_grouping_mark_decides_only_a_doubtful_number(text, grouping, value):
    assert parse_quantity(text, "cm^4", grouping=grouping) == value


@pytest.mark.parametrize(
    ("positive", "negative", "texts"),
    [
        ("down", "up", ["2 мм (вниз)", "2 ВНИЗ", "вниз 2", "вниз на 0,2 см", "2 mm, downwards", "2↓", "=4/2 (down)"]),
        ("up", "down", ["2 мм — вверх", "2 [upward]", "↑2", "2, направлена вверх"]),
        ("clockwise", "anticlockwise", ["2 по часовой", "2 (по ходу часовой стрелки)", "2 clockwise", "2 CW"]),
        ("anticlockwise", "clockwise", ["2 против часовой стрелки", "2 counter-clockwise", "2 (anticlockwise)"]),
        ("tension", "compression", ["2 (растяжение)", "2 растянут", "2 in tension"]),
        ("compression", "tension", ["2 сжатие", "2 (сж.)", "compression: 2"]),
        ("left", "right", ["2 влево", "2 to the left"]),
        ("right", "left", ["2 (слева направо)", "2 →"]),
    ],
)
def test_a_direction_is_a_sign(positive, negative, texts):
    for text in texts:
        assert parse_quantity(text, "mm", positive=positive) == 2, text
        assert parse_quantity(text, "mm", positive=negative) == -2, text


def test_a_sign_may_repeat_its_direction():
    assert parse_quantity("−2 (вверх)", "mm", positive="down") == -2
    assert parse_quantity("+2 (вниз)", "mm", positive="down") == 2


@pytest.mark.parametrize(
    ("text", "positive", "cause"),
    [
        ("-2 (вниз)", "down", "contradicts"),
        ("+2 (вверх)", "down", "contradicts"),
        ("2 по часовой", "down", "does not fit"),
        ("2 вниз", "", "cannot stand for the sign"),
    ],
)
def test_a_direction_is_never_guessed_at(text, positive, cause):
    with pytest.raises(InputError, match=cause):
        parse_quantity(text, "mm", positive=positive)


@pytest.mark.parametrize(
    "text",
    ["=B2/2", "=0.4/M1", "=SQRT(2)", "=Лист1!A1", "=-2^2", "=2^3^2", "=2(3)", "=0,5-", "=", "=" + "1+" * 600 + "1"],
)
def test_any_other_formula_must_be_saved_by_excel(text):
    with pytest.raises(InputError, match="open it in Excel and save it"):
        parse_quantity(text, "1/m")


@pytest.mark.parametrize("text", ["=1/0", "=9^9999", "=1e99*1e300", "=(-1)^0,5"])
def test_arithmetic_without_a_value(text):
    with pytest.raises(InputError, match="no value"):
        parse_quantity(text, "m")


@settings(max_examples=500)
@given(st.lists(st.sampled_from([*'=019.,e+-*/^() °′"', "мм", "вниз", "500"]), max_size=10).map("".join))
def test_any_mixture_gives_a_finite_number_or_a_clear_error(text):
    assert decimal_mark(text) in MARKS
    with contextlib.suppress(InputError):
        assert math.isfinite(parse_quantity(text, "mm", grouping=",", positive="down"))
