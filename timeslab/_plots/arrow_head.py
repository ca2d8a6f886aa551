"""An arrow's head, whose shape is set in inches and so is known only when it is drawn."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.lines import Line2D

from .._core.types import Array


class ArrowHead(Artist):
    def __init__(self, shaft: Array, inches: float, angle: float, look: dict[str, Any]) -> None:
        super().__init__()
        self.shaft, self.inches, self.angle, self.look = shaft, inches, angle, look
        self.set(in_layout=False, zorder=2)

    def draw(self, renderer: Any) -> None:
        tail, tip = self.get_transform().transform(self.shaft) @ [1, 1j]
        back = renderer.points_to_pixels(72 * self.inches) * np.exp(1j * np.angle(tail - tip))
        corners = tip + back * np.array([np.exp(1j * self.angle), 0, np.exp(-1j * self.angle)])
        line = Line2D(corners.real, corners.imag, **self.look)
        line.set(figure=self.figure, clip_box=self.get_clip_box())
        line.draw(renderer)
