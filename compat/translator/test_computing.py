"""Base R's computing against live R: generated calls, and the edges that they do not reach."""

# ruff: noqa: E501  (each line of EDGES is a program)

import random

import pytest

from . import generated_calls
from .translation import AGREES, FAILURES, outcomes

EDGES = """
x <- ts(1:4); a <- pmax(x, lag(x, -1)); b <- pmin(c(1, NA, 7), 5, c(9, 2, 3), na.rm = TRUE)
x <- ts(read.csv("d.csv")[1], start = 2000); a <- start(x[, 1]); b <- dim(x); d <- x - mean(x)
a <- ts(1:10, start = c(2016, 12, 1), frequency = 7); b <- ts(1:3, end = c(2016, 3, 1), frequency = 7)
a <- aggregate(c(1, 2, 3, 4), list(c(1, 1, 2, 2)), mean); b <- aggregate(diag(2), list(2:1), "sum")
D; a <- aggregate(d$v, list(d$g, k = d$h), mean, na.rm = TRUE); b <- aggregate(d[3:4], by = d[1], max)
D; a <- aggregate(v ~ g + h, d, mean); b <- aggregate(cbind(v, w) ~ g, data = d, FUN = length)
D; a <- aggregate(d$w ~ d$h, FUN = function(z) z[1]); b <- aggregate(log(w) ~ h, d, sum)
a <- aggregate(co2, FUN = mean, na.rm = TRUE); b <- aggregate(co2, 4, max); d <- aggregate(co2, 2)
a <- cor(rnorm(50), cumsum(rnorm(50))); b <- cov(runif(5), rnorm(5)); d <- var(runif(5), rnorm(5))
w <- numeric(4); for (k in 1:4) { last <- ifelse(k == 1, rnorm(1), w[[k - 1]]); w[[k]] <- last / 2 }
a <- ifelse(1:3 > 0, rnorm(3), runif(3)); b <- ifelse(runif(4) > 0.5, rnorm(4), rexp(4)); d <- runif(1)
f <- function(n) ifelse(n <= 1, 1, n * f(n - 1)); a <- f(5); b <- ifelse(a > 1, c(p = 1, q = 2), "a")
x <- 1.5; for (i in 1:20) x <- x^2; y <- 2; for (i in 1:20) y <- y * y; f <- function(v) v^2; z <- f(1e200)
f <- function(v) { for (i in 1:20) v <- v^2; v }; a <- f(1.5); b <- f(3); d <- exp(1000); e <- 10^400
x <- c(0.1, 0.2, 0.3); a <- sum(x >= mean(x)); s <- sum(x); b <- s == 0.6; d <- cumsum(x) > 0.6
x <- rep(0.1, 3); f <- function(m) m == 0; a <- f(sd(x)); b <- sign(x - mean(x)); d <- f(var(x))
m <- matrix(1:3 / 10, 3, 2); a <- colSums(m) == 0.6; b <- colMeans(m) > 0.2; d <- apply(m, 2, mean) > 0.2
a <- sapply(1:200, function(i) { x <- round(runif(5), 1); sum(x >= mean(x)) + floor(10 * sum(x)) })
a <- sapply(2:40, function(n) sum(seq(0, 1, length.out = n) <= 0.6) + sum(seq(0.1, 3, 1 / n) < 0.7))
x <- 0:300 / 200; a <- round(x, 2) * 100 == round(x * 100); b <- x %% 0.1 < 0.05; d <- x %/% 0.1
a <- Inf %/% 2; b <- 1 / (0 %/% -2); d <- 1 / (c(4, 0.5) %% -2); f <- function(v) v %/% 2; e <- f(1 / 0)
a <- gamma(0); b <- digamma(-1:1); d <- factorial(-1:1); e <- lgamma(0)
X; a <- c(dnorm(x, 1, 0), pnorm(x, 1, 0), qnorm(p, 1, 0), dnorm(x, 1, Inf), pnorm(x, 1, 0, FALSE, TRUE))
X; a <- c(dchisq(x, 0), pchisq(x, 0), qchisq(p, 0), dchisq(x, 3), dgamma(x, 0), qgamma(p, 2, scale = 3))
X; a <- c(pf(x, 2, Inf), qf(p, 2, Inf), pf(x, Inf, 3), df(x, 3, 4), dt(x, Inf), pbeta(x, 0, 1))
X; a <- c(dpois(x, 0), qpois(p, 0), qpois(p, 1), qbinom(p, 2, 0), qbinom(p, 2, 1), dbinom(x, 0, 0.5))
X; a <- c(punif(x, 1, 1), dunif(x, 1, 1), qunif(p, 1, 1), pcauchy(x, 1, 0), qcauchy(p, 1, 0))
X; a <- c(pexp(1, 0), dexp(1, 0), qexp(p, 0), pbinom(0.3 / 0.1, 5, 0.5), dnorm(1, 0, -1), qt(p, 2))
a <- diff(1, 2); b <- diff(numeric(0)); d <- diff(ts(1:2), 3); e <- length(diff(matrix(1:4, 2), 3))
x <- ts(1:2); y <- ts(1:2, start = 5); a <- x + y; b <- seq_along(x > y); d <- ts.intersect(x, y)
D; a <- cbind(d[1:2], d[2:3]); b <- cbind(d[1:2, 1:2], 1:2, diag(2)); e <- cbind(d, d$w)$w
l <- list(diag(2), "a"); m <- l[[1]]; y <- 1:2; a <- data.frame(m, y); b <- data.frame(k = m)
D; a <- as.matrix(d[2:3, 3:4]); b <- as.matrix(d[3:4]); e <- cbind(d[c(4, 2), ], z = 1:2)
a <- cbind(lh, lag(lh, -1)); f <- function(x) tsp(x); b <- f(lh); d <- f(1:3)
s <- sapply(1:3, function(i) list(p = i, q = i / 2)); a <- unlist(s["q", ]); rm(s)
a <- sapply(1:3, function(i) list(i:1))
r <- ccf(ts(c(NA, lh)), ts(c(rev(lh), NA)), plot = FALSE, na.action = na.omit); a <- c(r$acf); rm(r)
a <- c(ccf(c(lh), lh[1:40], plot = FALSE)$acf); b <- c(ccf(diff(lh), rev(lh)[-1], plot = FALSE)$acf)
"""
OPENINGS = {
    "D; ": 'd <- data.frame(g = c("b", "a", "b", "a", "c"), h = c(2, 1, 1, 1, NA), '
    "v = c(1, 2, 3, NA, 5), w = 5:1); ",
    "X; ": "x <- c(-1, 0, 1, 2, Inf); p <- c(0, 0.3, 1); ",
}


def failures(cases):
    judged = generated_calls.judged(cases)
    return [f"{case}: {found.remark}" for case, found in judged if found.verdict in FAILURES]


def test_the_edges(rscript):
    lines = EDGES.strip().splitlines()
    programs = [OPENINGS.get(line[:3], line[:3]) + line[3:] + "\n" for line in lines]
    found = outcomes(programs, generated_calls.FILES, is_hurried=True)
    assert not [str(outcome) for outcome in found if outcome.verdict != AGREES]


def test_every_computing_function_has_a_call():
    assert not generated_calls.uncovered()


def test_a_function_with_no_call_is_noticed(monkeypatch):
    calls = generated_calls.CALLS.replace(" toeplitz;", "").replace(" unlist;", "")
    monkeypatch.setattr(generated_calls, "CALLS", calls)
    assert generated_calls.uncovered() == ["toeplitz", "unlist"]


def test_some_generated_calls(rscript):
    assert not failures(random.Random(1).sample(list(generated_calls.cases()), 200))


@pytest.mark.thorough
def test_all_generated_calls(rscript):
    assert not failures(list(generated_calls.cases()))
