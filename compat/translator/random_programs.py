# ruff: noqa: E501
"""Random R programs against their translations: ``python -m compat.translator.random_programs [N [SEED]]``."""

from __future__ import annotations

import random
import re
import sys
from collections import Counter

from .translation import DIFFERS, RAISES, outcomes

# A capital in angle brackets stands for one of that rule's choices, which bars separate.
_GRAMMAR = {
    "K": "0 ¦ 1 ¦ 1 ¦ 2 ¦ 2 ¦ 3 ¦ 4 ¦ 7 ¦ k ¦ k ¦ n ¦ n ¦ i",
    "A": "a ¦ b ¦ k ¦ n ¦ i ¦ <K> ¦ <K> ¦ 0.5 ¦ 2.5 ¦ -1 ¦ 3L",
    "X": "x ¦ y ¦ z",
    "O": "+ ¦ - ¦ * ¦ + ¦ - ¦ * ¦ /",
    "C": "< ¦ <= ¦ > ¦ >= ¦ == ¦ !=",
    "S": """<A> ¦ <A> ¦ <A> ¦ <A> ¦ <S> <O> <S> ¦ (<S> <O> <S>) ¦ -<A>^2 ¦ <A>^<K> ¦ 2^-<K> ¦ <K> %% <A>
        ¦ <K> %/% <A> ¦ length(<V>) ¦ length(<M>) ¦ sum(<V>) ¦ mean(<V>) ¦ max(<V>) ¦ min(<S>, <S>)
        ¦ sum(<V>, na.rm = TRUE) ¦ sum(<L>) ¦ prod(<V>) ¦ <X>[<K>] ¦ <X>[<K> + 1] ¦ <X>[[1]]
        ¦ <X>[length(<X>)] ¦ m[1, 2] ¦ m[<K>] ¦ nrow(<M>) ¦ sqrt(<S>) ¦ abs(<S>) ¦ floor(<A> / 2)
        ¦ rnorm(1) ¦ l$p ¦ var(<X>) ¦ round(<A> / 4) ¦ (if (<T>) <S> else <S>) ¦ which.max(<X>)""",
    "R": """1:<K> ¦ <K>:<K> ¦ 2:n ¦ 1:n ¦ n:1 ¦ 1:n-1 ¦ 1:(n/2 + 1) ¦ seq_len(<K>) ¦ 1:length(<X>)
        ¦ seq_along(<X>) ¦ seq(1, n, by = 2) ¦ (k + 1):n ¦ 1:(n - k) ¦ c(<K>, <K>)""",
    "I": "<R> ¦ <R> ¦ <K> ¦ <K> ¦ -<K> ¦ -(1:<K>) ¦ <L> ¦ <K> + 0.5 ¦ n - <K> ¦ -length(<X>)",
    "L": """<X> <C> <A> ¦ <V> <C> <S> ¦ <X> <C> <X> ¦ c(TRUE, FALSE) ¦ !is.na(<X>) ¦ !(<L>)
        ¦ (<L>) & (<L>) ¦ (<L>) | (<L>) ¦ <X> %in% <R>""",
    "T": "<A> <C> <A> ¦ <A> <C> <A> ¦ <T> && <T> ¦ !(<T>) ¦ any(<L>) ¦ length(<X>) > <K>",
    "V": """<X> ¦ <X> ¦ <X> ¦ <X> ¦ (<R>) ¦ <X>[<I>] ¦ <X>[<I>] ¦ <V> <O> <V> ¦ <V> <O> <S>
        ¦ (<V>)^2 ¦ c(<V>, <S>) ¦ c(<A>, <A>, NA) ¦ rep(<A>, <K>) ¦ rep(<X>, each = 2) ¦ rev(<V>)
        ¦ numeric(<K>) ¦ cumsum(<V>) ¦ diff(<X>) ¦ sort(<V>) ¦ which(<L>) ¦ rnorm(<K>) ¦ f(<V>)
        ¦ f(<X>, <S>) ¦ f(by = <A>, <V>) ¦ g(<X>) ¦ m[<K>, ] ¦ m[, 1] ¦ m[<I>] ¦ colSums(<M>)
        ¦ ifelse(<L>, <X>, <A>) ¦ head(<X>, <K>) ¦ tail(<X>, <A>) ¦ as.numeric(<M>) ¦ l$q
        ¦ sapply(1:<K>, function(j) j * <A>) ¦ apply(<M>, 1, sum) ¦ seq(0, <K>, by = 0.5)""",
    "M": """m ¦ m ¦ m ¦ t(<M>) ¦ matrix(<V>, 2, 3) ¦ matrix(<A>, 3, 2) ¦ <M> * <A> ¦ m + c(1, 2)
        ¦ matrix(<X>, 2, 2, byrow = TRUE) ¦ m %*% t(m) ¦ rbind(m, <A>) ¦ cbind(m, <V>) ¦ diag(2)
        ¦ outer(1:2, <X>) ¦ m[, 2:1] ¦ m[-1, , drop = FALSE] ¦ apply(m, 1, function(r) c(r, <A>))""",
    "P": """<X> <- <V> ¦ <X> <- <V> ¦ <X> <- <X> ¦ <X> <- <X> <- <V> ¦ a <- <S> ¦ b <- <S> ¦ k <- <K>
        ¦ n <- length(<X>) ¦ k <- k + 1 ¦ <X>[<I>] <- <S> ¦ <X>[<I>] <- <A> ¦ <X>[<K>] <- <S>
        ¦ <X>[<R>] <- <V> ¦ <X> <- c(<X>, <S>) ¦ m <- <M> ¦ m[1, ] <- <S> ¦ m[2, 2] <- <S>
        ¦ m[m > <A>] <- <A> ¦ diag(m) <- <A> ¦ l$q <- <V> ¦ l$q[<K>] <- <S> ¦ l$r <- <X> ¦ u <- l
        ¦ l[["p"]] <- <S> ¦ w <- c(w, <S>) ¦ w[<K>] <- <S> ¦ bump() ¦ b <- a + bump()
        ¦ if (<T>) {;<P>;} ¦ if (<T>) {;<P>;} else {;<P>;} ¦ for (i in <R>) {;<P>;<P>;}
        ¦ for (i in <R>) <X>[i] <- <X>[i] <O> <S> ¦ for (i in 2:n) <X>[i] <- <X>[i - 1] * <A> + <X>[i]
        ¦ for (b in <V>) {;if (<T>) next;<P>;if (<T>) break;} ¦ while (a < 4) a <- a + 1.5""",
    "G": """n <- <N>;k <- <N>;i <- 1;a <- 1.5;b <- -2;w <- NULL;x <- <W>;y <- <W>;z <- <W>
        ;m <- matrix(1:6, 2);l <- list(p = 1, q = x)
        ;f <- function(v, by = length(v)) {;v[<K>] <- by;v * <A>;}
        ;g <- function(x) {;if (<T>) return(x);for (j in <R>) x[j] <- <A>;x;}
        ;bump <- function() {;a <<- a + 1;y[1] <<- a;};<P>;<P>;<P>;<P>""",
    "N": "2 ¦ 3 ¦ 4 ¦ 5 ¦ 6 ¦ sample(2:6, 1) ¦ round(runif(1, 1, 5))",
    "W": "rnorm(n) ¦ rnorm(n) ¦ 1:n ¦ rep(0, n) ¦ c(3, 1, 4, 1, 5) ¦ numeric(n) ¦ c(2, NA, 0.5, 8)",
}  # fmt: skip
_CHOICES = {name: [" ".join(c.split()) for c in rule.split("¦")] for name, rule in _GRAMMAR.items()}
_DEEPEST = 4


def program(seed: int) -> str:
    draw = random.Random(seed)

    def expanded(name: str, depth: int) -> str:
        choices = _CHOICES[name][: None if depth < _DEEPEST else 2 if name != "L" else 1]
        return re.sub("<([A-Z])>", lambda m: expanded(m[1], depth + 1), draw.choice(choices))

    return expanded("G", 0).replace(";", "\n") + "\n"


def main(count: int = 2000, seed: int = 0) -> int:
    verdicts: Counter[str] = Counter()
    for outcome in outcomes([program(seed + k) for k in range(count)]):
        verdicts[outcome.verdict] += 1
        if outcome.verdict in (DIFFERS, RAISES):
            print(outcome)
    print(dict(verdicts))
    return int(DIFFERS in verdicts)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
