"""Type aliases shared by the whole package."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
ComplexArray: TypeAlias = NDArray[np.complex128]
IntArray: TypeAlias = NDArray[np.intp]

# A field that is an array, or a pandas Series if the input was one. A union of the two would
# make every user narrow it before calling a method that only one of them has.
Labelled: TypeAlias = Any

EPS = float(np.finfo(np.float64).eps)
