"""Python expressions and lines, as text that knows its precedence."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import NamedTuple

from .._r_syntax.tree import Function
from .knowing.bounds import exactly
from .knowing.facts import NULL, TEXT, TRUTH, UNKNOWN, Fact

LAMBDA, CHOICE, OR, AND, NOT, COMPARISON, BIT_OR, BIT_AND, SUM, PRODUCT, SIGN, POWER, ATOM = range(
    13
)
_LEVELS = {
    "or": OR, "and": AND, "|": BIT_OR, "&": BIT_AND, "+": SUM, "-": SUM, "**": POWER,
    **dict.fromkeys(["*", "/", "//", "%", "@"], PRODUCT),
}  # fmt: skip


class Unsupported(Exception):
    """The statement is left to the user, for this reason."""


class Expr(NamedTuple):
    code: str
    fact: Fact = UNKNOWN
    level: int = ATOM
    aliases: frozenset[str] = frozenset()  # variables that it may share memory with
    has_effect: bool = False  # it draws random numbers, or sets an outer variable
    visible: bool | None = True  # whether R prints it at the top level; None if that depends
    # Other spellings, each for a place where it reads better.
    shift: tuple[Expr, int] | None = None  # as another plus a whole number
    floored: Expr | None = None  # rounded down, as an int
    ends: tuple[Expr, Expr] | None = None  # of a rising run of whole numbers
    all_but: Expr | None = None  # the k of -(1:k)
    listed: str = ""  # as a Python list or range
    sure: Expr | None = None  # with False for NA

    def at(self, level: int) -> str:
        return self.code if self.level >= level else f"({self.code})"


class Line(NamedTuple):
    """`first` and `last` are its lines in R. `reason` marks one left to the user."""

    text: str
    first: int = 0
    last: int = 0
    depth: int = 0
    reason: str = ""
    step: int = 0  # the top-level statement that it begins or belongs to, from 1
    function: Function | None = None  # a definition under the name `text`, to be filled in last


def indented(lines: Iterable[Line]) -> list[Line]:
    body = [line._replace(depth=line.depth + 1) for line in lines]
    return body + [Line("pass", depth=1)] * all(line.text.startswith("#") for line in body)


def made(code: str, fact: Fact, *parts: Expr, level: int = ATOM, shares: bool = False) -> Expr:
    """`shares` says that it may be one of its parts, or a view of one."""
    aliases = frozenset().union(*(part.aliases for part in parts)) if shares else frozenset()
    return Expr(code, fact, level, aliases, any(part.has_effect for part in parts))


def call(
    function: str, fact: Fact, *parts: Expr | str, shares: bool = False, **named: Expr | str
) -> Expr:
    texts = [*map(_text, parts), *(f"{name}={_text(value)}" for name, value in named.items())]
    given = (part for part in (*parts, *named.values()) if isinstance(part, Expr))
    return made(f"{function}({', '.join(texts)})", fact, *given, shares=shares)


def binary(sign: str, a: Expr, b: Expr, fact: Fact) -> Expr:
    level = _LEVELS.get(sign, COMPARISON)
    left = a.at(level + (level in (POWER, COMPARISON)))
    right = b.at(SIGN if level == POWER else level + 1)
    is_tight = level == POWER and all(
        side.replace(".", "").replace("_", "").isalnum() for side in (left, right)
    )
    return made(f"{left}{sign if is_tight else f' {sign} '}{right}", fact, a, b, level=level)


def suffixed(x: Expr, suffix: str, fact: Fact, *parts: Expr, shares: bool = False) -> Expr:
    code = f"({x.code})" if x.code.isdigit() else x.at(ATOM)
    found = made(code + suffix, fact, x, *parts)
    return found._replace(aliases=x.aliases) if shares else found


def shifted(x: Expr, step: int) -> Expr:
    """x + step for an int x, in its simplest form."""
    base, own = x.shift or (x, 0)
    fact = x.fact._replace(span=x.fact.span.plus(step))
    if base.code.lstrip("-").isdigit():
        return number(int(base.code) + own + step)
    if not (total := own + step):
        return base._replace(fact=fact)
    found = binary("+" if total > 0 else "-", base, number(abs(total)), fact)
    return found._replace(shift=(base, total))


def number(value: float, is_integer: bool = False) -> Expr:
    if not math.isfinite(value):
        name = "np.nan" if math.isnan(value) else "np.inf"
        return Expr(name, Fact("number", (), "", "float", integer=False))
    is_int = value % 1 == 0 and abs(value) < 1e15
    fact = Fact("number", (), "", "int" if is_int else "float", exactly(value), is_int, True)
    text = str(int(value)) if is_int else repr(float(value)).replace("e-0", "e-")
    return Expr(text, fact._replace(integer=is_integer), SIGN if value < 0 else ATOM)


def truth(value: bool) -> Expr:
    return Expr(str(value), TRUTH._replace(span=exactly(value)))


def text(value: str) -> Expr:
    return Expr(quoted(value), TEXT)


def quoted(value: str) -> str:
    """Python's own escaping, so that no text can end its string."""
    plain = repr(value)
    return plain if '"' in value else f'"{plain[1:-1]}"'


NONE = Expr("None", NULL)


def _text(part: Expr | str) -> str:
    return part if isinstance(part, str) else part.code
