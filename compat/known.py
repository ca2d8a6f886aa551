"""The documented differences from the originals (docs/differences.md), as tests of a mismatch.

Where the original's fault has a known form, the mismatch must have that form to be excused.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

import timeslab as ts

from .comparison import relative_error


def explanation(name: str, args: Mapping[str, Any], ours: Any, theirs: Any) -> str:
    """Why the original's answer differs from ours; empty if no documented reason fits."""
    try:
        return _explain(name, args, ours, theirs)
    except (KeyError, IndexError, TypeError, ValueError):  # not even the documented shape
        return ""


def _explain(name: str, args: Mapping[str, Any], ours: Any, theirs: Any) -> str:
    def same(a: Any, b: Any) -> bool:
        return relative_error(a, b) <= 1e-9

    def same_but(**changes: Any) -> bool:
        return same(ours | changes, theirs)

    def lacks(argument: str) -> bool:
        return len(args[argument]) == 0

    rvar = args.get("rvar", 1)
    match name:
        case "perdgm" if same(2 * ours, theirs):
            return "the course file doubles the periodogram"
        case "describe" if same_but(per=2 * ours["per"]):
            return "the course file doubles the periodogram"
        case "corr2":
            shrink = len(args["x"]) / (len(args["x"]) + args["m"])
            if same(shrink * ours["cross_corr"], theirs["cross_corr"]):
                return "the course file divides by n + m"
        case "armacorr" | "arcorr" | "macorr" if same_but(corr=ours["corr"] / rvar):
            return "the course file divides the autocorrelations by rvar"
        case "ardt" | "armadt" | "armapart" | "mapart" | "ar_eigen" if rvar != 1:
            return "the course file divides the autocorrelations by rvar"
        case "submns" | "divsds" if args.get("iopt") == 2:
            if not isinstance(theirs, Mapping) and same(ours["x"], theirs):
                return "the course file returns a bare vector for option 2"
            if name == "divsds" and args.get("d", 1) == 1:
                return "the course file ignores sds when d = 1"
        case "wn" if args["dist"] not in (1, 2, 7, "normal", "uniform", "lognormal"):
            if np.size(theirs) != np.size(ours) or theirs is None or not np.isfinite(theirs).all():
                return "the course file has only three distributions"
        case "filt" if lacks("beta"):
            return "the course file mishandles an empty beta"
        case "armasp" | "armadt" if lacks("alpha"):
            return "the course file mishandles an empty alpha"
        case "diffeq" if len(args["e"]) < args["n"]:
            if same(ours[: len(args["e"])], theirs[: len(args["e"])]):
                return "the original reads past a short e"
        case "divpoly" if lacks("num") or lacks("den") or args["n"] < len(args["num"]):
            return "the original runs past short arrays"
        case "dirichlet" if same(ours, np.where(np.isnan(theirs), 2 * args["m"] + 1, theirs)):
            return "the original gives NaN at 0"
        case "movbox" if same(ours["summ"][:, 1:4], theirs["summ"][:, 1:4]):
            if np.size(theirs.get("inds")) < len(ours["inds"]):
                return "CRAN's fence is 1e5"
        case "seasest" if args.get("maxit") != 1:
            return "CRAN's derivative step is 0"
        case "dtarma" if (
            theirs["error"] < 0 and relative_error(ours["m2ll"], theirs["m2ll"]) < 1e-3
        ):
            return "CRAN can return a negative flag on success"
        case "dtarma" if ours["m2ll"] < theirs["m2ll"] and _is_deviance(args["x"], theirs):
            return "CRAN discards the starting values, and stopped at a lower likelihood"
    return ""


def _is_deviance(x: Any, fit: Mapping[str, Any]) -> bool:
    model = ts.prediction.ARMA.from_timeslab(fit.get("alpha"), fit.get("beta"), fit["rvar"])
    return relative_error(-2 * model.loglik(x), fit["m2ll"]) < 1e-4
