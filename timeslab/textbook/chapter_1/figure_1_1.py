"""Figure 1.1: the book's ten series.

Trends, cycles, noise and a pair of related series: the later chapters describe and model these.
"""

import numpy as np

import timeslab as ts
from timeslab import graphics as g
from timeslab.textbook import page

data = ts.datasets()
series = {
    "I: daily births of girls": data.calfem,
    "II: wheat prices": data.bev,
    "III: white noise": data.normwn,
    "IV: rainfall": data.raineast,
    "V: trend, cosine and noise": data.artif,
    "VI: airline passengers": data.air,
    "VII: a random walk": data.rw,
    "VIII: the level of Lake Erie": data.eriel,
    "IX: a sum of cosines": data.cos4,
    "X: gas into a furnace": data.gasfurnin,
    "X: carbon dioxide out of it": data.gasfurnout,
}
g.par(mfrow=(4, 3))
for name, x in series.items():
    ax = ts.tsplot(x, main=name)
g.par(mfrow=(1, 1))
page.figure(ax, "Figure 1.1. Series I to X.")

busiest = data.air.reshape(12, 12).argmax(axis=1) + 1
page.identity(
    "Years in which Series VI peaks in July or August", 12, np.isin(busiest, [7, 8]).sum()
)
page.identity("Series IX is made of four cosines", 4, np.sum(ts.perdgm(data.cos4) > 0.01))
