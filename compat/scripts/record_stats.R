# Records R's arima and the forecast package's auto.arima, for compat/library/recorded_stats.py:
#   Rscript compat/scripts/record_stats.R
# A fit at which R itself stops with an error has no row.
series <- list(
  lh = lh, LakeHuron = LakeHuron, Nile = Nile, WWWusage = WWWusage, log10lynx = log10(lynx),
  sunspot.year = sunspot.year, BJsales = BJsales, discoveries = discoveries, nhtemp = nhtemp,
  presidents = presidents, USAccDeaths = USAccDeaths, logAirPassengers = log(AirPassengers),
  nottem = nottem, ldeaths = ldeaths, logUKgas = log(UKgas), logJohnsonJohnson = log(JohnsonJohnson),
  logUKDriverDeaths = log(UKDriverDeaths), austres = austres
)
from_r <- names(series)
set.seed(1)
models <- list(list(ar = 0.7), list(ma = 0.6), list(ar = c(1.2, -0.6)), list(ar = 0.8, ma = 0.4),
               list(ma = c(-0.5, 0.3)), list(ar = c(0.5, -0.4), ma = 0.5))
simulated <- sprintf("simulated%d", 1:24)
for (i in 1:24) {
  series[[simulated[i]]] <- round(10 + arima.sim(models[[(i - 1) %% 6 + 1]], 50 * ((i + 5) %/% 6)), 4)
}
gappy <- c("LakeHuron", "WWWusage", "Nile", "USAccDeaths", "logAirPassengers", "logUKgas", simulated[7:12])
for (name in gappy) {
  x <- series[[name]]
  x[sample(length(x), length(x) %/% 12)] <- NA
  series[[paste0(name, "+gaps")]] <- x
}
spaced <- function(v, digits = 10) paste(sprintf("%.*g", digits, v), collapse = " ")
writeLines(c("series,values", paste0(names(series), ",", sapply(series, spaced, 15))),
           "compat/data/series.csv")
ours <- sub(".txt", "", list.files("timeslab/_data"), fixed = TRUE)
monthly <- c("air", "cradfq", "mlco2", "nycb", "nyct", "sales")
for (name in ours) {
  series[[name]] <- ts(scan(sprintf("timeslab/_data/%s.txt", name), quiet = TRUE),
                       frequency = if (name %in% monthly) 12 else 1)
}

rows <- "series,order,seasonal,period,xreg,method,loglik,sigma2,coef,se,pred,pred_se"
record <- function(name, order, seasonal = c(0, 0, 0), xreg = "", method = "CSS-ML") {
  x <- series[[name]]
  t <- seq_len(length(x) + 3)
  design <- switch(xreg, trend = cbind(t), cycle = cbind(t, cos(t * pi / 6), sin(t * pi / 6)), NULL)
  try(silent = TRUE, suppressWarnings({
    fit <- do.call(arima, list(x, order, seasonal, design[seq_along(x), ], method = method))
    ahead <- predict(fit, 3, design[-seq_along(x), ])
    rows <<- c(rows, paste(
      name, spaced(order), spaced(seasonal), frequency(x), xreg, method, spaced(fit$loglik),
      spaced(fit$sigma2), spaced(fit$coef, 7), spaced(sqrt(diag(fit$var.coef)), 5),
      spaced(ahead$pred, 7), spaced(ahead$se, 5), sep = ","))
  }))
}
for (name in c(from_r[1:10], ours)) {
  for (order in list(c(1, 0, 0), c(2, 0, 0), c(0, 0, 2), c(1, 0, 1), c(2, 0, 1), c(0, 1, 1),
                     c(1, 1, 1), c(2, 1, 0), c(2, 0, 2))) record(name, order)
  record(name, c(1, 0, 0), xreg = "trend")
}
for (name in c(from_r[10:18], monthly, "USAccDeaths+gaps", "logAirPassengers+gaps", "logUKgas+gaps")) {
  record(name, c(0, 1, 1), c(0, 1, 1))
  record(name, c(1, 0, 0), c(0, 1, 1), "trend")
  record(name, c(1, 1, 0), c(1, 1, 0))
  record(name, c(1, 1, 1), c(1, 1, 1))
  record(name, c(1, 0, 1), c(1, 0, 0), "cycle")
}
for (i in 1:24) {
  model <- models[[(i - 1) %% 6 + 1]]
  for (method in c("CSS-ML", "ML", "CSS")) {
    record(simulated[i], c(length(model$ar), 0, length(model$ma)), method = method)
  }
}
for (name in paste0(gappy, "+gaps")) {
  for (order in list(c(1, 0, 0), c(1, 0, 1), c(1, 1, 1), c(0, 2, 2))) record(name, order)
  record(name, c(2, 0, 0), xreg = "trend")
}
writeLines(rows, "compat/data/stats_arima.csv")

rows <- "series,d,p,q,constant,aicc"
wandering <- c("WWWusage", "BJsales", "Nile", "LakeHuron", "austres", "bev", "rw", "artif")
for (name in c(from_r[1:10], "austres", setdiff(ours, c("cos4", "star", monthly)), simulated)) {
  d <- as.integer(name %in% wandering)
  fit <- suppressWarnings(forecast::auto.arima(
    as.numeric(series[[name]]), d, stepwise = FALSE, approximation = FALSE))
  rows <- c(rows, paste(name, d, fit$arma[1], fit$arma[2],
                        length(fit$coef) - sum(fit$arma[1:2]), spaced(fit$aicc), sep = ","))
}
writeLines(rows, "compat/data/auto_arima.csv")
