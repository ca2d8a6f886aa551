# ruff: noqa: E501
"""Small random R programs, in two flavours: at the edges of the language, and as students write.

A name in angle brackets stands for one of that rule's choices, which bars separate. The first two
choices of a rule are its simplest, and a semicolon ends a line.
"""

from __future__ import annotations

import random
import re

FILES = {
    "d.csv": "year,u,v,group\n2001,1.5,3,a\n2002,-0.25,1,b\n2003,4,4,a\n2004,2.5,1,c\n2005,0.5,5,b\n2006,3,9,a\n",
    "d.txt": "year u v group\n1990 2 0.5 b\n1991 7 1.25 a\n1992 1 -3 a\n1993 8 2 c\n1994 2 6 b\n1995 8 4 b\n",
}  # fmt: skip

# A program opens with those of these that it mentions. Each may use the ones above it.
_DEFINITIONS = {
    "n": "<N>", "k": "<Lag>", "i": "1", "a": "1.5", "b": "-2", "w": "<Empty>",
    "x": "<W>", "y": "<W>", "z": "<W>", "e": "rnorm(n)", "phi": "<Phi>",
    "m": "matrix(1:6, 2)", "l": "list(p = 1, q = x)",
    "s": "ts(rnorm(n + 8), <Calendar>)", "r": "<Beside>",
    "d": "<NewFrame>", "nv": "<NewNamed>", "key": '"b"', "words": 'c("ar", "ma", "b")',
    "A": "matrix(c(0.9, 0.1, -0.2, 0.7), 2)", "P": "diag(2)", "st": "<State>",
    "D": "cbind(1, 1:n)", "Z": "matrix(<Fill>, n, 3)",
    "fits": "list(one = list(coef = c(0.5, 0.2), n = 3), two = list(coef = 0.7, n = 4))",
    "out": "list()", "tags": "<Empty>",
    "f": "function(v, by = length(v)) {;v[<K>] <- by;v * <A>;}",
    "g": "function(x) {;if (<T>) return(x);for (j in <R>) x[j] <- <A>;x;}",
    "bump": "function() {;a <<- a + 1;y[1] <<- a;}",
    "h": "function(v, by = 2) {;<Body>;}",
    "recur": "function(co, noise) {;p <- length(co);len <- length(noise);<Recursion>;v;}",
}  # fmt: skip

_VECTORS = {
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
    "N": "2 ¦ 3 ¦ 4 ¦ 5 ¦ 6 ¦ sample(2:6, 1) ¦ round(runif(1, 1, 5))",
    "Lag": "<N>",
    "W": "rnorm(n) ¦ rnorm(n) ¦ 1:n ¦ rep(0, n) ¦ c(3, 1, 4, 1, 5) ¦ numeric(n) ¦ c(2, NA, 0.5, 8)",
    "J": "1 ¦ 2 ¦ 1 ¦ 2 ¦ i ¦ 0 ¦ -1 ¦ 2:1 ¦ TRUE",
}  # fmt: skip

_SERIES = {
    "Calendar": "start = 2000 ¦ start = c(2000, 2), frequency = 4 ¦ start = 2000, frequency = 2 ¦ end = c(2001, 3), frequency = 12",
    "Beside": "s * 2 + 1 ¦ lag(s, -1) ¦ ts(runif(length(s)), start = start(s), frequency = frequency(s))",
    "Ts": """s ¦ r ¦ s ¦ lag(<Ts>, <K>) ¦ lag(<Ts>, -1) ¦ diff(<Ts>) ¦ diff(s, lag = 2) ¦ diff(s, differences = 2)
        ¦ window(s, start = time(s)[3]) ¦ window(r, end = time(r)[k + 2]) ¦ <Ts> <O> <Ts> ¦ <Ts> <O> <A>
        ¦ (<Ts>)^2 ¦ time(<Ts>) ¦ cycle(s) ¦ log(abs(<Ts>) + 1) ¦ s - mean(s) ¦ -s ¦ round(<Ts>, 1)
        ¦ s * seq_along(s) ¦ ifelse(s > 0, s, 0)
        ¦ filter(s, rep(1/3, 3)) ¦ filter(s, phi, method = "recursive") ¦ cbind(s, r)[, 2]""",
    "OnSeries": """s <- <Ts> ¦ r <- <Ts> ¦ o <- <Ts> ¦ o <- <Ts> ¦ o <- cbind(s, r) ¦ o <- cbind(now = s, before = lag(s, -1))
        ¦ o <- ts.intersect(s, r) ¦ o <- cbind(s, r)[<Row>, ] ¦ o <- diff(cbind(s, r)) ¦ x <- s[<I>] ¦ x <- as.numeric(<Ts>)
        ¦ x <- c(<Ts>, <A>) ¦ x <- rev(<Ts>) ¦ x <- cumsum(<Ts>) ¦ a <- mean(<Ts>) ¦ a <- length(<Ts>) ¦ o <- tsp(<Ts>)
        ¦ o <- c(start(<Ts>), end(r), frequency(s)) ¦ a <- time(s)[which.max(s)] ¦ s[<Row>] <- <A> ¦ s[s < 0] <- 0
        ¦ o <- ts(<X>, start = <K>) ¦ o <- s > <A> ¦ x <- s[cycle(s) == 1] ¦ o <- s;o[2] <- NA ¦ x <- s[-1] - s[-length(s)]
        ¦ for (t in 2:length(s)) s[t] <- 0.5 * s[t - 1] + s[t] ¦ for (b in s) a <- a + b""",
}  # fmt: skip

_FRAMES = {
    "NewFrame": """data.frame(u = rnorm(6), v = 1:6, group = c("a", "b")) ¦ read.csv("d.csv") ¦ read.table("d.txt", header = TRUE)
        ¦ data.frame(u = x, v = seq_along(x), group = "a")""",
    "Row": "1 ¦ 2 ¦ i ¦ 1:2 ¦ -1 ¦ 0 ¦ 2:1 ¦ c(TRUE, FALSE)",
    "Rows": '<Row> ¦ d$u > 1 ¦ d$group == "a" ¦ order(d$u) ¦ nrow(d) ¦ 2:nrow(d) ¦ which(d$v > 2)',
    "Col": """d$u ¦ d$v ¦ d[["u"]] ¦ d[, "v"] ¦ d[[2]] ¦ d[, 2] ¦ d[<Rows>, "u"] ¦ d$v[<Rows>] ¦ d$u <O> d$v
        ¦ <Col> <O> <A> ¦ cumsum(<Col>) ¦ diff(d$u)""",
    "OnFrames": """x <- <Col> ¦ a <- mean(<Col>) ¦ d$new <- d$u <O> <A> ¦ d$u <- d$v * 2 ¦ d[["new"]] <- <A> ¦ d$lagged <- c(NA, d$u[-nrow(d)])
        ¦ d <- d[<Rows>, ] ¦ o <- d[<Rows>, c("u", "v")] ¦ o <- d[c("v", "u")] ¦ o <- d[, -1] ¦ o <- head(d, 3) ¦ o <- c(nrow(d), ncol(d), length(d))
        ¦ o <- names(d) ¦ d$u[<Row>] <- <A> ¦ d[2, "v"] <- <A> ¦ d$u[d$v > 2] <- NA ¦ o <- d;o$v[1] <- 0.5 ¦ o <- na.omit(d)
        ¦ o <- colMeans(d[, c("u", "v")]) ¦ o <- as.matrix(d[, c("u", "v")]) ¦ o <- sapply(d[c("u", "v")], max) ¦ o <- ts(d$u, start = 2001)
        ¦ o <- data.frame(p = <Col>, q = <A>) ¦ d <- rbind(d, d) ¦ o <- cbind(d, extra = d$u) ¦ o <- d;names(o)[1] <- "lead"
        ¦ for (i in seq_len(nrow(d))) w[i] <- d$u[i] * d[i, "v"] ¦ for (i in 1:nrow(d)) d$v[i] <- d$v[i] / 2""",
}  # fmt: skip

_NAMES_AND_TEXT = {
    "NewNamed": "c(a = 1, b = 2.5, c = -3) ¦ c(b = rnorm(1), a = 2, c = 0.5) ¦ c(a = 1L, b = 5L, c = 2L)",
    "Key": '"a" ¦ key ¦ "c" ¦ c("c", "a") ¦ 2 ¦ -1 ¦ nv > 0 ¦ 0 ¦ "new"',
    "Nv": """nv ¦ nv ¦ nv[<Key>] ¦ nv[<Key>] ¦ <Nv> <O> <A> ¦ <A> <O> <Nv> ¦ nv <O> nv["a"] ¦ 1:3 * nv ¦ c(<Nv>, z = <A>) ¦ c(<Nv>, <A>)
        ¦ rev(<Nv>) ¦ sort(<Nv>) ¦ cumsum(<Nv>) ¦ abs(<Nv>) ¦ exp(nv) ¦ round(<Nv>, 1) ¦ diff(nv) ¦ unname(<Nv>) ¦ which(nv > 0) ¦ which.min(nv)
        ¦ nv[["b"]] ¦ sapply(nv, function(v) v * 2) ¦ ifelse(nv > 1, 1, 0) ¦ rep(nv, 2) ¦ head(nv, 2) ¦ c(mean = mean(nv), top = max(nv))""",
    "Text": """key ¦ words ¦ words[<J>] ¦ paste(<Text>, <A>) ¦ paste0(<Text>, "_", <R>) ¦ paste(<Text>, collapse = "+") ¦ paste(<Text>, <Text>, sep = "-")
        ¦ sprintf("%.2f", <A>) ¦ sprintf("%d of %s", k, <Text>) ¦ sprintf("%5.1f%%", x) ¦ names(nv) ¦ names(which.max(nv)) ¦ c(<Text>, <A>)
        ¦ as.character(<K>) ¦ ifelse(x > 0, "up", "down") ¦ rev(words) ¦ paste("a is", round(a / 7, 3)) ¦ paste(<T>)""",
    "OnNames": """o <- <Nv> ¦ o <- <Nv> ¦ o2 <- <Nv> ¦ nv <- nv <O> <A> ¦ nv[<Key>] <- <A> ¦ a <- nv[2] ¦ a <- sum(<Nv>) ¦ names(nv) <- c("c", "b", "a")
        ¦ x[1] <- nv["a"] ¦ o <- rbind(nv, twice = 2 * nv) ¦ o <- 1:3;names(o) <- words ¦ for (key in names(nv)) w[key] <- nv[key] * 2
        ¦ for (i in seq_along(nv)) a <- a + nv[i] ¦ for (b in nv) w <- c(w, b)""",
    "OnText": r"""o <- <Text> ¦ o2 <- <Text> ¦ cat(<Text>, <A>, "\n") ¦ cat(<Text>, "\n", sep = "") ¦ o <- <Text> == "b" ¦ o <- <Text> %in% words
        ¦ o <- which(words != key) ¦ a <- length(<Text>) ¦ words[<J>] <- "new" ¦ if (key == "b") a <- 0 else a <- 1 ¦ o <- nv[words[3]]
        ¦ for (key in words) cat(key, <A>, "\n") ¦ for (i in <R>) tags[i] <- paste0("lag", i) ¦ for (key in words) out[[key]] <- <A>""",
}  # fmt: skip

_MATRICES = {
    "State": "c(1, 0.5) ¦ matrix(c(1, 0.5), 2) ¦ rnorm(2)",
    "Fill": "0 ¦ NA ¦ rnorm(3 * n)",
    "Sq": """A ¦ P ¦ t(<Sq>) ¦ <Sq> %*% <Sq> ¦ A %*% P %*% t(A) + diag(2) ¦ solve(A) ¦ (<Sq> + <Sq>) ¦ (<Sq> * <A>) ¦ (A * P) ¦ st %*% t(st)
        ¦ t(D) %*% D ¦ diag(c(a, b)) ¦ (A * c(1, 2)) ¦ rbind(A[2, ], P[, 1]) ¦ A^2""",
    "OnMatrices": """P <- <Sq> ¦ o <- <Sq> ¦ st <- <Sq> %*% st ¦ o <- t(st) %*% <Sq> %*% st ¦ st <- solve(A, st) ¦ o <- A[<J>, ] ¦ o <- P[, <J>] ¦ a <- sum(diag(<Sq>))
        ¦ o <- solve(t(D) %*% D) %*% t(D) %*% e ¦ o <- e - D %*% st ¦ o <- e %*% e ¦ o <- dim(<Sq> %*% st) ¦ P[<J>, <J>] <- <A> ¦ o <- P;o[1, ] <- st
        ¦ o <- A[1, ] %*% P ¦ o <- st / as.numeric(t(st) %*% st) ¦ o <- apply(Z, 2, mean) ¦ o <- rowSums(Z) ¦ o <- A;colnames(o) <- c("p", "q");o2 <- o[, "q"];o3 <- o[1, ]
        ¦ for (i in 1:n) Z[i, ] <- <A> * 1:3 + i ¦ for (j in 1:3) Z[, j] <- e^j ¦ for (i in 2:n) Z[i, 1:2] <- A %*% D[i - 1, ]
        ¦ for (i in 1:n) Z[i, ] <- sapply(1:3, function(j) j / 2 + i) ¦ for (i in 1:2) for (j in 1:2) P[i, j] <- a^abs(i - j)
        ¦ for (t in 1:n) {;P <- A %*% P %*% t(A) + diag(2);gain <- P[, 1] / (P[1, 1] + 1);st <- A %*% st + gain * (e[t] - st[1]);}""",
}  # fmt: skip

_GROWTH_AND_LISTS = {
    "Empty": "NULL ¦ c() ¦ numeric(0) ¦ NULL",
    "OnGrowth": """for (i in <R>) w[i] <- <S> ¦ for (i in <R>) w <- c(w, <S>) ¦ for (i in <R>) w <- c(i, w) ¦ w[1] <- <A>;for (t in 2:n) w[t] <- 0.5 * w[t - 1] + <S>
        ¦ for (b in x) if (<T>) w <- c(w, b) ¦ for (i in 1:k) w[length(w) + 1] <- <A> ¦ o <- NULL;for (i in <R>) o <- rbind(o, c(i, <A>))
        ¦ o <- NULL;for (j in 1:k) o <- cbind(o, e * j) ¦ while (length(w) < 4) w <- c(w, rnorm(1)) ¦ a <- length(w) ¦ a <- sum(w) ¦ o <- w ¦ y <- w * 2
        ¦ for (i in 1:n) {;w[i] <- e[i];y[i] <- mean(w);} ¦ for (i in 1:n) w[i] <- e[i] > 0""",
    "Fit": 'fits$one ¦ fits[[2]] ¦ fits[["two"]] ¦ fits[[i]]',
    "OnLists": """o <- <Fit> ¦ x <- <Fit>$coef ¦ a <- <Fit>$coef[<K>] ¦ <Fit>$n <- <S> ¦ <Fit>$coef[<K>] <- <A> ¦ fits$three <- list(coef = <V>, n = 1)
        ¦ o <- fits;o$one$n <- 0 ¦ o <- <Fit>;o$coef[1] <- 9 ¦ o <- sapply(fits, function(fit) fit$n) ¦ o <- lapply(fits, function(fit) fit$coef * <A>)
        ¦ o <- unlist(<Fit>) ¦ o <- names(fits) ¦ a <- length(<Fit>) ¦ o <- fits[1] ¦ for (fit in fits) a <- a + sum(fit$coef) ¦ fits$one$n <- NULL
        ¦ for (i in 1:k) out[[i]] <- list(i = i, v = <V>) ¦ out[[length(out) + 1]] <- <V> ¦ for (i in 1:2) {;x[i] <- <A>;out[[i]] <- x;}""",
}  # fmt: skip

_FUNCTIONS = {
    "Phi": "0.5 ¦ c(0.5, -0.3) ¦ c(ar1 = 0.4, ar2 = 0.2)",
    "Shape": "a ¦ x ¦ s ¦ m ¦ nv ¦ 1:n ¦ <A> ¦ <V>",
    "Body": """v * by + 1 ¦ (v - mean(v)) / by ¦ v[1] <- by;v ¦ v[length(v)] + by ¦ v[-1] - v[-length(v)] ¦ sum(v^2) / length(v) ¦ c(v, by) ¦ v[v > 0] ¦ cumsum(v)
        ¦ for (j in seq_along(v)) v[j] <- v[j] * by;v ¦ total <- 0;for (j in 1:length(v)) total <- total + v[j];total ¦ list(size = length(v), value = abs(v))
        ¦ if (length(v) == 1) return(v);diff(v) ¦ if (by <= 0) return(v);h(v / 2, by - 1) ¦ v[1:by] ¦ ifelse(v > 0, v, by) ¦ rev(v) * v ¦ exp(-v^2 / by)""",
    "Recursion": """v <- numeric(len);for (t in (p + 1):len) v[t] <- sum(co * v[(t - 1):(t - p)]) + noise[t]
        ¦ v <- noise;for (t in (p + 1):len) for (j in 1:p) v[t] <- v[t] + co[j] * v[t - j]
        ¦ v <- NULL;v[1:p] <- noise[1:p];for (t in (p + 1):len) v[t] <- sum(co * v[t - 1:p]) + noise[t]
        ¦ v <- rep(0, p);for (t in 1:len) v <- c(v, sum(rev(co) * tail(v, p)) + rnorm(1))
        ¦ v <- numeric(len);for (t in (p + 1):len) v[t] <- co %*% noise[(t - 1):(t - p)]""",
    "OnFunctions": """o <- h(<Shape>);o2 <- h(<Shape>) ¦ o <- h(<Shape>, <K>) ¦ o3 <- h(by = k, <Shape>) ¦ out <- lapply(list(<Shape>, <Shape>), h)
        ¦ o <- recur(0.5, e);o2 <- recur(c(0.5, -0.3), e) ¦ x <- recur(phi, e) ¦ o <- recur(phi, s) ¦ o <- sapply(c(0.2, 0.9), function(co) recur(co, e))""",
}  # fmt: skip

_EDGES = _VECTORS | _SERIES | _FRAMES | _NAMES_AND_TEXT | _MATRICES | _GROWTH_AND_LISTS | _FUNCTIONS
# Lengths match, and indexes are within bounds.
_SENSIBLE = _EDGES | {
    "N": "8 ¦ 10 ¦ 12 ¦ sample(8:12, 1)", "Lag": "1 ¦ 2 ¦ 3 ¦ sample(1:3, 1)",
    "K": "1 ¦ 2 ¦ k", "J": "1 ¦ 2 ¦ i", "Row": "1 ¦ 2 ¦ 1:2 ¦ -1",
    "A": "a ¦ b ¦ k ¦ n ¦ 2 ¦ 0.5", "W": "rnorm(n) ¦ runif(n) ¦ 1:n ¦ cumsum(rnorm(n))",
    "Key": '"a" ¦ key ¦ "c" ¦ c("c", "a") ¦ 2 ¦ -1',
    "R": "1:n ¦ 2:n ¦ 1:k ¦ seq_along(<X>) ¦ 1:length(<X>) ¦ (k + 1):n ¦ 1:(n - k)",
    "I": "<R> ¦ <K> ¦ -1 ¦ -(1:k)", "L": "<X> > 0 ¦ <X> <C> <A> ¦ abs(<X>) > 1 & <X> < 2",
    "S": """<A> ¦ <X>[<K>] ¦ <S> <O> <A> ¦ mean(<V>) ¦ sum(<V>) ¦ var(<X>) ¦ max(abs(<X>)) ¦ <X>[n] ¦ rnorm(1) ¦ sum(<L>) ¦ sqrt(n)
        ¦ sum(x[1:(n - k)] * x[(k + 1):n]) / n""",
    "V": """<X> ¦ <X> ¦ <V> <O> <A> ¦ <V> + <V> ¦ <X> * <X> ¦ (<X> - mean(<X>))^2 ¦ cumsum(<V>) ¦ rev(<X>) ¦ c(0, diff(<X>)) ¦ rnorm(n)
        ¦ cos(2 * pi * (1:n) / n) ¦ ifelse(<L>, <X>, 0) ¦ a^(0:(n - 1)) ¦ sapply(1:n, function(j) sum(x[1:j])) ¦ rep(<A>, n)""",
    "P": """<X> <- <V> ¦ a <- <S> ¦ o <- <X>[<I>] ¦ o <- <X>[<L>] ¦ <X>[<K>] <- <S> ¦ <X>[<L>] <- 0 ¦ y <- x;y[1] <- <A>
        ¦ for (t in 2:n) <X>[t] <- <A> * <X>[t - 1] + <S> ¦ for (i in <R>) a <- a + <X>[i] ¦ if (<T>) {;<P>;} else {;<P>;}
        ¦ o <- numeric(k + 1);for (j in 0:k) o[j + 1] <- sum(x[1:(n - j)] * x[(1 + j):n]) ¦ for (j in 1:k) {;<P>;}""",
}  # fmt: skip
_TOPICS = ["P", "P", *(name for name in _EDGES if name.startswith("On")), "OnFunctions"]
_DEEPEST = 3


def program(seed: int) -> str:
    """An even seed goes to the edges, and an odd one is sensible."""
    draw, rules = random.Random(seed), _SENSIBLE if seed % 2 else _EDGES

    def expanded(text: str, depth: int = 0) -> str:
        def chosen(rule: re.Match[str]) -> str:
            choices = rules[rule[1]].split("¦")[: None if depth < _DEEPEST else 2]
            return expanded(" ".join(draw.choice(choices).split()), depth + 1)

        return re.sub("<([A-Z][A-Za-z]*)>", chosen, text)

    topic = draw.choice(_TOPICS)
    topics = topic, draw.choice([topic, topic, draw.choice(_TOPICS)]), topic
    # Each step has results of its own, so that none hides another's.
    text = "".join(
        re.sub(r"\bo(?=\d?\b)", result, expanded(f"<{each}>;"))
        for result, each in zip(["first", "second", "third"], topics, strict=True)
    )
    for name, value in reversed(_DEFINITIONS.items()):
        if re.search(rf'(?<![\w$"%.\\]){name}\b(?!\.| = )', text):
            text = f"{name} <- {expanded(value)};{text}"
    return text.replace(";", "\n")
