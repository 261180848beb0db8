"""The array types of the numerical code."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indexes = NDArray[np.intp]
Truths = NDArray[np.bool_]
PerCase = float | Array  # one value for all load cases, or one for each


def with_nan_from(source: Array, values: Array) -> Array:
    """`values`, with NaN wherever `source` is NaN."""
    return np.where(np.isnan(source), np.nan, values)
