"""Whether R's watchers saw the plot, print and fit of ``r/proving.R``, which is step 0."""

from __future__ import annotations

import numpy as np

from ..shown import Side
from ..values import Block

END = "\x1c"  # of what that step printed


def settle(side: Side) -> None:
    """Say what cannot be watched, and take the proof out of the record."""
    drawn = [curve.points.tolist() for curve in side.curves if not curve.when.step]
    printed = [part for each in side.printed if not each.when.step for part in each.parts]
    fitted = [fit.x for fit in side.fits if not fit.when.step]
    proofs = {
        "draws": drawn == [[[1, 2], [2, 7]], [[3, 0]]],
        "prints": any(isinstance(p, Block) and p.array.tolist() == [0.25] for p in printed),
        "fits": any(np.array_equal(np.ravel(x), [1, 2, 6, 3]) for x in fitted if x is not None),
    }
    side.blind += [deed for deed, was_seen in proofs.items() if not was_seen]
    side.forget({0})
