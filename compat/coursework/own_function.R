# A function of one's own that fits an autoregression, checks it, and returns a list.
fit.and.check <- function(x, p, h = 5) {
  fit <- ar(x, aic = FALSE, order.max = p, method = "burg")
  e <- fit$resid[-(1:p)]
  ahead <- predict(fit, newdata = x, n.ahead = h)
  roots <- polyroot(c(1, -fit$ar))
  list(phi = fit$ar,
       noise.var = fit$var.pred,
       stationary = all(Mod(roots) > 1),
       psi = ARMAtoMA(ar = fit$ar, lag.max = 20),
       check = list(p.value = Box.test(e, 12, "Ljung", p)$p.value, sd = sd(e)),
       forecast = ahead$pred,
       se = ahead$se)
}

steps <- arima.sim(list(ar = c(1.2, -0.6), ma = 0.4), 300, sd = 2)
level <- diffinv(steps, xi = 100)
x <- diff(level)

results <- list()
p.values <- NULL
for (p in 1:5) {
  results[[p]] <- fit.and.check(x, p)
  p.values <- c(p.values, results[[p]]$check$p.value)
}
chosen <- which(p.values > 0.05)[1]
final <- results[[chosen]]
path <- level[length(level)] + cumsum(final$forecast)

old <- par(mfrow = c(1, 2))
plot(p.values, pch = ifelse(p.values > 0.05, 16, 4), xlab = "order", ylab = "p-value")
abline(h = 0.05, lty = "dotted")
plot(0:20, c(1, final$psi), type = "o", xlab = "lag", ylab = "weight", main = "Impulse response")
par(old)
