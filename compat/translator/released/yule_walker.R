x <- LakeHuron - mean(LakeHuron)
g <- acf(x, type="covariance", plot=F)$acf
p <- 2
Gamma <- toeplitz(g[1:p])
phi.hat <- solve(Gamma, g[2:(p+1)])
phi.hat
sigma2.hat <- g[1] - t(phi.hat) %*% g[2:(p+1)]
sigma2.hat
V <- as.numeric(sigma2.hat)*solve(Gamma)/length(x)
cbind(lower=phi.hat-1.96*sqrt(diag(V)), upper=phi.hat+1.96*sqrt(diag(V)))
yw <- ar.yw(x, order=2, aic=FALSE)
yw$ar
sqrt(diag(yw$asy.var.coef))
Mod(polyroot(c(1,-phi.hat)))
eigen(Gamma)$values; det(Gamma); chol(Gamma)
