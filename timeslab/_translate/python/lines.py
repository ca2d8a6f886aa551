"""The port's tree as lines, with the script's comments and blank lines in their places."""

import ast
import copy
import re
import textwrap
from collections import defaultdict, deque
from collections.abc import Iterator
from typing import NamedTuple

from ..._commands.source import Source
from .statements import Body, Quoted, blocks

WIDTH = 100
_DATA = 12  # numbers; the formatter would give each of a longer list a line


class Line(NamedTuple):
    """`first` and `last` are its lines in R; `last` is 0 where no comment may follow it."""

    code: str
    depth: int
    first: int
    last: int = 0
    comment: str = ""
    has_value: bool = False  # which a notebook would show

    @property
    def text(self) -> str:
        # Python ends a comment at more characters than R does.
        comment = re.sub(r"[\x00-\x08\x0a-\x1f]", " ", self.comment).rstrip()
        return "    " * self.depth + "  ".join(filter(None, [self.code, comment]))


def of(body: Body, source: Source) -> list[Line]:
    lines = list(_flat(body, 0))
    quoted: dict[int, str] = defaultdict(str)  # R that became a comment has its own comments in it
    for line in lines:
        if not line.code:
            quoted[line.first] += line.comment
    comments = deque(each for each in source.comments if each.text.strip() not in quoted[each.line])
    ending, texts = {line.last: k for k, line in enumerate(lines)}, source.text.split("\n")
    found: list[Line] = []
    seen = 0

    def add(line: Line) -> None:
        """After a blank line, if R had one there."""
        nonlocal seen
        if line.first > seen:
            if found and not texts[line.first - 2].strip() and not found[-1].code.endswith(":"):
                found.append(Line("", 0, line.first))
            seen = line.first
        found.append(line)

    for k, line in enumerate(lines):
        while comments and line.first and comments[0].line < max(line.first, line.last):
            add(Line("", line.depth, comments[0].line, comment=comments.popleft().text))
        if comments and ending.get(comments[0].line) == k:
            words = comments.popleft().text
            if len(line.text) + len(words) + 3 > WIDTH:  # or the formatter would break up the code
                add(Line("", line.depth, line.first, comment=words))
            else:
                line = line._replace(comment=f"{words}  {line.comment}")
        add(line)
    for at, words in comments:
        add(Line("", 0, at, comment=words))
    return found


def _flat(body: Body, depth: int) -> Iterator[Line]:
    for statement in body:
        if isinstance(statement, Quoted):
            yield from _quoted(statement, depth)
        elif hasattr(statement, "body"):
            yield from _compound(statement, depth)
        else:
            yield _simple(statement, depth)
    if depth and all(isinstance(each, Quoted) and not each.reason for each in body):
        yield Line("pass", depth, 0)


def _quoted(statement: Quoted, depth: int) -> Iterator[Line]:
    yield from (Line("", depth, at, comment=f"# {text}") for at, text in statement.lines)
    if statement.reason:
        message = f"{statement.place}: {statement.reason}"
        yield Line(f"raise NotImplementedError({message!r})", depth, statement.lineno)


def _compound(statement: ast.stmt, depth: int, keyword: str = "if") -> Iterator[Line]:
    if isinstance(statement, ast.If):
        heading = f"{keyword} {ast.unparse(statement.test)}:"
    else:
        hollow = copy.copy(statement)
        vars(hollow).update(body=[], orelse=[])
        heading = ast.unparse(hollow)
    yield Line(heading, depth, statement.lineno, statement.end_lineno or 0)
    body, *rest = blocks(statement)
    yield from _flat(body, depth + 1)
    match rest:
        case [[ast.If() as chained]]:
            yield from _compound(chained, depth, "elif")
        case [otherwise] if otherwise:
            yield Line("else:", depth, 0)
            yield from _flat(otherwise, depth + 1)


def _simple(statement: ast.stmt, depth: int) -> Line:
    folding = _Folding("    " * depth)
    code = ast.unparse(folding.visit(statement))
    has_value = isinstance(statement, ast.Expr)
    match statement:
        case ast.Expr(ast.Call(ast.Name("print" | "cat"))):
            has_value = False
    first, last = statement.lineno, statement.end_lineno or 0
    return Line(code, depth, first, last, folding.comment, has_value)


class _Folding(ast.NodeTransformer):
    """Data that are typed into the script fill their lines."""

    def __init__(self, margin: str) -> None:
        self.margin, self.comment = margin, ""

    def visit_List(self, node: ast.List) -> ast.AST:
        values = [getattr(getattr(each, "operand", each), "value", "") for each in node.elts]
        if len(values) <= _DATA or any(isinstance(value, str) for value in values):
            return self.generic_visit(node)
        self.comment, inside = "# fmt: skip", f"{self.margin}    "
        items = ast.unparse(node)[1:-1] + ","
        rows = textwrap.wrap(items, 84 - len(inside), break_on_hyphens=False)
        return ast.Name("[\n" + "".join(f"{inside}{row}\n" for row in rows) + f"{self.margin}]")
