"""R's lmtest package, by Zeileis and Hothorn: tests of a fit's coefficients."""

from ._coeftest import coeftest

__all__ = ["coeftest"]
