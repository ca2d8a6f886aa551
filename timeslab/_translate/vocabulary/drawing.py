"""R's graphics."""

import functools
from typing import Any

from ..._r_syntax.tree import Call, Name, head
from ...graphics import _parameters as parameters
from ..arguments import Arguments
from ..forms.values import unnamed
from ..knowing.facts import FLOATS, LIST, TEXT, UNKNOWN, VECTOR, Fact
from ..python.expressions import Expr, Unsupported, helper
from ..records import Record, enter, every
from ._defining import Values, define, whole
from .applying import applicable, applied
from .formulas import sides, within

GRAPHICAL = {
    *parameters.LOOKS, *parameters.STYLE, *parameters.OF_A_NEW_PLOT, *parameters.IDLE,
    "type", "log",
}  # fmt: skip


def unless_drawn(values: Values) -> bool | None:
    """R prints the result of a call that was told not to plot."""
    plot = values["plot"].constant if "plot" in values else True
    return None if plot is ... else not plot


def _graphics(names: str, formals: str | None = None, passes: str = "", **more: Any) -> None:
    """Ours has the first of `names`, and takes the graphical parameters besides `passes`."""
    name = names.split()[0]
    accepted = {*GRAPHICAL, *passes.split(), *parameters.OWN_LOOKS.get(name, "").split()}
    python = f"graphics.{name.replace('.', '_')}"
    define(names, python, formals, package="graphics", passes=accepted, draws=True, **more)


def _coordinates(a: Arguments, formal: str) -> Expr:
    fact = (value := unnamed(a[formal])).fact
    if fact.kind in ("table", "factor") or fact.mode == "function":
        other = "curve" if fact.mode == "function" else "barplot"
        kind = fact.kind or "function"
        raise Unsupported(f"{a.function} of a {kind} is not translated; see {other}")
    return value


def _curve(a: Arguments, formal: str) -> Expr:
    """curve(sin) is given a function, and curve(x^2) the body of one."""
    node, points = a.node(formal), [VECTOR.but(finite=True)]
    if isinstance(node, Name):
        return applicable(a, node, points)[0]
    return applied(a.t, a.t.function_of(a.call, ["x"], node), points)[0]


def _asks(values: Values) -> bool:
    """par prints unless it is given a parameter to set."""
    is_asked = all(x.fact.mode == "text" for x in values.unnamed)
    return (is_asked and not values) or "no_readonly" in values


def _colours(values: Values) -> Fact:
    return TEXT if all(x.fact.is_scalar for x in values.every) else UNKNOWN


_XY: dict[str, Any] = {"convert": dict.fromkeys("xy", _coordinates)}
_OF_METHODS = "plot_type nc which ci ci_type ci_col add freq border"
_graphics("plot plot.default", "x y type xlim ylim log main sub xlab ylab ...", _OF_METHODS, **_XY)
_graphics("plot.ts", passes="nc")
_graphics("lines", **_XY)
_graphics("points", **_XY)
_graphics("matplot", "x y type lty lwd lend pch col ...")
_graphics("matlines", "x y type lty lwd pch col ...")
_CURVE = "expr from to n add type xname xlab ylab log xlim ..."
_graphics("curve", _CURVE, quotes=True, convert={"expr": _curve, "n": whole})
_HIST = """x breaks freq probability include.lowest right fuzz density angle col border main xlim
    ylim xlab ylab axes plot labels nclass ..."""
_graphics("hist", _HIST, "labels", shows=unless_drawn)
_graphics("barplot", gives=FLOATS.but(wrap="", given="data"), prints=False)
_graphics("boxplot", gives=UNKNOWN, shows=unless_drawn)
_graphics("legend", "x y legend fill col border lty lwd pch angle density bty bg ...")
_graphics("polygon", "x y density angle border col lty ...")
_graphics("rect", "xleft ybottom xright ytop density angle col border ...")
for _name in ("abline", "arrows", "axis", "box", "mtext", "segments", "text", "title"):
    _graphics(_name)

_define = functools.partial(define, package="graphics")
_define("grid", "graphics.grid", draws=True)
_define("layout", "graphics.layout", prints=False)
_define("rgb", "graphics.rgb", gives=_colours)
_SETTINGS = {*GRAPHICAL, *parameters.PLACE}
_define("par", "graphics.par", "... no.readonly", gives=UNKNOWN, passes=_SETTINGS, shows=_asks)


def _without_formula(a: Arguments) -> Call:
    """plot(y ~ x) is plot(x, y), and boxplot(y ~ g) is boxplot(split(y, g))."""
    t, call = a.t, a.call
    if not call.values or head(call.values[0]) != "~":
        return call
    left, right = sides(call.values[0])
    if head(right) in ("+", "*", "|", ":"):
        raise Unsupported(f"{a.function} of a formula with several terms is not translated")
    data = next((t.expression(x) for name, x in call.arguments if name == "data" and x), None)
    y, x = within(t, left, data), within(t, right, data)
    rest = [each for each in call.arguments[1:] if each.name != "data"]
    if a.function == "boxplot":
        return t.call_with(call, [helper("split", LIST, y, x)], rest)
    if x.fact.wrap and not x.fact.kind:
        x = helper("as_vector", UNKNOWN, x)
    return t.call_with(call, [x, y], rest)


def _with_formula(plain: Record, a: Arguments) -> Expr:
    own = Arguments(a.t, _without_formula(a), plain)
    return own.checked(plain.rule(own))


for _name in ("plot", "lines", "points", "boxplot"):
    _plain = next(record for record in every(_name) if record.package == "graphics")
    enter(_plain._replace(formals=None, rule=functools.partial(_with_formula, _plain)))
