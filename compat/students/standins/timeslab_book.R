# Stand-ins for a few Timeslab functions, written from their definitions, for the scripts above.
tsvar <- function(x) mean((x - mean(x))^2)
freqs <- function(n) 0:(n %/% 2) / n
perdgm <- function(x) Mod(fft(x - mean(x)))[1:(length(x) %/% 2 + 1)]^2 / length(x)
corr <- function(x, m) list(corr = stats::acf(x, m, plot = FALSE)$acf[-1], var = tsvar(x))
diffeq <- function(alpha, n, e) {
  p <- length(alpha)
  c(e[1:p], stats::filter(e[(p + 1):n], -alpha, "recursive", init = e[p:1]))
}
ardt <- function(alpha, n) {
  p <- length(alpha)
  rho <- stats::ARMAacf(-alpha, lag.max = p)
  start <- t(chol(stats::toeplitz(rho[1:p]) / sum(c(1, alpha) * rho))) %*% stats::rnorm(p)
  list(x = diffeq(alpha, n, c(start, stats::rnorm(n - p))), error = 0)
}
tsplot <- function(x) plot(x, type = "l")
plotsp <- function(f, n, div) plot(freqs(n), pmin(pmax(log(f / div), -6), 6), type = "l")
