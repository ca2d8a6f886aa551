source("standins/timeslab.R")
M <- 30
v <- matrix(0,M,3)
ns <- c(50,100,200)
for (j in 1:3) { for (i in 1:M) {
   z <- ardt(-.5,ns[j])
   v[i,j] <- tsvar(z$x)
}}
colMeans(v)
y <- diffeq(c(-1,.5),30,c(1,rep(0,29)))
plot(y,type="o",ylab=expression(psi[j]))
