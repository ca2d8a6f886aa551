"""The examples in the installed R's help pages, through translate.

``python -m compat.translator.help_examples`` takes the page of each function in the vocabulary.
``--pruned`` first takes out the statements that are left to the user.
"""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from timeslab._r_syntax.parser import parse
from timeslab._translate import records
from timeslab._translate.program import translate

_WRITE = """
wanted <- readLines("wanted")
for (package in c("base", "stats", "graphics", "utils"[length(wanted) > 0])) {
  pages <- tools::Rd_db(package)
  for (name in names(pages)) {
    tags <- vapply(pages[[name]], attr, "", "Rd_tag")
    if (!length(wanted) || any(unlist(pages[[name]][tags == "\\\\alias"]) %in% wanted))
      tools::Rd2ex(pages[[name]], paste0(package, "-", sub("Rd$", "R", basename(name))))
  }
}
"""


def write_examples(folder: Path, functions: list[str]) -> list[Path]:
    """With no functions named, those of every page."""
    (folder / "wanted").write_text("".join(f"{name}\n" for name in functions))
    subprocess.run(["Rscript", "-"], input=_WRITE.encode(), cwd=folder, check=True)
    return sorted(folder.glob("*.R"))


def prune(path: Path) -> None:
    while left := {int(place.rpartition(":")[2]) for place, _ in translate(path).left}:
        text = path.read_text(encoding="utf-8")
        kept = (n for n in parse(text).statements if not any(n.first <= k <= n.last for k in left))
        path.write_text("".join(f"{text[n.start : n.stop]}\n" for n in kept), encoding="utf-8")


def verdict(path: Path) -> tuple[str, str]:
    command = [sys.executable, "-m", "timeslab", "translate", str(path)]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    said = run.stdout + run.stderr
    if "has no R code" in said or "The original itself fails" in said:
        return "nothing that R can run", said
    if "MISMATCH" in said:
        return "differs", said
    if "left to you" in said:
        return "left to the user", said
    return {0: "agrees", 1: "not all could be compared"}.get(run.returncode, "port stops"), said


def main() -> int:
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(os.cpu_count()) as pool:
        paths = write_examples(Path(folder), records.names())
        for path in paths if "--pruned" in sys.argv else ():
            prune(path)
        counts: Counter[str] = Counter()
        for path, (found, said) in zip(paths, pool.map(verdict, paths), strict=True):
            counts[found] += 1
            print(f"{path.stem}: {found}", flush=True)
            if found in ("differs", "port stops", "not all could be compared"):
                print(said)
    print(dict(counts))
    return int("differs" in counts)


if __name__ == "__main__":
    sys.exit(main())
