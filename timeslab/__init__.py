"""Newton and Harvill's *Timeslab in R*, for Python: the same calls, the same numbers.

The functions here have the book's signatures and its signs,

    x[t] + α1 x[t-1] + ... + αp x[t-p] = ε[t] + β1 ε[t-1] + ... + βq ε[t-q],

with Var ε = ``rvar``. These submodules load on first use:

    course, cran    Timeslab with the numbers of the course's R file, or as on CRAN
    base            what NumPy lacks of base R, for ports
    stats           R's ts, lm, arima, ar, acf and their kin
    graphics        R's par, plot, lines and their kin
    prediction      the textbook theory of ARMA prediction
    results         the classes of what the functions here return

``matlab``, which has `PredCoef`, loads with the package. Examples assume ``import numpy as np``
and ``import timeslab as ts``, and show arrays to five decimals.
"""

import importlib as _importlib
import typing as _typing

from . import matlab
from ._core.calls import TimeslabWarning
from ._functions.box_jenkins import seasest, seaspred
from ._functions.correlation import corr, corr1, corr2, parcorr, srvars, tsvar
from ._functions.cross_spectra import arsp2, crossp
from ._functions.data import datasets
from ._functions.demonstrations import perdave
from ._functions.description import barttest, descplot, describe, tsdensity, wntest
from ._functions.draws import rbinom, rchisq, rexp, rpois, rt, sample
from ._functions.elementwise import clip, crlag, cum, dot, odot, polar, stdf
from ._functions.estimation import araic, armapred, dtar, dtarma
from ._functions.exponential import expsm
from ._functions.filters import diff, diffeq, extend, filt
from ._functions.matrices import gram_schmidt, mchol, swp, toepl
from ._functions.model_coefficients import corrar, corrarma, corrma, partar
from ._functions.model_correlations import arcorr, armacorr, armapart, arpart, macorr, mapart
from ._functions.model_covariances import arfilt, coeffcsd, schur
from ._functions.model_spectra import ar_eigen, armasp, arsp, arspcb, arsppeak, masp
from ._functions.periodogram import cumsp, dirichlet, freqs, parz, perdgm, windowf
from ._functions.plotting import infqnt, phaseplot, plotcorr, plotsp, tsplot, windsp3
from ._functions.polynomials import divpoly, multpoly, poly, polyrt, rtpoly
from ._functions.portmanteau import qtest
from ._functions.random import rnorm, runif, set_seed, wn
from ._functions.regression import lsfit
from ._functions.seasonal import divsds, submns
from ._functions.simulation import ardt, armadt, corrdt, madt, rw, simcfs
from ._functions.smoothers import masmooth, movave, movbox, movord
from ._functions.two_stage import dtfore
from ._functions.vector_models import arcorr2, ardt2, dtar2
from .matlab import PredCoef

if _typing.TYPE_CHECKING:
    from . import base as base
    from . import course as course
    from . import cran, prediction
    from . import graphics as graphics
    from . import results as results
    from . import stats as stats
else:
    _LAZY = ("base", "course", "cran", "graphics", "prediction", "results", "stats")

    def __getattr__(name: str) -> object:
        """Load the large submodules at their first use."""
        if name in _LAZY:
            return _importlib.import_module(f"{__name__}.{name}")
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *_LAZY})


__version__ = "0.3.0"

# Not the newer submodules: a star import would hide a name such as SciPy's `stats`.
__all__ = [
    "PredCoef", "TimeslabWarning", "ar_eigen", "araic", "arcorr", "arcorr2", "ardt", "ardt2",
    "arfilt", "armacorr", "armadt", "armapart", "armapred", "armasp", "arpart", "arsp", "arsp2",
    "arspcb", "arsppeak", "barttest", "clip", "coeffcsd", "corr", "corr1", "corr2", "corrar",
    "corrarma", "corrdt", "corrma", "cran", "crlag", "crossp", "cum", "cumsp", "datasets",
    "descplot", "describe", "diff", "diffeq", "dirichlet", "divpoly", "divsds", "dot", "dtar",
    "dtar2", "dtarma", "dtfore", "expsm", "extend", "filt", "freqs", "gram_schmidt", "infqnt",
    "lsfit", "macorr", "madt", "mapart", "masmooth", "masp", "matlab", "mchol", "movave", "movbox",
    "movord", "multpoly", "odot", "parcorr", "partar", "parz", "perdave", "perdgm", "phaseplot",
    "plotcorr", "plotsp", "polar", "poly", "polyrt", "prediction", "qtest", "rbinom", "rchisq",
    "rexp", "rnorm", "rpois", "rt", "rtpoly", "runif", "rw", "sample",
    "schur", "seasest", "seaspred", "set_seed", "simcfs", "srvars", "stdf", "submns",
    "swp", "toepl", "tsdensity", "tsplot", "tsvar", "windowf", "windsp3", "wn", "wntest",
]  # fmt: skip
