"""The Gaussian likelihood of a regression with seasonal ARIMA errors, and all that climbs it.

A call into NumPy costs as much as a short series does, so everything here takes a stack of
models, one in each row, and the optimiser steps all its climbs together.

=================  ==================================================================
`factor`           The banded Cholesky factor of the covariance: the innovations.
`predictor`        Exact forecasts and their variances, from that factor.
`family`           The map from parameters to the two polynomials.
`sample`           The series, differenced, beside its regressors and its gaps.
`gaps`             Interpolation, and the residuals of a series with gaps.
`surface`          The objective: -2 log L, with all but the coefficients profiled out.
`optimise`         Newton's method on a stack of points, and its stopping rule.
`search`           Which climbs to make: R's route, or the wide search.
`starts`           Where the wide search starts,
`screen`           and Whittle's likelihood, which thins those starts cheaply.
=================  ==================================================================
"""
