#bias of the lag 1 autocorrelation
one.run <- function(n, phi, burn=50) {
  e <- rnorm(n+burn)
  x <- numeric(n+burn)
  for (i in 2:(n+burn)) x[i] <- phi*x[i-1]+e[i]
  x <- x[-(1:burn)]
  cor(x[-1], x[-n])
}
set.seed(1)
ns <- c(20,50,200)
res <- sapply(ns, function(n) replicate(100, one.run(n, .6)))
colnames(res) <- ns
apply(res,2,mean) - .6
apply(res,2,quantile,c(.05,.95))
boxplot(res); abline(h=.6,lwd="2")
hist(res[,1],freq=F,breaks=15,col="grey")
curve(dnorm(x,mean(res[,1]),sd(res[,1])),add=T)
