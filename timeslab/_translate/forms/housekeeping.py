"""Statements that only set up an R session. They become comments."""

from __future__ import annotations

from ..._compare.packages import HIDING
from ..._r_syntax.tree import Call, head
from ..code import Line, Unsupported
from ..knowing.scopes import root
from ..source import IDLE
from ..translator import Translator

# They set how things look, or what R 4 does anyway.
_HARMLESS_OPTIONS = """digits scipen width warn max.print stringsAsFactors show.signif.stars repos
prompt continue encoding repr.plot.width repr.plot.height device.ask.default timeout"""


def lines(t: Translator, node: Call) -> list[Line] | None:
    """None for any other statement."""
    name, source = node.head, t.source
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
    if name == "options" and {n for n, _ in node.arguments} <= {*_HARMLESS_OPTIONS.split()}:
        name = "help"
    if name in ("library", "require"):
        t.hidden |= dict.fromkeys(HIDING.get(package, "").split(), package)
    elif name not in IDLE and node not in (*source.loading, *source.inlined, *source.idle):
        return None
    t.set_up.add(node)
    text = t.source.text[node.start : node.stop].split("\n")
    return [
        Line(f"# {each}", node.first + k, -1 if k + 1 < len(text) else node.last)
        for k, each in enumerate(text)
    ]


def _load(t: Translator, name: str, node: Call) -> list[Line]:
    if name in t.hidden:
        raise Unsupported(f"{t.hidden[name]} has its own {name}, and we ship no package's data")
    try:
        value = t.dataset(name)
    except KeyError:
        raise Unsupported(f"{name} is not one of the time series of R's datasets package") from None
    t.bind(name, value.fact)
    return [Line(f"{t.spelling(name, t.frame.scope)} = {value.code}", node.first, node.last)]
