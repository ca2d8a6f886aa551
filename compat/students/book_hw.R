source("standins/timeslab_book.R")
n <- 96
x <- 10*cos(2*pi*(0:(n-1))/12) + ardt(-.6,n)$x
f <- perdgm(x)
sum(2*f[2:(n/2)],f[n/2+1])/n   # should be the variance
tsvar(x)
plot(freqs(n),f,type="l")
