"""How the check judges printed numbers and text, and what a translated port displays."""

import re
import subprocess
import sys

import pytest

from tests.helpers import thorough_except
from timeslab._commands.cli import main
from timeslab._compare.judge.meaning import contradiction

OPPOSED = [
    ("y = # - # t", "y = # + # t"), ("x[t-#]", "x[t+#]"), ("slope = - #", "slope = #"),
    ("p < #", "p > #"), ("p < #", "p <= #"), ("p < #", "p = #"), ("p < #", "p above #"),
    ("reject", "fail to reject"), ("accept h#", "reject h#"), ("stable", "unstable"),
    ("stationary", "non-stationary"), ("stationary", "nonstationary"), ("a trend", "no trend"),
    ("is significant", "isn't significant"), ("significant", "insignificant"),
    ("positive at #", "negative at #"), ("mean # sd #", "sd # mean #"),
    ("ar beats ma", "ma beats ar"), ("the mean # and sd #", "sample sd #, mean #"),
]  # fmt: skip
ALIKE = [
    ("do not reject", "fail to reject h#"), ("accept", "cannot reject"), ("p < #", "p below #"),
    ("not stationary", "non-stationary"), ("no. of lags #", "lags #"), ("aic - #", "aic: #"),
    ("--- fit ---", "=== fit ==="), ("lag # -> #", "lag #: #"), ("ljung-box #", "ljung box #"),
    ("sample mean #", "mean (sample) #"), ("# lags", "lags: #"), ("p <= #", "p ≤ #"),
    ("unit root #", "root #"), ("# +/- #", "# ± #"),
]  # fmt: skip


def test_what_changes_the_sense():
    for a, b in OPPOSED:
        assert contradiction(a, b) and contradiction(b, a), (a, b)
    for a, b in ALIKE:
        assert not contradiction(a, b) and not contradiction(b, a), (a, b)


# R, its port, and a port that is wrong.
CASES = [
    ("print(paste('lag', 0))", "print('lag 0.0')", "print('lag 0.0833')"),
    ("cat('root', 1.5 - 2.25i, '\\n')", "print('root 1.5-2.25i')", "print('root 1.5+2.25i')"),
    ("cat('mean', 2.4, '\\n')", "print('mean 2.40')", "print('mean 2')"),
    ("print(paste('total', 1e5))", "print('total 100000')", "print('total 145000.0')"),
    ("cat('level 0.05\\n')", "print('level 0.050')", "print('level 0.054')"),
    ("cat('half', 0.5, '\\n')", "print('half 0.5')", "print('half 1')"),
    ("which(1:3 > 5)", "print([])", "print([1, 2])"),
    ("which(1:3 > 2)", "print([3])", "print([])"),
    ("cat('lags:', which(FALSE), '\\n')", "print('lags:', [])", "print('lags:', [4])"),
    ("cat('y =', 10, '-', 2.7, 't\\n')", "print('y = 10 - 2.7 t')", "print('y = 10 + 2.7 t')"),
    ("cat('p < 0.05\\n')", "print('p<0.05')", "print('p > 0.05')"),
    ("cat('stationary\\n')", "print('Stationary.')", "print('non-stationary')"),
    ("cat('m', 24, 's', 55, '\\n')", "print('m', 24, 's', 55)", "print('s', 24, 'm', 55)"),
    ("cat(month.name[7], 3, '\\n')", "print('July:', 3)", "print('June:', 3)"),
    ("cat('p =', 0.03, '*\\n')", "print('p = 0.03 *')", "print('p = 0.03')"),
    ("print(c(2, 0.5, 7))", "print([2, 0.5, 7])", "print([2, 7, 0.5])"),
    ("cat(c(2, 0.25), 'a\\n', sep = '\\t')", "print(2, 0.25, 'a')", "print(2, 0.35, 'a')"),
    ("month.name[3]", "print('March')", "print('April')"),
    ("options(digits = 4); format(2.0001)", "print('2.0001')", "print('2.1')"),
]


@pytest.mark.parametrize("lead", thorough_except([0], [0, 120]), ids=["recorded", "in the marks"])
def test_right_ports_agree_and_each_mistake_is_found(compare, rscript, lead):
    original = f"for (i in seq_len({lead})) print(i)\n"
    original += "".join(f"{case[0]}\n{i}.25\n" for i, case in enumerate(CASES))
    right, wrong = (
        f"for i in range(1, {lead + 1}): print(i)\n"
        + "i = i if 'i' in dir() else None\n"
        + "".join(f"{case[k]}\nprint({i}.25)\n" for i, case in enumerate(CASES))
        for k in (1, 2)
    )
    status, out = compare(original, right, "--strict")
    assert (status, out.splitlines()[-1]) == (0, "The two agree on this run."), out
    out = compare(original, wrong)[1]
    lines = sorted(map(int, re.findall(r"original.R:(\d+)\b.*MISMATCH", out)))
    assert lines == list(range(2, 2 * len(CASES) + 2, 2)), out


def test_fixed_wording_may_change(compare, rscript):
    original = r"""cat("95% confidence limit", 2.5, "\n"); cat("\u03c3 =", 0.25, "\n")
    cat("Model 1 ***\n")"""
    status, out = compare(original, "print('95% CI', 2.5); print('sigma', 0.25); print('Model 1')")
    assert status == 0, out


def test_a_long_loop_hides_no_mistake_and_keeps_its_lines(compare, rscript):
    original = "f <- function(i) {\n  cat('step', i, 1 / i, '\\n')\n}\nfor (k in 1:300) f(k)"
    port = "for j in range(1, 301): print('step', j, 1 / j + 1e-9 * (j == 250))"
    status, out = compare(original, port)
    assert status == 1 and "1 differs. Start with printed value 250 (original.R:2," in out, out


def test_the_last_line_has_what_was_forgiven(compare, rscript):
    original = "cat('Residual checks\\n'); 15; data.frame(a = 1:3)[3, , drop = FALSE]"
    port = "import pandas as pd\nprint('Checking the residuals'); print(15)\n"
    port += "print(pd.DataFrame({'a': [3]}, [2])); print('white noise')"
    status, out = compare(original, port, "--strict")
    last = " ".join(out[out.index("These agree") :].split())
    assert status == 0
    assert "words printed value 1" in last and "rows of printed value 3" in last
    assert "only the port prints 'white noise' (port.py:3)" in last


@pytest.mark.thorough
def test_a_port_displays_what_r_does(rscript, tmp_path, capsys):
    (tmp_path / "counts.csv").write_text("v\n100000\n5\n")
    (script := tmp_path / "shown.R").write_text(
        'd <- read.csv("counts.csv")\ncat("Total:", d$v[1], d$v[1] * 2, "\\n")\n'
        "res <- data.frame(aic = c(64.8, 64.5, 64.2), k = 1:3)\nres[which.min(res$aic), ]\n"
        "predict(arima(lh, c(1, 0, 0)), 24)\n"
    )
    assert main(["translate", str(script)]) == 0, capsys.readouterr().out
    theirs, ours = (
        subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True).stdout
        for command in (["Rscript", "shown.R"], [sys.executable, "shown.py"])
    )
    theirs, ours = ([w[:4] for w in text.split()] for text in (theirs, ours))
    assert theirs == ours
