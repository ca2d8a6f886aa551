"""R's graphics."""

from __future__ import annotations

from typing import Any

from ..._r_syntax.tree import Name, head
from ...graphics import _parameters as parameters
from ..arguments import Arguments
from ..forms.values import unnamed
from ..knowing.facts import FLOATS, LIST, TEXT, UNKNOWN, VECTOR
from ..python.expressions import Expr, Unsupported, helper
from ..records import Record, enter, every
from ._defining import Values, define, whole
from .applying import applicable, applied
from .formulas import sides, within

GRAPHICAL = {
    *parameters.LOOKS, *parameters.STYLE, *parameters.OF_A_NEW_PLOT, *parameters.IDLE, "type", "log",
}  # fmt: skip


def unless_drawn(values: Values) -> bool | None:
    """R prints the result of a call that was told not to plot."""
    plot = values["plot"].constant if "plot" in values else True
    return None if plot is ... else not plot


def _graphics(names: str, formals: str | None = None, passes: str = "", **more: Any) -> None:
    name = names.split()[0]
    accepted = {*GRAPHICAL, *passes.split(), *parameters.OWN_LOOKS.get(name, "").split()}
    define(
        names,
        formals,
        f"graphics.{name.replace('.', '_')}",
        "graphics",
        passes=accepted,
        draws=True,
        **more,
    )


def _coordinates(a: Arguments, formal: str) -> Expr:
    fact = (value := unnamed(a[formal])).fact
    if fact.kind in ("table", "factor") or fact.mode == "function":
        other = "curve" if fact.mode == "function" else "barplot"
        raise Unsupported(
            f"{a.function} of a {fact.kind or 'function'} is not translated; see {other}"
        )
    return value


def _curve(a: Arguments, formal: str) -> Expr:
    node, points = a.node(formal), [VECTOR.but(finite=True)]
    if isinstance(node, Name):
        return applicable(a, node, points)[0]
    return applied(a.t, a.t.function_of(a.call, ["x"], node), points)[0]


def _asks(values: Values) -> bool:
    """par prints only what it is asked for."""
    return all(isinstance(name, int) and x.fact.mode == "text" for name, x in values.items())


_XY = {"convert": dict.fromkeys("xy", _coordinates)}
_OF_METHODS = "plot_type nc which ci ci_type ci_col add freq border"
_graphics("plot plot.default", "x y type xlim ylim log main sub xlab ylab ...", _OF_METHODS, **_XY)
_graphics("plot.ts", passes="nc")
_graphics("lines", **_XY)
_graphics("points", **_XY)
_graphics("matplot", "x y type lty lwd lend pch col ...")
_graphics("matlines", "x y type lty lwd pch col ...")
_graphics(
    "curve",
    "expr from to n add type xname xlab ylab log xlim ...",
    quotes=True,
    convert={"expr": _curve, "n": whole},
)
_graphics(
    "hist",
    """x breaks freq probability include.lowest right fuzz density angle col border main xlim ylim
    xlab ylab axes plot labels nclass ...""",
    "labels", shows=unless_drawn,
)  # fmt: skip
_graphics("barplot", gives=FLOATS.but(wrap="", given="data"), prints=False)
_graphics("boxplot", gives=UNKNOWN, shows=unless_drawn)
_graphics("legend", "x y legend fill col border lty lwd pch angle density bty bg ...")
_graphics("polygon", "x y density angle border col lty ...")
_graphics("rect", "xleft ybottom xright ytop density angle col border ...")
for _name in ("abline", "arrows", "axis", "box", "mtext", "segments", "text", "title"):
    _graphics(_name)
define("grid", None, "graphics.grid", "graphics", draws=True)
define("layout", None, "graphics.layout", "graphics", prints=False)
define(
    "par",
    "... no.readonly",
    "graphics.par",
    "graphics",
    gives=UNKNOWN,
    passes={*GRAPHICAL, *parameters.PLACE},
    shows=lambda values: _asks(values) or "no_readonly" in values,
)
define(
    "rgb",
    None,
    "graphics.rgb",
    "graphics",
    gives=lambda values: TEXT if all(x.fact.is_scalar for x in values.values()) else UNKNOWN,
)


def _with_formulas(plain: Record) -> None:
    """plot(y ~ x) is plot(x, y), and boxplot(y ~ g) has a box for each level of g."""

    def rule(a: Arguments) -> Expr:
        t, call = a.t, a.call
        if call.values and head(call.values[0]) == "~":
            left, right = sides(call.values[0])
            if head(right) in ("+", "*", "|", ":"):
                raise Unsupported(f"{a.function} of a formula with several terms is not translated")
            data = next(
                (t.expression(x) for name, x in call.arguments if name == "data" and x), None
            )
            y, x = within(t, left, data), within(t, right, data)
            plain_x = helper("as_vector", UNKNOWN, x) if x.fact.wrap and not x.fact.kind else x
            parts = [helper("split", LIST, y, x)] if a.function == "boxplot" else [plain_x, y]
            call = t.call_with(
                call, parts, [each for each in call.arguments[1:] if each.name != "data"]
            )
        own = Arguments(t, call, plain)
        return own.checked(plain.rule(own))

    enter(plain._replace(formals=None, rule=rule))


for _name in ("plot", "lines", "points", "boxplot"):
    _with_formulas(every(_name)[0])
