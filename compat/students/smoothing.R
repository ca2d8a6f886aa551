# lissage et série filtrée
w <- rnorm(300,0,1)
v <- filter(w, sides=2, rep(1/3,3))  # moving average
x <- filter(w, filter=c(1,-.9), method="recursive")[-(1:50)]
par(mfrow=c(3,1))
plot.ts(w, main="white noise")
plot.ts(v, ylim=c(-3,3), main="moving average")
plot.ts(x, main="autoregression")
var(v, na.rm=TRUE)
sum(is.na(v))
mean(v>0)
mean(v>0, na.rm=T)
acf(na.omit(v))
acf(v, na.action=na.pass)
