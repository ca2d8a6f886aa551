"""Symmetric moving averages, for smoothing a series or its periodogram."""

from __future__ import annotations

import functools
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core import labels
from .._core.calls import checked, fail, require
from .._core.r_numbers import written
from .._core.results import Result
from .._core.types import Array
from ..graphics import plot

_NAMES = {
    "daniell": "Daniell", "modified.daniell": "mDaniell", "dirichlet": "Dirichlet", "fejer": "Fejer"
}  # fmt: skip


class Kernel(Result):
    """What `kernel` returns. ``k[j]`` is the weight at lag j, from -m to m."""

    __module__ = "timeslab.stats"
    _class_in_r = "tskernel"

    coef: Array
    m: int
    _name: str

    @classmethod
    def _of(cls, weights: Array, name: str = "unknown") -> Kernel:
        return cls(weights[(m := len(weights) // 2) :].copy(), m, name)

    @property
    def _lags(self) -> Any:
        return np.arange(-self.m, self.m + 1)

    @property
    def _weights(self) -> Array:
        return self[self._lags]  # type: ignore[no-any-return]

    def __getitem__(self, key: Any) -> Any:
        return super().__getitem__(key) if isinstance(key, str) else self.coef[np.abs(key)]

    def __repr__(self) -> str:
        rows = zip(self._lags, texts := written(self._weights, 4), strict=True)
        left, right = len(str(-self.m)), max(map(len, texts))
        return "\n".join([f"{self._name} ", *(f"coef[{j:{left}}] = {w:>{right}}" for j, w in rows)])

    def _draw(self, **parameters: Any) -> Any:
        usual: dict[str, Any] = {"type": "h", "xlab": "k", "ylab": "W[k]", "main": self._name}
        return plot(self._lags, self._weights, **usual | parameters)


@checked
def kernel(
    coef: str | ArrayLike, m: ArrayLike | None = None, r: float | None = None, name: str = "unknown"
) -> Kernel:
    """Make symmetric weights that add to 1, for `kernapply` or `spec_pgram`.

    Parameters
    ----------
    coef : {"daniell", "modified.daniell", "dirichlet", "fejer"} or array_like
        Equal weights; the same with the ends halved; or those of Fourier series, of order ``r``.
        Numbers are the weights at lags 0 to m, and ``name`` is their title.
    m : int or array_like
        The last lag, by default 2. Several make one of the first two kernels for each, in turn.

    Returns
    -------
    coef : ndarray
        The weights at lags 0 to m.
    m : int

    Examples
    --------
    >>> stats.kernel("modified.daniell", (1, 1))[[-2, -1, 0]]
    array([0.0625, 0.25  , 0.375 ])
    """
    if not isinstance(coef, str):
        half = check.vector("coef", coef)
        total, last = 2 * half.sum() - half[0], len(half) - 1
        require(abs(total - 1) <= 1e-10, f"the weights at lags -m to m add to {total:g}, not to 1")
        require(m is None or check.integer("m", m) == last, f"m must be {last}, to match coef")
        return Kernel(half.copy(), last, name)
    kind = check.choice("coef", coef, list(_NAMES))
    is_modified = kind == "modified.daniell"
    sizes = [check.size("m", k, is_modified) for k in check.vector("m", 2 if m is None else m)]
    numbers: list[float] = [*sizes]
    if kind.endswith("daniell"):
        ends = [0.5, 0.5] if is_modified else [1]
        boxes = (np.convolve(np.ones(2 * k + 1 - is_modified), ends) for k in sizes)
        weights = functools.reduce(np.convolve, [box / box.sum() for box in boxes])
    else:
        require(len(sizes) == 1 and r is not None, f"a {kind} kernel needs one m, and r")
        numbers.append(order := check.number("r", r, int(kind == "fejer")))
        weights = _of_fourier_series(kind, sizes[0], order)
    return Kernel._of(weights, f"{_NAMES[kind]}({','.join(f'{k:g}' for k in numbers)})")


def _of_fourier_series(kind: str, m: int, r: float) -> Array:
    u = np.arange(-m, m + 1) / (2 * m + 1)
    count, power = (r, 2) if kind == "fejer" else (2 * r + 1, 1)
    weights = (np.sinc(count * u) / np.sinc(u)) ** power
    return np.asarray(weights / weights.sum())


@checked
def kernapply(x: ArrayLike | Kernel, k: Kernel, circular: bool = False) -> Any:
    """Smooth each series, or another kernel, by k. Unless ``circular``, 2m values are lost.

    As in R, each average then has the time of its newest value, which is m steps after its centre.

    >>> stats.kernapply([1, 2, 6, 4], stats.kernel("daniell", 1))
    array([3., 4.])
    """
    weights = as_kernel("k", k)._weights
    if isinstance(x, Kernel):
        return Kernel._of(np.convolve(x._weights, weights))
    if isinstance(x, np.ndarray) and np.iscomplexobj(x):  # such as a cross-periodogram
        real, imaginary = (kernapply(part(x), k, circular) for part in (np.real, np.imag))
        return real + 1j * imaginary
    table = check.columns("x", x)
    check.require_length("x", table, len(weights), "this kernel needs")
    if check.flag("circular", circular):
        table = np.pad(table, [(k.m, k.m), (0, 0)], "wrap")
    smooth = np.column_stack([np.convolve(column, weights, "valid") for column in table.T])
    return labels.in_time(x, smooth if np.ndim(x) == 2 else smooth[:, 0])


@checked
def df_kernel(k: Kernel) -> float:
    """Find the degrees of freedom of a periodogram that k has smoothed, 2 / Σ w².

    >>> round(stats.df_kernel(stats.kernel("daniell", 2)), 4)
    10.0
    """
    return float(2 / np.sum(as_kernel("k", k)._weights ** 2))


@checked
def bandwidth_kernel(k: Kernel) -> float:
    """Find the standard deviation of a kernel's lags, with each weight spread over its step.

    >>> round(stats.bandwidth_kernel(stats.kernel("daniell", 2)), 4)
    1.4434
    """
    return float(np.sqrt(as_kernel("k", k)._weights @ (k._lags**2 + 1 / 12)))


def as_kernel(name: str, k: object) -> Kernel:
    if not isinstance(k, Kernel):
        fail(f"{name} must come from kernel, got {type(k).__name__}", TypeError)
    return k
