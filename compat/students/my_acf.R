myacf <- function(x, h=10){
  n <- length(x)
  xbar <- mean(x)
  g <- c()
  for(k in 0:h){
    g[k+1] <- sum((x[1:(n-k)]-xbar)*(x[(1+k):n]-xbar))/n
  }
  return(g/g[1])
}
set.seed(7)
z <- rnorm(150)
r <- myacf(z)
r2 <- acf(z,lag.max=10,plot=FALSE)$acf[,1,1]
print(round(cbind(r,r2),4))
Q <- 150*152*sum(r[-1]^2/(150-1:10))
1-pchisq(Q,10)
Box.test(z,lag=10,type="Ljung-Box")
