"""The names that rows have once data frames are bound, against R."""

from .translation import AGREES, GUARDED, outcomes

OPENING = 'd <- data.frame(u = 1:3, v = 4:6); e <- d; rownames(e) <- c("a", "b", "a1")'
PARTS = [
    "d, d", "d[2:3, ], d", "d, d[2:3, ]", "d[3, ], d[1, ]", "d[2:3, ], c(1, 2)", "d, c(1, 2), d",
    "d[1:2, ], d, d", "e, e, e", "d, e, d", "e, list(1, 2)", "d[0, ], d[2, ]",
]  # fmt: skip


def test_bound_frames_keep_their_row_names(rscript):
    found = outcomes([f"{OPENING}\nx <- rbind({each}); rows <- rownames(x)\n" for each in PARTS])
    assert not [str(outcome) for outcome in found if outcome.verdict not in (AGREES, GUARDED)]
