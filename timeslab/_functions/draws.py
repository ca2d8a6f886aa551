"""More of R's random draws. Each gives R's values from R's seed, and leaves the stream as R does.

As for `rnorm`, a vector given for n stands for its length, and parameters are recycled.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._core import inputs as check
from .._core.calls import checked, checked_allowing_nan, require
from .._core.types import Array
from .._numerics import samplers, stream

_WALKER = 200  # with more likely outcomes than this, R turns to Walker's alias method


@checked_allowing_nan
@stream.atomic
def sample(
    x: ArrayLike, size: int | None = None, replace: bool = False, prob: ArrayLike | None = None
) -> NDArray[Any]:
    """Draw from the elements of x, or from 1 ... x if it is one number, as R's ``sample``.

    With replacement, ``prob`` may make at most 200 outcomes likely: beyond that R changes method.

    Examples
    --------
    >>> ts.set_seed(1)
    >>> ts.sample(10, 3)
    array([9, 4, 7])
    """
    pool = np.asarray(x).ravel(order="F")
    require(pool.dtype.kind in "biufcUO" and x is not None, "x must be a vector or a number")
    is_count = pool.size == 1 and pool.dtype.kind in "iuf" and 1 <= pool[0] < np.inf
    n, replace = int(pool[0]) if is_count else len(pool), check.flag("replace", replace)
    size = check.size("size", n if size is None else math.floor(check.number("size", size)))
    require(size <= n or (replace and n), f"size is {size}, but x has only {n} to draw from")
    if prob is None:
        chosen = [samplers.index(n) for _ in range(size)] if replace else samplers.indexes(n, size)
    else:
        weights = check.vector("prob", prob)
        require(len(weights) == n, f"prob must have {n} values, got {len(weights)}")
        needed = 1 if replace else max(size, 1)
        is_usable = weights.min() >= 0 and np.count_nonzero(weights) >= needed
        require(is_usable, f"prob must have no negative value, and at least {needed} positive")
        weights = weights / sum(weights.tolist())
        require(
            not replace or np.count_nonzero(n * weights > 0.1) <= _WALKER,
            f"prob makes over {_WALKER} outcomes likely, and R's draws are not reproduced there",
        )
        chosen = samplers.weighted_indexes(weights.tolist(), size, replace)
    positions = np.array(chosen, dtype=int)
    return np.asarray(positions + 1 if is_count else pool[positions])


@checked
def rexp(n: ArrayLike, rate: ArrayLike = 1) -> Array:
    """Draw exponential values, the same ones as R's ``rexp``.

    Examples
    --------
    >>> ts.set_seed(1)
    >>> ts.rexp(2)
    array([0.75518, 1.18164])
    """
    return _drawn(n, lambda rate: samplers.exponential() / rate, _positive("rate", rate))


@checked
def rbinom(n: ArrayLike, size: ArrayLike, prob: ArrayLike) -> Array:
    """Draw binomial counts, the same ones as R's ``rbinom``.

    Examples
    --------
    >>> ts.set_seed(1)
    >>> ts.rbinom(3, 10, 0.5)
    array([4., 4., 5.])
    """
    sizes, probs = _within("size", size, 2**31 - 2), _within("prob", prob, 1)
    require(not (sizes % 1).any(), "size must be whole numbers")
    return _drawn(n, lambda size, prob: samplers.binomial(int(size), prob), sizes, probs)


@checked
def rpois(n: ArrayLike, lambda_: ArrayLike) -> Array:
    """Draw Poisson counts, the same ones as R's ``rpois``.

    Examples
    --------
    >>> ts.set_seed(1)
    >>> ts.rpois(3, 4)
    array([3., 3., 4.])
    """
    return _drawn(n, samplers.poisson, _within("lambda_", lambda_, 1e15))


@checked
def rchisq(n: ArrayLike, df: ArrayLike) -> Array:
    """Draw central chi-squared values, the same ones as R's ``rchisq``.

    Examples
    --------
    >>> ts.set_seed(1)
    >>> ts.rchisq(2, 3)
    array([0.94331, 5.54378])
    """
    return _drawn(n, lambda df: 2 * samplers.gamma(df / 2), _within("df", df, np.inf))


@checked
def rt(n: ArrayLike, df: ArrayLike) -> Array:
    """Draw values of Student's t, the same ones as R's ``rt``.

    Examples
    --------
    >>> ts.set_seed(1)
    >>> ts.rt(1, 5)
    array([-0.65769])
    """
    return _drawn(
        n,
        lambda df: stream.normal() / np.sqrt(2 * samplers.gamma(df / 2) / df),
        _positive("df", df),
    )


@stream.atomic
def _drawn(n: ArrayLike, draw: Callable[..., float], *parameters: Array) -> Array:
    count = check.draws("n", n)
    return np.fromiter(map(draw, *(itertools.cycle(p.tolist()) for p in parameters)), float, count)


def _within(name: str, value: ArrayLike, most: float) -> Array:
    if (type(value) is int or isinstance(value, float)) and 0 <= value <= min(most, 2**53):
        return np.array([value], float)
    values = check.vector(name, value)
    for end in (values.min(), values.max()):
        check.number(name, end, 0, most)
    return values


def _positive(name: str, value: ArrayLike) -> Array:
    if (type(value) is int or isinstance(value, float)) and 0 < value <= 2**53:
        return np.array([value], float)
    check.positive(name, (values := check.vector(name, value)).min())
    return values
