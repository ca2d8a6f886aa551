"""load and readRDS. The file is looked into now, to see what the port will find there."""

import ast
import contextlib
from collections.abc import Iterator
from pathlib import Path, PureWindowsPath
from typing import Any

from ..._commands import paths
from ..._core.r_format import CLOSURE
from ..._r_syntax.tree import Call, Name, walk
from ...base import _saved
from ...base._carrying import plain
from ..arguments import Arguments, matched
from ..datasets import fact_of, holds_dates
from ..knowing.facts import UNKNOWN, Fact
from ..python.expressions import Expr, Unsupported, helper
from ..python.statements import Body, assignment, evaluation
from ..records import rule
from ..translator import Translator

_DATA = Fact(given="data")


def translated(t: Translator, node: Call) -> Body:
    """load("a.RData") is x, y = load("a.RData", "x", "y"), for the names that the script uses."""
    given, _ = matched("load", ["file"], node.arguments)
    if t.frame.scope.function or not (file := paths.spelt(given.get("file"))):
        raise Unsupported("load is translated outside functions, with its file's name written out")
    if "save" in t.called or "save.image" in t.called:
        raise Unsupported("load is not translated in a script that saves a workspace too")
    if not (path := t.source.file(node, file)):
        raise Unsupported(f"{PureWindowsPath(file).name} is not here; put it beside the script")
    used = {n.name for each in t.source.statements for n in walk(each) if isinstance(n, Name)}
    with _looking_into(path):
        saved = _saved.workspace(path)
        words = sorted(saved.keys() & used)
        for word in words:  # even if this statement is left
            t.frame.scope.own.add(word)
            t.bind(word, Fact("function") if saved[word].kind == CLOSURE else _DATA)
        for word in words:
            t.bind(word, _kind_of(t, plain(saved[word], word)))
    reading = t.effect(helper("load", UNKNOWN, file, *words))
    if not words:
        return evaluation(reading, node)
    targets: list[ast.expr] = [ast.Name(t.spelling(word)) for word in words]
    return assignment(Expr(ast.Tuple(targets) if words[1:] else targets[0]), reading, node)


@rule("readRDS", "file")
def _read_rds(a: Arguments) -> Expr:
    if "://" in (file := paths.spelt(a.node("file")) or ""):
        raise Unsupported("only a file is read; save the data beside the script")
    if file and "saveRDS" not in a.t.called and (path := a.t.source.file(a.call, file)):
        with _looking_into(path):
            return helper("readRDS", _kind_of(a.t, _saved.single(path)), a["file"])
    a.t.expect_dates()
    return helper("readRDS", _DATA, a["file"])


@contextlib.contextmanager
def _looking_into(path: Path) -> Iterator[None]:
    try:
        with _saved.reading(path.name):
            yield
    except ValueError as why:
        raise Unsupported(str(why)) from None
    except OSError as error:
        raise Unsupported(f"{path.name} cannot be read: {error.strerror}") from None


def _kind_of(t: Translator, value: Any) -> Fact:
    """Not its size or its numbers, since the file may be saved again with others."""
    if holds_dates(value):
        t.expect_dates()
    return _loosened(fact_of(value))


def _loosened(fact: Fact) -> Fact:
    fields = tuple((name, _loosened(column)) for name, column in fact.fields)
    return fact.generalised().but(given="data", finite=False, fields=fields)
