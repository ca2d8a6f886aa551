"""The spectral density of an ARMA model (Shumway and Stoffer, section 4.2)."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..._core import inputs as check
from ..._core.calls import checked, fail
from ..._core.results import Result
from ..._core.types import Array
from ..._numerics import roots, spectra
from ._look import is_drawn, label, panel


class ArmaSpectrum(Result):
    """What `arma_spec` returns. As in R, ``spec`` is a matrix of one column."""

    __module__ = "timeslab.packages.astsa"

    freq: Array
    spec: Array


@checked
def arma_spec(
    ar: ArrayLike = 0,
    ma: ArrayLike = 0,
    var_noise: float = 1,
    n_freq: int = 500,
    main: object = None,
    redundancy_tol: float = 0.1,
    frequency: float = 1,
    ylim: Any = None,
    plot: bool = True,
    **parameters: Any,
) -> ArmaSpectrum:
    """Draw σ² |θ(z)|² / |φ(z)|² at z = exp(2πi f), for ``n_freq`` frequencies f from 0 to 1/2.

    Here φ(z) = 1 - ar₁ z - ... and θ(z) = 1 + ma₁ z + .... The model must be causal and
    invertible. As in R, a warning is printed if the reciprocals of a zero of each polynomial are
    within ``redundancy_tol``. ``frequency`` scales ``freq`` only.

    >>> arma_spec(ma=0.5, n_freq=3).spec.ravel()
    array([2.25, 1.25, 0.25])
    """
    phi = roots.trimmed(np.append(1, -check.coefficients("ar", ar)))
    theta = roots.trimmed(check.monic("ma", ma))
    for name, polynomial, quality in (("ar", phi, "causal"), ("ma", theta, "invertible")):
        if (zero := roots.offending_zero(polynomial)) is not None:
            fail(f"the model is not {quality}: {name} has {roots.describe(zero)}")
    variance, unit = check.positive("var_noise", var_noise), check.positive("frequency", frequency)
    Q = 2 * (check.size("n_freq", n_freq, 2) - 1)
    freq = unit * spectra.frequencies(Q)
    spec = variance * spectra.transform(theta, Q) / spectra.transform(phi, Q)
    gaps = np.subtract.outer(roots.reciprocal_zeros(phi), roots.reciprocal_zeros(theta))
    if (np.abs(gaps) < check.number("redundancy_tol", redundancy_tol, 0)).any():
        print("WARNING: (Possible) Parameter Redundancy ")
        ylim = (1e-6, 10 * spec.max()) if ylim is None else ylim
    if is_drawn(plot, parameters):
        heading = f"ARMA({len(phi) - 1}, {len(theta) - 1})"
        if np.ptp(spec) < variance:
            heading = "(Almost) White Noise"
            ylim = (variance / 10, spec.max() + 2 * variance) if ylim is None else ylim
        xlab = "frequency" if unit == 1 else f"frequency × {unit:g}"
        usual = {"xlab": xlab, "ylab": "spectrum", "type": "l"}
        panel(freq, spec, main=label(main, heading), ylim=ylim, **usual | parameters)
    return ArmaSpectrum(freq, spec[:, None])
