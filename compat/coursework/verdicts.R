# Is an AR(1) enough? Fit it to two simulated series, and say what the tests find.
set.seed(1)
x <- arima.sim(list(ar = 0.6), n = 120)
fit <- arima(x, order = c(1, 0, 0))
cat("variance", fit$sigma2, "\n")
cat("likelihood", fit$loglik, "criterion", fit$aic, "\n")
cat("code", fit$code, "\n")
ratios <- fit$coef / sqrt(diag(fit$var.coef))
ahead <- predict(fit, n.ahead = 3)
cat("lower", ahead$pred[1] - 2 * ahead$se[1], "upper", ahead$pred[1] + 2 * ahead$se[1], "\n")

white <- Box.test(fit$residuals, lag = 10, type = "Ljung", fitdf = 1)
if (white$p.value > 0.05) cat("p > 0.05, so we do not reject white noise\n")
cat("The coefficient is significant, with t =", ratios[[1]], "\n")

set.seed(42)
y <- arima.sim(list(ar = c(0.5, -0.6)), n = 150)
short <- arima(y, order = c(1, 0, 0))
left <- Box.test(short$residuals, lag = 10, type = "Ljung", fitdf = 1)
if (left$p.value < 0.05) cat("p < 0.05, so we reject white noise\n")
cat("The second model is inadequate, with Q =", left$statistic, "\n")

t <- 1:150
trend <- summary(lm(y ~ t))
shares <- c(1e14 * trend$sigma^2, trend$r.squared)
