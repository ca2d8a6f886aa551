set.seed(11)
A <- matrix(c(.5,.1,.4,.5),2,2,byrow=T)
X <- matrix(0,200,2)
for (i in 2:200) X[i,] <- A%*%X[i-1,] + rnorm(2)
x1 <- X[,1]; x2 <- X[,2]
matplot(X,type="l",lty=1)
ccf(x1,x2,lag.max=12)
cov(X); cor(x1,x2)
Ahat <- t(solve(t(X[-200,])%*%X[-200,], t(X[-200,])%*%X[-1,]))
Ahat
both <- ts(X, names=c("a","b"))
plot(both)
lag.plot(x1, 4, do.lines=FALSE)
