"""Figures 2.2 and 2.3: correlograms and partial correlograms.

A trend makes a correlogram die away slowly, a cycle makes it oscillate, and noise leaves it near
zero. The partial correlogram shows what each lag adds to the shorter ones. The book's values
here are read from its figures, for Series I to IX in turn.
"""

import numpy as np

import timeslab as ts
from timeslab import graphics as g
from timeslab.textbook import page

data = ts.datasets()
names = ["calfem", "bev", "normwn", "raineast", "artif", "air", "rw", "eriel", "cos4"]
acf = np.array([ts.corr(data[name], 40).corr for name in names])
pacf = np.array([ts.parcorr(data[name], 40) for name in names])
for what, ours, read in [
    ("Lag 1", acf[:, 0], "0.2171 0.9366 -0.0780 0.0604 0.8793 0.9480 0.9489 0.9485 0.0641"),
    ("Lag 12", acf[:, 11], "-0.0197 0.7643 0.0827 0.1066 0.4818 0.7604 0.5772 0.7439 0.8189"),
    (
        "Partial at lag 2",
        pacf[:, 1],
        "0.1110 -0.1241 -0.1009 -0.1084 -0.4300 -0.2294 0.0574 -0.5651 -0.2722",
    ),
]:
    page.published(f"{what}, read from the figure", read, ours, within=4e-4)

g.par(mfrow=(3, 3))
for kind, table, caption in [("acf", acf, "Figure 2.2"), ("pacf", pacf, "Figure 2.3")]:
    for name, row in zip(names, table, strict=True):
        ax = ts.plotcorr(row, corr_type=kind, type="v", main=name)
    page.figure(ax, f"{caption}. Series I to IX, to lag 40.")
g.par(mfrow=(1, 1))

furnace = ts.corr2(data.gasfurnin, data.gasfurnout, 20)
at_five = furnace.cross_corr[furnace.lags == 5]
page.erratum(
    "Series X at lag 5",
    printed="-0.890",
    right="-0.950",
    computed=at_five,
    why="The figure was drawn with the course file's corr2, which divides by n + m and not by n.",
)
page.published("Lag 5 times n/(n + m), read from the figure", "-0.8902", at_five * 296 / 316, 4e-4)
ax = g.plot(furnace.lags, furnace.cross_corr, "h", ylim=(-1, 1), xlab="lag", ylab="correlation")
g.abline(h=0, col="grey")
page.figure(ax, "Figure 2.2, Series X. More gas now means less carbon dioxide five steps later.")
