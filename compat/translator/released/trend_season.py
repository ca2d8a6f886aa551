import matplotlib.pyplot as plt
import numpy as np
from timeslab.base import round_, take
from timeslab.graphics import abline, plot
from timeslab.stats import (
    AIC,
    coef,
    cycle,
    data,
    decompose,
    factor,
    lm,
    qqline,
    qqnorm,
    resid,
    start,
    time,
    ts,
    window,
)

# regression on time and month
y = window(data("co2"), start=[1985, 1])
Time = time(y)
month = factor(cycle(y))
m1 = lm(y, {"Time": Time})
m2 = lm(y, {"Time": Time, "I(Time^2)": Time**2, "month": month})
print(m1.summary())
print(round_(take(coef(m2), np.arange(4, 7)), 2))
print(AIC(m1))
print(AIC(m2))
plot(y)
abline(m1, col="red")
res = ts(resid(m2), start=start(y), frequency=12)
plot(res, ylab="residuals")
qqnorm(res)
qqline(res)
d = decompose(y)
plot(d)
print(d.figure)

plt.show()
