d <- as.Date("1975-03-01") + c(0, 30, 67, 200, 420)
y <- c(2.5, 1, 4, 3, 6)
f <- data.frame(d, y, k = c("a", "b", "a", "b", "a"))

# Differences keep their fractions and their unit.
weeks <- (d[2] - d[1]) / 7
print(weeks)
whole <- round(weeks)
total <- sum(diff(d))
size <- abs(d - d[3])
later <- pmax(d, d[2])
noon <- d[1] + 0.5
shifted <- function(day, n) day + n
span <- function(v) v[length(v)] - v[1]
a <- shifted(d[1], 3)
b <- span(d)
counts <- d[1]:(d[1] + 2)
grown <- c()
for (i in 1:2) grown <- c(grown, d[i])
listed <- lapply(1:2, function(i) d[i])
n <- as.numeric(b, units = "days")

# As text.
words <- c(format(weeks), sprintf("%d days", b))
shown <- format(f, nsmall = 2)
cells <- as.matrix(f[, 1:2])[1, ]
summary(c(d, NA))
summary(data.frame(day = c(d, NA), gap = c(d, NA) - d[1]))
month <- gsub("Jan|January", "1", c("January 5", "Jan 6"))
digits <- nchar(100000)

# By groups.
medians <- aggregate(f[, "y"], f["k"], median)
means <- aggregate(f[, 2:3], list(f$k), mean)

# On an axis, where these counts of days look like years.
plot(d, y)
abline(lm(y ~ d))
lines(lowess(d, y, f = 1))
abline(v = as.numeric(d[2]))
ends <- par("usr")[1:2]
plot(as.numeric(d), y)
lines(d, y)
plot(d[-1], diff(d))
matplot(d, cbind(y, -y), type = "l")
plot(f)
margins <- par("mar") + 1

# A frame that gains a column, and is then replaced.
g <- data.frame(y = c(1, 2))
g$t <- c(3, 4)
g <- 0
