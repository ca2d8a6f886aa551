"""R's graphical parameters: those that are obeyed, and those that only affect looks."""

from __future__ import annotations

import difflib
from collections.abc import Iterable, Mapping
from typing import Any

from .._core.calls import fail

STYLE = frozenset(["col", "bg", "lty", "lwd", "pch", "cex", "xpd"])
FRAME = frozenset(["ann", "bty", "xaxt", "yaxt", "xaxs", "yaxs"])
OF_A_NEW_PLOT = FRAME | {"axes", "frame_plot", "frame", "asp", "panel_first", "panel_last"}
PLACE = frozenset(["mfrow", "mfcol", "mfg", "fig", "new", "usr"])
# Accepted everywhere and left to matplotlib. The reference page has this list, and a test holds it.
LOOKS = frozenset(
    """
    adj ask cex_axis cex_lab cex_main cex_sub cin col_axis col_lab col_main col_sub cra crt csi cxy
    din err family fg fin font font_axis font_lab font_main font_sub lab las lend lheight ljoin
    lmitre mai mar mex mgp mkh oma omd omi page pin plt ps pty smo srt tck tcl xaxp xgap_axis yaxp
    ygap_axis ylbias
    """.split()  # noqa: SIM905
)
# The same, for one function's own arguments.
OWN_LOOKS = {
    "axis": "col_ticks gap_axis hadj line lwd_ticks outer padj",
    "barplot": "angle axis_lty cex_names density",
    "boxplot": "boxwex outwex pars staplewex",
    "hist": "angle density warn_unused",
    "legend": """angle border box_col box_lty box_lwd density inset merge pt_cex pt_lwd seg_len
        text_font text_width title_adj title_cex title_col title_font trace x_intersp y_intersp""",
    "mtext": "padj",
    "polygon": "angle density",
    "rect": "angle density",
    "text": "offset vfont",
    "title": "line",
}
# What R, too, passes over in a call that only adds to a panel.
IDLE = FRAME | {"main", "sub", "xlab", "ylab", "xlim", "ylim"}


class Saved(dict[str, Any]):
    """What `par` hands back to be restored. It is no result, and compare passes over it."""


def require_known(names: Iterable[str], obeyed: Iterable[str], function: str = "") -> None:
    for name in names:
        if name in LOOKS or name in obeyed or name in OWN_LOOKS.get(function, "").split():
            continue
        if name in PLACE:
            fail(f"{name} can only be set with par, as in R", TypeError)
        if name in ("xlog", "ylog"):
            fail(f"{name} cannot be set; pass log={name[0]!r} to the plot", TypeError)
        near = difflib.get_close_matches(name, [*LOOKS, *obeyed, *IDLE])
        guess = f"; did you mean {near[0]}?" if near else ""
        fail(f"{name} is not one of R's graphical parameters here{guess}", TypeError)


def with_defaults(given: Mapping[str, Any], usual: Mapping[str, Any]) -> dict[str, Any]:
    return {**usual, **given}
