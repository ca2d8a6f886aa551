# Writes compat/data/auto_arima_choices.csv: the model that forecast's auto.arima chooses for each
# of 200 series. Call k is made after set.seed(k). The traces go to the standard output.
# Usage: Rscript compat/scripts/record_auto_arima.R OUT.csv
suppressMessages(library(forecast))

yearly <- c("airmiles", "BJsales", "BJsales.lead", "discoveries", "LakeHuron", "lh", "lynx",
            "nhtemp", "Nile", "sunspot.year", "uspop", "WWWusage")
quarterly <- c("austres", "freeny.y", "JohnsonJohnson", "UKgas", "presidents")
monthly <- c("AirPassengers", "fdeaths", "ldeaths", "mdeaths", "USAccDeaths")
real <- c(
  yearly, sprintf("sqrt(%s)", yearly), sprintf("diff(%s)", yearly),
  sprintf("log(%s)", setdiff(yearly, c("discoveries", "sunspot.year"))),
  sprintf("tail(%s, 40)", setdiff(yearly, c("airmiles", "uspop"))),
  sprintf("window(treering, %d, %d)", 1:6 * 300 - 200, 1:6 * 330 - 120),
  sprintf("EuStockMarkets[1:%d, %d]", 1:4 * 120, 1:4),
  sprintf("diff(log(EuStockMarkets[1001:1300, %d]))", 1:4),
  quarterly, sprintf("log(%s)", quarterly), sprintf("diff(%s)", quarterly),
  sprintf("tail(%s, 32)", quarterly),
  sprintf("aggregate(%s, 4)", c(monthly, "nottem", "UKDriverDeaths", "co2")),
  monthly, sprintf("log(%s)", monthly), "window(co2, 1990)", "window(nottem, 1932)",
  "UKDriverDeaths", "window(co2, 1984)", "window(sunspots, 1975)", "window(Seatbelts[, 6], 1977)",
  "LakeHuron, xreg = 1:98", "Nile, xreg = as.numeric(time(Nile) > 1898)",
  "BJsales[4:150], xreg = BJsales.lead[1:147]", "mdeaths, xreg = fdeaths", "nhtemp, xreg = 1:60",
  "log(UKgas), xreg = 1:108", "log(lynx), xreg = cbind(s = sin(0.65 * 1:114), c = cos(0.65 * 1:114))",
  "log(Seatbelts[, 1]), xreg = Seatbelts[, 6], seasonal = FALSE",
  "EuStockMarkets[1:200, 1], xreg = EuStockMarkets[1:200, 2]", "uspop, xreg = (1:19)^2",
  "AirPassengers, lambda = 0.3", "lynx, lambda = 0.5", "WWWusage, stationary = TRUE",
  "Nile, ic = 'bic'", "LakeHuron, d = 0", "BJsales, allowdrift = FALSE", "lynx, stepwise = FALSE",
  "log(JohnsonJohnson), stepwise = FALSE, max.order = 3")

models <- c("ar = 0.7", "ma = -0.6", "ar = 0.6, ma = 0.4", "ar = c(1.2, -0.5)", "ma = c(0.5, 0.3)",
            "ar = c(0.5, -0.3), ma = 0.5", "ar = -0.4", "ar = c(0.3, 0.2, 0.2)")
drawn <- function(n) sprintf("arima.sim(list(%s), %d)", models, n)
simulated <- c(
  drawn(50), paste("10 +", drawn(120)), drawn(300), sprintf("cumsum(%s)", drawn(100)),
  sprintf("cumsum(0.3 + %s)", drawn(200)),
  sprintf("ts(%s + rep(c(2, 0, -3, 1), 20), frequency = 4)", drawn(80)),
  sprintf("ts(filter(%s, c(0, 0, 0, 0.6), 'recursive'), frequency = 4)", drawn(100)),
  sprintf("%s + 2 * sin(1:90), xreg = sin(1:90)", drawn(90)),
  sprintf("ts(%s + 1.5 * cos(pi * 1:96 / 6), frequency = 12)", drawn(96)[1:4]))

calls <- sprintf("auto.arima(%s)", c(real, simulated))
stopifnot(length(calls) == 200)
rows <- lapply(seq_along(calls), function(k) {
  cat("\n#", k, calls[k], "\n")
  set.seed(k)
  time <- system.time(fit <- eval(str2lang(sub("\\)$", ", trace = TRUE)", calls[k]))))
  cat("seconds", time[[1]], "\n")
  data.frame(call = calls[k], model = as.character(fit), aicc = round(fit$aicc, 3))
})
write.csv(do.call(rbind, rows), commandArgs(TRUE)[1], row.names = FALSE)
