"""The spectra of a pair of series, from a model or through a window."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.calls import checked, checked_allowing_nan, require, warn
from .._core.results import Result
from .._core.types import Array, ComplexArray
from .._numerics import moments, spectra
from .._plots import panels
from .vector_models import centred_pair, stationary_model

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class CrossSpectrum(Result):
    fxx: Array
    fyy: Array
    fxy: ComplexArray
    coherence: Array
    phase: Array
    gain: Array
    _Q: int

    @checked
    def plot(self) -> Figure:
        """Draw the two spectra, the coherence, the phase and the gain."""
        return panels.cross_spectrum(spectra.frequencies(self._Q), self)


@checked
def arsp2(A: ArrayLike | None, Sigma: ArrayLike, Q: int = 256) -> CrossSpectrum:
    """Find the spectra of a pair z[t] + Σ Aj z[t-j] = ε[t], with coherence, phase and gain.

    They are the elements of G⁻¹ Sigma G⁻*, where G = I + Σ Aj exp(2πijω), at ``freqs(Q)``.

    Returns
    -------
    fxx, fyy : ndarray
    fxy : complex ndarray
    coherence, phase, gain : ndarray
        |fxy|² / (fxx fyy), the angle of fxy, and |fxy| / fxx. If y is x delayed by d steps, the
        phase is -2πdω. The result has ``plot()``.

    Examples
    --------
    >>> ts.arsp2([[0, 0], [-1, 0]], np.eye(2), 8).phase[:4] / (2 * np.pi)
    array([ 0.   , -0.125, -0.25 , -0.375])
    """
    (pages, sigma), Q = stationary_model(A, Sigma), check.size("Q", Q, 1)
    require(len(sigma) == 2, f"Sigma must be 2 x 2, for a pair of series, got shape {sigma.shape}")
    return _summarised(spectra.of_vector_ar(pages, sigma, Q), Q)


@checked_allowing_nan
def crossp(x: ArrayLike, y: ArrayLike, M: int, Q: int = 256, ioptw: int = 4) -> CrossSpectrum:
    """Estimate the spectra of a pair by a lag window, with coherence, phase and gain.

    fxy(ω) = Σ w(v / M) Cov(x[t], y[t+v]) exp(-2πivω), over v = -M ... M, at ``freqs(Q)``.
    ``ioptw`` is one of `windowf`'s windows 1 to 5. Windows 1 and 3 can make a spectrum negative,
    and then there is a warning.

    Returns
    -------
    The fields of `arsp2`.

    Examples
    --------
    >>> data = ts.datasets()
    >>> ts.crossp(data.gasfurnin, data.gasfurnout, 20, Q=32).coherence[:2]
    array([0.67971, 0.61273])
    """
    z, M, Q = centred_pair(x, y), check.integer("M", M, 1), check.size("Q", Q, 1)
    window = spectra.WINDOWS[check.integer("ioptw", ioptw, 1, 5) - 1]
    covariances = moments.matrix_products(z, z, min(M, len(z) - 1)) / len(z)
    if not np.isfinite(covariances).all() or not covariances[0].diagonal().all():
        raise OverflowError
    result = _summarised(spectra.windowed_matrix(covariances, window, M, Q), Q)
    if (negative := np.minimum(result.fxx, result.fyy) <= 0).any():
        warn(
            f"the {window.name} window makes a spectrum negative or zero, first at frequency "
            f"{negative.argmax() / Q:g}; coherence and gain have no meaning there"
        )
    return result


def _summarised(f: ComplexArray, Q: int) -> CrossSpectrum:
    fxx, fyy = f[:, 0, 0].real.copy(), f[:, 1, 1].real.copy()
    fxy = f[:, 0, 1] + 0j  # the sum clears a negative zero, whose angle would be -π
    gain = np.abs(fxy) / fxx
    return CrossSpectrum(fxx, fyy, fxy, gain * (np.abs(fxy) / fyy), np.angle(fxy), gain, Q)
