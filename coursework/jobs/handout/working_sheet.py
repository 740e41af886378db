"""The optional blank for the steps of any topic's calculation: names, units and formulas, and no value."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from coursework.calculation import formulas as tree
from coursework.calculation.branches import Choice, Opaque
from coursework.calculation.formulas import Expr, Var, Wrapper, operands
from coursework.calculation.reversal import as_on_sheet
from coursework.calculation.work import Step, Work
from coursework.common.wording import Words
from coursework.documents.typesetting import Style, printed
from coursework.grading.marking.key import Key
from coursework.jobs.handout.handouts import tables_file, typed_unit
from coursework.jobs.headings import header
from coursework.tables.writing import Cell
from coursework.topics.steps import calculated

MAX_STEPS = 2000
"""Nobody works more by hand."""
_WIDEST = 8
"""A table with more steps in a row is cut into several, since each step takes two columns of the sheet."""
_BY_PLACE = re.compile(r"(.+)_(s?\d+(?:p\d+)?(?:_part\d+)?)")
"""`Y1_3`: a column for each function, and a row for each place."""
_BY_TERM = re.compile(r"([A-Za-z]+\d+[LR]?|factor_[A-Za-z]+)_(.+)")
"""`M2_P`: a row for each section or equation, and a column for each term."""
_NUMBERED = re.compile(r"(\D+)(\d+)")
"""`A1`: a column for each quantity, and a row for each span or part."""
_STAND_IN = "Zz"
"""With an index, it keeps the place of a name while a formula is typeset."""

Grid = list[list[str]]
"""Names; an empty one is a gap."""
_Table = dict[tuple[str, str], str]
"""Names by their row and column."""


class _Place(NamedTuple):
    """Where a step's name puts it."""

    kind: str
    """Which kind of table it belongs in. It is empty for a step that belongs in none."""
    row: str
    column: str


def steps_to_fill(key: Key, work: Work | None = None) -> list[str]:
    """Return the names of the steps that the blank asks for. Data and answers have other places.

    There are none where an answer shapes the calculation, since the names would give that answer away.
    """
    work = work or key.work
    asked = {answer.name for answer in key.answers}
    names = [name for name, step in work.workable.items() if name not in asked and not isinstance(step.expr, Var)]
    if work.assumed or len(names) > MAX_STEPS:
        return []
    return names


def _place(name: str) -> _Place:
    if match := _BY_PLACE.fullmatch(name):
        return _Place("place", row=match[2], column=match[1])
    if match := _BY_TERM.fullmatch(name):
        quantity = re.sub(r"(\d|_).*", "", match[1])
        return _Place(f"term {quantity}", row=match[1], column=match[2])
    if match := _NUMBERED.fullmatch(name):
        return _Place("numbered", row=match[2], column=match[1])
    return _Place("", row=name, column="")


def _natural(text: str) -> list[object]:
    """Return a sort key by which `M10` follows `M9`."""
    return [int(part) if part.isdigit() else part for part in re.split(r"(\d+)", text)]


def _gathered(names: Sequence[str]) -> list[_Table]:
    """Gather the steps into tables. A step that belongs in none is a table by itself."""
    places = [_place(name) for name in names]
    rows_by_column: dict[tuple[str, str], set[str]] = {}
    for kind, row, column in places:
        rows_by_column.setdefault((kind, column), set()).add(row)
    tables: dict[object, _Table] = {}
    for name, (kind, row, column) in zip(names, places, strict=True):
        table_key: object
        if not kind:
            table_key = name
        elif kind.startswith("term"):
            # Terms may be missing from a row.
            table_key = (kind, frozenset())
        else:
            # Other columns are one table only if they have the same rows.
            table_key = (kind, frozenset(rows_by_column[kind, column]))
        tables.setdefault(table_key, {})[row, column] = name
    return list(tables.values())


def _grids(table: _Table) -> Iterator[Grid]:
    """Lay a table out in rows, a few columns at a time."""
    all_columns = list(dict.fromkeys(column for _, column in table))
    rows = sorted({row for row, _ in table}, key=_natural)
    for start in range(0, len(all_columns), _WIDEST):
        columns = all_columns[start : start + _WIDEST]
        grid = [[table.get((row, column), "") for column in columns] for row in rows]
        yield [names for names in grid if any(names)]


def _is_list(grid: Grid) -> bool:
    return len(grid[0]) == 1


def tables_of(names: Sequence[str]) -> list[Grid]:
    """Return the steps as tables, in the order of the calculation. Steps that form no table are listed."""
    grids: list[Grid] = []
    for table in _gathered(names):
        for grid in _grids(table):
            if grids and _is_list(grid) and _is_list(grids[-1]):
                grids[-1] += grid
            else:
                grids.append(grid)
    return grids


def _shows_result(expr: Expr) -> bool:
    """Whether printing it would show a result: a branch that was taken, a root, or a number that has no symbol."""
    if isinstance(expr, Step):
        return not expr.symbol
    if isinstance(expr, tree.Tabulated):
        return _shows_result(expr.argument)
    if (isinstance(expr, tree.Named) and expr.symbol) or isinstance(expr, tree.Constant):
        return False
    if isinstance(expr, Choice | Opaque | tree.Equal):
        return True
    if isinstance(expr, tree.Named) and not isinstance(expr.inner, Var | Step):
        return True
    if isinstance(expr, Wrapper):
        return _shows_result(expr.inner)
    return any(map(_shows_result, operands(expr)))


def _in_symbols(key: Key) -> Work:
    """Build the calculation anew, so that no step has a number to print and one with no symbol prints as its name."""
    work = calculated(key.topic, key.problem, key.method, {})
    for index, step in enumerate(work.steps):
        if not step.symbol:
            step.symbol = f"{_STAND_IN}_{{{index}}}" if step.name else ""
        step.number = math.nan
    return work


def _formula(work: Work, name: str, words: Words) -> str:
    """Return a step's formula as text. It is empty where there is none to show, or it is a bare number."""
    if _shows_result(work.named[name].expr):
        return ""
    expr = as_on_sheet(work.named[name]).expr
    text = str(printed(expr, Style(words.language, numbers=False, dots=True)).whole).replace("\u00a0", " ")
    text = re.sub(rf"{_STAND_IN}(\d+)", lambda match: work.steps[int(match[1])].name, text)
    has_letter = re.search(r"[^\W\d]", text)
    return f"{name} = {text}" if has_letter else ""


def _step_cells(words: Words, work: Work, name: str) -> list[Cell]:
    """Return a step's name with its unit, and the cell for its value. A gap has two empty cells."""
    if not name:
        return ["", ""]
    unit = typed_unit(words, work.named[name].on_sheet.name)
    return [f"{name}, {unit}" if unit else name, None]


def _table_rows(words: Words, grid: Grid, work: Work) -> Iterator[list[Cell]]:
    """Yield a table's rows under their header.

    The first column is the wide one. It has a list's formulas beside their names, and a table's under the table.
    """
    pair = [words.text("teaching.working.step"), *header(words, "value")]
    yield [words.text("teaching.working.formula"), *pair * len(grid[0])]
    if _is_list(grid):
        for [name] in grid:
            yield [_formula(work, name, words), *_step_cells(words, work, name)]
        return
    for names in grid:
        row: list[Cell] = [""]
        for name in names:
            row += _step_cells(words, work, name)
        yield row
    for name in chain.from_iterable(grid):
        if name and (formula := _formula(work, name, words)):
            yield [words.text("teaching.working.where", formula=formula)]


def working_rows(words: Words, number: str, key: Key) -> list[list[Cell]]:
    """Return the blank's rows, or none where there is no step to fill.

    None stands where a value goes, to the right of its name.
    """
    work = _in_symbols(key)
    names = steps_to_fill(key, work)
    if not names:
        return []
    rows: list[list[Cell]] = [[*header(words, "record_book"), number, *header(words, "topic"), key.topic.name]]
    rows.append([words.text("teaching.working.note")])
    for grid in tables_of(names):
        rows += [[], *_table_rows(words, grid, work)]
    return rows


def working_file(words: Words, number: str, key: Key, suffix: str) -> bytes:
    """Return the blank as a file, which is empty where there is no step to fill."""
    rows = working_rows(words, number, key)
    if not rows:
        return b""
    return tables_file(words, "teaching.working.title", rows, suffix)
