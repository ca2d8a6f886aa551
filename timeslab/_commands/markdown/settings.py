"""What a document tells knitr as it goes, which holds from the next chunk on."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from ..._r_syntax.tree import Call, Function, Node, head, walk
from . import blocks, effects, options
from .blocks import Line, Unsettled
from .effects import called, spelling
from .options import Options, Value

_STEERING = {
    "opts_chunk", "opts_knit", "opts_template", "opts_hooks", "knit_hooks", "knit_engines",
    "knit_code", "knit_patterns", "knit_exit", "read_chunk", "read_demo", "set_alias",
}  # fmt: skip
_OUTPUT_HOOKS = {"source", "output", "warning", "message", "error", "plot", "inline", "chunk"}
_UNWRAPPED = re.compile(r"invisible|suppress\w+")


@dataclass
class Settings:
    read: Callable[[Path], list[Line]]
    folder: Path  # the document's
    here: Path  # where R is at this point
    uses_knitr: bool  # for more than its settings, which need not have it installed
    root: Path | None = None
    defaults: Options = field(default_factory=dict)
    templates: dict[str, Options] = field(default_factory=dict)
    labelled: dict[str, list[Line]] = field(default_factory=dict)
    variables: set[str] = field(default_factory=set)
    lasting: set[str] = field(default_factory=set)  # functions that draw, or set outer variables
    has_ended: bool = False

    def value(self, code: str | Unsettled) -> Value | None:
        if isinstance(code, Unsettled):
            raise code
        return options.constant(options.expression(code), self.variables)

    def texts(self, given: Options, name: str) -> list[str]:
        found = self.value(given.get(name, "NULL"))
        if found is None or not all(isinstance(each, str) for each in found):
            raise Unsettled(f"{name}={given[name]} is known only when the document is knitted")
        return [str(each) for each in found]

    def learn(self, node: Node) -> None:
        for statement in (node, *(inner for inner, _ in self._sourced(node))):
            for name, value in effects.assignments(statement):
                self.variables.add(name)
                if isinstance(value, Function) and effects.lasts(value, self.lasting):
                    self.lasting.add(name)

    def obey(self, node: Node, code: str) -> bool:
        """Whether a statement that is sure to run is for knitr alone, and has been taken in."""
        while isinstance(node, Call) and _UNWRAPPED.fullmatch(node.head) and node.values:
            node = node.values[0]
        if not isinstance(node, Call):
            return False
        try:
            return self._obey(node, code)
        except Unsettled:
            return False

    def _obey(self, node: Call, code: str) -> bool:
        match called(node), node.values:
            case "library" | "require", [package, *_]:
                return spelling(package) == "knitr" and not self.uses_knitr
            case "opts_chunk$set", _:
                self.defaults |= self._fixed(options.arguments(node, code))
            case "opts_chunk$restore", []:
                self.defaults.clear()
            case "opts_template$set", _:
                for name, text in options.arguments(node, code).items():
                    inner = options.expression(str(text))
                    if not isinstance(inner, Call) or inner.head != "list":
                        return False
                    self.templates[name] = self._fixed(options.arguments(inner, str(text)))
            case "opts_knit$set", _:
                given = options.arguments(node, code)
                if "root.dir" in given:
                    self.root = self._root(options.expression(str(given["root.dir"])))
                return not given.keys() & {"aliases", "child.path"}
            case "knit_hooks$set", _:
                return options.arguments(node, code).keys() <= _OUTPUT_HOOKS
            case "read_chunk", [path] if node.arguments[0].name in (None, "path"):
                self.labelled |= blocks.sections(self.read(self.here / self.path(path)))
            case "knit_exit", []:
                self.has_ended = True
            case _:
                return False
        return True

    def _fixed(self, given: Options) -> Options:
        for name, code in given.items():
            node = options.expression(str(code))
            if name in options.OBEYED and self.value(code) is None:
                raise Unsettled(f"{name} is not a constant")
            if node and effects.lasts(node, self.lasting):
                raise Unsettled(f"{name} has an effect")
        # T is what it was when it was given, whatever it becomes.
        spelt = {"T": "TRUE", "F": "FALSE"}
        return {name: spelt.get(str(code), code) for name, code in given.items()}

    def path(self, node: Node | None) -> str:
        match options.constant(node, self.variables):
            case [str(text)] if "\0" not in text:
                return text
        raise Unsettled("a path is not a constant")

    def _root(self, node: Node | None) -> Path | None:
        match node:
            case Call(head="getwd"):
                return self.here
            case Call(head="normalizePath", values=[inner]):
                return self.here / self.path(inner)
        return None if options.constant(node, ()) == [] else self.folder / self.path(node)

    def doubt(self, node: Node, code: str, place: str) -> str:
        """Why a statement that was not taken in may change what runs after it, if it may."""
        doubts = [self._doubt(each, text, place) for each, text in self._sourced(node)]
        return self._doubt(node, code, place) or next(filter(None, doubts), "")

    def _sourced(self, node: Node) -> Iterator[tuple[Node, str]]:
        """The statements of the files that it sources, each with its file's text."""
        for each in walk(node):
            if isinstance(each, Call) and called(each) == "source" and each.values:
                with suppress(Unsettled):
                    code = self.read(self.here / self.path(each.values[0]))
                    text = blocks.joined(code)
                    yield from ((inner, text) for inner in effects.statements(code))

    def _doubt(self, node: Node, code: str, place: str) -> str:
        accounted = set()
        for each in walk(node):
            if isinstance(each, Call) and self._is_accounted_for(each, code, place):
                accounted |= set(walk(each.function))
        rest = {spelling(each) for each in walk(node) if each not in accounted and not head(each)}
        used = sorted(rest & _STEERING - self.variables)
        return f"{used[0]} may change what knitr runs from here on" if used else ""

    def _is_accounted_for(self, call: Call, code: str, place: str) -> bool:
        if called(call) != "opts_chunk$set":
            return called(call).endswith("$get")
        try:
            given = options.arguments(call, code)
        except Unsettled:
            return False
        for name in given:
            if not options.is_for_show(name):
                self.defaults[name] = Unsettled(f"its option {name} depends on the run of {place}")
        return True
