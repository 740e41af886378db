import contextlib
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from coursework import InputError
from coursework.tables.arithmetic import evaluate
from coursework.tables.numbers import parse_number
from coursework.tables.units import Measure, parse_quantity

SPELLINGS = {
    0.0759: ["0,0759", "0.0759", "=0,0759", "≈0,0759", " ,0759 ", '="0,0759"', "'0,0759", "7,59E-02"],
    -12.5: ["−12,5", "–12,5", "- 12.5"],
    3.1: ["+3.1"],
    1062.6: ["1 062,6", "1\u00a0062,6", "1\u2009062,6", "1\u202f062.6", "1,062.6", "1.062,6", "1'062.6"],
    1.062: ["1,062", "1.062"],
    1234567: ["1 234 567", "1,234,567"],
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
