"""The optional blank for the steps of any topic's calculation: names, units and formulas, and no value."""

import math
import re
from collections.abc import Iterator, Sequence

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


def steps_to_fill(key: Key, work: Work | None = None) -> list[str]:
    """Data and answers have other places. Where an answer shapes the calculation, its names would give that answer away."""
    work, asked = work or key.work, {answer.name for answer in key.answers}
    names = [n for n, step in work.workable.items() if not (n in asked or isinstance(step.expr, Var))]
    return [] if work.assumed or len(names) > MAX_STEPS else names


def _place(name: str) -> tuple[str, str, str]:
    """The kind of table, the row and the column."""
    if found := _BY_PLACE.fullmatch(name):
        return "place", found[2], found[1]
    if found := _BY_TERM.fullmatch(name):
        return "term " + re.sub(r"(\d|_).*", "", found[1]), found[1], found[2]
    if found := _NUMBERED.fullmatch(name):
        return "numbered", found[2], found[1]
    return "", name, ""


def _natural(text: str) -> list[object]:
    return [int(part) if part.isdigit() else part for part in re.split(r"(\d+)", text)]


def tables_of(names: Sequence[str]) -> list[Grid]:
    """In the order of the calculation. Steps that form no table are listed."""
    places, cells = [_place(name) for name in names], dict[tuple[str, str], set[str]]()
    for kind, row, column in places:
        cells.setdefault((kind, column), set()).add(row)
    tables: dict[object, dict[tuple[str, str], str]] = {}
    for name, (kind, row, column) in zip(names, places, strict=True):
        # Terms may be missing from a row. Other columns are one table only if they have the same rows.
        rows = frozenset() if kind.startswith("term") else frozenset(cells[kind, column])
        tables.setdefault((kind, rows) if kind else name, {})[row, column] = name
    grids: list[Grid] = []
    for table in tables.values():
        columns = list(dict.fromkeys(column for _, column in table))
        ordered = sorted({row for row, _ in table}, key=_natural)
        for start in range(0, len(columns), _WIDEST):
            grid = [[table.get((row, column), "") for column in columns[start : start + _WIDEST]] for row in ordered]
            grid = [row for row in grid if any(row)]
            if grids and len(grid[0]) == len(grids[-1][0]) == 1:
                grids[-1] += grid
            else:
                grids.append(grid)
    return grids


def _tells(expr: Expr) -> bool:
    """Whether printing it would show a result: a branch that was taken, a root, or a number that has no symbol."""
    if isinstance(expr, Step):
        return not expr.symbol
    if isinstance(expr, tree.Tabulated):
        return _tells(expr.argument)
    if (isinstance(expr, tree.Named) and expr.symbol) or isinstance(expr, tree.Constant):
        return False
    if isinstance(expr, Choice | Opaque | tree.Equal) or (
        isinstance(expr, tree.Named) and not isinstance(expr.inner, Var | Step)
    ):
        return True
    return _tells(expr.inner) if isinstance(expr, Wrapper) else any(map(_tells, operands(expr)))


def _in_symbols(key: Key) -> Work:
    """A calculation of its own, in which no step has a number to print, and one with no symbol prints as its name."""
    work = calculated(key.topic, key.problem, key.method, {})
    for index, step in enumerate(work.steps):
        step.symbol = step.symbol or (f"{_STAND_IN}_{{{index}}}" if step.name else "")
        step.number = math.nan
    return work


def _formula(work: Work, name: str, words: Words) -> str:
    """Empty where there is none, or it comes to a bare number."""
    if _tells(work.named[name].expr):
        return ""
    expr = as_on_sheet(work.named[name]).expr
    text = str(printed(expr, Style(words.language, numbers=False, dots=True)).whole).replace("\u00a0", " ")
    text = re.sub(rf"{_STAND_IN}(\d+)", lambda found: work.steps[int(found[1])].name, text)
    return f"{name} = {text}" if re.search(r"[^\W\d]", text) else ""


def _table_rows(words: Words, grid: Grid, work: Work) -> Iterator[list[Cell]]:
    """The first column is the wide one. It has a list's formulas beside their names, and a table's under the table."""
    listed = len(grid[0]) == 1
    pair = [words.text("teaching.working.step"), *header(words, "value")]
    yield [words.text("teaching.working.formula"), *pair * len(grid[0])]
    for names in grid:
        row: list[Cell] = [_formula(work, names[0], words) if listed else ""]
        for name in names:
            unit = typed_unit(words, work.named[name].on_sheet.name) if name else ""
            row += [f"{name}, {unit}" if unit else name, None if name else ""]
        yield row
    for name in (name for names in grid for name in names if name and not listed):
        if formula := _formula(work, name, words):
            yield [words.text("teaching.working.where", formula=formula)]


def working_rows(words: Words, number: str, key: Key) -> list[list[Cell]]:
    """None stands where a value goes, to the right of its name. There are no rows where there is no step to fill."""
    work = _in_symbols(key)
    if not (names := steps_to_fill(key, work)):
        return []
    rows: list[list[Cell]] = [[*header(words, "record_book"), number, *header(words, "topic"), key.topic.name]]
    rows.append([words.text("teaching.working.note")])
    for grid in tables_of(names):
        rows += [[], *_table_rows(words, grid, work)]
    return rows


def working_file(words: Words, number: str, key: Key, suffix: str) -> bytes:
    """Empty where there is no step to fill."""
    rows = working_rows(words, number, key)
    return tables_file(words, "teaching.working.title", rows, suffix) if rows else b""
