"""A progress bar that costs nothing until the work has proved slow."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

DELAY = 2.0  # seconds

_showing: ContextVar[bool] = ContextVar("showing", default=False)


@contextmanager
def progress(name: str, unit: str, total: int | None = None) -> Iterator[Callable[..., None]]:
    """Yield a function that counts work done. Inside another such block, it shows nothing."""
    due = float("inf") if _showing.get() else time.monotonic() + DELAY
    done = 0
    bar: Any = None

    def advance(count: int = 1) -> None:
        nonlocal done, bar
        done += count
        if bar is not None:
            bar.update(count)
        elif time.monotonic() >= due:
            from tqdm import tqdm

            bar = tqdm(total=total, initial=done, desc=name, unit=f" {unit}", leave=False)

    token = _showing.set(True)
    try:
        yield advance
    finally:
        _showing.reset(token)
        if bar is not None:
            bar.close()
