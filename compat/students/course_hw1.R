source("standins/timeslab.R")
# exercise 2.4
set.seed(42)
alpha <- c(-1.3,.7)
x <- ardt(alpha,200)$x
par(mfrow=c(2,2))
tsplot(x)
r <- corr(x,20)
plot(r$corr,type="h")
per <- perdgm(x)
plotsp(per,200,r$var)
freqs(200)[which.max(per)]
