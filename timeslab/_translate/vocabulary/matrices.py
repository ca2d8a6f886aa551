"""Making matrices, and linear algebra."""

import ast
import math

from ..._r_syntax.tree import Call
from ..arguments import Arguments
from ..forms.operators import product
from ..forms.values import as_length, labelled, numbers, stripped
from ..knowing.bounds import ANY_LENGTH, Span, exactly
from ..knowing.facts import ATOMIC, FLOAT, LIST, NAMED, NUMBERS, SOME, Fact, floats
from ..knowing.results import ONE_DIMENSION
from ..python.expressions import NA, Expr, Unsupported, call, helper, is_na, py
from ..python.tidy import as_list
from ..records import rule
from ._defining import define, of_first
from .sequences import filled


@rule("matrix", "data nrow ncol byrow dimnames")
def _matrix(a: Arguments) -> Expr:
    data, rows, columns = a.get("data") or NA, a.get("nrow"), a.get("ncol")
    if rows and columns and "dimnames" not in a and (found := filled(data, [rows, columns])):
        a.constant("byrow")
        return found
    x, named = floats() if is_na(data) else data.fact, a.keywords("nrow ncol byrow dimnames")
    if "dimnames" in a or x.mode not in ATOMIC or x.nullable:
        fact = Fact(x.mode if x.mode in ATOMIC else "any")
        return helper("matrix", fact, data, **named).sharing(data)
    shape = _shape(x.size, *(as_length(size)[1] if size else None for size in (rows, columns)))
    fact = (x if x.size.least else x.loosened()).shaped(*shape)
    return _typed_in(a, data, fact) or helper("matrix", fact, data, **named)


def _typed_in(a: Arguments, data: Expr, fact: Fact) -> Expr | None:
    """matrix(c(1, 2, 3, 4), 2) is np.array([[1, 3], [2, 4]])."""
    items, byrow = as_list(data.node), a["byrow"].constant if "byrow" in a else False
    if not isinstance(items, ast.List) or data.effects or not isinstance(byrow, bool):
        return None
    rows, columns = (int(span.value or 0) for span in fact.shape or ())
    if rows * columns != len(items.elts):
        return None
    cells = items.elts
    table = [cells[i * columns :][:columns] if byrow else cells[i::rows] for i in range(rows)]
    return call("np.array", fact, Expr(ast.List([ast.List(row) for row in table])))


def _shape(size: Span, rows: Span | None, columns: Span | None) -> tuple[Span, Span]:
    """Of a matrix of `size` values, where nrow or ncol may be left out."""
    if not (known := rows or columns):
        return size, exactly(1)
    other = size if known.value == 1 else ANY_LENGTH
    if size.value and known.value:
        other = exactly(math.ceil(size.value / known.value))
    return rows or other, columns or other


def _extents(a: Arguments) -> list[Expr]:
    """dim = c(2, n) has two, and any other dim is taken whole."""
    node = a.nodes.get("dim")
    if isinstance(node, Call) and node.head == "c" and not a.t.callee("c"):
        return [a.t.expression(each) for each in node.values]
    return [a.t.expression(node)] if node else []


@rule("array", "data dim dimnames")
def _array(a: Arguments) -> Expr:
    if "dimnames" in a:
        given = a.keywords("dim dimnames")
        return helper("array", Fact(), a.get("data") or NA, **given)
    data, sizes = a.get("data") or NA, _extents(a)
    fact = data.fact.loosened().but(wrap="")
    if sizes and all(size.fact.is_scalar and not size.effects for size in sizes):
        if found := filled(data, sizes):
            a.node("dim")
            return found.holding(found.fact.but(origin=ONE_DIMENSION)) if len(sizes) == 1 else found
        if data.fact.is_real and data.fact.size.least:
            fact = data.fact.shaped(*(as_length(size)[1] for size in sizes))
    return helper("array", fact, data, *a.keywords("dim").values())


@rule("diag", "x nrow ncol")
def _diag(a: Arguments) -> Expr:
    fact = (x := labelled(a["x"])).fact
    values = fact.but(span=fact.span.hull(exactly(0)))
    if fact.is_real and "nrow" not in a:
        if fact.is_scalar:
            n, span = as_length(x)
            return call("np.eye", floats(span, span, finite=True), n)
        if fact.is_vector and not fact.wrap and fact.size.least > 1:
            return call("np.diag", values.shaped(fact.size, fact.size), x)
        if fact.is_matrix and fact.shape:
            size = fact.shape[0] if fact.shape[0].equals(fact.shape[1]) else ANY_LENGTH
            return call("np.diag", fact.shaped(size), x).sharing(x)
    if a["x"].form in ("unlabelled field", "labelled field"):
        return helper("diag", NAMED, x)
    found = Fact(given=fact.given)
    if fact.is_real:
        found = found.but(mode="number", wrap="any" if fact.wrap else "", dtype="real", numpy=True)
    return helper("diag", found, x, **a.keywords("nrow"))


@rule("toeplitz", "x", "stats")
def _toeplitz(a: Arguments) -> Expr:
    x = stripped(a["x"])
    if not (x.fact.is_vector and x.fact.is_real):
        x = helper("as_numeric", floats(x.fact.size), x)
    return call("scipy.linalg.toeplitz", x.fact.shaped(x.fact.size, x.fact.size), x)


@rule("drop", "x")
def _drop(a: Arguments) -> Expr:
    if (x := a["x"]).fact.rank in (0, 1):
        return x
    if x.fact.wrap or not x.fact.is_number:
        raise Unsupported("drop is translated only for plain numbers")
    shape = tuple(span for span in x.fact.shape or () if span.value != 1)
    fact = x.fact.shaped(x.fact.size) if x.fact.shape and len(shape) < 2 else x.fact.but(shape=None)
    return py("{}.ravel()" if fact.shape else "np.atleast_1d(np.squeeze({}))", fact, x).sharing(x)


def _transposed(x: Expr) -> Expr:
    fact = x.fact
    if fact.is_matrix and fact.shape:
        return py("{}.T", fact.shaped(*fact.shape[::-1]), x).sharing(x)
    if fact.is_vector and not fact.wrap:
        return py("{}[None]", fact.shaped(exactly(1), fact.size), x).sharing(x)
    if fact.is_scalar:
        return helper("t", fact.shaped(exactly(1), exactly(1)), x)
    if fact.is_real and not fact.wrap:
        return helper("t", fact.shaped(ANY_LENGTH, ANY_LENGTH), x)
    return helper("t", Fact(given=fact.given), x)


@rule("t", "x")
def _transpose(a: Arguments) -> Expr:
    return _transposed(a["x"])


@rule("crossprod", "x y")
def _crossprod(a: Arguments) -> Expr:
    return product(a.t, _transposed(a["x"]), a.get("y") or a["x"])


@rule("solve", "a b")
def _solve(a: Arguments) -> Expr:
    """Ours stops where R's does, at a matrix that is singular but for rounding."""
    parts, fact = list(a.keywords("a b").values()), NUMBERS
    if all(x.fact.is_real and not x.fact.wrap for x in parts):
        last = parts[-1].fact
        shape = last.shape if last.shape and (len(parts) == 2 or last.rank == 2) else None
        fact = floats(finite=True).but(shape=shape, given=last.given)
    return helper("solve", fact, *parts)


@rule("qr.solve", "a b")
def _least_squares(a: Arguments) -> Expr:
    return helper("qr_solve", NUMBERS, *a.keywords("a b").values())


def _square(x: Expr) -> Expr:
    """R takes a number for a 1 × 1 matrix."""
    x = numbers(x)
    return x if x.fact.rank == 2 else call("np.atleast_2d", x.fact.shaped(SOME, SOME), x)


@rule("det", "x")
def _det(a: Arguments) -> Expr:
    return call("np.linalg.det", FLOAT, _square(a["x"]))


@rule("chol", "x")
def _chol(a: Arguments) -> Expr:
    x = _square(a["x"])
    return call("scipy.linalg.cholesky", floats(*x.fact.shape or (), finite=True), x)


def _as_matrix(x: Fact) -> Fact:
    if x.is_vector and not x.wrap:
        return x.shaped(x.size, exactly(1))
    return x if x.is_matrix else Fact(given=x.given or "data")


_EIGEN = (("values", Fact("number", (SOME,), "")), ("vectors", Fact("number", (SOME, SOME), "")))
define("eigen", "base.eigen", "x", gives=LIST.but(kind="dict", fields=_EIGEN))
define("as.matrix", "base.as_matrix", "x", gives=of_first(_as_matrix))
