"""Precedence climbing, with the table of R's ``?Syntax``."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple, NoReturn, TypeVar

from .tokens import Token, tokens
from .tree import Argument, BadSyntax, Call, Comment, Constant, Function, Name, Node, children

N = TypeVar("N", bound=Node)

DEEPEST = 100
LONGEST = 2_000_000  # characters

_LEVELS = [
    "?", "=", "<- <<- :=", "-> ->>", "~", "|| |", "&& &", "not", "== != < > <= >=", "+ -", "* /",
    "% |>", ":", "minus", "^ **",
]  # fmt: skip
_POWER = {sign: level for level, signs in enumerate(_LEVELS, 1) for sign in signs.split()}
_PREFIX = {"?": 1, "~": _POWER["~"], "!": _POWER["not"], "-": _POWER["minus"], "+": _POWER["minus"]}
_TO_THE_RIGHT = {"=", "<-", "<<-", ":=", "^", "**"}
_SPELLING = {"**": "^", "->": "<-", "->>": "<<-"}


class Parsed(NamedTuple):
    statements: list[Node]
    comments: list[Comment]


def parse(text: str) -> Parsed:
    if len(text) > LONGEST:
        raise BadSyntax(1, f"it has {len(text):,} characters, but the limit is {LONGEST:,}")
    every = list(tokens(text))
    comments = [Comment(token.line, token.text) for token in every if token.kind == "comment"]
    parser = _Parser([token for token in every if token.kind != "comment"])
    return Parsed(parser.statements("end"), comments)


class _Parser:
    def __init__(self, words: list[Token]) -> None:
        self.words, self.at, self.previous = words, 0, words[0]
        self.open: list[str] = []  # within ( and [, a new line ends nothing
        self.depth = 0

    def peek(self) -> Token:
        if self.open and self.open[-1] != "{":
            self.skip_lines()
        return self.words[self.at]

    def skip_lines(self) -> None:
        while self.words[self.at].kind == "\n":
            self.at += 1

    def take(self, *kinds: str) -> Token:
        token = self.peek()
        if (kinds and token.kind not in kinds) or token.kind == "end":
            self.refuse(token)
        self.at, self.previous = self.at + 1, token
        return token

    def refuse(self, token: Token) -> NoReturn:
        what = {"end": "end of the script", "\n": "end of the line"}.get(token.kind)
        line = self.previous.line if token.kind == "end" else token.line
        raise BadSyntax(line, f"unexpected {what or repr(token.text[:30])}")

    def placed(self, node: N, since: Token | Node) -> N:
        node.first = since.line if isinstance(since, Token) else since.first
        node.last = self.previous.line + self.previous.text.count("\n")
        node.start, node.stop = since.start, self.previous.stop
        node.depth = 1 + max((child.depth for child in children(node)), default=0)
        if node.depth > DEEPEST:
            raise BadSyntax(node.first, f"it is nested more than {DEEPEST} deep")
        return node

    def call(self, name: str, since: Token | Node, *values: Node) -> Call:
        return self.placed(Call(Name(name), [Argument(None, value) for value in values]), since)

    def statements(self, until: str) -> list[Node]:
        found = []
        while (kind := self.peek().kind) != until:
            if kind == "\n" or (kind == ";" and until == "}"):
                self.at += 1
                continue
            found.append(self.expression())
            if self.peek().kind != until:
                self.take("\n", ";")
        return found

    def expression(self, least: int = 0, *, assigns: bool = True) -> Node:
        """With operators that bind more tightly than `least`. In an argument, = does not assign."""
        self.depth += 1
        if self.depth > DEEPEST:
            raise BadSyntax(self.peek().line, f"it is nested more than {DEEPEST} deep")
        self.skip_lines()
        left, compared = self.postfixed(self.operand()), False
        while True:
            sign = self.peek().kind
            power = _POWER.get("%" if sign[0] == "%" else sign, 0)
            if power <= least or (sign == "=" and not assigns):
                break
            token = self.take()
            if compared and power == _POWER["=="]:
                self.refuse(token)
            compared = power == _POWER["=="]
            right = self.expression(power - (sign in _TO_THE_RIGHT), assigns=assigns)
            if sign == "|>":
                left = self.piped(left, right)
            else:
                pair = (right, left) if sign.startswith("->") else (left, right)
                left = self.call(_SPELLING.get(sign, sign), left, *pair)
        self.depth -= 1
        return left

    def operand(self) -> Node:
        token = self.take()
        match token.kind:
            case "constant":
                assert token.constant
                return self.placed(token.constant, token)
            case "name" | "_":
                return self.placed(Name(token.text), token)
            case "(":
                return self.call("(", token, self.enclosed(assigns=True))
            case "{":
                self.open.append("{")
                body = self.statements("}")
                self.close("}")
                return self.call("{", token, *body)
            case "-" | "+" | "!" | "~" | "?":
                return self.call(token.kind, token, self.expression(_PREFIX[token.kind]))
            case "function" | "\\":
                return self.function(token)
            case "if" | "while" | "for" | "repeat":
                return self.control(token)
            case "break" | "next":
                return self.call(token.kind, token)
        self.refuse(token)

    def close(self, bracket: str) -> None:
        self.take(bracket)
        self.open.pop()

    def enclosed(self, assigns: bool) -> Node:
        self.open.append("(")
        inner = self.expression(assigns=assigns)
        self.close(")")
        return inner

    def control(self, token: Token) -> Node:
        parts: list[Node] = []
        if token.kind != "repeat":
            self.skip_lines()
            self.take("(")
            if token.kind == "for":
                self.skip_lines()
                parts.append(self.placed(Name((counter := self.take("name")).text), counter))
                self.skip_lines()
                self.take("in")
            parts.append(self.enclosed(assigns=False))
        parts.append(self.expression(_POWER["?"]))
        if token.kind == "if":
            at = self.at
            if self.open:  # at the top level, a new line ends an if
                self.skip_lines()
            if self.peek().kind == "else":
                self.take()
                parts.append(self.expression(_POWER["?"]))
            else:
                self.at = at
        return self.call(token.kind, token, *parts)

    def function(self, token: Token) -> Node:
        self.skip_lines()
        self.take("(")
        self.open.append("(")
        formals: dict[str, Node | None] = {}
        while self.peek().kind != ")":
            if formals:
                self.take(",")
            if (name := self.take("name")).text in formals:
                raise BadSyntax(name.line, f"the argument {name.text} is repeated")
            formals[name.text] = None
            if self.peek().kind == "=":
                self.take()
                formals[name.text] = self.expression(assigns=False)
        self.close(")")
        body = self.expression(_POWER["?"])
        return self.placed(Function([Argument(*pair) for pair in formals.items()], body), token)

    def postfixed(self, node: Node) -> Node:
        while (sign := self.peek().kind) in ("(", "[", "[[", "$", "@", "::", ":::"):
            self.take()
            if sign == "(":
                arguments = self.arguments(")")
                is_text = isinstance(node, Constant) and isinstance(node.value, str)
                callee = Name(node.value) if is_text else node  # type: ignore[union-attr, arg-type]
                node = self.placed(
                    Call(callee, [] if arguments == [(None, None)] else arguments), node
                )
            elif sign[0] == "[":
                arguments = self.arguments(*"]" * len(sign))
                node = self.placed(Call(Name(sign), [Argument(None, node), *arguments]), node)
            else:
                self.skip_lines()
                if not (self.peek().kind == "name" or _is_string(self.peek())):
                    self.refuse(self.peek())
                node = self.call(sign, node, node, self.operand())
        return node

    def arguments(self, *closing: str) -> list[Argument]:
        self.open.append("(")
        found = [self.argument()]
        while self.peek().kind == ",":
            self.take()
            found.append(self.argument())
        for bracket in closing:
            self.take(bracket)
        self.open.pop()
        return found

    def argument(self) -> Argument:
        token, name, mark = self.peek(), None, (self.at, self.previous)
        if token.kind == "name" or _is_string(token) or token.text == "NULL":
            self.take()
            if self.peek().kind == "=":
                self.take()
                name = (
                    str(token.constant.value)
                    if token.constant and _is_string(token)
                    else token.text
                )
            else:
                self.at, self.previous = mark
        is_empty = self.peek().kind in (",", ")", "]")
        return Argument(name, None if is_empty else self.expression(assigns=False))

    def piped(self, left: Node, right: Node) -> Node:
        if not isinstance(right, Call):
            raise BadSyntax(right.first, "|> needs a call on its right")
        given = [
            Argument(name, left if isinstance(value, Name) and value.name == "_" else value)
            for name, value in right.arguments
        ]
        arguments = [Argument(None, left), *given] if given == right.arguments else given
        return self.placed(replace(right, arguments=arguments), left)


def _is_string(token: Token) -> bool:
    return token.constant is not None and isinstance(token.constant.value, str)
