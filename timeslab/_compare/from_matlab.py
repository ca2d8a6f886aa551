"""MATLAB's variables, as values."""

from __future__ import annotations

import warnings
from pathlib import Path
from typing import Any

import numpy as np
import scipy

from .values import FUNCTION, Group, Other, Unreadable, Value, block, named

_AGAIN = "save it again with save('-v7', 'results.mat')"


def variables(path: Path) -> dict[str, Value]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            saved = scipy.io.loadmat(path, appendmat=False)
    except NotImplementedError:
        raise Unreadable(f"it is in MATLAB's format 7.3; {_AGAIN}") from None
    except Exception:  # SciPy's reader raises whatever the bytes lead it to
        raise Unreadable(f"it is damaged, or in Octave's text format; {_AGAIN}") from None
    return {name: _value(x) for name, x in saved.items() if not name.startswith("__")}


def _value(x: Any) -> Value:
    if hasattr(x, "toarray"):
        return block(x.toarray())
    if isinstance(x, scipy.io.matlab.MatlabFunction):
        return FUNCTION
    if not isinstance(x, np.ndarray) or isinstance(x, scipy.io.matlab.MatlabOpaque):
        return Other("a MATLAB object")
    if "timeslab_passed_over" in (x.dtype.names or ()):
        return FUNCTION
    if x.dtype.names:
        structs = [named((f, _value(s[f])) for f in x.dtype.names) for s in x.ravel(order="F")]
        return structs[0] if len(structs) == 1 else Group(list(structs))
    if x.dtype.kind == "O":
        return Group([_value(item) for item in x.ravel(order="F")])
    return block(np.array("") if x.dtype.kind == "U" and not x.size else x)
