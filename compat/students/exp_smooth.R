ses <- function(x, alpha = 0.3, start = x[1]) {
  if (alpha <= 0 || alpha > 1) stop("alpha must be in (0,1]")
  s <- x
  s[1] <- start
  for (i in seq_along(x)[-1]) s[i] <- alpha*x[i-1] + (1-alpha)*s[i-1]
  s
}
x <- as.vector(nhtemp)
alphas <- seq(.05,.95,by=.05)
sse <- sapply(alphas, function(a) sum((x-ses(x,a))^2))
best <- alphas[sse==min(sse)]
plot(alphas,sse,type="b",main=bquote(alpha==.(best)))
plot(x); lines(ses(al=best,x=x),col=2)
system.time(for (i in 1:10) ses(x))
