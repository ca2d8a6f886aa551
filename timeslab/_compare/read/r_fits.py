"""The fits that R's watcher recorded, and those in a saved workspace."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..._core import r_format
from ..._core.r_format import RObject
from ..._core.types import Array
from ..judge.fit_kinds import arima_fit
from ..shown import Fit, Side, When
from ..values import Block, Group, is_text
from . import from_r

_SPELLINGS = {"ier": "error"}
_NEEDED_OF_ARIMA = {"arma", "mask", "coef", "sigma2", "var_coef", "loglik", "aic", "residuals"}


def note(side: Side, what: str, parts: list[RObject], when: When) -> None:
    data = [part.content for part in parts]
    if what == "forecast":
        side.forecasts.append((data[0][0], data[1], data[2]))
        return
    x, xreg, (kind,), model, (trace,) = data[1:]
    if kind in ("arima", "auto.arima"):
        side.fits.append(fit := _arima(parts[0], x, xreg, when))
        if kind == "auto.arima":
            fit.fields["trace"] = np.array(str(trace))
    else:
        orders = tuple(map(int, model))
        side.fits.append(Fit(str(kind), orders, x, np.zeros(0), _fields(parts[0]), when))


def saved_fits(saved: RObject) -> Iterator[Fit]:
    for order, fit in enumerate(_of_class_arima(saved)):
        yield _arima(fit, None, None, When(0, order, 0))


def _of_class_arima(x: RObject) -> Iterator[RObject]:
    if "Arima" in r_format.attribute(x, "class"):
        yield x
    elif x.kind in (r_format.LIST, r_format.PAIRLIST):
        for item in x.content:
            yield from _of_class_arima(item if x.kind == r_format.LIST else item[1])


def _arima(fit: RObject, x: Any, xreg: Any, when: When) -> Fit:
    fields = _fields(fit)
    with r_format.plainly():
        if _NEEDED_OF_ARIMA - fields.keys():
            raise KeyError
        return arima_fit(fields, x, np.zeros(0) if xreg is None else xreg, when)


def _fields(fit: RObject) -> dict[str, Array]:
    """Its numbers, each field flat and under the port's name for it."""
    with r_format.plainly():
        group = from_r.value(fit)
        if not isinstance(group, Group):
            raise TypeError
        return {
            _SPELLINGS.get(name, name.replace(".", "_")): item.array.ravel()
            for name, item in zip(group.names, group.items, strict=False)
            if isinstance(item, Block) and not is_text(item.array)
        }
