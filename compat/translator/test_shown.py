"""What ports print, to the letter, and what they draw, against R."""

import matplotlib.pyplot as plt

from .translation import AGREES, outcomes

PROGRAMS = """
a <- gray(0.5, alpha = 0.3); b <- grey(0:4 / 4); d <- data.frame(u = 1:3, w = 3:1); plot(u ~ w, d)
x <- ts(c(NA, lh)); s <- spectrum(x, na.action = na.omit)$spec
x <- ts(c(NA, lh)); s <- spec.ar(x, na.action = na.omit, plot = FALSE)$freq
print(start(AirPassengers)); print(log(AirPassengers)); print(log(UKgas), digits = 3); print(lh / 7)
print(c(a = 1.5, bb = NA)); print(1:30); print(c("a", "bbb", NA)); print(c(TRUE, NA))
print(c(1e-10, 1)); print(numeric(0)); print(NULL); print(c("a", "b"), quote = FALSE)
print(matrix(rnorm(40), 2)); print(cbind(a = 1:3, b = c(1.5, 2, 3))); print(rbind(a = 1:2, b = 3:4))
print(data.frame(a = 1:11, b = rnorm(11), c = "x")); print(factor(c("u", "v", "u")))
print(list(a = 1:2, b = list(c = c(1.5, 2), 1:3))); print(polyroot(c(1, -0.5, 0.3)))
print(predict(arima(lh), n.ahead = 3), digits = 3)
print(ts.union(mdeaths, fdeaths)); print(ts(cbind(a = 1:11, b = rnorm(11))))
plot(lh, panel.first = {grid(); abline(h = 2)}); qqnorm(lh, panel.last = grid())
plot(lh); lines(abline(h = 2)); a <- is.null(abline(h = 2)); b <- c(1, lines(lh))
a <- acf(rep(1, 9), plot = FALSE)$acf; b <- Box.test(rep(1, 9))$p.value
f <- factor(c("a", "b", "a")); plot(f); plot(f, 1:3); plot(1:3, col = f); plot(table(f))
plot(data.frame(a = 1:3, b = 3:1, c = c(1, 5, 2)), pch = -9658, lwd = TRUE)
""".strip().splitlines()


def test_ports_show_what_r_shows(rscript):
    wrong = [str(each) for each in outcomes(PROGRAMS) if each.verdict != AGREES]
    plt.close("all")
    assert not wrong
