"""The keys of a stability equation that is typed in as its coefficients."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import chain
from typing import Annotated, Any, NamedTuple

from pydantic import Field

from coursework.common.errors import InputError, located
from coursework.mechanics.stability.equation import StabilityEquation, Term, collected
from coursework.mechanics.stability.functions import FUNCTIONS
from coursework.tables.arithmetic import evaluate
from coursework.tables.schema import Schema, measured, to_number, validate
from coursework.tables.units import Measure
from coursework.topics.frame.problem import Place, TypedEquation, coefficient_name
from coursework.topics.shared.beams import fields

MAX_ORDER = 60
MAX_QUOTED = 40
"""An error message quotes so many characters of a user's text."""
_COEFFICIENT_NAME = re.compile(r"[rR](?:([1-9])([1-9])|([1-9]\d?)_([1-9]\d?))")
_NU_SPELLINGS = ("nu", "v", "V", "ν")
_GREEK_NAMES = ("φ1", "φ2", "φ3", "φ4", "η1", "η2")
_UNITLESS = (0, 0)

# A huge stand-in keeps a small factor from being lost beside a large constant.
_ROOT_OF_HUGE = 2.0**15
_HUGE = _ROOT_OF_HUGE**2
_FORM_TRIED_AT = (0.83, 2.9)
"""The values of ν at which a formula must equal the sum of the terms that were found in it."""
_FORM_TOLERANCE = 1e-9
_MIRRORS_COMPARED_AT = (0.4, 1.3)
"""The values of ν at which r_ik and r_ki must agree, where both are given."""
_STABILITY_MARGIN = 1e-11
"""The share that is taken off the diagonal, so that rounding cannot make a mechanism look stable."""


class _Keys(Schema):
    coefficients: dict[str, Any] = Field(min_length=1)
    ratios: list[Annotated[float, measured("1")]] = Field([], max_length=200)
    length: fields.Length | None = None
    EI: fields.Rigidity | None = None
    compression: Annotated[float, measured("1", "positive")] = 1.0


def read_equation(data: Mapping[str, Any]) -> TypedEquation:
    keys = validate(_Keys, data)
    terms_by_place = _coefficients(keys)
    order = 1 + max(column for _, column in terms_by_place)
    for k in range(order):
        if (k, k) not in terms_by_place:
            raise InputError("errors.key.missing").at("coefficients", coefficient_name(k, k))
    equation = StabilityEquation(order, tuple(chain(*terms_by_place.values())))
    _check_equation(equation)
    texts = tuple((name, str(formula)) for name, formula in keys.coefficients.items())
    return TypedEquation(equation, texts, tuple(keys.ratios), _bar(keys))


def _coefficients(keys: _Keys) -> dict[Place, list[Term]]:
    """Return the terms of the coefficients on the diagonal and above it."""
    terms_by_place: dict[Place, list[Term]] = {}
    for name, formula in keys.coefficients.items():
        with located("coefficients", name[:MAX_QUOTED]):
            row, column = _place(name)
            if not isinstance(formula, str):
                formula = repr(to_number(formula, "1"))
            terms = _terms(formula, keys.ratios, row, column)
            mirror = terms_by_place.setdefault((row, column), terms)
            for nu in _MIRRORS_COMPARED_AT:
                if not math.isclose(_sum_at(terms, nu), _sum_at(mirror, nu)):
                    raise InputError("frame.error.unsymmetric")
    return terms_by_place


def _sum_at(terms: Sequence[Term], nu: float) -> float:
    return sum(term.at(nu) for term in terms)


def _place(name: str) -> Place:
    """Return the place of a coefficient, or of its mirror image if it is below the diagonal."""
    match = _COEFFICIENT_NAME.fullmatch(name)
    if match:
        row, column = sorted(int(digits) for digits in match.groups() if digits)
        if column <= MAX_ORDER:
            return row - 1, column - 1
    raise InputError("frame.error.coefficient", limit=MAX_ORDER)


def _check_equation(equation: StabilityEquation) -> None:
    """Refuse an equation with no compressed member, or whose unloaded frame is a mechanism."""
    if not any(term.ratio > 0 for term in equation.terms):
        raise InputError("frame.error.constant").at("coefficients")
    unloaded = equation.at(0.0)
    margins = [Term(k, k, -_STABILITY_MARGIN * abs(row[k])) for k, row in enumerate(unloaded)]
    weakened = StabilityEquation(equation.order, (*equation.terms, *margins))
    if not weakened.is_stable(0.0):
        raise InputError("frame.error.unstable").at("coefficients")


def _bar(keys: _Keys) -> tuple[float, float, float] | None:
    """Return the base member's length, EI and compression, if the file has them."""
    if keys.length is None and keys.EI is None:
        return None
    if keys.length is None:
        raise InputError("errors.key.missing").at("length")
    if keys.EI is None:
        raise InputError("errors.key.missing").at("EI")
    return keys.length, keys.EI, keys.compression


class _Call(NamedTuple):
    function: str
    argument: float


class _Probe(NamedTuple):
    """What a formula comes to with stand-ins for its functions, and the calls that it makes."""

    value: float
    calls: list[_Call]


def _probe(formula: str, ratios: Sequence[float], nu: float, stand_in: Callable[[int], float]) -> _Probe:
    """Work a formula out at this ν. Its calls of functions give `stand_in(0)`, `stand_in(1)`…"""
    calls: list[_Call] = []

    def call(function: str, argument: float) -> float:
        calls.append(_Call(function, argument))
        return stand_in(len(calls) - 1)

    names = {}
    for spelling in _NU_SPELLINGS:
        names[spelling] = Measure(nu, _UNITLESS)
        for number, ratio in enumerate(ratios, 1):
            names[f"{spelling}{number}"] = Measure(ratio * nu, _UNITLESS)
    names["pi"] = Measure(math.pi, _UNITLESS)

    functions = {}
    for name, greek in zip(FUNCTIONS, _GREEK_NAMES, strict=True):
        for spelling in (name, name.upper(), greek, name.upper().replace("PHI", "FI")):
            functions[spelling] = partial(call, name)
    return _Probe(to_number(evaluate(formula, names, functions), "1"), calls)


def _all_zero(position: int) -> float:
    return 0.0


def _huge_at(chosen: int, position: int) -> float:
    return _HUGE if position == chosen else 0.0


def _all_different(nu: float, position: int) -> float:
    return math.cos(nu + position)


def _terms(formula: str, ratios: Sequence[float], row: int, column: int) -> list[Term]:
    """Return a formula as a constant, a multiple of ν², and multiples of the functions.

    The formula is worked out with stand-ins for the functions, which shows the factor of each.
    """
    probe = partial(_probe, formula, ratios)
    constant = probe(0.0, _all_zero).value
    # At ν = 1, each argument is its own ratio to ν.
    calls = probe(1.0, _all_zero).calls
    factors = []
    for position in range(len(calls)):
        with_one_call = probe(0.0, partial(_huge_at, position)).value
        factors.append((with_one_call - constant) / _HUGE)
    square = (probe(_ROOT_OF_HUGE, _all_zero).value - constant) / _HUGE

    # A formula of any other form, such as a product of functions, differs from these terms.
    for nu in _FORM_TRIED_AT:
        tried = probe(nu, partial(_all_different, nu))
        parts = [constant, square * nu**2]
        parts += [factor * _all_different(nu, position) for position, factor in enumerate(factors)]
        pairs = zip(tried.calls, calls, strict=True)
        in_step = all(math.isclose(at_nu.argument, nu * at_one.argument) for at_nu, at_one in pairs)
        if not in_step or abs(sum(parts) - tried.value) > _FORM_TOLERANCE * sum(map(abs, parts)):
            raise InputError("frame.error.form")

    terms = [Term(row, column, constant), Term(row, column, square, "square", 1.0)]
    for factor, (function, ratio) in zip(factors, calls, strict=True):
        if not ratio:
            function = ""  # Every function is 1 at zero, so the term is a constant.
        terms.append(Term(row, column, factor, function, ratio))
    return collected(term for term in terms if term.factor)
