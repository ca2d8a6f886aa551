# The fits that the script itself asks an optimiser for, with their data.
fitting <- FALSE
traced <- character() # the lines that the last search among orders printed

plain <- function(x) if (is.null(x)) x else as.double(as.matrix(x))
note_fit <- function(kind, fit, x, xreg = NULL, model = NULL) {
  fit$model <- fit$call <- NULL
  record("fit", fit, plain(x), plain(xreg), kind, plain(model), paste(traced, collapse = "\n"))
}
note_arima <- function(fit, x, order, seasonal, xreg = NULL, ...) {
  if (!inherits(fit, "Arimax")) note_fit("arima", fit, x, xreg) # which has transfer functions
}
note_ar <- function(fit, x, ...) {
  if (identical(fit$method, "MLE")) note_fit("ar", fit, x, model = fit$order)
}
note_forecasts <- function(kind) function(fit, ...) {
  x <- if (is.null(fit$lambda)) fit$x else forecast::BoxCox(fit$x, fit$lambda)
  x <- utils::tail(plain(x), length(fit$residuals)) # auto.arima leaves out gaps at the start
  note_fit(kind, fit, x, fit$xreg)
}
keeping_trace <- function(fit) {
  sink(copy <- textConnection(NULL, "w"), split = TRUE)
  on.exit({
    sink()
    traced <<- c(textConnectionValue(copy), "")
    close(copy)
  })
  fit
}
note_holt_winters <- function(fit, x, alpha = NULL, beta = NULL, gamma = NULL, ...) {
  free <- vapply(list(alpha, beta, gamma), is.null, NA)
  found <- fit[c("alpha", "beta", "gamma")]
  model <- c(!vapply(found[-1], isFALSE, NA), fit$seasonal != "additive", free)
  own <- list(smoothing = unlist(found[free]), SSE = fit$SSE)
  if (any(free)) note_fit("HoltWinters", own, x, model = model)
}

# By package and name, what notes a fit. It is given the fit, and then the call's arguments.
fitters <- list(
  stats = list(
    arima = note_arima,
    HoltWinters = note_holt_winters,
    ar = note_ar,
    ar.mle = note_ar
  ),
  forecast = list(Arima = note_forecasts("arima"), auto.arima = note_forecasts("auto.arima")),
  TSA = list(arima = note_arima, arimax = note_arima),
  timeslab = list(
    dtarma = function(fit, x, ...) {
      note_fit("dtarma", fit, x, model = c(length(fit$alpha), length(fit$beta)))
    },
    seasest = function(fit, y, ords, coeffs, lags, back, ...) {
      subsets <- ords[2] + ords[4]
      note_fit("seasest", fit, y, model = c(ords, back, if (subsets) lags[seq_len(subsets)]))
    }
  )
)

noting <- function(note) function(original) {
  force(note)
  force(original)
  structure(is_watched = TRUE, function(...) {
    caller <- environmentName(topenv(parent.frame()))
    own <- !fitting && caller != "forecast"
    outer <- fitting
    fitting <<- TRUE
    on.exit(fitting <<- outer)
    traced <<- character()
    # astsa has the optimiser print its steps, which are no result.
    if (caller == "astsa") utils::capture.output(fit <- original(...))
    else if (any(pmatch(...names(), "trace", 0))) fit <- keeping_trace(original(...))
    else fit <- original(...)
    if (!is.list(fit)) return(fit)
    if (!is.null(fit$call)) fit$call <- match.call(original, sys.call(), envir = parent.frame())
    # A namesake with other arguments is not noted, and its results are compared like any others.
    if (own) try(note(fit, ...), silent = TRUE)
    fit
  })
}
watch_fitters <- function(package, ...) {
  for (name in intersect(names(fitters[[package]]), names(asNamespace(package)))) {
    swap(package, name, noting(fitters[[package]][[name]]))
  }
}
for (package in names(fitters)) {
  if (isNamespaceLoaded(package)) watch_fitters(package)
  else setHook(packageEvent(package, "onLoad"), watch_fitters)
}

# Timeslab is also a file to be sourced. The hook is in source's own body, so that it adds no
# frame before the one in which scripts look for their path.
watch_sourced_fitters <- function() {
  for (name in names(fitters$timeslab)) {
    found <- get0(name, globalenv(), "function", inherits = FALSE)
    if (is.null(found) || !is.null(attr(found, "is_watched"))) next
    assign(name, noting(fitters$timeslab[[name]])(found), globalenv())
  }
}
swap("base", "source", function(original) {
  body(original) <- call("tryCatch", body(original), finally = as.call(list(watch_sourced_fitters)))
  original
})

# R's forecasts from a differenced model carry a trace of its prior.
swap("stats", "predict.Arima", function(original) function(object, ...) {
  ahead <- do.call(original, c(list(object), list(...)), envir = parent.frame())
  both <- if (is.list(ahead)) ahead else list(pred = ahead, se = numeric())
  record("forecast", object$loglik, plain(both$pred), plain(both$se))
  ahead
})
