"""What R and NumPy really leave of a zero or a small value is not taken for a mistake."""

import subprocess

import numpy as np
import pytest
from scipy import special

from timeslab._commands.cli import main
from timeslab._compare.judge import matching
from timeslab._compare.judge.findings import Rules
from timeslab._compare.read import from_python, from_r
from timeslab._core import r_format
from timeslab.stats import lm

from .. import engines

SAMPLES = 24


def polynomial(y, t, degree):
    return lm(y, {f"t{k}": t**k for k in range(1, degree + 1)})


def table(fit):
    return fit.summary().coefficients.to_numpy()


# x is a series in some units, t counts it, `years` dates it, and A is a covariance matrix.
HONEST = {
    "mean(x - mean(x))": "np.mean(x - x.mean())",
    "sum(x - mean(x))": "np.sum(x - x.mean())",
    "c(mean(scale(x)), sd(x))": "[np.mean((x - x.mean()) / x.std(ddof=1)), x.std(ddof=1)]",
    "fft(x - mean(x))": "np.fft.fft(x - x.mean())",
    "Mod(fft(x - mean(x)))^2 / n": "abs(np.fft.fft(x - x.mean())) ** 2 / n",
    "fft(x[1] * cos(8 * pi * t / n))": "np.fft.fft(x[0] * np.cos(8 * np.pi * t / n))",
    "Mod(fft(x[1] * cos(8 * pi * t / n)))": "abs(np.fft.fft(x[0] * np.cos(8 * np.pi * t / n)))",
    "Re(fft(fft(c(x, 0 * x)), TRUE))": "2 * n * np.fft.ifft(np.fft.fft(np.r_[x, 0 * x])).real",
    "Re(fft(fft(0.6^t), TRUE))": "n * np.fft.ifft(np.fft.fft(0.6**t)).real",
    "solve(A) %*% A": "np.linalg.inv(A) @ A",
    "solve(A)": "np.linalg.inv(A)",
    "solve(A, A[, 2])": "np.linalg.solve(A, A[:, 1])",
    "sum(resid(lm(x ~ t)))": "lm(x, t).residuals.sum()",
    "mean(resid(lm(x ~ t)))": "lm(x, t).residuals.mean()",
    "resid(lm(x ~ t + (t == 5)))": "lm(x, {'t': t, 'pulse': t == 5}).residuals",
    "resid(lm(I(0.3 * t + 2) ~ t))": "lm(0.3 * t + 2, t).residuals",
    "coef(lm(I(0.3 * t) ~ t + I(t^2)))": "polynomial(0.3 * t, t, 2).coef.to_numpy()",
    "resid(lm(x ~ years + I(years^2)))": "polynomial(x, years, 2).residuals",
    "resid(lm(x ~ years + I(years^2) + I(years^3)))": "polynomial(x, years, 3).residuals",
    "coef(summary(lm(x ~ years + I(years^2))))": "table(polynomial(x, years, 2))",
    "coef(lm(x ~ I(years + 1e9)))": "lm(x, years + 1e9).coef.to_numpy()",
    "1 - pchisq(t, 3)": "special.chdtrc(3, t)",
    "2 * (1 - pnorm(5 + k / 8))": "2 * special.ndtr(-5 - k / 8)",
    "c(k, pnorm(-5 - k / 8))": "[k, 1 - special.ndtr(5 + k / 8)]",
}
SCRIPT = """
set.seed(1)
saveRDS(lapply(1:%d, function(k) {
  n <- c(48, 100, 144, 468)[k %%%% 4 + 1]; t <- as.numeric(1:n)
  years <- 1950 + 50 * t / n
  x <- 10^(k %%%% 3 - 1) * (5 + 3 * (t / n)^3 + rnorm(n))
  A <- var(x) * toeplitz(runif(1, 0.2, 0.9)^(0:(k %%%% 5 + 2)))
  list(list(k = k, t = t, years = years, x = x, A = A), lapply(expression(%s), function(e) {
    unname(eval(e))
  }))
}), "values.rds")
"""


def samples(folder):
    (folder / "values.R").write_text(SCRIPT % (SAMPLES, ",\n".join(HONEST)))
    subprocess.run([*engines.RSCRIPT, "values.R"], cwd=folder, check=True)
    return [each.items for each in from_r.value(r_format.read(folder / "values.rds")).items]


@pytest.mark.filterwarnings("ignore:.*collinear")
def test_honest_rounding_is_no_mismatch(rscript, tmp_path):
    alarms = []
    for inputs, results in samples(tmp_path):
        names = {n: x.array.squeeze() for n, x in zip(inputs.names, inputs.items, strict=True)}
        names |= {"n": len(names["x"]), "np": np, "special": special}
        for expression, theirs in zip(HONEST.values(), results.items, strict=True):
            ours = from_python.value(eval(expression, globals() | names))
            if not matching.agree("", theirs, ours, Rules()):
                alarms.append((expression, names["k"]))
    assert not alarms


@pytest.mark.thorough
def test_right_translations_raise_no_alarm(rscript, tmp_path, capsys):
    (script := tmp_path / "right.R").write_text("""
t <- time(co2)
cubic <- lm(co2 ~ t + I(t^2) + I(t^3))
tests <- summary(cubic)
plot(resid(cubic), type = "l")
year <- time(Nile)
quartic <- lm(Nile ~ year + I(year^2) + I(year^3) + I(year^4))
fs <- list(function(x) x, function(x) x^2)
fs[[2]](3)
tsdiag(arima(1:40, c(0, 0, 0)))
""")
    assert main(["translate", str(script)]) == 0, capsys.readouterr().out


def test_wrong_small_values_are_each_reported(rscript, tmp_path, capsys):
    (script := tmp_path / "wrong.R").write_text("""
y <- as.numeric(Nile) * 1e4; t <- 1:100; f <- lm(y ~ t)
out <- c(sum(resid(f)^2), summary(f)$r.squared)
slope <- coef(f)[[2]]
p <- 2 * (1 - pnorm(7))
c(var(y), acf(y, plot = FALSE)$acf[2])
""")
    (port := tmp_path / "wrong.py").write_text("""
import numpy as np
from scipy.special import ndtr
from timeslab.stats import acf, data, lm
y = np.asarray(data("Nile")) * 1e4; t = np.arange(1, 101); f = lm(y, {"t": t})
out = np.array([np.sum(f.residuals**2), f.summary().adj_r_squared])
slope = f.coef["t"] * (1 + 1e-7)
p = 1 - ndtr(7)
print(np.array([y.var(ddof=1), acf(y, plot=False).acf[2]]))
""")
    assert main(["compare", str(script), str(port)]) == 1
    rows = [line for line in capsys.readouterr().out.splitlines() if line.endswith("MISMATCH")]
    assert [row.split()[0] for row in rows] == ["out", "slope", "p", "printed"]
