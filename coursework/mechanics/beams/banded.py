"""The banded system that joins the stretches of a beam."""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy.linalg.lapack import dgbtrf, dgbtrs

from coursework.common.errors import Mechanism
from coursework.mechanics.arrays import Array

_BAND = 5
Row = list[float]
"""One equation at a joint: four factors for the stretch before it, four for the stretch after, the right-hand side."""


@lru_cache(maxsize=8)
def _pattern(size: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Each factor's column (with four spare ones on the left), and its row in LAPACK's band storage."""
    row = np.arange(size)[:, None]
    column = (row + 2) // 4 * 4 + np.arange(8)
    return column, 2 * _BAND + row - (column - 4)


def solve_rows(rows: list[Row]) -> Array:
    """Two rows for each end, and four for each joint between them. Gives four unknowns for each stretch."""
    system = np.array(rows)
    factors, sides, size = system[:, :8], system[:, 8], len(rows)
    column, diagonal = _pattern(size)
    band = np.zeros((3 * _BAND + 1, size + 8), order="F")
    band[diagonal, column] = factors
    lu, pivots, failed = dgbtrf(band[:, 4:-4], _BAND, _BAND)
    unknowns = np.zeros(size + 8)
    if not failed:
        unknowns[4:-4] = dgbtrs(lu, _BAND, _BAND, sides, pivots)[0]
        # One refinement makes small unknowns as accurate as large ones: moments beside a huge settlement, say.
        unknowns[4:-4] += dgbtrs(lu, _BAND, _BAND, sides - (factors * unknowns[column]).sum(axis=1), pivots)[0]
    if failed or not math.isfinite(unknowns.sum()):
        raise Mechanism("errors.beam.mechanism")
    return unknowns[4:-4]
