"""A last look at the user's files, for what compiled code or a shell may have done to them."""

from __future__ import annotations

import contextlib
import itertools
import os
from collections.abc import Iterable, Iterator
from pathlib import Path

_MOST = 5000  # files for each folder, since a script may lie in a home folder
_DEPTH = 2

Stamps = dict[str, tuple[int, int] | None]


def stamps(folders: Iterable[Path]) -> Stamps:
    found = (itertools.islice(_files(str(folder), _DEPTH), _MOST) for folder in set(folders))
    return {path: _stamp(path) for path in itertools.chain.from_iterable(found)}


def changed(before: Stamps) -> list[str]:
    return [path for path, stamp in before.items() if _stamp(path) != stamp]


def _files(folder: str, depth: int) -> Iterator[str]:
    with contextlib.suppress(OSError), os.scandir(folder) as entries:
        own = [each for each in entries if not each.name.startswith((".", "__pycache__"))]
        yield from (each.path for each in own if each.is_file())
        for each in own if depth else ():
            if each.is_dir(follow_symlinks=False):
                yield from _files(each.path, depth - 1)


def _stamp(path: str) -> tuple[int, int] | None:
    try:
        about = Path(path).stat()
    except OSError:
        return None
    return about.st_size, about.st_mtime_ns
