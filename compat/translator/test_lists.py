"""Our results as R's lists, and indexing over each kind of value, against R."""

import itertools
import subprocess

import numpy as np
import pytest

from timeslab import base, graphics, stats
from timeslab._translate.program import translate

from .translation import AGREES, CRASHES, DIFFERS, GUARDED, outcomes

OPENING = "t <- 1:48; g <- factor(t %% 3); m <- cbind(a = mdeaths, b = fdeaths)"
RESULTS = [
    "arima(lh, c(1, 0, 0))", "ar(lh)", "ar(lh, method = 'burg')", "ar(lh, method = 'ols')", "ar(m)",
    "ar(diff(lh), order.max = 1)", "acf(lh, plot = FALSE)", "pacf(lh, plot = FALSE)",
    "acf(m, plot = FALSE)", "ccf(mdeaths, fdeaths, plot = FALSE)", "Box.test(lh)",
    "Box.test(lh, 2, 'Ljung')", "decompose(mdeaths)", "lm(lh ~ t)", "lm(lh ~ g)", "lm(lh ~ 1)",
    "summary(lm(lh ~ t))", "summary(lm(lh ~ 1))", "predict(ar(lh), n.ahead = 2)",
    "spec.pgram(lh, plot = FALSE)", "spec.ar(lh, plot = FALSE)", "hist(lh, plot = FALSE)",
    "lsfit(t, lh)",
]  # fmt: skip
QUICK = """\
b <- Box.test(lh, 3); p <- b[[3]]; n <- names(b); k <- length(b); s <- b[c("statistic", "p.value")]
b <- Box.test(lh, 3, "Ljung"); u <- unlist(b[1:3]); w <- b$meth; z <- is.null(b$absent); n <- names(b$stat)
f <- arima(lh, c(1, 0, 0)); n <- names(f); a <- is.null(f$aicc); r <- rownames(f[[3]]); rm(f)
l <- list(Box.test(lh)); b <- l[[1]]; b$p.value <- 2; b$more <- 3; p <- b$p.v + b[[6]]; n <- names(b); rm(b, l)
a <- acf(lh, plot = FALSE); p <- c(a[c(1:3, 99)]$acf); a$lag <- a$lag * 2; q <- c(a$lag); k <- class(a); rm(a)
d <- data.frame(t = 1:3, y = c(1, NA, 9), s = c("a", "b", "c")); e <- d[d$y > 5, ]; f <- d[c(1, 1, 5), ]; r <- rownames(f)
d <- data.frame(v = c(1, 4, 9)); d$y <- ts(d$v, start = 2001); a <- d$y - lag(d$y, -1); b <- d[3:1, ]$y; d$y <- d$v; e <- d[[2]]
m <- matrix(1:6, 3); a <- m[c(1, NA), ]; b <- m[c(TRUE, NA, FALSE), 2]
x <- c(a = 1.5, b = 2); y <- x; x["a"] <- 0; x[2] <- 7; s <- c("p", "q"); u <- s; s[2] <- "r"
d <- data.frame(u = c(1.5, 2), v = 3:4); y <- d$u; e <- d; d[1, "u"] <- 0; d$u[2] <- 5; d[2, 2] <- 0.5
f <- factor(c("p", "q", "p")); f[2] <- "p"; f[3] <- "z"; x <- is.na(lh); l <- is.na(list(a = NA, b = 1:2))
d <- data.frame(u = 1:3, v = 4:6); d["k", ] <- 0; e <- d[2:3, ]; e[3, ] <- 1; d[] <- 9
t <- 1:48; s <- summary(lm(lh ~ t)); a <- s$coef[2] + s$coefficients[2, 4]; b <- s$fstatistic["value"]; rm(s)
"""  # noqa: E501
VALUES = [
    "2.5", "c(4, NA, 6)", "c(a = 4, b = NA, d = 6)", "c('p', 'q', 'r')",
    "ts(c(4, 5, 6), start = 2000)", "ts(cbind(a = 1:3, b = c(4, NA, 6)), start = 2000)",
    "matrix(c(1:5, NA), 3)", "matrix(1:6, 3, dimnames = list(c('a', 'b', 'd'), c('a', 'b')))",
    "array(1:12, c(3, 2, 2))", "data.frame(a = c(1, NA, 3), b = c('p', 'q', 'r'))",
    "factor(c('p', 'q', 'p'))", "table(c('a', 'b', 'a', 'd'))", "list(a = 1, b = 'q', d = 1:2)",
]  # fmt: skip
INDEXES = ["2", "-1", "0", "5", "c(1, 1)", "c(1, NA)", "c(TRUE, NA, FALSE)", "'a'", "c('b', 'z')"]
USES = [
    *(form.format(i) for i in INDEXES for form in (
        "y <- x[{}]", "y <- x[{}, ]", "y <- x[, {}]",
        "x[{}] <- 9", "x[{}, ] <- 9", "x[, {}] <- 9")),
    *(f"y <- x[[{i}]]" for i in ("1", "'b'")), "x[[2]] <- 9", "y <- x$a", "x$z <- 9", "x[] <- 9",
    "y <- x[2, 1]", "y <- x[, 1, drop = FALSE]",
    *(f"y <- {f}(x)" for f in ["names", "dim", "nrow", "NROW", "length", "is.na", "na.omit"]),
    "y <- which(is.na(x))",
]  # fmt: skip


def test_results_and_frames_are_indexed_as_in_r(rscript):
    found = outcomes(QUICK.splitlines(keepends=True))
    assert not [str(outcome) for outcome in found if outcome.verdict not in (AGREES, GUARDED)]


def test_a_field_that_we_lack_is_listed_and_raises():
    fit = stats.arima(np.sin(np.arange(30.0) ** 2), (1, 0, 0))
    assert "call" in base.names(fit)
    for read in (
        lambda: base.field(fit, "call"),
        lambda: base.item(fit, 9),
        lambda: base.unlist(fit),
    ):
        with pytest.raises(NotImplementedError, match="call"):
            read()
    assert base.field(graphics.hist([1, 2, 3], plot=False), "absent") is None


@pytest.mark.thorough
def test_each_result_has_the_fields_of_r_and_none_is_null_in_silence(rscript, tmp_path):
    said = "for (k in names(r)) cat(k, is.null(r[[k]]), length(r[[k]]), names(r[[k]])[1], ';')"
    program = "\n".join([OPENING, *(f"r <- {each}; {said}; cat('\\n')" for each in RESULTS)])
    lines = subprocess.run(
        ["Rscript", "-"], input=program, text=True, capture_output=True, check=True
    ).stdout.splitlines()
    (script := tmp_path / "a.R").write_text(
        "\n".join([OPENING, *(f"r{k} <- {each}" for k, each in enumerate(RESULTS))])
    )
    exec(translate(script).text, ours := {})
    wrong = []
    for k, (call, line) in enumerate(zip(RESULTS, lines, strict=True)):
        result, fields = ours[f"r{k}"], [part.split() for part in line.split(";")[:-1]]
        assert list(base.names(result)) == [name for name, *_ in fields], call
        for at, (name, *theirs) in enumerate(fields, 1):
            try:
                value = base.item(result, at)
            except NotImplementedError:
                continue
            first = [] if (own := base.names(value)) is None else [own[0]]
            if [str(value is None).upper(), str(base.length(value)), *first] != theirs:
                wrong.append((call, name, theirs, first))
    assert wrong == [("lsfit(t, lh)", "coefficients", ["FALSE", "2", "Intercept"], [])]


@pytest.mark.thorough
def test_no_index_of_any_kind_of_value_gives_another_value(rscript):
    found = outcomes([f"x <- {x}\n{use}\n" for x, use in itertools.product(VALUES, USES)])
    assert not [str(outcome) for outcome in found if outcome.verdict in (DIFFERS, CRASHES)]
