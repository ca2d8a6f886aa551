"""The promise behind "agree": run alone, with nothing watching, the two print the same numbers.

The judge here reads only the text that each prints, and shares no code with the check.
"""

import ast
import json
import os
import re
import shutil
import subprocess
import sys
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

import pytest

from timeslab._commands.cli import main

from ..translator.test_translate import SCRIPTS, dialect_of, install_stand_in
from .test_compare_fits import TIMESLAB

pytestmark = pytest.mark.usefixtures("rscript")

NUMBER = re.compile(r"(?<![\w.])-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?(?![\w.])")
# R's positions in a vector or a list, its echo of the call, its legend, bounds and timings.
NOT_RESULTS = re.compile(
    r"\[+[\d,]+\]+|^Call:\n(?:.+\n)+|^Signif. codes.*|< ?2(?:\.2)?e-16|system elapsed \n.*", re.M
)
# What these ports are known to leave out of what R prints, though they hold the same values.
LEFT_OUT = {
    "periods.R": r"^\d+ ",  # the numbers that the rows had before they were sorted
    "read_data.R": r"^\d+ |^ +1 +2 $",  # rows numbered from 1, of a table and of predictions
    "innovations.R": r"^null device \n.*",  # the value of dev.off()
}
ROUNDING = 1e-12
# The seed, and nothing for the lines that only suit their author's machine.
PROFILE = """set.seed(1)
setwd <- install.packages <- View <- function(...) invisible()
x11 <- windows <- quartz <- function(...) grDevices::pdf(NULL)
"""
SEEDED = """import runpy, sys, timeslab
timeslab.set_seed(1)
runpy.run_path(sys.argv[1], run_name="__main__")"""


class Number(NamedTuple):
    value: float
    slack: float  # half a unit of the last digit shown


def numbers_in(text):
    """A whole number is taken as exact, or a stray 2 would stand for any value near it."""
    return [
        Number(
            float(word),
            0.5 * 10.0 ** Decimal(word).as_tuple().exponent * ("." in word or "e" in word),
        )
        for word in NUMBER.findall(NOT_RESULTS.sub(" ", text))
    ]


def unmatched(r_text, port_text, gap=0.0):
    """R's numbers that the port does not print. Each of the port's serves once."""
    ours, missing = numbers_in(port_text), []
    for a in sorted(numbers_in(r_text), key=lambda number: number.slack):
        allowed = a.slack + gap * abs(a.value) + ROUNDING
        if near := [b for b in ours if abs(a.value - b.value) <= allowed + b.slack]:
            ours.remove(min(near, key=lambda b: abs(a.value - b.value)))
        else:
            missing.append(a.value)
    return missing


def stated_gap(report):
    listed = re.search(r"relative gaps of up to: (.*?\d)\.(?!\d)", " ".join(report.split()))
    return max(map(float, NUMBER.findall(listed[1]))) if listed else 0.0


def output_of(command, folder, **variables):
    settings = {"env": os.environ | variables, "capture_output": True, "text": True}
    ended = subprocess.run(command, cwd=folder, timeout=300, check=False, **settings)
    assert ended.returncode == 0, ended.stderr
    return ended.stdout


def r_alone(script):
    if script.suffix == ".Rmd":
        purl = "knitr::purl(commandArgs(TRUE), 'chunks.R', quiet = TRUE)"
        output_of(["Rscript", "-e", purl, script.name], script.parent)
        script = script.with_name("chunks.R")
    (profile := script.with_name("seed.Rprofile")).write_text(PROFILE)
    return output_of(["Rscript", script.name], script.parent, R_PROFILE_USER=str(profile))


def as_program(notebook):
    """Its cells in turn, each showing the value that it ends with."""
    yield "import builtins, sys; builtins.display = print"
    for cell in json.loads(notebook.read_text())["cells"]:
        if cell["cell_type"] == "code":
            body = ast.parse("".join(cell["source"])).body
            for statement in body:
                is_shown = statement is body[-1] and isinstance(statement, ast.Expr)
                yield ("sys.displayhook({})" if is_shown else "{}").format(ast.unparse(statement))


def python_alone(port):
    if (notebook := port.with_suffix(".ipynb")).exists():
        port.write_text("\n".join(as_program(notebook)))
    return output_of([sys.executable, "-c", SEEDED, port.name], port.parent, MPLBACKEND="Agg")


def test_the_judge_tells_numbers_apart_by_the_digits_shown():
    assert unmatched("[1] 0.2160 12 3e-04", "[0.21604 12. 0.00031]") == []
    assert unmatched("[1] 0.2160 -1.5 7 7", "[0.2162 1.5 7]") == [7, 0.216, -1.5]
    assert unmatched("0.2160", "0.2162", stated_gap("relative gaps of up to: AIC 1.0e-03.")) == []


def cases():
    for script in SCRIPTS:
        for by in ("translate", "hand")[: 1 + script.with_suffix(".py").exists()]:
            marks = () if script.name == "airline.R" else pytest.mark.thorough
            yield pytest.param(
                script, by, marks=marks, id=f"{script.parent.name}/{script.name}-{by}"
            )


@pytest.mark.parametrize(("source", "by"), list(cases()))
def test_what_agrees_prints_the_same_alone(source, by, tmp_path, capsys, monkeypatch):
    folder = Path(shutil.copytree(source.parent, tmp_path / "work"))
    script, port = folder / source.name, folder / f"{source.stem}.py"
    if b"library(timeslab)" in source.read_bytes():
        install_stand_in(folder / "standins", tmp_path)
        monkeypatch.setenv("R_LIBS", str(tmp_path))
    options = ["--dialect", dialect] if (dialect := dialect_of(source)) else []
    arguments = ["--force", *options] if by == "translate" else [str(port)]
    status = main(["translate" if by == "translate" else "compare", str(script), *arguments])
    report = capsys.readouterr().out
    assert status == 0, report
    r_text, port_text = r_alone(script), python_alone(port)
    r_text = re.sub(LEFT_OUT.get(source.name, "^$"), "", r_text, flags=re.M)
    assert numbers_in(r_text) or " 0 of 0 printed" in report
    assert unmatched(r_text, port_text, stated_gap(report)) == [], f"{r_text}\n{port_text}"


# A port whose library is at fault: one field of each fit is spoiled as it is made.
SPOILER = """import numpy as np
import timeslab
from timeslab._core.results import Deferring, Result
from timeslab._functions.estimation import ARMAFit
from timeslab.stats import *

def spoil(kind, field, change):
    def spoiled(fit):
        if isinstance(fit, kind):
            vars(fit)[field] = change(getattr(fit, field))
        return fit

    deferred, made = Deferring._deferred.__func__, Result.__init__
    Deferring._deferred = classmethod(lambda *a, **k: spoiled(deferred(*a, **k)))
    Result.__init__ = lambda self, *a, **k: (made(self, *a, **k), spoiled(self)) and None
"""
FITS = {
    "ArimaFit": (
        "f <- arima(lh, c(1, 0, 1)); p <- predict(f, 3); b <- BIC(f)",
        "f = arima(data('lh'), (1, 0, 1)); p = predict(f, 3); b = f.bic",
    ),
    "ArFit": ("f <- ar(lh, FALSE, 2, 'mle')", "f = ar(data('lh'), False, 2, 'mle')"),
    "ARMAFit": (
        "source('timeslab_book.R'); f <- dtarma(lh - 2.4, -0.5, 0.1)",
        "f = timeslab.dtarma(data('lh') - 2.4, -0.5, 0.1)",
    ),
}
SPOILS = [
    ("ArimaFit", "var_coef", "v * 1.06**2"),
    ("ArimaFit", "var_coef", "np.diag(v.diagonal())"),
    ("ArimaFit", "coef", "v + [0.06, 0, 0]"),
    ("ArimaFit", "sigma2", "v * 48 / 47"),
    ("ArimaFit", "loglik", "v + 0.03"),
    ("ArimaFit", "aic", "v + 0.01"),
    ("ArimaFit", "bic", "v + 0.01"),
    ("ArimaFit", "residuals", "v * 1.01"),
    ("ArimaFit", "code", "1"),
    ("ArimaFit", "nobs", "v - 1"),
    ("ArimaFit", "arma", "v + [0, 0, 0, 0, 1, 0, 0]"),
    ("ArimaFit", "_noise", "v + 0.01"),  # which only the forecasts show
    ("ArFit", "ar", "v + 0.05"),
    ("ArFit", "x_mean", "v + 0.05"),
    ("ArFit", "var_pred", "v * 48 / 47"),
    ("ArFit", "asy_var_coef", "v * 1.06**2"),
    ("ArFit", "aic", "v + 0.1"),
    ("ArFit", "resid", "v * 1.02"),
    ("ARMAFit", "alpha", "v + 0.05"),
    ("ARMAFit", "beta", "v + 0.05"),
    ("ARMAFit", "rvar", "v * 48 / 47"),
    ("ARMAFit", "m2ll", "v + 0.05"),
    ("ARMAFit", "var", "1.0"),
    ("ARMAFit", "error", "1"),
]


def status_with(kind, field, change, folder):
    original, port = FITS[kind]
    (folder / "timeslab_book.R").write_text(TIMESLAB)
    (folder / "a.R").write_text(original)
    (folder / "a.py").write_text(f"{SPOILER}spoil({kind}, {field!r}, lambda v: {change})\n{port}")
    return main(["compare", str(folder / "a.R"), str(folder / "a.py")])


@pytest.mark.thorough
@pytest.mark.parametrize(("kind", "field"), {kind: field for kind, field, _ in SPOILS}.items())
def test_a_fit_that_is_not_spoiled_agrees(kind, field, tmp_path, capsys):
    assert status_with(kind, field, "v", tmp_path) == 0, capsys.readouterr().out


@pytest.mark.parametrize(
    ("kind", "field", "change"),
    [SPOILS[0], *(pytest.param(*each, marks=pytest.mark.thorough) for each in SPOILS[1:])],
)
def test_a_spoiled_field_fails_the_check(kind, field, change, tmp_path, capsys):
    assert status_with(kind, field, change, tmp_path) == 1, capsys.readouterr().out
