"""The judge of random programs, on ports that are wrong on purpose."""

from collections import Counter

import pytest

from timeslab._translate.program import translate

from . import translation
from .helper_count import counted
from .random_programs import shrunk
from .translation import AGREES, DIFFERS, GUARDED, RAISES, Outcome, outcomes

OPENING = "from timeslab.base import *\nfrom timeslab.stats import ts\n"
GUARD = "raise AssumptionError('x')"
# R, the port, the careful port, and the verdict.
CASES = [
    ("x <- c(a = 1, b = 2)", "x = c(a=1, b=2)", "", AGREES),
    ("x <- c(a = 1, b = 2)", "x = c(1, 2)", "", DIFFERS),
    ("x <- list(p = c(a = 1))", "x = {'p': 1}", "", DIFFERS),
    ("x <- cbind(a = 1:2, b = 0)", "x = cbind((1, 2), 0)", "", DIFFERS),
    ("x <- rbind(a = 1:2, b = 0)", "x = rbind((1, 2), 0)", "", DIFFERS),
    ("x <- ts(1:3)", "x = c(1, 2, 3)", "", DIFFERS),
    ("x <- 1:3", "x = ts((1, 2, 3))", "", DIFFERS),
    ("x <- 1", GUARD, "x = 1", GUARDED),
    ("x <- 1", GUARD, "x = 2", DIFFERS),
    ("x <- 1", GUARD, GUARD, RAISES),
    ("x <- 1", "x = 1 / 0", "x = 1", RAISES),
]


@pytest.fixture
def use_ports(monkeypatch):
    def use(text_for):
        def stand_in(path, careful=False):
            return translate(path)._replace(text=OPENING + text_for(path, careful))

        monkeypatch.setattr(translation, "translate", stand_in)

    return use


def test_the_verdicts(rscript, use_ports):
    use_ports(lambda path, careful: CASES[int(path.stem)][1 + careful])
    found = list(outcomes([case[0] for case in CASES]))
    assert [each.verdict for each in found] == [case[3] for case in CASES]
    assert found[-1].remark.endswith("(the careful port: agrees)")


@pytest.mark.thorough
def test_a_failure_is_shrunk(rscript, use_ports):
    use_ports(lambda path, careful: "a = 1; b = 2; x = 0")
    failure = Outcome(DIFFERS, "a <- 1\nif (TRUE) {\nb <- 2\n}\nx <- 3\nb <- 2\n", "")
    assert shrunk(failure).program == "x <- 3\n"


def test_only_what_the_script_does_not_call_is_a_helper(tmp_path):
    (script := tmp_path / "hw.R").write_text("x <- round(c(1, 2)); names(x) <- is.na(x)\n")
    text = """from timeslab import base
from timeslab.base import c, is_na, round_, set_names, take
x = round_(c(1, 2))
if take(x, 1):
    x = base.unname(take(set_names(x, is_na(x)), 1))
"""
    assert counted(translate(script)._replace(text=text)) == (3, Counter(take=2, unname=1))
