"""The kinds of fault that R's help examples showed: each gives R's value, or is left."""

import pytest

from timeslab._translate.program import translate

from .translation import AGREES, outcomes

MENDED = """\
z <- list(p = list(q = 4:6, r = "t")); a <- z[[c(1, 1, 3)]]; b <- z[[c("p", "r")]]
m <- rbind(u = c(a = 1, b = 2), v = 3:4); a <- m[cbind(c("v", "u", "v"), c("a", "b", "b"))]
a <- as.logical(c("T", "no", "false", NA, "1")); b <- as.logical(factor(c("TRUE", "F", "0")))
a <- unname(quantile(c(3, 1, 8), c(0.3, NA))); b <- names(quantile(1:3, c(NA, 0.5)))
a <- dbeta(0:4 / 4, Inf, Inf); b <- pbeta(0:3 / 4, 0, 0); d <- qbeta(0:4 / 4, 0, 0)
a <- dbeta(0:4 / 4, Inf, 3); b <- pbeta(0:4 / 4, 2, Inf); d <- qbeta(0:4 / 4, Inf, 1)
a <- par("xlog"); b <- par(c("usr", "ylog")); plot(1:3); legend(list(x = 1, y = 2), legend = "a")
a <- sprintf("%d%%x", 3L)
"""
LEFT = {
    'z <- list(p = list(q = 1)); z[[c("p", "q")]] <- 2': "several keys",
    "f <- function(k) { ls() }; a <- f(1)": "ls",
    'a <- sprintf("%2$d %1$d", 1L, 2L)': "sprintf",
    "a <- rep(list(u = 1), 2)": "names would repeat",
    "a <- 1:8; dim(a) <- c(2, 2, 2); rownames(a) <- 1:2": "set its dimnames",
    "u <- c(a = 1, b = 2); a <- u %o% u %o% u": "two dimensions",
    'a <- diag(2); names(dim(a)) <- c("u", "v")': "dimensions themselves",
    'a <- setNames(nm = "u")': "so few arguments",
    "a <- predict(poly(1:5, 2), 3)": "poly",
    "a <- complex(real = 1, imaginary = NA)": "one part",
    'plot(1:3); a <- par("yaxp")': "yaxp",
}


def test_ports_give_rs_values(rscript):
    found = outcomes(MENDED.splitlines(keepends=True), is_hurried=True)
    assert not [str(outcome) for outcome in found if outcome.verdict != AGREES]


@pytest.mark.parametrize("program", LEFT)
def test_the_rest_is_left_with_its_reason(program, tmp_path):
    (script := tmp_path / "a.R").write_text(f"{program}\n")
    assert any(LEFT[program] in reason for _, reason in translate(script).left)
