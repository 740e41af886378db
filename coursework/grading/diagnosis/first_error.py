"""The first line of a sheet that does not follow from the student's own earlier lines."""

import math
from collections.abc import Mapping
from decimal import Decimal
from functools import partial
from itertools import compress
from typing import NamedTuple

import numpy as np

from coursework.calculation.branches import LookUp, Opaque
from coursework.calculation.formulas import Expr, Sum, Tabulated, Var, Wrapper
from coursework.calculation.reversal import as_on_sheet
from coursework.calculation.rows import Array, Mask, Rows, Values
from coursework.calculation.work import Step, Work
from coursework.common.numerals import to_figures
from coursework.grading.marking.judge import Judgement
from coursework.grading.marking.key import Key
from coursework.grading.marking.replay import half_unit
from coursework.topics.protocol import Kept
from coursework.topics.steps import calculated

_INSIDE_A_LINE = 0.003
"""Of a formula's largest term: what rounding inside one line can do. The next row of a table is about 1 % away."""
_IN_A_TABLE = 0.001
_UNWRITTEN = Kept(3)
"""The least that a student is taken to keep of a step that the sheet does not show."""
_NEGLIGIBLE = 0.01
"""Of the largest step in the same unit: a line may give anything less as 0."""
_SHOWN_FIGURES = 5


class WrongLine(NamedTuple):
    name: str
    written: Mapping[str, float]
    """The sheet's steps and answers, by name."""
    has_working: bool


def first_wrong_line(key: Key, judged: Judgement, working: Mapping[str, float]) -> WrongLine | None:
    """An answer that has its mark is never the wrong line. A step of the working is, whatever the marks."""
    answers, wrong = key.by_name(judged.given), list(compress(key.names, judged.wrong))
    if not (wrong or working):
        return None
    work, written = key.work, {**working, **answers}
    following = _following(work, {name: written[name] for name in work.named if name in written}) if working else set()
    suspects = [name for name in work.named if name in working or name in wrong] + [
        n for n in wrong if n not in work.named
    ]
    return next((WrongLine(name, written, bool(working)) for name in suspects if name not in following), None)


def _last_digit(written: float) -> float:
    """Half a unit of it. Trailing zeros may be digits, so a number from 10 up has two figures or more."""
    number = Decimal(f"{written:.12g}").normalize()
    figures = max(len(number.as_tuple().digits), min(number.adjusted() + 1, _UNWRITTEN.digits))
    return float(half_unit(written, Kept(figures))) if written else 0.0


def _slack(step: Step, exact: float, written: float | None) -> float:
    """How far the value that the student went on with may be from the one that we take."""
    if written is None:
        return (
            0.0 if isinstance(step.expr, Var) or exact == to_figures(exact, 3) else float(half_unit(exact, _UNWRITTEN))
        )
    if math.isclose(written, exact, rel_tol=1e-9):
        return 0.0
    rounding = abs(written - exact) if not written or abs(written - exact) <= _last_digit(written) else 0.0
    return max(rounding, min(_last_digit(written), float(half_unit(written, _UNWRITTEN))))


def _bare(expr: Expr) -> Expr:
    return _bare(expr.inner) if isinstance(expr, Wrapper) else expr


def _inside(step: Step) -> float:
    """The allowance for rounding within its own line."""
    expr = _bare(step.expr)
    try:
        size = max(abs(term.value()) for term in (expr.terms if isinstance(expr, Sum) else [expr]))
    except (ArithmeticError, ValueError):
        return 0.0
    return size * step.on_sheet.per_worked * (_IN_A_TABLE if isinstance(expr, Opaque | Var) else _INSIDE_A_LINE)


def _following(work: Work, written: Mapping[str, float]) -> set[str]:
    """The lines that some honest way of working gives from the earlier ones, to within what their rounding can do.

    The rows are each way with its halves sent up, and down; each way from the data alone; and one for each step's slack.
    """
    exact, ways = work.values()[0], work.ways.every
    slacks = {name: _slack(step, exact[name], written.get(name)) for name, step in work.workable.items()}
    moved, count = [name for name, slack in slacks.items() if slack], len(ways)
    place = np.arange(3 * count + len(moved))
    rows = Rows(ways, np.where(place < 3 * count, place % count, 0), -(place // count == 1).astype(np.intp))
    shifts = {name: (place == row) * slacks[name] for row, name in enumerate(moved, 3 * count)}
    changes = {
        name: partial(_changed, place // count != 2, written.get(name), shifts.get(name, 0.0))
        for name in {*moved, *written}
    }
    found, following = work.run(rows, changes), set()
    with np.errstate(all="ignore"):
        for name, value in written.items():
            step, gives = work.named[name], found[name] + rows.zeros
            allowed = _last_digit(value) + _inside(step) + np.nansum(np.abs(gives[3 * count :] - gives[0]))
            if not value:
                allowed += _NEGLIGIBLE * max(
                    abs(exact[n]) for n, s in work.named.items() if s.on_sheet == step.on_sheet
                )
            if (np.abs(gives[: 3 * count] - value) <= allowed * (1 + 1e-9)).any():
                following.add(name)
    return following


def _changed(taken: Mask | bool, written: float | None, shift: Array | float, found: Values) -> Values:
    return (found if written is None else np.where(taken, written, found)) + shift


def as_worked(key: Key, line: WrongLine, reveal: bool) -> Step | None:
    """The wrong line's step, with the student's numbers in its formula and what they give as its own. None if it has no step.

    Unless `reveal`, a number that is neither data nor the student's is NaN, which prints as its symbol.
    """
    work = calculated(key.topic, key.problem, key.method, {})
    changes = {name: partial(_changed, True, value, 0.0) for name, value in line.written.items() if name != line.name}
    work.run(rows := Rows([""]), changes)
    known: set[Expr] = set()
    for step in work.steps:
        repeats = not step.name and isinstance(inner := _bare(step.expr), Step) and inner in known
        if step.name in changes or isinstance(step.expr, Var) or repeats:
            known.add(step)
        value, own = float(np.ravel(rows.kept[step])[0]), step in known
        shown = math.isfinite(value) and (reveal or (own and step.name != line.name))
        step.number = to_figures(value, 10 if own else _SHOWN_FIGURES) if shown else math.nan
        head, _, index = step.name.partition("_")
        step.symbol = step.symbol or (f"{head}_{{{index.replace('_', ',')}}}" if index else head)
    if not (wrong := work.named.get(line.name)):
        return None
    if isinstance(read := _bare(wrong.expr), LookUp):
        wrong.symbol, wrong.expr = "", Tabulated(wrong.symbol, read.argument)
    return as_on_sheet(wrong)
