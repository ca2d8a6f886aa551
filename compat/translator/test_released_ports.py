"""Ports that an earlier release wrote still agree. They are kept as written: never remake them."""

import shutil
from pathlib import Path

import pytest

from timeslab._commands.cli import main

RELEASED = Path(__file__).with_name("released")
THE_REST = ["bivariate", "durbin", "indexing", "trend_season", "yule_walker"]


@pytest.mark.parametrize(
    "name", ["frames", *(pytest.param(name, marks=pytest.mark.thorough) for name in THE_REST)]
)
def test_a_released_port_agrees(rscript, name, tmp_path, capsys):
    pair = [shutil.copy(RELEASED / f"{name}{suffix}", tmp_path) for suffix in (".R", ".py")]
    status = main(["compare", "--strict", *map(str, pair)])
    out = capsys.readouterr().out
    assert status == 0, out
    assert out.endswith("The two agree on this run.\n")
