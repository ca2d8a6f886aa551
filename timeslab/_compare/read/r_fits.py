"""The fits that R's watcher recorded, and those in a saved workspace."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..shown import Fit, Side, When
from ..values import Block, Group, is_text
from . import from_r, r_format
from .r_format import RObject

_FIELDS = """
coef sigma2 var.coef mask loglik aic residuals code ar var.pred x.mean resid asy.var.coef
"""


def note(side: Side, what: str, parts: list[RObject], when: When) -> None:
    data = [part.content for part in parts]
    if what == "fit":
        side.fits.append(_fit(parts[0], data[1], data[2], bool(data[3][0]), when))
    else:
        side.forecasts.append((data[0][0], data[1], data[2]))


def saved_fits(x: RObject) -> Iterator[Fit]:
    if "Arima" in from_r.attribute(x, "class"):
        fit = _fit(x, None, None, False, When(0, 0, 0))
        yield fit._replace(kind="CSS" if np.isnan(fit.fields["aic"]).any() else "ML")
    elif x.kind in (r_format.LIST, r_format.PAIRLIST):
        for item in x.content:
            yield from saved_fits(item if x.kind == r_format.LIST else item[1])


def _fit(fit: RObject, x: Any, xreg: Any, by_squares: bool, when: When) -> Fit:
    with r_format.plainly():
        group = from_r.value(fit)
        if not isinstance(group, Group):
            raise TypeError
        arrays = {
            name: item.array
            for name, item in zip(group.names, group.items, strict=True)
            if isinstance(item, Block) and not is_text(item.array)
        }
        fields = {n.replace(".", "_"): arrays[n] for n in _FIELDS.split() if n in arrays}
        regressors = np.zeros(0) if xreg is None else xreg
        if "arma" not in arrays:
            return Fit("ar", (int(arrays["order"][0]),), x, regressors, fields, when)
        p, q, P, Q, period, d, D = map(int, arrays["arma"])
        model = p, q, P, Q, period if P or Q or D else 1, d, D, *map(int, fields["mask"])
        if {"coef", "sigma2", "var_coef", "loglik", "aic", "residuals"} - fields.keys():
            raise KeyError
        return Fit("CSS" if by_squares else "ML", model, x, regressors, fields, when)
