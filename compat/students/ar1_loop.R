## STAT 5550 HW2 -- problem 3
rm(list=ls())
set.seed(1234)
n=500; phi=0.8
w=rnorm(n,0,1)
x=rep(0,n)
for(t in 2:n){
x[t]=phi*x[t-1]+w[t]   #AR(1)
}
par(mfrow=c(3,1))
plot.ts(x,main="AR(1), phi=0.8",ylab=expression(x[t]))
acf(x,lag.max=30,main="")
pacf(x,30)
mean(x);var(x)
1/(1-phi^2) # theoretical variance
