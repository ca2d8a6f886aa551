"""Chunk options, each as the R code of its value."""

from __future__ import annotations

import difflib
import re
from collections.abc import Container
from typing import TypeAlias

from ..._r_syntax.parser import parse
from ..._r_syntax.tree import BadSyntax, Call, Constant, Name, Node
from . import yaml
from .blocks import Chunk, Unsettled

Options: TypeAlias = dict[str, str | Unsettled]
Value: TypeAlias = list[bool | float | complex | str]

OBEYED = ("eval", "error", "child", "file", "code", "ref.label", "opts.label", "engine", "label")
_FOR_SHOW = """echo results include output warning message tidy collapse prompt comment highlight
    size background strip.white cache dependson autodep dev dpi external sanitize interval aniopts
    split purl freeze column panel classes renderings filename keep.md""".split()  # noqa: SIM905
_FAMILIES = re.compile(
    r"(fig|out|tbl|lst|cap|code|class|attr|cache|dev|tidy|layout|output|animation|ffmpeg|resize"
    r"|engine|paged|rows|cols|rownames|max|source)\..*|layout"
)
_LONGEST_RUN = 10_000


def is_for_show(name: str) -> bool:
    """A slip such as warnings=FALSE does nothing at all."""
    is_slip = name not in OBEYED and difflib.get_close_matches(name, _FOR_SHOW, 1, 0.85)
    return bool(name in _FOR_SHOW or _FAMILIES.fullmatch(name) or is_slip)


def of(chunk: Chunk) -> Options:
    found = _in_r(chunk.header)
    if chunk.language.lower() != "r":
        found["engine"] = yaml.quoted(chunk.language)
    piped = "\n".join(chunk.piped)
    return found | (in_yaml(piped) if re.match(r"[^ :]+:(\s|$)", piped) else _in_r(piped))


def in_yaml(text: str) -> Options:
    found: Options = {}
    for key, value in yaml.entries(text).items():
        name = "label" if key == "id" else key.replace("-", ".")
        try:
            if "-" in key and name in OBEYED:
                raise Unsettled(f"only some versions of knitr take {key} for {name}")
            found[name] = yaml.as_r(value)
        except Unsettled as why:
            if not is_for_show(name):
                found[name] = why
    return found


def _in_r(text: str) -> Options:
    """The label comes first, and needs neither its name nor quotes."""
    label, _, rest = (text := text.strip(" ,\t")).partition(",")
    if label and "=" not in label and label[0] not in "'\"":
        text = f"{yaml.quoted(label.strip())},{rest}"
    call = expression(code := f"list({text}\n)")
    if not isinstance(call, Call) or call.head != "list":
        raise Unsettled("knitr cannot read this chunk's options")
    if call.arguments and not call.arguments[0].name:
        call.arguments[0] = call.arguments[0]._replace(name="label")
    return arguments(call, code)


def arguments(call: Call, code: str) -> Options:
    """Those of a call in `code`, or of the one list that it is given."""
    given = [(name, value) for name, value in call.arguments if value is not None]
    match given:
        case [(None, Call(head="list") as inner)]:
            return arguments(inner, code)
    if not all(name for name, _ in given):
        raise Unsettled("chunk options are given without their names")
    return {str(name): code[value.start : value.stop] for name, value in given}


def expression(code: str) -> Node | None:
    try:
        statements = parse(code).statements
    except BadSyntax:
        return None
    return statements[0] if len(statements) == 1 else None


def constant(node: Node | None, variables: Container[str]) -> Value | None:
    """The vector, if the code alone tells it. A script may well have a variable named T."""
    if isinstance(node, Constant):
        return [node.value] if node.value is not None else [] if node.kind == "NULL" else None
    if isinstance(node, Name) and node.name in ("T", "F") and node.name not in variables:
        return [node.name == "T"]
    if not isinstance(node, Call):
        return None
    parts = [part for each in node.values if (part := constant(each, variables)) is not None]
    if len(parts) < len(node.arguments):
        return None
    values: Value = [value for part in parts for value in part]
    whole = whole_numbers(values)
    match node.head, parts:
        case "c" | "(", _:
            return values
        case "!", [[bool(truth)]]:
            return [not truth]
        case "-", [_] if len(whole) == len(values):
            return [-each for each in whole]
        case ":", [[_], [_]] if len(whole) == 2:
            return list(range(min(whole), max(whole) + 1))
    return None


def whole_numbers(values: Value) -> list[int]:
    numbers = [v for v in values if isinstance(v, int | float) and not isinstance(v, bool)]
    return [int(each) for each in numbers if abs(each) <= _LONGEST_RUN and each == int(each)]


def parameters(text: str) -> str:
    """rmarkdown's `params`: each is a value, or a mapping that has one."""
    given = []
    for name, value in yaml.entries(text).items():
        inner = yaml.entries(value).get("value") if yaml.is_mapping(value) else value
        if inner is None or expression(code := yaml.as_r(inner)) is None:
            raise Unsettled(f"the parameter {name} has no value that can be read")
        given.append(f"{yaml.quoted(name)} = {code}")
    return f"params <- list({', '.join(given)})"
