"""The working folder."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from .._core.calls import warn
from ._coercion import one
from ._fields import note_missing_folder


def getwd() -> str:
    """Give the working folder, with forward slashes.

    >>> base.getwd() == base.setwd(".")
    True
    """
    return Path.cwd().as_posix()


def setwd(dir: Any) -> str:
    """Change the working folder, and give the old one. If there is none such, warn and stay."""
    before, folder = getwd(), Path(one(dir)).expanduser()
    if folder.is_dir():
        os.chdir(folder)
    else:
        note_missing_folder()
        warn(f"there is no folder {folder}, so the working folder stays as it is", name="setwd")
    return before
