"""MATLAB's variables, as values."""

from __future__ import annotations

import pickle
import sys
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import scipy

from ..._core.decoding import Unreadable
from ..._core.r_format import require_room
from ..values import FUNCTION, UNKNOWABLE, Group, Other, Value, block, named

_AGAIN = "save it again with save('-v7', 'results.mat')"
DAMAGED = f"it is damaged, or in Octave's text format; {_AGAIN}"
_MOST_BYTES = 2**33


def main() -> None:
    """In a process of its own, because a damaged file can crash SciPy's reader."""
    if sys.platform == "linux":
        import resource

        _, hard = resource.getrlimit(resource.RLIMIT_AS)
        resource.setrlimit(resource.RLIMIT_AS, (_MOST_BYTES if hard < 0 else hard, hard))
    found: dict[str, Value] | str
    try:
        found = variables(Path(sys.argv[2]))
    except Unreadable as why:
        found = str(why)
    Path(sys.argv[3]).write_bytes(pickle.dumps(found))


def variables(path: Path) -> dict[str, Value]:
    try:
        with warnings.catch_warnings(action="ignore"):
            for _, shape, _ in scipy.io.whosmat(path, appendmat=False):
                require_room(np.prod(shape, dtype=float))
            saved = scipy.io.loadmat(path, appendmat=False)
            return {name: _value(x) for name, x in saved.items() if not name.startswith("__")}
    except NotImplementedError:
        raise Unreadable(f"it is in MATLAB's format 7.3; {_AGAIN}") from None
    except Unreadable:
        raise
    except Exception:  # SciPy's reader raises whatever the bytes lead it to
        raise Unreadable(DAMAGED) from None


def _value(x: Any) -> Value:
    if hasattr(x, "toarray"):
        require_room(np.prod(x.shape, dtype=float))
        if hasattr(x, "check_format"):
            x.check_format()
        return block(x.toarray())
    if isinstance(x, scipy.io.matlab.MatlabFunction):
        return FUNCTION
    if not isinstance(x, np.ndarray) or isinstance(x, scipy.io.matlab.MatlabOpaque):
        return Other("a MATLAB object")
    if "timeslab_passed_over" in (x.dtype.names or ()):
        return UNKNOWABLE
    if x.dtype.names:
        structs = [named((f, _value(s[f])) for f in x.dtype.names) for s in x.ravel(order="F")]
        return structs[0] if len(structs) == 1 else Group(list(structs), shape=x.shape)
    if x.dtype.kind == "O":
        return Group([_value(item) for item in x.ravel(order="F")], shape=x.shape)
    return block(np.array("") if x.dtype.kind == "U" and not x.size else x)
