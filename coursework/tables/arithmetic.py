"""Formulas that users type into their files, worked out without `eval`."""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

from coursework.common.errors import InputError
from coursework.common.suggest import unknown_name
from coursework.tables.faults import UnworkedFormula
from coursework.tables.measure import PLAIN, Measure
from coursework.tables.numbers import tidy

MAX_LENGTH = 1000
_OPERATORS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
}
_LITERAL = r"(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?"
_ARITHMETIC_AND_UNIT = re.compile(
    rf"((?:(?>{_LITERAL})|[-+*/^()·×\s])+?)(?:\s+(1\s*/\s*[^\W\d].*)|\s*((?![eE][-+0-9])(?:[^\W\d]|°).*))?"
)
Functions = Mapping[str, Callable[..., float]]
MATHEMATICS: Functions = {
    "sqrt": math.sqrt,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "abs": abs,
    "min": min,
    "max": max,
}


@lru_cache(maxsize=1024)
def _parse(text: str) -> ast.expr:
    if len(text) > MAX_LENGTH:
        raise SyntaxError
    return ast.parse(tidy(text).replace("^", "**").replace("·", "*").replace("×", "*"), mode="eval").body


def evaluate(text: str, names: Mapping[str, Any], functions: Functions | None = None) -> Any:
    """Return the value of a formula of `+ - * / ^`, brackets, names, `list[index]` and these functions.

    Numbers come and go as Measures. A name may also stand for a word or a list, which is returned as it is.
    """
    try:
        return _value(_parse(text), names, functions or {})
    except InputError as error:
        raise error.at(text[:60]) from None
    except (ArithmeticError, ValueError):
        raise InputError("errors.formula.value", text=text[:60]) from None
    except (SyntaxError, RecursionError, MemoryError):
        raise InputError("errors.formula.syntax", text=text[:60]) from None


def _as_python(literal: re.Match[str]) -> str:
    """Write a number in brackets, so that two side by side are a call, which is refused."""
    return f"({float(literal[0].replace(',', '.'))})"


def split_arithmetic(typed: str) -> tuple[float, str]:
    """Return the value of a cell like `=0,816/2 мм`, and the text after the arithmetic."""
    shown = typed.strip()[:40]
    parts = len(typed) <= MAX_LENGTH and _ARITHMETIC_AND_UNIT.fullmatch(tidy(typed).lstrip("'= "))
    if not parts:
        raise UnworkedFormula("errors.number.formula", text=shown)
    try:
        tree = _parse(re.sub(_LITERAL, _as_python, parts[1]))
        if any(isinstance(node, ast.Call) or _two_readings(node) for node in ast.walk(tree)):
            raise SyntaxError
        value: float = _value(tree, {}, {}).value
    except (ArithmeticError, ValueError):
        value = math.nan
    except (SyntaxError, RecursionError, MemoryError):
        raise UnworkedFormula("errors.number.formula", text=shown) from None
    if not math.isfinite(value):
        raise InputError("errors.formula.value", text=shown)
    return value, parts[2] or parts[3] or ""


def _two_readings(node: ast.AST) -> bool:
    """Whether Excel and paper differ on it: `-2^2` is 4 or −4, and `2^3^2` is 64 or 512."""
    match node:
        case ast.UnaryOp(op=ast.USub(), operand=inner) | ast.BinOp(op=ast.Pow(), right=inner):
            is_power = isinstance(inner, ast.BinOp) and isinstance(inner.op, ast.Pow)
            is_bracketed = inner.end_col_offset != node.end_col_offset
            return is_power and not is_bracketed
    return False


def _value(node: ast.expr, names: Mapping[str, Any], functions: Functions) -> Any:
    def number(child: ast.expr) -> Measure:
        value = _value(child, names, functions)
        if not isinstance(value, Measure):
            raise InputError("errors.number.unreadable", text=str(value)[:40])
        return value

    match node:
        case ast.Constant(value=int() | float() as value):
            return Measure(float(value), PLAIN)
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
            items = _value(node.value, names, functions)
            index = number(node.slice).value
            if not isinstance(items, list) or index not in range(len(items)):
                raise InputError("errors.formula.index", index=index)
            return items[int(index)]
        case ast.Call(func=ast.Name(id=name), args=[_, *_] as arguments, keywords=[]):
            if name not in functions:
                raise unknown_name("errors.formula.name", name, functions)
            return _call(functions[name], list(map(number, arguments)))
    raise SyntaxError


def _call(function: Callable[..., float], arguments: list[Measure]) -> Measure:
    takes_several = function in (min, max)
    if takes_several != (len(arguments) > 1):
        raise SyntaxError
    dimensions = {argument.dimension for argument in arguments} - {PLAIN}
    force, length = max(dimensions, default=PLAIN)
    if function is math.sqrt:
        fits = not (force % 2 or length % 2)
        dimension = (force // 2, length // 2)
    elif function in (abs, min, max):
        fits = len(dimensions) < 2
        dimension = (force, length)
    else:
        fits = not dimensions
        dimension = PLAIN
    if not fits:
        raise InputError("errors.formula.argument")
    return Measure(function(*(argument.value for argument in arguments)), dimension)


def _apply(op: ast.operator, a: Measure, b: Measure) -> Measure:
    """Return the result with its dimension. In a sum, a plain number takes the other term's."""
    value = _OPERATORS[type(op)](a.value, b.value)
    force, length = a.dimension
    other_force, other_length = b.dimension
    if isinstance(op, ast.Pow):
        return Measure(value, (round(force * b.value), round(length * b.value)))
    if isinstance(op, ast.Mult | ast.Div):
        sign = 1 if isinstance(op, ast.Mult) else -1
        return Measure(value, (force + sign * other_force, length + sign * other_length))
    if len({a.dimension, b.dimension} - {PLAIN}) > 1:
        raise InputError("errors.formula.dimensions")
    return Measure(value, b.dimension if a.dimension == PLAIN else a.dimension)
