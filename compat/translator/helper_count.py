"""How much of each port is helpers: ``python -m compat.translator.helper_count FILE...``.

A helper is a function of `timeslab.base`, guards included, that the script does not call by its
name in R. Scripts that leave something to the user are not counted.
"""

from __future__ import annotations

import ast
import json
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from timeslab._core.decoding import Unreadable
from timeslab._r_syntax.parser import parse
from timeslab._r_syntax.tree import BadSyntax, Call, head, walk
from timeslab._translate.program import Port, translate


def counted(port: Port) -> tuple[int, Counter[str]]:
    """The port's statements, without its imports, and its calls of each helper."""
    nodes = list(ast.walk(ast.parse(_code(port.text))))
    in_r = set(_called(port.plan.script.code))
    imported = {
        alias.asname or alias.name: alias.name
        for node in nodes
        if isinstance(node, ast.ImportFrom) and node.module == "timeslab.base"
        for alias in node.names
    }
    calls = (_helper(node.func, imported) for node in nodes if isinstance(node, ast.Call))
    statements = sum(
        isinstance(node, ast.stmt) and not isinstance(node, ast.Import | ast.ImportFrom)
        for node in nodes
    )
    return statements, Counter(name for name in calls if name and name.rstrip("_") not in in_r)


def _code(text: str) -> str:
    """Of a script, or of a notebook's cells."""
    if not text.startswith("{"):
        return text
    cells = json.loads(text)["cells"]
    return "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")


def _helper(function: ast.expr, imported: dict[str, str]) -> str | None:
    home, _, name = ast.unparse(function).rpartition(".")
    if home:
        return name if home in ("base", "timeslab.base") else None
    return imported.get(name)


def _called(script: str) -> Iterator[str]:
    """As Python spells them: is_na for is.na, and set_names for names(x) <- value."""
    for statement in parse(script).statements:
        for call in (node for node in walk(statement) if isinstance(node, Call)):
            yield call.head.replace(".", "_")
            if call.head in ("<-", "=", "<<-") and call.values:
                yield f"set_{head(call.values[0])}"


def _summary(statements: int, helpers: Counter[str], most: int) -> str:
    commonest = ", ".join(f"{name} {count}" for name, count in helpers.most_common(most))
    rate = 100 * helpers.total() / max(statements, 1)
    return f"{helpers.total()} helpers in {statements} statements, {rate:.1f} in 100. {commonest}"


def main(files: Sequence[str]) -> None:
    whole, statements, helpers = 0, 0, Counter[str]()
    for file in files:
        try:
            port = translate(Path(file))
        except (Unreadable, BadSyntax) as why:
            print(f"{file}: not read: {why}", file=sys.stderr)
            continue
        if not port.left:
            size, own = counted(port)
            whole, statements, helpers = whole + 1, statements + size, helpers + own
            print(f"{file}: {_summary(size, own, 4)}")
    print(f"{whole} of {len(files)} have nothing left: {_summary(statements, helpers, 20)}")


if __name__ == "__main__":
    main(sys.argv[1:])
