"""What surrounds every public call: errors and warnings that carry the function's name."""

from __future__ import annotations

import functools
import sys
import warnings
from collections.abc import Callable
from contextvars import ContextVar
from typing import (
    TYPE_CHECKING,
    Any,
    Concatenate,
    NoReturn,
    ParamSpec,
    Protocol,
    TypeVar,
    cast,
    overload,
)

import numpy as np

from .results import Result
from .types import Array

if TYPE_CHECKING:
    import pandas as pd
    from numpy.typing import ArrayLike

P = ParamSpec("P")
R = TypeVar("R")

_NOT_THE_USER = ("timeslab.", "contextlib")

# The function that the user called, however many public functions it calls in turn.
_called: ContextVar[str] = ContextVar("called", default="")


class TimeslabWarning(UserWarning):
    """Issued where R sets an error flag, and where a result needs a caveat."""

    __module__ = "timeslab"


def fail(message: str, kind: type[Exception] = ValueError) -> NoReturn:
    raise kind(f"{_called.get()}: {message}") from None


def require(condition: object, message: str) -> None:
    if not condition:
        fail(message)


def warn(message: str, *, name: str = "") -> None:
    """Issue a TimeslabWarning, attributed to the first frame outside the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith(_NOT_THE_USER):
        frame, level = frame.f_back, level + 1
    warnings.warn(f"{name or _called.get()}: {message}", TimeslabWarning, stacklevel=level)


def checked(function: Callable[P, R]) -> Callable[P, R]:
    """Mark a public function whose result must be finite."""
    return _guard(function, finite=True)


def checked_allowing_nan(function: Callable[P, R]) -> Callable[P, R]:
    """Mark a public function that passes NaN on, or itself warns of values that are not finite."""
    return _guard(function, finite=False)


def checked_as(name: str) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Mark the general case of the public function `name`, which does its simplest case itself."""
    return lambda function: _guard(function, finite=True, name=name)


def on_behalf_of(name: str) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Mark work that the public function `name` put off until its result was read."""
    return lambda function: _guard(function, finite=False, name=name)


class _KeepsLabels(Protocol[P]):
    @overload
    def __call__(
        self, x: pd.Series[Any], *args: P.args, **kwargs: P.kwargs
    ) -> pd.Series[float]: ...
    @overload
    def __call__(self, x: pd.DataFrame, *args: P.args, **kwargs: P.kwargs) -> Any: ...
    @overload
    def __call__(self, x: ArrayLike, *args: P.args, **kwargs: P.kwargs) -> Array: ...


def keeps_labels(function: Callable[Concatenate[ArrayLike, P], Any]) -> _KeepsLabels[P]:
    """Tell type checkers that a function gives a Series for a Series x, and otherwise an array."""
    return cast("_KeepsLabels[P]", function)


def _guard(function: Callable[P, R], finite: bool, name: str = "") -> Callable[P, R]:
    name = name or function.__qualname__.removesuffix(".__init__").removesuffix(".__call__")

    @functools.wraps(function)
    def guarded(*args: P.args, **kwargs: P.kwargs) -> R:
        if _called.get():
            return function(*args, **kwargs)
        token = _called.set(name)
        try:
            with np.errstate(all="ignore"):
                result = function(*args, **kwargs)
            if finite and not _is_finite(result):
                raise OverflowError
            return result
        except OverflowError:
            fail("the result is beyond the range of double precision; rescale the input")
        except MemoryError:
            fail("there is not enough memory; are the arguments in the right places?", MemoryError)
        except np.linalg.LinAlgError as error:
            fail(str(error))
        finally:
            _called.reset(token)

    return guarded


def _is_finite(value: object) -> bool:
    if isinstance(value, Result):
        return all(map(_is_finite, map(vars(value).get, value)))
    if isinstance(value, tuple):
        return all(map(_is_finite, value))
    if isinstance(value, float) or hasattr(value, "dtype"):
        return bool(np.isfinite(np.asarray(value)).all())
    return True
