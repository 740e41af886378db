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
from coursework.tables.measure import Measure
from coursework.tables.numbers import tidy

MAX_LENGTH = 1000
_OPERATORS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
}
_BARE = (0, 0)
_LITERAL = r"(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?"
_PLAIN = re.compile(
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
    """`+ - * / ^`, brackets, names, `list[index]` and the given functions. Numbers come and go as Measures."""
    try:
        return _value(_parse(text), names, functions or {})
    except InputError as error:
        raise error.at(text[:60]) from None
    except (ArithmeticError, ValueError):
        raise InputError("errors.formula.value", text=text[:60]) from None
    except (SyntaxError, RecursionError, MemoryError):
        raise InputError("errors.formula.syntax", text=text[:60]) from None


def split_arithmetic(typed: str) -> tuple[float, str]:
    """The value of a cell like `=0,816/2 мм`, and the text after the arithmetic."""
    shown = typed.strip()[:40]
    found = _PLAIN.fullmatch(tidy(typed).lstrip("'= ")) if len(typed) <= MAX_LENGTH else None
    if not found:
        raise UnworkedFormula("errors.number.formula", text=shown)
    try:
        tree = _parse(re.sub(_LITERAL, lambda number: f"({float(number[0].replace(',', '.'))})", found[1]))
        if any(isinstance(node, ast.Call) or _two_readings(node) for node in ast.walk(tree)):
            raise SyntaxError
        value: float = _value(tree, {}, {}).value
    except (ArithmeticError, ValueError):
        value = math.nan
    except (SyntaxError, RecursionError, MemoryError):
        raise UnworkedFormula("errors.number.formula", text=shown) from None
    if not math.isfinite(value):
        raise InputError("errors.formula.value", text=shown)
    return value, found[2] or found[3] or ""


def _two_readings(node: ast.AST) -> bool:
    """Excel takes `-2^2` for 4 and `2^3^2` for 64; on paper they are −4 and 512."""
    match node:
        case ast.UnaryOp(ast.USub(), ast.BinOp(op=ast.Pow()) as power) | ast.BinOp(
            _, ast.Pow(), ast.BinOp(op=ast.Pow()) as power
        ):
            return power.end_col_offset == node.end_col_offset  # No bracket closes after it.
    return False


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
    if (function in (min, max)) != (len(arguments) > 1):
        raise SyntaxError
    dimensions = {argument.dimension for argument in arguments} - {_BARE}
    force, length = max(dimensions, default=_BARE)
    if function is math.sqrt:
        fits = not (force % 2 or length % 2)
        dimension = (force // 2, length // 2)
    elif function in (abs, min, max):
        fits = len(dimensions) < 2
        dimension = (force, length)
    else:
        fits = not dimensions
        dimension = _BARE
    if not fits:
        raise InputError("errors.formula.argument")
    return Measure(function(*(argument.value for argument in arguments)), dimension)


def _apply(op: ast.operator, a: Measure, b: Measure) -> Measure:
    value = _OPERATORS[type(op)](a.value, b.value)
    force, length = a.dimension
    other_force, other_length = b.dimension
    if isinstance(op, ast.Pow):
        return Measure(value, (round(force * b.value), round(length * b.value)))
    if isinstance(op, ast.Mult | ast.Div):
        sign = 1 if isinstance(op, ast.Mult) else -1
        return Measure(value, (force + sign * other_force, length + sign * other_length))
    if len({a.dimension, b.dimension} - {_BARE}) > 1:
        raise InputError("errors.formula.dimensions")
    return Measure(value, b.dimension if a.dimension == _BARE else a.dimension)
