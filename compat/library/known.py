"""The documented differences from the originals (docs/differences.md), as tests of a mismatch.

A mismatch is excused only if it has the form of the documented fault.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

import timeslab as ts

from .comparison import relative_error

_DIVIDES = "divides the autocorrelations by rvar"
# What timeslab.course does differently, and so can show the form of.
COURSE_DEPARTURES = {
    **dict.fromkeys(["perdgm", "describe"], "doubles the periodogram"),
    **dict.fromkeys(["armacorr", "arcorr", "macorr", "armapart", "mapart"], _DIVIDES),
    **dict.fromkeys(["ar_eigen", "ardt", "armadt"], _DIVIDES),
    "corr2": "divides by n + m",
    "submns": "returns a bare vector for option 2",
    "divsds": "returns a bare vector for option 2, and ignores sds when d = 1",
    "tsdensity": "takes its default bandwidth from npts",
}
_READ_UNDEFINED = ("armasp", "filt", "mchol", "swp", "wn")
_COURSE_DISTRIBUTIONS = (1, 2, 7, "normal", "uniform", "lognormal")
LIBRARY_MISSING = re.compile("not in load table|not available for [.]|no package called|not in DLL")


def failure_explanation(name: str, args: Mapping[str, Any], message: str) -> str:
    """Why the original stopped or crashed; empty if no documented reason fits."""
    if LIBRARY_MISSING.search(message):
        return ""
    if name in _READ_UNDEFINED and re.search(r"object '[^']+' not found", message):
        return "the course file reads an undefined variable"
    is_crash = not message
    match name:
        case "seaspred" | "arsppeak":
            return "CRAN's fails or crashes under R 4.2"
        case "movbox" | "movord" if is_crash:
            return "CRAN's crashes R on some ordinary calls"
        case "mchol" | "swp" if not is_crash:
            return "the course file reads an undefined variable, or swaps arguments"
        case "filt" | "armadt" | "armasp" if not len(
            args.get("beta" if name == "filt" else "alpha") or ()
        ):
            return "the course file fails without that side's coefficients"
        case "wn" if not is_crash and args["dist"] not in _COURSE_DISTRIBUTIONS:
            return "the course file has only three distributions"
        case "diffeq" if len(args["e"]) < args["n"]:
            return "the original reads past a short e"
        case "divpoly" if _has_short_arrays(args):
            return "the original runs past short arrays"
        case "ardt" | "armadt" if len(args.get("alpha") or ()) > 1 and _has_no_start(args):
            return f"the course file {_DIVIDES}, and then has no starting values"
    return ""


def _has_short_arrays(args: Mapping[str, Any]) -> bool:
    return not (len(args["num"]) and len(args["den"])) or args["n"] < len(args["num"])


def explanation(name: str, args: Mapping[str, Any], ours: Any, theirs: Any) -> str:
    """Why the original's answer differs from ours; empty if no documented reason fits."""
    try:
        return _explain(name, args, ours, theirs)
    except (KeyError, IndexError, TypeError, ValueError):  # not even the documented shape
        return ""


def _explain(name: str, args: Mapping[str, Any], ours: Any, theirs: Any) -> str:
    def same(a: Any, b: Any) -> bool:
        return relative_error(a, b) <= 1e-9

    p, q = (len(args.get(side) or ()) for side in ("alpha", "beta"))
    match name:
        case "armadt" if q > p and theirs["error"] == 4:
            return "CRAN gives ier = 4 when q > p"
        case "armacorr" | "armapart" if args["m"] < max(p, q) and theirs["error"] == 4:
            return "CRAN gives ier = 4 when m < max(p, q)"
        case "ardt" if _has_no_start(args) and _starts_anyhow(args["alpha"], ours, theirs):
            return f"the course file {_DIVIDES}, and then has no starting values"
        case "wn" if args["dist"] not in _COURSE_DISTRIBUTIONS:
            if np.size(theirs) != np.size(ours) or theirs is None or not np.isfinite(theirs).all():
                return "the course file has only three distributions"
        case "diffeq" if len(args["e"]) < args["n"]:
            if same(ours[: len(args["e"])], theirs[: len(args["e"])]):
                return "the original reads past a short e"
        case "divpoly" if _has_short_arrays(args):
            return "the original runs past short arrays"
        case "dirichlet" if same(ours, np.where(np.isnan(theirs), 2 * args["m"] + 1, theirs)):
            return "the original gives NaN at 0"
        case "movbox" if same(ours["summ"][:, 1:4], theirs["summ"][:, 1:4]):
            if np.size(theirs.get("inds")) < len(ours["inds"]):
                return "CRAN's fence is 1e5"
        case "seasest" if args.get("maxit") != 1 and _stopped_short(args, ours, theirs):
            return "CRAN's derivative step is 0"
        case "dtarma" if (
            theirs["error"] < 0 and relative_error(ours["m2ll"], theirs["m2ll"]) < 1e-3
        ):
            return "CRAN can return a negative flag on success"
        case "dtarma" if ours["m2ll"] < theirs["m2ll"] and _is_deviance(args["x"], theirs):
            return "CRAN discards the starting values, and stopped at a lower likelihood"
    return ""


def _has_no_start(args: Mapping[str, Any]) -> bool:
    """Whether the autocorrelations, divided by rvar, are those of no series."""
    rho = ts.arcorr(args["alpha"], len(args["alpha"]) - 1).corr / args.get("rvar", 1)
    return bool(np.linalg.eigvalsh(ts.toepl(rho, 1))[0] <= 0)


def _starts_anyhow(alpha: Any, ours: Mapping[str, Any], theirs: Mapping[str, Any]) -> bool:
    """It gives up, or goes on from whatever it has with the right noise."""
    x = theirs["x"]
    if theirs["error"] or x is None or not np.isfinite(x).all() or not np.any(x):
        return True
    return relative_error(ts.filt(alpha, 1, x), ts.filt(alpha, 1, ours["x"])) <= 1e-8


def _stopped_short(
    args: Mapping[str, Any], ours: Mapping[str, Any], theirs: Mapping[str, Any]
) -> bool:
    """With no derivatives it breaks down or stays at its start, and cannot beat the minimum."""
    coeffs, rv = theirs["coeffs"], theirs["rv"]
    if coeffs is None or rv is None or not np.isfinite(np.append(coeffs, rv)).all():
        return True
    return relative_error(coeffs, np.array(args["coeffs"])) < 1e-9 or bool(rv > ours["rv"])


def _is_deviance(x: Any, fit: Mapping[str, Any]) -> bool:
    model = ts.prediction.ARMA.from_timeslab(fit.get("alpha"), fit.get("beta"), fit["rvar"])
    return relative_error(-2 * model.loglik(x), fit["m2ll"]) < 1e-4
