"""Going through a document as knitr does, and writing down what it would run.

A chunk that is more than its code is wrapped in a call of WRAPPER, which the translator and the
check's R side both know. Its arguments are the code in braces and any of

    eval    the condition on which it runs
    error   TRUE if it goes on after an error
    left    why it is not translated, though R can run it
    unsure  why neither can tell what knitr would run
"""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from pathlib import Path

from ..._r_syntax.tree import Call, Node, walk
from . import blocks, effects, options, yaml
from .blocks import Chunk, Line, Unsettled, joined
from .options import Options
from .settings import Settings

WRAPPER = ".chunk"
_REFERENCE = re.compile(r"\s*<<(.+)>>\s*")
_INCLUSION = re.compile(r"\{\{<\s*include\s")
_OF_KNITR = re.compile(r"(?<![:\w])(kable|include_graphics|knit_child|knit_expand)\(")
_ONLY_SHOWN = """asis verbatim comment embed block block2 css sass scss js ojs tikz dot mermaid
    theorem lemma corollary proposition definition example exercise proof remark solution
    """.split()  # noqa: SIM905
_DEEPEST = 20  # of children within children, and of references within references
_MOST_LINES = 200_000


class Document:
    """`pieces` are the cells of a notebook: prose, or the number of the last line of some code."""

    def __init__(self, path: Path, text: str, read: Callable[[Path], list[Line]]) -> None:
        self.code: list[Line] = []
        self.pieces: list[str | int] = []
        self.unseen: list[tuple[str, int]] = []  # what the check does not run, and its line
        self.notes: list[tuple[str, int]] = []
        self._name, folder = path.name, path.absolute().parent
        self._settings = Settings(read, folder, folder, uses_knitr=bool(_OF_KNITR.search(text)))
        self._makes_folders = "dir.create" in text
        lines = blocks.numbered(text, path.name)
        self._read_header(lines, is_quarto=path.suffix.lower() == ".qmd")
        self._knit(lines, 0)

    def _read_header(self, lines: list[Line], is_quarto: bool) -> None:
        try:
            header = yaml.entries("\n".join(blocks.front_matter(lines)))
        except Unsettled:
            return  # it is prose between two rules
        try:
            if is_quarto:
                self._read_quarto_header(header)
            elif header.keys() & {"execute", "knitr"}:
                self.notes.append(("only Quarto obeys execute: and knitr: in a header", 1))
            if "params" in header:
                self._write([lines[0].saying(options.parameters(header["params"]))])
        except Unsettled as why:
            self._write(_wrapped(lines[0], [], unsure=yaml.quoted(str(why))))

    def _read_quarto_header(self, header: dict[str, str]) -> None:
        knitr = yaml.entries(header.get("knitr", ""))
        direct = {name: header[name] for name in ("eval", "error") if name in header}
        self._settings.defaults |= {name: yaml.as_r(value) for name, value in direct.items()}
        self._settings.defaults |= options.in_yaml(header.get("execute", ""))
        self._settings.defaults |= options.in_yaml(knitr.get("opts_chunk", ""))
        if root := yaml.entries(knitr.get("opts_knit", "")).get("root.dir"):
            (name,) = self._settings.texts({"root.dir": yaml.as_r(root)}, "root.dir")[:1] or ["."]
            self._settings.root = self._settings.folder / name
        if re.search(r"\b(eval|error):", header.get("format", "")):
            raise Unsettled("what runs depends on the format that the document is rendered to")

    def _knit(self, lines: list[Line], depth: int) -> None:
        parts = list(blocks.split(lines))
        # A chunk may refer to a later one, so all are read before any is run.
        own = [self._entered(part) if isinstance(part, Chunk) else {} for part in parts]
        for part, given in zip(parts, own, strict=True):
            if self._settings.has_ended:
                self._say(part.lines if isinstance(part, Chunk) else part)
            elif isinstance(part, Chunk):
                self._chunk(part, given, depth)
            else:
                self._prose(part)

    def _entered(self, chunk: Chunk) -> Options:
        try:
            given = options.of(chunk)
            for label in self._settings.texts(given, "label") if joined(chunk.code).strip() else []:
                if self._settings.labelled.setdefault(label, chunk.code) is not chunk.code:
                    raise Unsettled(f"knitr refuses a second chunk labelled {label}")
        except Unsettled as why:
            return {"eval": why}
        return given

    def _prose(self, lines: list[Line]) -> None:
        self._say(lines)
        for line in lines:
            if _INCLUSION.match(line.text):
                self._leave(line, [line], "Quarto's include is not followed")
        for code in blocks.inline_code(lines):
            self._reach(code[0])
            self._pass_over("inline R code", code[0])
            try:
                nodes = effects.statements(code)
            except Unsettled:
                continue  # prose that only looks like code
            if any(effects.lasts(node, self._settings.lasting) for node in nodes):
                self._run(code[0], _silenced(code, nodes), {})

    def _chunk(self, chunk: Chunk, own: Options, depth: int) -> None:
        settings, fence = self._settings, chunk.lines[0]
        self._reach(fence)
        try:
            given = settings.defaults | self._inherited(settings.defaults | own) | own
            self._refuse_effects(given)
            runs = settings.value(given.get("eval", "TRUE"))
            (engine,) = settings.texts(given, "engine")[:1] or ["R"]
            if runs == [False] or engine in _ONLY_SHOWN:
                self._say(chunk.lines)
            elif children := settings.texts(given, "child"):
                if runs != [True]:
                    raise Unsettled(f"its child is knitted only if {given['eval']}")
                for name in children:
                    self._child(self._home() / name, own, depth + 1)
            elif engine != "R":
                self._pass_over(f"a chunk in {engine}", fence)
                reason = yaml.quoted(f"this chunk is in {engine}, and only R is translated")
                self._write(_wrapped(fence, effects.commented(chunk.code), left=reason))
            else:
                self._evaluate(fence, self._expanded(self._code(chunk, given), 0), given, own)
        except Unsettled as why:
            self._leave(fence, chunk.lines, str(why))

    def _inherited(self, given: Options) -> Options:
        found: Options = {}
        for name in self._settings.texts(given, "opts.label"):
            if name not in self._settings.templates:
                raise Unsettled(f"the options that opts.label={name} stands for are not known")
            found |= self._settings.templates[name]
        return found

    def _refuse_effects(self, given: Options) -> None:
        for name, code in given.items():
            node = options.expression(code) if isinstance(code, str) else None
            if node and name != "eval" and effects.lasts(node, self._settings.lasting):
                raise Unsettled(f"its option {name} sets a variable or draws random numbers")

    def _child(self, path: Path, own: Options, depth: int) -> None:
        """It has the chunk's options as its defaults, and its own folder."""
        if depth > _DEEPEST or len(self.code) > _MOST_LINES:
            self._settings.has_ended = True
            raise Unsettled("it is its own child, or its children are too many")
        settings, lines = self._settings, self._settings.read(path)
        passed = {name: code for name, code in own.items() if name not in ("label", "child")}
        before, folder = dict(settings.defaults), settings.folder
        settings.defaults, settings.folder = before | passed, path.parent
        self._knit(lines, depth)
        for name in passed:
            if settings.defaults.get(name) is passed[name]:
                del settings.defaults[name]
        settings.defaults, settings.folder = before | settings.defaults, folder

    def _code(self, chunk: Chunk, given: Options) -> list[Line]:
        settings = self._settings
        if files := settings.texts(given, "file"):
            return [line for name in files for line in settings.read(self._home() / name)]
        match options.expression(str(given.get("code"))):
            case Call(values=[path]) as call if effects.called(call) in ("readLines", "read_utf8"):
                return settings.read(self._home() / settings.path(path))
        if texts := settings.texts(given, "code"):
            return [chunk.lines[0].saying(each) for each in "\n".join(texts).split("\n")]
        if labels := settings.texts(given, "ref.label"):
            return [line for label in labels for line in self._labelled(label)]
        labels = settings.texts(given, "label")
        return settings.labelled.get(labels[0], chunk.code) if labels else chunk.code

    def _labelled(self, label: str) -> list[Line]:
        if label not in self._settings.labelled:
            raise Unsettled(f"no chunk with code is labelled {label}")
        return self._settings.labelled[label]

    def _expanded(self, code: list[Line], depth: int) -> list[Line]:
        found = []
        for line in code:
            if not (reference := _REFERENCE.fullmatch(line.text)):
                found.append(line)
            elif depth > _DEEPEST or len(found) > _MOST_LINES:
                raise Unsettled(f"<<{reference[1]}>> refers to itself, or to too much code")
            else:
                found += self._expanded(self._labelled(reference[1]), depth + 1)
        return found

    def _evaluate(self, fence: Line, code: list[Line], given: Options, own: Options) -> None:
        wrapping = {}
        runs = self._settings.value(given.get("eval", "TRUE"))
        if runs is None:
            if options.expression(condition := str(given["eval"])) is None or "\n" in condition:
                raise Unsettled("its option eval is not one line of R")
            wrapping["eval"] = condition
        elif runs and len(indices := options.whole_numbers(runs)) == len(runs):
            code = effects.chosen(code, indices)
        elif runs != [True]:
            raise Unsettled(f"eval={given['eval']} is neither true, false nor whole numbers")
        if self._goes_on(fence, code, given, own):
            reason = "with error=TRUE knitr goes on after an error, and Python does not"
            wrapping |= {"error": "TRUE", "left": yaml.quoted(reason)}
        for name in given:
            if name not in options.OBEYED and not options.is_for_show(name):
                wrapping["left"] = yaml.quoted(f"the chunk option {name} may change what runs")
        self._run(fence, code, wrapping)

    def _goes_on(self, fence: Line, code: list[Line], given: Options, own: Options) -> bool:
        """As a default it is mostly a precaution, and to leave every chunk would help nobody."""
        error = self._settings.value(given.get("error", "FALSE"))
        if error == [False] and error[0] is False:
            return False
        if error != [True] or error[0] is not True:
            raise Unsettled(f"error={given['error']} is neither TRUE nor FALSE")
        used = {name for node in effects.statements(code) for name in effects.names(node)}
        if "error" in own or used & {"stop", "stopifnot"}:
            return True
        note = "error=TRUE is the default from here on, but the port stops at an error"
        if note not in dict(self.notes):
            self.notes.append((note, len(self.code) + 1))
        return False

    def _run(self, fence: Line, code: list[Line], wrapping: dict[str, str]) -> None:
        settings, text, nodes = self._settings, joined(code), effects.statements(code)
        arriving, taken, doubts = self._moved_to(self._home(), fence), [], []
        start = settings.here
        for node in nodes:
            line = code[node.first - 1]
            if "eval" not in wrapping and settings.obey(node, text):
                taken.append(node)
            elif doubt := settings.doubt(node, text, f"{line.file}:{line.number}"):
                doubts.append((line, doubt))
            elif not self._follows_folder(node, is_sure=not wrapping):
                reason = "knitr undoes setwd at the end of the chunk, and this one cannot be traced"
                wrapping = {"left": yaml.quoted(reason)} | wrapping
            settings.learn(node)
        code = effects.without(code, taken)
        if wrapping:
            settings.here = start  # the wrapper goes back by itself
            code = _wrapped(fence, code, **wrapping)
        else:
            code = [fence.saying("")] * bool(code and code[0][1:] != fence[1:]) + code
        self._write([*arriving, *code, *self._moved_to(self._home(), (code or [fence])[-1])])
        for line, doubt in doubts:
            self._leave(line, [], doubt)

    def _follows_folder(self, node: Node, is_sure: bool) -> bool:
        """Whether it is still known where R is. A folder that is not there is another machine's."""
        if not any(effects.called(each) == "setwd" for each in walk(node)):
            return True
        if not is_sure or not isinstance(node, Call) or node.head != "setwd" or not node.values:
            return False
        try:
            folder = self._settings.here / self._settings.path(node.values[0])
        except Unsettled:
            return "rstudioapi" in effects.names(node)  # it asks for the document's own folder
        if folder.is_dir():
            self._settings.here = folder
        return folder.is_dir() or not self._makes_folders

    def _home(self) -> Path:
        return self._settings.root or self._settings.folder

    def _moved_to(self, folder: Path, line: Line) -> list[Line]:
        if folder.is_dir():
            way = os.path.relpath(folder.resolve(), self._settings.here.resolve())
            self._settings.here = folder
        else:
            here, self._settings.root = self._settings.here, None
            way = str(folder.relative_to(here) if folder.is_relative_to(here) else folder)
        return [line.saying(f"setwd({yaml.quoted(Path(way).as_posix())})")] * (way != ".")

    def _leave(self, place: Line, shown: list[Line], reason: str) -> None:
        reason = yaml.quoted(" ".join(reason.split()))
        self._write(_wrapped(place, effects.commented(shown), unsure=reason))

    def _pass_over(self, what: str, line: Line) -> None:
        if not self.code or self.code[-1][1:] != line[1:]:
            self.code.append(line.saying(""))
        if (what, len(self.code)) not in self.unseen[-1:]:
            self.unseen.append((what, len(self.code)))

    def _reach(self, line: Line) -> None:
        """Blank lines keep the file's own numbers, until other code is set in place."""
        if line.file == self._name:
            self.code += [Line("", line.file, k) for k in range(len(self.code) + 1, line.number)]

    def _say(self, lines: list[Line]) -> None:
        if self.pieces and isinstance(self.pieces[-1], str):
            self.pieces[-1] += f"\n{joined(lines)}"
        else:
            self.pieces.append(joined(lines))

    def _write(self, code: list[Line]) -> None:
        for line in code:
            self._reach(line)
            self.code.append(line)
        self.pieces.append(len(self.code))


def _wrapped(fence: Line, code: list[Line], **given: str) -> list[Line]:
    arguments = "".join(f"{name} = {value}, " for name, value in given.items())
    return [fence.saying(f"{WRAPPER}({arguments}{{"), *code, [fence, *code][-1].saying("})")]


def _silenced(code: list[Line], nodes: list[Node]) -> list[Line]:
    """The value of inline code goes into the prose, and is not printed."""
    text = joined(code)
    for node in reversed(nodes):
        if effects.called(node) not in ("<-", "=", "for", "set.seed"):
            text = (
                f"{text[: node.start]}invisible({text[node.start : node.stop]}){text[node.stop :]}"
            )
    return [line.saying(each) for line, each in zip(code, text.split("\n"), strict=True)]
