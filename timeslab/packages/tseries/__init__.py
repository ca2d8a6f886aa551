"""R's tseries package, by Trapletti and Hornik: tests of unit roots, normality and randomness."""

from ._tests import adf_test, jarque_bera_test, kpss_test, pp_test, runs_test

__all__ = ["adf_test", "jarque_bera_test", "kpss_test", "pp_test", "runs_test"]
