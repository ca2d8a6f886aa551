library(timeslab)
set.seed(3)
x <- ardt(c(-.5,.3),1,120)$x
z <- acf(x,10)
z$corr[1:3]
plot(1:10,z$corr,type="h",ylim=c(-1,1))
abline(h=c(-2,2)/sqrt(120),lty=2)
tlpoly(c(1,2,3),0:2)
