"""Writing the report into a folder, over none but its own earlier files."""

from __future__ import annotations

import errno
import tempfile
from pathlib import Path

from ..textbook._record import SIGNATURE


def prepare(folder: Path) -> None:
    """Fail now, and not after the run, if the report cannot go here."""
    if folder.exists() and not folder.is_dir():
        raise OSError(errno.ENOTDIR, "it is not a folder", str(folder))
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(folder)) from None
    _require_ours(folder / "index.html")


def write(folder: Path, files: dict[str, bytes]) -> None:
    for name in files:
        _require_ours(folder / name)
    for name, content in files.items():
        (folder / name).write_bytes(content)


def _require_ours(path: Path) -> None:
    if path.is_file() and not path.is_symlink():
        with path.open("rb") as file:
            if SIGNATURE.encode() in file.read(256):
                return
    if path.exists() or path.is_symlink():
        raise OSError(errno.EEXIST, "it exists, and timeslab did not write it", str(path))
