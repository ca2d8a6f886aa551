"""attach and detach. The port keeps a copy of the frame, and reads its columns from that."""

from collections.abc import Iterable

from ..._r_syntax.tree import Call, Name, Node, head, root, walk
from ...stats._data import catalogue
from ..knowing.facts import ATOMIC, FILE, UNKNOWN, Fact
from ..knowing.results import classes
from ..python.expressions import ANYTHING, NONE, Expr, Unsupported, call, helper, name, py
from ..python.statements import Body, Quoted, assignment, placed
from ..translator import CONSTANTS, WORDS, Translator, dataset
from .indexing import field


def translated(t: Translator, node: Call) -> Body:
    """Which frames are attached must be plain from the text."""
    if t.frame.scope.function or t.frame.uncertain or t.frame.exits:
        raise Unsupported(f"{node.head} is not translated within a function, a loop or an if")
    given = [each for each in node.arguments if each.name != "warn.conflicts"]
    if len(given) > 1 or any(key not in (None, "what", "name") for key, _ in given):
        raise Unsupported(f"{node.head} with options is not translated")
    what = given[0].value if given else None
    return _attach(t, what, node) if node.head == "attach" else _detach(t, what, node)


def _attach(t: Translator, what: Node | None, node: Call) -> Body:
    fact = (data := t.expression(what)).fact if what else None
    if not (what and fact) or fact.mode in ATOMIC or fact.kind in classes():
        raise Unsupported("attach is translated only for a data frame or a list")
    later = [each for each in t.source.statements if each.stop > node.stop]
    held = name(t.names.of(f"{root(what) or 'data'}.attached", node.start), fact.older_than(0))
    t.attached.append((root(what), held))
    t.find_attached = lambda word: _found(t, word)
    body = assignment(held, helper("copy", fact, without_constants(data, later)), node)
    for word in t.taken_over:
        if word not in t.frame.known and (column := _found(t, word, NONE)):
            t.bind(word, column.fact)
            body += assignment(name(t.spelling(word)), t.kept(column, is_to_change=True), node)
    return body


def _detach(t: Translator, what: Node | None, node: Call) -> Body:
    words = [word for word, _ in t.attached]
    if what is None and words and not any(_loads_after(t, node)):
        t.attached.pop()
    elif what and not isinstance(what, Call) and root(what) in words:
        del t.attached[max(k for k, word in enumerate(words) if word == root(what))]
    else:
        raise Unsupported("detach is translated only for what attach was given, by its name")
    return [placed(Quoted(t.source.quote(node)), node)]


def _loads_after(t: Translator, node: Call) -> Iterable[bool]:
    """A bare detach takes off a package, if that came after the last attach."""
    before = [head(each) for each in t.source.statements if each.start < node.start]
    since = before[::-1].index("attach") if "attach" in before else len(before)
    return (word in ("library", "require") for word in before[len(before) - since :])


def _found(t: Translator, word: str, default: Expr | None = None) -> Expr | None:
    """A name that is not a variable: a column of the last frame to have it, or else a dataset."""
    open_ones: list[Expr] = []  # only running will tell whether these have it
    otherwise: Expr | None
    for _, held in reversed(t.attached):
        if word in dict(held.fact.fields):
            otherwise = field(t, held, word, is_partial=False)
            break
        if not _is_listed(held.fact):
            open_ones.insert(0, held)
    else:
        if not open_ones:
            return None
        otherwise = dataset(word) if word in catalogue() else t.lazy_data(word, t.homes_of(word))
        otherwise = otherwise or default
    if t.frame.scope.function and not _has_one_attach(
        t
    ):  # it is translated once, for all its calls
        raise Unsupported("a function's use of attached columns is translated only for one attach")
    may_be_set = t.frame.uncertain or t.frame.exits
    if may_be_set and t.frame.scope is t.top and word in t.top.own and _has_one_attach(t):
        t.is_stale |= word not in t.taken_over
        t.taken_over[word] = None
    if len(open_ones) == 1 and not otherwise and open_ones[0].fact.origin == FILE:
        found = field(t, open_ones[0], word, is_partial=False)
    elif open_ones:
        table, *rest = (call("stats.variables", UNKNOWN, each) for each in open_ones)
        for each in rest:
            table = py("{} | {}", UNKNOWN, table, each)
        template = "{}.get({}, {})" if otherwise else "{}[{}]"
        found = py(template, Fact(given="data"), table, word, *filter(None, [otherwise]))
    else:
        assert otherwise
        found = otherwise
    return found._replace(aliases=ANYTHING).made_by("attached")


def _has_one_attach(t: Translator) -> bool:
    return sum(head(node) == "attach" for each in t.source.statements for node in walk(each)) == 1


def _is_listed(fact: Fact) -> bool:
    """Whether its fields are all that it has."""
    return fact.kind == "dict"


def without_constants(data: Expr, code: Iterable[Node]) -> Expr:
    """In the port T is True and pi is pi, so it must stop where a column would hide them in R."""
    used = {node.name for each in code for node in walk(each) if isinstance(node, Name)}
    hidden = sorted(used & {*CONSTANTS, *WORDS})
    if not hidden or (_is_listed(data.fact) and dict(data.fact.fields).keys().isdisjoint(hidden)):
        return data
    return helper("lacking", data.fact, data, *hidden).sharing(data)
