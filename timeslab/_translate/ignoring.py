"""The named arguments that vanish into the dots of one of R's functions, and change nothing."""

import difflib
from collections.abc import Iterable

from .._r_syntax.tree import Call, Function, Name, Node, walk
from .knowing.facts import ATOMIC, Fact

# R warns of any other name in a call that draws.
_DRAWN = """adj ann ask bg bty cex cex.axis cex.lab cex.main cex.sub cin col col.axis col.lab
col.main col.sub cra crt csi cxy din err family fg fig fin font font.axis font.lab font.main
font.sub lab las lend lheight ljoin lmitre lty lwd mai mar mex mfcol mfg mfrow mgp mkh new oma omd
omi page pch pin plt ps pty smo srt tck tcl usr xaxp xaxs xaxt xlog xpd yaxp yaxs yaxt ylbias ylog
x y type xlim ylim log main sub xlab ylab axes frame.plot panel.first panel.last asp xgap.axis
ygap.axis side at labels tick line pos outer lwd.ticks col.ticks hadj padj gap.axis which add
formula data subset"""
_SERIES = f"{_DRAWN} plot.type xy.labels xy.lines panel nc yax.flip mar.multi oma.multi"
_CORRELOGRAM = f"{_DRAWN} ci ci.col ci.type max.mfrow verbose"
_SPECTRUM = f"{_DRAWN} ci ci.col ci.lty plot.type"
_SMOOTHED = """predicted.values intervals separator col.predicted col.intervals col.separator
lty.predicted lty.intervals lty.separator zero.line set.pars range.bars col.range"""
_FORECASTS = "include PI showgap shaded shadebars shadecols fcol pi.col pi.lty flty flwd"
_ESTIMATES = "spans kernel taper pad fast demean detrend plot na.action n.freq order method"
_SHADED = f"{_DRAWN} density angle border fillOddEven"
_AR = "x aic order.max na.action series demean"

# Every name that the function reads, or one of its methods, or a function that gets its dots.
READ = {
    name: read.split()
    for names, read in {
        "ar": f"{_AR} method intercept var.method",
        "ar.yw ar.burg ar.mle": f"{_AR} var.method",
        "ar.ols": f"{_AR} intercept",
        "acf pacf ccf": f"{_CORRELOGRAM} lag.max plot na.action demean drop.lag.0",
        "spectrum spec.pgram spec.ar": f"{_SPECTRUM} {_ESTIMATES}",
        "plot plot.default plot.ts": f"""{_SERIES} {_CORRELOGRAM} {_SPECTRUM} {_SMOOTHED}
            {_FORECASTS}""",
        "lines points abline segments axis box title qqline": f"""{_DRAWN} a b h v reg coef untf
            x0 y0 x1 y1 datax distribution probs qtype""",
        "arrows": f"{_DRAWN} x0 y0 x1 y1 length angle code",
        "text mtext": f"{_DRAWN} text offset vfont",
        "polygon rect": f"{_SHADED} xleft ybottom xright ytop",
        "hist": f"""{_SHADED} breaks freq probability include.lowest right fuzz plot nclass
            warn.unused""",
        "barplot": f"""{_SHADED} height width space names.arg legend.text beside horiz axisnames
            cex.names inside plot axis.lty offset args.legend na.action""",
        "matplot matlines": f"{_DRAWN} verbose",
        "curve": f"{_DRAWN} expr from to n xname",
        "qqnorm": f"{_DRAWN} plot.it datax",
        "lag.plot": f"{_DRAWN} lags layout set.lags diag diag.col do.lines",
        "predict": """object newdata n.ahead newxreg se.fit scale df interval level type terms
            na.action pred.var weights prediction.interval""",
        "tsdiag": "object gof.lag",  # TSA reads more, but only for a fit with io or xtransf
        "residuals resid fitted fitted.values": "object type h",  # h is forecast's
        "coef coefficients vcov": "object complete",
        "confint": "object parm level",
        "logLik": "object REML",
        "mean median": "x trim na.rm",
        "quantile": "x probs na.rm names type digits",
        "diff diffinv": "x lag differences xi",
        "lag": "x k",
        "window": "x start end frequency deltat extend ts.eps",
        "time cycle start end frequency as.ts": "x offset",
        "head tail": "x n keepnums addrownums",
        "seq": "from to by length.out along.with",
        "rep": "x times each length.out",
        "unique": "x incomparables fromLast nmax MARGIN",
        "solve chol": "a b x pivot tol LINPACK",
        "as.numeric as.double": "x units",
        "as.integer as.matrix na.omit": "x object rownames.force",
    }.items()
    for name in names.split()
}
# A method for some other class may read more.
_GENERIC = """plot lines points text hist barplot qqnorm predict tsdiag residuals resid fitted
fitted.values coef coefficients vcov confint logLik mean median quantile diff diffinv lag window
time cycle start end frequency as.ts head tail seq unique solve chol as.matrix na.omit"""
_DRAWN_RESULTS = ("Acf", "Spectrum", "Decomposition", "IntervalForecast")
_FITS = ("ArimaFit", "ForecastArima", "ArFit", "LmFit", "TslmFit", "HoltWintersFit")
_INERT = {"c", "list", "(", ":", "+", "-", "*", "/", "^", "rep", "sqrt", "length", "paste"}


def is_unread(function: str, name: str) -> bool:
    """R completes a name from its start."""
    return function in READ and not any(read.startswith(name) for read in READ[function])


def is_generic(function: str) -> bool:
    return function in _GENERIC.split()


def has_usual_method(function: str, subject: Fact) -> bool:
    if not subject.kind:
        return subject.mode in ATOMIC
    return subject.kind in (_DRAWN_RESULTS if "col.lab" in READ[function] else _FITS)


def is_inert(node: Node | None) -> bool:
    """Whether it makes no difference that R evaluates it."""
    return node is not None and not any(
        isinstance(each, Function)
        or (isinstance(each, Call) and each.head not in _INERT)
        or (isinstance(each, Name) and each.name == "...")
        for each in walk(node)
    )


def remark(name: str, read: Iterable[str]) -> str:
    spelt = {each.lower(): each for each in read}
    near = difflib.get_close_matches(name.lower().replace("_", "."), spelt, 1, cutoff=0.75)
    return f"R ignores {name}" + (f"; {spelt[near[0]]} was probably meant" if near else "")
