"""Where a port has got to."""

from __future__ import annotations

import sys
from types import FrameType

from ..shown import When


class Clock:
    def __init__(self, path: str) -> None:
        self.path, self.step, self._order = path, 1, 0

    def now(self) -> When:
        frame: FrameType | None = sys._getframe()
        while frame and frame.f_code.co_filename != self.path:
            frame = frame.f_back
        self._order += 1
        return When(self.step, self._order, frame.f_lineno if frame else 0)
