"""How often `auto_arima` chooses R's model: ``python -m compat.packages.choices`` counts.

The search was tuned on the odd-numbered calls of ``compat/data/auto_arima_choices.csv``.
"""

from __future__ import annotations

import csv
import tempfile
import warnings
from pathlib import Path
from typing import Any

from timeslab._translate.program import translate

with (Path(__file__).parents[1] / "data" / "auto_arima_choices.csv").open() as file:
    ROWS = dict(enumerate(csv.DictReader(file), 1))
HALVES = {"tuned on": range(1, len(ROWS) + 1, 2), "held out": range(2, len(ROWS) + 1, 2)}


def difference(number: int) -> str:
    """Empty if the port of that call chooses R's model, with R's AICc to within 0.05."""
    row, found = ROWS[number], dict[str, Any]()
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "call.R")
        script.write_text(f"library(forecast)\nset.seed({number})\nfit <- {row['call']}\n")
        port = translate(script)
    assert not port.left, port.left
    with warnings.catch_warnings(action="ignore"):
        exec(port.text, found)
    fit = found["fit"]
    if fit._title == row["model"] and abs(fit.aicc - float(row["aicc"])) <= 0.05:
        return ""
    return f"{row['call']}: R has {row['model']}, {row['aicc']}; we {fit._title}, {fit.aicc:.3f}"


if __name__ == "__main__":
    for half, numbers in HALVES.items():
        others = list(filter(None, map(difference, numbers)))
        print(f"{half}: {len(numbers) - len(others)} of {len(numbers)}", *others, sep="\n  ")
