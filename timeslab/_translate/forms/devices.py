"""Opening a window, and closing a device. Where neither can matter, they become comments."""

from ..._r_syntax.tree import Call, head
from ..knowing.facts import NULL
from ..python.expressions import Unsupported, call
from ..python.statements import Body, evaluation
from ..translator import Translator

_OPENING = ("dev.new", "x11", "X11", "windows", "win.graph", "quartz")
_CLOSING = ("dev.off", "graphics.off")


def translated(t: Translator, node: Call) -> Body:
    """Empty for any other statement."""
    inner = node.values[0] if node.head == "invisible" and node.values else node
    if not isinstance(inner, Call) or head(inner) not in (*_OPENING, *_CLOSING):
        return []
    saves = not {"png", "jpeg", "pdf"}.isdisjoint(t.called)
    divides = not {"par", "layout"}.isdisjoint(t.called) and not t.source.script.cells
    if inner.head == "dev.off" and inner.arguments:
        if saves:
            raise Unsupported("dev.off is translated only for the current device")
        return []
    if not (saves or divides or inner is not node):
        return []
    t.set_up.add(node)  # R fails if no device is open
    if inner.head in _OPENING:
        return evaluation(call("graphics.dev_new", NULL), node)
    every = {"every": True} if inner.head == "graphics.off" else {}
    return evaluation(call("graphics.dev_off", NULL, **every), node)
