"""The files and folders that a script names, which may be those of another machine."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path, PureWindowsPath

from .._r_syntax.deparsing import deparsed
from .._r_syntax.tree import Call, Constant, Node, head, walk

_READERS = (
    "read.table", "read.csv", "read.csv2", "read.delim", "read.delim2", "scan", "readRDS", "load",
)  # fmt: skip
_WRITERS = ("write.table", "write.csv", "write.csv2", "sink")
_JOINERS = {"paste": " ", "paste0": "", "file.path": "/"}
_OWN_PATH = re.compile(
    r"(rstudioapi::)?get(ActiveDocument|SourceEditor)Context\(\)\W+path\W*|sys\.frame\(1\)\$ofile"
)


def named_by(node: Node) -> Constant | None:
    """The path that a call is given, if it is written out."""
    if not isinstance(node, Call):
        return None
    given = dict(reversed(node.arguments))
    path = given.get("file") or given.get("dir") or given.get(None)
    return path if isinstance(path, Constant) and isinstance(path.value, str) else None


def spelt(node: Node | None) -> str | None:
    """Text that is written out, or is joined from such text."""
    if isinstance(node, Constant):
        return node.value if isinstance(node.value, str) else None
    if not isinstance(node, Call) or node.head not in _JOINERS:
        return None
    sep, parts = _JOINERS[node.head], []
    for name, value in node.arguments:
        if (text := spelt(value)) is None or (name and (name, node.head) != ("sep", "paste")):
            return None
        if name:
            sep = text
        else:
            parts.append(text)
    return sep.join(parts)


def existing(name: str, folder: Path) -> Path | None:
    try:
        return path if (path := folder / Path(name).expanduser()).exists() else None
    except (OSError, RuntimeError, ValueError):  # too long, another user's home, or not a name
        return None


def twin(name: str, home: Path) -> Path | None:
    """The file of that name beside the script."""
    path = existing(PureWindowsPath(name).name, home)
    return path if path and path.is_file() else None


def folders(statements: Iterable[Node], home: Path) -> Iterator[Path | None]:
    """The working folder before each statement; None from where only running would tell."""
    folder: Path | None = home
    for statement in statements:
        yield folder
        if folder and head(statement) == "setwd" and (path := named_by(statement)):
            found = existing(str(path.value), folder)
            folder = found if found and found.is_dir() else folder
        elif not is_for_rstudio(statement) and _may_change_folders(statement):
            folder = None


def _may_change_folders(statement: Node) -> bool:
    return any(head(node) in ("setwd", "dir.create") for node in walk(statement))


def is_own_path(node: Node) -> bool:
    """Whether it asks RStudio, or the call of source, for the script's own path."""
    return bool(_OWN_PATH.fullmatch(deparsed(node)))


def is_for_rstudio(statement: Node) -> bool:
    """It goes to the script's own folder, by asking the editor where that is."""
    return head(statement) == "setwd" and any(map(is_own_path, walk(statement)))


def settle(statements: list[Node], home: Path) -> tuple[set[Node], list[tuple[int, str]]]:
    """Point stale paths at their twins. Return the setwd calls that go nowhere, and the notes.

    Where that could make one file of two, both stay as they are, for the port to keep apart.
    """
    idle, notes, is_at_risk = set(), [], False
    written = {_last_part(x) for each in statements for x in walk(each) if head(x) in _WRITERS}
    for statement, folder in zip(statements, folders(statements, home), strict=True):
        path = named_by(statement) if head(statement) == "setwd" else None
        if is_for_rstudio(statement):
            idle.add(statement)
            notes.append((statement.first, "setwd is a comment, since it needs RStudio"))
        elif path and _is_missing(str(path.value), folder) and not is_at_risk:
            idle.add(statement)
            notes.append((statement.first, "setwd is a comment, since that folder is not here"))
        for node in (node for node in walk(statement) if head(node) in _READERS):
            if _may_be_among(_last_part(node), written - {""}):
                is_at_risk = True
            elif (path := named_by(node)) and folder == home and _is_stale(str(path.value), home):
                name = str(path.value)
                path.value = PureWindowsPath(name).name
                notes.append((path.first, f"{name} is not here, so the port reads {path.value}"))
    return idle, notes


def _last_part(node: Node) -> str | None:
    """Of the path that a reader or writer is given. None if only running would tell."""
    assert isinstance(node, Call)
    unnamed = [value for key, value in node.arguments if not key][node.head.startswith("write.") :]
    if (path := dict(node.arguments).get("file") or next(iter(unnamed), None)) is None:
        return ""
    return None if (name := spelt(path)) is None else PureWindowsPath(name).name.casefold()


def _may_be_among(name: str | None, names: set[str | None]) -> bool:
    return bool(names) and (name is None or None in names or name in names)


def _is_missing(name: str, folder: Path | None) -> bool:
    if folder:
        return not existing(name, folder)
    return bool(PureWindowsPath(name).drive) and not existing(name, Path())


def _is_stale(name: str, home: Path) -> bool:
    """A file that is missing from a folder that is there may yet be written by the script."""
    is_lost = "://" not in name and not existing(PureWindowsPath(name).parent.as_posix(), home)
    return is_lost and bool(twin(name, home))
