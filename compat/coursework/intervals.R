# How often does the usual interval for a mean cover it, when the data are an AR(1)?
simulate <- function(n, phi) {
  x <- rnorm(n)
  for (t in 2:n) x[t] <- phi * x[t - 1] + x[t]
  x
}
cover <- function(n, phi, reps = 60) {
  z <- rep(0, reps)
  for (i in 1:reps) {
    x <- simulate(n, phi)
    z[i] <- mean(x) / (sd(x) / sqrt(n))
  }
  inflation <- sqrt((1 + phi) / (1 - phi))
  hist(z, prob = TRUE, main = paste("phi =", phi))
  at <- seq(-3, 3, length = 41) * inflation
  lines(at, exp(-(at / inflation)^2 / 2) / (inflation * sqrt(2 * pi)))
  abline(v = c(-1.96, 1.96), lty = 2)
  cat(sprintf("phi %.1f: covered %.3f, spread %.4f\n", phi, mean(abs(z) < 1.96), sd(z)))
  invisible(z)
}
par(mfrow = c(2, 2))
for (phi in c(-0.5, 0.3, 0.8)) cover(50, phi)

x <- simulate(120, 0.6)
acf(x, 12)
cat("Lag 1:", sum(x[-1] * x[-120]) / sum(x^2), "\n")
x <- simulate(80, -0.4)
print(round(var(x), 4))
