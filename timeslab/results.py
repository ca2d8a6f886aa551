"""The classes of the results of `timeslab`'s functions, for type annotations.

Those of `timeslab.prediction`, `timeslab.stats` and `timeslab.graphics` are in those modules.
"""

from ._core.results import Result
from ._functions.box_jenkins import SeasonalFit, SeasonalForecast
from ._functions.correlation import Correlations, CrossCorrelations
from ._functions.cross_spectra import CrossSpectrum
from ._functions.data import Datasets
from ._functions.demonstrations import ModelAndSample, PeriodogramAverage
from ._functions.description import Bartlett, Density, Description, DrawnDescription, WhiteNoiseTest
from ._functions.elementwise import Polar
from ._functions.estimation import ARFit, ARMAFit, OrderSelection, Predictions
from ._functions.exponential import Smoothing
from ._functions.matrices import Cholesky, GramSchmidt, Swept
from ._functions.model_coefficients import ARCoefficients, ARMACoefficients, MACoefficients
from ._functions.model_correlations import ModelCorrelations, Partials
from ._functions.model_covariances import StandardErrors, Whitened
from ._functions.model_spectra import Eigenvalues, Peak, SpectrumBands
from ._functions.periodogram import WindowEstimate
from ._functions.polynomials import Roots
from ._functions.portmanteau import Portmanteau
from ._functions.regression import Regression
from ._functions.seasonal import SeasonalMeans, SeasonalScales
from ._functions.simulation import Realisation
from ._functions.smoothers import MovingBoxes
from ._functions.two_stage import TwoStageForecast
from ._functions.vector_models import VectorARFit, VectorCovariances

__all__ = [
    "ARCoefficients", "ARFit", "ARMACoefficients", "ARMAFit", "Bartlett", "Cholesky",
    "Correlations", "CrossCorrelations", "CrossSpectrum", "Datasets", "Density", "Description",
    "DrawnDescription", "Eigenvalues", "GramSchmidt", "MACoefficients", "ModelAndSample",
    "ModelCorrelations", "MovingBoxes", "OrderSelection", "Partials", "Peak", "PeriodogramAverage",
    "Polar", "Portmanteau", "Predictions", "Realisation", "Regression", "Result", "Roots",
    "SeasonalFit", "SeasonalForecast", "SeasonalMeans", "SeasonalScales", "Smoothing",
    "SpectrumBands", "StandardErrors", "Swept", "TwoStageForecast", "VectorARFit",
    "VectorCovariances", "WhiteNoiseTest", "Whitened", "WindowEstimate",
]  # fmt: skip
