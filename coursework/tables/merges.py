"""Merged cells. A reader marks the places that one covers, and `reading` takes the marks out again."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, product

from coursework.tables.limits import MAX_CELLS

FROM_LEFT = "\x01"
FROM_ABOVE = "\x02"
"""No file that we read can hold these characters."""
MARKS = (FROM_LEFT, FROM_ABOVE)


def marked(grid: list[list[str]], ranges: Iterable[Sequence[int]]) -> list[list[str]]:
    """Mark the empty places that the ranges cover. A range is its top, left, bottom and right, from 0."""
    covered = _covered(ranges, height=len(grid), width=max(map(len, grid), default=0))
    # Ranges may overlap, so a small file could name the same places without end.
    for row, column, mark in islice(covered, MAX_CELLS):
        grid[row] += [""] * (column + 1 - len(grid[row]))
        grid[row][column] = grid[row][column] or mark
    return grid


def _covered(ranges: Iterable[Sequence[int]], height: int, width: int) -> Iterator[tuple[int, int, str]]:
    for top, left, bottom, right in ranges:
        rows = range(top, min(bottom + 1, height))
        columns = range(left, min(right + 1, width))
        for row, column in product(rows, columns):
            if row > top:
                yield row, column, FROM_ABOVE
            elif column > left:
                yield row, column, FROM_LEFT
