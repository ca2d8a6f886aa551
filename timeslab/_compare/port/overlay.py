"""The user's disk as the port has changed it. The changes are all in the scratch folder.

A path here is absolute, and has no link in it. Its place is where its content now is.
"""

from __future__ import annotations

import errno
import itertools
import os
import stat
import types
from pathlib import Path

disk = types.SimpleNamespace(**vars(os))  # os as it is before any function is replaced

_MOST_LINKS = 40
_CHUNK = 2**20


class Overlay:
    def __init__(self, scratch: Path) -> None:
        self.scratch, self.folder = scratch.resolve(), Path.cwd()
        self.nowhere = self.scratch / "no" / "such" / "file"
        self.places: dict[Path, Path] = {}  # a folder that is here hides the disk's content
        self._slots = itertools.count()

    def resolved(self, given: str, follow: bool = True, links_left: int = _MOST_LINKS) -> Path:
        """The path that the port means. Unless `follow`, a link at the end is itself meant."""
        root, *parts = (self.folder / given).parts
        path = Path(root)
        for count, part in enumerate(parts, 1):
            path = path.parent if part == ".." else path / part
            if (follow or count < len(parts)) and stat.S_ISLNK(self.mode(path)):
                if not links_left:
                    raise error(errno.ELOOP)
                target = path.parent / disk.readlink(self.place(path))
                path = self.resolved(str(target), True, links_left - 1)
        return path

    def place(self, path: Path) -> Path:
        if path in self.places:
            return self.places[path]
        is_hidden = self.places and any(parent in self.places for parent in path.parents)
        return self.nowhere if is_hidden else path

    def mode(self, path: Path) -> int:
        """0 if there is no such file."""
        try:
            return int(disk.lstat(self.place(path)).st_mode)
        except OSError:
            return 0

    def is_folder(self, path: Path) -> bool:
        return stat.S_ISDIR(self.mode(path))

    def is_scratch(self, path: Path) -> bool:
        return path.is_relative_to(self.scratch)

    def names(self, folder: Path) -> list[str]:
        added = [path.name for path in self.places if path.parent == folder]
        names = dict.fromkeys([*disk.listdir(self.place(folder)), *added])
        return [name for name in names if self.places.get(folder / name) != self.nowhere]

    def writable(self, path: Path, keep: bool) -> Path:
        """A place that may be written to. With `keep`, it starts with the file's content."""
        if self.is_scratch(path) or (path in self.places and self.mode(path)):
            return self.place(path)
        if self.is_folder(path):
            raise error(errno.EISDIR)
        if not self.is_folder(path.parent):
            raise error(errno.ENOTDIR if self.mode(path.parent) else errno.ENOENT)
        if not disk.access(self.place(path if self.mode(path) else path.parent), os.W_OK):
            raise error(errno.EACCES)
        return self.copied_up(path) if keep else self.new_place(path)

    def copied_up(self, path: Path) -> Path:
        old = self.place(path)
        if not self.mode(path):
            return self.new_place(path)
        if not self.is_scratch(old):
            copy(old, self.new_place(path))
        return self.place(path)

    def new_place(self, path: Path) -> Path:
        """Each has a numbered folder, so that x and X stay apart on a disk that ignores case."""
        if self.is_scratch(path):
            return path
        disk.mkdir(slot := self.scratch / f"file-{os.getpid()}-{next(self._slots)}")
        self.places[path] = slot / path.name
        return slot / path.name

    def delete(self, path: Path) -> None:
        if self.is_scratch(path):
            (disk.rmdir if self.is_folder(path) else disk.unlink)(path)
        else:
            inside = [each for each in self.places if each.is_relative_to(path)]
            self.places |= dict.fromkeys([*inside, path], self.nowhere)

    def move(self, old: Path, new: Path) -> None:
        if self.is_folder(old):
            disk.mkdir(self.writable(new, keep=False))
            for name in self.names(old):
                self.move(old / name, new / name)
        elif old in self.places and not self.is_scratch(new):
            self.places[new] = self.places[old]  # it may still be open
        else:
            copy(self.place(old), self.writable(new, keep=False))
        self.delete(old)


def copy(old: Path, new: Path) -> None:
    about = disk.lstat(old)
    if stat.S_ISLNK(about.st_mode):
        disk.symlink(disk.readlink(old), new)
        return
    with open(old, "rb", opener=disk.open) as source, open(new, "wb", opener=disk.open) as target:
        while chunk := source.read(_CHUNK):
            target.write(chunk)
    disk.chmod(new, stat.S_IMODE(about.st_mode))
    disk.utime(new, ns=(about.st_atime_ns, about.st_mtime_ns))


def error(number: int) -> OSError:
    return OSError(number, os.strerror(number))
