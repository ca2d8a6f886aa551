set.seed(154) # so you can reproduce the results
w = rnorm(200); x = cumsum(w) # two commands in one line
wd = w +.2; xd = cumsum(wd)
plot.ts(xd, ylim=c(-5,55), main="random walk", ylab='')
lines(x, col=4); abline(h=0, col=4, lty=2); abline(a=0, b=.2, lty=2)
legend("topleft",legend=c("drift","no drift"),col=c(1,4),lty=1)
steps <- sample(c(-1,1), 100, replace=TRUE)
S <- c(0,cumsum(steps))
plot(0:100,S,type='s')
sum(S==0)
max(abs(S))
