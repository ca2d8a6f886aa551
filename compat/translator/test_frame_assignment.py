"""d[rows, columns] <- value, for each kind of index and of value, against R."""

import itertools

import pytest

from .translation import AGREES, FAILURES, outcomes

FRAMES = [
    "d <- data.frame(a = c(1.5, 2, NA, 8), `b 2` = 5:8, e = c(9, 7, 5, 3), check.names = FALSE)",
    'd <- data.frame(n = c("w", "x", NA, "z"), b = ts(c(4, 3, 9, 1), 1990), e = factor(1:4))',
    "d <- data.frame(a = 1:6, b = 6:1, e = 0.5)[c(6, 2, 3, 5), ]",
]
ROWS = ["", "2", "1:2", "-1", "c(TRUE, FALSE)", "6", '"r"', "integer(0)"]
COLUMNS = ["", "2", "-1", "3:2", '"z"', "4", 'c("e", "z")', "c(TRUE, FALSE, TRUE)"]
VALUES = ["2", "NA", "c(1, 3)", "4:1", '"t"', "list(1, 2)", "matrix(1:4, 2)", "matrix(1:8, 4)"]
OTHERS = [
    "d[-1] <- NULL", "d[, c(1, 2)] <- NULL", "d[2:3] <- NULL", "d[[2]] <- NULL", "d$z <- NULL",
    "d[is.na(d)] <- 0", "d[d == 3] <- NA", "d[!is.na(d) & d == 3] <- 1", "d[1, ] <- d[2, ]",
    "d[cbind(c(2, 1), c(2, 2))] <- c(10, 20)", "d[] <- lapply(d, rev)", "d[5, ] <- d[1, ]",
    "d$z <- ts(1:4, 2000, frequency = 4)", "d$z <- scale(1:4)", 'd[, "z"] <- ts(1:4, 2000)',
    "d[2:3] <- d[3:2]", "d[, 2] <- log(d[, 2])", "d$z <- factor(1:2)", "d[2, 2] <- NA",
    "for (i in 1:2) d[i, ] <- c(i, 2, 3)", "d <- log(d[2])", "d <- round(d[2] * 2)",
    "d <- d[-1, 2, drop = FALSE] - d[-4, 2, drop = FALSE]",
]  # fmt: skip
REFUSAL = "cannot hold a matrix or list"
# The check compares a series inside a frame by its values alone.
AFTER = "second <- d[[min(2, ncol(d))]]; rows <- rownames(d)"


def failures(changes):
    found = list(outcomes([f"{each}\n{AFTER}" for each in changes], is_hurried=True))
    assert sum(each.verdict == AGREES for each in found) > len(found) / 3
    return [str(each) for each in found if each.verdict in FAILURES and REFUSAL not in each.remark]


def test_masks_lists_and_removals(rscript):
    assert not failures(f"{frame}; {change}" for frame in FRAMES for change in OTHERS)


@pytest.mark.thorough
@pytest.mark.parametrize("frame", FRAMES)
def test_every_index_with_every_value(rscript, frame):
    kinds = itertools.product(ROWS, COLUMNS, VALUES)
    assert not failures(f"{frame}; d[{i}, {j}] <- {value}" for i, j, value in kinds)
