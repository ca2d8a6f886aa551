"""R's words, numbers, strings and operators."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from .tree import BadSyntax, Constant

_TOKEN = re.compile(
    r"""[^\S\n]*(?:
      (?P<comment>\#[^\n]*)
    | (?P<number>(?:0[xX][\da-fA-F]+(?:\.[\da-fA-F]*)?(?:[pP][-+]?\d+)?
        | (?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)[Li]?)
    | (?P<raw>[rR](?P<quote>["'])(?P<dashes>-*)(?:\(.*?\)|\[.*?\]|\{.*?\})(?P=dashes)(?P=quote))
    | (?P<name>(?:[^\W\d_]|\.)[\w.]*)
    | (?P<string>"(?:[^"\\]|\\.)*+"|'(?:[^'\\]|\\.)*+')
    | (?P<quoted>`(?:[^`\\]|\\.)++`)
    | (?P<sign>%[^%\n]*%|<<-|->>|:::|<-|->|<=|>=|==|!=|&&|\|\||\|>|::|:=|\*\*|\[\[
        | [-+*/^<>=!&|~?:$@(){}\[\],;\\_\n])
    | (?P<end>\Z) | (?P<bad>.))""",
    re.VERBOSE | re.DOTALL,
)
_ESCAPE = re.compile(
    r"\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|u\{([\da-fA-F]{1,4})\}|u([\da-fA-F]{1,4})"
    r"|U\{([\da-fA-F]{1,8})\}|U([\da-fA-F]{1,8})|(.))",
    re.DOTALL,
)
_LETTERS = dict(zip("abfnrtv\\\"'` \n", "\a\b\f\n\r\t\v\\\"'` \n", strict=True))
_KEYWORDS = {"if", "else", "for", "in", "while", "repeat", "function", "break", "next"}
_CONSTANTS: dict[str, tuple[bool | float | None, str]] = {
    "TRUE": (True, "logical"), "FALSE": (False, "logical"), "NULL": (None, "NULL"),
    "NA": (None, "logical"), "NA_integer_": (None, "integer"), "NA_real_": (None, "double"),
    "NA_character_": (None, "character"), "NA_complex_": (None, "complex"),
    "Inf": (float("inf"), "double"), "NaN": (float("nan"), "double"),
}  # fmt: skip


class Token(NamedTuple):
    """`kind` is "name", "constant", "comment", "end", or else the sign or keyword itself."""

    kind: str
    text: str
    line: int
    start: int
    stop: int
    constant: Constant | None = None


def tokens(text: str) -> Iterator[Token]:
    line = 1
    for match in _TOKEN.finditer(text):
        kind = str(match.lastgroup)
        word, constant = match[kind], None
        start, lines = match.start(kind), word.count("\n")
        if kind == "bad":
            problem = "this quote is never closed" if word in "\"'`" else f"unexpected {word!r}"
            raise BadSyntax(line, problem)
        if kind == "number":
            constant = _number(word)
        elif kind == "string":
            constant = Constant(_unescaped(word[1:-1], line), "character")
        elif kind == "raw":
            margin = len(match["dashes"]) + 2
            constant = Constant(word[margin + 1 : -margin], "character")
        elif kind == "quoted":
            kind, word = "name", _unescaped(word[1:-1], line)
        elif kind == "name" and word in _CONSTANTS:
            constant = Constant(*_CONSTANTS[word])
        elif kind == "sign" or (kind == "name" and word in _KEYWORDS):
            kind = word
        yield Token("constant" if constant else kind, word, line, start, match.end(), constant)
        line += lines
        if kind == "end":
            return


def _number(word: str) -> Constant:
    digits = word.rstrip("Li")
    try:
        value = float.fromhex(digits) if digits[:2] in ("0x", "0X") else float(digits)
    except OverflowError:
        value = float("inf")
    if word[-1] == "i":
        return Constant(complex(0, value), "complex")
    is_integer = word[-1] == "L" and value.is_integer() and value < 2**31
    return Constant(value, "integer" if is_integer else "double")


def _unescaped(text: str, line: int) -> str:
    def character(match: re.Match[str]) -> str:
        if (letter := match[7]) is not None:
            if letter not in _LETTERS:
                raise BadSyntax(line, f"\\{letter} is not one of R's escapes; write \\\\ or /")
            return _LETTERS[letter]
        code = int(match[match.lastindex or 0], 8 if match[1] else 16)
        if not 0 < code <= 0x10FFFF:
            raise BadSyntax(line, f"{match[0]} is not a character")
        return chr(code)

    return _ESCAPE.sub(character, text)
