"""The port's text: the script's comments and blank lines, the imports, and long lines folded."""

from __future__ import annotations

import ast
import io
import json
import re
import tokenize
from collections import deque

from .code import Line
from .source import Source
from .translator import Translator

_WIDTH = 100
_DRAWING = re.compile(
    r"timeslab\.graphics|\b(\w*plot\w*|p?acf|ccf|spec\w+|tsdiag|cpgram|qqnorm|expsm|wntest|infqnt|windsp3|perdave)\b"
)


def with_comments(lines: list[Line], source: Source) -> list[Line]:
    """A line that quotes R, whose `last` is negative, has its comments in it already."""
    comments, text = deque(source.comments), source.text.split("\n")
    found: list[Line] = []
    quoted = {line.first for line in lines if line.last < 0 and line.text.startswith("#")}
    ending = {line.last: k for k, line in enumerate(lines) if line.last > 0}
    seen = 0

    def add(line: Line, depth: int) -> None:
        nonlocal seen
        if line.first > seen:
            if found and not text[line.first - 2].strip() and not found[-1].text.endswith(":"):
                found.append(Line("", line.first))
            seen = line.first
        found.append(line._replace(depth=depth))

    for k, line in enumerate(lines):
        while comments and line.first and comments[0].line < max(line.first, line.last):
            at, words = comments.popleft()
            if at not in quoted or not any(
                words in each.text for each in lines if each.first == at
            ):
                add(Line(words, at), line.depth)
        if comments and ending.get(comments[0].line) == k:
            line = line._replace(text=f"{line.text}\0{comments.popleft().text}")
        add(line, line.depth)
    for at, words in comments:
        if at not in quoted or not any(words in each.text for each in lines if each.first == at):
            add(Line(words, at), 0)
    return found


def script(lines: list[Line], t: Translator) -> tuple[str, list[int]]:
    """The text, and for each of its lines the step that it belongs to, or 0."""
    body, origins = _laid_out(lines)
    imports = t.names.imports(mentioned := _mentioned(body))
    if _DRAWING.search("\n".join(imports)) or _DRAWING.search(
        " ".join(re.findall(r"\b(?:stats|graphics|course|cran|timeslab)\.\w+", "\n".join(body)))
    ):
        body, imports = [*body, "", "plt.show()"], t.names.imports(mentioned | {"plt"})
    gap = [""] * (
        1 + next((line.startswith("def ") for line in body if not line.startswith("#")), False)
    )
    # Only the first two lines can declare an encoding, so no comment of the script goes there.
    opening = (
        "\n".join([*imports, *gap]).split("\n")
        if imports
        else ["", ""] * bool(re.search("coding[:=]", "".join(body[:2])))
    )
    steps = [0] * len(opening) + origins + [0] * (len(body) + 1 - len(origins))
    return "\n".join([*opening, *body, ""]), steps


def epilogue(lines: list[Line], t: Translator) -> tuple[str, list[int]]:
    """Lines to follow a port, with imports of their own."""
    body, steps = _laid_out(lines)
    imports = "\n".join(t.names.imports(_mentioned(body))).split("\n")
    return "\n".join(["", *imports, *body]), [0] * len(imports) + steps


def notebook(lines: list[Line], t: Translator) -> tuple[str, list[int]]:
    everything = _laid_out(lines)[0]
    imports, waiting = t.names.imports(_mentioned(everything)), deque(lines)
    cells: list[dict[str, object]] = []
    origins: list[int] = []
    for piece in t.source.script.pieces:
        if isinstance(piece, str):
            if prose := piece.strip("\n"):
                cells.append({"cell_type": "markdown", "metadata": {}, "source": prose})
            continue
        own = []
        while waiting and (
            not waiting[0].first
            or waiting[0].depth
            or t.source.origins[waiting[0].first - 1].top <= piece
        ):
            own.append(waiting.popleft())
        last = next((k for k in reversed(range(len(own))) if own[k].text[:1] not in "#"), None)
        if (
            last is not None
            and not own[last].depth
            and _shows_a_value(own[last].text.split("\0")[0])
        ):
            own[last] = own[last]._replace(text=f"_ = {own[last].text}")
        body, places = _laid_out(own)
        if body or imports:
            opening = "\n".join([*imports, *[""] * bool(body)]).split("\n") if imports else []
            text, imports = "\n".join([*opening, *body]), []
            cells.append(
                {
                    "cell_type": "code",
                    "execution_count": None,
                    "metadata": {},
                    "outputs": [],
                    "source": text,
                }
            )
            origins += [0] * len(opening) + places
    for number, cell in enumerate(cells):
        cell |= {
            "id": f"cell-{number + 1}",
            "source": str(cell["source"]).splitlines(keepends=True),
        }
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    whole = {"cells": cells, "metadata": {"kernelspec": kernel}, "nbformat": 4, "nbformat_minor": 5}
    return json.dumps(whole, indent=1, ensure_ascii=False) + "\n", origins


def _shows_a_value(text: str) -> bool:
    """A notebook would show a cell's last value, which R did not."""
    return not text.startswith(("print(", "cat(", "raise ")) and isinstance(
        ast.parse(text).body[0], ast.Expr
    )


def _laid_out(lines: list[Line]) -> tuple[list[str], list[int]]:
    texts: list[str] = []
    origins: list[int] = []
    origin, is_in_definition = 0, False
    for line in lines:
        code, _, comment = line.text.partition("\0")
        if code.startswith("#"):
            code, comment = "", f"{code}  {comment}"
        margin, is_definition = "    " * line.depth, code.startswith("def ")
        if not line.text and (not texts or not texts[-1]):
            continue
        if line.text and not line.depth and (is_definition or is_in_definition):
            if texts and texts[-1] and not (is_definition and texts[-1].startswith("#")):
                texts.append("")
            is_in_definition = is_definition
        parts = _folded(margin + code) if code else [margin * bool(comment)]
        # Python ends a comment at more characters than R does.
        parts[-1] += (
            "  " * bool(code and comment) + re.sub(r"[\x00-\x08\x0a-\x1f]", " ", comment).rstrip()
        )
        origin = line.step or origin
        texts += parts
        origins += [origin] * (len(texts) - len(origins))
    return texts, origins


def _folded(line: str) -> list[str]:
    """Break after commas, at the outermost brackets that have any."""
    if len(line) <= _WIDTH:
        return [line]
    margin, commas, opened = len(line) - len(line.lstrip()), [], []
    for token in tokenize.generate_tokens(io.StringIO(line.lstrip()).readline):
        at = margin + token.end[1]
        if token.type == tokenize.OP and token.string in "([{":
            opened.append(at)
        elif token.type == tokenize.OP and token.string in ")]}":
            opened.pop()
        elif token.string == "," and token.type == tokenize.OP and opened:
            is_index = re.search(r"[\w)\]]\[$", line[: opened[-1]]) is not None
            commas.append((len(opened) + 3 * is_index, at, opened[-1]))
    lines, start, indent = [], 0, 0
    while indent + len(line) - start > _WIDTH:
        later = [comma for comma in commas if comma[1] > start]
        fitting = [comma for comma in later if indent + comma[1] - start <= _WIDTH] or later[:1]
        if not fitting:
            break
        _, at, bracket = max(fitting, key=lambda comma: (-comma[0], comma[1]))
        lines.append(" " * indent + line[start:at])
        start, indent = at + 1, bracket if bracket < _WIDTH // 2 else margin + 8
    return [*lines, " " * indent + line[start:]]


def _mentioned(body: list[str]) -> set[str]:
    return {node.id for node in ast.walk(ast.parse("\n".join(body))) if isinstance(node, ast.Name)}
