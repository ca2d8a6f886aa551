"""What a piece of R does, as far as its text tells."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..._r_syntax.parser import parse
from ..._r_syntax.tree import BadSyntax, Call, Function, Name, Node, head, walk
from .blocks import Line, Unsettled, joined

_ASSIGNING = ("<-", "=", "for")
_LASTING = re.compile(
    r"<<-|assign|rm|remove|load|data|source|attach|library|require|options|eval|set\.seed|RNGkind"
    r"|knit\w*|read_chunk|opts_\w+\$(set|restore)|write.*|save.*|unlink|file\.(remove|rename|copy)"
    r"|sample(\.int)?|jitter|simulate|.*\.sim|mvrnorm|wn|(ar|ma|arma)dt|dt(ar|ma|arma)"
    r"|r(norm|unif|exp|t|chisq|f|gamma|beta|binom|nbinom|pois|geom|hyper|cauchy|logis|lnorm"
    r"|weibull|multinom|signrank|wilcox|Wishart|mvnorm)"
)


def spelling(node: Node) -> str:
    """opts_chunk$set for knitr::opts_chunk[["set"]], and so on."""
    match node:
        case Name(name=name):
            return name
        case Call(head="::" | ":::", values=[_, inner]) | Call(head="(", values=[inner]):
            return spelling(inner)
        case Call(head="$" | "[[", values=[owner, part]):
            return f"{spelling(owner)}${spelling(part)}"
    return str(getattr(node, "value", ""))


def called(node: Node) -> str:
    return spelling(node.function) if isinstance(node, Call) else ""


def names(node: Node) -> set[str]:
    return {each.name for each in walk(node) if isinstance(each, Name)}


def assignments(node: Node) -> Iterator[tuple[str, Node]]:
    for each in walk(node):
        if isinstance(each, Call) and each.head in (*_ASSIGNING, "<<-") and each.values:
            yield spelling(each.values[0]), each.values[-1]


def lasts(node: Node, functions: set[str]) -> bool:
    """Whether later code could tell that it was run. `functions` are the script's that do so."""
    is_local = isinstance(node, Function)
    return bool(names(node) & functions) or any(
        _LASTING.fullmatch(called(each))
        or (head(each) in _ASSIGNING and not is_local)
        or (isinstance(each, Name) and each.name in ("rnorm", "runif", "sample"))
        for each in walk(node)
    )


def statements(code: list[Line]) -> list[Node]:
    try:
        return parse(joined(code)).statements
    except BadSyntax as bad:
        line = code[min(bad.line, len(code)) - 1]
        raise Unsettled(f"line {line.number} cannot be read as R: {bad.message}") from None


def commented(code: list[Line]) -> list[Line]:
    return [line.saying(f"# {line.text}".rstrip()) for line in code]


def without(code: list[Line], unwanted: list[Node]) -> list[Line]:
    """Each becomes a comment, or goes if it shares a line with other code."""
    text = joined(code)
    for node in reversed(unwanted):
        before, own, after = text[: node.start], text[node.start : node.stop], text[node.stop :]
        if re.match(r"[ \t;]*(#|\n|$)", after):
            text = before + "# " + own.replace("\n", "\n# ") + after
        else:
            text = before + "\n" * own.count("\n") + after.lstrip(" \t;")
    return [line.saying(each) for line, each in zip(code, text.split("\n"), strict=False)]


def chosen(code: list[Line], indices: list[int]) -> list[Line]:
    """For eval=c(1, 3), knitr counts runs of whole lines, and a comment or a blank line is one."""
    if min(indices) < 0 < max(indices):
        raise Unsettled("eval has both positive and negative numbers")
    continuing = {k for node in statements(code) for k in range(node.first, node.last)}
    kept, count = [], 0
    for k, line in enumerate(code):
        count += k not in continuing
        is_run = -count not in indices if min(indices) < 0 else count in indices
        kept += [line] if is_run or not line.text.strip() else commented([line])
    return kept
