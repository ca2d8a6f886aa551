# Vectors that grow, and functions that are given several shapes.
set.seed(3)
recur <- function(phi, e) {
  p <- length(phi)
  x <- NULL
  x[1:p] <- e[1:p]
  for (t in (p + 1):length(e)) x[t] <- sum(phi * x[(t - 1):(t - p)]) + e[t]
  x
}
waves <- function(size, omega, n) {
  x <- 0
  for (j in 1:length(size)) x <- x + size[j] * cos(2 * pi * omega[j] * (0:(n - 1)))
  x
}
e <- rnorm(12)
one <- recur(0.5, e)
two <- recur(c(0.5, -0.3), ts(e, start = 2000))
single <- waves(2, 0.1, 8)
double <- waves(c(a = 2, b = 1), c(0.1, 0.25), 8)
m <- NULL
for (i in 1:3) m <- rbind(m, sapply(1:4, function(k) k / 2 + i))
m[m > 4] <- 0
m[-1, 2] <- c(7, 8)
cat("last:", round(two[length(two)], 3), "\n")
