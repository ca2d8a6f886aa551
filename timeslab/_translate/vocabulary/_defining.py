"""The commonest kind of record: R's call becomes the same call of one of our functions."""

import ast
import functools
import importlib
import itertools
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from inspect import Parameter, Signature
from typing import Any, TypeAlias

from ..arguments import Arguments, is_dots, refusal
from ..forms.values import as_int, single, stripped, unnamed
from ..knowing.facts import ATOMIC, UNKNOWN, Fact
from ..knowing.results import annotated
from ..python.expressions import Expr, Unsupported, call, reference
from ..python.names import keyword_of
from ..records import Record, enter

_POSITIONAL = Parameter.POSITIONAL_OR_KEYWORD


class Values(dict[str, Expr]):
    """A call's arguments, by our names for them. `unnamed` are those for our function's ``*``."""

    unnamed: Sequence[Expr] = ()
    written = 0  # how many R's call has

    @property
    def every(self) -> list[Expr]:
        return [*self.unnamed, *self.values()]

    @property
    def first(self) -> Fact:
        return self.every[0].fact if self.every else UNKNOWN


Gives: TypeAlias = Callable[[Values], Fact]
Convert: TypeAlias = Callable[[Arguments, str], Expr]


def define(
    names: str,
    python: str,
    formals: str | None = None,
    *,
    package: str = "base",
    gives: Gives | Fact | None = None,
    passes: Collection[str] = (),
    spelt: Mapping[str, str] = {},
    convert: Mapping[str, Convert] = {},
    usual: Mapping[str, Sequence[object]] = {},
    shows: Callable[[Values], bool | None] | None = None,
    adds: Callable[[Arguments], Mapping[str, Expr]] | None = None,
    **traits: Any,
) -> None:
    """Make a record for each of R's `names`, as a call of `python`. `traits` are `Record`'s.

    Parameters
    ----------
    formals
        R's, if they are not those of `python`. One that `python` lacks is refused.
    gives
        What is known of the result. By default, what the annotation of `python` says.
    passes
        The names that `python` takes through ``**``.
    spelt, convert
        Our name for a formal, and how its value is translated, where those are not the usual:
        `whole` is for a length, and `applying.called_with` for a function.
    usual
        For a formal that `python` lacks, the values at which R does what `python` does anyway.
    shows
        Whether R prints the result, or None if only running would tell.
    adds
        Keywords for `python` that R takes from the text of the call.
    """
    if formals is None:
        own = (name.rstrip("_").replace("_", ".") for name in _names(python, _POSITIONAL))
        formals = " ".join([*own, "..."])
    same = _SameCall(python, gives, passes, spelt, convert, usual, shows, adds)
    dots = set if python.startswith("base.") else same.accepted
    for name in names.split():
        enter(Record(name, package, formals, same, python, dots, **traits))


@dataclass(frozen=True)
class _SameCall:
    """The rule that `define` makes."""

    python: str
    gives: Gives | Fact | None
    passes: Collection[str]
    spelt: Mapping[str, str]
    convert: Mapping[str, Convert]
    usual: Mapping[str, Sequence[object]]
    shows: Callable[[Values], bool | None] | None
    adds: Callable[[Arguments], Mapping[str, Expr]] | None

    def accepted(self) -> set[str]:
        return {*_names(self.python, _POSITIONAL, Parameter.KEYWORD_ONLY), *self.passes} - {"ax"}

    def __call__(self, a: Arguments) -> Expr:
        values, placed = self._formals(a)
        has_stars = self._add_dots(a, values)
        if values.unnamed or has_stars:
            placed = set(values)
        elif self.python.startswith("base."):
            self._require_all(a, values)
        leading = [*itertools.takewhile(placed.__contains__, _names(self.python, _POSITIONAL))]
        parts = [values[name] for name in leading]
        named = {name: x for name, x in values.items() if name not in leading}
        named |= self.adds(a) if self.adds else {}
        found = call(self.python, self._fact(values), *parts, *values.unnamed, **named)
        if has_stars and isinstance(found.node, ast.Call):
            found.node.args.append(ast.Starred(ast.Name("args")))
            found.node.keywords.append(ast.keyword(None, ast.Name("kwargs")))
        if a.record.is_random and found.fact.is_vector and found.fact.size.value == 1:
            found = single(found)
        if self.python.startswith("base.") and found.fact.mode not in ATOMIC:
            found = found.sharing(*values.every)
        visible = self.shows(values) if self.shows else found.fact.mode != "null"
        return found._replace(visible=visible)

    def _formals(self, a: Arguments) -> tuple[Values, set[str]]:
        """Their values, and which of them read well without a name."""
        first = (a.record.formals or "...").split()[0]
        spelt = dict(zip([first], _names(self.python, _POSITIONAL), strict=False), **self.spelt)
        values, placed = Values(), set()
        values.written = len(a.call.arguments)
        for formal in a.nodes:
            name = spelt.get(formal) or keyword_of(formal)
            if formal in self.usual:
                a.require(formal, *self.usual[formal])
            elif name in self.accepted():
                values[name] = self.convert.get(formal, as_usual)(a, formal)
                is_flag = isinstance(values[name].constant, bool)
                if name == spelt.get(first) or not (is_flag or a.was_named(formal)):
                    placed.add(name)
        return values, placed

    def _require_all(self, a: Arguments, values: Values) -> None:
        """R may have a default where we have none."""
        for name, each in signature(self.python).parameters.items():
            if each.kind == _POSITIONAL and each.default is each.empty and name not in values:
                raise Unsupported(f"{a.function} with so few arguments is not translated")

    def _add_dots(self, a: Arguments, values: Values) -> bool:
        """Gives whether the dots of the function that makes the call are among them."""
        has_stars = False
        for key, node in a.dot_nodes():
            if is_dots(node):
                if a.t.frame.scope.function is None:
                    raise Unsupported("... is outside a function")
                has_stars = True
            elif key is None and _names(self.python, Parameter.VAR_POSITIONAL):
                values.unnamed = [*values.unnamed, _passed(a, a.value(node))]
            elif key and keyword_of(key) in self.accepted():
                values[keyword_of(key)] = _passed(a, a.value(node))
            else:
                raise refusal(a.function, key)
        return has_stars

    def _fact(self, values: Values) -> Fact:
        if callable(self.gives):
            return self.gives(values)
        if self.gives or self.python.startswith("base."):
            return self.gives or UNKNOWN
        return annotated(signature(self.python).return_annotation)


@functools.cache
def signature(python: str) -> Signature:
    node = reference(python).node
    assert isinstance(node, ast.Name)
    module, _, name = node.id.rpartition(".")
    return Signature.from_callable(getattr(importlib.import_module(module), name))


def _names(python: str, *kinds: object) -> list[str]:
    return [each.name for each in signature(python).parameters.values() if each.kind in kinds]


def of_first(change: Callable[[Fact], Fact]) -> Gives:
    """For a result that depends only on the first argument."""
    return lambda values: change(values.first)


def source_of(facts: Iterable[Fact]) -> str:
    """The `given` of a value that is made of these."""
    return next((fact.given for fact in facts if fact.given), "")


def whole(a: Arguments, formal: str) -> Expr:
    """R cuts a length that has a fraction, and our functions refuse it."""
    fact = (value := unnamed(a[formal])).fact
    return as_int(value) if fact.is_scalar and fact.is_real and not fact.whole else value


def as_usual(a: Arguments, formal: str) -> Expr:
    if a[formal].fact.mode == "function":
        raise Unsupported(f"{a.function} of a function is not translated")
    return _passed(a, a[formal])


def _passed(a: Arguments, value: Expr) -> Expr:
    """Names matter only to base and to what is drawn. Elsewhere they would be taken for times."""
    a.t.escape(value.fact)
    if a.record.python.startswith("base."):
        return value
    return unnamed(value) if a.record.package == "graphics" else stripped(value)
