"""R's spectral estimates (Bloomfield, *Fourier Analysis of Time Series*), in the series' units."""

from __future__ import annotations

from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.argument_text import argument_text
from .._core.calls import checked_allowing_nan, require
from .._core.limits import require_room
from .._core.results import Result
from .._core.types import Array
from .._numerics import moments, spectra
from ..graphics import lines, matplot, plot
from ..graphics._frame import require_drawing_options
from . import _cross_plots
from ._ar import ArFit, ar
from ._kernels import Kernel, as_kernel, bandwidth_kernel, df_kernel, kernel
from ._missing import with_gaps
from ._time import as_series


class Spectrum(Result):
    """What `spectrum`, `spec_pgram` and `spec_ar` return."""

    __module__ = "timeslab.stats"

    freq: Array
    spec: Array
    coh: Array | Any
    phase: Array | Any
    df: float | Any
    bandwidth: float | Any
    n_used: int | Any
    method: str
    _series: str = ""
    _names: tuple[str, ...] = ()
    _kernel: Kernel | None = None
    _orig_n: int | None = None

    @property
    def series(self) -> str:
        return self._series

    def _draw(
        self,
        add: bool = False,
        ci: float = 0.95,
        log: str = "yes",
        plot_type: str = "marginal",
        **parameters: Any,
    ) -> Any:
        kind = check.abbreviated("plot_type", plot_type, ("marginal", "coherency", "phase"))
        if kind != "marginal":
            return _cross_plots.draw(self, kind, ci, **parameters)
        log = check.abbreviated("log", log, ("yes", "dB", "no"))
        ink = parameters.pop("ci_col", "blue")
        parameters.pop("ci_lty", None)  # which is for the other two kinds
        heights = 10 * np.log10(self.spec) if log == "dB" else self.spec
        usual = {"type": "l", "xlab": "frequency", "ylab": "spectrum" + " (dB)" * (log == "dB")}
        main = f"Series: {self._series}\n" * bool(self._series) + self.method
        usual |= {"main": main, "log": "y" * (log == "yes")}
        if self.df:
            usual["sub"] = f"bandwidth = {self.bandwidth:.3g}"
        ax = matplot(self.freq, heights, add=add, **usual | parameters)
        if self.df and ci > 0 and log != "no" and not add:
            # The shortest interval, near enough, for any one estimate: it is the same for all.
            below = float(scipy.special.chdtr(self.df, self.df))
            tails: Array = (1 - check.probability("ci", ci)) * np.array([1 - below, -below]) + [
                0,
                1,
            ]
            ends: Array = self.df / scipy.special.chdtri(self.df, tails)
            level, at = float(self.spec.max() / ends[1]), self.freq.max() - self.bandwidth
            scale: Any = (lambda v: 10 * np.log10(v)) if log == "dB" else np.asarray
            lines([at, at], scale(level * ends), col=ink)
            lines(
                at + np.array([-0.5, 0.5]) * self.bandwidth, scale(np.array([level] * 2)), col=ink
            )
        return ax


@checked_allowing_nan
def spec_pgram(
    x: ArrayLike,
    spans: ArrayLike | Kernel | None = None,
    kernel: Kernel | None = None,
    *,
    taper: float = 0.1,
    pad: float = 0,
    fast: bool = True,
    demean: bool = False,
    detrend: bool = True,
    plot: bool = True,
    na_action: str = "fail",
    **parameters: Any,
) -> Spectrum:
    """Find the periodogram of a detrended and tapered series, smoothed if asked, and draw it.

    Parameters
    ----------
    x : array_like
        One series, or several in columns.
    spans : int or array_like, optional
        The widths of modified Daniell smoothers, applied one after another.
    kernel : Kernel, optional
        Any other smoother, from `kernel`. It may also stand in the place of ``spans``.
    taper : float
        The share of each end that a cosine bell covers.
    pad, fast
        Zeros are added: ``pad`` times the length, and then up to a product of 2, 3 and 5.
    na_action : {"fail", "omit"}
        "omit" leaves out gaps at the ends.
    **parameters
        For the plot: ``log`` ("yes", "dB" or "no"), ``ci``, ``add``, and those of `plot`.
        For several series, ``plot_type`` may be "coherency" or "phase".

    Returns
    -------
    freq, spec : ndarray
    coh, phase : ndarray or None
        For several series, a column for each pair.
    df, bandwidth, n_used, method

    Examples
    --------
    >>> stats.spec_pgram(stats.data("lh"), 3, plot=False).spec[:2]
    array([0.15124, 0.39754])
    """
    timed, table = as_series("x", x), check.columns("x", with_gaps("x", x, na_action)[1])
    rate = timed.tsp.frequency
    check.require_length("x", table, 2, "a spectrum needs")
    taper, (n, count) = check.number("taper", taper, 0, 0.5), table.shape
    if check.flag("detrend", detrend) | check.flag("demean", demean):
        table, t = moments.centred(table), np.arange(n) - (n - 1) / 2
        table = table - np.outer(t, t @ table / (t @ t)) * bool(detrend)
    require_room("pad", size := n + int(n * check.number("pad", pad, 0)))
    size = scipy.fft.next_fast_len(size, real=True) if check.flag("fast", fast) else size
    waves = np.fft.fft(table * _bell(n, taper)[:, None], size, axis=0)
    cross = waves[:, :, None] * waves[:, None].conj() / (n * rate)
    cross[0] = (cross[1] + cross[-1]) / 2
    window = (smoother := _smoother(spans, kernel)) or Kernel._of(np.ones(1))
    lags, weights, kept = window._lags, window._weights, np.arange(1, size // 2 + 1)
    require(len(lags) <= size, f"spans cover {len(lags)} frequencies, but x has only {size}")
    cross = sum(
        (w * cross[(kept + k) % size] for k, w in zip(lags, weights, strict=True)),
        start=np.zeros(1),
    )
    power, (j, i) = cross.diagonal(0, 1, 2).real, np.tril_indices(count, -1)
    u2, u4 = 1 - 5 / 4 * taper, 1 - 93 / 64 * taper  # the means of the bell's powers
    found = Spectrum(
        freq=rate / size + (kept - 1) * (rate / size),  # rounded as R's, for tests like f <= 0.05
        spec=(power if count > 1 else power[:, 0]) / u2,
        coh=np.abs(cross[:, i, j]) ** 2 / (power[:, i] * power[:, j]) if count > 1 else None,
        phase=np.angle(cross[:, i, j]) if count > 1 else None,
        df=df_kernel(window) * u2**2 / u4 * n / size,
        bandwidth=bandwidth_kernel(window) * rate / size,
        n_used=size,
        method=f"{'Smoothed' if smoother else 'Raw'} Periodogram",
        _series=argument_text(x),
        _names=timed.names,
        _kernel=smoother,
        _orig_n=n,
    )
    return _shown(found, plot, parameters)


@checked_allowing_nan
def spec_ar(
    x: ArrayLike | ArFit,
    n_freq: int = 500,
    order: int | None = None,
    plot: bool = True,
    *,
    na_action: str = "fail",
    method: str = "yule-walker",
    **parameters: Any,
) -> Spectrum:
    """Find the spectrum of an autoregression, fitted by `ar` or given, and draw it.

    Examples
    --------
    >>> stats.spec_ar(stats.data("lh"), 3, plot=False).spec
    array([0.48246, 0.11858, 0.08821])
    """
    fit = x if isinstance(x, ArFit) else ar(x, order is None, order, method, na_action=na_action)
    require(fit.ar.ndim == 1, "x must be one series")
    rate, points = as_series("x", fit._x).tsp.frequency, check.size("n_freq", n_freq, 2)
    spec = fit.var_pred / rate / spectra.transform(np.append(1, -fit.ar), 2 * points - 2)
    freq = spectra.frequencies(2 * points - 2) * rate
    name = "" if fit is x else argument_text(x)
    found = Spectrum(freq, spec, None, None, None, None, None, f"AR ({fit.order}) spectrum ", name)
    return _shown(found, plot, parameters)


@checked_allowing_nan
def spectrum(x: ArrayLike, *args: Any, method: str = "pgram", **named: Any) -> Spectrum:
    """Call `spec_pgram`, or with ``method="ar"`` `spec_ar`.

    >>> stats.spectrum(stats.data("lh"), method="ar", plot=False).method
    'AR (3) spectrum '
    """
    by_model = check.abbreviated("method", method, ("pgram", "ar")) == "ar"
    return spec_ar(x, *args, **named) if by_model else spec_pgram(x, *args, **named)


@checked_allowing_nan
def cpgram(ts: ArrayLike, taper: float = 0.1, main: object = None, ci_col: Any = "blue") -> Any:
    """Draw the cumulative periodogram, with a 95% band for white noise.

    >>> len(stats.cpgram(stats.data("lh")).lines)
    3
    """
    rate, values = as_series("ts", ts).tsp.frequency, check.observed("ts", ts)
    if main is None:
        main = f"Series: {name}" if (name := argument_text(ts)) else ""
    values = values[~np.isnan(values)]
    n, bell = len(values), _bell(len(values), check.number("taper", taper, 0, 0.5))
    power = spectra.transform(moments.centred(values) * bell, n)[: n // 4 * 2 + 1]  # odd, as in R
    power[0], top, root = 0, rate / 2, np.sqrt(len(power) - 1)
    band = 1.358 / (root + 0.12 + 0.11 / root)  # Stephens's form of Kolmogorov's 5% point
    ax = plot(np.arange(len(power)) * rate / n, power.cumsum() / power.sum(), "s", (0, top), (0, 1),
              main=main, xlab="frequency", ylab="", xaxs="i", yaxs="i")  # fmt: skip
    lines([0, top * (1 - band)], [band, 1], col=ci_col, lty=2)
    lines([top * band, top], [0, 1 - band], col=ci_col, lty=2)
    return ax


@checked_allowing_nan
def nextn(n: ArrayLike, factors: ArrayLike = (2, 3, 5)) -> Any:
    """Find the least product of powers of ``factors`` that is at least n, for each n.

    >>> stats.nextn(1001)
    1024
    """
    bases = [check.integer("factors", f, 2) for f in check.vector("factors", factors)]
    sizes = [int(check.number("n", k, -1e15, 1e15)) for k in check.vector("n", n)]
    products, most = {1}, max(sizes)
    for base in bases:
        newest = products
        while newest := {p * base for p in newest if p < most}:
            products |= newest
    ordered = np.array(sorted(products))
    found = ordered[ordered.searchsorted(sizes)]
    return found if np.ndim(n) else int(found[0])


def _shown(found: Spectrum, wanted: bool, parameters: dict[str, Any]) -> Spectrum:
    if check.flag("plot", wanted):
        found._draw(**parameters)
    else:
        require_drawing_options(parameters, "log ci ci_col ci_lty add plot_type")
    return found


def _bell(n: int, share: float) -> Array:
    m = int(n * share)
    rising = (1 - np.cos(np.pi * (np.arange(m) + 0.5) / max(m, 1))) / 2
    return np.concatenate([rising, np.ones(n - 2 * m), rising[::-1]])


def _smoother(spans: ArrayLike | Kernel | None, given: Kernel | None) -> Kernel | None:
    if isinstance(spans, Kernel):
        return spans
    halves = [check.number("spans", s, 2, 10**6) // 2 for s in check.coefficients("spans", spans)]
    if halves:
        return kernel("modified.daniell", halves)
    return None if given is None else as_kernel("kernel", given)
