"""x[i], x[[i]] and x$name, and assignment to them."""

from __future__ import annotations

from typing import NamedTuple

from ..._r_syntax.tree import Argument, Call, Constant, Node, head
from .. import code
from ..code import Expr, Unsupported
from ..knowing.bounds import ANY_LENGTH, Span, between, exactly
from ..knowing.facts import ATOMIC, NULL, UNKNOWN, Fact
from ..knowing.results import field_of
from ..knowing.scopes import root
from ..rows import form
from ..translator import Translator
from .values import as_int

_EMPTY = Expr("...")


class Subscript(NamedTuple):
    """NumPy's spelling of an index. `length` is None for one that drops its dimension."""

    code: str
    length: Span | None
    is_fancy: bool = False


def indexes(t: Translator, given: list[Argument]) -> list[Expr]:
    if any(name for name, _ in given):
        raise Unsupported("a named index is not translated")
    return [_EMPTY if node is None else _index(t, node) for _, node in given]


def _index(t: Translator, node: Node) -> Expr:
    found = t.expression(node)
    if (
        head(node) == "-"
        and isinstance(node, Call)
        and len(node.values) == 1
        and not found.has_effect
    ):
        ends = t.expression(node.values[0]).ends
        if ends and ends[0].code == "1":  # x[-(1:k)]
            return found._replace(all_but=ends[1])
    return found


def subscript(t: Translator, i: Expr, extent: Span, is_strict: bool) -> Subscript | None:
    """None, unless the index is proved to be in range. In a matrix, R too stops if it is not."""
    fact, span = i.fact, i.fact.span
    if i is _EMPTY:
        return Subscript(":", extent)
    if not fact.finite or fact.wrap == "any" or fact.nullable or fact.rank not in (0, 1):
        return None
    if fact.mode == "logical":
        fits = fact.shape and fact.shape[0].equals(extent)
        return Subscript(i.code, Span(exactly(0).low, extent.high), True) if fits else None
    if not fact.is_real:
        return None
    if i.all_but:
        dropped = i.all_but.fact.span
        left = (
            extent.minus(dropped) if dropped.at_most(extent) else Span(exactly(0).low, extent.high)
        )
        return Subscript(f"{i.all_but.code}:", left)
    if (
        fact.is_scalar
        and extent.least >= 1
        and (span.value == -1 or span.scaled(-1).equals(extent))
    ):
        return Subscript("1:" if span.value == -1 else ":-1", extent.plus(-1))
    is_inside = span.at_most(extent) or (span.value is not None and span.floored().at_most(extent))
    if span.least < 1 or not (is_inside or (is_strict and fact.is_scalar)):
        return None
    if fact.is_scalar:
        return Subscript(code.shifted(as_int(t, i), -1).code, None)
    if i.ends:
        start, stop = code.shifted(i.ends[0], -1), i.ends[1]
        gap = " " * (min(start.level, stop.level) < code.ATOM)
        return Subscript(
            f"{start.code + gap if start.code != '0' else ''}:{gap}{stop.code}", fact.size
        )
    ints = i if fact.dtype == "int" else code.suffixed(i, ".astype(int)", fact)
    return Subscript(code.binary("-", ints, code.number(1), fact).code, fact.size, True)


def _in_numpy(t: Translator, x: Fact, given: list[Expr]) -> tuple[str, tuple[Span, ...]] | None:
    """The subscripts and the shape that they give, if NumPy drops the dimensions that R does."""
    if not (x.is_array and x.shape and x.rank == len(given)) or (x.wrap == "ts" and x.rank != 1):
        return None
    found = [subscript(t, i, extent, x.rank != 1) for i, extent in zip(given, x.shape, strict=True)]
    parts = [part for part in found if part]
    shape = tuple(part.length for part in parts if part.length is not None)
    fancy = sum(part.is_fancy for part in parts)
    if (
        len(parts) < len(found)
        or fancy > (len(parts) < 3)
        or (len(shape) > 1 and min(s.least for s in shape) < 2)
    ):
        return None
    if x.wrap == "ts" and given[0] is _EMPTY:
        return None
    return f"[{', '.join(part.code for part in parts)}]", shape


@form("[")
def _bracket(t: Translator, node: Call) -> Expr:
    x = t.expression(node.values[0])
    drop = [t.expression(value) for name, value in node.arguments[1:] if name == "drop" and value]
    given = indexes(t, [each for each in node.arguments[1:] if each.name != "drop"])
    return taken(t, x, given, *drop)


def taken(t: Translator, x: Expr, given: list[Expr], drop: Expr | None = None) -> Expr:
    fact = x.fact
    if fact.kind == "Acf":
        raise Unsupported("[ on an acf picks lags, and is not translated; index its $acf")
    if not drop and (spelt := _in_numpy(t, fact, given)):
        return code.suffixed(x, spelt[0], fact.shaped(*spelt[1]), *given, shares=bool(spelt[1]))
    result = fact.loosened()
    if (
        len(given) == 1
        and (i := given[0].fact)
        and given[0] is not _EMPTY
        and result.wrap == ""
        and not fact.nullable
    ):
        is_positive = i.is_real and i.finite and i.span.least >= 1 and i.wrap == ""
        if i.is_scalar and is_positive:
            result = result.shaped()
        elif i.is_vector:
            result = result.shaped(i.size if is_positive else ANY_LENGTH)
    elif fact.wrap == "ts":
        result = result._replace(wrap="any")
    if fact.kind in ("frame", "factor"):
        result = Fact(kind="factor") if fact.kind == "factor" else UNKNOWN
    found = t.helper("take", result, x, *given, **({"drop": drop} if drop else {}))
    is_same = fact.mode in ("list", "any") or all(i is _EMPTY for i in given)
    return found._replace(aliases=x.aliases) if is_same else found


@form("[[")
def _double_bracket(t: Translator, node: Call) -> Expr:
    x, given = t.expression(node.values[0]), indexes(t, node.arguments[1:])
    key = node.values[-1]
    if len(given) == 1 and isinstance(key, Constant) and isinstance(key.value, str):
        return _field(t, x, key.value, is_partial=False)
    if (spelt := _in_numpy(t, x.fact, given)) and not spelt[1]:
        return taken(t, x, given)
    if len(given) != 1:
        raise Unsupported("[[ with several indexes is not translated")
    return _part_of(t.helper("item", _item_of(x.fact), x, *given), x)


@form("$")
def _dollar(t: Translator, node: Call) -> Expr:
    return _field(t, t.expression(node.values[0]), root(node.values[1]), is_partial=True)


def _field(t: Translator, x: Expr, name: str, is_partial: bool) -> Expr:
    fields = dict(x.fact.fields)
    if x.fact.kind == "dict":
        starting = (
            [name] if name in fields else [n for n in fields if is_partial and n.startswith(name)]
        )
        if len(starting) != 1:
            return code.suffixed(x, f".get({code.quoted(name)})", NULL)
        return _part_of(code.suffixed(x, f"[{code.quoted(starting[0])}]", fields[starting[0]]), x)
    if known := field_of(x.fact, name, is_partial):
        if t.reads_labels and known[0] in ("aic", "var_coef") and not known[1].is_scalar:
            return t.helper("field", Fact("number"), x, code.text(name))  # with R's names
        return _part_of(code.suffixed(x, f".{known[0]}", known[1]), x)
    return _part_of(
        t.helper("field" if is_partial else "item", _item_of(x.fact), x, code.text(name)), x
    )


def _item_of(fact: Fact) -> Fact:
    if fact.mode in ATOMIC and not fact.nullable:
        return fact.loosened().shaped()
    return Fact(wrap="") if fact.kind == "frame" else UNKNOWN


def _part_of(part: Expr, whole: Expr) -> Expr:
    """An item may also be held elsewhere, so it is never taken for a fresh value."""
    return part if part.fact.is_scalar else part._replace(aliases=whole.aliases | {""})


def replaced(
    t: Translator, target: Call, old: Expr, value: Expr, is_owned: bool
) -> tuple[str | None, Expr]:
    """The subscripts that do it in place, or None; and the right side, with the whole's fact.

    `is_owned` says that no other variable shares its memory.
    """
    kind, fact = target.head, old.fact
    mine = old if is_owned else t.kept(old._replace(aliases=old.aliases | {""}), is_to_change=True)
    if kind in _NAMING and len(target.values) == 1:
        for axis in _NAMING[kind]:
            names = (
                value
                if kind != "dimnames"
                else t.helper("item", UNKNOWN, value, str((axis or 0) + 1))
            )
            keywords = {} if axis is None else {"axis": str(axis)}
            old = t.helper(
                "set_names",
                Fact(fact.mode, kind=fact.kind * (fact.kind == "frame")),
                old,
                names,
                **keywords,
            )
        return None, old
    if kind == "diag" and len(target.values) == 1 and not old.has_effect:
        cells = f"np.eye(*np.shape({old.code}), dtype=bool)"
        return None, t.helper("put", _after(fact, value.fact, True), mine, cells, value)
    if kind == "dim" and len(target.values) == 1:
        return None, t.helper("array", fact.loosened()._replace(wrap=""), old, value)
    if kind == "$" or (kind == "[[" and len(target.values) == 2 and not fact.is_array):
        key = target.values[1]
        name = (
            root(key)
            if kind == "$" or (isinstance(key, Constant) and isinstance(key.value, str))
            else None
        )
        index, value = t.expression(key) if name is None else code.text(name), t.kept(value)
        _require_ordered([index], value)
        t.escape(value.fact)
        is_null = value.fact.nullable or value.fact.mode in ("null", "any")
        if name and fact.kind == "dict" and is_owned and not is_null:
            fields = tuple((dict(fact.fields) | {name: value.fact.older_than(0)}).items())
            return f"[{index.code}]", Expr(value.code, fact._replace(fields=fields))
        is_list = fact.mode == "null" or (fact.mode == "list" and fact.kind != "frame")
        result = Fact("list") if is_list else fact if fact.kind == "frame" else UNKNOWN
        return None, t.helper("put_item", result, mine, index, value)
    if kind not in ("[", "[["):
        raise Unsupported(f"assignment to {kind}(...) is not translated")
    given = indexes(t, target.arguments[1:])
    if value.fact.is_scalar:  # R passes over NA in a mask
        given = [i.sure or i for i in given]
    spelt, new = _in_numpy(t, fact, given), value.fact
    if spelt and is_owned and _fits(fact, new, spelt[1]):
        changed = fact.join(
            new._replace(
                shape=fact.shape, wrap=fact.wrap, origin=fact.origin, numpy=True, dtype=fact.dtype
            )
        )
        return spelt[0], Expr(value.code, changed)
    _require_ordered(given, value)
    keeps_shape = bool(spelt) or (len(given) > 1 and fact.rank == len(given))
    result = _after(fact, new, keeps_shape)
    if (
        not keeps_shape
        and (fact.mode == "null" or (fact.wrap == "" and fact.rank in (0, 1)))
        and len(given) == 1
    ):
        i = given[0].fact
        if result.mode in ("number", "logical") and (i.is_real or i.mode == "logical"):
            result = result.shaped(between(fact.size.least, ANY_LENGTH.most))
    elif (
        not keeps_shape
        and fact.wrap == ""
        and all(i.fact.is_real for i in given)
        and result.mode == "number"
    ):
        result = result._replace(wrap="")
    return None, t.helper(
        "put", result, mine, *given, t.kept(value) if new.mode in ("list", "any") else value
    )


_NAMING: dict[str, tuple[int | None, ...]] = {
    "names": (None,), "rownames": (0,), "row.names": (0,), "colnames": (1,), "dimnames": (0, 1),
}  # fmt: skip


def _fits(x: Fact, new: Fact, shape: tuple[Span, ...]) -> bool:
    is_same_mode = x.is_real and x.dtype == "float" and new.is_real
    is_same_mode |= x.dtype == new.dtype == "int" and x.mode == new.mode and x.finite and new.finite
    return is_same_mode and (
        new.is_scalar or (new.wrap != "any" and new.has_shape_of(Fact(shape=shape)))
    )


def _after(x: Fact, new: Fact, keeps_shape: bool) -> Fact:
    if x.kind == "frame":
        return x
    mode = new.mode if x.mode == "null" or x.mode == new.mode else "any"
    if mode not in ATOMIC:
        return UNKNOWN
    dtypes = {new.dtype} | ({x.dtype} if x.mode != "null" else set())
    dtype = (
        "any"
        if dtypes & {"any", "complex"}
        else "float"
        if "float" in dtypes and not x.nullable
        else "real"
    )
    dtype = "float" if new.dtype == "float" and dtype == "real" else dtype
    found = Fact(
        mode, dtype=dtype, numpy=True, integer=False if False in (x.integer, new.integer) else None
    )
    return found._replace(shape=x.shape, wrap=x.wrap, origin=x.origin) if keeps_shape else found


def _require_ordered(given: list[Expr], value: Expr) -> None:
    if value.has_effect and any(i.has_effect for i in given):
        raise Unsupported("R draws the value before the index, and the port would not")
