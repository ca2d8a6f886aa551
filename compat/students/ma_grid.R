# MA(1) with different thetas
set.seed(99)
thetas <- c(-.9,-.5,.5,.9)
par(mfrow=c(4,3),mar=c(2,2,2,1))
for (th in thetas) {
  y <- arima.sim(model=list(ma=th),n=200)
  ts.plot(y, main=paste("theta =",th))
  a <- acf(y, plot=T)
  pacf(y)
  cat("theta",th,"r1",a$acf[2],"theory",th/(1+th^2),"\n")
}
