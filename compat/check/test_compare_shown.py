"""``timeslab compare`` on what scripts draw, print, overwrite and fit."""

import json
import re

import pytest

from tests.helpers import thorough_except

pytestmark = pytest.mark.usefixtures("rscript")

START = """import numpy as np, pandas as pd, matplotlib.pyplot as plt
from timeslab import rnorm
from timeslab.graphics import *
from timeslab.stats import *
x = rnorm(9); t = np.arange(1, 10)
"""
DATA = "x <- rnorm(9); t <- 1:9\n"


def statuses(out, side):
    """The lines of `side` that mismatching rows name."""
    return sorted(int(line) for line in re.findall(rf"{side}:(\d+)\b.*MISMATCH", out))


# R, its port, and a port that is wrong.
DRAWN = [
    ("plot(x, type = 'b')", "plt.plot(t, x); plt.scatter(t, x)", "plt.plot(t, x[::-1])"),
    ("plot(x); lines(x)", "plt.plot(t, x, 'o-')", "plt.plot(x, 'o-')"),
    ("plot(x, type = 'h')", "plt.stem(t, x, basefmt=' ')", "plt.vlines(t, 1, x)"),
    ("plot(2 * x, type = 'h')", "plt.bar(t, 2 * x, 0.1)", "plt.bar(t, x)"),
    ("plot(t, 3 * x)", "[plt.plot(i, 3 * x[i - 1], 'o') for i in t]", "plt.plot(t[1:], 3 * x[1:])"),
    (
        "plot(t, t^2, 'l')",
        "[plt.plot(t[i : i + 2], t[i : i + 2] ** 2) for i in range(8)]",
        "plt.plot(np.roll(t, 1), np.roll(t, 1) ** 2)",
    ),
    (
        "plot(x, t); abline(h = 1:2, v = 0); abline(1, 2)",
        "plt.axvline(0); plt.hlines([1, 2], 0, 1); plt.plot(x, 1 + 2 * x); plt.plot(x, t, '.')",
        "plot(x, t); abline(h=[1, 2], v=0); abline(2, 1)",
    ),
    ("hist(x)", "plt.hist(x, np.arange(-1, 2.1, 0.5))", "plt.hist(x)"),
    ("hist(x, prob = TRUE)", "hist(x, prob=True)", "hist(x)"),
    ("barplot(x + 2)", "plt.bar(list('abcdefghi'), x + 2)", "plt.bar(t, x + 1)"),
    ("boxplot(x, t)", "plt.boxplot([x, t])", "boxplot(x, t + 1)"),
    ("acf(x); pacf(x); ccf(x, t)", "acf(x); pacf(x); ccf(x, t)", "acf(x); pacf(x); ccf(t, x)"),
    (
        "plot(x, type = 'n'); polygon(c(t, rev(t)), c(x, rev(x + 1))); legend(1, 1, 'a', lty = 1)",
        "plt.fill_between(t, x, x + 1)",
        "plt.fill_between(t, x, x + 2)",
    ),
    (
        "plot(x, type = 'n'); segments(t, x, t + 1, 5)",
        "[plt.plot([i + 1, i], [5, x[i - 1]]) for i in t]",
        "plt.vlines(t, x, 5)",
    ),
    (
        "plot(ts(x, 2001, frequency = 12))",
        "pd.Series(x, pd.period_range('2001-01', periods=9, freq='M')).plot()",
        "plot(pd.Series(x, pd.period_range('2001-02', periods=9, freq='M')))",
    ),
    (
        "plot(t, 4 * x, 'l'); points(2, 4 * x[2])",
        "plot(t, 4 * x, 'l'); points(2, 4 * x[1])",
        "plot(t, 4 * x, 'l'); points(3, 4 * x[2])",
    ),
    ("plot(exp(x), log = 'y')", "plt.semilogy(t, np.exp(x)); plt.clf()", "plt.semilogy(t, 2**x)"),
]
PRINTED = [
    ("x", "print(x)", "print(x.round(6))"),
    ("cat('mean:', mean(x), '\\n')", "print(f'Mean = {x.mean():.3f}')", "print('mean: 0.182')"),
    ("cat('a', 1); cat(' b', 2, '\\n')", "print('a 1'); print('b 2')", "print('a 1 b 3')"),
    ("print(paste('sd', round(sd(x), 2)))", "print('sd', x.std(ddof=1))", "print('sd', x.std())"),
    ("invisible(sapply(x[1:2], print))", "print(x[:2])", "print(x[0]); print(x[2])"),
    ("print(matrix(t, 3))", "print(f'{t.reshape(3, 3).T}')", "print(t.reshape(3, 3))"),
    ("cat(matrix(x, 3), '\\n')", "print(*x)", "print(*x[::-1])"),
    ("print(x[1] / 7, digits = 2)", "print(round(x[0] / 7, 3))", "print(round(x[0] / 8, 3))"),
    ("writeLines(sprintf('%5.1f', 1e4 * x[2]))", "print(f'{1e4 * x[1]:,.2f}')", "print(1837)"),
    (
        "cat(if (x[1] > 0) 'up' else 'down', 77, '\\n')",
        "print('up' if x[0] > 0 else 'down', 77)",
        "print('up' if x[0] < 0 else 'down', 77)",
    ),
    ("Box.test(x)", "print(Box_test(x))", "print(Box_test(x, 2))"),
    ("print(x[1] > 5)", "print(x[0] > 5)", "print(x[0] < 5)"),
    ("cat('accept\\n')", "print('Accept!')", "print('reject')"),
]


@pytest.mark.parametrize("cases", thorough_except([0], [DRAWN, PRINTED]), ids=["drawn", "printed"])
def test_every_style_agrees_and_every_mistake_is_found(compare, cases):
    # Between the cases stands something that both sides share, to keep them apart.
    original = DATA + "".join(f"{r}\nplot({i}, 99); {i}.5\n" for i, (r, *_) in enumerate(cases))
    right, wrong = (
        START
        + "".join(
            f"_ = plt.figure(); {c[k]}\nplot({i}, 99); print({i}.5)\n" for i, c in enumerate(cases)
        )
        for k in (1, 2)
    )
    status, out = compare(original, right, "--strict")
    assert (status, out.splitlines()[-1]) == (0, "The two agree on this run."), out
    status, out = compare(original, wrong)
    assert status == 1
    assert set(statuses(out, "original.R")) == set(range(2, 2 * len(cases) + 2, 2)), out


INSIDE = """f <- function(k) {
  plot(k * 1:3)
  cat("k is", k, "\\n")
}
for (j in 1:3) f(j)
"""
INSIDE_PORT = """import matplotlib.pyplot as plt
def f(k):
    plt.plot([1, 2, 3], [k, 2 * k, {}])
    plt.close()
    print(f"k is {{k}}")
for j in {}: f(j)
"""


@pytest.mark.thorough
def test_a_row_names_its_place_on_both_sides(compare):
    status, out = compare(INSIDE, INSIDE_PORT.format("3 * k + (k == 2)", (1, 2, 3)))
    assert status == 1
    assert out.splitlines()[1].startswith("figure 2, panel 1, curve 1 (original.R:2, port.py:3)")
    assert "Compared 1 of 1 variables, 3 of 3 curves and 3 of 3 printed values." in out


@pytest.mark.thorough
def test_what_is_on_one_side_is_named_and_fails_only_strict(compare):
    port = INSIDE_PORT.format("3 * k", (1, 3))
    status, out = compare(INSIDE, port)
    assert (status, "2 of 3 curves and 2 of 3 printed values" in out) == (0, True)
    assert re.search(r"agree.*Not checked: .*figure 2, panel 1", out)
    assert compare(INSIDE, port, "--strict")[0] == 1
    assert compare(INSIDE, port, "--strict", "--no-curves", "--no-printed")[0] == 0
    assert compare("x <- 1; image(volcano)", "x = 1", "--strict")[0] == 1


@pytest.mark.parametrize(("name", "sign"), thorough_except([0], [("a.R", "<-"), ("a.m", "=")]))
def test_overwritten_values(compare, octave, name, sign):
    original = "x @ 1;\nx @ x + 1;\nx @ 7;\nx @ 9;".replace("@", sign)
    assert compare(original, "x = 2\nx = 0\nx += 7\nx = 9", "--strict", name=name)[0] == 0
    status, out = compare(original, "x = 1\nx += 2\nx = 7\nx = 9", name=name)
    assert (status, "the port is 1 more" in out, "2 of 2 overwritten" in out) == (1, True, True)
    assert compare(original, "y = 2\nx = 7\nx = 9", "--strict", name=name)[0] == 1


@pytest.mark.thorough
def test_what_octave_draws_and_prints(compare, octave):
    original = (
        "x = [3 1 2];\nplot(x, 'r', x, [x; 2 * x]');\ny = x(1)\ndisp(x)\nfprintf('%.2f\\n', pi);"
    )
    port = """import matplotlib.pyplot as plt
x = [3, 1, 2]; y = 3
plt.plot([1, 2, 3], x, x, x, x, [6, 2, {}]); print(y); print(x); print({})"""
    status, out = compare(original, port.format(4, 3.14159), "--strict", name="a.m")
    assert (status, "3 of 3 curves and 3 of 3 printed" in out) == (0, True), out
    assert statuses(compare(original, port.format(5, 3.15), name="a.m")[1], "a.m") == [2, 5]


FITS = """y <- cumsum(rnorm(80)) + 50
fit <- arima(y, c(0, 1, 1)); ahead <- predict(fit, 3); e <- fit$residuals
other <- arima(diff(y), c(1, 0, 0), xreg = 1:79); later <- predict(other, 2, newxreg = 80:81)$pred
by.mle <- ar(diff(y), FALSE, 2, "mle")$ar
"""
FITS_PORT = """import numpy as np
from timeslab import rnorm
from timeslab.stats import *
y = rnorm(80).cumsum() + 50
fit = arima(y, (0, 1, 1)); ahead = predict(fit, 3); e = fit.residuals
other = arima(np.diff(y), (1, 0, 0), xreg=range(1, 80)); later = predict(other, 2, [80, 81]).pred
by_mle = ar(np.diff(y), False, 2, "mle").ar
"""


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    thorough_except(
        [0, 3],
        [
            ("", "", "also 3 of 3 fits.\nThe two agree"),
            ("(0, 1, 1)", "(1, 1, 0)", "the original fits ARIMA(0,1,1)"),
            ("xreg=", "include_mean=False, xreg=", "2 regression terms, and the port"),
            ("arima(y,", "arima(y * 1.0001,", "the data differ"),
            ("[80, 81]", "[80, 81.01]", "Start with later"),
        ],
    ),
)
def test_fits_need_no_tolerance_and_hide_no_mistake(compare, right, wrong, message):
    status, out = compare(FITS, FITS_PORT.replace(right, wrong), "--strict")
    assert (status, message in out) == (int(bool(wrong)), True), out


@pytest.mark.thorough
def test_another_peak_is_the_first_mismatch(compare):
    original = "f <- suppressWarnings(arima(lh, c(1, 0, 1), optim.control = list(maxit = 1), "
    original += "method = 'ML'))\nlh <- c(lh); plot(f$residuals); f$coef"
    lh = compare("cat(lh, sep = ',')", "x = 1", "-v")[1].split("| ")[1].split()[0]
    port = f"{START}lh = [{lh}]\nf = arima(lh, (1, 0, 1)); plot(f.residuals); print(f.coef)"
    status, out = compare(original, port)
    assert (status, "different peaks: the log-lik" in out) == (1, True), out
    assert "Start with fit 1 " in out


@pytest.mark.parametrize(
    ("draws", "message"),
    thorough_except(
        [0],
        [
            ("rnorm(4)[:3]", "after draw 18 (a normal value is two draws): original.R:2 takes 6"),
            ("np.random.normal(size=3)", "NumPy's"),
        ],
    ),
)
def test_where_the_streams_part(compare, draws, message):
    out = compare(f"{DATA}y <- rnorm(3)\nz <- rnorm(2)", f"{START}y = {draws}\nz = rnorm(2)")[1]
    assert message in " ".join(out.split()), out


def test_markdown_beside_a_notebook(compare):
    original = """---\ntitle: x\n---\n```{r setup}\nknitr::opts_chunk$set(echo = TRUE)\n```
```{r, eval=FALSE}\nstop()\n```\n```{r}\n#| eval: false\nstop()\n```\n```{python}\nno\n```
```{r}\nx <- 2\nx + 1\nplot(1:2)\n```"""
    cells = [
        ("markdown", "# x"),
        ("code", "%matplotlib inline\nimport matplotlib.pyplot as plt\nx = 2\nx;"),
        ("code", "\nx + 2"),
        ("code", "plt.plot([1, 2], [1, 2])"),
    ]
    port = json.dumps({"cells": [{"cell_type": kind, "source": text} for kind, text in cells]})
    status, out = compare(original, port, "--strict", name="a.Rmd", port_name="a.ipynb")
    assert (status, "(a.Rmd:19, a.ipynb cell 3, line 2)" in out) == (1, True), out
    assert "1 of 1 curves and 1 of 1 printed values.\n1 differs" in out


def test_the_page(compare, tmp_path):
    page, hostile = tmp_path / "out" / "index.html", "<img src=x onerror=alert(1)>"
    original, port = f"plot(1:2, main = '{hostile}'); x <- '{hostile}'", f"{START}plot([1, 3])"
    assert compare(original, port, "--out", str(page.parent), name=f"{hostile}.R")[0] == 1
    text = page.read_text()
    assert (text.count("<img "), hostile in text, "&lt;img src=x" in text) == (3, False, True)
    page.write_text("mine")
    assert compare(original, port, "--out", str(page.parent))[0] == 2
    assert page.read_text() == "mine"
