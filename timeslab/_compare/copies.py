"""Copies of the files that both sides wrote, beside the report."""

from __future__ import annotations

import errno
import hashlib
import json
from pathlib import Path, PurePath

from .._commands import folder as _folder
from .judge.pair import Pair

_LIST = "files.json"  # with each copy's hash, which is how the next run knows it as ours


def keep(pair: Pair, folder: Path) -> None:
    """Earlier copies go, unless they were edited. Nothing else is replaced."""
    copies = _named(pair)
    earlier = _earlier(folder)
    if not copies and earlier is None:
        return
    for name in copies:
        path = folder / name
        if name not in (earlier or []) and (path.exists() or path.is_symlink()):
            raise OSError(errno.EEXIST, "it exists, and timeslab did not write it", str(path))
    hashes = {name: _hash(content) for name, content in copies.items()}
    listed = json.dumps({"generator": _folder.SIGNATURE, "sha256": hashes}, indent=1)
    _folder.write(folder, {_LIST: listed.encode()})
    for name in earlier or []:
        (folder / name).unlink()
    for name, content in copies.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        with (folder / name).open("xb") as file:
            file.write(content)


def _named(pair: Pair) -> dict[str, bytes]:
    """No two names differ by case alone."""
    copies, taken = {}, set()
    for title, side in (("original", pair.original), ("port", pair.port)):
        for path, content in side.copies.items():
            own = PurePath(side.name_of(path))
            name = PurePath(title, *(["elsewhere", *own.parts[1:]] if own.anchor else own.parts))
            while str(name).casefold() in taken:
                name = name.with_stem(f"{name.stem}_")
            taken.add(str(name).casefold())
            copies[name.as_posix()] = content
    return copies


def _earlier(folder: Path) -> list[str] | None:
    """The copies that are as an earlier run left them; None if it left no list."""
    try:
        listed = json.loads((folder / _LIST).read_bytes())
        hashes = dict(listed["sha256"]) if listed["generator"] == _folder.SIGNATURE else None
    except (OSError, ValueError, KeyError, TypeError):
        return None
    if hashes is None:
        return None
    homes = [folder.resolve() / title for title in ("original", "port")]
    return [
        name
        for name, expected in hashes.items()
        if (path := folder / name).is_file()
        and not path.is_symlink()
        and any(map(path.resolve().is_relative_to, homes))
        and _hash(path.read_bytes()) == expected
    ]


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
