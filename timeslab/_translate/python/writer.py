"""The port's text, as a script or a notebook. Ruff's formatter lays it out."""

from __future__ import annotations

import ast
import json
import re
import subprocess
from collections import deque
from typing import Any, NamedTuple

from ruff.__main__ import find_ruff_bin

from ..._core.decoding import Unreadable
from ..source import Source
from .lines import WIDTH, Line


class Written(NamedTuple):
    """`code` is what runs: the text itself, or a notebook's cells one after another."""

    text: str
    code: str


def script(imports: list[str], lines: list[Line]) -> Written:
    # Only the first two lines can declare an encoding, so no comment of the script's goes there.
    is_risky = any(re.search("coding[:=]", line.comment) for line in lines[:2])
    opening = imports or ['"""Translated from R."""'] * is_risky
    code = _formatted("\n".join([*opening, "", *(line.text for line in lines), ""]), "port.py")
    return Written(code, code)


def notebook(imports: list[str], lines: list[Line], source: Source) -> Written:
    waiting, cells = deque(lines), list[dict[str, Any]]()
    for piece in source.script.pieces:
        if isinstance(piece, str):
            cells += [{"cell_type": "markdown", "source": piece.strip("\n")}] * bool(
                piece.strip("\n")
            )
            continue
        own = []
        while waiting and (waiting[0].depth or _top(waiting[0], source) <= piece):
            own.append(waiting.popleft())
        if own or imports:
            text, imports = (
                "\n".join([*imports, "", *(each.text for each in _quiet(own))]).strip("\n"),
                [],
            )
            cells.append(
                {"cell_type": "code", "execution_count": None, "outputs": [], "source": text}
            )
    whole = {
        "cells": [cell | {"id": f"cell-{k}", "metadata": {}} for k, cell in enumerate(cells, 1)],
        "metadata": {
            "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"}
        },
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    whole = json.loads(_formatted(json.dumps(whole), "port.ipynb"))
    cells = whole["cells"]  # type: ignore[assignment]
    for cell in cells:
        cell["source"] = "".join(cell["source"]).splitlines(keepends=True)
    code = "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")
    return Written(json.dumps(whole, indent=1, ensure_ascii=False) + "\n", code)


def steps_by_line(code: str, steps: list[int]) -> list[int]:
    """`steps` are those of its last top-level statements. What comes before them has step 0."""
    found = [0] * (code.count("\n") + 1)
    for statement, step in zip(ast.parse(code).body[::-1], steps[::-1], strict=False):
        lines = range(statement.lineno - 1, statement.end_lineno or 0)
        found[lines.start : lines.stop] = [step] * len(lines)
    return found


def _top(line: Line, source: Source) -> int:
    return source.origins[line.first - 1].top if line.first else 0


def _quiet(lines: list[Line]) -> list[Line]:
    """A notebook would show a cell's last value, which R did not."""
    last = next((k for k in reversed(range(len(lines))) if lines[k].code), None)
    if last is not None and lines[last].has_value and not lines[last].depth:
        lines[last] = lines[last]._replace(code=f"{lines[last].code};")
    return lines


def _formatted(text: str, name: str) -> str:
    """The formatter parses it, so a port that is not Python is never written."""
    options = ["--isolated", "--no-cache", "--line-length", str(WIDTH), "--stdin-filename", name]
    ended = subprocess.run(
        [find_ruff_bin(), "format", *options],
        input=text.encode(errors="backslashreplace"),
        capture_output=True,
        check=False,
    )
    if ended.returncode:
        raise Unreadable(f"its port could not be laid out: {ended.stderr.decode().strip()}")
    return ended.stdout.decode().replace("\r\n", "\n")
