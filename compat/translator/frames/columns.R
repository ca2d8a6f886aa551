set.seed(1)
d <- data.frame(time = 1:12, y = rnorm(12), g = rep(c("b", "a", "c"), 4), co2 = c(NA, 2:12 / 3))
write_to <- c("y", "g")
with(d, mean(y) + time)
with(d, plot(time, y, type = "l"))
s <- spectrum(lh, plot = FALSE)
with(s, freq[which.max(spec)])
subset(d, co2 > 2)
subset(d, y > 0 & g == "a", select = c(time, co2))
subset(d, select = -g)
subset(d, time < 4, y:co2)
subset(d, time < 4, write_to)
subset(d, time < 4, y, drop = TRUE)
subset(c(a = 1, b = NA, c = 3), c(TRUE, NA, TRUE))
split(d$y, d$g)
split(d, d$g)$a
sapply(split(d$y, list(d$g, d$time > 6)), mean)
split(c(a = 1, b = 2, c = 3), factor(c("u", "w", "u"), levels = c("w", "v", "u")), drop = TRUE)
aggregate(d$y, list(g = d$g), mean)
aggregate(y ~ g, d, sd)
aggregate(. ~ g, d, mean)
unlist(split(d$y, d$g), use.names = FALSE)
attach(d)
d$y <- 0
mean(y)
co2
fit <- lm(y ~ time)
coef(fit)
predict(fit, data.frame(time = 13:14))
y[2] <- 100
y
rm(y)
y
twice <- function(k) k * time
twice(2)
detach(d)
co2[1:3]
data.frame(a = 1:2, row.names = c("p", "q"))
data.frame(row.names = c("AIC", "SSE"), c(1.5, 2), c(3, 4))
data.frame(k = c("p", "q"), v = 1:2, row.names = "k")
data.frame(`a b` = 1:2, check.names = FALSE)
as.numeric(data.frame(s = c("y", "x", "y"), stringsAsFactors = TRUE)$s)
both <- ts.intersect(a = lh, b = lag(lh, -2), dframe = TRUE)
both$b
coef(lm(a ~ b, data = both))
