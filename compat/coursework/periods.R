# Read a series from a file, remove its trend, and find its periods.
table <- read.table("co2.dat", header = TRUE)
x <- table$co2
n <- length(x)
t <- 1:n

trend <- lm(x ~ t)
slope <- 12 * coef(trend)[2]
e <- resid(trend)
size <- sd(e)

half <- 2:(n / 2 + 1)
amplitude <- 2 * Mod(fft(e))[half] / n
period <- n / (half - 1)
top <- order(amplitude, decreasing = TRUE)[1:3]
found <- data.frame(period = period[top], amplitude = amplitude[top])
print(found)

waves <- cbind(cos(2 * pi * t / 12), sin(2 * pi * t / 12), cos(2 * pi * t / 6), sin(2 * pi * t / 6))
cycle <- lm(e ~ waves)
left <- resid(cycle)
yearly <- filter(x, rep(1 / 12, 12))

par(mfrow = c(3, 1))
plot(t, x, pch = 20, cex = 0.6, xlab = "month", ylab = "ppm above 300", main = "Carbon dioxide")
abline(trend, col = "red")
lines(t, yearly, col = "blue", lwd = 2)
plot(period, amplitude, type = "h", log = "x", main = "What the line leaves")
abline(v = c(6, 12), col = "gray", lty = 3)
plot(t, left, type = "l", xlab = "month", ylab = "ppm", main = "What the cycles leave")
