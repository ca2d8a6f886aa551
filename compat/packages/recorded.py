"""Calls that R has answered, and their ports: ``python -m compat.packages.recorded NAME`` records.

NAME.txt begins with the lines that every call needs, up to a blank one. Each line after that is a
call whose value is a vector, matrix or series. One that starts with ``fit:`` rests on an optimiser.
"""

from __future__ import annotations

import json
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path
from typing import Any

import numpy as np

import timeslab
from timeslab import base
from timeslab._translate.program import translate

from .. import engines

HERE = Path(__file__).parent
EXACT, AS_A_FIT = 1e-8, 2e-3  # of the largest value
_RECORD = """
pdf(NULL)
answer <- function(line) {
  set.seed(1)
  x <- suppressWarnings(eval(str2expression(line), new.env()))
  stopifnot(is.atomic(x), length(x) > 0, !is.factor(x))
  labels <- if (is.matrix(x)) colnames(x) else if (length(x) > 1) names(x)
  list(values = if (is.character(x)) c(x, use.names = FALSE) else sprintf("%.15g", as.double(x)),
       is_text = is.character(x), names = labels, tsp = tsp(x))
}
files <- commandArgs(TRUE)
source(files[1])
jsonlite::write_json(lapply(readLines(files[2]), answer), files[3], digits = NA)
"""


def calls(name: str) -> tuple[str, list[str]]:
    opening, _, rest = (HERE / f"{name}.txt").read_text(encoding="utf-8").partition("\n\n")
    return opening, [line for line in rest.splitlines() if line and not line.startswith("#")]


def record(name: str) -> None:
    opening, lines = calls(name)
    texts = _RECORD, opening, "\n".join(line.removeprefix("fit:") for line in lines), ""
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{k}.R") for k in range(len(texts))]
        for path, text in zip(paths, texts, strict=True):
            path.write_text(f"{text}\n", encoding="utf-8")
        subprocess.run([*engines.RSCRIPT, *paths], check=True, stdout=subprocess.DEVNULL)
        answers = json.loads(paths[-1].read_text(encoding="utf-8"))
    rows = (f"{json.dumps(k)}: {json.dumps(x)}" for k, x in zip(lines, answers, strict=True))
    (HERE / f"{name}.json").write_text("{\n" + ",\n".join(rows) + "\n}\n", encoding="utf-8")


def replay(name: str, line: str, folder: Path) -> None:
    """Raise unless the call's port gives the recorded values, names and times."""
    wanted = json.loads((HERE / f"{name}.json").read_text(encoding="utf-8"))[line]
    *first, last = line.removeprefix("fit:").split("; ")
    text = "\n".join([calls(name)[0], *first, f"answer <- {last}", "labels <- names(answer)"])
    (script := folder / "call.R").write_text(text, encoding="utf-8")
    port, found = translate(script), dict[str, Any]()
    assert not port.left, port.left
    timeslab.set_seed(1)
    with warnings.catch_warnings(action="ignore"):
        exec(port.text.replace("plt.show()", ""), found)
    ours = found["answer"]
    if wanted["is_text"] == [True]:
        assert np.ravel(ours, "F").tolist() == wanted["values"]
    else:
        theirs = np.array([text.replace("NA", "nan") for text in wanted["values"]], float)
        scale = np.max(np.abs(theirs), where=np.isfinite(theirs), initial=0)
        allowed = (AS_A_FIT if line.startswith("fit:") else EXACT) * scale
        np.testing.assert_allclose(np.ravel(base.numbers(ours), "F"), theirs, 0, allowed)
    if wanted["names"]:
        assert list(base.names(ours, 1 if np.ndim(ours) > 1 else None)) == wanted["names"]
    np.testing.assert_allclose(getattr(ours, "tsp", ()), wanted["tsp"] or (), 1e-10)


if __name__ == "__main__":
    record(sys.argv[1])
