"""What R saved in its own format."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from .._core import r_format
from .._core.calls import warn
from .._core.decoding import Unreadable
from .._core.r_format import RObject
from .._numerics import stream
from ._carrying import Uncarried, plain
from ._fields import File, located

_USUAL_GENERATOR, _SEED_LENGTH = 10403, 626  # the first word of .Random.seed, and their count


def readRDS(file: File) -> Any:
    """Read what R's ``saveRDS`` wrote: a vector, array, series, factor, dates, frame or list.

    R is not needed, and no code in the file is run. Any other class raises ValueError.
    """
    with reading(file):
        return single(located(os.fspath(file)))


def load(file: File, *names: str) -> Any:
    """Read variables of a workspace that R's ``save`` wrote: one, or several as a tuple.

    Without ``names``, give a dict of all that `readRDS` could have read. As in R, a workspace
    that holds the state of the random numbers restores it.
    """
    with reading(file):
        saved = workspace(located(os.fspath(file)))
        if absent := [name for name in names if name not in saved]:
            raise Unreadable(f"it has no {absent[0]}")
        values = tuple(plain(saved[name], name) for name in names) or dict(_readable(saved))
        if ".Random.seed" in saved:
            _restore_stream(saved[".Random.seed"], file)
    return values[0] if isinstance(values, tuple) and len(values) == 1 else values


@contextlib.contextmanager
def reading(file: File) -> Iterator[None]:
    """Whatever is wrong with its contents is a ValueError that names the file."""
    try:
        yield
    except (Unreadable, Uncarried) as why:
        raise ValueError(f"{os.fspath(file)} cannot be read: {why}") from None


def single(path: Path) -> Any:
    if (saved := r_format.read(path)).kind == r_format.PAIRLIST:
        raise Unreadable("it is a workspace, which load reads")
    return plain(saved, "x")


def workspace(path: Path) -> dict[str, RObject]:
    if (saved := r_format.read(path)).kind not in (r_format.PAIRLIST, r_format.NULL):
        raise Unreadable("it holds one object, which readRDS reads")
    return dict(saved.content or ())


def _readable(saved: dict[str, RObject]) -> Iterator[tuple[str, Any]]:
    for name in (name for name in saved if not name.startswith(".")):
        with contextlib.suppress(Uncarried):
            yield name, plain(saved[name], name)


def _restore_stream(seed: RObject, file: File) -> None:
    is_twister = seed.kind == r_format.INTEGER and len(seed.content) == _SEED_LENGTH
    if is_twister and 0 <= seed.content[1] <= _SEED_LENGTH - 2:
        words = np.nan_to_num(seed.content[2:], nan=2**31).astype(np.int64).astype(np.uint32)
        stream.restore(words, int(seed.content[1]))
    if not (is_twister and seed.content[0] == _USUAL_GENERATOR):
        why = "so random numbers from here on may not be R's"
        warn(f"{os.fspath(file)} sets a generator that is not R's default, {why}", name="load")
