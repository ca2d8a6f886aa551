# Identify, fit and forecast the airline passengers.
y <- log(as.numeric(AirPassengers))
n <- length(y)
w <- diff(diff(y, lag = 12))

par(mfrow = c(3, 2))
plot(y, type = "l", xlab = "month", ylab = "log passengers", main = "The series")
plot(w, type = "l", xlab = "month", ylab = "", main = "Differenced at lags 12 and 1")
abline(h = 0, col = "grey")
r <- acf(w, lag.max = 36, main = "ACF")
partial <- pacf(w, lag.max = 36, main = "PACF")
large <- which(abs(r$acf[-1]) > 2 / sqrt(length(w)))

# Lags 1 and 12 stand out, which suggests one moving-average term at each.
fit <- arima(y, order = c(0, 1, 1), seasonal = list(order = c(0, 1, 1), period = 12))
rival <- arima(y, order = c(1, 1, 0), seasonal = list(order = c(0, 1, 1), period = 12))$aic
se <- sqrt(diag(fit$var.coef))
print(fit)

e <- fit$residuals[14:n]
test <- Box.test(e, lag = 24, type = "Ljung", fitdf = 2)
plot(e / sqrt(fit$sigma2), type = "h", ylab = "", main = "Standardised residuals")
mtext(paste("Ljung-Box p =", round(test$p.value, 2)), side = 3, cex = 0.7)

ahead <- predict(fit, n.ahead = 24)
z <- qnorm(0.975)
upper <- exp(ahead$pred + z * ahead$se)
lower <- exp(ahead$pred - z * ahead$se)
future <- n + 1:24
plot(exp(y), type = "l", xlim = c(96, n + 24), ylim = c(200, 1000), xlab = "month", ylab = "thousands")
lines(future, exp(ahead$pred), col = "blue", lwd = 2)
lines(future, upper, col = "blue", lty = 3)
lines(future, lower, col = "blue", lty = 3)
legend("topleft", c("forecast", "95% limits"), col = "blue", lty = c(1, 3), bty = "n")
title("Two years ahead")
