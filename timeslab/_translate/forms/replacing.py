"""x[i] <- value, x$name <- value, and names(x) <- value."""

from typing import NamedTuple

from ..._r_syntax.tree import Call, Name, walk
from ..knowing.bounds import ANY_LENGTH, between
from ..knowing.facts import ATOMIC, FILE, LIST, PARTIAL, UNKNOWN, Fact
from ..knowing.scopes import root
from ..python import expressions
from ..python.expressions import ANYTHING, Expr, Unsupported, helper, literal, number, plus, py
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
        is_variable = (bool(old.aliases) and old.form != "attached") or old.fact.is_scalar
        return _replaced(t, target, old, value, is_owned=may_be_in_place and is_variable)
    if target.head in _NAMING and inner.head == "dim":
        raise Unsupported("the dimensions themselves cannot have names here")
    if old.effects:
        raise Unsupported("a random index within a nested assignment is not translated")
    new = _replaced(t, target, old, value, is_owned=False).value
    return changed(t, inner, new, may_be_in_place)


def _replaced(t: Translator, target: Call, old: Expr, value: Expr, is_owned: bool) -> Change:
    """`is_owned` says that no other variable shares its memory."""
    kind, fact, count = target.head, old.fact, len(target.values)
    mine = old if is_owned else t.kept(old._replace(aliases=ANYTHING), is_to_change=True)
    if kind in _NAMING and count == 1:
        return Change(None, _named(kind, old, value))
    if kind == "diag" and count == 1 and not old.effects:
        cells = py("np.eye(*np.shape({}), dtype=bool)", UNKNOWN, old)
        after = _after(fact, value.fact, keeps_shape=True)
        return Change(None, helper("put", after, mine, cells, value))
    if kind == "dim" and count == 1:
        after, rank = fact.loosened().but(wrap=""), int(value.fact.size.value or 0)
        if rank > 2 and after.mode in ATOMIC:
            after = after.but(shape=(ANY_LENGTH,) * rank)
        return Change(None, helper("array", after, old, value))
    if kind == "tsp" and count == 1:
        return Change(None, helper("set_tsp", Fact(fact.mode, given=fact.given), old, value))
    if kind == "$" and fact.mode in ATOMIC and fact.size.least:
        raise Unsupported("$ would turn this vector into a list; assign to [name] instead")
    if kind == "$" or (kind == "[[" and count == 2 and not fact.is_array):
        key = literal(root(target.values[1])) if kind == "$" else t.expression(target.values[1])
        return _with_item(t, mine, key, value, is_owned)
    if kind not in ("[", "[["):
        raise Unsupported(f"assignment to {kind}(...) is not translated")
    given = indexes(t, target.arguments[1:])
    if value.fact.is_scalar:  # R passes over NA in a mask
        given = [where_true(t, i) for i in given]
    if is_owned and (found := _in_place(t, old, given, value)):
        if isinstance(name := target.values[0], Name) and is_within(t, fact, given, is_read=False):
            t.frame.reads[name.name] -= 1
        return found
    _require_ordered(given, value)
    words = (each.name for each in walk(target) if isinstance(each, Name))
    if value.effects and t.frame.scope.may_be_set_by_a_call(words):
        raise Unsupported("the value may change its own place, by <<-; assign it to a name first")
    return Change(None, _appended(old, given, value) or _put(t, mine, given, value))


def _named(kind: str, x: Expr, value: Expr) -> Expr:
    """names(x) <- value is base.set_names(x, value), and dimnames sets each axis in turn."""
    if (x.fact.rank or 0) > 2 and kind == "dimnames":
        return helper("array", Fact(), x, py("{}.shape", UNKNOWN, x), value)
    if (x.fact.rank or 0) > 2 and value.fact.mode != "null":
        raise Unsupported(f"{kind} cannot be set on an array here; set its dimnames")
    if kind == "dimnames" and value.fact.size.value == 1:
        raise Unsupported("dimnames of an array of one dimension is not translated; use names")
    fact = _after_naming(kind, x.fact, value.fact)
    for axis in _NAMING[kind]:
        if axis is None:
            return helper("set_names", fact, x, value)
        names = helper("item", UNKNOWN, value, axis + 1) if kind == "dimnames" else value
        x = helper("set_names", fact, x, names, axis=axis)
    return x


def _after_naming(kind: str, x: Fact, names: Fact) -> Fact:
    if x.kind == "frame" and kind in ("rownames", "row.names"):
        return x
    if x.kind == "frame":
        is_plain = all(each.is_vector and not each.wrap for _, each in x.fields)
        return x.but(fields=(), origin=FILE if is_plain and _is_all_known(x) else None)
    is_vector = x.rank == 1 and x.wrap in ("", "names")
    if kind == "names" and is_vector and names.mode == "text" and not names.nullable:
        return x.but(wrap="names")
    return Fact(x.mode)


def _with_item(t: Translator, whole: Expr, key: Expr, value: Expr, is_owned: bool) -> Change:
    """x$a <- v is x["a"] = v, where that is safe. In R, a NULL would remove the item."""
    fact, new, value = whole.fact, value.fact, t.kept(value)
    if key.fact.size.least > 1:
        raise Unsupported("assignment to [[ with several keys is not translated; use [[i]][[j]]")
    _require_ordered([key], value)
    t.escape(new)
    is_there = not (new.nullable or new.mode in ("null", "any"))
    name = key.constant if isinstance(key.constant, str) else ""
    index = None  # Python's, if its own assignment will do
    if fact.kind == "frame" and fact.shape:
        rows = fact.shape[0]
        fits = new.is_vector and (new.size.equals(rows) or (t.may_assume and bool(new.given)))
        is_plain = is_there and new.mode in ATOMIC and not new.wrap and (new.is_scalar or fits)
        old = dict(fact.fields).get(name)  # if that was a series, its times must be forgotten
        is_timeless = not old.wrap if old else _is_all_known(fact)
        if name and is_plain and is_timeless:
            after, index = _with_field(fact, name, new.shaped(rows).older_than(0)), key
        elif name and (is_there or fact.origin == FILE):
            after = _with_field(fact, name, UNKNOWN)
        else:
            after = fact.but(fields=(), origin=None)
    elif fact.kind == "dict" and name and is_there and is_owned:
        after, index = _with_field(fact, name, new.older_than(0)), key
    elif fact.kind == "sequence" and is_there and is_position(key.fact):
        each = new.older_than(0)
        after = fact.but(fields=(("", dict(fact.fields).get("", each).join(each)),))
        if is_owned and fact.shape and key.fact.span.at_most(fact.size):
            index = plus(as_int(key), -1)
        else:
            after = after.but(shape=None)
    else:
        after = LIST if fact.mode in ("null", "list") else UNKNOWN
    if index and is_owned:
        return Change(py("{}[{}]", UNKNOWN, whole, index), value.holding(after))
    return Change(None, helper("put_item", after, whole, key, value))


def _is_all_known(table: Fact) -> bool:
    return table.origin == FILE or (bool(table.fields) and table.origin != PARTIAL)


def _with_field(whole: Fact, name: str, new: Fact) -> Fact:
    if whole.kind == "frame" and not _is_all_known(whole):
        whole = whole.but(origin=PARTIAL)
    return whole.but(fields=tuple((dict(whole.fields) | {name: new}).items()))


def _in_place(t: Translator, old: Expr, given: list[Expr], value: Expr) -> Change | None:
    """x[2] <- v is x[1] = v, if x need neither grow nor change its type, and v is not recycled."""
    x = old.fact
    if not x.is_array or (found := picking(t, x, given, is_read=False)) is None:
        return None
    is_nan = expressions.is_na(value) and x.dtype == "float"
    value = number(float("nan")) if is_nan else stripped(value)
    new = value.fact
    are_alike = x.dtype == new.dtype == "int" and x.mode == new.mode and x.finite and new.finite
    if not ((x.is_real and x.dtype == "float" and new.is_real) or (are_alike and new.is_bare)):
        return None
    if not found.shape and new.is_array and (new.size.value == 1 or (t.may_assume and new.given)):
        value = single(value) if new.size.value == 1 else py("{}.item()", new.shaped(), value)
    elif len(found.shape) == 1 and new.is_matrix and new.size.equals(found.shape[0]):
        value = py("{}.ravel('F')", new.shaped(new.size), value)
    is_run = value.fact.rank == len(found.shape) == 1 and not any(p.is_fancy for p in found.parts)
    is_trusted = t.may_assume and is_run and bool(x.given or new.given)
    if not (value.fact.is_scalar or value.fact.has_shape_of(Fact(shape=found.shape)) or is_trusted):
        return None
    after = x.join(new.laid_out_as(x).but(mode=x.mode, numpy=True, dtype=x.dtype))
    return Change(found.of(old, UNKNOWN), value.holding(after))


def _appended(old: Expr, given: list[Expr], value: Expr) -> Expr | None:
    """A number that goes just past the end, as the first does in a vector that is NULL."""
    x, new = old.fact, (value := stripped(value)).fact
    is_plain = x.mode == "null" or (x.is_real and x.rank in (0, 1) and not x.wrap)
    if not (is_plain and len(given) == 1 and new.is_real and new.is_scalar):
        return None
    (i,), size = given, x.size.plus(1)
    if i.effects or not (is_position(i.fact) and i.fact.span.equals(size)):
        return None
    value = value if "float" in (x.dtype, new.dtype) else as_float(value)
    if x.mode == "null":
        return py("np.array([{}])", new.but(dtype="float").shaped(size), value)
    return py("np.append({}, {})", x.join(new).but(dtype="float").shaped(size), old, value)


def _put(t: Translator, whole: Expr, given: list[Expr], value: Expr) -> Expr:
    """base.put, which grows, converts and recycles as R does."""
    x, new, is_one_index = whole.fact, value.fact, len(given) == 1
    is_inside = x.is_array and picking(t, x.but(given=""), given, is_read=False) is not None
    keeps_shape = is_inside or (len(given) > 1 and x.rank == len(given))
    fact = _after(x, new, keeps_shape)
    by_position = all(i.fact.is_real or (i.fact.mode == "logical" and is_one_index) for i in given)
    if not keeps_shape and by_position and x.wrap == "" and fact.mode in ("number", "logical"):
        is_vector = is_one_index and (x.mode == "null" or x.rank in (0, 1))
        longer = between(x.size.least, ANY_LENGTH.most)
        fact = fact.shaped(longer) if is_vector else fact.but(wrap="")
    value = t.kept(value) if new.mode in ("list", "any") else value
    return helper("put", fact, whole, *given, value)


def _after(x: Fact, new: Fact, keeps_shape: bool) -> Fact:
    """What holds of x once some of its values are `new`."""
    if x.kind == "frame":
        has_vectors = x.origin == FILE and all(e.is_vector and not e.wrap for _, e in x.fields)
        origin = FILE if has_vectors and new.mode in ATOMIC and new.wrap in ("", "names") else None
        return x.but(shape=(ANY_LENGTH, ANY_LENGTH), fields=(), origin=origin)
    old = new if x.mode == "null" else x
    if (mode := old.join(new).mode) not in ATOMIC:
        return UNKNOWN
    if {old.dtype, new.dtype} & {"any", "complex"}:
        dtype = "any"
    else:
        is_float = new.dtype == "float" or (old.dtype == "float" and not x.nullable)
        dtype = "float" if is_float else "real"
    integer = False if False in (x.integer, new.integer) else None
    found = Fact(mode, dtype=dtype, numpy=True, integer=integer)
    return found.laid_out_as(x) if keeps_shape else found


def _require_ordered(given: list[Expr], value: Expr) -> None:
    if value.effects and any(i.effects for i in given):
        raise Unsupported("R draws the value before the index, and the port would not")
