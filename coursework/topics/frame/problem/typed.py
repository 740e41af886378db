"""A stability equation typed in as its coefficients, as for the book's program PARUST."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Annotated, Any

from pydantic import Field

from coursework.common.errors import InputError, Message, located
from coursework.mechanics.stability.equation import StabilityEquation, Term, collected
from coursework.mechanics.stability.functions import FUNCTIONS
from coursework.tables.arithmetic import evaluate
from coursework.tables.schema import Schema, measured, to_number, validate
from coursework.tables.units import Measure
from coursework.topics.shared.beams import fields
from coursework.topics.shared.stability.restraints import multiple

MAX_ORDER = 60
_SPELLINGS = {
    spelling: name
    for name, greek in zip(FUNCTIONS, ("φ1", "φ2", "φ3", "φ4", "η1", "η2"), strict=True)
    for spelling in (name, name.upper(), greek, name.upper().replace("PHI", "FI"))
}


@dataclass(frozen=True)
class TypedEquation:
    equation: StabilityEquation
    texts: tuple[tuple[str, str], ...]
    ratios: tuple[float, ...]
    """ν1, ν2… over the base ν."""
    bar: tuple[float, float, float] | None = None
    """The length, the EI and the compression for P = 1 of the member whose parameter is the base ν."""


class _Keys(Schema):
    coefficients: dict[str, Any] = Field(min_length=1)
    ratios: list[Annotated[float, measured("1")]] = Field([], max_length=200)
    length: fields.Length | None = None
    EI: fields.Rigidity | None = None
    compression: Annotated[float, measured("1", "positive")] = 1.0


def coefficient_name(row: int, column: int) -> str:
    return f"r{row + 1}_{column + 1}" if max(row, column) > 8 else f"r{row + 1}{column + 1}"


def _place(key: str) -> tuple[int, int]:
    found = re.fullmatch(r"[rR](?:([1-9])([1-9])|([1-9]\d?)_([1-9]\d?))", key)
    row, column = sorted(int(digits) for digits in found.groups() if digits) if found else (0, 0)
    if not 0 < column <= MAX_ORDER:
        raise InputError("frame.error.coefficient", limit=MAX_ORDER)
    return row - 1, column - 1


def _terms(text: str, ratios: list[float], row: int, column: int) -> list[Term]:
    """The formula is worked out with stand-ins for the functions, which shows the factor of each."""

    def probe(nu: float, stand_in: Callable[[int], float]) -> tuple[float, list[tuple[str, float]]]:
        calls: list[tuple[str, float]] = []

        def call(name: str, argument: float) -> float:
            calls.append((name, argument))
            return stand_in(len(calls) - 1)

        values = {"": nu} | {str(number): ratio * nu for number, ratio in enumerate(ratios, 1)}
        names = {stem + tail: Measure(v, (0, 0)) for stem in ("nu", "v", "V", "ν") for tail, v in values.items()}
        functions = {spelling: partial(call, name) for spelling, name in _SPELLINGS.items()}
        return to_number(evaluate(text, names | {"pi": Measure(math.pi, (0, 0))}, functions), "1"), calls

    # A huge stand-in keeps a small factor from being lost beside a large constant.
    huge = 2.0**30
    constant = probe(0.0, lambda _: 0.0)[0]
    calls = probe(1.0, lambda _: 0.0)[1]
    alone = (partial(lambda k, n: huge if n == k else 0.0, k) for k in range(len(calls)))
    factors = [(probe(0.0, stand_in)[0] - constant) / huge for stand_in in alone]
    square = (probe(2.0**15, lambda _: 0.0)[0] - constant) / huge
    for nu in (0.83, 2.9):
        value, again = probe(nu, partial(lambda shift, n: math.cos(shift + n), nu))
        parts = [constant, square * nu**2, *(factor * math.cos(nu + k) for k, factor in enumerate(factors))]
        in_step = all(math.isclose(now, nu * ratio) for (_, now), (_, ratio) in zip(again, calls, strict=True))
        if not in_step or abs(sum(parts) - value) > 1e-9 * sum(map(abs, parts)):
            raise InputError("frame.error.form")
    terms = [Term(row, column, constant), Term(row, column, square, "square", 1.0)]
    terms += [Term(row, column, f, name if k else "", k) for f, (name, k) in zip(factors, calls, strict=True)]
    return collected(term for term in terms if term.factor)


def read_equation(data: Mapping[str, Any]) -> TypedEquation:
    keys = validate(_Keys, data)
    found: dict[tuple[int, int], list[Term]] = {}
    for key, value in keys.coefficients.items():
        with located("coefficients", key[:40]):
            place = _place(key)
            terms = _terms(value if isinstance(value, str) else repr(to_number(value, "1")), keys.ratios, *place)
            twin = found.setdefault(place, terms)
            if not all(math.isclose(sum(t.at(nu) for t in terms), sum(t.at(nu) for t in twin)) for nu in (0.4, 1.3)):
                raise InputError("frame.error.unsymmetric")
    order = 1 + max(column for _, column in found)
    for k in (k for k in range(order) if (k, k) not in found):
        raise InputError("errors.key.missing").at("coefficients", coefficient_name(k, k))
    equation = StabilityEquation(order, tuple(term for terms in found.values() for term in terms))
    if not any(term.ratio > 0 for term in equation.terms):
        raise InputError("frame.error.constant").at("coefficients")
    margins = tuple(Term(k, k, -1e-11 * abs(row[k])) for k, row in enumerate(equation.at(0.0)))
    if not StabilityEquation(order, equation.terms + margins).is_stable(0.0):
        raise InputError("frame.error.unstable").at("coefficients")
    if (keys.length is None) != (keys.EI is None):
        raise InputError("errors.key.missing").at("length" if keys.EI else "EI")
    bar = (keys.length, keys.EI, keys.compression) if keys.length and keys.EI else None
    return TypedEquation(equation, tuple((k, str(v)) for k, v in keys.coefficients.items()), tuple(keys.ratios), bar)


def at_most(count: int, items: list[Message]) -> list[Message]:
    return [*items[:count], Message("frame.data.more", count=len(items) - count)] if len(items) > count else items


def describe_equation(problem: TypedEquation) -> list[Message]:
    ratios = [Message("frame.data.ratio", number=k, ratio=ratio) for k, ratio in enumerate(problem.ratios, 1)]
    lines = at_most(20, [Message("frame.data.coefficient", name=name, text=text) for name, text in problem.texts])
    if ratios:
        lines.append(Message("frame.data.ratios", items=ratios))
    if problem.bar:
        lines.append(Message("frame.data.bar", length=problem.bar[0], EI=problem.bar[1], N=multiple(problem.bar[2])))
    return lines
