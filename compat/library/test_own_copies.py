"""The runners for users' copies, on small stand-ins: right, wrong, crashing and hanging."""

import re
import shutil
import subprocess

import pytest

from tests.helpers import thorough_except

from .. import engines
from ..__main__ import main
from . import known

BOOK = """
diffeq <- function(alpha, n, e, p = length(alpha)) {
  z <- c(e, numeric(n))[1:n]
  for (t in (p + 1):n) z[t] <- z[t] - sum(alpha[seq_len(p)] * z[t - seq_len(p)])
  z
}
madt <- function(beta, n, rvar = 1, seed = 0) {
  set.seed(seed)
  embed(sqrt(rvar) * rnorm(n + length(beta)), length(beta) + 1) %*% c(1, beta)
}
polyrt <- function(coeffs, m = 100, eps = 1e-6) list(roots = rev(polyroot(c(1, coeffs))), error = 0)
toepl <- function(R, R0, m = length(R) + 1) toeplitz(c(R0, R)[1:m])
submns <- function(x, d = 1, option = 1, xbar = rep(0, d)) {
  season <- (seq_along(x) - 1) %% d + 1
  if (option == 2) return(x + xbar[season])
  xbar <- tapply(x, season, mean)
  if (d == 1 && option == 0) xbar else list(x = x - option * xbar[season], xbar = xbar)
}
perdgm <- function(x) 2 * Mod(fft(x - mean(x)))[1:(length(x) %/% 2 + 1)]^2 / length(x)
corr2 <- function(x, y, m = 0) {
  n <- length(x)
  r <- rev(drop(ccf(x, y, m, plot = FALSE)$acf))
  list(var.x = mean((x - mean(x))^2), var.y = mean((y - mean(y))^2), corr = cor(x, y), lags = -m:m,
       cross.corr = r * ifelse(-m:m == 0, 1, n / (n + m)))
}
mapart <- function(beta, rvar = 1, m = length(beta) + 10) {
  list(theta = diag(acf2AR(c(1, ARMAacf(ma = beta, lag.max = m)[-1] / rvar))), error = 0)
}
mchol <- function(x) undefined + 1
paste <- function(...) stop("a copy may mask base R")
"""
CRAN = """
madt <- function(beta, rvar, n, seed = 0) {
  set.seed(seed)
  embed(sqrt(rvar) * rnorm(n + length(beta)), length(beta) + 1) %*% c(1, beta)
}
toepl <- function(R, R0, M) toeplitz(c(R0, R)[1:M])
armapart <- function(alpha, beta, rvar = 1, m) list(theta = ARMAacf(-alpha, beta, m, TRUE), ier = 0)
tlpoly <- function(coeffs, x) outer(x, seq_along(coeffs) - 1, "^") %*% coeffs
macorr <- function(beta, rvar = 1, m) {
  list(var = rvar * (1 + sum(beta^2)), corr = ARMAacf(ma = beta, lag.max = m)[1 + 1:m], ier = 0)
}
"""
BROKEN = """
crlag <- function(x) tools::pskill(Sys.getpid(), 11)
freqs <- function(n) repeat {}
odot <- function(x, y) stop("object 'z'\\n not found")
tsvar <- function(x) mean((x - mean(x))^2)
"""


@pytest.fixture
def run(capsys):
    def run(*args):
        status = main([*map(str, args)])
        out, err = capsys.readouterr()
        rows = [re.split(r"\s{2,}", line) for line in out.splitlines()[1:-2]]
        return status, {row[0]: row[-1] for row in rows} or err

    return run


@pytest.fixture
def source(tmp_path, rscript):
    def source(text):
        (path := tmp_path / "my timeslab.R").write_text(text)
        return "--r-source", path

    return source


def test_the_books_dialect(run, source):
    assert run(*source(BOOK)) == (
        0,
        dict.fromkeys(["diffeq", "madt", "polyrt", "toepl"], "ok")
        | {
            "perdgm": "known: the course file doubles the periodogram",
            "corr2": "known: the course file divides by n + m",
            "mapart": "known: the course file divides the autocorrelations by rvar",
            "mchol": "known: the course file reads an undefined variable",
            "submns": "known: the course file returns a bare vector for option 2",
        },
    )


@pytest.mark.thorough
def test_crans_dialect(run, source):
    names = ["cran.madt", "cran.toepl", "cran.tlpoly", "cran.macorr", "armapart"]
    assert run(*source(CRAN)) == (0, dict.fromkeys(names, "ok"))


@pytest.mark.parametrize(
    "wrong",
    thorough_except(
        [0],
        [
            "tsvar <- function(x) var(x)",
            "tsvar <- function(x) 'text'",
            "tsvar <- function(x) NULL",
            "dtar <- function(x, p) list(p = p)",
            "armapart <- function(alpha, beta, rvar = 1, m) "
            "list(theta = ARMAacf(-alpha, beta, m, TRUE) / rvar, error = 0)",
            "armadt <- function(alpha, beta, n, rvar = 1, seed = 0) "
            "list(x = numeric(n), error = 4)",
            "perdgm <- function(x) "
            "3 * Mod(fft(x - mean(x)))[1:(length(x) %/% 2 + 1)]^2 / length(x)",
        ],
    ),
)
def test_a_wrong_answer_is_a_mismatch(run, source, wrong):
    status, verdicts = run(*source(wrong))
    assert (status, verdicts[wrong.split()[0]][:8]) == (1, "MISMATCH")


@pytest.mark.thorough
def test_a_crash_a_hang_or_an_error_is_that_functions_verdict(run, source):
    assert run(*source(BROKEN), "--timeout", 4) == (
        0,
        {
            "crlag": "crash: Segmentation fault",
            "freqs": "timeout: no answer in 4 s",
            "odot": "error: object 'z' not found",
            "tsvar": "ok",
        },
    )


def test_crans_flag_for_a_long_moving_average_is_known():
    args, theirs = {"alpha": [0.5], "beta": [0.1, 0.2]}, {"x": None, "error": 4}
    assert "q > p" in known.explanation("armadt", args, {}, theirs)
    assert not known.explanation("armadt", args | {"beta": [0.1]}, {}, theirs)


@pytest.mark.thorough
def test_a_compiled_library(run, source, tmp_path):
    (tmp_path / "half.c").write_text("void half(double *x) { *x /= 2; }")
    subprocess.run(["R", "CMD", "SHLIB", "half.c"], cwd=tmp_path, check=True, capture_output=True)
    given = source("dot <- function(x, y) .C('half', 2 * sum(x * y))[[1]]")
    assert run(*given, "--r-library", tmp_path / "half.so") == (0, {"dot": "ok"})
    assert run(*given)[1]["dot"].startswith("error")


def test_a_copy_that_cannot_be_used_gets_one_line(run, source, tmp_path):
    for args, message in [
        (lambda: source("f <- function("), "R cannot load"),
        (lambda: source("x <- 1"), "defines no Timeslab function"),
        (lambda: ["--r-source", tmp_path / "none.R"], "no such file"),
        (lambda: ["--r-library", tmp_path], "needs --r-source"),
        (lambda: ["--matlab-path", tmp_path], "no such file"),
    ]:
        status, text = run(*args())
        assert (status, message in text, text.count("\n")) == (2, True, 1)


@pytest.mark.parametrize(
    ("ending", "status", "verdict"),
    thorough_except(
        [0, 1],
        [
            ("", 0, "ok"),
            ("psi = -psi;", 1, "MISMATCH: in psi"),
            ("phir = permute(phir, [2, 1, 3]);", 1, "MISMATCH: in phir"),
            ("ivs = ivs(:, :, 1:K);", 1, "MISMATCH: in ivs"),
            ("error('out of range');", 0, "error: out of range"),
            ("kill(getpid(), 9);", 0, "crash: Killed"),
            ("while true, end", 0, "timeout: no answer in 4 s"),
        ],
    ),
)
def test_a_users_predcoef(run, tmp_path, octave, ending, status, verdict):
    outputs = "[phi, ivs, psi, pvs, phir, ivsr, phikk, phikkr]"
    shutil.copy(engines.SCRIPTS / "normal_equations.m", tmp_path)
    (tmp_path / "PredCoef.m").write_text(
        f"function {outputs} = PredCoef(r0, r, s0, s, m, h, K)\n"
        f"{outputs} = normal_equations(r0, r, s0, s, m, h, K);\n{ending}\nend\n"
    )
    assert run("--matlab-path", tmp_path, "--timeout", 4) == (status, {"PredCoef": verdict})
