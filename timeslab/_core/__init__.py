"""What all of the library shares: inputs and their errors, results, and R's series."""

import sys

from . import one_based, series

# Pickles name the modules that `Tsp` and `OneBased` were released in.
sys.modules.update({"timeslab._series": series, "timeslab._one_based": one_based})
