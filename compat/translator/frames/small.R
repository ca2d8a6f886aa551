set.seed(1)
scale(lh)[1:3]
z <- scale(cbind(a = c(1, 2, NA, 7), b = 4:1), center = FALSE)
z
w <- scale(window(EuStockMarkets, end = 1991.52), scale = c(1, 2, 3, 4))
sqrt(var(scale(Nile)))
match(c("b", "z", NA), c("a", "b", NA, "b"))
lh[match(max(lh), lh)]
match(3, 1:2, nomatch = 0)
kronecker(diag(2), matrix(1:6, 2))
1:2 %x% matrix(1:4, 2)
kronecker(1:2, 1:3)
isTRUE(all.equal(1, 1.01, tolerance = 0.1))
all.equal(c(a = 1), c(b = 1))
stopifnot(all.equal(sqrt(2)^2, 2))
as.list(c(a = 1, b = 2))
as.list(1:2)
unclass(factor(c(5, 3, 5)))
u <- unclass(lh)
u[2:3]
x <- lh
tsp(x) <- c(2000, 2011.75, 4)
x
a <- array(0, c(2, 3, 2), list(c("p", "q"), NULL, c("u", "v")))
a["q", , "v"] <- 1:3
a["p", 2, 1] <- 7
a
a[, , "v"]
round(a / 3, 1)[, 1:2, ]
apply(a, 3, sum)
apply(a, c(1, 3), mean)
array(1:4, c(2, 2), list(NULL, c("a", "b")))
b <- array(1:8, c(2, 2, 2))
dimnames(b) <- list(NULL, c("p", "q"), c("u", "v"))
b[, "q", ]
average <- mean
average(c(1, NA, 4), na.rm = TRUE)
draw <- rnorm
draw(2, sd = 3)
of_both <- function(f, x, y) f(x, y)
of_both(cor, lh[-1], lh[-48])
of_both(`+`, 1, 2)
of_known <- function(x, f) f(x, na.rm = TRUE)
of_known(presidents, median)
par(mfrow = c(2, 2))
plot(sin, -pi, pi)
plot(function(x) x^2, from = 1, to = 3, col = gray(0.5))
lines(1:2, lw = 2)
plot(lh, pannel.first = grid())
plot.new()
text(0.5, 0.5, "nothing")
plot(dnorm, xlim = c(-3, 3))
pairs(cbind(a = lh[1:9], b = lh[2:10], c = 1:9))
pairs(EuStockMarkets, main = "Four")
plot(EuStockMarkets, yax.flip = TRUE)
all.equal(1,1.1)
all.equal(c(1,2,3),c(1,2.1,3))
all.equal(1:2,1:3)
all.equal(c(a=1),1)
all.equal(0,1e-3)
all.equal(c(1,NA),c(1,2))
all.equal(1,Inf)
all.equal(Inf,1)
