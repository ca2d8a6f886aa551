"""Statements that only set up an R session. They become comments."""

from __future__ import annotations

from ..._r_syntax.tree import Call, head
from ..code import Line, Unsupported
from ..knowing.scopes import root
from ..source import IDLE
from ..translator import Translator

# Their acf, filter, lag or plot would hide R's own, and mean something else.
_HIDING = {"TSA": "acf arima", "dplyr": "filter lag", "tidyverse": "filter lag", "signal": "filter"}
_HARMLESS_OPTIONS = {"digits", "width", "warn", "max.print", "stringsAsFactors"}


def lines(t: Translator, node: Call) -> list[Line] | None:
    """None for any other statement."""
    name = node.head
    if (
        name == "data"
        and node.values
        and len(node.values) == len([n for n, _ in node.arguments if not n])
    ):
        return [line for each in node.values for line in _load(t, root(each), node)]
    if name in ("suppressMessages", "suppressWarnings", "suppressPackageStartupMessages"):
        if not (
            node.values
            and head(inner := node.values[0]) in ("library", "require")
            and isinstance(inner, Call)
        ):
            return None
        name, package = "library", root(inner)
    else:
        package = root(node)
    if name == "options" and {n for n, _ in node.arguments} <= _HARMLESS_OPTIONS:
        name = "help"
    if name in ("library", "require"):
        t.hidden |= dict.fromkeys(_HIDING.get(package, "").split(), package)
    elif name not in IDLE and node not in t.source.loading:
        return None
    text = t.source.text[node.start : node.stop].split("\n")
    return [
        Line(f"# {each}", node.first + k, -1 if k + 1 < len(text) else node.last)
        for k, each in enumerate(text)
    ]


def _load(t: Translator, name: str, node: Call) -> list[Line]:
    try:
        value = t.dataset(name)
    except KeyError:
        raise Unsupported(f"{name} is not one of the time series of R's datasets package") from None
    t.bind(name, value.fact)
    return [Line(f"{t.spelling(name, t.frame.scope)} = {value.code}", node.first, node.last)]
