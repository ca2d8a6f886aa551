"""Judging a fit as a fit: by its model, its data, its peak, and then each of its fields."""

from __future__ import annotations

import decimal
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..shown import Fit
from . import choices, diagnosis, fit_gaps, fit_kinds
from .findings import FIT, OVERWRITTEN, VARIABLE, Row, key
from .fit_doubts import doubt
from .fit_gaps import Gap, Role
from .fit_kinds import KINDS
from .pair import Pair
from .tolerance import RTOL, Tolerance

_DATA = Tolerance(RTOL, 0)
_ARIMA = ("ML", "CSS")
_READ_BY = {"var_coef": {"confint", "vcov"}}
_STATED_IN_FULL = (fit_gaps.FLAG, fit_gaps.REMAINDER)  # near in meaning, and not as numbers
_NOT_QUANTITIES = (*_STATED_IN_FULL, fit_gaps.CODE)
_TRACE = fit_gaps.CRITERION._replace(words="criteria in the trace")
_FORECASTS = fit_gaps.RESIDUALS._replace(words="forecasts")


class _Field(NamedTuple):
    """One field of one pair of fits."""

    row: Row
    theirs: Fit
    name: str
    role: Role
    gap: Gap

    @property
    def explanation(self) -> str:
        cause = doubt(self.theirs, self.name, self.gap)
        return self.gap.why + f". R's is the doubtful one: {cause}" * bool(cause)


def judge(pair: Pair) -> None:
    fields: list[_Field] = []
    for name, a, b in _pairs(pair):
        row = pair.row(FIT, name, _name(a), a.when, b.when)
        row.count = 1
        if why := difference(a, b, explained=True):
            is_choice = choices.are_rivals(a, b)
            row.add_mismatch(row.name, choices.other_choice(a, b) if is_choice else why)
        else:
            fields += _judge_fields(row, a, b)
    _judge_asides(pair, [f for f in fields if f.role.is_aside and not f.gap.is_near])
    _state_gaps(pair, [f for f in fields if f.gap.is_near])


def _pairs(pair: Pair) -> Iterator[tuple[str, Fit, Fit]]:
    """Each of the original's fits with all that went on from it, or else with one left over."""
    followers: dict[int, list[Fit]] = {fit.when.order: [] for fit in pair.original.fits}
    unpaired: list[Fit] = []
    for fit in pair.port.fits:
        followers.get(int(fit.fields.get("partner", -1)), unpaired).append(fit)
    others = iter(unpaired * pair.original.was_run)
    for i, a in enumerate(pair.original.fits, 1):
        partners = followers[a.when.order] or list(filter(None, [next(others, None)]))
        pair.found.totals[FIT] += len(partners) or pair.original.was_run
        yield from ((f"fit {i}", a, b) for b in partners)
        if not partners and pair.original.was_run:
            pair.lone(pair.original, f"fit {i}", a.when)
    for b in others:
        pair.lone(pair.port, "a fit", b.when)


def difference(a: Fit, b: Fit, explained: bool = False) -> str:
    """Why the two are not the same model on the same data; empty if they are."""
    if (a.kind, a.model) != (b.kind, b.model):
        first, second = _described(a), _described(b)
        if first == second:
            return "the two hold other coefficients fixed"
        return f"the original fits {first}, and the port {second}"
    for name, x, y in (("data", a.x, b.x), ("regressors", a.xreg, b.xreg)):
        if a.x is None or x is None or y is None or not len(x) + len(y) or _DATA.same(x, y):
            continue
        return f"the {name} differ: {diagnosis.describe(x, y, _DATA) if explained else ''}"
    if a.kind in _ARIMA:
        held = np.array(a.model[7:]) == 0
        if held.any() and not _DATA.same(a.fields["coef"][held], b.fields["coef"][held]):
            return "the two hold a coefficient at different values"
    return ""


def _judge_fields(row: Row, a: Fit, b: Fit) -> list[_Field]:
    roles = KINDS[a.kind].fields
    fields = [_Field(row, a, name, roles[name], gap) for name, gap in fit_kinds.gaps(a, b).items()]
    if "forecasts" in b.fields:
        size, is_near = b.fields["forecasts"]
        gap = Gap(size, bool(is_near), f"they differ by {size:.2g} of the largest")
        fields.append(_Field(row, a, "forecasts", _FORECASTS, gap))
    if traced := choices.trace_gap(a, b):
        fields.append(_Field(row, a, "trace", _TRACE, traced))
    sizes = (field.gap.size for field in fields if field.role not in _NOT_QUANTITIES)
    row.error = max(sizes, default=None)
    for field in fields:
        if field.gap.is_near or field.role.is_aside:
            continue
        if field.role in (fit_gaps.LOGLIK, fit_gaps.DEVIANCE):
            height = "the log-likelihood" if field.role is fit_gaps.LOGLIK else "-2 log L"
            why = f"the two reach different peaks: {height} is {field.explanation}"
        elif field.role is fit_gaps.ESTIMATE:
            moved = fit_kinds.scales(a, b).moved
            by = f" by {moved:.2g} standard errors" * bool(np.isfinite(moved))
            why = f"a coefficient differs{by}: {field.explanation}"
        else:
            row.add_mismatch(row.name, f"{field.role.words}: {field.explanation}")
            continue
        row.add_mismatch(row.name, why)
        return [field for field in fields if field.gap.is_near]  # the rest follows from this
    return fields


def _judge_asides(pair: Pair, fields: list[_Field]) -> None:
    """These stayed the port's. They fail their fit only if they reached what was compared."""
    shown = {name: _shows_as_mismatch(pair, name) for name in {field.name for field in fields}}
    unshown: dict[str, list[_Field]] = {}
    for field in fields:
        if shown[field.name]:
            field.row.add_mismatch(field.row.name, f"{field.role.words}: {field.explanation}")
        else:
            unshown.setdefault(field.role.words, []).append(field)
    for words, (first, *rest) in unshown.items():
        which = first.row.name + f" and {len(rest):,} more" * bool(rest)
        pair.found.caveats.append(f"the two differ in the {words} of {which}")
        pair.found.notes.append(f"The port kept its own {words} in {which}: {first.explanation}.")


def _shows_as_mismatch(pair: Pair, field: str) -> bool:
    readers = {field, *_READ_BY.get(field, ())}
    for row in pair.found.mismatches:
        is_named = row.kind in (VARIABLE, OVERWRITTEN)
        source = row.name.removeprefix("earlier ") if is_named else row.when.line
        in_a_fit = any(key(path).endswith(f"_{field}") for path, _ in row.explanations)
        if row.kind != FIT and (in_a_fit or readers & pair.lineage.of(source)):
            return True
    return False


def _state_gaps(pair: Pair, fields: list[_Field]) -> None:
    """What taking the original's values has hidden."""
    worst: dict[str, float] = {}
    for field in fields:
        if field.gap.size and field.role not in _STATED_IN_FULL:
            worst[field.role.words] = max(field.gap.size, worst.get(field.role.words, 0))
    sizes = [f"{words} {_rounded_up(size)}" for words, size in worst.items()]
    if sizes:
        pair.found.notes.append(
            "Where the port's fit was near the original's, it went on from the original's values. "
            f"Run alone, it keeps its own, with relative gaps of up to: {', '.join(sizes)}."
        )
    for role in _STATED_IN_FULL:
        if field_ := next((f for f in fields if f.role is role and f.gap.size), None):
            pair.found.caveats.append(f"run alone the {role.words} is {field_.gap.why}")


def _rounded_up(size: float) -> str:
    two_digits = decimal.Context(2, decimal.ROUND_UP)
    return f"{float(two_digits.create_decimal(float(size))):.1e}"


def _name(fit: Fit) -> str:
    return KINDS[fit.kind].name(*fit.model)


def _described(fit: Fit) -> str:
    if fit.kind == "seasest":
        return f"{_name(fit)} with back = {fit.model[5]} and lags {list(fit.model[6:])}"
    if fit.kind not in _ARIMA:
        return _name(fit)
    count = len(fit.model) - 7 - sum(fit.model[:4])
    terms = {0: "no mean", 1: "a mean or a regressor"}.get(count, f"{count} regression terms")
    return f"{_name(fit)} by {fit.kind} with {terms}"
