"""R's kernel density estimate, which bins the sample and convolves (Silverman, 1986, §3.5)."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.argument_text import argument_text
from .._core.calls import checked, require, warn
from .._core.r_numbers import written
from .._core.results import Result
from .._core.types import Array
from .._numerics.density import KERNELS, binned_density
from ..graphics import abline, plot
from ._printing import summaries

_BOUNDED: dict[str, tuple[Callable[[Array], Array], float]] = {  # on [-1, 1], and its variance
    "epanechnikov": (KERNELS["epanechnikov"], 1 / 5),
    "rectangular": (KERNELS["rectangular"], 1 / 3),
    "triangular": (KERNELS["triangular"], 1 / 6),
    "biweight": (KERNELS["biweight"], 1 / 7),
    "cosine": (KERNELS["cosine"], 1 / 3 - 2 / np.pi**2),
    "optcosine": (lambda u: np.pi / 4 * np.cos(np.pi / 2 * u), 1 - 8 / np.pi**2),
}
RULES = {"nrd0": 0.9, "nrd": 1.06}  # Silverman's and Scott's
_LEAST_BINS, _MARGIN = 512, 4  # the second in bandwidths


class KernelDensity(Result):
    """What `density` returns."""

    __module__ = "timeslab.stats"
    _in_r = "x y bw n call data.name has.na"
    _class_in_r = "density"

    x: Array
    y: Array
    bw: float
    n: int
    data_name: str

    def __repr__(self) -> str:
        data = f"{self.data_name} ({self.n} obs.)".lstrip()
        heading = f"Data: {data};\tBandwidth 'bw' = {self.bw:.4g}"
        return f"{heading}\n\n{summaries({'x': self.x, 'y': self.y}, 4)}"

    def _draw(self, zero_line: bool = True, **parameters: Any) -> Any:
        usual: dict[str, Any] = {
            "type": "l",
            "main": f"density({self.data_name})" if self.data_name else "",
            "xlab": f"N = {self.n}   Bandwidth = {written([self.bw], 4)[0]}",
            "ylab": "Density",
        }
        ax = plot(self.x, self.y, **usual | parameters)
        if check.flag("zero_line", zero_line):
            abline(h=0, lwd=0.5, col="gray", ax=ax)
        return ax


@checked
def density(
    x: ArrayLike,
    bw: float | str = "nrd0",
    adjust: float = 1,
    kernel: str = "gaussian",
    weights: ArrayLike | None = None,
    *,
    n: int = 512,
    from_: float | None = None,
    to: float | None = None,
    cut: float = 3,
    na_rm: bool = False,
) -> KernelDensity:
    """Estimate the density of a sample by a kernel; `plot` and `lines` draw the result.

    Parameters
    ----------
    x : array_like
    bw : float or {"nrd0", "nrd"}
        The kernel's standard deviation, which ``adjust`` multiplies. The two rules are 0.9 and
        1.06 times min(sd, IQR / 1.34) over the fifth root of the sample's size.
    kernel : str
        "gaussian", "epanechnikov", "rectangular", "triangular", "biweight", "cosine" or
        "optcosine".
    weights : array_like, optional
        They should add to 1.
    n, from_, to
        The points. By default they reach ``cut`` bandwidths beyond the data.

    Returns
    -------
    x, y : ndarray
        The points, and the estimate at each. It is R 4.2's, which is about 0.1% too high.
    bw : float
    n : int
        The size of the sample.

    Examples
    --------
    >>> round(stats.density(stats.data("lh")).bw, 4)
    0.2289
    """
    values = check.array("x", x, gaps_ok=check.flag("na_rm", na_rm)).ravel()
    sample, masses = values[seen := ~np.isnan(values)], _masses(weights, seen)
    width = check.positive("adjust", adjust) * check.positive("bw", _bandwidth(bw, sample))
    shape = check.abbreviated("kernel", kernel, ["gaussian", *_BOUNDED])
    reach, count = check.number("cut", cut) * width, check.size("n", n, 1)
    first = sample.min() - reach if from_ is None else check.number("from_", from_)
    last = sample.max() + reach if to is None else check.number("to", to)
    require(first <= last, f"from_ must not be above to, got {first:g} and {last:g}")
    bins = 1 << (max(count, _LEAST_BINS) - 1).bit_length()
    grid = np.linspace(first - _MARGIN * width, last + _MARGIN * width, bins)
    heights = binned_density(sample, masses, grid, lambda d: _standard(shape, d / width) / width)
    points = np.linspace(first, last, count)
    return KernelDensity(
        points, np.interp(points, grid, heights), width, len(sample), argument_text(x)
    )


def _masses(weights: object, seen: Any) -> Array:
    require(seen.any(), "x has no values")
    if weights is None:
        return np.full(seen.sum(), 1 / seen.sum())
    given = check.vector("weights", weights)
    is_sound = len(given) == len(seen) and given.min() >= 0
    require(is_sound, f"weights must be {len(seen)} numbers, none negative")
    if abs(given.sum() - 1) < 1.5e-8:
        return np.asarray(given[seen] / given[seen].sum())
    warn("the weights do not add to 1, and so neither does the density")
    return np.asarray(given[seen])


def _bandwidth(bw: object, x: Array) -> object:
    if not isinstance(bw, str):
        return bw
    rule = check.choice("bw", bw.lower(), list(RULES))
    check.require_length("x", x, 2, "a rule for bw needs")
    sd = x.std(ddof=1) if np.ptp(x) else 0.0
    spread = min(sd, np.ptp(np.quantile(x, [0.25, 0.75])) / 1.34)
    if rule == "nrd0":
        spread = spread or sd or abs(x[0]) or 1
    return RULES[rule] * spread * len(x) ** -0.2


def _standard(name: str, z: Array) -> Array:
    """The kernel of that shape whose variance is 1, at z ≥ 0."""
    if name == "gaussian":
        return np.asarray(np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi))
    shape, variance = _BOUNDED[name]
    u = z * np.sqrt(variance)
    return np.where(u < 1, shape(u), 0) * float(np.sqrt(variance))
