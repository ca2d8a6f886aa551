"""Each of R's computing functions, called with each kind of argument, against its translation.

Usage: ``python -m compat.translator.generated_calls [FUNCTION ...]``

Where R answers, the port must give its value, names and times, or the statement must be left.
To cover a new function, add its name or a call of it to `CALLS`.
"""

from __future__ import annotations

import itertools
import re
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from timeslab._r_syntax.parser import parse
from timeslab._r_syntax.tree import Call, walk
from timeslab._translate import records

from .translation import FAILURES, RAISES, Outcome, outcomes

REFUSED = "refused when run"  # by a helper that says what it does not do "here"

FILES = {"d.csv": "u,w\n3,0.2\n1,0.7\n4,0.1\n2,0.9\n"}
KINDS = {
    "number": "2",
    "vector": "c(0.3, 2, 0.8, 1.5)",
    "gap": "c(3, NA, 0.5, 2)",
    "named": "c(a = 2, b = 0.4, c = 3, d = 1)",
    "truths": "c(TRUE, FALSE, TRUE, TRUE)",
    "series": "ts(c(0.6, 3, 1, 2), start = c(2000, 2), frequency = 2)",
    "one column": "ts(data.frame(u = c(2, 0.7, 4, 1)), start = 2000, frequency = 2)",
    "several": "ts(cbind(u = c(1, 0.2, 5, 2), w = c(3, 4, 0.5, 1)), start = 2000, frequency = 2)",
    "matrix": "matrix(c(2, 0.5, 0.5, 3), 2)",
    "column": 'read.csv("d.csv")$u',
    "frame": "data.frame(u = c(1, 3, 0.4, 2), w = c(2, 0.1, 5, 4))",
    "element": "list(p = c(4, 1, 0.9, 2), q = 1)$p",
}
# The first shows the translator all of a value, the second nothing, and the third only its kind.
# Within a function, cbind names its columns only if the script somewhere asks for names.
WAYS = {
    "written": "x <- {x}\ny <- {y}\nr <- {call}\n",
    "in a list": 'l <- list({x}, {y}, "a", list())\nx <- l[[1]]\ny <- l[[2]]\nr <- {call}\n',
    "as an argument": "f <- function(x, y) {call}\nr <- f({x}, {y})\nn <- names(1)\n",
}
# A bare name is called with x. A call that has y is made with each pair of kinds.
CALLS = """
x + y; x > y; x & y; x %*% y; pmax(x, y); c(x, y); cbind(x, y); rbind(x, y); data.frame(x, y)
cor(x, y); ifelse(x > 1, y, 0); atan2(x, y); dnorm(x, y); outer(x, y); ts.union(x, y)
-x; (x); !x; x - 1; x * 1:2; 1 / x; x^2; (-2)^x; x %% 2; x %/% -2; x < 2; x <= 2; x >= x; x == 2
x != 2; x | FALSE; x[1] > 1 && TRUE; x[1] > 1 || FALSE; x %in% 1:2; 2 %in% x; x[1]:3; x %o% 1:2
sqrt; exp; log; log10; log2; log1p; expm1; log(x, 3); floor; ceiling; trunc; sign; abs; cos; sin
tan; acos; asin; atan; cosh; sinh; tanh; atanh; Re; Im; Mod; Arg; Conj; gamma; gamma(x - 2); lgamma
digamma; factorial; choose(x, 2); complex(real = x, imaginary = 1); round; round(x / 3, 2)
signif(x / 3, 2); pmin(x, 1); pmin(1, x); ifelse(x > 1, "a", "b"); ifelse(TRUE, x, 0); fft
sum; sum(x, 1, na.rm = TRUE); prod; mean; mean(x, na.rm = TRUE); median; sd; var; cov(x, x); cor
min; max; max(x, 1, na.rm = TRUE); range; cumsum; cumprod; cummax; cummin; colMeans; rowMeans
colSums; rowSums; sort; sort(x, decreasing = TRUE); order; IQR; quantile; quantile(x, 0.3, TRUE)
unique; table; c; c(k = x); append(x, 1); list; list(k = x); cbind; rbind; cbind(1, k = x)
data.frame; data.frame(k = x); as.data.frame; rev; as.numeric; as.double; as.vector; as.integer
as.logical; head(x, 3); head(x, -1); tail(x, 2); unname; unlist; setNames(x, letters[seq_along(x)])
rep(x, 2); rep(x, each = 2); rep(1, x[1]); rep.int(x, 2); rep_len(x, 3); numeric(x[1]); double(x[1])
integer(x[1]); logical(x[1]); character(x[1]); vector("list", x[1]); seq_len(x[1]); seq_along; seq
seq(0, x[1], by = 0.1); seq.int(x[1], 5, length.out = 3); matrix; matrix(x, 2); array(x, c(2, 2))
diag; toeplitz; drop; t; crossprod; solve; solve(diag(4), x); det; chol; eigen(x)$values; as.matrix
sapply(x, sqrt); sapply(x, range); sapply(x, function(v) list(v, 1)); lapply(x, sum)
replicate(2, x); apply(x, 1, sum); apply(x, 2, cumsum); outer(x, 1:2, "+")
dnorm; pnorm; qnorm(x / 5); dnorm(1, x, 0); dt(x, 3); pt(x, 3); qt(0.9, x); dchisq(x, 2)
pchisq(x, 2, lower.tail = FALSE); qchisq(0.9, x); df(x, 2, 3); pf(x, 2, 3); qf(0.9, x, 3)
dbinom(x, 4, 0.3); pbinom(x, 4, 0.3); qbinom(0.6, 9, x / 5); dpois(x, 2); ppois(x, 2); qpois(0.6, x)
dexp; pexp(1, x); qexp(0.5, x); dgamma(x, 2); pgamma(x, 2, 3); qgamma(0.5, x); dbeta(x / 5, 2, 3)
pbeta(0.5, x, 3); qbeta(0.5, 2, x); dunif; punif(x, 0, 3); qunif(0.5, 0, x); dcauchy; pcauchy
qcauchy(x / 5); rnorm; rnorm(4, x); runif(4, 0, x); rexp(4, x); rchisq(4, x); rt(4, x)
rbinom(4, 5, x / 5); rpois(4, x); sample; sample(x, 1)
ts; ts(x, start = c(2001, 2, 1), frequency = 4); as.ts; tsp; start; end; frequency; time; cycle
window(x, start(x)[1] + 1); lag(x, -1); diff; diff(x, 2); diff(x, 5); diffinv; embed(x, 2)
filter(x, c(0.5, 0.5)); filter(x, 0.5, "recursive"); aggregate; aggregate(x, FUN = mean)
aggregate(x, list(g = c(2, 1, 2, 1)), mean); ts.intersect(x, lag(x, -1)); x - lag(x, -1)
length; nrow; ncol; NROW; NCOL; dim; names; rownames; colnames; row.names; is.null; is.na; is.finite
is.infinite; which(x > 1); which.max; which.min; any(x > 1); all(x > 1); class; is.ts; is.matrix
deltat; qr.solve(x, x); qr.solve(diag(4), x); qr.solve
is.data.frame; na.omit; invisible; identity; force; suppressWarnings; suppressMessages
scale; scale(x, FALSE); kronecker(x, diag(2)); 1:2 %x% x; match(x, 2); as.list; split(x, 1:2)
"""
# Where a port is known to part from R, and why. Each pattern is sought in "call | kinds".
KNOWN = {
    r"^x ([-+>&]|>=) (y|x|lag.*) \| .*(several|one column)|^x - lag.*matrix": (
        "R names the columns of arithmetic on two series for an operand's text; the values agree"
    ),
    r"^(window|lag|diffinv|filter|unname)\(.*\| (several|matrix)": (
        "the columns of several series always have names, and keep them; the values agree"
    ),
    r"^filter.*\| (named|frame)": "pandas's labels stay, in place of the times 1 to n",
    r"^tail.*\| (matrix|several|one column)": "R names the rows [3,] and [4,]; the values agree",
    r"^x . y \| (matrix and frame|frame and matrix)": "the port refuses tables of two shapes",
    r"^r(norm|unif|exp|chisq|t|binom|pois)\(4.*\| (gap|truths|several|matrix)": (
        "the port refuses parameters that are NA, out of range or a matrix"
    ),
    r"^(diff|rnorm)\(.*\| frame": "R takes a frame for a list of columns, to no purpose",
    r"^is\.(na|finite|infinite).*\| (series|one column|several|frame)": (
        "the labels of the truth values differ; the values agree"
    ),
    r"^class.*\| (number|column|one column)": "the class of whole numbers, or of one column",
    r"^sapply.*list.*\| named": "a matrix of lists is held as a matrix of their values",
    r"^setNames.*\| (series|one column|several|matrix)": "a series or matrix has no names",
    r"^ncol.*\| (number|vector|gap|named|truths|series|column|element)": (
        "R has NULL for an argument that is a vector, and the port raises"
    ),
}
# The files of the records that compute, and of the functions that `define` makes records of.
_TOPICS = """operators logic ranges applying asking building laws mathematics matrices reducing
    grouping sequences series session"""
_LIBRARY = """_applying _arithmetic _asking _binding _building _coercion _laws _matrices _summaries
    _time _filters filters random draws"""
# These give a fit or a factor, which have tests of their own, or else compute nothing.
_ELSEWHERE = "summary factor as.factor set.seed setwd getwd sys.nframe I source dirname"


class Case(NamedTuple):
    call: str
    kinds: tuple[str, ...]
    way: str

    @property
    def program(self) -> str:
        x, y, *_ = *(KINDS[kind] for kind in self.kinds), "0"
        return WAYS[self.way].format(x=x, y=y, call=self.call)

    @property
    def excuse(self) -> str | None:
        text = f"{self.call} | {' and '.join(self.kinds)}"
        return next((why for pattern, why in KNOWN.items() if re.search(pattern, text)), None)


def calls() -> list[str]:
    given = re.split(r"; |\n", CALLS.strip())
    return [f"{each}(x)" if re.fullmatch(r"[\w.]+", each) else each for each in given]


def functions_in(call: str) -> set[str]:
    nodes = (node for each in parse(call).statements for node in walk(each))
    return {node.head for node in nodes if isinstance(node, Call)}


def uncovered() -> list[str]:
    """The functions that have a record, and no call here."""
    covered = set(_ELSEWHERE.split()).union(*map(functions_in, calls()))
    found = (record for name in records.names() for record in records.every(name))
    return sorted({record.name for record in found if _computes(record)} - covered)


def _computes(record: records.Record) -> bool:
    if record.package not in records.R_ITSELF or record.draws or record.is_set_up:
        return False
    if not record.python:
        return record.rule.__module__.rpartition(".")[2] in _TOPICS.split()
    # `define` made it, so it goes by the file of the function that it calls.
    package, _, name = record.python.rpartition(".")
    function = getattr(sys.modules["timeslab"], package, sys.modules["timeslab"])
    return getattr(function, name).__module__.rpartition(".")[2] in _LIBRARY.split()


def cases(functions: Sequence[str] = ()) -> Iterator[Case]:
    """Of those functions, or of all. The pairs of kinds take the ways in turn."""
    for call in calls():
        if functions and not functions_in(call) & set(functions):
            continue
        if re.search(r"\by\b", call):
            for (i, x), (j, y) in itertools.product(enumerate(KINDS), repeat=2):
                yield Case(call, (x, y), list(WAYS)[(i + j) % len(WAYS)])
        else:
            yield from (Case(call, (kind,), way) for kind in KINDS for way in WAYS)


def judged(chosen: Sequence[Case]) -> Iterator[tuple[Case, Outcome]]:
    found = outcomes([case.program for case in chosen], FILES, is_hurried=True)
    for case, outcome in zip(chosen, found, strict=True):
        if outcome.verdict == RAISES and re.search(r"\bhere\b", outcome.remark):
            yield case, outcome._replace(verdict=REFUSED)
        elif outcome.verdict in FAILURES and (reason := case.excuse):
            yield case, outcome._replace(verdict=f"known: {reason}")
        else:
            yield case, outcome


def main(functions: Sequence[str]) -> int:
    verdicts: Counter[str] = Counter()
    for case, outcome in judged(list(cases(functions))):
        verdicts[outcome.verdict] += 1
        if outcome.verdict in FAILURES:
            remark = " ".join(outcome.remark.split())
            print(case.call, " and ".join(case.kinds), case.way, remark, sep=" | ")
    for verdict, count in verdicts.most_common():
        print(f"{count:6} {verdict}")
    if missing := uncovered():
        print("Not covered:", *missing)
    return int(bool(missing) or any(verdicts[verdict] for verdict in FAILURES))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
