"""From the tree back to text, as R's deparse writes it."""

from collections.abc import Mapping

from .._core.r_numbers import written
from .tree import Constant, Function, Name, Node

_TIGHT = ("^", "/", ":", "$", "%%", "%/%", "::")
_SPACED = ("+", "-", "*", "<", ">", "<=", ">=", "==", "!=", "&", "|", "&&", "||", "~")


def deparsed(node: Node | None, filling: Mapping[Node, str] = {}) -> str:
    """As R writes an expression. `filling` has other text for some of its parts."""
    if node and node in filling:
        return filling[node]
    if node is None or isinstance(node, Function):
        return ""
    if isinstance(node, Name):
        return node.name
    if isinstance(node, Constant):
        return _constant(node.value)
    sign, parts = node.head, []
    for name, value in node.arguments:
        text = deparsed(value, filling)
        parts.append(f"{name} = {text}" if name else text)
    if sign in _TIGHT + _SPACED or (sign.startswith("%") and len(parts) == 2):
        between = sign if sign in _TIGHT else f" {sign} "
        return between.join(parts) if len(parts) == 2 else sign + parts[0]
    if sign in ("(", "{"):
        return sign + "; ".join(parts) + (")" if sign == "(" else "}")
    if sign in ("[", "[["):
        return parts[0] + sign + ", ".join(parts[1:]) + "]" * len(sign)
    return f"{deparsed(node.function, filling)}({', '.join(parts)})"


def _constant(value: complex | str | None) -> str:
    if isinstance(value, str):
        return '"' + value.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'
    if isinstance(value, float):
        return written([value], 15)[0]
    return "NA" if value is None else str(value).upper()
