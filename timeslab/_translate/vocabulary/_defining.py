"""The commonest kind of record: R's call becomes the same call of one of our functions."""

from __future__ import annotations

import ast
import functools
import importlib
import inspect
from collections.abc import Callable, Collection, Mapping
from typing import Any, NamedTuple, TypeAlias

from ..arguments import Arguments, is_dots, refusal
from ..forms.values import as_int, single, stripped, unnamed
from ..knowing.facts import ATOMIC, UNKNOWN, Fact
from ..knowing.results import annotated
from ..python.expressions import Expr, Unsupported, call, reference
from ..python.names import keyword_of
from ..records import Record, enter

Values: TypeAlias = dict[str, Expr]  # a call's arguments, by our names for them
Gives: TypeAlias = Callable[[Values], Fact]
Convert: TypeAlias = Callable[[Arguments, str], Expr]

_POSITIONAL = inspect.Parameter.POSITIONAL_OR_KEYWORD


class _Same(NamedTuple):
    python: str
    gives: Gives | Fact | None
    passes: Collection[str]
    spelt: Mapping[str, str]
    convert: Mapping[str, Convert]
    usual: Mapping[str, Any]
    shows: Callable[[Values], bool | None] | None

    def accepted(self) -> set[str]:
        named = (p for p in signature(self.python).parameters.values() if "VAR" not in p.kind.name)
        return {*(each.name for each in named), *self.passes} - {"ax"}

    def __call__(self, a: Arguments) -> Expr:
        parameters = list(signature(self.python).parameters.values())
        first = (a.record.formals or "...").split()[0]
        ours = (
            {first: parameters[0].name} if parameters and parameters[0].kind is _POSITIONAL else {}
        )
        values, by_position, accepted = {}, set(), self.accepted()
        for formal in a.nodes:
            name = self.spelt.get(formal) or ours.get(formal) or keyword_of(formal)
            if formal in self.usual:
                a.require(formal, *self.usual[formal])
            elif name in accepted:
                values[name] = self.convert.get(formal, _as_usual)(a, formal)
                is_flag = isinstance(values[name].constant, bool) and formal != first
                if not is_flag and (not a.was_named(formal) or formal == first):
                    by_position.add(name)
        more, has_stars = self._dots(a, values, accepted, parameters)
        leading = []
        for each in parameters:
            if each.kind is not _POSITIONAL or each.name not in (
                values if more or has_stars else by_position
            ):
                break
            leading.append(values[each.name])
        named = {name: x for name, x in values.items() if not any(x is each for each in leading)}
        found = call(self.python, self._fact(values, more), *leading, *more, **named)
        if has_stars and isinstance(found.node, ast.Call):
            found.node.args.append(ast.Starred(ast.Name("args")))
            found.node.keywords.append(ast.keyword(None, ast.Name("kwargs")))
        if a.record.is_random and found.fact.is_vector and found.fact.size.value == 1:
            found = single(found)
        if self.python.startswith("base.") and found.fact.mode not in ATOMIC:
            found = found.sharing(*values.values(), *more)
        return found._replace(
            visible=self.shows(values) if self.shows else found.fact.mode != "null"
        )

    def _dots(
        self, a: Arguments, values: Values, accepted: set[str], parameters: list[inspect.Parameter]
    ) -> tuple[list[Expr], bool]:
        """The named ones join `values`. Gives the others, and whether a function's own are passed."""
        takes_many = any(each.kind is each.VAR_POSITIONAL for each in parameters)
        more, has_stars = [], False
        for key, node in a.dot_nodes():
            if is_dots(node):
                if a.t.frame.scope.function is None:
                    raise Unsupported("... is outside a function")
                has_stars = True
            elif key is None and takes_many:
                more.append(_passed(a, a.value(node)))
            elif key and keyword_of(key) in accepted:
                values[keyword_of(key)] = _passed(a, a.value(node))
            else:
                raise refusal(a.function, key)
        return more, has_stars

    def _fact(self, values: Values, more: list[Expr]) -> Fact:
        if callable(self.gives):
            return self.gives(dict(enumerate(more)) | values)  # type: ignore[arg-type]
        if self.gives or self.python.startswith("base."):
            return self.gives or UNKNOWN
        return annotated(signature(self.python).return_annotation)


def define(
    names: str,
    formals: str | None,
    python: str,
    package: str = "base",
    *,
    gives: Gives | Fact | None = None,
    passes: Collection[str] = (),
    spelt: Mapping[str, str] = {},
    convert: Mapping[str, Convert] = {},
    usual: Mapping[str, Any] = {},
    shows: Callable[[Values], bool | None] | None = None,
    **traits: Any,
) -> None:
    """Make a record for each of `names`. `traits` are `Record`'s.

    Parameters
    ----------
    formals
        R's, or None if they are those of `python`. One that `python` lacks is refused.
    gives
        What is known of the result. By default, what the annotation of `python` says.
    passes
        The names that `python` takes through ``**``.
    spelt, convert
        Our name for a formal, and how its value is translated, where those are not the usual.
    usual
        For a formal that `python` lacks, the values at which R does what `python` does anyway.
    shows
        Whether R prints the result, or None if only running would tell.
    """
    same = _Same(python, gives, passes, spelt, convert, usual, shows)
    if formals is None:
        own = (p.name for p in signature(python).parameters.values() if p.kind is _POSITIONAL)
        formals = " ".join([*(name.rstrip("_").replace("_", ".") for name in own), "..."])
    dots = set if python.startswith("base.") else same.accepted
    for name in names.split():
        enter(Record(name, package, formals, same, python, dots, **traits))


@functools.cache
def signature(python: str) -> inspect.Signature:
    node = reference(python).node
    assert isinstance(node, ast.Name)
    module, _, name = node.id.rpartition(".")
    return inspect.signature(getattr(importlib.import_module(module), name))


def first(values: Values) -> Fact:
    return next(iter(values.values())).fact if values else UNKNOWN


def of_first(change: Callable[[Fact], Fact]) -> Gives:
    return lambda values: change(first(values))


def whole(a: Arguments, formal: str) -> Expr:
    """R cuts a length that has a fraction, and our functions refuse it."""
    fact = (value := unnamed(a[formal])).fact
    return as_int(value) if fact.is_scalar and fact.is_real and not fact.whole else value


def _as_usual(a: Arguments, formal: str) -> Expr:
    if a[formal].fact.mode == "function":
        raise Unsupported(f"{a.function} of a function is not translated")
    return _passed(a, a[formal])


def _passed(a: Arguments, value: Expr) -> Expr:
    """Names matter only to base and to what is drawn. Elsewhere they would be taken for times."""
    a.t.escape(value.fact)
    if a.record.python.startswith("base."):
        return value
    return unnamed(value) if a.record.package == "graphics" else stripped(value)
