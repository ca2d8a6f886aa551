"""Statements that only set up an R session. They become comments."""

from ..._compare.packages import HIDING
from ..._r_syntax.tree import Call, Constant, Name, head
from ..knowing.scopes import root
from ..python.expressions import Unsupported, name
from ..python.statements import Body, Quoted, assignment, placed
from ..translator import Translator, dataset

_LOADING = ("library", "require")
# They set how things look, or what R 4 does anyway.
_HARMLESS_OPTIONS = """digits scipen width warn max.print stringsAsFactors show.signif.stars repos
prompt continue encoding repr.plot.width repr.plot.height device.ask.default timeout"""


def translated(t: Translator, node: Call) -> Body | None:
    """None for any other statement."""
    source, record = t.source, t.path.find(node.head)
    if node.head == "data" and node.values and not any(key for key, _ in node.arguments):
        return [own for each in node.values for own in _load(t, root(each), node)]
    is_quietened = node.head.startswith("suppress") and node.values
    loading = node.values[0] if is_quietened else node
    if head(loading) in _LOADING:
        package = root(loading)
        t.path.load((source.dialect or "cran") if package == "timeslab" else package)
    elif node in source.loading:
        t.path.load(source.dialect or "course", is_sourced=True)
    elif node.head in ("rm", "remove"):
        _forget(t, node)
    elif node.head == "options":
        if not {key for key, _ in node.arguments} <= {*_HARMLESS_OPTIONS.split()}:
            return None
    elif not ((record and record.is_set_up) or node in source.inlined or node in source.idle):
        return None
    t.set_up.add(node)
    return [placed(Quoted(source.quote(node)), node)]


def _load(t: Translator, word: str, node: Call) -> Body:
    """data(lh) is lh = stats.data("lh")."""
    if owners := [p for p, hidden in HIDING.items() if t.path.has(p) and word in hidden.split()]:
        raise Unsupported(f"{owners[0]} has its own {word}, and we ship no package's data")
    try:
        value = dataset(word)
    except KeyError:
        raise Unsupported(f"{word} is not one of the time series of R's datasets package") from None
    t.bind(word, value.fact)
    return assignment(name(t.spelling(word)), value, node)


def _forget(t: Translator, node: Call) -> None:
    """A name that hid one of R's means R's again."""
    if t.frame.scope is not t.top or t.frame.uncertain:
        return
    match dict(node.arguments).get("list"):
        case Call(Name("ls"), options) if all(key in ("all", "all.names") for key, _ in options):
            t.frame.known.clear()
    for key, value in node.arguments:
        if key in (None, "list") and isinstance(value, Constant if key else Name | Constant):
            t.frame.known.pop(root(value), None)
