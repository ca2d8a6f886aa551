# Four AR(2) models: the true spectrum, a periodogram, and an autoregressive estimate.
models <- rbind(c(0.5, 0.3), c(-0.5, 0.3), c(1.4, -0.8), c(0, -0.9))
n <- 240
half <- n / 2 + 1
freq <- (0:(n / 2)) / n
colours <- c("grey60", "Black", "firebrick")

peaks <- rep(0, 4)
orders <- rep(0, 4)
moduli <- matrix(0, 4, 2)
par(mfrow = c(2, 2), oma = c(0, 0, 2, 0), mar = c(4, 4, 2, 1))
for (m in 1:4) {
  phi <- models[m, ]
  moduli[m, ] <- sort(Mod(polyroot(c(1, -phi))))
  x <- arima.sim(list(ar = phi), n)
  true <- 1 / Mod(fft(c(1, -phi, rep(0, n - 3))))[1:half]^2
  per <- Mod(fft(x - mean(x)))[1:half]^2 / n
  fit <- ar(x, order.max = 10)
  orders[m] <- fit$order
  smooth <- fit$var.pred / Mod(fft(c(1, -fit$ar, rep(0, n - fit$order - 1))))[1:half]^2
  peaks[m] <- freq[which.max(smooth)]

  plot(freq[-1], per[-1], type = "l", log = "y", col = colours[1], ylim = c(0.005, 300),
       xlab = expression(omega), ylab = "power", main = paste("Model", m), cex.axis = 0.8)
  lines(freq, true, col = colours[2], lwd = 2)
  lines(freq, smooth, col = colours[3], lwd = 2, lty = "dashed")
  points(peaks[m], max(smooth), pch = 17, col = colours[3])
}
legend("topright", c("periodogram", "true", "AR estimate"), col = colours, lty = c(1, 1, 2), cex = 0.8)
mtext("Spectra of four autoregressions", outer = TRUE)
