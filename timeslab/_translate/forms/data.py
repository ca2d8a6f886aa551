"""Datasets: data(x), and package::x."""

from ..._compare.packages import HIDING
from ..._r_syntax.tree import Call, Constant, Name, Node, head, root
from ...stats._data import catalogue
from ..arguments import Arguments
from ..python.expressions import Expr, Unsupported, name
from ..python.statements import Body, assignment
from ..records import rule
from ..translator import Translator, dataset


def translated(t: Translator, node: Call) -> Body:
    """data(lh) is lh = stats.data("lh"). Like R's, it gives nothing if it only lists them."""
    options = {key: value for key, value in node.arguments if key}
    listed, package = options.pop("list", None), options.pop("package", None)
    given = [value for key, value in node.arguments if value and not key]
    texts = listed.values if isinstance(listed, Call) and head(listed) == "c" else [listed]
    is_text = all(isinstance(each, Constant | None) for each in (*texts, package))
    if options or not is_text or not all(isinstance(each, Name | Constant) for each in given):
        raise Unsupported("data is translated only with the names written out")
    body: Body = []
    for word in map(root, filter(None, (*given, *texts))):
        for variable, value in _loaded(t, word, package).items():
            t.frame.scope.own.add(variable)
            t.bind(variable, value.fact)
            body += assignment(name(t.spelling(variable)), value, node)
    return body


def _loaded(t: Translator, word: str, package: Node | None) -> dict[str, Expr]:
    packages = [root(package)] if package else [*t.path.attached, "datasets"]
    if word in catalogue() and "datasets" in packages:
        packages = [each for each in packages if word in HIDING.get(each, "").split()]
        if not packages:
            return {word: dataset(word)}
    if found := t.shelf.loaded(word, packages):
        return found
    raise _absent(t, word, packages)


def _absent(t: Translator, word: str, packages: list[str]) -> Unsupported:
    if obstacle := t.shelf.obstacle(packages):
        return Unsupported(f"the dataset {word} cannot be saved for the port, as {obstacle}")
    return Unsupported(f"R has no dataset {word} in {' or '.join(packages)}")


@rule("::", None)
def _of_a_package(a: Arguments) -> Expr:
    package, word = map(root, a.call.values)
    if package == "datasets" and word in catalogue():
        return dataset(word)
    if a.t.path.find(word, package):
        raise Unsupported(f"{package}::{word} is translated only where it is called")
    if found := a.t.lazy_data(word, [package]):
        return found
    raise _absent(a.t, word, [package])
