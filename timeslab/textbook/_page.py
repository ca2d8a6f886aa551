"""What an example reports: comparisons, remarks and figures."""

from __future__ import annotations

import io
from dataclasses import dataclass, field
from decimal import Decimal
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

SIGNATURE = "Written by timeslab reproduce"


class Check(NamedTuple):
    kind: str
    what: str
    expected: str
    ours: str
    holds: bool


class Image(NamedTuple):
    file: str
    caption: str
    png: bytes


@dataclass
class Page:
    name: str
    title: str
    introduction: str
    source: str
    keep_figures: bool = False
    checks: list[Check] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    images: list[Image] = field(default_factory=list)

    @property
    def holds(self) -> bool:
        return all(check.holds for check in self.checks)

    def published(self, what: str, printed: str, computed: ArrayLike) -> None:
        """Figures as a source prints them: ours must round to the same digits."""
        self.checks.append(Check("published", what, printed, *_beside(printed, computed)))

    def erratum(self, what: str, printed: str, right: str, computed: ArrayLike, why: str) -> None:
        """Where a source is wrong: ours must give the right figures, and not the printed ones."""
        ours, holds = _beside(right, computed)
        holds = holds and not _beside(printed, computed)[1]
        self.checks.append(Check("erratum", what, f"{right} (printed: {printed})", ours, holds))
        self.note(why)

    def identity(
        self, what: str, expected: ArrayLike, got: ArrayLike, within: float = 1e-9
    ) -> None:
        """Where nothing is printed: two routes to the same numbers must agree."""
        want, have = np.asarray(expected, dtype=float), np.asarray(got, dtype=float)
        gap = np.abs(have - want).max() if want.shape in ((), have.shape) else np.inf
        if have.size == 1:
            shown = f"{want.item():.7g} ± {within:.2g}", f"{have.item():.7g}"
        else:
            shown = f"gap < {within:.2g}", f"gap {gap:.2g} in {have.size} values"
        self.checks.append(Check("identity", what, *shown, bool(gap <= within)))

    def note(self, text: str) -> None:
        self.notes.append(text)

    def figure(self, drawn: Figure | Axes | None, caption: str) -> None:
        import matplotlib.pyplot as plt
        from matplotlib.figure import Figure

        figure = drawn.figure if drawn else None
        assert isinstance(figure, Figure)
        if self.keep_figures:
            png = io.BytesIO()
            figure.savefig(png, format="png", dpi=110, metadata={"Software": SIGNATURE})
            file = f"{self.name}-{len(self.images) + 1}.png"
            self.images.append(Image(file, caption, png.getvalue()))
        plt.close(figure)


def _beside(printed: str, computed: ArrayLike) -> tuple[str, bool]:
    """Our values to one more decimal than those printed, and whether they round to them."""
    figures, values = printed.split(), np.ravel(np.asarray(computed, dtype=float))
    shown, holds = [], len(figures) == len(values)
    for figure, value in zip(figures, values, strict=False):
        decimals = -int(Decimal(figure).as_tuple().exponent)
        shown.append(f"{value:z.{decimals + 1}f}" if decimals else f"{value:z.9g}")
        slack = 0.5 * 10.0**-decimals if decimals else 1e-9  # a whole number is exact
        holds = holds and bool(abs(value - float(figure)) <= slack)
    return " ".join(shown), holds
