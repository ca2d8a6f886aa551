"""Making vectors, matrices, lists and frames."""

from __future__ import annotations

import functools

from ..._r_syntax.tree import Name
from .. import code
from ..code import Expr, Unsupported
from ..forms.operators import arange, colon
from ..forms.values import as_int, as_length, numbers, plainly
from ..knowing.bounds import ANY_LENGTH, Span, between, exactly
from ..knowing.facts import ATOMIC, NULL, TRUTH, UNKNOWN, Fact, count, floats, joined
from ..rows import Arguments, row
from ..translator import Translator
from ._helpers import helper, keywords, passed_on
from .asking import length_of
from .formulas import deparsed


@row("c", "...")
def _c(t: Translator, a: Arguments) -> Expr:
    given = a.dots()
    parts = [value for _, value in given]
    if not parts:
        return code.NONE
    if any(name for name, _ in given):
        if any(name in ("recursive", "use.names") for name, _ in given):
            raise Unsupported("c with options is not translated")
        if [bool(name) for name, _ in given] != sorted(bool(name) for name, _ in given):
            return t.helper(
                "c",
                UNKNOWN,
                *(
                    t.helper("c", UNKNOWN, *keywords([each])) if each[0] else each[1]
                    for each in given
                ),
            )
        mode = "number" if all(p.fact.is_number for p in parts) else "any"
        return code.call(
            t.base("c"),
            Fact(mode),
            *keywords([(n, t.kept(v)) for n, v in given]),
            shares=mode == "any",
        )
    fact = _concatenated([part.fact for part in parts])
    if fact.is_vector and all(part.fact.is_scalar for part in parts):
        modes = {part.fact.mode for part in parts}
        has_gaps = any(part.code in ("NA", "base.NA") for part in parts)
        if (len(modes) == 1 and (fact.finite or fact.mode == "number")) or (
            has_gaps
            and fact.mode == "number"
            and all(p.fact.is_number or p.code == "NA" for p in parts)
        ):
            listed = f"[{', '.join('np.nan' if p.code == 'NA' else p.code for p in parts)}]"
            return code.made(f"np.array({listed})", fact, *parts)._replace(listed=listed)
    return code.call(
        t.base("c"),
        fact,
        *(parts if fact.mode in ATOMIC else map(t.kept, parts)),
        shares=fact.mode not in ATOMIC,
    )


def _concatenated(facts: list[Fact]) -> Fact:
    present = [fact for fact in facts if fact.mode != "null"]
    modes = {fact.mode for fact in present}
    if not present:
        return NULL
    if not modes <= set(ATOMIC) or any(fact.kind == "factor" for fact in present):
        return UNKNOWN
    mode = next(mode for mode in ("text", "number", "logical") if mode in modes)
    if all(fact.nullable for fact in present if fact.mode == mode) and len(modes) > 1:
        return UNKNOWN
    whole = joined(fact._replace(mode=mode, nullable=False, shape=None) for fact in present)
    dtypes = {"float" if f.mode == "logical" and len(modes) > 1 else f.dtype for f in present}
    is_sure = any(f.dtype == "float" and f.size.least > 0 for f in present) or dtypes == {"float"}
    dtype = (
        "any"
        if dtypes & {"any", "complex"}
        else "float"
        if is_sure
        else "int"
        if dtypes == {"int"} and any(f.size.least for f in present)
        else "real"
    )
    found = whole._replace(
        dtype=dtype,
        numpy=True,
        origin=None,
        kind="",
        nullable=all(fact.nullable for fact in present),
    )
    if any(fact.wrap == "any" for fact in present):
        return found._replace(wrap="any")
    size = functools.reduce(Span.plus, (fact.size for fact in present))
    return found._replace(wrap="") if found.nullable else found.shaped(size)


@row("list", "...")
def _list(t: Translator, a: Arguments) -> Expr:
    given = [(name, t.kept(value)) for name, value in a.dots()]
    parts, names = [value for _, value in given], [name for name, _ in given if name]
    if len(set(names)) < len(names):
        raise Unsupported("a list with one name twice is not translated")
    for part in parts:
        t.escape(part.fact)
    if not names:
        return code.made(
            f"[{', '.join(part.code for part in parts)}]", Fact("list"), *parts, shares=True
        )

    def written(values: list[Expr]) -> str:
        keys = [code.quoted(name) if name else str(k + 1) for k, (name, _) in enumerate(given)]
        pairs = (f"{key}: {value.code}" for key, value in zip(keys, values, strict=True))
        return f"{{{', '.join(pairs)}}}"

    fields = tuple((name or "", value.fact) for name, value in given)
    fact = Fact("list", kind="dict", fields=fields) if len(names) == len(parts) else Fact("list")
    found = code.made(written(parts), fact, *parts, shares=True)
    return found._replace(listed=written([plainly(part) for part in parts]))


def _filled(t: Translator, value: Expr, sizes: list[Expr]) -> Expr | None:
    """An array of one number. Whole ones are held as floats, since they may be given fractions."""
    if not (value.fact.is_scalar and (value.fact.is_real or value.code in ("NA", "True", "False"))):
        return None
    lengths, spans = zip(*(as_length(t, size) for size in sizes), strict=True)
    shape = (
        lengths[0]
        if len(sizes) == 1
        else code.made(f"({', '.join(n.code for n in lengths)})", UNKNOWN, *lengths)
    )
    fact = value.fact.shaped(*spans)._replace(dtype="float")
    if value.has_effect and shape.has_effect:
        return None
    if value.code in ("True", "False"):
        return code.call("np.full", fact._replace(dtype="int"), shape, value)
    if value.code == "NA":
        return code.call("np.full", floats(*spans), shape, "np.nan")
    if value.code in ("0", "1"):
        return code.call("np.zeros" if value.code == "0" else "np.ones", fact, shape)
    return code.call("np.full", fact, shape, value, *["float"] * (value.fact.dtype != "float"))


@row("rep rep.int rep_len", "x times length.out each")
def _rep(t: Translator, a: Arguments) -> Expr:
    x = a["x"]
    counts = {name: a[name] for name in ("times", "each", "length.out") if name in a}
    if a.function == "rep_len":
        counts = {"length.out": next(iter(counts.values()))}
    if len(counts) == 1 and (n := next(iter(counts.values()))).fact.is_scalar:
        if filled := _filled(t, x, [n]):
            return filled
        if x.fact.is_vector and x.fact.wrap == "" and "length.out" not in counts:
            n, span = as_length(t, n)
            return code.call(
                "np.tile" if "times" in counts else "np.repeat",
                x.fact.shaped(x.fact.size.times(span)),
                plainly(x),
                n,
            )
    fact = x.fact.loosened()
    fact = fact.shaped(ANY_LENGTH) if fact.wrap == "" and not fact.nullable else fact
    named = {name.replace(".", "_"): value for name, value in counts.items()}
    return code.call(t.base("rep"), fact, x, shares=fact.mode not in ATOMIC, **named)


@row("numeric double integer logical character", "length")
def _empty(t: Translator, a: Arguments) -> Expr:
    return _of_mode(t, a.function, a.get("length") or code.number(0))


@row("vector", "mode length")
def _vector(t: Translator, a: Arguments) -> Expr:
    return _of_mode(t, str(a.constant("mode", "logical")), a.get("length") or code.number(0))


def _of_mode(t: Translator, mode: str, size: Expr) -> Expr:
    n, span = as_length(t, size)
    if mode == "list":
        return code.binary("*", Expr("[None]"), n, Fact("list"))
    if mode == "character":
        return code.call("np.full", Fact("text", (span,), "", finite=True), n, '""', "object")
    if mode == "logical":
        return code.call("np.zeros", TRUTH.shaped(span), n, "bool")
    if mode not in ("numeric", "double", "integer"):
        raise Unsupported(f"a vector of mode {mode} is not translated")
    return code.call(
        "np.zeros", code.number(0).fact.shaped(span)._replace(dtype="float", integer=None), n
    )


@row("seq seq.int", "from to by length.out along.with")
def _seq(t: Translator, a: Arguments) -> Expr:
    given = {name: a[name] for name in ("from", "to", "by", "length.out") if name in a}
    if "along.with" in a:
        given["length.out"] = length_of(t, a["along.with"])
    first, last, step, size = map(given.get, ("from", "to", "by", "length.out"))
    are_plain = all(each.fact.is_scalar and each.fact.is_real for each in given.values())
    if (
        first
        and last
        and (
            not size
            and (
                not step
                or (
                    step.code == "1" and first.fact.span.at_most(last.fact.span) and last.fact.whole
                )
            )
        )
    ):
        return colon(t, first, last)
    if list(given) == ["length.out"] and size and size.fact.whole:
        return _counting(t, size)
    if list(given) == ["from"] and first and are_plain:
        return colon(t, code.number(1), first)
    ends = [each.fact for each in (first, last) if each]
    span = ends[0].span.hull(ends[1].span) if len(ends) == 2 and are_plain else UNKNOWN.span
    fact = floats(between(0 if size else 1, ANY_LENGTH.most), finite=True)._replace(
        span=span, integer=None
    )
    if first and last and size and not step and are_plain and size.fact.whole:
        n, length = as_length(t, size)
        return code.call("np.linspace", fact._replace(shape=(length,)), first, last, n)
    whole = bool(first and step and first.fact.whole and step.fact.whole)
    is_rising = bool(step and step.fact.span.least > 0 and not size and whole and are_plain)
    if (
        first
        and last
        and step
        and is_rising
        and last.fact.whole
        and ends[0].span.at_most(ends[1].span)
    ):
        limits = as_int(t, first), code.shifted(as_int(t, last), 1), as_int(t, step)
        return arange(fact._replace(dtype="int", whole=True, integer=False), *limits)
    fact = fact._replace(dtype="real", whole=whole)
    if size and size.fact.whole and size.fact.is_scalar:
        fact = fact._replace(shape=(as_length(t, size)[1],))
    leading = [first, last] if first and last else [first] if first else []
    named = {
        n.replace(".", "_"): v
        for n, v in given.items()
        if n != "from" and not (first and n == "to")
    }
    return t.helper("seq", fact, *leading, **named)


@row("seq_len", "length.out")
def _seq_len(t: Translator, a: Arguments) -> Expr:
    return _counting(t, a["length.out"])


@row("seq_along", "along.with")
def _seq_along(t: Translator, a: Arguments) -> Expr:
    return _counting(t, length_of(t, a["along.with"]))


def _counting(t: Translator, size: Expr) -> Expr:
    n, span = as_length(t, size)
    found = arange(count(Span(exactly(1).low, span.high)).shaped(span), "1", code.shifted(n, 1))
    return found._replace(ends=(code.number(1), n))


@row("matrix", "data nrow ncol byrow dimnames")
def _matrix(t: Translator, a: Arguments) -> Expr:
    data, rows, columns = (
        a.get("data") or Expr("NA", TRUTH._replace(finite=False)),
        a.get("nrow"),
        a.get("ncol"),
    )
    if rows and columns and "dimnames" not in a and (filled := _filled(t, data, [rows, columns])):
        a.constant("byrow")
        return filled

    def fact(_: Fact) -> Fact:
        if "dimnames" in a or data.fact.mode not in ATOMIC or data.fact.nullable:
            return Fact(
                "number"
                if data.code == "NA"
                else data.fact.mode
                if data.fact.mode in ATOMIC
                else "any"
            )
        spans = [as_length(t, size)[1] if size else None for size in (rows, columns)]
        size, known = data.fact.size.value, [span.value for span in spans if span]
        other = (
            exactly(-(-size // known[0])) if size and len(known) == 1 and known[0] else ANY_LENGTH
        )
        each = (
            floats()
            if data.code == "NA"
            else data.fact
            if data.fact.size.least
            else data.fact.loosened()
        )
        return each.shaped(*(span or other for span in spans))

    return passed_on(t, a, "matrix", ["data", "nrow", "ncol", "byrow", "dimnames"], fact)


@row("array", "data dim")
def _array(t: Translator, a: Arguments) -> Expr:
    data, node = a.get("data") or Expr("NA", TRUTH), a.nodes.get("dim")
    if node and getattr(node, "head", "") == "c" and not t.callee("c"):
        sizes = [t.expression(each) for each in a.node("dim").values]  # type: ignore[union-attr]
        if all(size.fact.is_scalar and not size.has_effect for size in sizes):
            if filled := _filled(t, data, sizes):
                return filled
            if data.fact.is_real and data.fact.size.least:
                return t.helper(
                    "array", data.fact.shaped(*(as_length(t, s)[1] for s in sizes)), data, a["dim"]
                )
    return passed_on(t, a, "array", ["data", "dim"], lambda fact: fact.loosened()._replace(wrap=""))


@row("cbind rbind data.frame", "... stringsAsFactors")
def _bind(t: Translator, a: Arguments) -> Expr:
    """R names a column for its variable. That is left out where nothing reads it."""
    a.require("stringsAsFactors", False)
    given, is_frame = a.dots(), a.function == "data.frame"
    if any(name in ("deparse.level", "row.names", "check.names") for name, _ in given):
        raise Unsupported(f"{a.function} with options is not translated")
    wants_names = is_frame or t.reads_labels or not (t.frame.exits or t.frame.scope.function)
    labels = [
        name
        or (
            deparsed(node)
            if wants_names
            and (is_frame or isinstance(node, Name))
            and (value.fact.rank in (0, 1, None) and value.fact.mode not in ("null", "list"))
            else ""
        )
        for (name, value), (_, node) in zip(given, a.dot_nodes(), strict=True)
    ]
    parts, facts = [value for _, value in given], [value.fact for _, value in given]
    fact = Fact("list", kind="frame") if is_frame else UNKNOWN
    if (
        not is_frame
        and facts
        and all(
            f.mode == "null"
            or (f.mode == "number" and f.wrap == "" and f.dtype not in ("any", "complex"))
            for f in facts
        )
    ):
        fact = Fact(
            "number",
            None,
            "any" if any(labels) else "",
            "real",
            finite=all(f.finite or f.mode == "null" for f in facts),
            numpy=True,
        )
        fact = fact._replace(nullable=all(f.nullable or f.mode == "null" for f in facts))
        if not any(labels) and not fact.nullable:
            fact = fact.shaped(ANY_LENGTH, ANY_LENGTH)
            if all(f.is_vector and f.size.least and f.has_shape_of(facts[0]) for f in facts):
                shape = (exactly(len(parts)), facts[0].size)[:: 1 if a.function == "rbind" else -1]
                listed = code.made(
                    f"[{', '.join(plainly(p).code for p in parts)}]", UNKNOWN, *parts
                )
                fact = _concatenated(facts).shaped(*shape)
                return code.call(
                    "np.vstack" if a.function == "rbind" else "np.column_stack", fact, listed
                )
    function = t.base(a.function.replace(".", "_"))
    if (
        all(name for name, _ in given)
        and len(set(labels)) == len(labels)
        and "labels" not in labels
    ):
        return code.call(function, fact, *keywords(given))
    named = {"labels": f"[{', '.join(map(code.quoted, labels))}]"} if any(labels) else {}
    return code.call(function, fact, *parts, shares=False, **named)


@row("toeplitz", "x")
def _toeplitz(t: Translator, a: Arguments) -> Expr:
    x = numbers(t, a["x"])
    fact = (x.fact if x.fact.is_real else floats()).shaped(x.fact.size, x.fact.size)
    if not x.fact.is_vector:
        x = t.helper("as_numeric", UNKNOWN, a["x"])
        fact = fact._replace(dtype="float")
    return code.call(t.names.imported("scipy.linalg", "toeplitz"), fact, x)


@row("rev", "x")
def _rev(t: Translator, a: Arguments) -> Expr:
    if (x := a["x"]).fact.is_vector:
        return code.suffixed(x, "[::-1]", x.fact.shaped(x.fact.size), shares=True)
    return code.call(t.base("rev"), x.fact.loosened(), x, shares=True)


@row("as.numeric as.double as.vector as.integer", "x")
def _as_numeric(t: Translator, a: Arguments) -> Expr:
    x = a["x"]
    fact = x.fact
    if fact.is_real and fact.wrap == "" and fact.rank in (0, 1):
        found = x._replace(
            fact=fact._replace(integer=fact.integer and a.function == "as.vector"), visible=True
        )
    elif a.function == "as.vector":
        is_known = fact.mode in ATOMIC and not fact.nullable and fact.kind != "factor"
        return code.call(
            t.base("as_vector"),
            fact.shaped(fact.size) if is_known else UNKNOWN,
            x,
            shares=not is_known,
        )
    else:
        known = (
            fact._replace(dtype="float", integer=False)
            if fact.is_number and fact.dtype in ("int", "float", "real")
            else floats()
        )
        found = t.helper("as_numeric", known.shaped(fact.size), x)
    if a.function != "as.integer":
        return found
    whole = found.fact._replace(
        dtype="float", whole=found.fact.finite, integer=True, span=UNKNOWN.span, numpy=True
    )
    return (
        found._replace(fact=found.fact._replace(integer=True))
        if found.fact.whole
        else code.call("np.trunc", whole._replace(dtype="real"), found)
    )


@row("drop", "x")
def _drop(t: Translator, a: Arguments) -> Expr:
    x = a["x"]
    if x.fact.rank in (0, 1):
        return x
    if x.fact.wrap != "" or x.fact.nullable or x.fact.mode != "number":
        raise Unsupported("drop is translated only for plain numbers")
    squeezed = code.call("np.squeeze", UNKNOWN, x, shares=True)
    return code.call("np.atleast_1d", x.fact._replace(shape=None), squeezed, shares=True)


@row("append", "x values")
def _append(t: Translator, a: Arguments) -> Expr:
    parts = t.kept(a["x"]), t.kept(a["values"])
    fact = _concatenated([part.fact for part in parts])
    return code.call(t.base("c"), fact, *parts, shares=fact.mode not in ATOMIC)


@row("invisible", "x")
def _invisible(t: Translator, a: Arguments) -> Expr:
    return (a.get("x") or code.NONE)._replace(visible=False)


@row("I identity force suppressWarnings suppressMessages", "x")
def _same(t: Translator, a: Arguments) -> Expr:
    return a["x"]


def _vector_of(mode: str) -> Fact:
    return Fact(mode, (ANY_LENGTH,), "", "int" if mode == "logical" else "any")


helper("as.logical", "x", "as_logical", lambda _: _vector_of("logical"))
helper("as.matrix", "x", "as_matrix")
helper("as.data.frame", "x", "data_frame", lambda _: Fact("list", kind="frame"))
helper("unname", "obj", "unname")
helper("unlist", "x", "unlist")
helper("setNames", "object nm", "set_names")
helper("head", "x n", "head", Fact.loosened)
helper("tail", "x n", "tail", Fact.loosened)
helper(
    "diag",
    "x nrow [ncol]",
    "diag",
    lambda x: Fact("number", None, x.wrap and "any", "real", numpy=True) if x.is_real else UNKNOWN,
)
