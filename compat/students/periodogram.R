n <- 128
t <- 1:n
c <- 2
x <- c*cos(2*pi*t*6/n) + 3*sin(2*pi*t*20/n) + rnorm(n)
I <- abs(fft(x))^2/n
P <- (4/n)*I[1:(n/2+1)]
f <- 0:(n/2)/n
plot(f, P, type="o", xlab="frequency")
f[which.max(P)]
f[order(P,decreasing=T)[1:2]]
par(mfrow=c(2,1))
s <- spec.pgram(x, taper=0, log="no")
spectrum(x, spans=c(5,5))
s$freq[s$spec>20]
