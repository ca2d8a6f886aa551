monthly <- HoltWinters(co2)
monthly
plot(monthly)
plot(fitted(monthly))
plot(monthly, predict(monthly, 30, prediction.interval = TRUE))
c(monthly$alpha, monthly$beta)
acf(residuals(monthly))

yearly <- HoltWinters(uspop, gamma = FALSE, beta = FALSE)
plot(yearly, predict(yearly, 5), col.predicted = 3, main = "Level")
lines(fitted(yearly)[, 1], col = 4)
cat(yearly$alpha, yearly$beta, "\n")

quarterly <- HoltWinters(UKgas, seasonal = "mult")
coef(quarterly)
predict(quarterly, 4)[, "fit"] - 1:4
ahead <- function(fit) predict(fit, 3, prediction.interval = TRUE)
ahead(quarterly)
ahead(yearly)
