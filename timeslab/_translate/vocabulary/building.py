"""Joining values into vectors, lists and frames, and turning one kind into another."""

import ast
import functools
import math

from ..._r_syntax.deparsing import deparsed
from ..._r_syntax.tree import Name
from ..arguments import Arguments
from ..forms.values import stripped
from ..knowing.bounds import ANY_LENGTH, ANYWHERE, Span, between, exactly
from ..knowing.facts import ATOMIC, LIST, NULL, REAL, UNKNOWN, Fact, floats, frame, joined
from ..python import expressions
from ..python.expressions import NONE, Expr, Unsupported, call, helper, is_na, listing, number, py
from ..records import rule
from ._defining import define, of_first, source_of


@rule("c", "...")
def _c(a: Arguments) -> Expr:
    if not (given := a.dots()):
        return NONE
    if any(name for name, _ in given):
        return _with_names(a, given)
    parts = [value for _, value in given]
    if all(type(part.constant) in (int, float) for part in parts):
        return _typed_in(parts)
    fact = concatenated([part.fact for part in parts])
    if fact.is_vector and all(part.fact.is_scalar for part in parts):
        modes = {part.fact.mode for part in parts if not is_na(part)}
        if modes == {"number"} or (len(modes) == 1 and fact.finite):
            items = listing(number(math.nan) if is_na(part) else part for part in parts)
            return call("np.array", fact, items)
    return _joined(a, fact, parts)


def _typed_in(parts: list[Expr]) -> Expr:
    """Data, of which there may be very many."""
    values = [part.constant for part in parts]
    is_int = all(isinstance(value, int) for value in values)
    fact = floats(exactly(len(parts)), finite=True).but(span=between(min(values), max(values)))
    is_integer = all(part.fact.integer for part in parts)
    fact = fact.but(whole=is_int, dtype="int" if is_int else "float", integer=is_integer)
    return call("np.array", fact, listing(parts))


def _joined(a: Arguments, fact: Fact, parts: list[Expr]) -> Expr:
    if fact.mode in ATOMIC:
        return helper("c", fact, *parts)
    return helper("c", fact, *map(a.t.kept, parts)).sharing(*parts)


def _with_names(a: Arguments, given: list[tuple[str | None, Expr]]) -> Expr:
    names, parts = [name for name, _ in given if name], [a.t.kept(value) for _, value in given]
    if {"recursive", "use.names"} & set(names):
        raise Unsupported("c with options is not translated")
    fact = concatenated([part.fact for part in parts])
    if fact.is_vector and fact.size.least:
        fact = fact.but(wrap="names")
    else:
        fact = Fact(fact.mode, nullable=fact.nullable)
    if len(set(names)) == len(given):
        found = helper("c", fact, **dict(zip(names, parts, strict=True)))
        return found if fact.mode in ATOMIC else found.sharing(*parts)
    return _joined(a, fact, [helper("c", UNKNOWN, **{name: x}) if name else x for name, x in given])


def concatenated(facts: list[Fact]) -> Fact:
    """What is known of c(...), from what is known of its parts."""
    if not (present := [fact for fact in facts if fact.mode != "null"]):
        return NULL
    modes = {fact.mode for fact in present}
    given = source_of(fact for fact in present if not fact.is_scalar)
    if not modes <= set(ATOMIC) or any(fact.kind == "factor" for fact in present):
        return Fact(given=given)
    mode = next(mode for mode in ("text", "column", "number", "logical") if mode in modes)
    if all(fact.nullable for fact in present if fact.mode == mode) and len(modes) > 1:
        return UNKNOWN
    found = joined(fact.but(mode=mode, nullable=False, shape=None) for fact in present)
    dtype = _dtype(present, is_mixed=len(modes) > 1)
    found = found.but(dtype=dtype, numpy=True, origin=None, kind="", given=given)
    wraps, nullable = {fact.wrap for fact in present}, all(fact.nullable for fact in present)
    wrap = "any" if wraps & {"any", "names"} else ""
    if nullable or "any" in wraps:
        return found.but(nullable=nullable, wrap=wrap)
    size = functools.reduce(Span.plus, (fact.size for fact in present))
    has_names = any(fact.wrap == "names" and fact.size.least for fact in present)
    return found.shaped(size).but(wrap="names" if has_names else wrap)


def _dtype(facts: list[Fact], is_mixed: bool) -> str:
    dtypes = {"float" if fact.mode == "logical" and is_mixed else fact.dtype for fact in facts}
    if dtypes & {"any", "complex"}:
        return "any"
    if dtypes == {"float"} or any(fact.dtype == "float" and fact.size.least for fact in facts):
        return "float"
    return "int" if dtypes == {"int"} and any(fact.size.least for fact in facts) else "real"


@rule("append", "x values")
def _append(a: Arguments) -> Expr:
    parts = [a["x"], a["values"]]
    return _joined(a, concatenated([part.fact for part in parts]), parts)


@rule("list", "...")
def _list(a: Arguments) -> Expr:
    given = [(name, a.t.kept(value)) for name, value in a.dots()]
    parts = [value for _, value in given]
    named = {name or k: value for k, (name, value) in enumerate(given, 1)}
    if len(named) < len(given):
        raise Unsupported("a list with one name twice is not translated")
    for part in parts:
        a.t.escape(part.fact)
    if not any(name for name, _ in given):
        each = [("", joined(part.fact for part in parts))] if parts else []
        fact = LIST.but(kind="sequence", shape=(exactly(len(parts)),), fields=tuple(each))
        return listing(parts, fact).sharing(*parts)
    fields = tuple((name, value.fact) for name, value in given if name)
    fact = LIST.but(kind="dict", fields=fields) if len(fields) == len(parts) else LIST
    return expressions.mapping(named, fact).sharing(*parts)


def _labels(a: Arguments, is_wanted: bool) -> list[str]:
    """R names a column for its variable, and that of a frame or series for any expression."""
    facts = [x.fact for _, x in a.dots()]
    has_series = a.function == "cbind" and any(x.wrap == "ts" or x.kind == "frame" for x in facts)
    labels = []
    for (name, node), fact in zip(a.dot_nodes(), facts, strict=True):
        is_named = has_series or a.function == "data.frame" or isinstance(node, Name)
        is_one = fact.rank in (0, 1, None) and fact.mode not in ("null", "list")
        labels.append(name or (deparsed(node) if is_wanted and is_named and is_one else ""))
    return labels


def _bound(a: Arguments, fact: Fact, labels: list[str], is_wanted: bool = True) -> Expr:
    """cbind(a, b = x) is cbind(a=a, b=x); labels that cannot be keywords go in a list."""
    function, given = a.function.replace(".", "_"), a.dots()
    if {"deparse.level", "row.names", "check.names"} & {name for name, _ in given}:
        raise Unsupported(f"{a.function} with options is not translated")
    parts = [value for _, value in given]
    is_written = all(name or isinstance(node, Name) for name, node in a.dot_nodes())
    is_known = all(name or x.fact.rank in (0, 1) for name, x in given)
    if is_written and is_known and len({*labels} - {"", "labels", "texts"}) == len(labels):
        return helper(function, fact, **dict(zip(labels, parts, strict=True)))
    if any(name and x.fact.kind == "frame" for name, x in given):
        raise Unsupported(f"{a.function} of a named frame beside other parts is not translated")
    named = {"labels": labels}
    if is_wanted and _turns_on_kinds(a, labels):
        texts = ["" if name else deparsed(node) for name, node in a.dot_nodes()]
        named = {"labels": [name or "" for name, _ in given], "texts": texts}
    return helper(function, fact, *parts, **{k: listing(x) for k, x in named.items() if any(x)})


def _turns_on_kinds(a: Arguments, labels: list[str]) -> bool:
    """Whether only running will tell which parts R names by their text."""
    facts = [x.fact for _, x in a.dots()]
    are_plain = all(x.wrap in ("", "names") for x in facts)
    if a.function == "rbind" or (a.function == "cbind" and are_plain):
        return False
    if any(x.wrap == "ts" for x in facts) and any(x.kind == "frame" for x in facts):
        return True
    unnamed = [
        (x.fact, label) for (name, x), label in zip(a.dots(), labels, strict=True) if not name
    ]
    return any(x.mode not in ("list", "null") and not (x.rank in (0, 1) and n) for x, n in unnamed)


@rule("data.frame", "... row.names check.rows check.names fix.empty.names stringsAsFactors")
def _data_frame(a: Arguments) -> Expr:
    labels, facts = _labels(a, True), [value.fact for _, value in a.dots()]
    _refuse_tables(facts)
    options = a.keywords("row.names")
    for name, usual in (("check.names", True), ("stringsAsFactors", False)):
        if a.constant(name, usual) != usual:
            options |= a.keywords(name)
    if {"row_names", "check_names"} & {*labels}:
        raise Unsupported("a column named row_names or check_names is not translated")
    if options:
        found = _bound(a, frame(), labels)
        assert isinstance(found.node, ast.Call)
        found.node.keywords += [ast.keyword(name, x.node) for name, x in options.items()]
        return found
    are_columns = all(x.mode in ATOMIC and x.is_bare and x.rank in (0, 1) for x in facts)
    are_named = all(map(_is_valid_name, labels)) and len(set(labels)) == len(labels)
    if not (facts and are_columns and are_named):
        return _bound(a, frame(), labels)
    sizes = {x.size for x in facts if not x.is_scalar} or {exactly(1)}
    rows = sizes.pop() if len(sizes) == 1 else ANY_LENGTH
    columns = (x.shaped(ANY_LENGTH).older_than(0).but(wrap="any" if x.wrap else "") for x in facts)
    return _bound(a, frame(rows, **dict(zip(labels, columns, strict=True))), labels)


@rule("as.data.frame", "x")
def _as_data_frame(a: Arguments) -> Expr:
    _refuse_tables([a["x"].fact])
    is_table = a["x"].fact.rank == 2 or a["x"].fact.mode == "list"
    return helper("as_data_frame", frame(), a["x"], *[] if is_table else [deparsed(a.node("x"))])


def _refuse_tables(facts: list[Fact]) -> None:
    if any(x.kind == "table" for x in facts):
        raise Unsupported("a data frame made of a table is not translated; see value_counts")


def _is_valid_name(label: str) -> bool:
    return label[:1].isalpha() and label.replace(".", "_").isidentifier()


@rule("cbind rbind", "... stringsAsFactors")
def _bind(a: Arguments) -> Expr:
    """The names that R takes from variables are left out in a loop or function, if none is read."""
    a.require("stringsAsFactors", False)
    t, parts = a.t, [value for _, value in a.dots()]
    is_wanted = t.reads_names or not (t.frame.exits or t.frame.scope.function)
    is_wanted |= any(x.fact.wrap == "ts" or x.fact.kind == "frame" for x in parts)
    labels = _labels(a, is_wanted)
    facts = [part.fact for part in parts if part.fact.mode != "null"]
    are_plain = all(x.mode == "number" and not x.wrap and x.dtype in REAL for x in facts)
    if not (facts and are_plain):
        are_series = a.function == "cbind" and len(facts) > 1 and all(x.wrap == "ts" for x in facts)
        fact = floats(ANY_LENGTH, ANY_LENGTH).but(wrap="ts") if are_series else UNKNOWN
        return _bound(a, fact.but(given=next((x.given for x in facts), "")), labels, is_wanted)
    fact = Fact("number", None, "any" if any(labels) else "", "real", numpy=True)
    fact = fact.but(finite=all(x.finite for x in facts), nullable=all(x.nullable for x in facts))
    if any(labels) or fact.nullable:
        return _bound(a, fact, labels)
    are_alike = all(x.is_vector and x.size.least and x.has_shape_of(facts[0]) for x in facts)
    if are_alike and len(facts) == len(parts):
        each, count, size = concatenated(facts), exactly(len(parts)), facts[0].size
        if a.function == "rbind":
            return call("np.vstack", each.shaped(count, size), listing(parts))
        return call("np.column_stack", each.shaped(size, count), listing(parts))
    return _bound(a, fact.shaped(ANY_LENGTH, ANY_LENGTH).but(given="data"), labels)


@rule("rev", "x")
def _rev(a: Arguments) -> Expr:
    if (x := a["x"]).fact.is_vector:
        return py("{}[::-1]", x.fact.shaped(x.fact.size), x).sharing(x)
    return helper("rev", x.fact.loosened(), x).sharing(x)


@rule("as.numeric as.double", "x units")
@rule("as.vector", "x")
def _as_numeric(a: Arguments) -> Expr:
    a.require("units", "days")  # of a difference of dates
    x, keeps_mode = stripped(a["x"]), a.function == "as.vector"
    fact = x.fact
    values = fact.shaped(fact.size).but(integer=fact.integer and keeps_mode)
    if fact.is_real and (fact.mode == "number" or keeps_mode) and fact.shape is not None:
        if fact.rank in (0, 1) and not fact.wrap:
            return x._replace(fact=fact.but(integer=values.integer, origin=None), visible=True)
        return py("np.asarray({})" if fact.rank == 1 else "{}.ravel('F')", values, x).sharing(x)
    if keeps_mode:
        if fact.mode in ATOMIC and not fact.nullable and fact.kind != "factor":
            return helper("as_vector", values, x)
        return helper("as_vector", Fact(given=fact.given), x).sharing(x)
    if fact.mode == "number" and fact.dtype in REAL:
        return helper("as_numeric", values.but(dtype="float"), x)
    return helper("as_numeric", floats(fact.size).but(given=fact.given), x)


@rule("as.integer", "x")
def _as_integer(a: Arguments) -> Expr:
    fact = (x := _as_numeric(a)).fact.but(integer=True)
    if fact.whole:
        return x.holding(fact)
    return call("np.trunc", fact.but(dtype="real", whole=fact.finite, span=ANYWHERE, numpy=True), x)


@rule("unlist", "x recursive use.names")
def _unlist(a: Arguments) -> Expr:
    a.t.escape((x := a["x"]).fact)
    found = helper("unlist", UNKNOWN, x)
    return (found if a.constant("use.names", True) else helper("unname", UNKNOWN, found)).sharing(x)


def _end(x: Fact) -> Fact:
    """Of head or tail."""
    if x.kind == "frame":
        return x.but(shape=(ANY_LENGTH, ANY_LENGTH))
    if x.is_vector and not x.wrap:
        return x.shaped(Span(exactly(0).low, x.size.high))
    return x.loosened()


def _without_names(x: Fact) -> Fact:
    return x.but(wrap="") if x.wrap == "names" else UNKNOWN


define("head", "base.head", "x n", package="utils", gives=of_first(_end))
define("tail", "base.tail", "x n", package="utils", gives=of_first(_end))
define("as.logical", "base.as_logical", "x", gives=Fact("logical", (ANY_LENGTH,), "", "int"))
define("unname", "base.unname", "obj", gives=of_first(_without_names))
define(
    "setNames",
    "base.set_names",
    "object nm",
    package="stats",
    spelt={"nm": "value"},
    reads_names=True,
)
