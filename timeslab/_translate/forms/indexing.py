"""x[i], x[[i]] and x$name."""

from ..._r_syntax.tree import Constant, Name
from ..arguments import Arguments
from ..knowing.bounds import ANY_LENGTH, exactly
from ..knowing.facts import ATOMIC, FILE, FLOATS, NULL, PARTIAL, THIN, UNKNOWN, VECTOR, Fact
from ..knowing.results import (
    ONE_DIMENSION,
    classes,
    field_of,
    is_always_plain,
    is_named_in_r,
    name_in_r,
    require_listed,
)
from ..knowing.scopes import root
from ..python.expressions import ANYTHING, Expr, Unsupported, attribute, call, helper, plus, py
from ..records import rule
from ..translator import Translator
from .subscripts import EMPTY, indexes, picking
from .values import as_int, labelled, unnamed

COLUMN = VECTOR.but(mode="column", dtype="real", integer=None)
_RUNS = ("rising", "falling", ":")


@rule("[", None)
def _bracket(a: Arguments) -> Expr:
    t, ((_, whole), *rest) = a.t, a.call.arguments
    x = t.expression(a.call.values[0])
    drop = [t.expression(value) for name, value in rest if name == "drop" and value]
    given = indexes(t, [each for each in rest if each.name != "drop"])
    if isinstance(whole, Name) and not drop and is_within(t, x.fact, given):
        t.frame.reads[whole.name] -= 1
    found = taken(t, x, given, *drop)
    if x.fact.origin == ONE_DIMENSION and found.fact.is_vector and found.fact.size.least > 1:
        return found.holding(found.fact.but(origin=ONE_DIMENSION))
    return found


def is_within(t: Translator, x: Fact, given: list[Expr], is_read: bool = True) -> bool:
    """Whether it picks the same values however far x may go on."""
    found = picking(t, x, given, is_read)
    return bool(found and not any(part.is_from_the_end for part in found.parts))


def taken(t: Translator, x: Expr, given: list[Expr], drop: Expr | None = None) -> Expr:
    """x[given], by NumPy's indexing or else by a helper."""
    if any(i.fact.mode == "text" for i in given):
        x = with_its_names(x)
    if x.fact.kind == "Acf":  # which picks lags
        kept = tuple((name, _some_lags(each)) for name, each in x.fact.fields)
        return helper("take", x.fact.but(fields=kept), x, *given)
    if x.fact.kind == "Kernel":  # and so does this
        return helper("take", VECTOR.but(given="data"), x, *given)
    require_listed(x.fact, with_names=True)
    result = _picked(x.fact, given, is_wide=bool(x.is_name and x.aliases & t.wide))
    if drop:
        found = helper("take", result, x, *given, drop=drop)
    elif plain := _plainly(t, x, given):
        return plain
    elif len(given) == 1 and given[0].form in _RUNS and given[0].fact.size.least:
        found = helper("part", result, x, *given[0].parts)
    else:
        found = helper("take", result, x, *given)
    is_same = x.fact.mode in ("list", "any") or all(i is EMPTY for i in given)
    return found.sharing(x) if is_same else found


def with_its_names(x: Expr) -> Expr:
    if x.form == "nameless field":
        raise Unsupported("our lsfit does not name its coefficients; pick them by position")
    return labelled(x)


def _some_lags(field: Fact) -> Fact:
    return field.loosened().shaped(ANY_LENGTH).but(origin=THIN) if field.is_vector else UNKNOWN


def _plainly(t: Translator, x: Expr, given: list[Expr]) -> Expr | None:
    """x[2] is x[1], and dim(m)[1] is m.shape[0]. None if only a helper is sure to be right."""
    fact = x.fact
    if x.form == "dim" and len(given) == 1 and given[0].constant in (1, 2):
        whole, axis = x.parts[0], int(given[0].constant) - 1
        extent = (whole.fact.shape or ())[axis]
        return py("{}.shape[{}]", fact.shaped().but(span=extent), whole, axis)
    if fact.kind == "frame":
        may_be_names = given[0] is not EMPTY and given[0].fact.mode not in ("number", "logical")
        if len(given) != 2 or may_be_names or (column := _column(t, x, given[1])) is None:
            return None
        return column if given[0] is EMPTY else taken(t, column, given[:1])
    if fact.wrap == "names":
        return _of_names(t, x, given)
    is_thin = fact.origin == THIN and len(given) == 3
    if is_thin and all(i is EMPTY or i.constant == 1 for i in given[1:]):
        return x.holding(fact.but(origin=None)) if given[0] is EMPTY else taken(t, x, given[:1])
    if fact.is_unknown and len(given) > 2 and fact.given and t.may_assume:  # NumPy would raise
        fact = VECTOR.but(shape=(ANY_LENGTH,) * len(given), dtype="any")
    if not fact.is_array:
        return None
    if fact.is_matrix and fact.shape and len(given) == 1:
        (i,) = given
        if is_position(i.fact) and i.fact.span.at_most(fact.shape[0]):  # m[2] is m[2, 1]
            given = [i, py("1", as_int(i).fact.but(span=exactly(1)))]
    if (found := picking(t, fact, given)) is None:
        return None
    part = found.of(x, fact.shaped(*found.shape))
    return part.sharing(x) if found.shape else part


def _of_names(t: Translator, x: Expr, given: list[Expr]) -> Expr | None:
    """Of a named vector: b["ar1"] is b[["ar1"]], and b[2] is b.iloc[[1]], to keep the name."""
    fact, i = x.fact, given[0]
    one, value = fact.but(shape=(exactly(1),)), fact.shaped()
    is_one_name = len(given) == 1 and i.fact.mode == "text" and i.fact.is_scalar
    if is_one_name and t.may_assume and fact.given:
        return py("{}[[{}]]", one, x, i).made_by("named item", py("{}[{}]", value, x, i))
    if (found := picking(t, fact.but(wrap=""), given)) is None:
        return None
    by_position = attribute(x, "iloc", UNKNOWN)
    if found.shape:
        return found.of(by_position, fact.but(shape=found.shape)).sharing(x)
    named = py("{}[[{}]]", one, by_position, found.parts[0].key)
    return named.made_by("named item", found.of(by_position, value))


def _picked(x: Fact, given: list[Expr], is_wide: bool) -> Fact:
    """What `take` gives. Some rows of a frame are a vector if it has only one column."""
    if x.kind == "factor":
        return Fact(kind="factor")
    if x.kind == "frame":
        are_rows = len(given) == 2 and given[1] is EMPTY
        return some_rows(x) if are_rows and (is_wide or len(x.fields) > 1) else Fact(given=x.given)
    result, i = x.loosened(), given[0].fact if given else UNKNOWN
    if len(given) != 1 or given[0] is EMPTY or result.wrap or x.nullable:
        return result.but(wrap="any") if x.wrap else result
    is_positive = i.is_real and i.finite and i.span.least >= 1 and i.wrap == ""
    if i.is_scalar and is_positive:
        return result.shaped()
    if i.is_vector:
        return result.shaped(i.size if is_positive else ANY_LENGTH)
    return result


def some_rows(table: Fact) -> Fact:
    columns = tuple(
        (name, each.loosened().shaped(ANY_LENGTH) if each.is_vector else each)
        for name, each in table.fields
    )
    return table.but(shape=(ANY_LENGTH, ANY_LENGTH), fields=columns)


@rule("[[", None)
def _double_bracket(a: Arguments) -> Expr:
    t, key = a.t, a.call.values[-1]
    x, given = t.expression(a.call.values[0]), indexes(t, a.call.arguments[1:])
    fact = x.fact
    if len(given) == 1 and isinstance(key, Constant) and isinstance(key.value, str):
        return field(t, x, key.value, is_partial=False)
    if given and given[0].fact.mode != "text":
        require_listed(fact, with_names=False)
    at = given[0].constant if len(given) == 1 and fact.kind in classes() else None
    if type(at) is int and (name := name_in_r(fact.kind, at)):
        return field(t, x, name, is_partial=False)
    found = _plainly(t, x, [EMPTY, *given] if fact.kind == "frame" else given)
    if found and (found.fact.is_scalar or found.form == "named item" or fact.kind == "frame"):
        return unnamed(found)
    if len(given) != 1:
        raise Unsupported("[[ with several indexes is not translated")
    if fact.kind == "sequence" and is_position(given[0].fact):  # R too stops past the end
        return _part_of(py("{}[{}]", fact.element(), x, plus(as_int(given[0]), -1)), x)
    return _part_of(helper("item", _item_of(fact), x, *given), x)


def is_position(i: Fact) -> bool:
    return i.is_scalar and i.is_real and i.finite and i.span.least >= 1


@rule("$", None)
def _dollar(a: Arguments) -> Expr:
    return field(a.t, a.t.expression(a.call.values[0]), root(a.call.values[1]), is_partial=True)


def field(t: Translator, x: Expr, name: str, is_partial: bool) -> Expr:
    """x$name, which may be the start of a name, or x[["name"]], which may not."""
    fact, fields = x.fact, dict(x.fact.fields)
    general = helper("field" if is_partial else "item", _item_of(fact), x, name)
    if fact.kind == "dict":
        starting = [each for each in fields if is_partial and each.startswith(name)]
        if name not in fields and len(starting) != 1:
            return py("{}.get({})", NULL, x, name)
        name = name if name in fields else starting[0]
        return _part_of(py("{}[{}]", fields[name], x, name), x)
    if fact.kind == "mapping" and not t.reads_names and is_always_plain(name):
        return _part_of(py("{}[{}]", _item_of(fact), x, name), x)
    if fact.kind == "frame" and (column := _column(t, x, py("{}", UNKNOWN, name))):
        return column
    if fact.kind not in classes() or (own := name_in_r(fact.kind, name, is_partial)) is None:
        return _part_of(general, x)
    if not own:
        return general.holding(NULL)
    if not (known := field_of(fact, own)):
        return _part_of(general, x)
    found = _part_of(attribute(x, *known), x)
    if (fact.kind, own) == ("Regression", "coefficients"):
        return found.made_by("nameless field")
    if not is_named_in_r(fact.kind, own):
        return found
    general = call("stats.vcov", UNKNOWN, x, named=True) if own == "var.coef" else general
    named = _part_of(general.holding(FLOATS.but(given="data")), x)
    if t.reads_names or own == "aic":  # whose positions would be taken for orders
        return named.made_by("labelled field")
    return found.made_by("unlabelled field", named)


def _column(t: Translator, table: Expr, key: Expr) -> Expr | None:
    """As a plain array. A Series would align on its index, and pass over NaN in a mean."""
    fact, fields = table.fact, dict(table.fact.fields)
    assert fact.shape
    is_open = fact.origin == FILE and t.may_assume
    if isinstance(key.constant, str):
        known, template = fields.get(key.constant, COLUMN if is_open else UNKNOWN), "{}[{}]"
    elif is_position(key.fact):
        key, template, kinds = plus(as_int(key), -1), "{}.iloc[:, {}]", list(fields.values())
        if fact.origin == FILE:
            known = COLUMN if all(each.is_vector and not each.wrap for each in kinds) else UNKNOWN
        elif fact.origin == PARTIAL:
            return None
        else:
            known = kinds[key.constant] if key.constant in range(len(kinds)) else UNKNOWN
    else:
        return None
    if not known.is_vector or known.wrap:
        return None
    column = py(f"{template}.to_numpy()", known.but(shape=fact.shape[:1]), table, key)
    return _part_of(column, table)


def _item_of(fact: Fact) -> Fact:
    if fact.mode in ATOMIC and not fact.nullable:
        return fact.loosened().shaped()
    return Fact(given=fact.given or ("data" if fact.kind == "frame" else ""))


def _part_of(part: Expr, whole: Expr) -> Expr:
    """An item may also be held elsewhere, so it is never taken for a fresh value."""
    return part if part.fact.is_scalar else part._replace(aliases=whole.aliases | ANYTHING)
