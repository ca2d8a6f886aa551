"""R's random stream, and white noise drawn from it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.calls import checked, checked_as, require
from .._core.types import Array
from .._numerics import stream

_QUANTILES: dict[str, Callable[[Array], Array]] = {
    "uniform": lambda u: u,
    "exponential": lambda u: -np.log(1 - u),
    "logistic": lambda u: np.log(u / (1 - u)),
    "cauchy": lambda u: np.tan(np.pi * (u - 0.5)),
    "extvalue": lambda u: np.log(-np.log(1 - u)),
    "dexponential": lambda u: np.where(u > 0.5, -np.log(2 * (1 - u)), np.log(2 * u)),
}
_DISTRIBUTIONS = (
    "normal", "uniform", "exponential", "logistic", "cauchy", "extvalue", "lognormal",
    "dexponential",
)  # fmt: skip
_NUMBERS = frozenset({int, float, np.int64, np.float64})
_COUNTS = frozenset(range(1, 1001))  # beyond these, the checks cost less than the draws


@checked
@stream.atomic
def set_seed(seed: float) -> None:
    """Seed the package's random stream, as R's ``set.seed`` does.

    One stream serves the whole package. It starts from entropy and is independent of NumPy's.
    A forked worker starts from fresh entropy, unless the stream has been seeded: then it goes on
    from where its parent was, so give each task a seed of its own. With threads, each call draws
    its values without interruption.

    Parameters
    ----------
    seed : int
        Truncated, and taken modulo 2³². Here 0 is an ordinary seed; as the ``seed`` argument of
        any other function, 0 means "continue the stream".

    Examples
    --------
    >>> ts.set_seed(1)
    >>> ts.runif(2)
    array([0.26551, 0.37212])
    """
    stream.reseed(check.seed(seed))


def rnorm(n: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1) -> Array:
    """Draw normal values, the same ones as R's ``rnorm``.

    Parameters
    ----------
    n : int
        As in R, a vector stands for its length.
    mean, sd : float or array_like
        Vectors are recycled to length n. As in R, a zero ``sd`` uses up no draw.

    Examples
    --------
    >>> ts.set_seed(1)
    >>> ts.rnorm(3)
    array([-0.62645,  0.18364, -0.83563])
    """
    if plain := _plain(n, mean, sd):
        count, centre, spread = plain
        if spread > 0:
            return stream.scaled(stream.normal, stream.normals, count, centre, spread)
    return _rnorm(n, mean, sd)


@checked_as("rnorm")
@stream.atomic
def _rnorm(n: ArrayLike, mean: ArrayLike, sd: ArrayLike) -> Array:
    n = check.draws("n", n)
    centre, spread = _recycled("mean", mean, n), _recycled("sd", sd, n)
    require((spread >= 0).all(), f"sd must be at least 0, got {spread.min(initial=0):g}")
    return _shifted(stream.normals, n, centre, spread)


def runif(n: ArrayLike, min: ArrayLike = 0, max: ArrayLike = 1) -> Array:
    """Draw uniform values, the same ones as R's ``runif``.

    Parameters
    ----------
    n : int
        As in R, a vector stands for its length.
    min, max : float or array_like
        Vectors are recycled to length n. As in R, equal limits use up no draw.

    Examples
    --------
    >>> ts.set_seed(1)
    >>> ts.runif(2, 0, 10)
    array([2.65509, 3.72124])
    """
    if plain := _plain(n, min, max):
        count, low, high = plain
        if high > low:
            return stream.scaled(stream.uniform, stream.uniforms, count, low, high - low)
    return _runif(n, min, max)


@checked_as("runif")
@stream.atomic
def _runif(n: ArrayLike, min: ArrayLike, max: ArrayLike) -> Array:
    n = check.draws("n", n)
    low = _recycled("min", min, n)
    width = _recycled("max", max, n) - low
    require((width >= 0).all(), f"max must be at least min, got {-width.min(initial=0):g} less")
    return _shifted(stream.uniforms, n, low, width)


@checked
@stream.atomic
def wn(n: ArrayLike, dist: str | int = "normal", seed: float = 0) -> Array:
    """Simulate white noise from one of eight distributions.

    Parameters
    ----------
    n : int
        As in R, a vector stands for its length.
    dist : str or int
        1 to 8, or the first four letters, in any case, of: normal, uniform, exponential,
        logistic, cauchy, extvalue, lognormal, dexponential. All are in standard form.
    seed : int
        0 continues the stream; anything else calls `set_seed` first.

    Examples
    --------
    >>> ts.wn(3, "expo", seed=1)
    array([0.30858, 0.46541, 0.85063])
    """
    n, name = check.draws("n", n), distribution(dist)
    stream.start(check.seed(seed))
    if name in _QUANTILES:
        return _QUANTILES[name](stream.uniforms(n))
    return stream.normals(n) if name == "normal" else np.exp(stream.normals(n))


def distribution(dist: object) -> str:
    return check.numbered_choice("dist", dist, _DISTRIBUTIONS, letters=4)


def _plain(n: Any, a: Any, b: Any) -> tuple[int, float, float] | None:
    """A count and two numbers that need no checks, and are too small to overflow."""
    are_numbers = type(n) in _NUMBERS and type(a) in _NUMBERS and type(b) in _NUMBERS
    if are_numbers and n in _COUNTS and abs(a) < 2**53 and abs(b) < 2**53:
        return int(n), float(a), float(b)
    return None


def _recycled(name: str, value: ArrayLike, n: int) -> Array:
    values = check.vector(name, value)
    return values if len(values) == 1 else np.resize(values, n)


def _shifted(draw: Callable[[int], Array], n: int, origin: Array, scale: Array) -> Array:
    if scale.all():
        return origin + scale * draw(n)
    random, values = np.broadcast_to(scale > 0, n), np.zeros(n)
    values[random] = draw(int(random.sum()))
    return origin + scale * values
