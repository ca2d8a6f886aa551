library(tseries)
library(lmtest)
shapiro.test(Nile)
t.test(diff(Nile))
t.test(mdeaths, fdeaths, alternative = "greater", conf.level = 0.9)
t.test(mdeaths, fdeaths, paired = TRUE, mu = 900)
t.test(lh[1:20], lh[21:48], var.equal = TRUE)
cor.test(mdeaths, fdeaths)
cor.test(lh, rev(lh), method = "kendall", exact = FALSE)
cor.test(lh, time(lh), method = "spearman", exact = FALSE)
a <- adf.test(log(UKgas), k = 4)
a
print(a, digits = 4)
a$statistic
a$parameter
a$p.value
a$method
a[["p.value"]]
a[4]
cat("p:", round(a$p.value, 3), "statistic:", a$statistic, "\n")
if (a$p.value < 0.05) print("stationary") else print("not")
pp.test(LakeHuron)
pp.test(BJsales, type = "Z(t_alpha)")
kpss.test(WWWusage)
kpss.test(log(AirPassengers), null = "Trend")
jarque.bera.test(diff(co2))
runs.test(factor(diff(Nile) > 0))
b <- t.test(lh)
b$conf.int
b$conf.int[2]
b$estimate
data.frame(statistic = a$statistic, p = a$p.value)
sapply(1:3, function(k) adf.test(Nile, k = k)$statistic)
fit <- arima(LakeHuron, c(2, 0, 0), xreg = time(LakeHuron) - 1920)
coeftest(fit)
shapiro.test(fit$residuals)
jarque.bera.test(residuals(fit))
adf.test(resid(fit))
kpss.test(resid(fit))
t.test(resid(fit))
table <- coeftest(lm(log(UKgas) ~ time(UKgas) + factor(cycle(UKgas))))
table
table[, 4]
table[2, "Estimate"]
round(table, 3)
print(table, digits = 3)
coeftest(arima(log(AirPassengers), c(0, 1, 1), c(0, 1, 1)))
coeftest(arima(lh, c(3, 0, 0)))
