"""Arithmetic: NumPy's operators where the operands conform, and helpers where R might recycle."""

from collections.abc import Iterator

from ..._r_syntax.tree import Call, Node
from ..arguments import Arguments
from ..knowing import arithmetic as facts
from ..knowing.bounds import ANY_LENGTH, Span, between, exactly
from ..knowing.facts import NUMBERS, Fact, floats
from ..python.expressions import Expr, Unsupported, call, helper, number, py
from ..records import rule
from ..translator import Translator
from .values import as_float, operand, single, stripped

_SIGNS = {
    "+": ("+", "add"), "-": ("-", "subtract"), "*": ("*", "multiply"), "/": ("/", "divide"),
    "^": ("**", "power"), "%%": ("%", "modulo"), "%/%": ("//", "quotient"),
}  # fmt: skip
_PATTERN = 12  # a vector so short, such as one of seasons, may be meant to be recycled
_PRODUCTS = {(2, 2): "{} @ {}", (1, 2): "{}[None] @ {}", (2, 1): "{} @ {}[:, None]"}  # by ranks


def chain(node: Node) -> Iterator[Node]:
    """The operations whose names would pass on to the value of this expression."""
    if isinstance(node, Call) and node.head in (*_SIGNS, "("):
        yield node
        for part in node.values:
            yield from chain(part)


def operands(a: Arguments) -> tuple[Expr, Expr]:
    if len(a.call.values) != 2:
        raise Unsupported(f"{a.function} needs two operands")
    first, second = map(a.t.expression, a.call.values)
    return first, second


@rule("(", None)
def _parenthesised(a: Arguments) -> Expr:
    return a.t.expression(a.call.values[0])._replace(visible=True)


@rule(" ".join(_SIGNS), None)
def _arithmetic(a: Arguments) -> Expr:
    if len(a.call.values) != 1:
        x, y = operands(a)
        if a.call in a.t.frame.nameless:
            x, y = stripped(x), stripped(y)
        return arithmetic(a.t, a.function, x, y)
    x = operand(a.t, a.t.expression(a.call.values[0]))
    if not x.fact.is_number:
        return arithmetic(a.t, "*", number(-1 if a.function == "-" else 1, True), x)
    if a.function == "+":
        return x._replace(visible=True)
    if x.fact.span.value == 0 and x.fact.dtype == "int" and not x.fact.integer:
        x = as_float(x)  # an int has no -0
    return py("-{}", x.fact.but(span=x.fact.span.scaled(-1)), x).made_by("minus", x)


def arithmetic(t: Translator, sign: str, a: Expr, b: Expr) -> Expr:
    a, b = operand(t, a), operand(t, b)
    if "factor" in (a.fact.kind, b.fact.kind) or "text" in (a.fact.mode, b.fact.mode):
        raise Unsupported("arithmetic on text or a factor has no value")
    fact, pair = facts.of(sign, a.fact, b.fact), conformed(t, a, b)
    if pair is None or _is_beyond_numpy(t, sign, a.fact, b.fact):
        dtype = "float" if fact.dtype in ("int", "real") else fact.dtype
        return helper(_SIGNS[sign][1], recycled(fact.but(dtype=dtype), a.fact, b.fact), a, b)
    a, b, layout = pair
    fact = fact.laid_out_as(layout).but(numpy=a.fact.numpy or b.fact.numpy)
    if facts.needs_floats(sign, a.fact, b.fact, fact):
        is_second = b.constant is not ... or (b.fact.is_scalar and a.constant is ...)
        a, b = (a, as_float(b)) if is_second else (as_float(a), b)
        dtype = "any" if "any" in (a.fact.dtype, b.fact.dtype) else "float"
        fact = fact.but(dtype=dtype, numpy=a.fact.numpy or b.fact.numpy)
    if not fact.numpy and _would_raise(t, sign, a.fact, b.fact, fact):
        return call(f"np.{_SIGNS[sign][1]}", fact.but(numpy=True), a, b)
    return py(f"{{}} {_SIGNS[sign][0]} {{}}", fact, a, b).made_by(sign, a, b)


def _is_beyond_numpy(t: Translator, sign: str, x: Fact, y: Fact) -> bool:
    """Whether NumPy might differ from R: at TRUE + TRUE, at 0i ^ -1, or at x %% 0."""
    may_have_na = any(each.mode == "logical" and not each.finite for each in (x, y))
    is_pole = sign == "^" and x.dtype == "complex" and y.span.least < 0
    is_odd = sign in ("%%", "%/%") and not (y.span.excludes_zero and x.finite)
    is_odd &= not (t.may_assume and bool(x.given) and (y.span.excludes_zero or y.dtype == "float"))
    # NumPy has NaN for Inf %/% 2, and -0 for 4 %% -2.
    is_odd |= sign == "%/%" and not (x.finite or x.dtype == "int")
    is_odd |= sign in ("%%", "%/%") and y.span.most < 0
    return may_have_na or is_pole or is_odd or not (x.is_number or y.is_number)


def _would_raise(t: Translator, sign: str, x: Fact, y: Fact, result: Fact) -> bool:
    """Python's own numbers raise at 1 / 0 and on overflow, and go complex where R has NaN."""
    is_trusted = t.may_assume and bool(y.given)
    if sign == "/":
        return not (y.span.excludes_zero or is_trusted)
    if sign != "^" or result.span.value is not None:
        return False
    size = x.span.magnitude
    is_small = y.whole and (size <= 1 or (y.span.value in range(5) and size < 1e70))
    return not ((is_small and y.span.least >= 0) or (y.whole and t.may_assume and bool(x.given)))


def conformed(t: Translator, a: Expr, b: Expr) -> tuple[Expr, Expr, Fact] | None:
    """The operands, and the shape and labels of the result, if NumPy gives R's or else raises."""
    x, y = a.fact, b.fact
    if any(z.mode in ("list", "null") or z.nullable or t.may_be_dates(z) for z in (x, y)):
        return None
    if x.is_scalar or y.is_scalar:
        other = y if x.is_scalar else x
        if other.is_scalar:
            other = other.but(given=y.given or x.given)
        return (a, b, other) if t.may_assume or other.mode != "any" else None
    if "names" in (x.wrap, y.wrap):
        return _with_names(t, a, b)
    if x.origin is not None and x.origin == y.origin and x.rank == y.rank and x.wrap == y.wrap:
        return a, b, x
    if not (x.is_array and y.is_array):
        return None
    if x.rank == y.rank == 1:
        return (a, b, layout) if (layout := _of_vectors(t, x, y)) else None
    if x.wrap or y.wrap:
        return None
    for whole, part in ((x, y), (y, x)):  # R would stop at matrices of two shapes
        if whole.rank == part.rank or (part.rank == 1 and part.size.value == 1):
            return a, b, whole
    return None


def _with_names(t: Translator, a: Expr, b: Expr) -> tuple[Expr, Expr, Fact] | None:
    """pandas would align two Series, and would not recycle one."""
    x, y = a.fact, b.fact
    if not {x.wrap, y.wrap} <= {"", "names"} or x.rank != 1 or y.rank != 1:
        return None
    if (x.size.value == 1) != (y.size.value == 1):
        return conformed(t, single(a), b) if x.size.value == 1 else conformed(t, a, single(b))
    if (layout := _of_vectors(t, x.but(wrap=""), y.but(wrap=""))) is None:
        return None
    return a, stripped(b) if x.wrap == "names" else b, layout.but(wrap="names")


def _of_vectors(t: Translator, x: Fact, y: Fact) -> Fact | None:
    """The layout of x + y, unless R might recycle one of them."""
    given = x.given or y.given
    if x.wrap == y.wrap == "ts":  # they meet on the times that they share, if there are any
        return Fact(shape=(ANY_LENGTH,), wrap="ts", given=given)
    are_wrapped = bool(x.wrap and y.wrap)
    wrap = "ts" if are_wrapped and x.wrap != y.wrap else x.wrap or y.wrap
    x_is_one, y_is_one = (each.size.value == 1 and not each.wrap for each in (x, y))
    if x.has_shape_of(y) or x_is_one or y_is_one:
        whole = y if x_is_one or y.wrap else x
        return whole.but(shape=(ANY_LENGTH,), wrap=wrap, origin=None) if are_wrapped else whole
    differs = x.size.plus(1).at_most(y.size) or y.size.plus(1).at_most(x.size)
    is_pattern = any(1 < (each.size.value or 0) <= _PATTERN for each in (x, y))
    if differs or is_pattern or not (t.may_assume and given):
        return None
    longer = [each.size for each in (x, y) if each.size.least > 1]
    size = longer[0] if longer and not are_wrapped else _either_size(x, y)
    return Fact(shape=(size,), wrap=wrap, given=given)


def _either_size(x: Fact, y: Fact) -> Span:
    """Any length, but 0 only if one of them may be empty, or they may share no time."""
    if x.wrap and y.wrap:
        return ANY_LENGTH
    return between(min(x.size.least, y.size.least, 1), ANY_LENGTH.most)


def recycled(fact: Fact, x: Fact, y: Fact) -> Fact:
    """What a helper gives: those values, in the shape that recycling leads to."""
    fact = fact.but(numpy=True, shape=None, wrap="any", given=x.given or y.given)
    for one, other in ((x, y), (y, x)):
        is_alike = one.is_scalar or (one.has_shape_of(other) and not one.wrap)
        if is_alike and (other.is_bare or other.wrap == "names"):
            return fact.laid_out_as(other)
    if x.is_vector and y.is_vector:
        return fact.but(shape=(_either_size(x, y),), wrap=x.wrap if x.wrap == y.wrap else "array")
    return fact.but(wrap="") if x.wrap == y.wrap == "" else fact


@rule("%*%", None)
def _product(a: Arguments) -> Expr:
    return product(a.t, *operands(a))


def product(t: Translator, a: Expr, b: Expr) -> Expr:
    """A vector after a matrix is a column, and before one a row, unless only the other way fits."""
    x, y = a.fact, b.fact
    if not (x.is_real and y.is_real and x.wrap == y.wrap == ""):
        return helper("matmul", NUMBERS, a, b)
    fact, given = floats(ANY_LENGTH, ANY_LENGTH, finite=x.finite and y.finite), x.given or y.given
    if not (x.shape and y.shape and (template := _PRODUCTS.get((len(x.shape), len(y.shape))))):
        return helper("matmul", fact, a, b)
    seen = (each for facts in t.frame.scope.seen.values() for each in facts if each.rank == 2)
    extents = [x.shape[-1], y.shape[0], *(span for each in seen for span in each.shape or ())]
    is_trusted = t.may_assume and given and all(span.value != 1 for span in extents)
    if not (x.rank == y.rank or x.shape[-1].equals(y.shape[0]) or is_trusted):
        return helper("matmul", fact, a, b)
    rows = x.shape[0] if x.rank == 2 else exactly(1)
    columns = y.shape[1] if y.rank == 2 else exactly(1)
    fact = fact.but(shape=(rows, columns), given=given)
    if "float" in (x.dtype, y.dtype):
        return py(template, fact, a, b)
    return py(template, fact, as_float(a), b)
