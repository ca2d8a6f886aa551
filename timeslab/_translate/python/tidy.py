"""A pass over the port that changes how it reads, and nothing that it does."""

import ast

from .statements import Body, blocks


def tidied(body: Body) -> Body:
    for statement in body:
        _Lists().visit(statement)
    return _straightened(body)


def as_list(node: ast.expr) -> ast.expr:
    """np.array([1, 2]) as [1, 2]; anything else as it is."""
    match node:
        case ast.Call(ast.Attribute(ast.Name("np"), "array"), [ast.List() as items], []):
            return items
    return node


class _Lists(ast.NodeTransformer):
    """arima(x, np.array([1, 0, 0])) is arima(x, [1, 0, 0]). In base, a list is R's list."""

    def visit_Call(self, node: ast.Call) -> ast.Call:
        self.generic_visit(node)
        path = node.func.id if isinstance(node.func, ast.Name) else ""
        if path.startswith("timeslab.") and not path.startswith("timeslab.base."):
            node.args = [_plainly(each) for each in node.args]
            for each in node.keywords:
                each.value = _plainly(each.value)
        return node


def _plainly(node: ast.expr) -> ast.expr:
    if isinstance(node, ast.Dict):
        return ast.Dict(node.keys, [as_list(each) for each in node.values])
    return as_list(node)


def _straightened(body: Body) -> Body:
    """x = None goes, if the next line sets x afresh; and so does an else after a return."""
    kept: Body = []
    for statement in body:
        for inner in blocks(statement):
            inner[:] = _straightened(inner)
        match kept[-1:], statement:
            case [ast.Assign([ast.Name(x)], ast.Constant(None))], ast.Assign([ast.Name(y)], value):
                is_read = any(getattr(each, "id", "") == x for each in ast.walk(value))
                if x == y and not is_read and not statement.lineno:
                    ast.copy_location(statement, kept.pop())
        kept.append(statement)
        match statement:
            case ast.If(_, [*_, ast.Return()], [_, *_] as otherwise):
                kept += otherwise
                statement.orelse = []
    return kept
