# Records R's exact ARMA fits to every series, for tests/prediction/test_fit.py:
#   Rscript compat/scripts/record_arima.R > compat/data/arima.csv
# Each row is the better of methods "ML" and "CSS-ML", among the fits that are stationary.
orders <- rbind(as.matrix(expand.grid(0:2, 0:2)), c(3, 1), c(1, 3), c(3, 3), c(4, 2))

stationary <- function(fit, p) p == 0 || all(Mod(polyroot(c(1, -fit$coef[1:p]))) > 1)

cat("series,p,q,loglik,sigma2,coefficients\n")
for (path in sort(Sys.glob("timeslab/_data/*.txt"))) {
  x <- scan(path, quiet = TRUE)
  for (row in seq_len(nrow(orders))) {
    p <- orders[row, 1]
    q <- orders[row, 2]
    fits <- lapply(c("ML", "CSS-ML"), function(method) {
      tryCatch(suppressWarnings(arima(x, c(p, 0, q), method = method)), error = function(e) NULL)
    })
    fits <- Filter(function(fit) !is.null(fit) && stationary(fit, p), fits)
    if (length(fits) == 0) next
    best <- fits[[which.max(sapply(fits, function(fit) fit$loglik))]]
    cat(sprintf(
      "%s,%d,%d,%.8f,%.12g,%s\n", sub(".txt", "", basename(path), fixed = TRUE), p, q,
      best$loglik, best$sigma2, paste(sprintf("%.15g", best$coef), collapse = " ")
    ))
  }
}
