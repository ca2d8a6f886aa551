# Smooth a noisy wave three ways, and score each on what it leaves.
wave <- function(n, period) 3 * cos(2 * pi * (1:n) / period) + 0.02 * (1:n)
smooth <- function(x, a) {
  s <- x
  for (t in 2:length(x)) s[t] <- a * x[t - 1] + (1 - a) * s[t - 1]
  s
}
show <- function(x, a) {
  n <- length(x)
  s <- smooth(x, a)
  e <- (x - s)[2:n]
  plot(x, main = paste("a =", a))
  lines(s, col = "red")
  power <- Mod(fft(e))[2:30]^2 / (n - 1)
  plot((1:29) / (n - 1), log(power), type = "h")
  abline(h = log(mean(e^2)))
  print(c(sum(e^2) / (n - 2), max(abs(e))))
}
forecast <- function(x) {
  fit <- arima(x, order = c(2, 1, 0))
  ahead <- predict(fit, n.ahead = 6)
  plot(91:96, ahead$pred, type = "b")
  segments(91:96, ahead$pred - 2 * ahead$se, 91:96, ahead$pred + 2 * ahead$se)
  cat("AIC", fit$aic, "\n")
}
main <- function() {
  x <- wave(90, 18) + rnorm(90, sd = 0.7)
  par(mfrow = c(4, 2))
  for (a in c(0.2, 0.5, 0.9)) show(x, a)
  forecast(x)
}
if (sys.nframe() == 0) main()
