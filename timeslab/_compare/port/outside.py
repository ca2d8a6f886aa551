"""What the overlay cannot hold: shell commands, downloads, and writes that went round it."""

from __future__ import annotations

import contextlib
import os
import re
import sys
import threading
from collections.abc import Callable, Iterator
from pathlib import Path
from types import FrameType
from typing import Any, NoReturn

from .overlay import Overlay

DEVICE = re.compile(r"$|/dev/(null|std|fd/|tty|u?random|zero)|(nul|NUL):?$")
WRITING = os.O_WRONLY | os.O_RDWR | os.O_CREAT | os.O_TRUNC | os.O_APPEND

# Python's audit events. Each that changes a file has the positions of its paths.
_CHANGES = {
    "open": [0], "os.mkdir": [0], "os.rmdir": [0], "os.remove": [0], "os.rename": [0, 1],
    "os.link": [0, 1], "os.symlink": [1], "os.truncate": [0], "os.chmod": [0], "os.chown": [0],
    "os.utime": [0], "sqlite3.connect": [0],
}  # fmt: skip
_COMMANDS = {
    "subprocess.Popen", "os.system", "os.exec", "os.spawn", "os.posix_spawn", "os.startfile",
    "webbrowser.open",
}  # fmt: skip
_DOWNLOADS = {"urllib.Request", "socket.connect", "socket.sendto", "socket.getaddrinfo"}
_OWN_USERS = {
    "matplotlib.font_manager", "matplotlib.texmanager", "matplotlib.dviread", "platform",
    "ctypes.util", "uuid", "numpy.testing._private.utils",
}  # fmt: skip


class Withheld(RuntimeError):
    pass


class Guard:
    def __init__(self, overlay: Overlay, note: Callable[[str], None]) -> None:
        self.overlay, self.note = overlay, note
        self.withholds = bool(os.environ.get("TIMESLAB_WITHHOLDS"))
        self._thread = threading.local()

    @contextlib.contextmanager
    def opening(self) -> Iterator[None]:
        """open announces the name that it was given, and then its opener the true one."""
        self._thread.is_opening = True
        try:
            yield
        finally:
            self._thread.is_opening = False

    def audit(self, event: str, given: tuple[Any, ...]) -> None:
        if event in _CHANGES:
            if event == "open" and (
                not given[2] & WRITING or (given[1] and getattr(self._thread, "is_opening", False))
            ):
                return
            for path in (given[position] for position in _CHANGES[event]):
                if not self._is_harmless(event, path) and not is_own_use():
                    self._withhold(f"a change to {os.fsdecode(path)} that it cannot redirect")
        elif event in _COMMANDS and not is_own_use():
            if self.withholds:
                self._withhold(event)
            self.note("a shell command ran outside the check's protection of your files")
        elif event in _DOWNLOADS and self.withholds and not str(given[0]).startswith("file:"):
            self._withhold("a download")

    def keep_workers_in(self) -> None:
        """A process that is forked has the overlay. One that is spawned would have the disk."""
        context = vars(sys.modules["multiprocessing.context"])

        def refused(_: object) -> NoReturn:
            self._withhold("a new Python process")

        start = vars(context["ForkProcess"])["_Popen"] if "ForkProcess" in context else refused
        for name in context.keys() & {"SpawnProcess", "ForkServerProcess"}:
            context[name]._Popen = staticmethod(start)

    def _is_harmless(self, event: str, path: Any) -> bool:
        if isinstance(path, int):
            return True
        name, is_opened = os.fsdecode(path), event in ("open", "os.truncate", "sqlite3.connect")
        if is_opened and (DEVICE.match(name) or name == ":memory:"):
            return True
        # A relative name may be relative to a descriptor.
        meant = self.overlay.resolved(name, follow=is_opened)
        return Path(name).is_absolute() and self.overlay.is_scratch(meant)

    def _withhold(self, what: str) -> NoReturn:
        self.note(text := f"{what} is not run by the check")
        raise Withheld(text)


def is_own_use() -> bool:
    """Whether a library is at its own cache or settings, or is asking the system about itself."""
    frame: FrameType | None = sys._getframe()
    while frame and (module := frame.f_globals.get("__name__")) != "__main__":
        is_setting_up = module == "matplotlib" and "dir" in frame.f_code.co_name
        if is_setting_up or module in _OWN_USERS:
            return True
        frame = frame.f_back
    return False
