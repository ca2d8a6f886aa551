"""Type aliases shared by the whole package."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
ComplexArray: TypeAlias = NDArray[np.complex128]
IntArray: TypeAlias = NDArray[np.intp]

# An array, or a pandas Series if the input was one. Naming Series here would make
# every caller narrow the union before indexing the result.
TimeSeries: TypeAlias = Array | Any

EPS = float(np.finfo(np.float64).eps)
