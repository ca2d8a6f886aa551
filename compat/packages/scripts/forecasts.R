library(forecast)
train <- window(UKgas, end = c(1984, 4))
test <- window(UKgas, start = 1985)

fit <- arima(train, c(0, 1, 1), c(0, 1, 0))
ahead <- forecast(fit, h = 8)
ahead
summary(ahead)
summary(fit)
accuracy(ahead, test)
plot(ahead)
lines(ahead$fitted, col = 2)
lines(ahead$upper[, 2], lty = 3)
print(round(ahead$mean - test, 2))
frame <- as.data.frame(ahead)
frame$`Lo 95`
plot(ahead, include = 12, showgap = FALSE, shadecols = "oldstyle", main = "Gas", lwd = 2)
plot(ahead, shaded = FALSE, fcol = "red", xlim = c(1980, 1987))
ahead$mean <- 2 * ahead$mean
plot(ahead, 20, PI = FALSE, type = "o")

air <- Arima(AirPassengers, c(0, 1, 1), c(0, 1, 1), lambda = 0, biasadj = TRUE)
summary(air)
plot(fan <- forecast(air, fan = TRUE))
plot(forecast(ar(lh), 3))
smoothed <- forecast(HoltWinters(train), h = 6, level = 0.9)
plot(smoothed)
accuracy(smoothed, test)["Test set", ]

walk <- rwf(Nile, 5, drift = TRUE)
summary(walk)
checkresiduals(walk)
plot(snaive(train))
flat <- meanf(c(1, 4, 2, 3), 2)
flat
plot(flat)
rbind(accuracy(naive(train), test), accuracy(meanf(train), test))

line <- tslm(train ~ trend + season, lambda = 0)
line
summary(line)
onward <- forecast(line, h = 8)
onward
onward$mean
plot(onward)
lines(fitted(line), col = 3)
checkresiduals(line)
t <- 1:48
plain <- forecast(lm(lh ~ t), data.frame(t = 49:50))
plain

rmse <- function(model, h) accuracy(forecast(model, h = h))[2]
for (model in list(fit, air, line)) print(rmse(model, 3))
y <- BoxCox(train, BoxCox.lambda(train))
head(y)
plot(air)
plot(Arima(lh, c(3, 0, 0)))
plot(ar(lh))
forecast:::plot.forecast(forecast:::forecast.Arima(fit, h = 2))
lapply(list(fit, air), forecast, h = 2)
write.csv(onward, "onward.csv")
anova(line)
plot(plain)
pairs <- data.frame(u = c(1, 2, 4, 7), v = c(2, 3, 7, 9))
plot(forecast(lm(v ~ u - 1, pairs), data.frame(u = c(3, 9)), level = 90), shaded = FALSE)
