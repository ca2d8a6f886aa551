"""Python's functions on files, turned to the overlay. pathlib, shutil and the rest call these."""

from __future__ import annotations

import contextlib
import errno
import functools
import importlib
import io
import os
import shutil
import stat
import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path, PureWindowsPath
from typing import Any, Self

from ..shown import Side
from . import outside
from .clock import Clock
from .importing import AfterImport
from .overlay import Overlay, copy, disk, error

_ASKING = ("stat", "lstat", "access", "readlink", "statvfs", "listxattr", "getxattr")
_MARKING = ("chmod", "chown", "utime", "setxattr", "removexattr", "chflags")
_OF_THE_LINK = ("lstat", "readlink")
_open = io.open


class Files:
    """`homes` are the folders where a file that is missing may lie under the same name."""

    def __init__(self, side: Side, clock: Clock, scratch: Path, homes: Sequence[Path]) -> None:
        self.side, self.clock, self.homes = side, clock, homes
        self.overlay = Overlay(scratch)
        self.guard = outside.Guard(self.overlay, self.note)

    def adopt(self, path: str, content: Path | None) -> None:
        """Make `path` a copy of the file `content`, or a folder if that is one, or deleted."""
        overlay = self.overlay
        meant = overlay.resolved(path, follow=False)
        if content is None:
            overlay.delete(meant)
            return
        is_folder = content.is_dir()
        for folder in [*reversed(meant.parents), *[meant] * is_folder]:
            if not overlay.is_folder(folder):
                disk.mkdir(overlay.new_place(folder))
        if not is_folder:
            copy(content, overlay.new_place(meant))

    def written(self) -> dict[str, Path]:
        places = self.overlay.places.items()
        return {str(path): at for path, at in places if stat.S_ISREG(self.overlay.mode(path))}

    def install(self) -> None:
        ours: dict[str, Callable[..., Any]] = {
            **{name: functools.partial(self.ask, name) for name in _ASKING},
            **{name: functools.partial(self.mark, name) for name in _MARKING},
            "open": self.descriptor, "listdir": self.listdir, "scandir": self.scandir,
            "mkdir": self.mkdir, "rmdir": self.rmdir, "remove": self.remove, "unlink": self.remove,
            "rename": self.rename, "replace": self.rename, "symlink": self.symlink,
            "link": self.link, "truncate": self.truncate, "chdir": self.chdir,
        }  # fmt: skip
        swaps = {
            id(original): _instead(original, function)
            for name, function in ours.items()
            if (original := getattr(disk, name, None))
        }
        os.supports_follow_symlinks |= {swaps.get(id(f), f) for f in os.supports_follow_symlinks}
        swaps |= {id(_open): self.open, id(disk.getcwd): lambda: str(self.overlay.folder)}
        # A module may have taken its own name for one, as bz2 does for open.
        for name, module in list(sys.modules.items()):
            if name not in ("posix", "nt", "_io", __name__):
                names = getattr(module, "__dict__", {})
                for key in [key for key, value in names.items() if id(value) in swaps]:
                    names[key] = swaps[id(names[key])]
        self._mend_libraries()
        sys.meta_path.insert(0, AfterImport("multiprocessing.context", self.guard.keep_workers_in))
        sys.addaudithook(self.guard.audit)

    def _mend_libraries(self) -> None:
        # rmtree would go by descriptors, which stand for the disk's folders.
        vars(shutil).update(_use_fd_functions=False, _rmtree_impl=vars(shutil)["_rmtree_unsafe"])
        if os.name == "nt":  # these do not call os.stat there
            generic = vars(importlib.import_module("genericpath"))
            vars(os.path).update({name: generic[name] for name in ("exists", "isdir", "isfile")})
        with contextlib.suppress(ImportError):
            sqlite = vars(importlib.import_module("sqlite3"))
            connect = sqlite["connect"]
            sqlite["connect"] = lambda database, *more, **named: connect(
                self.database(os.fsdecode(database)), *more, **named
            )
        # np.loadtxt asks whether its file exists before it opens it.
        source = vars(importlib.import_module("numpy.lib._datasource"))
        opens, source["_file_openers"]._file_openers[None] = source["open"], self.open
        source["open"] = lambda path, mode="r", *more, **named: opens(
            self.or_twin(path) if "r" in mode else path, mode, *more, **named
        )

    def note(self, text: str) -> None:
        self.side.notes[self.clock.now().line, text] = None

    def or_twin(self, given: str) -> str:
        overlay = self.overlay
        path, name = overlay.resolved(given), PureWindowsPath(given).name
        if overlay.mode(path) or path in overlay.places or overlay.is_scratch(path):
            return given
        for twin in (overlay.resolved(str(home / name)) for home in self.homes):
            if stat.S_ISREG(overlay.mode(twin)) and "://" not in given and not outside.is_own_use():
                self.side.twins[self.clock.now().line, given] = name
                return str(twin)
        return given

    def database(self, given: str) -> str | Path:
        if given in ("", ":memory:"):
            return given
        return self.overlay.writable(self.overlay.resolved(given), keep=True)

    def open(self, file: Any, *more: Any, **named: Any) -> Any:
        """By an opener, so that the file keeps the name that it was given."""
        if len(more) < 7 and not named.get("opener"):
            named["opener"] = lambda path, flags: os.open(path, flags, 0o666)
        with self.guard.opening():
            return _open(file, *more, **named)

    def descriptor(self, given: str, flags: int, mode: int = 0o777) -> Any:
        overlay = self.overlay
        if not flags & outside.WRITING:
            return disk.open(overlay.place(overlay.resolved(self.or_twin(given))), flags, mode)
        path = overlay.resolved(given)
        if overlay.mode(path) and flags & os.O_EXCL:
            raise error(errno.EEXIST)
        if not overlay.mode(path) and not flags & os.O_CREAT:
            raise error(errno.ENOENT)
        if not overlay.is_scratch(path) and outside.is_own_use():
            return disk.open(path, flags, mode)
        is_new = bool(flags & os.O_TRUNC)
        place = overlay.writable(path, keep=not is_new)
        return disk.open(place, flags | os.O_CREAT * is_new, mode)

    def ask(self, name: str, given: str, *more: Any, **named: Any) -> Any:
        if not self.overlay.places:
            return getattr(disk, name)(given, *more, **named)
        follow = named.get("follow_symlinks", name not in _OF_THE_LINK)
        place = self.overlay.place(self.overlay.resolved(given, follow))
        return getattr(disk, name)(place, *more, **named)

    def mark(self, name: str, given: str, *more: Any, **named: Any) -> None:
        """A link, and a folder of the user's, keep their modes and times."""
        path = self.existing(given, named.get("follow_symlinks", True))
        if self.overlay.is_scratch(path) or stat.S_ISREG(self.overlay.mode(path)):
            getattr(disk, name)(self.overlay.copied_up(path), *more, **named)

    def existing(self, given: str, follow: bool = False) -> Path:
        if not self.overlay.mode(path := self.overlay.resolved(given, follow)):
            raise error(errno.ENOENT)
        return path

    def fresh(self, given: str) -> Path:
        """The place for something that must not exist yet."""
        if self.overlay.mode(path := self.overlay.resolved(given, follow=False)):
            raise error(errno.EEXIST)
        return path if outside.is_own_use() else self.overlay.writable(path, keep=False)

    def listdir(self, given: str) -> list[str]:
        return self.overlay.names(self.overlay.resolved(given))

    def scandir(self, given: str) -> _Entries:
        return _Entries([_Entry(given, name) for name in self.listdir(given)])

    def mkdir(self, given: str, mode: int = 0o777) -> None:
        disk.mkdir(self.fresh(given), mode)

    def symlink(self, target: str, dst: Any, target_is_directory: bool = False) -> None:
        disk.symlink(target, self.fresh(os.fsdecode(dst)), target_is_directory)

    def link(self, given: str, dst: Any, follow_symlinks: bool = True) -> None:
        """A copy, since writing to a hard link would change the user's file."""
        old = self.overlay.place(self.existing(given, follow_symlinks))
        copy(old, self.fresh(os.fsdecode(dst)))

    def truncate(self, given: str, length: int) -> None:
        disk.truncate(self.overlay.writable(self.existing(given, follow=True), keep=True), length)

    def remove(self, given: str) -> None:
        if self.overlay.is_folder(path := self.existing(given)):
            raise error(errno.EISDIR)
        if path not in self.overlay.places and outside.is_own_use():
            disk.unlink(path)
        else:
            self.overlay.delete(path)

    def rmdir(self, given: str) -> None:
        if self.overlay.names(path := self.existing(given)):
            raise error(errno.ENOTEMPTY)
        self.overlay.delete(path)

    def rename(self, given: str, dst: Any) -> None:
        overlay = self.overlay
        old, new = self.existing(given), overlay.resolved(os.fsdecode(dst), follow=False)
        if overlay.is_scratch(old) and overlay.is_scratch(new):
            disk.replace(old, new)
        elif old != new:
            if new.is_relative_to(old):
                raise error(errno.EINVAL)
            if overlay.mode(new):
                (self.rmdir if overlay.is_folder(old) else self.remove)(str(new))
            if not overlay.is_folder(new.parent):
                raise error(errno.ENOENT)
            overlay.move(old, new)

    def chdir(self, given: str) -> None:
        disk.chdir(self.overlay.place(path := self.overlay.resolved(given)))
        self.overlay.folder = path


def _instead(original: Callable[..., Any], ours: Callable[..., Any]) -> Callable[..., Any]:
    """`ours` gets the calls that name a file, with the name as text."""

    def call(*given: Any, **named: Any) -> Any:
        first, *more = given or [named.pop("src" if "src" in named else "path", None)]
        first = "." if first is None else first
        named = {k: v for k, v in named.items() if not (k.endswith("dir_fd") and v is None)}
        by_descriptor = isinstance(first, int) or any(key.endswith("dir_fd") for key in named)
        if by_descriptor or outside.DEVICE.match(os.fsdecode(first)):
            return original(first, *more, **named)
        try:
            result = ours(os.fsdecode(first), *more, **named)
        except OSError as why:
            raise OSError(why.errno, why.strerror, os.fspath(first)) from None
        as_bytes = isinstance(first, bytes) and original is disk.listdir
        return list(map(os.fsencode, result)) if as_bytes else result

    # A partial, like the built-in function, does not become a method when a class holds it.
    return functools.update_wrapper(functools.partial(call), original)


class _Entry:
    """As os.DirEntry, which cannot be made."""

    def __init__(self, folder: str, name: str) -> None:
        self.name, self.path = name, os.path.join(folder, name)  # noqa: PTH118

    def __fspath__(self) -> str:
        return self.path

    def __repr__(self) -> str:
        return f"<DirEntry {self.name!r}>"

    def stat(self, *, follow_symlinks: bool = True) -> os.stat_result:
        return Path(self.path).stat(follow_symlinks=follow_symlinks)

    def inode(self) -> int:
        return self.stat(follow_symlinks=False).st_ino

    def is_dir(self, *, follow_symlinks: bool = True) -> bool:
        return stat.S_ISDIR(self._mode(follow_symlinks))

    def is_file(self, *, follow_symlinks: bool = True) -> bool:
        return stat.S_ISREG(self._mode(follow_symlinks))

    def is_symlink(self) -> bool:
        return stat.S_ISLNK(self._mode(False))

    def is_junction(self) -> bool:
        return False

    def _mode(self, follow: bool) -> int:
        with contextlib.suppress(OSError):
            return self.stat(follow_symlinks=follow).st_mode
        return 0


class _Entries(Iterator[_Entry]):
    def __init__(self, entries: list[_Entry]) -> None:
        self._entries = iter(entries)

    def __next__(self) -> _Entry:
        return next(self._entries)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._entries = iter(())
