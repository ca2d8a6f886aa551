"""The result of a test of a hypothesis, and R's layout for it."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from .._core import inputs as check
from .._core import r_layout
from .._core.r_numbers import written
from .._core.results import Result
from .._core.types import EPS, Array

_SIDES = {"two.sided": "not equal to", "less": "less than", "greater": "greater than"}
_WIDTH = 71


class HTest(Result):
    """What a test returns: R's ``htest``. A field that the test does not have is None."""

    __module__ = "timeslab.stats"
    _in_r = (
        "statistic parameter? p.value conf.int? estimate? null.value? stderr? alternative? "
        "method data.name"
    )
    _class_in_r = "htest"

    statistic: float
    p_value: float
    _method: str
    data_name: str
    _keys: tuple[str, ...]  # each test lists its fields in an order of its own
    _labels: dict[str, list[str]]
    parameter: Any = None
    conf_int: Array | Any = None
    estimate: Any = None
    null_value: Any = None
    stderr: Any = None
    alternative: Any = None
    _level: float = 0.95

    @classmethod
    def _of(cls, _level: float = 0.95, **fields: Any) -> HTest:
        """The fields come in R's order, and those whose numbers have names come as dicts."""
        labels = {key: list(x) for key, x in fields.items() if isinstance(x, Mapping)}
        for key in labels:
            numbers = np.array(list(fields[key].values()), float)
            fields[key] = numbers if len(numbers) > 1 else float(numbers[0])
        keys, method = tuple(fields), fields.pop("method")
        return cls(**fields, _method=method, _keys=keys, _labels=labels, _level=_level)

    @property
    def method(self) -> str:
        return self._method

    def __iter__(self) -> Iterator[str]:
        return iter(self._keys)

    def __repr__(self) -> str:
        return self._text()

    def _text(self, digits: int = 7) -> str:
        shown = [key for key in ("statistic", "parameter") if key in self._labels]
        numbers = {self._labels[key][0]: self[key] for key in shown}
        lines = [report(self.method, self.data_name, numbers, self.p_value, digits)]
        if claim := self.alternative:
            if self.null_value is not None:
                (name,), (value,) = self._labels["null_value"], written([self.null_value], digits)
                claim = f"true {name} is {_SIDES[claim]} {value}"
            lines.append(f"alternative hypothesis: {claim}")
        if self.conf_int is not None:
            lines.append(f"{100 * self._level:.7g} percent confidence interval:")
            ends = written(self.conf_int, digits)
            lines.append("".join(f" {end:>{max(map(len, ends))}}" for end in ends))
        if self.estimate is not None:
            estimates = written(np.ravel(self.estimate), digits)
            lines += ["sample estimates:", r_layout.named(self._labels["estimate"], estimates)]
        return "\n".join(lines) + "\n"


def report(method: str, data: str, numbers: Mapping[str, float], p: float, digits: int) -> str:
    """The lines that every test begins with."""
    parts = [f"{name} = {written([x], max(digits - 2, 1))[0]}" for name, x in numbers.items()]
    parts.append(
        "p-value " + ("< 2.2e-16" if p < EPS else f"= {written([p], max(digits - 3, 1))[0]}")
    )
    found = textwrap.fill(", ".join(parts), _WIDTH, break_on_hyphens=False)
    return f"\n\t{method}\n\n" + f"data:  {data}\n" * bool(data) + found


def side(alternative: object) -> str:
    return check.abbreviated("alternative", alternative, list(_SIDES))


def p_value(alternative: str, below: float, above: float) -> float:
    """From the chances of a statistic at most, and at least, the one that was seen."""
    both = min(2 * min(below, above), 1)
    return float({"less": below, "greater": above}.get(alternative, both))
