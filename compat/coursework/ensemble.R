# Correlograms of many realisations of an MA(2), with Bartlett's bands.
theta <- c(0.8, -0.4)
n <- 150
m <- 15
reps <- 200
lags <- 1:m
rho <- ARMAacf(ma = theta, lag.max = m)[-1]

r <- NULL
for (i in 1:reps) {
  e <- rnorm(n + 2)
  x <- filter(e, c(1, theta), sides = 1)[-(1:2)]
  r <- rbind(r, acf(x, lag.max = m, plot = FALSE)$acf[-1])
}

centre <- colMeans(r)
limits <- apply(r, 2, quantile, probs = c(0.025, 0.975))
band <- qnorm(0.975) * sqrt((1 + 2 * sum(rho^2)) / n)
outside <- mean(abs(r[, 3:m]) > band)
cat("Beyond lag 2,", 100 * outside, "per cent fall outside the band\n")

par(mfcol = c(2, 1))
plot(lags, rho, type = "n", ylim = c(-0.6, 0.6), xlab = "lag", ylab = expression(hat(rho)[v]))
for (i in 1:40) lines(lags, r[i, ], col = rgb(0, 0, 1, 0.15))
points(lags, rho, pch = 19, col = 2)
abline(h = c(-band, 0, band), lty = c(2, 1, 2))
title("Forty correlograms")

plot(lags, centre, type = "b", ylim = c(-0.6, 0.6), xlab = "lag", ylab = "", main = "All of them")
lines(lags, limits[1, ], type = "s", col = "darkgreen")
lines(lags, limits[2, ], type = "s", col = "darkgreen")
legend(10, 0.6, c("mean", "middle 95%"), col = c("black", "darkgreen"), lty = 1, pch = c(1, NA))
