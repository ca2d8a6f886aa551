"""The Gaussian likelihood of a regression with seasonal ARIMA errors, and all that climbs it.

A call into NumPy costs as much as a short series does, so a likelihood is found for a stack of
models at once, one in each row: the points of a difference stencil, or of many climbs.

=================  ==================================================================
The data and the model
`sample`           The series, differenced and scaled, beside its regressors.
`family`           The map from parameters to the two polynomials.
The likelihood
`factor`           With no gaps: the banded Cholesky factor of the covariance.
`long_lags`        The same in little memory, for an autoregression of very high order.
`gaps`             With gaps: a banded system that holds them.
`surface`          The objective: -2 log L, with all but the coefficients profiled out.
The climb
`optimise`         Newton's method in a trust region, and its stopping rule.
`variable_metric`  R's method, which is slower, for where it matters which peak is reached.
`route`            The climbs of `arima`, which follow R's.
`retrace`          The very steps of R's `arima`, for `auto_arima` and for doubtful peaks.
`search`           The climbs of `fit_arma`: a wide search,
`starts`           where it starts,
`screen`           and Whittle's likelihood, which thins those starts cheaply.
Prediction
`predictor`        Exact forecasts and their variances, from the factor.
`sequential`       The same across gaps, and the residuals there.
=================  ==================================================================
"""
