"""Printing, text and files."""

from __future__ import annotations

from ..._r_syntax.tree import Constant
from .. import code
from ..code import Expr, Unsupported
from ..forms.values import as_float
from ..knowing.bounds import ANY_LENGTH
from ..knowing.facts import NULL, TEXT, Fact, floats
from ..rows import Arguments, row
from ..translator import Translator
from ._helpers import passed_on

_SCIENTIFIC = 1e5  # the least whole number that R writes otherwise as a double than as an integer


def as_written(t: Translator, x: Expr) -> Expr:
    """An int is written as R writes an integer, and a float as it writes a double."""
    fact = x.fact
    if not fact.is_number or max(-fact.span.least, fact.span.most) < _SCIENTIFIC:
        return x
    if fact.dtype in ("int", "real") and fact.integer is False:
        return as_float(x)
    if fact.dtype in ("float", "real") and fact.integer and fact.finite:
        return (
            code.call("int", fact, x)
            if fact.is_scalar
            else code.suffixed(x, ".astype(int)", fact)
            if fact.is_array
            else x
        )
    return x


def _texts(parts: list[Expr], is_one: bool = False) -> Fact:
    return (
        TEXT
        if is_one or (all(part.fact.is_scalar for part in parts) and parts)
        else Fact("text", wrap="", finite=True)
    )


@row("print", "x digits quote")
def _print(t: Translator, a: Arguments) -> Expr:
    x = a["x"]
    a.constant("quote")
    a.constant("digits")  # the port shows all the digits
    if a.call is t.frame.unused and not x.fact.may_be_frame:
        return code.call("print", NULL, x)._replace(visible=False)
    return code.call(t.base("show"), x.fact, x, shares=True)._replace(visible=False)


@row("cat", "... sep fill")
def _cat(t: Translator, a: Arguments) -> Expr:
    named = {name: a[name] for name in ("sep", "fill") if name in a}
    return t.helper("cat", NULL, *(as_written(t, x) for x in a.unnamed()), **named)._replace(
        visible=False
    )


@row("writeLines", "text")
def _write_lines(t: Translator, a: Arguments) -> Expr:
    return t.helper("cat", NULL, a["text"], sep=code.text("\n"))._replace(visible=False)


@row("paste paste0", "... sep collapse")
def _paste(t: Translator, a: Arguments) -> Expr:
    parts = [as_written(t, x) for x in a.unnamed()]
    if a.function == "paste0" and "sep" in a:  # it has no sep, and takes this for one more part
        if a.call.values[-1] is not a.node("sep") and a["sep"].code != '""':
            raise Unsupported("paste0 has no sep")
        parts += [a["sep"]] * (a["sep"].code != '""')
    if any(part.fact.mode == "list" for part in parts):
        raise Unsupported("paste of a list is not translated")
    named = {name: a[name] for name in ("sep", "collapse")[a.function == "paste0" :] if name in a}
    is_one = "collapse" in named and named["collapse"].fact.mode == "text"
    return t.helper(a.function, _texts(parts, is_one), *parts, **named)


@row("toString", "x")
def _to_string(t: Translator, a: Arguments) -> Expr:
    return t.helper("paste", TEXT, as_written(t, a["x"]), collapse=code.text(", "))


@row("sprintf", "fmt ...")
def _sprintf(t: Translator, a: Arguments) -> Expr:
    node = a.node("fmt")
    has_text = not isinstance(node, Constant) or "s" in str(node.value)
    parts = [a["fmt"], *(as_written(t, x) if has_text else x for x in a.unnamed())]
    return t.helper("sprintf", _texts(parts), *parts)


@row("as.character", "x")
def _as_character(t: Translator, a: Arguments) -> Expr:
    x = as_written(t, a["x"])
    return t.helper("as_character", Fact("text", (x.fact.size,), "", finite=x.fact.finite), x)


@row("format", "x trim digits nsmall")
def _format(t: Translator, a: Arguments) -> Expr:
    x = a["x"]
    if x.fact.mode not in ("number", "any"):
        raise Unsupported("format is translated for numbers")
    named = {name: a[name] for name in ("digits", "nsmall") if name in a}
    x = as_float(x) if x.fact.dtype in ("int", "real") and not x.fact.integer else x
    return t.helper("format_", TEXT if x.fact.is_scalar else Fact("text"), x, **named)


@row("message warning", "... call.")
def _remark(t: Translator, a: Arguments) -> Expr:
    a.constant("call.")
    words = t.helper("paste0", TEXT, *(as_written(t, x) for x in a.unnamed()), collapse='""')
    found = (
        code.call("print", NULL, words, file="sys.stderr")
        if a.function == "message"
        else code.call("warnings.warn", NULL, words, stacklevel="1")
    )
    return found._replace(visible=False)


@row("read.table", "file header sep quote dec skip stringsAsFactors")
@row("read.csv", "file header sep quote dec skip stringsAsFactors")
def _read(t: Translator, a: Arguments) -> Expr:
    a.require("stringsAsFactors", False)
    _require_local(a)
    return passed_on(
        t,
        a,
        a.function.replace(".", "_"),
        ["file", "header", "sep", "skip"],
        lambda _: Fact("list", kind="frame"),
    )


@row("scan", "file what nmax n sep quote dec skip quiet")
def _scan(t: Translator, a: Arguments) -> Expr:
    a.constant("quiet")
    _require_local(a)
    named = {name: a[name] for name in ("sep", "skip") if name in a}
    return t.helper("scan", floats(ANY_LENGTH), a["file"], **named)


def _require_local(a: Arguments) -> None:
    if isinstance(node := a.node("file"), Constant) and (
        "://" in str(node.value) or not node.value
    ):
        raise Unsupported("only a file is read; save the data beside the script")
