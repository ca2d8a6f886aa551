"""Newton and Harvill's *Timeslab in R*, for Python: the same calls, the same numbers.

The functions here have the book's signatures and its signs,

    x[t] + α1 x[t-1] + ... + αp x[t-p] = ε[t] + β1 ε[t-1] + ... + βq ε[t-q],

with Var ε = ``rvar``. `timeslab.cran` has the signatures of the CRAN release,
`timeslab.matlab` has ``PredCoef``, and `timeslab.prediction` has the textbook theory of
ARMA prediction. Examples assume ``import numpy as np`` and ``import timeslab as ts``, and
show arrays to five decimals.
"""

from . import matlab, prediction
from ._calls import TimeslabWarning
from ._functions.correlation import corr, corr1, corr2, parcorr, srvars, tsvar
from ._functions.data import datasets
from ._functions.elementwise import clip, crlag, cum, dot, odot, polar, stdf
from ._functions.exponential import expsm
from ._functions.filters import diff, diffeq, extend, filt
from ._functions.polynomials import divpoly, multpoly, poly, polyrt, rtpoly
from ._functions.random import rnorm, runif, set_seed, wn
from ._functions.regression import lsfit
from ._functions.seasonal import divsds, submns
from ._functions.simulation import ardt, armadt, corrdt, madt, rw, simcfs
from .matlab import PredCoef

__version__ = "0.1.0"

__all__ = [
    "PredCoef", "TimeslabWarning", "ardt", "armadt", "clip", "corr", "corr1", "corr2", "corrdt",
    "crlag", "cum", "datasets", "diff", "diffeq", "divpoly", "divsds", "dot", "expsm", "extend",
    "filt", "lsfit", "madt", "matlab", "multpoly", "odot", "parcorr", "polar", "poly", "polyrt",
    "prediction", "rnorm", "rtpoly", "runif", "rw", "set_seed", "simcfs", "srvars", "stdf",
    "submns", "tsvar", "wn",
]  # fmt: skip
