"""Formulas that users type into their files, worked out without `eval`."""

import ast
import math
import operator
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

from coursework.common.errors import InputError
from coursework.common.suggest import unknown_name
from coursework.tables.numbers import tidy
from coursework.tables.units import Measure

MAX_LENGTH = 1000
_OPERATORS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
}
_BARE = (0, 0)
Functions = Mapping[str, Callable[[float], float]]


@lru_cache(maxsize=1024)
def _parse(text: str) -> ast.expr:
    if len(text) > MAX_LENGTH:
        raise SyntaxError
    return ast.parse(tidy(text).replace("^", "**").replace("·", "*").replace("×", "*"), mode="eval").body


def evaluate(text: str, names: Mapping[str, Any], functions: Functions | None = None) -> Any:
    """`+ - * / ^`, brackets, names, `list[index]` and the given functions. Numbers come and go as Measures."""
    try:
        return _value(_parse(text), names, functions or {})
    except InputError as error:
        raise error.at(text[:60]) from None
    except (ArithmeticError, ValueError):
        raise InputError("errors.formula.value", text=text[:60]) from None
    except (SyntaxError, RecursionError, MemoryError):
        raise InputError("errors.formula.syntax", text=text[:60]) from None


def _value(node: ast.expr, names: Mapping[str, Any], functions: Functions) -> Any:
    def number(child: ast.expr) -> Measure:
        value = _value(child, names, functions)
        if not isinstance(value, Measure):
            raise InputError("errors.number.unreadable", text=str(value)[:40])
        return value

    match node:
        case ast.Constant(value=int() | float() as value):
            return Measure(float(value), _BARE)
        case ast.Name(id=name):
            if name not in names:
                raise unknown_name("errors.formula.name", name, names)
            return names[name]
        case ast.UnaryOp(op=ast.USub() | ast.UAdd()):
            size, dimension = number(node.operand)
            return Measure(-size if isinstance(node.op, ast.USub) else size, dimension)
        case ast.BinOp() if type(node.op) in _OPERATORS:
            return _apply(node.op, number(node.left), number(node.right))
        case ast.Subscript():
            items, index = _value(node.value, names, functions), number(node.slice).value
            if not isinstance(items, list) or index not in range(len(items)):
                raise InputError("errors.formula.index", index=index)
            return items[int(index)]
        case ast.Call(func=ast.Name(id=name), args=[argument], keywords=[]):
            if name not in functions:
                raise unknown_name("errors.formula.name", name, functions)
            return Measure(functions[name](number(argument).value), _BARE)
    raise SyntaxError


def _apply(op: ast.operator, a: Measure, b: Measure) -> Measure:
    value = _OPERATORS[type(op)](a.value, b.value)
    (force, length), (other_force, other_length) = a.dimension, b.dimension
    if isinstance(op, ast.Pow):
        return Measure(value, (round(force * b.value), round(length * b.value)))
    if isinstance(op, ast.Mult | ast.Div):
        sign = 1 if isinstance(op, ast.Mult) else -1
        return Measure(value, (force + sign * other_force, length + sign * other_length))
    if len({a.dimension, b.dimension} - {_BARE}) > 1:
        raise InputError("errors.formula.dimensions")
    return Measure(value, b.dimension if a.dimension == _BARE else a.dimension)
