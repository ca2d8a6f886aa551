fixed <- stl(UKgas, "per")
fixed
summary(fixed)
plot(fixed, main = "Gas")
robust <- stl(log(co2), s.window = 21, robust = TRUE)
summary(robust)
plot(robust, range.bars = FALSE, col = 2)
adjusted <- UKgas - fixed$time.series[, "seasonal"]

k <- kernel("daniell", c(2, 3))
k
plot(k)
k[-1:1]
plot(kernapply(Nile, k))
lines(lowess(Nile, f = 0.2))
two <- spectrum(cbind(mdeaths, fdeaths), k, plot.type = "coh", ci.lty = 2)
plot(two, plot.type = "phase")
three <- spec.pgram(cbind(mdeaths, fdeaths, root = sqrt(ldeaths)), c(3, 5), plot.type = "coh", ci = 0.9)
plot(three, plot.type = "p")

d <- density(lh)
d
plot(d)
polygon(d, col = "wheat")
hist(lh, freq = FALSE)
lines(density(lh, adjust = 2), lty = 2)

t <- 1:100
line <- lm(Nile ~ t)
curved <- lm(Nile ~ poly(t, 3) + factor(t %% 3))
anova(curved)
both <- anova(line, curved)
both
both$F[2]
plot(rstudent(line))
head(rstandard(line))
no_intercept <- ar.ols(lh, demean = FALSE)
