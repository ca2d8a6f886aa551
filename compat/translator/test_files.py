"""Datasets, R's saved files, writers, sink and devices, against R."""

import itertools
import runpy
import subprocess
from pathlib import Path

import pytest

from timeslab import base
from timeslab._commands.cli import main

pytestmark = [pytest.mark.thorough, pytest.mark.usefixtures("rscript")]

SAVING = """
set.seed(2)
d <- data.frame(
  t = as.Date("2020-01-30") + 0:4, x = c(1e5, NA, 1 / 3, -Inf, 1e-5), i = 99998:100002,
  g = factor(c("a", "b", "a", NA, "b")), s = c("p", 'q"', NA, "r.s", "t,u"),
  b = c(TRUE, NA, FALSE, TRUE, TRUE)
)
wide <- matrix(signif(rnorm(600), sample(15, 600, TRUE)) * 10^sample(-18:18, 600, TRUE), 200)
saveRDS(d, "d.rds"); saveRDS(d[d$i > 100000, ], "part.rds"); saveRDS(wide, "wide.rds")
saveRDS(co2, "co2.rds", compress = "xz")
saveRDS(list(b = list(z = lh, w = "k"), a = array(1:24, 2:4)), "list.rds", compress = "bzip2")
fit <- lm(dist ~ speed, cars); saveRDS(fit, "fit.rds")
y <- UKgas; k <- 3; rm(d, wide); save.image("all.RData")
"""


@pytest.fixture
def translate(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    in_r(SAVING)

    def translate(text):
        Path("hw.R").write_text(text)
        status = main(["translate", "hw.R", "--force"])
        return status, "".join(capsys.readouterr())

    return translate


def in_r(text):
    subprocess.run(["Rscript", "-"], input=text.encode(), check=True)


def contents():
    return {path: path.read_bytes() for path in Path().iterdir() if path.stem != "hw"}


def test_what_r_saved_is_read(translate):
    status, out = translate("""
        d <- readRDS("d.rds"); d; diff(range(d$t)); table(d$g)
        x <- readRDS("co2.rds"); plot(x); floor(time(x))
        l <- readRDS("list.rds"); l$b$z; l$a[1, 2, ]
        p <- readRDS("part.rds"); p[2, ]
        load("all.RData"); z <- rnorm(k) + y[k]
        e <- read.csv(text = "t,x\\n2020-03-01,1\\n2020-02-01,2", colClasses = c("Date", NA))
        min(e$t)
    """)
    assert (status, out.splitlines()[-1]) == (0, "The two agree on this run."), out
    assert sorted(base.load("all.RData")) == ["k", "y"]
    with pytest.raises(ValueError, match="class lm"):
        base.readRDS("fit.rds")


def test_damage_anywhere_gives_a_value_or_a_plain_error(translate):
    in_r('saveRDS(list(readRDS("part.rds"), ts(1:3)), "x.rds", compress = FALSE)')
    whole, refusals = Path("x.rds").read_bytes(), []
    for at, byte in itertools.product(range(len(whole)), (0, 19, 255)):
        Path("x.rds").write_bytes(whole[:at] + bytes([byte]) + whole[at + 1 :])
        try:
            base.readRDS("x.rds")
        except ValueError as why:
            refusals.append(str(why))
    assert refusals
    assert all(why.startswith("x.rds cannot be read: ") for why in refusals)


def test_datasets_are_saved_and_agree(translate):
    status, out = translate("""
        data(beavers); head(iris); precip[1:3]; f <- function() mean(cars$speed); f()
        data(Insurance, package = "nosuchpackage")
    """)
    assert status == 2, out  # R fails there too
    assert "the package nosuchpackage is not installed" in out
    assert "3 of 3 printed values.\nNo difference was found" in out
    assert len(list(Path().glob("datasets-*.txt"))) == 5


def test_a_dataset_that_the_script_changes_is_its_own_from_then_on(translate):
    status, out = translate("""
        f <- function() mean(rivers); f(); rivers <- log(rivers); f()
        for (i in 1:2) stack.loss[i] <- 0
        g <- function() { volcano[1, 1] <- 0; sum(volcano) }; g(); sum(volcano)
    """)
    assert (status, out.splitlines()[-1]) == (0, "The two agree on this run."), out


def test_dates_factors_and_complex_numbers_go_where_r_takes_them(translate):
    status, out = translate("""
        d <- readRDS("d.rds"); a <- ts(d[c("t", "i")]); b <- ts(d$t)
        plot(extra ~ group, data = sleep); plot(0:9, fft(1:10))
    """)
    assert (status, out.splitlines()[-1]) == (0, "The two agree on this run."), out


def test_tables_are_written_with_rs_bytes(translate):
    values = [
        'readRDS("d.rds")', 'readRDS("part.rds")', 'readRDS("wide.rds")', "UKgas", "c(a = 1e5)",
        "cbind(a = lh, b = lh)", 'list(a = 1:2, b = "z")', 'matrix(c("a", NA), 1)', "1 / 7",
        "data.frame(lh, x = 0.5)", "data.frame(n = c(1e5, 2), i = 100000L)",
    ]  # fmt: skip
    writers = [
        "write.csv({})", "write.csv2({})", 'write.csv({}, row.names = FALSE, na = "")',
        "write.csv({}, quote = FALSE)", "write.table({})", "write.table({}, col.names = NA)",
        'write.table({}, sep = "\\t", quote = 1, col.names = FALSE, dec = ",", eol = "\\r\\n")',
    ]  # fmt: skip
    calls = itertools.product(writers, values)
    script = "\n".join(call.format(f'{x}, "{k}.out"') for k, (call, x) in enumerate(calls))
    before = contents()
    status, out = translate(script)
    assert status == 0, out
    assert contents() == before
    in_r(script)
    theirs = contents()
    for path in Path().glob("*.out"):
        path.unlink()
    runpy.run_path("hw.py")
    assert contents() == theirs


DRAWING = """
source("more.R", echo = TRUE)
par(mfrow = c(2, 1)); plot(lh)
png("a.png", width = 600, height = 400); plot(co2); abline(h = 330); dev.off()
plot(lynx)
pdf("b.pdf", 8, 5); acf(lh); pacf(lh); invisible(dev.off())
f <- function(i) { jpeg(paste0(i, ".jpg"), quality = 90); hist(lh * i); dev.off() }
f(1)
sink("log.txt"); arima(lh, c(1, 0, 0)); cat("mean", mean(lh), "\\n"); print(0.25); sink()
png("open%d.png"); plot(1:3)
"""


def test_figures_and_a_sink_agree_and_the_check_harms_no_file(translate):
    for name in ("a.png", "b.pdf", "log.txt", "open1.png"):
        Path(name).write_text("mine")
    Path("more.R").write_text("q <- 3\nq + 1\n")
    before = contents()
    status, out = translate(DRAWING)
    assert (status, out.splitlines()[-1]) == (0, "The two agree on this run."), out
    assert "4 of 4 printed values" in out
    assert contents() == before


def test_a_wrong_value_in_a_sink_is_a_mismatch(translate, monkeypatch):
    monkeypatch.setattr("timeslab._translate.python.writer._formatted", _mistaken)
    status, out = translate('sink("log.txt"); print(0.25); sink()')
    assert status == 1, out
    assert "MISMATCH" in out


def _mistaken(text, _):
    return text.replace("0.25", "0.26")


@pytest.mark.thorough
def test_a_dataset_that_is_a_factor_keeps_its_levels(translate):
    status, out = translate("counts <- table(state.region); codes <- as.numeric(state.region)")
    assert status == 0, out
