# How well do four estimators find the coefficient of an AR(1)?
phi <- 0.7
sizes <- c(40, 100, 250)
methods <- c("yule-walker", "burg", "ols", "arima")
n.reps <- 25

estimates <- array(0, dim = c(length(sizes), length(methods), n.reps))
for (i in 1:length(sizes)) {
  for (k in 1:n.reps) {
    x <- arima.sim(list(ar = phi), n = sizes[i])
    for (j in 1:3) {
      estimates[i, j, k] <- ar(x, aic = FALSE, order.max = 1, method = methods[j])$ar[1]
    }
    estimates[i, 4, k] <- arima(x, order = c(1, 0, 0))$coef["ar1"]
  }
}

bias <- apply(estimates, c(1, 2), mean) - phi
spread <- apply(estimates, c(1, 2), sd)
theory <- sqrt((1 - phi^2) / sizes)
best <- methods[which.min(abs(bias[1, ]))]
print(round(bias, 3))

par(mfrow = c(2, 2))
for (i in 1:length(sizes)) {
  boxplot(t(estimates[i, , ]), names = methods, main = paste("n =", sizes[i]), ylim = c(0.2, 1))
  abline(h = phi, col = "red", lty = 2)
}
shape <- hist(estimates[1, 2, ], prob = TRUE, col = "lightblue", main = "Burg, n = 40", xlab = "estimate")
grid <- seq(0.2, 1, length = 81)
lines(grid, dnorm(grid, phi, theory[1]), lwd = 2)
