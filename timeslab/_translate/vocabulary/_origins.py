"""Where a value was made, for one whose fact was lost on its way through lists."""

from collections.abc import Iterator

from ..._r_syntax.tree import Argument, Call, Constant, Function, Name, Node, root
from ..knowing.scopes import ASSIGNING
from ..translator import Translator
from .regression import calls_of

_DEEPEST = 3


def origins(
    t: Translator, x: Node | None, depth: int = 0, seen: frozenset[object] = frozenset()
) -> Iterator[Node | None]:
    """Each expression whose value may be `depth` lists down in x; None for one that is unknown."""
    sources: list[tuple[Node | None, int]]
    match x:
        case Name(name) if depth <= _DEEPEST:
            settings = [*_settings(t, name)] or [(None, 0)]  # such as a dataset
            sources = [] if (name, depth) in seen else settings
            seen |= {(name, depth)}
        case Call(Name("[[" | "$"), [Argument(_, whole), *_]):
            sources = [(whole, 1)]
        case Call(Name("{"), [*_, Argument(_, last)]):
            sources = [(last, 0)]
        case Call(Name("list"), items) if depth:
            sources = [(item.value, -1) for item in items]
        case Call(Name("lapply"), [_, Argument(_, Function(_, body))]) if depth:
            sources = [(body, -1)]
        case Constant(None) | Call(Name("vector")):  # what holds the place until it is set
            sources = []
        case _:
            yield None if depth else x
            return
    for source, step in sources:
        yield from origins(t, source, depth + step, seen) if depth + step >= 0 else [None]


def _settings(t: Translator, name: str) -> Iterator[tuple[Node | None, int]]:
    """Whatever the script puts in the variable, and how many more lists deep the value is there."""
    if any(isinstance(each, Function) and name in dict(each.formals) for each in t.scopes):
        yield None, 0
    for each in calls_of(t, "for", "<<-", *ASSIGNING):
        target, value = each.values[:2]
        match target:
            case _ if root(target) != name:
                pass
            case Name():
                yield value, int(each.head == "for")
            case Call(Name("[[" | "$"), [Argument(_, Name()), *_]):
                yield value, -1
            case Call(Name(function)) if function != "names":
                yield None, 0
