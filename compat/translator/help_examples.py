"""The examples in the installed R's help pages, through translate.

``python -m compat.translator.help_examples`` takes the page of each function in the vocabulary,
or the pages named. ``--pruned`` first takes out the statements that are left to the user.
"""

from __future__ import annotations

import argparse
import io
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Sequence
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any

from timeslab._commands import cli, engines
from timeslab._r_syntax.parser import parse
from timeslab._translate import records
from timeslab._translate.program import translate

from ..check import forking

_FAULTS = ("differs", "port stops", "not all could be compared")
_spawn = engines.run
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


def _run(command: Sequence[str], *rest: Any, **named: Any) -> engines.Ended:
    return (forking.run if command[0] == sys.executable else _spawn)(command, *rest, **named)


def verdict(path: Path) -> tuple[str, str]:
    with redirect_stdout(output := io.StringIO()), redirect_stderr(output):
        status = cli.main(["translate", str(path)])
    said = output.getvalue()
    if "has no R code" in said or "The original itself fails" in said:
        return "nothing that R can run", said
    if "MISMATCH" in said:
        return "differs", said
    if "left to you" in said:
        return "left to the user", said
    if f"{path.name} failed at" in said and ".py failed" not in said:
        return "agrees until R stops", said
    return {0: "agrees", 1: "not all could be compared"}.get(status, "port stops"), said


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pages", nargs="*", help="as stats-acf; all of them by default")
    parser.add_argument("--pruned", action="store_true")
    options = parser.parse_args()
    forking.warm()
    engines.run = _run
    counts: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        paths = {path.stem: path for path in write_examples(Path(folder), records.names())}
        if unknown := set(options.pages) - set(paths):
            parser.error(f"no such page: {', '.join(sorted(unknown))}")
        for page in options.pages or paths:
            if options.pruned:
                prune(paths[page])
            found, said = verdict(paths[page])
            counts[found] += 1
            print(f"{page}: {found}", flush=True)
            if found in _FAULTS:
                print(said, flush=True)
    print(dict(counts))
    return int("differs" in counts)


if __name__ == "__main__":
    sys.exit(main())
