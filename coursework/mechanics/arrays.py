"""The types of arrays, and of what may be a float or an array."""

from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Floats = TypeVar("Floats", float, Array)
