"""Statements that only set up an R session. They become comments."""

import re
from collections.abc import Iterable

from ..._r_syntax.deparsing import deparsed
from ..._r_syntax.tree import Call, Constant, Name, Node, head, walk
from .. import records
from ..knowing.scopes import root
from ..python.expressions import Unsupported
from ..python.statements import Body, Quoted, placed
from ..translator import Translator
from . import data, devices, saved

_LOADING = ("library", "require")
_LISTING = ("ls", "dir", "list.files")
# They set how things look, or what R 4 does anyway.
_HARMLESS_OPTIONS = """digits scipen width warn max.print stringsAsFactors show.signif.stars repos
prompt continue encoding repr.plot.width repr.plot.height device.ask.default timeout"""
_ENGLISH = re.compile(r'"(C"|POSIX|English|en_)')


def translated(t: Translator, node: Call) -> Body | None:
    """None for any other statement."""
    source, record = t.source, t.path.find(node.head)
    if node.head == "data" and (body := data.translated(t, node)):
        return body
    if node.head == "load" and (body := saved.translated(t, node)):
        return body
    if body := devices.translated(t, node):
        return body
    is_quietened = node.head.startswith("suppress") and node.values
    loading = node.values[0] if is_quietened else node
    if head(loading) in _LOADING:
        package = root(loading)
        t.path.load((source.dialect or "cran") if package == "timeslab" else package)
    elif node in source.loading:
        t.path.load(source.dialect or "course", is_sourced=True)
    elif node.head in ("rm", "remove"):
        _forget(t, node)
    elif node.head == "data":  # it only lists them
        pass
    elif node.head in _LISTING and t.frame.scope.function:  # where it may be the function's value
        return None
    elif deparsed(node.function).removeprefix("knitr::") == "include_graphics":
        t.note(node, "include_graphics is a comment; put the picture in a Markdown cell")
    elif node.head == "Sys.setlocale":  # which would change the names of the months
        if t.has_dates and not _ENGLISH.search(deparsed(node)):
            return None
    elif node.head == "options":
        if not {key for key, _ in node.arguments} <= {*_HARMLESS_OPTIONS.split()}:
            return None
    elif not ((record and record.is_set_up) or node in source.inlined or node in source.idle):
        return None
    t.set_up.add(node)
    return [placed(Quoted(source.quote(node)), node)]


def note_loading(t: Translator, statement: Node) -> None:
    """Packages hide each other's names however they are loaded, even if that is not translated."""
    for node in walk(statement):
        match node:
            case Call(_, given) if "character.only" in dict(given):
                every = (x for each in t.source.statements for x in walk(each))
                listed = (x for each in every if head(each) in ("c", "list") for x in walk(each))
                texts = (root(x) for x in (*listed, *node.values) if isinstance(x, Constant))
                packages = [text for text in texts if records.is_package(text)]
            case Call(function) if deparsed(function) in ("p_load", "pacman::p_load"):
                packages = [root(value) for key, value in node.arguments if value and not key]
            case Call(Name("!")) if head(node.values[0]) == "require":
                packages = [root(node.values[0])]
            case _:
                packages = []
        for package in packages:
            t.path.load(package)


def _forget(t: Translator, node: Call) -> None:
    """A name that hid one of R's means R's again."""
    frame, words = t.frame, _removed(node, t.frame.known)
    outer = frame.scope.parent
    for word in [*frame.known] if words is None else frame.known.keys() & words:
        is_function = frame.known[word].mode == "function" and t.path.find(word)
        hides = is_function or word in ("pi", "T", "F") or (outer and outer.home_of(word))
        if words is not None and not (outer or frame.uncertain or word in t.top.watched):
            del frame.known[word]
        elif hides:
            raise Unsupported(f"after this rm, only running would tell what {word} means")


def _removed(node: Call, every: Iterable[str]) -> set[str] | None:
    """None if the names are not written out."""
    words = {root(value) for key, value in node.arguments if value and not key}
    match dict(node.arguments).get("list"):
        case None:
            return words
        case Call(Name("ls"), options) if all(key in ("all", "all.names") for key, _ in options):
            return set(every)
        case Constant(str(word)):
            return words | {word}
        case Call(Name("c")) as listed if all(isinstance(x, Constant) for x in listed.values):
            return words | set(map(root, listed.values))
    return None
