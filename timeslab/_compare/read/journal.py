"""The files that R or Octave wrote."""

from __future__ import annotations

import os
from pathlib import Path


def written(scratch: Path) -> dict[str, Path]:
    """The journal has each path and then its place, with a zero byte after each."""
    journal = scratch / "written"
    texts = map(os.fsdecode, journal.read_bytes().split(b"\0") if journal.exists() else [])
    places = {str(Path(path)): Path(place) for path, place in zip(texts, texts, strict=False)}
    return {path: at for path, at in places.items() if at.is_file() and not at.is_symlink()}
