"""The commonest kind of row: R's call becomes the same call of a function in `timeslab.base`."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from .. import code
from ..code import Expr
from ..knowing.facts import UNKNOWN, Fact
from ..names import keyword_of
from ..rows import Arguments, row
from ..translator import Translator


def helper(
    names: str, formals: str, function: str, fact: Callable[[Fact], Fact] = lambda _: UNKNOWN
) -> None:
    """A formal in brackets only holds its place, and is refused. `fact` gets the first's."""

    @row(names, formals.replace("[", "").replace("]", ""))
    def rule(t: Translator, a: Arguments) -> Expr:
        return passed_on(t, a, function, [f for f in formals.split() if f[0] != "["], fact)


def passed_on(
    t: Translator, a: Arguments, function: str, formals: list[str], fact: Callable[[Fact], Fact]
) -> Expr:
    leading: list[Expr] = []
    named: dict[str, Expr] = {}
    for k, formal in enumerate(formals):
        if formal == "...":
            leading += a.unnamed()
        elif (
            formal in a
            and k == len(leading) < 2
            and "..." not in formals[:k]
            and "." not in formal
            and formal != "decreasing"
        ):
            leading.append(a[formal])
        elif formal in a:
            named[keyword_of(formal)] = a[formal]
    result = fact(leading[0].fact if leading else UNKNOWN)
    return code.call(
        t.base(function), result, *leading, shares=result.mode in ("any", "list"), **named
    )


def keywords(given: Iterable[tuple[str | None, Expr]]) -> list[Expr]:
    """Arguments whose names are data. They stay in their order."""
    parts = []
    for name, value in given:
        if name and name.isidentifier() and keyword_of(name) == name:
            parts.append(value._replace(code=f"{name}={value.code}"))
        elif name:
            parts.append(value._replace(code=f"**{{{code.quoted(name)}: {value.code}}}"))
        else:
            parts.append(value)
    return parts
