# The fits that the script itself asks an optimiser for, with their data.
fitting <- FALSE

watch_fit <- function(package, name, note) {
  swap(package, name, function(original) function(...) {
    own <- !fitting && !environmentName(topenv(parent.frame())) %in% c("forecast", "astsa")
    outer <- fitting
    fitting <<- TRUE
    on.exit(fitting <<- outer)
    fit <- original(...)
    if (!is.null(fit$call)) fit$call <- match.call(original, sys.call(), envir = parent.frame())
    if (own) note(fit, ...)
    fit
  })
}
plain <- function(x) if (is.null(x)) x else as.double(as.matrix(x))
note_arima <- function(fit, x, xreg, method) {
  fit$model <- fit$call <- NULL
  record("fit", fit, plain(x), plain(xreg), identical(method, "CSS"))
}

watch_fit("stats", "arima", function(fit, x, order, seasonal, xreg = NULL, include.mean,
                                     transform.pars, fixed, init, method = "ML", ...) {
  note_arima(fit, x, xreg, method)
})
for (name in c("ar", "ar.mle")) {
  watch_fit("stats", name, function(fit, x, ...) {
    if (identical(fit$method, "MLE")) record("fit", fit, plain(x), NULL, FALSE)
  })
}
setHook(packageEvent("forecast", "onLoad"), function(...) {
  watch_fit("forecast", "auto.arima", function(fit, ...) {
    note_arima(fit[c("coef", "sigma2", "var.coef", "mask", "loglik", "aic", "arma", "residuals")],
               fit$x, NULL, "ML")
  })
})

# R's forecasts from a differenced model carry a trace of its prior.
swap("stats", "predict.Arima", function(original) function(object, ...) {
  ahead <- do.call(original, c(list(object), list(...)), envir = parent.frame())
  if (is.list(ahead)) record("forecast", object$loglik, plain(ahead$pred), plain(ahead$se))
  ahead
})
