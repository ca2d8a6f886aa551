"""That the benchmark runs and reports. Speed itself is never a test."""

from . import benchmark


def test_a_row_reports_both_sides(rscript):
    cells = [cell.strip() for cell in benchmark.row(benchmark.JOBS[0], 1000).split("|")]
    assert cells[1:3] == ["diffeq, p = 2", "1,000"]
    assert len(cells) == len(benchmark._HEADER.split("|"))
    assert float(cells[8].removesuffix("×")) >= 0
