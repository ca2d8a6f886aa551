"""R's devices. Each has its own layout and `par`, and one for a file saves its figures."""

from __future__ import annotations

import atexit
import os
import re
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .._core import inputs as check
from .._core.calls import checked, checked_allowing_nan, fail, require
from .._plots import layout as page
from ._colours import colour
from ._par import settings
from ._style import DEFAULTS

if TYPE_CHECKING:
    from matplotlib.figure import Figure

File = str | os.PathLike[str]

_USUAL_DPI, _MOST_PIXELS = 72, 32767
_IN_AN_INCH = {"in": 1, "cm": 2.54, "mm": 25.4}
_PAGE_NUMBER = re.compile(r"%0?\d*d")


class _Device:
    """A window, whose figures are left for ``plt.show``."""

    def __init__(self) -> None:
        self.layout, self.settings = page.Layout(), dict(DEFAULTS)

    def close(self) -> None:
        pass


class _FileDevice(_Device):
    def __init__(
        self, file: File, inches: tuple[float, float], is_one_file: bool, **options: Any
    ) -> None:
        super().__init__()
        self._pattern, self._folder = os.fspath(file), Path.cwd()
        plain = _PAGE_NUMBER.sub("", self._pattern.replace("%%", ""), count=1)
        require(self._pattern and "%" not in plain, f"{file!r} cannot name a file; write % as %%")
        self._inches, self._is_one_file, self._options = inches, is_one_file, options
        self._figures: list[Figure] = []
        self.layout.on_new_figure = self._take

    def path(self, number: int) -> Path:
        is_numbered = _PAGE_NUMBER.search(self._pattern.replace("%%", ""))
        path = self._folder / Path(self._pattern % ((number,) if is_numbered else ())).expanduser()
        if not path.parent.is_dir():
            fail(f"{self._pattern} cannot be written: there is no such folder", FileNotFoundError)
        return path

    def _take(self, figure: Figure) -> None:
        self.path(len(self._figures) + 1)
        self._figures.append(figure)

    def close(self) -> None:
        import matplotlib.pyplot as plt
        from matplotlib.backends.backend_pdf import PdfPages

        for figure in self._figures:  # only now, since a plot may choose a size of its own
            figure.set_size_inches(self._inches)
        if not self._is_one_file:  # without a number in the name, the last page remains
            for path, figure in {self.path(k): f for k, f in enumerate(self._figures, 1)}.items():
                figure.savefig(path, **self._options)
        elif self._figures:
            with PdfPages(self.path(1)) as pages:
                for figure in self._figures:
                    figure.savefig(pages, **self._options)
        for figure in self._figures:
            plt.close(figure)


class _Devices:
    """As in R, a new one takes the lowest free number, and closing one selects the next."""

    def __init__(self) -> None:
        self.open: dict[int, _Device] = {}
        self.number = 0
        atexit.register(self.close_all)

    def add(self, device: _Device) -> None:
        is_set = any(value is not DEFAULTS.get(name) for name, value in settings.items())
        if not self.open and (is_set or page.current.is_in_use):
            self.open[self.number] = _Device()  # the window that drawing has opened
        if current := self.open.get(self.number):
            current.layout, current.settings = page.current, dict(settings)
        self.number = min(set(range(len(self.open) + 1)) - self.open.keys())
        self.open[self.number] = device
        self._use(device)

    def close(self) -> None:
        closing = self.open.pop(self.number, _Device())
        later = (number for number in sorted(self.open) if number > self.number)
        self.number = next(later, min(self.open, default=0))
        self._use(self.open.get(self.number) or _Device())
        closing.close()

    def close_all(self) -> None:
        self.close()
        while self.open:
            self.close()

    @staticmethod
    def _use(device: _Device) -> None:
        page.current = device.layout
        settings.clear()
        settings.update(device.settings)


_devices = _Devices()


@checked_allowing_nan
def png(
    filename: File = "Rplot%03d.png",
    width: float = 480,
    height: float = 480,
    units: str = "px",
    *,
    bg: Any = "white",
    res: float | None = None,
) -> None:
    """Draw for a PNG file, which `dev_off` saves. ``res`` is in pixels to the inch.

    ``units`` is "px", "in", "cm" or "mm", and ``res`` is 72 if not given. A ``%d`` in the name
    numbers the pages; without one, the last is kept. As in R, it starts with the default `par`.

    >>> import tempfile, pathlib
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     g.png(pathlib.Path(folder, "lag%d.png"), 400, 300)
    ...     _ = g.plot([1, 3, 2])
    ...     g.dev_off()
    ...     [path.name for path in pathlib.Path(folder).iterdir()]
    ['lag1.png']
    """
    _open_bitmap(filename, width, height, units, bg, res, format="png")


@checked_allowing_nan
def jpeg(
    filename: File = "Rplot%03d.jpeg",
    width: float = 480,
    height: float = 480,
    units: str = "px",
    *,
    quality: int = 75,
    bg: Any = "white",
    res: float | None = None,
) -> None:
    """Draw for a JPEG file, as `png` does. ``quality`` is a percentage.

    >>> g.jpeg("nothing drawn, so nothing saved.jpeg", quality=90)
    >>> g.dev_off()
    """
    options = {"quality": int(check.number("quality", quality, 0, 100))}
    _open_bitmap(filename, width, height, units, bg, res, format="jpeg", pil_kwargs=options)


@checked_allowing_nan
def pdf(
    file: File | None = None,
    width: float = 7,
    height: float = 7,
    onefile: bool = True,
    *,
    bg: Any = "transparent",
) -> None:
    """Draw for a PDF file, with a page for each figure, which `dev_off` saves. Sizes are in inches.

    Without ``onefile``, pages are saved as `png` saves them. The default file is Rplots.pdf.

    >>> g.pdf("nothing drawn, so nothing saved.pdf", 8, 5)
    >>> g.dev_off()
    """
    inches = check.positive("width", width), check.positive("height", height)
    is_one = check.flag("onefile", onefile)
    name = ("Rplots.pdf" if is_one else "Rplot%03d.pdf") if file is None else file
    device = _FileDevice(name, inches, is_one, format="pdf", facecolor=colour("bg", bg))
    device.path(1)  # R too fails now, and not at the first plot
    _devices.add(device)


@checked
def dev_new() -> None:
    """Draw on new figures with the default `par`, until `dev_off` goes back to the last device.

    >>> g.dev_new()
    >>> g.dev_off()
    """
    _devices.add(_Device())


@checked
def dev_off(*, every: bool = False) -> None:
    """Close the current device, or ``every`` one, and save its figures if it is for a file.

    Its `par` goes with it. A device that is still open when Python ends is closed then.

    >>> _ = g.par(mfrow=(2, 1))
    >>> g.dev_off(every=True)
    >>> g.par("mfrow")
    (1, 1)
    """
    _devices.close_all() if every else _devices.close()


def _open_bitmap(
    file: File, width: float, height: float, units: str, bg: Any, res: float | None, **options: Any
) -> None:
    is_given = res is not None and res == res
    dpi = check.positive("res", res) if is_given else _USUAL_DPI
    require(units == "px" or units in _IN_AN_INCH, f"units must be px, in, cm or mm, got {units!r}")
    require(units == "px" or is_given, "res is needed unless the units are px")
    scale = dpi / _IN_AN_INCH.get(units, dpi)
    across, down = (
        int(check.number(f"{name} in pixels", check.positive(name, size) * scale, 1, _MOST_PIXELS))
        for name, size in (("width", width), ("height", height))
    )
    inches = (across + 1e-6) / dpi, (down + 1e-6) / dpi  # matplotlib rounds down
    _devices.add(_FileDevice(file, inches, False, dpi=dpi, facecolor=colour("bg", bg), **options))
