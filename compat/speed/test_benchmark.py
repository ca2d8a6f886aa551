"""That the benchmark runs and reports. Speed itself is never a test."""

from . import benchmark, jobs


def test_a_row_reports_both_sides(rscript):
    (job,) = (job for job in jobs.JOBS if job.name.startswith("PredCoef"))
    cells = [cell.strip() for cell in benchmark.row(job, 1000, rounds=1, seconds=0.01).split("|")]
    assert cells[1:3] == [job.name, "1,000"]
    assert len(cells) == len(benchmark.HEADER.split("|"))
    assert float(cells[8].removesuffix("×")) > 0
