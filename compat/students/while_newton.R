# moment estimate of theta by Newton
r1 <- 0.35
theta <- 0; iter <- 0; diff <- 1
while (abs(diff) > 1e-6 & iter < 50) {
  f <- theta/(1+theta^2) - r1
  df <- (1-theta^2)/(1+theta^2)^2
  diff <- f/df
  theta <- theta - diff
  iter <- iter+1
}
c(theta=theta, iterations=iter)
k <- 0
repeat { k <- k+1; if (theta^k < .001) break }
if (k > 5) print("slow decay") else print("fast decay")
diff(c(1,4,9))
