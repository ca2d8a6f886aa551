# Durbin-Levinson, as in the notes
DL <- function(gamma) {
	m <- length(gamma)-1
	phi <- matrix(0,m,m); v <- rep(NA,m+1)
	v[1] <- gamma[1]
	phi[1,1] <- gamma[2]/gamma[1]
	v[2] <- v[1]*(1-phi[1,1]^2)
	for (n in 2:m) {
		phi[n,n] <- (gamma[n+1]-sum(phi[n-1,1:(n-1)]*gamma[n:2]))/v[n]
		phi[n,1:(n-1)] <- phi[n-1,1:(n-1)]-phi[n,n]*phi[n-1,(n-1):1]
		v[n+1] <- v[n]*(1-phi[n,n]^2)
	}
	list(phi=phi, v=v, pacf=diag(phi))
}
out <- DL(c(1.25,.5,0,0,0,0))
out$pacf
round(out$phi,3)
plot(0:5,out$v,type="b")
