"""Example 3.5, figures 3.8 and 3.9: choosing the smoothing constant.

expsm tries a grid of constants and keeps the one with the least squared error. The book runs
it on a simulated autoregression, and on the yearly changes in the log price of wheat.
"""

import numpy as np

import timeslab as ts
from timeslab.textbook import page

simulated = ts.expsm(ts.ardt([-0.7, 0.1], 250, seed=1).x)
endless = ts.expsm(ts.ardt([-0.7, 0.1], 10**6, seed=1).x, plot=False)
page.published("α for the autoregression, from a million values", "0.8", endless.alpha)
page.note(
    f"The book's path of 250 was not seeded. Ours gives α = {simulated.alpha:g}, so the check "
    "uses a path long enough for chance not to matter."
)
page.figure(simulated.figure, "Figure 3.8, on our own path of the same autoregression.")

wheat = ts.diff(np.log(ts.datasets().bev))
coarse = ts.expsm(wheat, start="first", plot=False)
fine = ts.expsm(wheat, first=0.015, last=0.025, k=501, start="first")
page.published("Wheat: α and its sum of squares", "0.02 11.88034", [coarse.alpha, coarse.min_SS])
page.published("Wheat, refined", "0.02128 11.87941", [fine.alpha, fine.min_SS])
page.figure(fine.figure, "Figure 3.9. The refined search on the wheat prices.")

listing = ts.expsm(wheat, plot=False)
page.erratum(
    "Wheat, by the book's own listing",
    printed="0.02 11.88034",
    right="0.00 11.42193",
    computed=[listing.alpha, listing.min_SS],
    why="The listing starts the smoother at zero, which is our default. The printed figures "
    'come from starting at the first observation, which is start="first".',
)
