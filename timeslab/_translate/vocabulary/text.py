"""Printing and text."""

import functools
import re

from ..._r_syntax.tree import Constant, walk
from ..arguments import Arguments
from ..forms.statements import printed
from ..forms.values import as_float, unnamed
from ..knowing.facts import ATOMIC, LIST, NULL, TEXT, UNKNOWN, Fact
from ..python.expressions import Expr, Unsupported, call, helper, py
from ..records import rule
from ._defining import define, of_first

_SCIENTIFIC = 1e5  # the least whole number that R writes otherwise as a double than as an integer
_ODD_FORMAT = re.compile(r"%[-+ 0#]*\d*(\.\d*)?[$*aAoxX]")


def as_written(x: Expr) -> Expr:
    """An int is written as R writes an integer, and a float as it writes a double."""
    fact = (x := unnamed(x)).fact
    is_small = max(-fact.span.least, fact.span.most) < _SCIENTIFIC
    if fact.mode != "number" or fact.nullable or is_small:
        return x
    if fact.dtype in ("int", "real") and fact.integer is False:
        return as_float(x)
    holds_integers = fact.dtype in ("float", "real") and fact.integer and fact.finite
    if holds_integers and (fact.is_scalar or fact.is_array):
        return py("int({})" if fact.is_scalar else "{}.astype(int)", fact, x)
    return x


def _texts(parts: list[Expr], is_one: bool = False) -> Fact:
    is_one |= bool(parts) and all(part.fact.is_scalar for part in parts)
    return TEXT if is_one else Fact("text", wrap="", finite=True)


@rule("print", "x digits quote", prints=False)
def _print(a: Arguments) -> Expr:
    x, options = a["x"], a.keywords("digits quote")
    if a.call is a.t.frame.unused:
        return printed(x._replace(visible=True), **options).holding(NULL)
    return helper("show", x.fact, x, **options).sharing(x)


@rule("cat", "... sep fill", prints=False)
def _cat(a: Arguments) -> Expr:
    return helper("cat", NULL, *map(as_written, a.unnamed()), **a.keywords("sep fill"))


@rule("writeLines", "text", prints=False)
def _write_lines(a: Arguments) -> Expr:
    return helper("cat", NULL, a["text"], sep="\n")


@rule("paste", "... sep collapse")
@rule("paste0", "... collapse")
def _paste(a: Arguments) -> Expr:
    """paste0 takes a sep for one more part."""
    given = [(name, x) for name, x in a.dots() if not (name == "sep" and x.constant == "")]
    if any(x.fact.mode == "list" or name not in (None, "sep") for name, x in given):
        raise Unsupported("paste of a list, or with options, is not translated")
    parts, named = [as_written(x) for _, x in given], a.keywords("sep collapse")
    is_one = "collapse" in named and named["collapse"].fact.mode == "text"
    return helper(a.function, _texts(parts, is_one), *parts, **named)


@rule("toString", "x")
def _to_string(a: Arguments) -> Expr:
    return helper("paste", TEXT, as_written(a["x"]), collapse=", ")


@rule("sprintf", "fmt ...")
def _sprintf(a: Arguments) -> Expr:
    template = a["fmt"].constant
    for node in walk(a.node("fmt")):
        if isinstance(node, Constant) and _ODD_FORMAT.search(str(node.value).replace("%%", "")):
            raise Unsupported("sprintf is translated only with plain %d, %i, %f, %e, %g and %s")
    has_text = template is ... or "s" in str(template)
    parts = [a["fmt"], *(as_written(x) if has_text else unnamed(x) for x in a.unnamed())]
    return helper("sprintf", _texts(parts), *parts)


@rule("as.character", "x")
def _as_character(a: Arguments) -> Expr:
    x = as_written(a["x"])
    return helper("as_character", Fact("text", (x.fact.size,), "", finite=x.fact.finite), x)


@rule("format", "x trim digits nsmall justify width na.encode scientific big.mark format")
def _format(a: Arguments) -> Expr:
    fact = (x := a["x"]).fact
    if fact.mode == "list" and fact.kind != "frame":
        raise Unsupported("format of a list is not translated")
    if fact.mode == "number" and fact.dtype in ("int", "real") and not fact.integer:
        x = as_float(x)
    a.require("scientific", None, False, True)
    named = a.keywords("trim digits nsmall width scientific big.mark format")
    form = [named.pop("trim")] if "trim" in a and a["trim"].fact.mode == "text" else []  # of dates
    found = TEXT if fact.is_scalar else Fact("text") if fact.mode in ATOMIC else UNKNOWN
    return helper("format_", found, x, *form, **named)


def _changed(x: Fact) -> Fact:
    return TEXT.but(finite=x.finite) if x.is_scalar else Fact("text")


_define = functools.partial(define, convert={"x": lambda a, formal: as_written(a[formal])})
for _name in ("tolower", "toupper"):
    _define(_name, f"base.{_name}", "x", gives=of_first(_changed))
_define("substr", "base.substr", "x start stop", gives=of_first(_changed))
_define("nchar", "base.nchar", "x", gives=Fact("number", dtype="real", integer=True))
define("strsplit", "base.strsplit", "x split fixed", gives=LIST)
_REPLACING = "pattern replacement x ignore.case perl fixed"
_define("gsub", "base.gsub", _REPLACING, gives=lambda values: _changed(values["x"].fact))


@rule("message warning", "... call.", prints=False)
def _remark(a: Arguments) -> Expr:
    a.constant("call.")
    parts = [as_written(x) for x in a.unnamed()]
    is_plain = len(parts) == 1 and parts[0].fact == TEXT
    words = parts[0] if is_plain else helper("paste0", TEXT, *parts, collapse="")
    if a.function == "message":
        return py("print({}, file=sys.stderr)", NULL, words)
    return call("warnings.warn", NULL, words, stacklevel=1)
