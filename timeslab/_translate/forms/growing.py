"""A vector that a loop grows by index is made at its full length first.

R gives NA past the end, so the loop cannot tell, if it only ever picks values by their positions.
"""

from ..._r_syntax.tree import Call, Constant, Name, Node, head, walk
from ..knowing.bounds import ANY_LENGTH, Span
from ..knowing.facts import floats
from ..knowing.scopes import ASSIGNING, own_nodes, root
from ..python.expressions import Expr, call, helper, name, plus, py
from ..python.statements import Body, assignment
from ..translator import Translator


def ahead_of(t: Translator, loop: Call, last: Expr | None, opening: Body) -> list[str]:
    """Add to `opening` what makes each, and give their names. The counter rises to `last`."""
    scope, counter, body = t.frame.scope, root(loop.values[0]), loop.values[2]
    nodes = [node for node in own_nodes(body) if isinstance(node, Call)]
    if not last or last.effects or any(node.head in ("break", "next", "return") for node in nodes):
        return []
    targets = [node.values[0] for node in nodes if node.head in (*ASSIGNING, "for")]
    replaced = scope.shared | {target.name for target in targets if isinstance(target, Name)}
    if counter in replaced:
        return []
    replaced |= set(_mentions(loop.values[1]))  # its limits would see the longer vector
    grown = []
    for word, step in _reaches(body, counter).items():
        if word in replaced or word in scope.watched or (loop, word) in t.ungrown:
            continue
        is_null = word in t.frame.known and t.frame.known[word].mode == "null"
        if is_null and _is_read_first(body, word):  # NULL[i] is NULL, not NA
            continue
        if made := _lengthened(t, word, plus(last, step)):
            t.bind(word, made.fact)
            opening += assignment(name(t.spelling(word)), made)
            grown.append(word)
    return grown


def confirm(t: Translator, loop: Call, otherwise_used: list[str]) -> None:
    """If the loop could tell after all, it is translated again without."""
    t.ungrown |= {(loop, word) for word in otherwise_used}
    t.is_stale |= bool(otherwise_used)


def unbraced(body: Node) -> list[Node]:
    return body.values if isinstance(body, Call) and body.head == "{" else [body]


def _reaches(body: Node, counter: str) -> dict[str, int]:
    """How far past the counter each vector is set at every turn."""
    found: dict[str, int] = {}
    for each in unbraced(body):
        match each:
            case Call(Name("<-" | "="), [(_, Call(Name("["), [(_, Name(word)), (None, at)])), _]):
                if at and (step := _offset(at, counter)) is not None:
                    found[word] = max(step, found.get(word, step))
    return found


def _is_read_first(body: Node, word: str) -> bool:
    first = next(each for each in unbraced(body) if word in _mentions(each))
    return root(first) != word or _mentions(first).count(word) > 1


def _mentions(node: Node) -> list[str]:
    return [each.name for each in walk(node) if isinstance(each, Name)]


def _offset(index: Node, counter: str) -> int | None:
    """The 1 of x[t + 1]."""
    match index:
        case Name(word) if word == counter:
            return 0
        case Call(_, [(_, Name(word)), (_, Constant(float(step)))]) if word == counter:
            return {"+": int(step), "-": -int(step)}.get(head(index)) if step % 1 == 0 else None
    return None


def _lengthened(t: Translator, word: str, size: Expr) -> Expr | None:
    """The variable, with NA added up to `size`; None unless it is numbers and may be too short."""
    if word not in t.frame.known or not (x := t.variable(word)):
        return None
    old, need = x.fact, size.fact.span
    is_empty = old.size.value == 0 and not old.kind
    if not (is_empty or (old.is_real and old.rank in (0, 1) and not old.wrap)):
        return None
    if need.at_most(old.size) or not need.is_exact:
        return None
    fact = floats(need).but(integer=False if old.integer is False else None)
    if is_empty:
        return call("np.full", fact, size, py("np.nan", fact))
    if old.size.value and old.size.at_most(need):
        rest = call("np.full", fact, plus(size, -int(old.size.value)), py("np.nan", fact))
        return call("np.append", fact, x, rest)
    length = need if old.size.at_most(need) else Span(need.low, ANY_LENGTH.high)
    return helper("lengthened", fact.shaped(length), x, size)
