"""Merged cells. A reader marks the places that one covers, and `reading` takes the marks out again."""

from collections.abc import Iterable, Sequence
from itertools import islice, product

from coursework.tables.limits import MAX_CELLS

FROM_LEFT = "\x01"
FROM_ABOVE = "\x02"
"""No file that we read can hold these characters."""
MARKS = (FROM_LEFT, FROM_ABOVE)


def marked(grid: list[list[str]], ranges: Iterable[Sequence[int]]) -> list[list[str]]:
    """A range is its top, left, bottom and right, from 0. What lies outside the grid is of no use."""
    width = max(map(len, grid), default=0)
    covered = (
        (row, column, FROM_ABOVE if row > top else FROM_LEFT)
        for top, left, bottom, right in ranges
        for row, column in product(range(top, min(bottom + 1, len(grid))), range(left, min(right + 1, width)))
        if (row, column) != (top, left)
    )
    for row, column, mark in islice(covered, MAX_CELLS):
        grid[row] += [""] * (column + 1 - len(grid[row]))
        grid[row][column] = grid[row][column] or mark
    return grid
