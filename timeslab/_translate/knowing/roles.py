"""What a function's body takes each argument to be, and so which guard states that."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..._r_syntax.tree import Call, Constant, Function, Name, Node, head, root, walk
from .. import records
from .bounds import ANY_LENGTH, Span, between
from .facts import FLOAT, SOME, Fact, count, joined
from .results import classes
from .scopes import LOOPS, assigned, own_nodes

_OF_A_FIT = ("coef", "coefficients", "var.coef", "sigma2", "loglik", "fitted.values")
_SIZED = ("numeric", "seq_len", "rnorm", "runif")  # by their first argument
_SHOWING = ("cat", "print", "paste", "paste0", "sprintf", "list", "return")
_COMPARING = ("<", "<=", ">", ">=", "==", "!=")


class Guard(NamedTuple):
    helper: str
    fact: Fact
    least: int = 1


def guard_for(name: str, function: Function, seen: Sequence[Fact]) -> Guard | None:
    """`seen` are the values that the script gives it. One that does not fit rules the guard out."""
    calls = [node for node in own_nodes(function.body) if isinstance(node, Call)]
    roles = {role for call in calls for role in _roles(call, name)}
    known = [fact for fact in seen if not fact.is_unknown]
    is_seen = bool(seen) and len(known) == len(seen)  # something is known of every value
    if "fit" in roles and not is_seen and all(fact.kind in classes() for fact in known):
        return Guard("assume_list", Fact("list", kind="mapping", given="argument"))
    if "other" in roles or not all(fact.is_real for fact in known):
        return None
    floor = 0 if "may be none" in roles else max([1, *_starts(calls, name)])
    if is_seen and "operand" in roles and not roles & {"vector", "matrix"}:
        roles.add({0: "number", 1: "vector", 2: "matrix"}.get(joined(known).rank or 0, ""))
    if "matrix" in roles:
        is_fit = all(fact.is_matrix and fact.size.least for fact in known)
        return Guard("assume_matrix", _floats(SOME, SOME)) if is_fit and known else None
    if "vector" in roles:
        if any(fact.rank not in (0, 1) for fact in known):
            return None
        least = _least(floor, [fact.size.least for fact in known if not fact.given])
        wrap = joined(known).wrap if is_seen else "array"
        vector = _floats(between(least, ANY_LENGTH.most)).but(wrap=wrap)
        return Guard("assume_vector", vector, least)
    if not all(fact.is_scalar for fact in known):
        return None
    is_whole = all(fact.whole or fact.span.value is None for fact in known)
    if "count" in roles and is_whole and all(fact.span.most >= 0 for fact in known):
        least = _least(floor, [fact.span.least for fact in known if fact.span.least >= 0])
        integer = bool(known) and all(fact.integer for fact in known)
        fact = count(between(least, ANY_LENGTH.most)).but(integer=integer, given="argument")
        return Guard("assume_count", fact, least)
    return Guard("assume_number", _floats()) if "number" in roles else None


def is_only_picked(name: str, function: Function) -> bool:
    """Whether it is used only as in par[1] and par[2], in a function that has a loop."""
    nodes = [*walk(function)]
    picks = (each for each in nodes if isinstance(each, Call) and each.head == "[")
    single = [p for p in picks if len(p.arguments) == 2 and _is_place(p.arguments[1].value)]
    picked = {each.values[0] for each in single}
    if name in assigned(function.body) or not any(head(each) in LOOPS for each in nodes):
        return False
    return all(each in picked for each in nodes if _is(each, name))


def _is_place(node: Node | None) -> bool:
    return isinstance(node, Constant) and type(node.value) in (int, float)


def _floats(*shape: Span) -> Fact:
    return FLOAT.but(shape=shape, given="argument")


def _least(wanted: int, seen: list[float]) -> int:
    """The least size to insist on, lowered to let the script's own calls through."""
    return int(max(min([wanted, *seen]), 0))


def _roles(call: Call, name: str) -> Iterator[str]:
    """What this one call takes the argument to be."""
    sign, parts = call.head, call.values
    if sign == name:
        yield "other"
    is_handed_on = sign in _SHOWING or any(record.python for record in records.every(sign))
    if not is_handed_on and any(_is(each, name) for each in parts):
        yield "operand"
    if parts and _is(parts[0], name):
        if sign == "$" and root(parts[1]) in _OF_A_FIT:
            yield "fit"
        if sign in ("$", "[[", "is.null", "missing", "names"):
            yield "other"
        elif sign in ("nrow", "ncol", "dim") or (sign == "[" and len(call.arguments) > 2):
            yield "matrix"
        elif sign in ("[", "length", "seq_along"):
            yield "vector"
    if sign == "for" and _is(parts[1], name):
        yield "vector"
    if any(name in _terms(each) for each in _sizes(call)):
        yield "number" if sign == ":" and _is_fraction(call) else "count"
    is_compared = sign in _COMPARING and any(name in _terms(each) for each in parts)
    if is_compared and any(isinstance(each, Constant) and each.value in (0, 1) for each in parts):
        yield "may be none"
    match sign, parts:
        case "if" | "while", [Call() as test, *_] if test.head in _COMPARING:
            if any(_is(each, name) for each in test.values):
                yield "number"


def _sizes(call: Call) -> list[Node]:
    """The arguments that say how long its value is."""
    if call.head in _SIZED:
        return call.values[:1]
    if call.head in ("rep", "matrix"):
        return call.values[1:]
    return call.values if call.head == ":" else []


def _is(node: Node, name: str) -> bool:
    return isinstance(node, Name) and node.name == name


def _terms(node: Node) -> set[str]:
    """The names in arithmetic such as (n - 1) * 2, or length(x) + 1."""
    if isinstance(node, Call) and node.head in ("(", "+", "-", "*", "/", "length"):
        return {name for part in node.values for name in _terms(part)}
    return {node.name} if isinstance(node, Name) else set()


def _is_fraction(node: Node) -> bool:
    parts = (each.value for each in own_nodes(node) if isinstance(each, Constant))
    return any(isinstance(value, float) and value % 1 for value in parts)


def _starts(calls: list[Call], name: str) -> Iterator[int]:
    """The 2 of 2:n, and of x[2]."""
    for call in calls:
        match call.head, call.values:
            case (":", [Constant(float(k)), other]) | ("[", [other, Constant(float(k))]):
                if _is(other, name) and 0 < k < 10:
                    yield int(k)
