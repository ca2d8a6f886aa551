# Records the height of R's peak for many models, for compat/library/recorded_stats.py:
#   Rscript compat/scripts/record_peaks.R [SEED FILE]
# Another seed gives fits that no constant of the search was chosen on.
given <- c(commandArgs(TRUE), "1", "compat/data/peaks.csv")
set.seed(as.integer(given[1]))
table <- read.csv("compat/data/series.csv")
series <- setNames(lapply(table$values, function(v) scan(text = v, quiet = TRUE)), table$series)
for (file in list.files("timeslab/_data", full.names = TRUE)) {
  series[[sub(".txt", "", basename(file))]] <- scan(file, quiet = TRUE)
}
series$cos4 <- NULL # it has no noise
monthly <- c("USAccDeaths", "logAirPassengers", "nottem", "ldeaths", "logUKDriverDeaths", "air",
             "cradfq", "mlco2", "nycb", "nyct", "sales")
orders <- subset(expand.grid(p = 0:4, q = 0:4), p + q > 0 & p + q <= 6)
rows <- "series,order,seasonal,method,loglik"
while (length(rows) <= 900) {
  name <- sample(names(series), 1)
  chosen <- orders[sample(nrow(orders), 1, prob = ifelse(rowSums(orders) > 3, 1, 2)), ]
  order <- c(chosen$p, rbinom(1, 1, 0.3), chosen$q)
  seasonal <- if (name %in% monthly) rbinom(3, 1, c(0.3, 0.7, 0.4)) else c(0, 0, 0)
  method <- sample(c("CSS-ML", "ML", "CSS"), 1, prob = c(7, 1.5, 1.5))
  if (method == "CSS" && anyNA(series[[name]])) next # it would use only the values before a gap
  try(silent = TRUE, suppressWarnings({
    fit <- arima(series[[name]], order, list(order = seasonal, period = 12), method = method)
    rows <- c(rows, paste(name, paste(order, collapse = " "), paste(seasonal, collapse = " "),
                          method, round(fit$loglik, 4), sep = ","))
  }))
}
writeLines(unique(rows), given[2])
