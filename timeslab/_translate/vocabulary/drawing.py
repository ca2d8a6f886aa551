"""R's graphics."""

import ast
import functools
from typing import Any

from ..._r_syntax.deparsing import deparsed
from ..._r_syntax.tree import Argument, Call, Constant, Function, Name, Node, head, walk
from ...graphics import _parameters as parameters
from .. import ignoring
from ..arguments import Arguments
from ..forms.statements import is_expression
from ..forms.values import unnamed
from ..knowing.facts import FLOATS, LIST, NULL, TEXT, UNKNOWN, VECTOR, Fact
from ..python.expressions import Expr, Unsupported, helper, listing, py
from ..records import Record, enter, every, record_of
from ._defining import Values, define, whole
from .applying import applicable, applied, called_with
from .formulas import sides, within

GRAPHICAL = {
    *parameters.LOOKS, *parameters.STYLE, *parameters.OF_A_NEW_PLOT, *parameters.IDLE,
    "type", "log",
}  # fmt: skip
_POINTS = VECTOR.but(finite=True)
_WITH_A_VALUE = "curve", "legend", "axis"
_TAKE_FORMULAS = "plot", "lines", "points", "boxplot"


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
    as_in_r(names, "graphics")


def as_in_r(names: str, package: str) -> None:
    """Give the records of drawing calls R's order of evaluation, and R's value."""
    for name in names.split():
        plain = record_of(name, package)
        enter(plain._replace(formals=None, rule=functools.partial(_drawn, plain)))


def _drawn(plain: Record, a: Arguments) -> Expr:
    t, is_unused = a.t, a.call is a.t.frame.unused
    given = _without_formula(a) if plain.name in _TAKE_FORMULAS else a.call
    late = {name: x for name, x in given.arguments if name in ("panel.first", "panel.last") and x}
    if late:
        rest = [each for each in given.arguments if each.name not in late]
        given = Call(given.function, rest, first=given.first, last=given.last)
    given = _without_stray_grid(a, given)
    if plain.name in ("plot", "lines", "points"):  # R completes lw on its way down
        spelt = [Argument("lwd" if name == "lw" else name, x) for name, x in given.arguments]
        given = Call(given.function, spelt, first=given.first, last=given.last)
    is_curve = plain.name == "plot" and _starts_with_a_function(a)
    own = Arguments(t, given, _OF_A_FUNCTION if is_curve else plain)
    if plain.name == "plot" and not is_curve and "x" in own and "y" not in own:
        own = _method(own)
    found = own.checked(own.record.rule(own))
    if plain.name == "plot" and "lm" in t.called and _asks_for_sixth(own):
        raise Unsupported("the sixth plot of an lm fit is not translated")
    for name, node in late.items():
        if not isinstance(found.node, ast.Call) or "panel_first" not in plain.dots():
            raise Unsupported(f"{a.function} with the argument {name} is not translated")
        found.node.keywords.append(ast.keyword(name.replace(".", "_"), _put_off(a, node).node))
    if a.call in t.wanted and (is_curve or plain.name in _WITH_A_VALUE):
        raise Unsupported(f"the value of {a.function} is not translated; ours gives its axes")
    if a.call in t.wanted and plain.name == "boxplot" and "plot" not in own:
        return _with_its_numbers(found)
    if is_unused or found.fact.mode != "null":
        return found
    # Ours give their axes. The effect keeps a rule from taking the call for a bare NULL.
    value = py("{} and None", NULL, found).made_by("drawn", found).unseen()
    return value._replace(effects=(*found.effects, object()))


def _with_its_numbers(drawing: Expr) -> Expr:
    """Our boxplot gives them only if it is told not to draw."""
    if drawing.effects or not isinstance(node := drawing.node, ast.Call):
        raise Unsupported("the data of boxplot are drawn within the call; draw them before it")
    shaping = [each for each in node.keywords if each.arg in ("x", "range", "names")]
    quiet = ast.Call(node.func, node.args, [*shaping, ast.keyword("plot", ast.Constant(False))])
    return py("{} and {}", LIST, drawing, Expr(quiet))


def _without_stray_grid(a: Arguments, call: Call) -> Call:
    """Under a name that plot does not know, R draws a grid before it has set up the axes."""
    kept = []
    for name, node in call.arguments:
        if name and head(node) == "grid" and ignoring.is_unread(a.function, name):
            a.t.note(a.call, f"the grid in {name} is left out; panel.first was probably meant")
        else:
            kept.append(Argument(name, node))
    if len(kept) == len(call.arguments):
        return call
    return Call(call.function, kept, first=call.first, last=call.last)


def _starts_with_a_function(a: Arguments) -> bool:
    name, first = a.call.arguments[0] if a.call.arguments else (None, None)
    if name not in (None, "x") or not isinstance(first, Name | Function):
        return False
    return isinstance(first, Function) or a.t.expression(first).fact.mode == "function"


def _method(a: Arguments) -> Arguments:
    """A table looks like any named vector when the port runs, so its method is chosen here."""
    node, value = a.node("x"), a["x"]
    if value.fact.kind != "table":
        return a
    rest = [each for each in a.call.arguments if each.value is not node]
    return Arguments(a.t, a.t.call_with(a.call, [value], rest), _OF_A_TABLE)


def _asks_for_sixth(a: Arguments) -> bool:
    chosen = [node for key, node in a.dot_nodes() if key == "which"]
    if "x" in a and "y" in a and a["x"].fact.kind == "LmFit":
        chosen.append(a.node("y"))
    return any(isinstance(x, Constant) and x.value == 6 for node in chosen for x in walk(node))


def _put_off(a: Arguments, node: Node) -> Expr:
    """R runs panel.first only once the axes are set up."""
    parts = node.values if isinstance(node, Call) and node.head in ("{", "c") else [node]
    if not all(map(is_expression, parts)):
        raise Unsupported("panel.first and panel.last are translated only if they are calls")
    with a.t.perhaps():
        calls = [x.parts[0] if x.form == "drawn" else x for x in map(a.t.expression, parts)]
    if any(each.effects for each in calls):
        raise Unsupported("random draws in panel.first or panel.last are not translated")
    return py("lambda: {}", UNKNOWN, calls[0] if len(calls) == 1 else listing(calls))


def _coordinates(a: Arguments, formal: str) -> Expr:
    fact = (value := unnamed(a[formal])).fact
    if fact.kind == "table" or fact.mode == "function":
        other = "curve" if fact.mode == "function" else "barplot"
        kind = fact.kind or "function"
        raise Unsupported(f"{a.function} of a {kind} is not translated; see {other}")
    return value


def _curve(a: Arguments, formal: str) -> Expr:
    """curve(sin) is given a function, and curve(x^2) the body of one."""
    node, points = a.node(formal), [_POINTS]
    if isinstance(node, Name):
        return applicable(a, node, points)[0]
    return applied(a.t, a.t.function_of(a.call, ["x"], node), points)[0]


def _asks(values: Values) -> bool:
    """par prints unless it is given a parameter to set."""
    is_asked = all(x.fact.mode == "text" for x in values.unnamed)
    return (is_asked and not values) or "no_readonly" in values


_MEASURED = "xaxp yaxp pin plt fin din cin cra csi cxy"


def _unmeasured(a: Arguments) -> dict[str, Expr]:
    """R measures these on its own device."""
    for node in (
        each for key, given in a.call.arguments if given and not key for each in walk(given)
    ):
        if isinstance(node, Constant) and node.value in _MEASURED.split():
            raise Unsupported(f"par has no value for {node.value} here")
    return {}


def _colours(values: Values) -> Fact:
    return TEXT if all(x.fact.is_scalar for x in values.every) else UNKNOWN


_XY: dict[str, Any] = {"convert": dict.fromkeys("xy", _coordinates)}
_OF_METHODS = "plot_type nc which ci ci_type ci_col add freq border yax_flip xy_lines xy_labels"
_OF_METHODS += """ predicted_values intervals separator col_predicted col_intervals col_separator
    lty_predicted lty_intervals lty_separator ci_lty zero_line labels range_bars col_range"""
_OF_METHODS += " include PI showgap shaded shadebars shadecols fcol pi_col pi_lty flty flwd"
_graphics("plot plot.default", "x y type xlim ylim log main sub xlab ylab ...", _OF_METHODS, **_XY)
_graphics("plot.ts", passes="nc yax_flip xy_lines xy_labels")
define("plot.table", "graphics.plot_table", package="graphics", passes=GRAPHICAL, draws=True)
(_OF_A_TABLE,) = every("plot.table")
_graphics("lines", **_XY)
_graphics("points", **_XY)
_graphics("matplot", "x y type lty lwd lend pch col ...")
_graphics("matlines", "x y type lty lwd pch col ...")
_CURVE = "expr from to n add type xname xlab ylab log xlim ..."
_graphics("curve", _CURVE, quotes=True, convert={"expr": _curve, "n": whole})
define(
    "plot.function", "graphics.curve", "x y to from xlim ylab ...", package="graphics",
    passes=GRAPHICAL, spelt={"y": "from_"}, convert={"x": called_with(_POINTS)}, draws=True,
)  # fmt: skip
(_OF_A_FUNCTION,) = every("plot.function")
_graphics("pairs", "x labels ...")
_graphics("plot.new", "")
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
as_in_r("grid", "graphics")
_define("layout", "graphics.layout", prints=False)
_define("rgb", "graphics.rgb", gives=_colours)
_define("gray grey", "graphics.gray", gives=_colours)
_SETTINGS = {*GRAPHICAL, *parameters.PLACE}
_define(
    "par",
    "graphics.par",
    "... no.readonly",
    gives=Fact(nullable=True),
    passes=_SETTINGS,
    shows=_asks,
    adds=_unmeasured,
)


def _without_formula(a: Arguments) -> Call:
    """plot(y ~ x) is plot(x, y), and boxplot(y ~ g) is boxplot(split(y, g))."""
    t, call = a.t, a.call
    if not call.values or head(call.values[0]) != "~":
        return call
    left, right = sides(call.values[0])
    if head(right) in ("+", "*", "|", ":"):
        raise Unsupported(f"{a.function} of a formula with several terms is not translated")
    rest = call.arguments[1:]
    source = [each for each in rest if each.name == "data"] or [e for e in rest if not e.name][:1]
    data = next((t.expression(x) for _, x in source if x), None)
    y, x = within(t, left, data), within(t, right, data)
    rest = [each for each in rest if each not in source]
    if a.function in ("plot", "boxplot"):  # R labels the axes with the formula's sides
        usual = {"xlab": deparsed(right), "ylab": deparsed(left)}
        given = {each.name for each in rest}
        rest += [Argument(k, Constant(v, "character")) for k, v in usual.items() if k not in given]
    if a.function == "boxplot":
        return t.call_with(call, [helper("split", LIST, y, x)], rest)
    if x.fact.wrap and not x.fact.kind:
        x = helper("c", UNKNOWN, x)  # which drops times, but keeps dates and a factor's levels
    return t.call_with(call, [x, y], rest)
