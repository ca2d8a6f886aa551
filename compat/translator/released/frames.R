# Data frames, named vectors and lists of lists.
set.seed(4)
d <- data.frame(year = 2001:2008, u = rnorm(8), group = c("a", "b"))
d$change <- c(NA, diff(d$u))
d$u[d$u < 0] <- 0
d[2, "u"] <- 5
first <- d[d$group == "a", c("year", "u")]
means <- colMeans(first)
means["top"] <- max(d[["u"]])
fits <- list()
for (g in c("a", "b")) fits[[g]] <- list(n = sum(d$group == g), values = d$u[d$group == g])
fits$a$values[2] <- -1
totals <- sapply(fits, function(fit) sum(fit$values) / fit$n)
for (g in names(totals)) cat(sprintf("%s: %.3f", g, totals[g]), "\n")
totals
