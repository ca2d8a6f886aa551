# Four AR(2) models: the true spectrum, a periodogram, and an autoregressive estimate.
import numpy as np
from numpy.fft import fft

from timeslab.graphics import expression, legend, lines, mtext, par, plot, points
from timeslab.stats import ar, arima_sim, polyroot

models = np.vstack([[0.5, 0.3], [-0.5, 0.3], [1.4, -0.8], [0, -0.9]])
n = 240
half = n // 2 + 1
freq = np.arange(n // 2 + 1) / n
colours = ["grey60", "Black", "firebrick"]

peaks = np.zeros(4)
orders = np.zeros(4)
moduli = np.zeros((4, 2))
par(mfrow=(2, 2), oma=(0, 0, 2, 0), mar=(4, 4, 2, 1))
for m in range(1, 5):
    phi = models[m - 1, :]
    moduli[m - 1, :] = np.sort(abs(polyroot(np.r_[1, -phi])))
    x = arima_sim({"ar": phi}, n)
    true = 1 / abs(fft(np.r_[1, -phi, np.zeros(n - 3)]))[:half] ** 2
    per = abs(fft(x - x.mean()))[:half] ** 2 / n
    fit = ar(x, order_max=10)
    orders[m - 1] = fit.order
    smooth = fit.var_pred / abs(fft(np.r_[1, -fit.ar, np.zeros(n - fit.order - 1)]))[:half] ** 2
    peaks[m - 1] = freq[np.argmax(smooth)]

    plot(freq[1:], per[1:], type="l", log="y", col=colours[0], ylim=(0.005, 300),
         xlab=expression(r"\omega"), ylab="power", main=f"Model {m}", cex_axis=0.8)  # fmt: skip
    lines(freq, true, col=colours[1], lwd=2)
    lines(freq, smooth, col=colours[2], lwd=2, lty="dashed")
    points(peaks[m - 1], max(smooth), pch=17, col=colours[2])
legend("topright", ["periodogram", "true", "AR estimate"], col=colours, lty=[1, 1, 2], cex=0.8)
mtext("Spectra of four autoregressions", outer=True)
