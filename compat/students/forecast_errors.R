train <- window(Nile, end=1950)
test <- window(Nile, start=1951)
h <- length(test)
fits <- list()
fits[["ar1"]] <- arima(train, order=c(1,0,0))
fits[["ima"]] <- arima(train, order=c(0,1,1))
rmse <- c()
for (name in names(fits)) {
  p <- predict(fits[[name]], n.ahead=h)
  e <- test - p$pred
  rmse[name] <- sqrt(mean(e^2))
  cat(sprintf("%-5s RMSE %8.2f  MAPE %5.1f%%\n", name, rmse[name], 100*mean(abs(e/test))))
}
names(which.min(rmse))
plot(Nile); lines(p$pred, col="red")
polygon(c(time(test),rev(time(test))), c(p$pred-p$se,rev(p$pred+p$se)), border="gray")
