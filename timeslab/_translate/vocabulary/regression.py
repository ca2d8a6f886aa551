"""R's lm: a formula becomes a dict of its terms."""

import ast
import contextlib
import functools
from collections.abc import Iterator

from ..._r_syntax.deparsing import deparsed
from ..._r_syntax.parser import parse
from ..._r_syntax.tree import BadSyntax, Call, Constant, Name, Node, head, walk
from ..arguments import Arguments
from ..forms.values import operand
from ..knowing.facts import FLOATS, NULL, UNKNOWN, VECTOR
from ..knowing.results import result
from ..knowing.scopes import ASSIGNING, assigned, own_nodes
from ..python.expressions import NONE, Expr, Unsupported, call, listing, literal, mapping, name, py
from ..records import rule
from ..translator import Translator
from .formulas import VARIABLES, sides, within

Term = frozenset[str]  # the texts of its variables
_DOT = Term(".")
_ACTIONS = {"na.omit": "omit", "na.exclude": "exclude", "na.fail": "fail", "NULL": None}


class _Terms:
    """The right side of a formula, multiplied out. Main effects come first."""

    def __init__(self, left: Node, right: Node) -> None:
        self.intercept = True
        self.nodes: dict[str, Node] = {}
        self.not_in_dot = [each.name for each in _variables(left)]
        found = dict.fromkeys(self._expanded(right))
        self.terms = sorted((each for each in found if each != {deparsed(left)}), key=len)
        if any("." in term and term != _DOT for term in self.terms):
            raise Unsupported("an interaction with . is not translated")

    def _expanded(self, node: Node, is_added: bool = True) -> list[Term]:
        sign, parts = head(node), node.values if isinstance(node, Call) else []
        if isinstance(node, Constant):
            self.intercept = bool(node.value) == is_added
            return []
        if sign in ("(", "+") and len(parts) == 1:
            return self._expanded(parts[0], is_added)
        if sign == "-":
            kept = self._expanded(parts[0], is_added) if len(parts) == 2 else []
            removed = self._expanded(parts[-1], not is_added)
            self.not_in_dot += [word for term in removed if len(term) == 1 for word in term]
            return [term for term in kept if term not in removed]
        if sign == "^" and isinstance(power := getattr(parts[1], "value", None), int | float):
            found = base = self._expanded(parts[0], is_added)
            if _DOT in base:
                raise Unsupported("an interaction with . is not translated")
            for _ in range(1, min(int(power), len(base))):
                found = list(dict.fromkeys(a | b for a in base for b in found))
            return found
        if sign in ("+", "*", ":", "/", "%in%"):
            left, right = (self._expanded(part, is_added) for part in parts)
            crossed = [a | b for a in left for b in right]
            return {
                "+": left + right,
                ":": crossed,
                "*": left + right + crossed,
                "/": left + [b.union(*left) for b in right],
                "%in%": [a.union(*right) for a in left],
            }[sign]
        if sign in ("^", "|", "offset"):
            raise Unsupported(f"a formula with this {sign} is not translated")
        self.nodes.setdefault(deparsed(node), node)
        return [Term([deparsed(node)])]

    def translated(self, t: Translator, data: Expr | None) -> Expr:
        used = [text for text in self.nodes if any(text in term for term in self.terms)]
        values = {x: operand(t, within(t, self.nodes[x], data)) for x in used if x != "."}
        pieces: list[dict[str, Expr]] = [{}]  # before and after the dot
        for term in self.terms:
            own = {text: value for text, value in values.items() if text in term}
            if term == _DOT:
                pieces.append({})
            elif len(own) > 1 and any(value.effects for value in own.values()):
                raise Unsupported("an interaction of random draws is not translated")
            else:
                key = ":".join(own)
                pieces[-1][key] = mapping(own) if len(own) > 1 else own.popitem()[1]
        if len(pieces) == 1:
            return mapping(pieces[0])
        if data is None:
            raise Unsupported("a formula with . needs data")
        rest = call("stats.variables", UNKNOWN, data, *self.not_in_dot)
        parts = [mapping(pieces[0])] * bool(pieces[0]) + [rest]
        parts += [mapping(pieces[1])] * bool(pieces[1])
        return functools.reduce(functools.partial(py, "{} | {}", UNKNOWN), parts)

    def as_function(self, t: Translator) -> Expr:
        """R's fit keeps its formula, and looks in newdata before where that was written."""
        if t.frame.masks:  # the closures of a comprehension would share its variable
            raise Unsupported("lm is not translated here in a script that predicts")
        if any(head(node) == "scale" for node in self.nodes.values()):
            raise Unsupported("predict keeps the centre of a term's scale(); scale it beforehand")
        word = next(f"d{k or ''}" for k in range(99) if f"d{k or ''}" not in t.variables)
        body = self.translated(t, name(word, VARIABLES))
        formals = ast.arguments([], [ast.arg(word)], None, [], [], None, [])
        return Expr(ast.Lambda(formals, body.node), effects=body.effects)


def _variables(node: Node) -> Iterator[Name]:
    if isinstance(node, Name):
        yield node
    elif isinstance(node, Call):
        yield from (each for part in node.values for each in _variables(part))


def calls_of(t: Translator, *functions: str) -> list[Call]:
    nodes = (node for statement in t.source.statements for node in walk(statement))
    return [node for node in nodes if isinstance(node, Call) and node.head in functions]


def _is_given_newdata(predict: Call) -> bool:
    """Perhaps. A number in second place is how far ahead to forecast."""
    rest = predict.arguments[1:]
    return any("newdata".startswith(key or "") and not isinstance(x, Constant) for key, x in rest)


@rule("~", None)
def _formula(a: Arguments) -> Expr:
    """A variable only stands for it. Its terms are written out where it is used."""
    t = a.t
    holders = [
        each.values[0] for each in calls_of(t, *ASSIGNING) if _bare(each.values[1]) is a.call
    ]
    if not (holders and isinstance(holder := holders[0], Name)):
        raise Unsupported("a formula is translated only in lm or a plot, or as a variable for lm")
    uses = [each.values[0] for each in calls_of(t, "lm", "tslm", *ASSIGNING) if each.values]
    nodes = (node for statement in t.source.statements for node in walk(statement))
    if any(isinstance(n, Name) and n.name == holder.name and n not in uses for n in nodes):
        raise Unsupported("a formula in a variable is translated only if it goes straight to lm")
    t.note(a.call, f"the formula {holder.name} is written out in each lm that uses it")
    return NONE.holding(NULL.but(origin=a.call))


@rule("formula as.formula", "x", "stats")
def _as_formula(a: Arguments) -> Expr:
    sides(a.node("x"))
    return a["x"]


def _bare(node: Node) -> Node:
    if isinstance(node, Call) and node.head in ("formula", "as.formula") and len(node.values) == 1:
        return node.values[0]
    return node


def _written(a: Arguments) -> Node:
    node, scope = _bare(a.node("formula")), a.t.frame.scope
    # Within a function, R would not look there for the variables of a formula that is text.
    if isinstance(node, Constant) and isinstance(node.value, str) and not scope.function:
        with contextlib.suppress(BadSyntax, ValueError):
            (node,) = parse(node.value).statements
    if not (isinstance(node, Name) and isinstance(held := a["formula"].fact.origin, Call)):
        return node
    body = [scope.function.body] if scope.function else a.t.source.statements
    is_here = any(each is held for statement in body for each in own_nodes(statement))
    if not is_here and any(each.name in scope.own for each in _variables(held)):
        raise Unsupported("this formula's variables are those of the place where it was written")
    return held


def _model(a: Arguments) -> tuple[Expr, _Terms]:
    """The response and the terms."""
    left, right = sides(formula := _written(a))
    if assigned(formula):
        raise Unsupported("an assignment within a formula is not translated")
    terms, response = _Terms(left, right), within(a.t, left, a.get("data"))
    shape = response.fact.shape or ()
    is_bound = isinstance(left, Call) and left.head == "cbind" and len(left.values) > 1
    if is_bound or (len(shape) == 2 and shape[1].least > 1):
        raise Unsupported(f"{a.function} of several responses is not translated")
    return response, terms


@rule("lm", "formula data subset weights na.action", "stats")
def _lm(a: Arguments) -> Expr:
    t, data, (response, terms) = a.t, a.get("data"), _model(a)
    named = {} if terms.intercept else {"intercept": literal(False)}
    is_kept = any(map(_is_given_newdata, calls_of(t, "predict", "forecast")))
    given = terms.as_function(t) if is_kept else terms.translated(t, data)
    if data:
        named["data"] = data
    named |= {key: within(t, a.node(key), data) for key in ("subset", "weights") if key in a}
    handling = a.node("na.action") if "na.action" in a else Name("na.omit")
    action = (
        str(handling.value or handling.kind)
        if isinstance(handling, Constant)
        else deparsed(handling)
    )
    if action not in _ACTIONS:
        raise Unsupported(f"lm with na.action = {action} is not translated")
    if action != "na.omit":
        named["na_action"] = literal(_ACTIONS[action])
    each = VECTOR.but(finite=action != "na.exclude", wrap="array" if action == "NULL" else "")
    fact = result("LmFit", residuals=each, fitted_values=each)
    return call("stats.lm", fact, response, given, **named)


@rule("tslm", "formula data subset lambda biasadj", "forecast")
def _tslm(a: Arguments) -> Expr:
    response, terms = _model(a)
    if _DOT in terms.terms:
        raise Unsupported("tslm with . in its formula is not translated")
    if all(term in ({"trend"}, {"season"}) for term in terms.terms):
        given = listing([literal(name) for (name,) in terms.terms])
    else:
        given = terms.as_function(a.t)
    named = {} if terms.intercept else {"intercept": literal(False)}
    named |= a.keywords("data lambda biasadj")
    each = VECTOR.but(wrap="ts")
    fact = result("TslmFit", residuals=each, fitted_values=each, x=each)
    return call("packages.forecast.tslm", fact, response, given, **named)


@rule("poly", "x ... degree raw", "stats")
def _poly(a: Arguments) -> Expr:
    x, degree = a["x"], a.unnamed()
    if len(degree) + ("degree" in a) > 1 or any(each.fact.size.least > 1 for each in degree):
        raise Unsupported("poly of several variables is not translated; is this Timeslab's poly?")
    return call("stats.poly", FLOATS.but(given="data"), x, *degree, **a.keywords("degree raw"))
