"""R's notation for mathematics (``?plotmath``), in matplotlib's."""

from __future__ import annotations

import re

from .._core.r_numbers import written
from .._r_syntax.parser import parse
from .._r_syntax.tree import BadSyntax, Call, Constant, Name, Node

_GREEK = """
alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon
phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega vartheta varphi
varsigma nabla cdots ldots aleph
"""
_SYMBOLS = {name: rf"\{name} " for name in _GREEK.split()} | {
    "infinity": r"\infty ", "partialdiff": r"\partial ", "degree": r"{}^\circ ", "...": r"\ldots ",
}  # fmt: skip
_BETWEEN = {
    "*": "", "~": r"\ ", "==": "=", "!=": r"\neq ", "<=": r"\leq ", ">=": r"\geq ", "%+-%": r"\pm ",
    "%*%": r"\times ", "%/%": r"\div ", "%.%": r"\cdot ", "%~~%": r"\approx ", "%~%": r"\sim ",
    "%==%": r"\equiv ", "%prop%": r"\propto ", "%in%": r"\in ", "%->%": r"\rightarrow ",
    "%<-%": r"\leftarrow ", **{sign: sign for sign in "+-/<>:|"},
}  # fmt: skip
_FORMS = {
    ("^", 2): "{#}^{#}", ("(", 1): "(#)", ("{", 1): "{#}", ("abs", 1): "|#|",
    ("frac", 2): r"\frac{#}{#}", ("over", 2): r"\frac{#}{#}", ("sqrt", 1): r"\sqrt{#}",
    ("atop", 2): r"\genfrac{}{}{0}{}{#}{#}", ("bar", 1): r"\overline{#}", ("phantom", 1): r"\ ",
    ("plain", 1): "{#}", ("italic", 1): r"\mathit{#}", ("bold", 1): r"\mathbf{#}",
    ("displaystyle", 1): "{#}", ("underline", 1): "{#}",
    **{(name, 1): rf"\{name}{{#}}" for name in ("hat", "tilde", "widehat", "widetilde", "dot")},
}  # fmt: skip
_LARGE = {"sum": r"\sum", "prod": r"\prod", "integral": r"\int", "lim": r"\lim"}


def from_r(text: str) -> str | None:
    """None if it is not R's notation, or is matplotlib's as well, as x_1 is."""
    if re.search(r"[\\$_]", re.sub(r'"[^"]*"|`[^`]*`', "", text)):
        return None
    try:
        statements = parse(text).statements
    except BadSyntax:
        return None
    return rf"$\mathrm{{{_written(statements[0])}}}$" if len(statements) == 1 else None


def _written(node: Node) -> str:
    if isinstance(node, Name):
        return _SYMBOLS.get(node.name) or _literal(node.name)
    if isinstance(node, Constant):
        return _literal(
            written([node.value], 7)[0] if isinstance(node.value, float) else str(node.value)
        )
    if not isinstance(node, Call):
        return "function"
    head, parts = node.head, [_written(value) for value in node.values]
    if head in _BETWEEN:
        return _BETWEEN[head].join(parts if len(parts) == 2 else ["", *parts])
    if (head, len(parts)) in _FORMS:
        return re.sub("#", lambda _: parts.pop(0), _FORMS[head, len(parts)])
    if head == "[" and len(parts) > 1:
        return f"{{{parts[0]}}}_{{{','.join(parts[1:])}}}"
    if head in _LARGE and parts:
        limits = "".join(f"{mark}{{{part}}}" for mark, part in zip("_^", parts[1:], strict=False))
        return f"{_LARGE[head]}{limits} {parts[0]}"
    if head in ("paste", "group", "bgroup"):
        return "".join(parts)
    listed = r",\ ".join(parts)
    return listed if head == "list" else f"{_written(node.function)}({listed})"


def _literal(text: str) -> str:
    spelt = {"\\": r"\backslash ", "^": r"\wedge ", "~": r"\sim ", "-": "-", "\n": r"\ ", "'": "'"}
    return (
        "{" + re.sub(r"[\\^~\n$%#_{} ]", lambda m: spelt.get(m[0], "\\" + m[0]), text or " ") + "}"
    )
