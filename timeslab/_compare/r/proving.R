# The watchers rest on R's internals, so step 0 gives them a known plot, print and fit to see.
# read/r_proof.py has what they must then have recorded.
prove <- function() {
  announce()
  try(silent = TRUE, {
    graphics::plot(stats::ts(c(2, 7)))
    graphics::abline(h = 3)
  })
  grDevices::graphics.off()
  try(silent = TRUE, run_visibly(0.25))
  try(silent = TRUE, run_quietly(quote(stats::arima(c(1, 2, 6, 3)))))
  figure <<- panels <<- 0L
  pages <<- pictures <<- list()
}
