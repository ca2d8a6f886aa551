"""Ports of scripts that use lm give R's values."""

from pathlib import Path

import pytest

from .translation import AGREES, outcomes

DATA = 'x <- as.numeric(lh); t <- 1:48; u <- cos(t); g <- factor(t %% 3); h <- rep(c("b", "a"), 24)'


@pytest.mark.thorough
def test_regressions_agree_with_r(rscript):
    lines = Path(__file__).with_name("regressions.txt").read_text(encoding="utf-8").splitlines()
    found = outcomes([f"{DATA}\n{line}" for line in lines])
    assert not [str(each) for each in found if each.verdict != AGREES]
