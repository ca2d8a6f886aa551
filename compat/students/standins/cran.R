# With timeslab_book.R before it, this is a package with CRAN's names and orders.
acf <- corr
tlpoly <- function(coeffs, x) drop(outer(x, seq_along(coeffs) - 1, "^") %*% coeffs)
ardt <- local({ book <- ardt; function(alpha, rvar, n) list(x = sqrt(rvar) * book(alpha, n)$x) })
