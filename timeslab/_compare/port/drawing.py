"""The artists of matplotlib's figures: noted as they are added, and read when they are done."""

from __future__ import annotations

import contextlib
import functools
import io
import itertools
import sys
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from ..._core.types import Array
from ..._plots import time_axis
from ..shown import Curve, Side, When, figures
from .clock import Clock
from .importing import AfterImport


class _Added(NamedTuple):
    artist: Any  # or, for a box plot, one box's numbers
    when: When


class Figures:
    def __init__(self, side: Side, clock: Clock, most_pictures: int) -> None:
        self.side, self.clock, self.most_pictures = side, clock, most_pictures
        self.pending: dict[Any, list[_Added]] = {}
        self.count, self.is_muted = 0, False
        if "matplotlib.figure" in sys.modules:
            self.install()
        else:
            sys.meta_path.insert(0, AfterImport("matplotlib.figure", self.install))

    def install(self) -> None:
        import matplotlib
        from matplotlib._pylab_helpers import Gcf
        from matplotlib.axes import Axes
        from matplotlib.axes._base import _AxesBase
        from matplotlib.figure import Figure

        matplotlib.use = lambda *args, **kwargs: None  # no window, whatever backend it asks for
        _before(_AxesBase, "_set_artist_props", self.note)  # every way of adding an artist calls it
        _before(_AxesBase, "clear", self.read_panel)
        _before(Figure, "clear", self.read_figure)
        _before(Axes, "bxp", self.note_boxes, self.muted)
        for name in ("destroy", "destroy_fig", "destroy_all"):
            _before(Gcf, name, lambda *_: None, self.reading_what_closes)

    def note(self, ax: Any, artist: Any) -> None:
        if not (self.is_muted or hasattr(artist, "get_text")):
            self.pending.setdefault(ax, []).append(_Added(artist, self.clock.now()))
            self.panel(ax)

    def note_boxes(self, ax: Any, bxpstats: Any, positions: Any = None, **options: Any) -> None:
        places = itertools.count(1) if positions is None else positions
        for box, place in zip(bxpstats, places, strict=False):
            five = [box[name] for name in ("whislo", "q1", "med", "q3", "whishi")]
            outliers = box["fliers"] if options.get("showfliers", True) else []
            self.note(ax, [np.array(part, float) for part in ([place], five, outliers)])

    @contextlib.contextmanager
    def muted(self) -> Iterator[None]:
        self.is_muted = True
        try:
            yield
        finally:
            self.is_muted = False

    @contextlib.contextmanager
    def reading_what_closes(self) -> Iterator[None]:
        from matplotlib._pylab_helpers import Gcf

        before = dict(Gcf.figs)
        yield
        for number in before.keys() - Gcf.figs.keys():
            self.read_figure(before[number].canvas.figure)

    def panel(self, ax: Any) -> tuple[int, int]:
        """Axes that lie on top of each other are one panel."""
        figure = ax.figure.figure
        if "timeslab_page" not in vars(figure):
            self.count += 1
            figure.timeslab_page = self.count, {}
        number, cells = figure.timeslab_page
        cell = ax.get_subplotspec() or ax
        return number, cells.setdefault(cell, len(cells) + 1)

    def read_figure(self, figure: Any, *_: Any, **__: Any) -> None:
        number, _cells = vars(figure).get("timeslab_page", (sys.maxsize, None))
        if number <= self.most_pictures:
            # A figure that cannot be drawn is the script's affair, and only if it shows it.
            with self.muted(), contextlib.suppress(Exception):
                figure.savefig(png := io.BytesIO(), format="png", dpi=80)
                self.side.pictures[number] = png.getvalue()
        for ax in [ax for ax in self.pending if ax.figure and ax.figure.figure is figure]:
            self.read_panel(ax)
        vars(figure).pop("timeslab_page", None)

    def read_panel(self, ax: Any) -> None:
        added = self.pending.pop(ax, [])
        if not added or ax.figure is None or ax.get_label() == "<colorbar>":
            return
        panel, logs = self.panel(ax), (ax.get_xscale() == "log", ax.get_yscale() == "log")
        is_dated = "Date" in type(_converter(ax.xaxis)).__name__ or hasattr(ax, "freq")
        is_dated &= not time_axis.counts_days  # in which case its numbers are R's own
        for shape, numbers, when in _merged(_shapes(ax, added)):
            if shape == "unseen":
                self.side.unseen.append(("an image or surface", when.line))
                continue
            if hasattr(ax, "freq") and shape not in ("level", "sloped"):
                numbers = [_days_of_periods(numbers[0], ax.freq), *numbers[1:]]
            found = figures(shape, numbers, logs)
            self.side.curves += [Curve(*each, panel, when, is_dated) for each in found]

    def close_all(self) -> None:
        if pyplot := sys.modules.get("matplotlib.pyplot"):
            pyplot.close("all")

    def finish(self) -> None:
        for figure in dict.fromkeys(ax.figure.figure for ax in self.pending if ax.figure):
            self.read_figure(figure)
        self.side.curves.sort(key=lambda curve: curve.when.order)


def _shapes(ax: Any, added: list[_Added]) -> Iterator[tuple[str, list[Array], When]]:
    for artist, when in added:
        if isinstance(artist, list):
            yield "box", artist, when
        elif artist.axes is not None and artist.get_visible():
            for shape, table in _of_artist(ax, artist):
                numbers: Array = np.ma.filled(np.ma.asarray(table, float), np.nan)
                yield shape, list(numbers.T.copy()), when


def _of_artist(ax: Any, artist: Any) -> Iterator[tuple[str, Any]]:
    from matplotlib import collections, contour, image, lines, patches

    if isinstance(artist, image.AxesImage | collections.QuadMesh | contour.ContourSet):
        yield "unseen", [[0]]
    elif isinstance(artist, lines.AxLine):
        line: Any = artist
        ends = [line.get_xy1(), line.get_xy2() or np.add(line.get_xy1(), (1, line.get_slope()))]
        (x0, y0), (x1, y1) = ax.transScale.transform(np.array(ends, float))
        slope = (y1 - y0) / (x1 - x0) if x0 != x1 else None
        yield ("upright", [[x0]]) if slope is None else ("sloped", [[y0 - slope * x0, slope]])
    elif isinstance(artist, lines.Line2D):
        yield from _of_line(ax, artist)
    elif isinstance(artist, collections.PathCollection):
        yield "points", artist.get_offsets()
    elif isinstance(artist, collections.LineCollection):
        paths = [np.asarray(path.vertices) for path in artist.get_paths()]
        in_x, in_y = artist.get_transform().contains_branch_seperately(ax.transData)
        if in_x != in_y:
            yield "upright" if in_x else "level", [[path[0, int(in_y)]] for path in paths]
        elif all(len(path) == 2 for path in paths):
            yield "segments", np.reshape(paths, (-1, 4))
        else:
            yield from (("line", path) for path in paths)
    elif isinstance(artist, collections.PolyCollection):
        yield from (("polygon", path.vertices) for path in artist.get_paths())
    elif isinstance(artist, patches.Patch) and artist.get_data_transform() == ax.transData:
        if isinstance(artist, patches.Rectangle):
            yield "rectangles", [artist.get_bbox().extents]
        elif isinstance(artist, patches.StepPatch):
            heights, edges, _ = artist.get_data()
            yield "rectangles", np.column_stack([edges[:-1], 0 * heights, edges[1:], heights])
        elif isinstance(artist, patches.Polygon):
            yield "polygon", artist.get_xy()


def _of_line(ax: Any, line: Any) -> Iterator[tuple[str, Any]]:
    points, is_joined = line.get_xydata(), line.get_linestyle() != "None"
    if line.get_transform() is not ax.transData:
        in_x, in_y = line.get_transform().contains_branch_seperately(ax.transData)
        if in_x != in_y:
            yield "upright" if in_x else "level", points[:1, [int(in_y)]]
        if not (in_x and in_y):
            return
    if is_joined or str(line.get_marker()).strip().lower() not in ("", "none"):
        yield "line" if is_joined else "points", points


def _merged(
    shapes: Iterator[tuple[str, list[Array], When]],
) -> Iterator[tuple[str, list[Array], When]]:
    """matplotlib has an artist for each bar of one call."""

    def key(item: tuple[str, list[Array], When]) -> object:
        return (item[2].step, item[2].line) if item[0] == "rectangles" else item[2].order

    for _, run in itertools.groupby(shapes, key):
        if (group := list(run))[0][0] == "rectangles":
            columns = zip(*(numbers for _, numbers, _ in group), strict=True)
            group = [("rectangles", [np.concatenate(each) for each in columns], group[0][2])]
        yield from group


def _converter(axis: Any) -> Any:
    return axis.get_converter() if hasattr(axis, "get_converter") else axis.converter


def _days_of_periods(ordinals: Array, frequency: Any) -> Array:
    """pandas draws a regular series against the numbers of its periods."""
    import pandas as pd

    periods: Any = pd.PeriodIndex.from_ordinals(np.nan_to_num(ordinals).astype(int), freq=frequency)
    return np.asarray(periods.asfreq("s", how="start").asi8 / 86_400)


def _before(
    owner: type, name: str, note: Callable[..., None], around: Any = contextlib.nullcontext
) -> None:
    original = getattr(owner, name)

    @functools.wraps(original)
    def watched(*args: Any, **named: Any) -> Any:
        note(*args, **named)
        with around():
            return original(*args, **named)

    setattr(owner, name, watched)
