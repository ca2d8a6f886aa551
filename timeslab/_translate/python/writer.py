"""The port's text, as a script or a notebook. Ruff's formatter lays it out."""

import ast
import json
import re
import subprocess
from collections import deque
from collections.abc import Iterator
from typing import Any

from ruff.__main__ import find_ruff_bin  # type: ignore[import-untyped]

from ..._commands.source import Source
from ..._core.decoding import Unreadable
from .lines import WIDTH, Line

_KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}
_NOTEBOOK = {"metadata": {"kernelspec": _KERNEL}, "nbformat": 4, "nbformat_minor": 5}
_CODE_CELL: dict[str, Any] = {"cell_type": "code", "execution_count": None, "outputs": []}


def script(opening: list[str], lines: list[Line]) -> str:
    # Only the first two lines can declare an encoding, so no comment of the script's goes there.
    if not opening and any(re.search("coding[:=]", line.comment) for line in lines[:2]):
        opening = ['"""Translated from R."""']
    return _formatted("\n".join([*opening, "", *(line.text for line in lines), ""]), "port.py")


def notebook(opening: list[str], lines: list[Line], source: Source) -> tuple[str, str]:
    """Its text, and the code of its cells one after another."""
    numbered = enumerate(_cells(opening, lines, source), 1)
    cells = [cell | {"id": f"cell-{k}", "metadata": {}} for k, cell in numbered]
    whole = json.loads(_formatted(json.dumps({"cells": cells, **_NOTEBOOK}), "port.ipynb"))
    for cell in whole["cells"]:
        cell["source"] = "".join(cell["source"]).splitlines(keepends=True)
    code = ("".join(cell["source"]) for cell in whole["cells"] if cell["cell_type"] == "code")
    return json.dumps(whole, indent=1, ensure_ascii=False) + "\n", "\n".join(code)


def _cells(opening: list[str], lines: list[Line], source: Source) -> Iterator[dict[str, Any]]:
    waiting = deque(lines)
    for piece in source.script.pieces:
        if isinstance(piece, str):
            if prose := piece.strip("\n"):
                yield {"cell_type": "markdown", "source": prose}
            continue
        own = []
        while waiting and (waiting[0].depth or _top(waiting[0], source) <= piece):
            own.append(waiting.popleft())
        if own or opening:
            code = "\n".join([*opening, "", *(line.text for line in _quiet(own))])
            yield _CODE_CELL | {"source": code.strip("\n")}
            opening = []


def steps_by_line(code: str, steps: list[int]) -> list[int]:
    """`steps` are those of its last top-level statements. What comes before them has step 0."""
    found = [0] * (code.count("\n") + 1)
    for statement, step in zip(ast.parse(code).body[::-1], steps[::-1], strict=False):
        lines = range(statement.lineno - 1, statement.end_lineno or 0)
        found[lines.start : lines.stop] = [step] * len(lines)
    return found


def _top(line: Line, source: Source) -> int:
    """The line of the document that it came from, or that sourced its file."""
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
    command, given = [find_ruff_bin(), "format", *options], text.encode(errors="backslashreplace")
    ended = subprocess.run(command, input=given, capture_output=True, check=False)
    if ended.returncode:
        raise Unreadable(f"its port could not be laid out: {ended.stderr.decode().strip()}")
    return ended.stdout.decode().replace("\r\n", "\n")
