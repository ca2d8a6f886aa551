"""The source text of an argument, from which R makes titles and labels."""

from __future__ import annotations

import ast
import functools
import inspect
import itertools
import linecache
import re
import sys
from types import CodeType, FrameType

from . import calls, labels

_LONGEST = 60  # characters
# What a port adds to R's spelling: data('lh') is lh, and b.to_numpy() is b.
_PLUMBING = re.compile(r"(?<![\w.])data\('([\w.]+)'\)|\.to_numpy\(\)")
_GUARD = calls.checked(lambda: None).__code__


def argument_text(value: object) -> str:
    """How the user wrote `value`, an argument of the public function that is running.

    It is empty rather than wrong: if there is no source, or `value` was not written in the call.
    A pandas Series that is merely picked out goes by its own name.
    """
    node, name = _argument(value), labels.name_of(value, "")
    if name != "" and isinstance(node, ast.Name | ast.Attribute | ast.Subscript | None):
        return str(name)
    text = _PLUMBING.sub(r"\1", ast.unparse(node)) if node else ""
    text = re.sub(r"\b(\w+)=\1(?=[,)])", r"\1", text)  # cbind(a=a)
    return text if len(text) <= _LONGEST else f"{text[: _LONGEST - 1]}…"


def _argument(value: object) -> ast.expr | None:
    guard = sys._getframe()
    while (user := guard.f_back) and user.f_globals.get("__name__", "").startswith("timeslab."):
        guard = user
    if not (user and guard.f_code is _GUARD):
        return None
    call, given = _call_at(user.f_code, user.f_code.co_filename, user.f_lasti), guard.f_locals
    # In list(map(acf, several)), the call that is running is not the call of acf.
    if not call or getattr(_meaning(call.func, user), "__wrapped__", None) is not given["function"]:
        return None
    placed = itertools.takewhile(lambda node: not isinstance(node, ast.Starred), call.args)
    named = ((k.value, given["kwargs"][k.arg]) for k in call.keywords if k.arg in given["kwargs"])
    pairs = (*zip(placed, given["args"], strict=False), *named)
    return next((node for node, passed in pairs if passed is value), None)


@functools.lru_cache(maxsize=256)
def _call_at(code: CodeType, path: str, offset: int) -> ast.Call | None:
    first, last, start, end = next(itertools.islice(code.co_positions(), offset // 2, None))
    if first is None or last is None or end is None:
        return None
    if not (lines := [line.encode() for line in linecache.getlines(path)[first - 1 : last]]):
        return None
    text = b"".join([*lines[:-1], lines[-1][:end]])[start:]
    try:
        call = ast.parse(b"(%b)" % text, mode="eval").body
    except (SyntaxError, ValueError):
        return None
    return call if isinstance(call, ast.Call) and _words(call) <= _known(code) else None


def _words(call: ast.Call) -> set[str]:
    return {node.id for node in ast.walk(call) if isinstance(node, ast.Name)}


def _known(code: CodeType) -> set[str]:
    """A call with any other name in it is from a file that has been edited since it was run."""
    inner = (_known(each) for each in code.co_consts if isinstance(each, CodeType))
    return {*code.co_names, *code.co_varnames, *code.co_cellvars, *code.co_freevars}.union(*inner)


def _meaning(node: ast.expr, frame: FrameType) -> object:
    """Of a name or a module's function, found without running any of the user's code."""
    if isinstance(node, ast.Attribute):
        home = _meaning(node.value, frame)
        return vars(home).get(node.attr) if inspect.ismodule(home) else None
    if not isinstance(node, ast.Name):
        return None
    return frame.f_locals.get(node.id, frame.f_globals.get(node.id))
