"""How an example reports its comparisons, remarks and figures.

In a script or a notebook, each call prints its line or shows its figure. Under
``timeslab reproduce`` they go into the report instead.
"""

from __future__ import annotations

import io
from decimal import Decimal
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .._commands.console import say
from .._commands.folder import SIGNATURE
from ._record import Check, Image, listening, wrapped

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

__all__ = ["erratum", "figure", "identity", "note", "published"]


def published(what: str, printed: str, computed: ArrayLike, within: float | None = None) -> None:
    """Set a source's figures beside ours, which must round to them.

    For figures read from a drawing, ``within`` is how well they could be read.
    """
    _report(Check("published", what, printed, *_beside(printed, computed, within)))


def erratum(what: str, printed: str, right: str, computed: ArrayLike, why: str) -> None:
    """Show where a source is wrong: ours must give the right figures, and not the printed ones."""
    ours, holds = _beside(right, computed)
    holds = holds and not _beside(printed, computed)[1]
    _report(Check("erratum", what, f"{right} (printed: {printed})", ours, holds))
    note(why)


def identity(what: str, expected: ArrayLike, got: ArrayLike, within: float = 1e-9) -> None:
    """Check that two routes give the same numbers, where a source prints none."""
    want, have = np.asarray(expected, dtype=float), np.asarray(got, dtype=float)
    gap = np.abs(have - want).max() if want.shape in ((), have.shape) else np.inf
    if have.size == want.size == 1:
        shown = f"{want.item():.7g} ± {within:.2g}", f"{have.item():.7g}"
    else:
        shown = f"gap < {within:.2g}", f"gap {gap:.2g} in {have.size} values"
    _report(Check("identity", what, *shown, bool(gap <= within)))


def note(text: str) -> None:
    """Add a remark."""
    if record := listening.get():
        record.notes.append(text)
    else:
        say(wrapped(text))


def figure(drawn: Figure | Axes, caption: str) -> None:
    """Show a figure, or the figure of an Axes, with its caption."""
    import matplotlib.pyplot as plt
    from matplotlib.figure import Figure

    whole, record = drawn.figure, listening.get()
    assert isinstance(whole, Figure)
    if not record:
        note(caption)
        if plt.get_backend().lower() != "agg":  # which has no screen, and would only warn
            plt.show()
        return
    if record.keep_figures:
        png = io.BytesIO()
        whole.savefig(png, format="png", dpi=110, metadata={"Software": SIGNATURE})
        file = f"{record.name}-{len(record.images) + 1}.png"
        record.images.append(Image(file, caption, png.getvalue()))
    plt.close(whole)


def _report(check: Check) -> None:
    if record := listening.get():
        record.checks.append(check)
    else:
        say(str(check))


def _beside(printed: str, computed: ArrayLike, within: float | None = None) -> tuple[str, bool]:
    """Our values to one more decimal than those printed, and whether they round to them."""
    figures, values = printed.split(), np.ravel(np.asarray(computed, dtype=float))
    shown, holds = [], len(figures) == len(values)
    for text, value in zip(figures, values, strict=False):
        decimals = -int(Decimal(text).as_tuple().exponent)
        shown.append(f"{value:z.{decimals + 1}f}" if decimals else f"{value:z.9g}")
        slack = 0.5 * 10.0**-decimals if decimals else 1e-9  # a whole number is exact
        holds = holds and bool(abs(value - float(text)) <= (within or slack))
    return " ".join(shown), holds
