set.seed(5)
T <- 400
a0 <- .2; a1 <- .6
y <- NULL; sig2 <- NULL
y[1] <- 0
for (t in 2:T) {
  sig2[t] <- a0 + a1*y[t-1]^2
  y[t] <- sqrt(sig2[t])*rnorm(1)
}
op <- par(mfrow=c(2,2))
plot(y,type="l"); acf(y); acf(y^2); pacf(y^2)
par(op)
kurt <- function(x) mean((x-mean(x))^4)/var(x)^2
print(paste("kurtosis is", round(kurt(y),3)))
range(sig2, na.rm=TRUE)
