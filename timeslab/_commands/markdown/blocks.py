"""A document cut into prose and chunks. knitr goes by the fences alone, and knows no Markdown:
a chunk in an HTML comment or in a plain code block is a chunk."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

_OPENING = re.compile(r"([\t >]*)(`{3,})\s*\{(\w+)( *[ ,].*)?\}\s*", re.ASCII)
_CLOSING = re.compile(r"[\t >]*`{3,}\s*")
_INLINE = re.compile(r"(?<!^``)`(?:r[ #]|\{r\} )([^`]+)`", re.MULTILINE)
_SECTION = re.compile(r"#+\s*(?:@knitr|-{4,})(.*?)-*\s*")


class Unsettled(Exception):
    """The text does not tell what knitr would run, for this reason."""


class Line(NamedTuple):
    text: str
    file: str
    number: int

    def saying(self, text: str) -> Line:
        return self._replace(text=text)


class Chunk(NamedTuple):
    """`header` follows the language in the fence, and `piped` is what follows each #|."""

    lines: list[Line]
    language: str
    header: str
    piped: list[str]
    code: list[Line]


def numbered(text: str, file: str) -> list[Line]:
    return [Line(each, file, k) for k, each in enumerate(text.split("\n"), 1)]


def joined(lines: list[Line]) -> str:
    return "\n".join(line.text for line in lines)


def split(lines: list[Line]) -> Iterator[Chunk | list[Line]]:
    prose = k = 0
    while k < len(lines):
        if not (opening := _OPENING.fullmatch(lines[k].text)):
            k += 1
            continue
        if prose < k:
            yield lines[prose:k]
        stop, is_closed = _end(lines, k + 1, opening[1] + opening[2])
        yield _chunk(lines[k : stop + is_closed], opening, lines[k + 1 : stop])
        prose = k = stop + is_closed
    if prose < len(lines):
        yield lines[prose:]


def _end(lines: list[Line], start: int, fence: str) -> tuple[int, bool]:
    """A fence unlike the opening one closes a chunk only if no like one does."""
    unlike = None
    for k in range(start, len(lines)):
        text = lines[k].text
        if text.rstrip() == fence:
            return k, True
        if text.startswith(fence + "{") and _OPENING.fullmatch(text):
            return (unlike, True) if unlike else (k, False)
        if not unlike and _CLOSING.fullmatch(text):
            unlike = k
    return (unlike, True) if unlike else (len(lines), False)


def _chunk(lines: list[Line], opening: re.Match[str], body: list[Line]) -> Chunk:
    margin = opening[1]
    code = [
        line.saying(line.text.removeprefix(margin).removeprefix(margin.rstrip())) for line in body
    ]
    count = next((k for k, line in enumerate(code) if not line.text.startswith("#| ")), len(code))
    piped = [line.text[3:] for line in code[:count]]
    has_gap = bool(piped and code[count:]) and not code[count].text.strip()
    return Chunk(lines, opening[3], opening[4] or "", piped, code[count + has_gap :])


def front_matter(lines: list[Line]) -> list[str]:
    texts = [line.text.rstrip() for line in lines]
    marks = [k for k, text in enumerate(texts) if text in ("---", "...")]
    is_first = len(marks) > 1 and texts[marks[0]] == "---" and not any(texts[: marks[0]])
    return texts[marks[0] + 1 : marks[1]] if is_first else []


def inline_code(prose: list[Line]) -> Iterator[list[Line]]:
    text = joined(prose)
    for found in _INLINE.finditer(text):
        first = text.count("\n", 0, found.start())
        yield [prose[first + k].saying(each) for k, each in enumerate(found[1].split("\n"))]


def sections(script: list[Line]) -> dict[str, list[Line]]:
    """The labelled parts of a script, for read_chunk."""
    found: dict[str, list[Line]] = {}
    current: list[Line] = []
    for line in script:
        if heading := _SECTION.fullmatch(line.text):
            current = found[heading[1].split(",")[0].strip()] = []
        elif current or line.text.strip():
            current.append(line)
    return found
