"""Named steps, and the sheet of paper that a hand method writes them on."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from coursework.calculation.formulas import DATA_FIGURES, Expr, Operand, Sum, Var, lift, operands
from coursework.calculation.misreadings import misread
from coursework.calculation.rows import Rows, Values
from coursework.common import numerals

LEAST_FIGURES = 5
DEFLECTION = "deflection"
Change = Callable[[Values], Values]
"""From what a step gives to what the later steps go on with, both in the sheet's unit."""


def sign_of_product(*signs: str) -> str:
    """`Step.sign` for a product or a ratio of such quantities, as far as deflections go: two reversals cancel."""
    return DEFLECTION if signs.count(DEFLECTION) % 2 else ""


class Unit(NamedTuple):
    """The unit in which a sheet holds a step that is worked in another, and how many of it make one of that."""

    name: str
    per_worked: float


MM, CM, MPA, DEGREES = Unit("mm", 1e3), Unit("cm", 1e2), Unit("MPa", 1e-3), Unit("deg", 180 / math.pi)
"""For steps that are worked in m, kPa and rad."""


class Digits(NamedTuple):
    figures: int
    decimals: int | None = None
    size: Operand | None = None

    def of(self, value: float) -> float:
        decimals, size = self.decimals, self.size
        if isinstance(size, Expr):
            size = max(abs(term.value()) for term in (size.terms if isinstance(size, Sum) else [size]))
        if decimals is None:
            decimals = self.figures - 1 - numerals.magnitude(size or value)
        if abs(value) < numerals.PLAIN_BELOW:
            decimals = max(decimals, 0)  # A zero printed before the point must be a true digit.
        return numerals.to_decimals(value, decimals)


@dataclass(eq=False)
class Step(Expr):
    """`symbol = formula = number unit`. In a later formula it stands as its symbol, and then as its number."""

    name: str
    """What a sheet calls it. Empty for a check, a trial, or a row that only a report has."""
    symbol: str
    expr: Expr
    unit: str = ""
    digits: Digits | None = None
    """None keeps them all."""
    sheet: Unit | None = None
    sign: str = ""
    """The convention whose reversal reverses it: "deflection", "moment" or "shear"."""

    @cached_property
    def number(self) -> float:
        """Worked out only when it is wanted: the grader needs the formulas alone."""
        value = self.expr.value()
        return self.digits.of(value) if self.digits and math.isfinite(value) else value

    def value(self) -> float:
        return self.number

    def over(self, rows: Rows) -> Values:
        return rows.kept[self]

    @property
    def on_sheet(self) -> Unit:
        return self.sheet or Unit(self.unit, 1.0)

    @cached_property
    def needs(self) -> list[Step]:
        """The named steps that its formula uses, in any way of working."""
        found: dict[Step, None] = {}
        left, seen = [self.expr], set()
        while left:
            if id(expr := left.pop()) in seen:
                continue
            seen.add(id(expr))
            if isinstance(expr, Step) and expr.name:
                found[expr] = None
            else:
                left += reversed(list(operands(expr)))
        return list(found)

    @cached_property
    def lacks(self) -> frozenset[str]:
        """The absent data that it rests on."""
        absent = isinstance(self.expr, Var) and math.isnan(self.expr.value())
        return frozenset([self.name] if absent else []).union(*(step.lacks for step in self.needs))


class Ways(NamedTuple):
    """The honest ways of working, each a string of habits. The empty one is the calculation as it is printed."""

    usual: tuple[str, ...] = ("",)
    rare: tuple[str, ...] = ()
    """Tried only where the usual ones leave a sheet unexplained."""
    careful: tuple[str, ...] = ("",)
    """Those of a student with a calculator, whose rounding errors the audit and a quiz allow for."""

    @property
    def every(self) -> list[str]:
        """The printed one first."""
        return ["", *self.usual, *self.rare]


class Target(NamedTuple):
    """What a printed step should come to, on the sheet."""

    value: float
    peak: float
    decimals: int | None = None
    """By default, those of four figures."""


@dataclass
class Work:
    """A calculation, step by step. For a report, each step is cut to the digits that are printed before the next uses it."""

    printing: bool = False
    figures: int = LEAST_FIGURES
    sheet: Mapping[str, float] = field(default_factory=dict)
    """A student's answers, for `assume`."""
    steps: list[Step] = field(default_factory=list)
    named: dict[str, Step] = field(default_factory=dict)
    ways: Ways = field(default_factory=Ways)
    assumed: list[str] = field(default_factory=list)
    targets: dict[Step, Target] = field(default_factory=dict)
    """Where a report's step should come to more than, or other than, an answer's four figures."""

    def let(
        self,
        name: str,
        symbol: str,
        expr: Operand,
        unit: str = "",
        *,
        figures: int | None = None,
        decimals: int | None = None,
        size: Operand | None = None,
        sheet: Unit | None = None,
        sign: str = "",
    ) -> Step:
        """Add a step. It prints with the calculation's figures, or with these figures or decimals.

        With `size` it keeps no digit that terms so large cannot give. A sum as `size` stands for its largest term.
        """
        digits = Digits(figures or self.figures, decimals, size) if self.printing else None
        self.steps.append(step := Step(name, symbol, lift(expr), unit, digits, sheet, sign))
        if name and self.named.setdefault(name, step) is not step:
            raise KeyError(f"two steps are called {name}")
        return step

    def given(self, name: str, symbol: str, value: float | None, unit: str = "", figures: int = DATA_FIGURES) -> Step:
        """A datum, which is one step however often it is asked for. None is an absent one, which later steps then lack."""
        if name in self.named:
            return self.named[name]
        number = math.nan if value is None else numerals.to_figures(value, figures) if self.printing else float(value)
        step = self.let(name, symbol, Var("", number), unit)
        step.digits = None
        return step

    def number(self, symbol: str, value: float, figures: int | None = None) -> Var:
        """A value from `mechanics` that nothing of the student's bears on. A report cuts it to its figures, or to these."""
        return Var(symbol, numerals.to_figures(value, figures or self.figures) if self.printing else float(value))

    @property
    def workable(self) -> dict[str, Step]:
        """The named steps that lack no datum."""
        if any(step.lacks for step in self.named.values() if isinstance(step.expr, Var)):
            return {name: step for name, step in self.named.items() if not step.lacks}
        return self.named  # As usual, which spares a walk through every formula.

    @property
    def pi(self) -> Var:
        return self.number("π", math.pi, self.figures + 1)

    def assume(self, name: str, exact: float) -> float:
        """An answer that changes the structure itself, so that the calculation is built anew around the student's."""
        self.assumed.append(name)
        return self.sheet.get(name, exact)

    def run(self, rows: Rows, changes: Mapping[str, Change]) -> dict[str, Values]:
        """What each named step gives from those before it, in the sheet's units. NaN where a wild value leaves none."""
        found: dict[str, Values] = {}
        with np.errstate(all="ignore"):
            for step in self.steps:
                try:
                    value = step.expr.over(rows)
                    if step.name in rows.misread:
                        value = misread(step.name, step.expr, value, rows)
                except ArithmeticError:
                    value = math.nan
                found[step.name] = value * step.sheet.per_worked if step.sheet else value
                if step.name in changes:
                    value = changes[step.name](found[step.name]) / step.on_sheet.per_worked
                rows.kept[step] = value
        found.pop("", None)
        return found

    def going_on_from(self, taken: Mapping[str, Values], rows: Rows) -> dict[str, Values]:
        return self.run(rows, {name: partial(_instead, value) for name, value in taken.items()})

    def values(self, ways: Iterable[str] = ("",), taken: Mapping[str, float] | None = None) -> list[dict[str, float]]:
        """Every named step on the sheet, unrounded, for each of these ways or mistakes, going on from `taken`."""
        listed = list(ways)
        found = self.going_on_from(taken or {}, Rows(listed))
        columns = [
            v.tolist() if isinstance(v, np.ndarray) and v.ndim else [float(v)] * len(listed) for v in found.values()
        ]
        return [dict(zip(found, row, strict=True)) for row in zip(*columns, strict=True)] or [{} for _ in listed]


def _instead(taken: Values, found: Values) -> Values:
    return taken
