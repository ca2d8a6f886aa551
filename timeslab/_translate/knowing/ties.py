"""The places where a value's last digit may decide something, as in x >= mean(x).

R adds in extended precision, and NumPy does not. Names are followed whatever their scope, which
can only find too many places.
"""

import functools
from collections import defaultdict

from ..._r_syntax.tree import Call, Function, Name, Node, root, walk

_DECIDING = """< <= > >= == != %in% %% %/% floor ceiling trunc sign round signif as.integer
    which.max which.min order unique table"""


@functools.lru_cache(maxsize=1)
def decisive(statements: tuple[Node, ...]) -> frozenset[Node]:
    """Every node whose value may reach a comparison, or be cut to fewer digits."""
    calls = [node for each in statements for node in walk(each) if isinstance(node, Call)]
    sources: dict[str, list[Node]] = defaultdict(list)  # what each name may be given
    formals: dict[str, list[str]] = defaultdict(list)
    for call in calls:
        if call.head in ("<-", "=", "<<-", "for") and len(call.values) > 1:
            name, value = root(call.values[0]), call.values[1]
            sources[name].append(value)
            if isinstance(value, Function):
                formals[name] += (formal or "" for formal, _ in value.formals)
    for call in calls:
        passed_to = [each for each in call.values if isinstance(each, Function)]  # as by sapply
        names = [formal or "" for each in passed_to for formal, _ in each.formals]
        names += (formal for each in (call.function, *call.values) for formal in _of(formals, each))
        for name in names:
            sources[name] += call.values
    waiting: list[Node] = [call for call in calls if call.head in _DECIDING.split()]
    found: set[Node] = set()
    while waiting:
        if (start := waiting.pop()) not in found:
            found.update(nodes := [*walk(start)])
            waiting += (x for n in nodes if isinstance(n, Name) for x in sources.pop(n.name, ()))
    return frozenset(found)


def _of(formals: dict[str, list[str]], node: Node) -> list[str]:
    return formals.get(node.name, []) if isinstance(node, Name) else []
