"""R's aggregate, which is three functions: of a series, by a list of groups, and by a formula."""

from ..._r_syntax.deparsing import deparsed
from ..._r_syntax.tree import Call, Name, Node, head
from ..arguments import Arguments
from ..knowing.bounds import ANY_LENGTH
from ..knowing.facts import SOME, UNKNOWN, floats, frame
from ..python.expressions import Expr, Unsupported, call, helper, mapping
from ..records import rule
from .applying import applicable
from .formulas import sides, within
from .series import timed


@rule("aggregate", None, "stats")
def _aggregate(a: Arguments) -> Expr:
    given = a.call.arguments
    second = [node for name, node in given if node and name in (None, "x")][1:2]
    if any(head(node) == "~" for _, node in given):
        formals, method = "x data FUN ...", _by_formula
    elif "by" in dict(given) or any(_are_groups(a, node) for node in second):
        formals, method = "x by FUN ...", _by_groups
    else:
        formals, method = "x nfrequency FUN ndeltat ...", _of_a_series
    a = Arguments(a.t, a.call, a.record._replace(formals=formals))
    return a.checked(method(a))


def _are_groups(a: Arguments, second: Node) -> bool:
    """A list; or a frame's columns, as in d["month"]."""
    if isinstance(second, Call) and second.head == "[" and len(second.arguments) == 2:
        second = second.values[0]
    return a.t.expression(second).fact.mode == "list"


def _of_a_series(a: Arguments) -> Expr:
    x, named = a["x"], a.keywords("nfrequency ndeltat")
    if "FUN" in a:
        named["FUN"] = applicable(a, a.node("FUN"), [floats(ANY_LENGTH)], a.dot_nodes())[0]
    return call("stats.aggregate", timed(x.fact, None, SOME, False), x, **named)


def _grouped(a: Arguments, x: Expr, by: Expr, **named: bool) -> Expr:
    if any(name in ("subset", "na.action", "simplify", "drop") for name, _ in a.dot_nodes()):
        raise Unsupported("aggregate with options is not translated")
    function, each = applicable(a, a.node("FUN"), [UNKNOWN], a.dot_nodes())
    if each.size.least > 1:
        raise Unsupported("aggregate is translated only for a function that gives one value")
    return helper("aggregate", frame(), x, by, function, **named)


def _by_groups(a: Arguments) -> Expr:
    if a["x"].fact.wrap == "ts":
        raise Unsupported("R aggregates a time series by its frequency, and not by groups")
    return _grouped(a, a["x"], a["by"])


def _by_formula(a: Arguments) -> Expr:
    (left, right), data = sides(a.node("x")), a.get("data")
    responses = {deparsed(left): left}
    if isinstance(left, Call) and left.head == "cbind":
        responses = {
            name or (node.name if isinstance(node, Name) else f"V{j}"): node
            for j, (name, node) in enumerate(left.arguments, 1)
            if node
        }
    groups = {deparsed(node): node for node in _added(right)}
    are_names = all(isinstance(node, Name) for node in groups.values())
    if "." in groups or ("." in responses and not (data and are_names and len(responses) == 1)):
        raise Unsupported("a formula with . is translated only as . ~ columns of the data")

    def side(nodes: dict[str, Node]) -> Expr:
        return mapping({name: within(a.t, node, data) for name, node in nodes.items()})

    if data and "." in responses:
        x = call("stats.variables", UNKNOWN, data, *groups)
    else:
        x = side(responses)
    return _grouped(a, x, side(groups), na_omit=True)


def _added(node: Node) -> list[Node]:
    if not isinstance(node, Call):
        if not isinstance(node, Name):
            raise Unsupported("aggregate needs a variable to group by")
        return [node]
    if node.head in ("+", "*", ":", "("):
        return [term for part in node.values for term in _added(part)]
    if node.head in ("-", "^", "/", "%in%"):
        raise Unsupported(f"a formula with {node.head} is not translated")
    return [node]
