"""The mistakes that `mutation` plants in a port, one at a time."""

from __future__ import annotations

import ast
import copy
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

# compare does not claim these: looks, limits, layout and lettering.
_LOOKS = """
col color lty lwd pch cex cex_axis main xlab ylab xlim ylim xmin xmax nrows ncols
par legend title mtext rgb expression
"""
_OPERATORS: dict[type[ast.AST], type[ast.AST]] = {
    ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Div: ast.Mult, ast.Mult: ast.Div, ast.USub: ast.UAdd,
}  # fmt: skip
_FIELDS = {
    "aic": "aicc bic", "loglik": "aic", "sigma2": "loglik", "code": "nobs", "pred": "se",
    "se": "pred", "p_value": "statistic", "statistic": "parameter", "r_squared": "adj_r_squared",
    "ar": "partialacf", "var_pred": "x_mean", "residuals": "fitted_values", "var_coef": "coef",
}  # fmt: skip
_WORDS = [
    (r"\bdo not ", ""), (r"\bwe reject", "we fail to reject"), (r"\b(is|fall)\b", r"\1 not"),
    (" < ", " > "), (" > ", " < "), (" < ", " <= "), (r"\bwe reject", "we accept"),
    (r"\bsignificant", "insignificant"), (r"\binadequate", "adequate"), (r"\boutside", "inside"),
]  # fmt: skip
_LABELS = [("lower", "upper"), ("likelihood", "criterion"), ("covered", "spread")]


class Mutant(NamedTuple):
    original: Path
    kind: str
    change: str
    code: str


def mutants(original: Path) -> Iterator[Mutant]:
    tree = ast.parse(original.with_suffix(".py").read_text())
    for node in _claimed(tree):
        for kind, wrong in _mistakes(node):
            before, after = ast.unparse(node)[:60], ast.unparse(wrong)[:60]
            code = ast.unparse(copy.deepcopy(tree, {id(node): wrong}))
            yield Mutant(
                original, kind, f"{original.stem}.py:{node.lineno}: {before} -> {after}", code
            )


def _claimed(node: ast.AST) -> Iterator[ast.expr]:
    if (getattr(node, "arg", None) or _called(node)) in _LOOKS.split():
        return
    if isinstance(node, ast.expr):
        yield node
    if _called(node) != "set_seed":
        for child in ast.iter_child_nodes(node):
            yield from _claimed(child)


def _called(node: ast.AST) -> str:
    return getattr(getattr(node, "func", None), "id", "")


def _mistakes(node: ast.expr) -> Iterator[tuple[str, ast.expr]]:
    match node:
        case ast.Constant(bool(old)):
            yield "number", ast.Constant(not old)
        case ast.Constant(int(old) | float(old)):
            yield "number", ast.Constant(old + 1 if old % 1 == 0 else old * 1.1)
        case ast.BinOp() | ast.UnaryOp() if type(node.op) in _OPERATORS:
            yield "operator", _changed(node, op=_OPERATORS[type(node.op)]())
        case ast.Attribute(attr=name):
            for other in _FIELDS.get(name, "").split():
                yield "field", _changed(node, attr=other)
        case ast.Call(ast.Name("set_seed"), [seed]):
            yield "seed", ast.Constant(None)
            yield "seed", _changed(node, args=[ast.BinOp(seed, ast.Add(), ast.Constant(1))])
        case ast.Call(args=[first, second, *rest]) if ast.dump(first) != ast.dump(second):
            yield "argument", _changed(node, args=[second, first, *rest])
    if _called(node) == "print":
        for wrong in _reworded(node):
            yield "word", wrong


def _changed(node: ast.expr, **fields: object) -> ast.expr:
    vars(wrong := copy.copy(node)).update(fields)
    return wrong


def _reworded(call: ast.expr) -> Iterator[ast.expr]:
    """With a negation, an inequality or a verdict turned round, or two labels swapped."""
    texts = [
        node
        for node in ast.walk(call)
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
    ]
    said = "\0".join(str(node.value) for node in texts)
    changes = [re.sub(old, new, said) for old, new in _WORDS]
    changes += [
        b.join(part.replace(b, a) for part in said.split(a))
        for a, b in _LABELS
        if a in said and b in said
    ]
    for changed in changes:
        if changed != said:
            pairs = zip(texts, changed.split("\0"), strict=True)
            yield copy.deepcopy(call, {id(node): ast.Constant(text) for node, text in pairs})
