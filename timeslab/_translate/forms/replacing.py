"""x[i] <- value, x$name <- value, and names(x) <- value."""

from __future__ import annotations

from typing import NamedTuple

from ..._r_syntax.tree import Call, Constant, Name
from ..knowing.bounds import ANY_LENGTH, between
from ..knowing.facts import ATOMIC, FILE, LIST, UNKNOWN, Fact
from ..knowing.scopes import root
from ..python.expressions import (
    ANYTHING,
    Expr,
    Unsupported,
    call,
    helper,
    is_na,
    listing,
    literal,
    number,
    plus,
    py,
)
from ..translator import Translator
from .indexing import is_position, is_within
from .logic import where_true
from .subscripts import indexes, picking
from .values import as_float, as_int, single, stripped

_NAMING: dict[str, tuple[int | None, ...]] = {
    "names": (None,), "rownames": (0,), "row.names": (0,), "colnames": (1,), "dimnames": (0, 1),
}  # fmt: skip


class Change(NamedTuple):
    """`place` is the part to assign to, or None for the variable. `value` has the whole's fact."""

    place: Expr | None
    value: Expr


def changed(t: Translator, target: Call, value: Expr, may_be_in_place: bool) -> Change:
    """x$a[1] <- v is x <- `$<-`(x, "a", `[<-`(x$a, 1, v))."""
    inner = target.values[0]
    old = t.expression(inner)
    if not isinstance(inner, Call):
        return _replaced(
            t, target, old, value, may_be_in_place and (bool(old.aliases) or old.fact.is_scalar)
        )
    if old.effects:
        raise Unsupported("a random index within a nested assignment is not translated")
    return changed(t, inner, _replaced(t, target, old, value, False).value, may_be_in_place)


def _replaced(t: Translator, target: Call, old: Expr, value: Expr, is_owned: bool) -> Change:
    """`is_owned` says that no other variable shares its memory."""
    kind, fact, count = target.head, old.fact, len(target.values)
    mine = old if is_owned else t.kept(old._replace(aliases=ANYTHING), is_to_change=True)
    if kind in _NAMING and count == 1:
        return Change(None, _named(kind, old, value))
    if kind == "diag" and count == 1 and not old.effects:
        cells = py("np.eye(*np.shape({}), dtype=bool)", UNKNOWN, old)
        return Change(None, helper("put", _after(fact, value.fact, True), mine, cells, value))
    if kind == "dim" and count == 1:
        return Change(None, helper("array", fact.loosened().but(wrap=""), old, value))
    if kind == "$" or (kind == "[[" and count == 2 and not fact.is_array):
        key = target.values[1]
        is_written = kind == "$" or (isinstance(key, Constant) and isinstance(key.value, str))
        return _with_item(
            t, mine, literal(root(key)) if is_written else t.expression(key), value, is_owned
        )
    if kind not in ("[", "[["):
        raise Unsupported(f"assignment to {kind}(...) is not translated")
    given = indexes(t, target.arguments[1:])
    if value.fact.is_scalar:  # R passes over NA in a mask
        given = [where_true(t, i) for i in given]
    if is_owned and (found := _in_place(t, old, given, value)):
        if isinstance(name := target.values[0], Name) and is_within(t, fact, given, False):
            t.frame.reads[name.name] -= 1
        return found
    _require_ordered(given, value)
    return Change(None, _appended(old, given, value) or _put(t, mine, given, value))


def _named(kind: str, x: Expr, value: Expr) -> Expr:
    old = x.fact
    is_plain = all(each.is_vector and not each.wrap for _, each in old.fields)
    fact = Fact(old.mode)
    if old.kind == "frame":
        is_same = kind in ("rownames", "row.names")
        fact = (
            old
            if is_same
            else old.but(
                fields=(), origin=FILE if is_plain and (old.fields or old.origin) else None
            )
        )
    elif (
        kind == "names"
        and old.rank == 1
        and old.wrap in ("", "names")
        and value.fact.mode == "text"
        and not value.fact.nullable
    ):
        fact = old.but(wrap="names")
    for axis in _NAMING[kind]:
        names = helper("item", UNKNOWN, value, (axis or 0) + 1) if kind == "dimnames" else value
        x = helper("set_names", fact, x, names, **({} if axis is None else {"axis": axis}))
    return x


def _with_item(t: Translator, whole: Expr, key: Expr, value: Expr, is_owned: bool) -> Change:
    fact, new, value = whole.fact, value.fact, t.kept(value)
    _require_ordered([key], value)
    t.escape(new)
    is_there = not (new.nullable or new.mode in ("null", "any"))
    name, fields = key.constant if isinstance(key.constant, str) else None, dict(fact.fields)
    if fact.kind == "frame" and fact.shape:
        rows = fact.shape[0]
        fits = new.is_vector and (new.size.equals(rows) or (t.may_assume and bool(new.given)))
        is_plain = is_there and new.mode in ATOMIC and not new.wrap and (new.is_scalar or fits)
        column = new.shaped(rows).older_than(0) if is_plain else UNKNOWN
        is_known = name and (is_there or fact.origin == FILE)
        after = (
            fact.but(fields=tuple((fields | {name: column}).items()))
            if is_known
            else fact.but(fields=(), origin=None)
        )
        if name and is_plain and is_owned:
            return Change(py("{}[{}]", UNKNOWN, whole, key), value.holding(after))
        return Change(None, helper("put_item", after, whole, key, value))
    if name and fact.kind == "dict" and is_owned and is_there:
        after = fact.but(fields=tuple((fields | {name: new.older_than(0)}).items()))
        return Change(py("{}[{}]", UNKNOWN, whole, key), value.holding(after))
    after = LIST if fact.mode in ("null", "list") else UNKNOWN
    if fact.kind == "sequence" and is_there and is_position(key.fact):
        each = fields[""].join(new.older_than(0)) if "" in fields else new.older_than(0)
        after = fact.but(fields=(("", each),))
        if is_owned and fact.shape and key.fact.span.at_most(fact.size):
            return Change(py("{}[{}]", UNKNOWN, whole, plus(as_int(key), -1)), value.holding(after))
        after = after.but(shape=None)
    return Change(None, helper("put_item", after, whole, key, value))


def _in_place(t: Translator, old: Expr, given: list[Expr], value: Expr) -> Change | None:
    x = old.fact
    if not x.is_array or (found := picking(t, x, given, is_read=False)) is None:
        return None
    value = number(float("nan")) if is_na(value) and x.dtype == "float" else stripped(value)
    new = value.fact
    are_alike = x.dtype == new.dtype == "int" and x.mode == new.mode and x.finite and new.finite
    if not ((x.is_real and x.dtype == "float" and new.is_real) or (are_alike and new.is_bare)):
        return None
    if not found.shape and new.is_array and (new.size.value == 1 or (t.may_assume and new.given)):
        value = single(value) if new.size.value == 1 else py("{}.item()", new.shaped(), value)
    elif len(found.shape) == 1 and new.is_matrix and new.size.equals(found.shape[0]):
        value = py("{}.ravel('F')", new.shaped(new.size), value)
    is_trusted = t.may_assume and value.fact.rank == len(found.shape) and bool(x.given or new.given)
    if not (value.fact.is_scalar or value.fact.has_shape_of(Fact(shape=found.shape)) or is_trusted):
        return None
    after = x.join(new.laid_out_as(x).but(mode=x.mode, numpy=True, dtype=x.dtype))
    return Change(found.of(old, UNKNOWN), value.holding(after))


def _appended(old: Expr, given: list[Expr], value: Expr) -> Expr | None:
    """A number that goes just past the end, as the first does in a vector that is NULL."""
    x, new = old.fact, (value := stripped(value)).fact
    is_plain = x.mode == "null" or (x.is_real and x.rank in (0, 1) and not x.wrap)
    if not (
        is_plain
        and len(given) == 1
        and is_position(given[0].fact)
        and new.is_real
        and new.is_scalar
    ):
        return None
    if given[0].effects or not given[0].fact.span.equals(x.size.plus(1)):
        return None
    value = value if "float" in (x.dtype, new.dtype) else as_float(value)
    fact = (new if x.mode == "null" else x.join(new)).but(dtype="float").shaped(x.size.plus(1))
    return (
        call("np.array", fact, listing([value]))
        if x.mode == "null"
        else call("np.append", fact, old, value)
    )


def _put(t: Translator, whole: Expr, given: list[Expr], value: Expr) -> Expr:
    x, new = whole.fact, value.fact
    is_inside = x.is_array and picking(t, x.but(given=""), given, is_read=False)
    keeps_shape = bool(is_inside) or (len(given) > 1 and x.rank == len(given))
    fact = _after(x, new, keeps_shape)
    by_position = all(
        i.fact.is_real or (i.fact.mode == "logical" and len(given) == 1) for i in given
    )
    if not keeps_shape and by_position and x.wrap == "" and fact.mode in ("number", "logical"):
        is_vector = len(given) == 1 and (x.mode == "null" or x.rank in (0, 1))
        fact = (
            fact.shaped(between(x.size.least, ANY_LENGTH.most)) if is_vector else fact.but(wrap="")
        )
    return helper(
        "put", fact, whole, *given, t.kept(value) if new.mode in ("list", "any") else value
    )


def _after(x: Fact, new: Fact, keeps_shape: bool) -> Fact:
    if x.kind == "frame":
        is_plain = (
            x.origin == FILE and all(each.is_vector for _, each in x.fields) and new.mode in ATOMIC
        )
        return x.but(shape=(ANY_LENGTH, ANY_LENGTH), fields=(), origin=FILE if is_plain else None)
    mode = new.mode if x.mode == "null" else x.join(new).mode
    if mode not in ATOMIC:
        return UNKNOWN
    dtypes = {new.dtype} | ({x.dtype} if x.mode != "null" else set())
    is_float = new.dtype == "float" or ("float" in dtypes and not x.nullable)
    dtype = "any" if dtypes & {"any", "complex"} else "float" if is_float else "real"
    found = Fact(
        mode, dtype=dtype, numpy=True, integer=False if False in (x.integer, new.integer) else None
    )
    return found.laid_out_as(x) if keeps_shape else found


def _require_ordered(given: list[Expr], value: Expr) -> None:
    if value.effects and any(i.effects for i in given):
        raise Unsupported("R draws the value before the index, and the port would not")
