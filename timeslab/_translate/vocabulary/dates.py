"""Dates. Nothing is claimed of one, so that the helpers look at it when the port runs."""

from ..arguments import Arguments
from ..knowing.facts import NULL, UNKNOWN
from ..python.expressions import Expr, Unsupported, call, helper
from ..records import Record, enter, every, rule
from . import mathematics, reducing, sequences, series

assert mathematics and reducing and sequences and series  # whose records are amended below


def _not_a_series(a: Arguments, formal: str) -> Expr:
    if a[formal].fact.wrap == "ts":
        raise Unsupported("as.Date of a series is zoo's, and is not translated; see pandas")
    return a[formal]


@rule("as.Date", "x format ... origin tz")
def _as_date(a: Arguments) -> Expr:
    x = _not_a_series(a, "x")
    a.constant("tz")  # a date has no time zone
    if x.fact.mode == "number" and "format" in a:  # the second formal of the method for numbers
        return helper("as_Date", UNKNOWN, x, origin=a["format"])
    return helper("as_Date", UNKNOWN, x, *a.keywords("format").values(), **a.keywords("origin"))


@rule("difftime", "time1 time2 tz units")
def _difference(a: Arguments) -> Expr:
    if a.constant("units") not in ("days", "day"):
        raise Unsupported("difftime is translated only with units = 'days'")
    dates = (helper("as_Date", UNKNOWN, a[name]) for name in ("time1", "time2"))
    return helper("subtract", UNKNOWN, *dates)


@rule("axis.Date", "side x at format labels ...", "graphics", draws=True, prints=False)
def _axis(a: Arguments) -> Expr:
    if "at" not in a:
        raise Unsupported("axis.Date is translated only with at")
    a.get("x")  # which only stands in for at
    named = {name: value for name, value in a.dots() if name in ("las", "col", "lwd", "tick")}
    if len(named) < len(a.dots()) or a["at"].effects:
        raise Unsupported("axis.Date with these graphical parameters is not translated")
    labels = a.get("labels") or helper("format_", UNKNOWN, a["at"], **a.keywords("format"))
    a.get("format")
    return call("graphics.axis", NULL, a["side"], at=a["at"], labels=labels, **named)


def _keeping_dates(plain: Record) -> Record:
    """In a script with dates, what this makes of an unknown value may not be numbers."""

    def amended(a: Arguments) -> Expr:
        found = plain.rule(a)
        may_be_dates = any(a.t.may_be_dates(x.fact) for x in a.values())
        return found.holding(UNKNOWN) if may_be_dates else found

    return plain._replace(rule=amended)


for _name in ("seq", "min", "max", "range", "mean", "median", "diff", "sum", "abs", "pmin", "pmax"):
    enter(_keeping_dates(every(_name)[0]))
enter(every("seq")[0]._replace(name="seq.Date"))
