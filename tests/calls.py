"""One valid call of every public function. A new function joins test_inputs.py with a line here.

The rules follow from the values: a list or array must be a vector, an int a whole number, a
float a number, and so on. The words after the arguments say what else holds:

    nan       missing values pass through          varying   a constant series is an error
    dated     the output (or dated:field) keeps a Series's labels
    size:a    argument a sets the output's length  matrix:a  argument a may be a matrix
    scale:k   the output (or scale:k:field) goes as the k-th power of the data's units
    gaps      missing values are observations not made, and have tests of their own
    count:a   a vector for a stands for its length
    cut:a     a fraction is dropped from a, as in R   any:a     a may hold anything
    shift     that output also ignores a constant added to the data
"""

import functools
from typing import NamedTuple

import numpy as np

import timeslab as ts
import timeslab.prediction as tp

X = np.array([3, 5, 9, 4, 2, 6, 11, 7, 3, 8, 12, 10, 5, 4, 9, 13, 8, 2, 6, 7, 12, 9, 4, 6], float)
Y = X[::-1] % 5
SQUARE = np.array([[4.0, 1], [1, 3]])
A, B, RHO = [-0.5], [0.25], [0.375, 0.125]
PAGE = np.array([[-0.5, 0.25], [0, 0.25]])
MODEL = tp.ARMA([0.5], [0.25])


class Call(NamedTuple):
    name: str
    args: dict
    traits: tuple

    @property
    def function(self):
        if self.name.startswith("prediction.ARMA.") and "from_" not in self.name:
            return getattr(MODEL, self.name.split(".")[-1])
        return functools.reduce(getattr, self.name.split("."), ts)

    def __call__(self, **changes):
        ts.set_seed(1)
        return self.function(**(self.args | changes))

    def having(self, trait):
        """What follows the trait's name, once for each time that it is listed."""
        return [t.split(":")[1:] for t in self.traits if t.split(":")[0] == trait]


def row(name, traits="", /, **args):
    return Call(name, args, tuple(traits.split()))


# fmt: off
CALLS = [
    row("diffeq", "size:n scale:1", e=X, alpha=A, n=24, p=1),
    row("filt", "dated scale:1", x=X, beta=B, beta0=1.0),
    row("diff", "nan matrix:x dated scale:1 shift", x=X, lag=2, differences=1),
    row("extend", "dated size:h scale:1", x=X, h=3, d1=1, d2=4),
    row("submns", "dated:x scale:1:x shift", x=X, d=4, iopt=1),
    row("divsds", "dated:x varying scale:1:sds shift", x=X, d=4, iopt=1),
    row("poly", "nan matrix:x", x=X, coeffs=[1.0, 2]),
    row("polyrt", coeffs=RHO, m=10, eps=1e-6),
    row("rtpoly", "complex", roots=[2.0, 4]),
    row("multpoly", alpha=A, beta=B),
    row("divpoly", "size:n", num=A, den=B, n=4),
    row("expsm", "dated:xhat size:k scale:2:all_SS shift", x=X, first=0.0, last=1.0, k=5,
        start="first", plot=False),
    row("wn", "size:n count:n", n=3, dist="unif", seed=2),
    row("corrdt", "size:n", rho=RHO, r0=1.0, n=3, seed=2),
    row("ardt", "size:n", alpha=A, n=5, rvar=1.0, seed=2),
    row("dot", "nan matrix:x matrix:y scale:1", x=X, y=Y),
    row("tsvar", "scale:2 shift", x=X),
    row("lsfit", "dated:residuals matrix:x scale:1:residuals shift", y=Y, x=X, wt=X,
        intercept=True),
    row("datasets", dated=False),
    row("set_seed", seed=2),
    row("rnorm", "size:n count:n", n=3, mean=[1.0], sd=[2.0]),
    row("runif", "size:n count:n", n=3, min=[1.0], max=[2.0]),
    row("sample", "size:size cut:size any:x", x=X, size=3, replace=True, prob=X),
    row("rexp", "size:n count:n", n=3, rate=[2.0]),
    row("rbinom", "size:n count:n", n=3, size=[5.0], prob=[0.5]),
    row("rpois", "size:n count:n", n=3, lambda_=[2.0]),
    row("rchisq", "size:n count:n", n=3, df=[2.0]),
    row("rt", "size:n count:n", n=3, df=[2.0]),
    row("corr", "varying scale:0:corr shift", x=X, m=3),
    row("corr1", "varying scale:2:var shift", x=X, m=3),
    row("corr2", "varying scale:0:cross_corr shift", x=X, y=Y, m=3),
    row("parcorr", "varying scale:0 shift", x=X, m=3),
    row("srvars", "varying scale:0 shift", x=X, m=3),
    row("perdgm", "scale:2 shift", x=X),
    row("freqs", "size:n", n=6),
    row("cumsp", "scale:0", f=X),
    row("describe", "varying scale:0:cper shift", x=X, m=3),
    row("barttest", F=RHO, n=4),
    row("tsdensity", "varying size:npts scale:-1:fy shift", x=X, rbins=0.0, npts=7, kernel="p"),
    row("masmooth", "dated scale:1", x=X, k=2),
    row("movave", "dated scale:1", x=X, k=2),
    row("movord", "dated scale:1", x=X, nord=2, k=2),
    row("movbox", "scale:1:summ", x=X, k=2),
    row("cum", "nan matrix:x dated scale:1", x=X, iopt=2),
    row("crlag", "nan matrix:x dated", x=X),
    row("clip", "nan matrix:x dated", x=X, low=3.0, up=9.0),
    row("stdf", "nan matrix:f dated", f=X, fac=2.0, a=2.0, b=5.0),
    row("odot", "nan matrix:x matrix:y", x=X, y=Y),
    row("polar", "nan matrix:a matrix:b", a=X, b=Y),
    row("armacorr", "size:m", alpha=A, beta=B, m=3, rvar=2.0),
    row("arcorr", "size:m", alpha=A, m=3, rvar=2.0),
    row("macorr", "size:m", beta=B, m=3, rvar=2.0),
    row("armapart", "size:m", alpha=A, beta=B, rvar=2.0, m=3),
    row("mapart", "size:m", beta=B, rvar=2.0, m=3),
    row("arpart", alpha=A),
    row("partar", theta=RHO),
    row("corrar", rho=RHO, r0=2.0),
    row("corrma", rho=RHO, r0=2.0, q=2, maxit=50, del_=1e-5),
    row("corrarma", rho=RHO, r0=2.0, p=1, q=1, maxit=50, del_=1e-5),
    row("armasp", "size:Q", alpha=A, beta=B, rvar=2.0, Q=8),
    row("arsp", "size:Q", alpha=A, rvar=2.0, Q=8),
    row("masp", "size:Q", beta=B, rvar=2.0, Q=8),
    row("ar_eigen", "size:n", alpha=A, n=4, rvar=2.0),
    row("arsppeak", alpha=[-1.0, 0.75], rvar=1.0, n=50, start=0.25),
    row("schur", alpha=A),
    row("arfilt", "dated:w matrix:x scale:1:w", x=X, alpha=A, rvar=2.0),
    row("coeffcsd", alpha=A, beta=B, n=50),
    row("windowf", "size:Q", rho=RHO, R0=2.0, Q=8, ioptw=4, M=2, n=24, alpha=0.125),
    row("parz", "size:m", m=4),
    row("dirichlet", "size:n", m=2, n=5),
    row("madt", "size:n", beta=B, n=5, rvar=2.0, seed=2),
    row("armadt", "size:n", alpha=A, beta=B, n=5, rvar=2.0, seed=2),
    row("rw", "size:n count:n", n=3, seed=2),
    row("simcfs", "size:p", p=3, seed=2),
    row("toepl", "size:m", R=RHO, R0=2.0, m=3),
    row("mchol", "scale:1:D", x=SQUARE),
    row("gram_schmidt", "scale:0:R", x=SQUARE),
    row("swp", "scale:-1:A", A=SQUARE, k1=1, k2=2),
    row("araic", "varying scale:0:part shift", x=X, maxp=3),
    row("dtar", "varying scale:2:rvar shift", x=X, p=-3, method="burg", criterion="cat"),
    row("dtarma", "varying scale:2:rvar", x=X, alpha=A, beta=B, maxit=100, eps=1e-4),
    row("armapred", "dated:xp size:h2 scale:1:xp", x=X, alpha=A, beta=B, rvar=1.0, t1=23, t2=24,
        h1=1, h2=2),
    row("seasest", "varying dated:e size:back scale:2:rv shift", y=X, ords=[1, 0, 0, 1, 1],
        coeffs=[-0.25, 0.25, 7], lags=[2], back=4, maxit=200, eps=1e-8),
    row("seaspred", "dated:xp size:hl scale:1:xp", x=X, ords=[0, 0, 0, 1, 0, 1, 0, 0],
        coeffs=[0.5, 0, 0], lags=[4], rvar=1.0, tf=24, tl=24, hl=2, conf=0.75),
    row("qtest", rho=RHO, n=24, p=1, q=0),
    row("arspcb", "size:Q", alpha=A, rvar=2.0, n=500, Q=8, conf=0.75),
    row("dtfore", "dated:forecast size:h scale:1:forecast", x=X, mlag1=5, mlag2=3, h=2),
    row("dtar2", "varying", x=X, y=Y, p=2),
    row("arcorr2", "size:m", A=PAGE, Sigma=SQUARE, m=2),
    row("arsp2", "size:Q", A=PAGE, Sigma=SQUARE, Q=8),
    row("ardt2", "size:n", A=PAGE, Sigma=SQUARE, n=5, seed=2),
    row("crossp", "varying size:Q scale:0:coherence shift", x=X, y=Y, M=4, Q=8, ioptw=4),
    row("tsplot", "nan", x=X),
    row("plotcorr", "size:m", r=RHO, m=3, corr_type="pacf", type="b"),
    row("plotsp", f=X, n=46, div=2.0),
    row("phaseplot", x=X, k=2),
    row("infqnt", "varying scale:0 shift", x=X),
    row("wntest", "varying scale:0:B shift", x=X, m=3, conf=0.75, plot=False),
    row("descplot", "varying", x=X, m=3, alpha=0.125, plot=False),
    row("windsp3", "varying size:Q scale:0 shift", x=X, ioptw=4, Q=8, M1=2, M2=4, M3=30),
    row("perdave", "size:n", n=8, alpha=A, nsamps=2, Q=8, rvar=2.0, seed=2, plot=False),
    row("cran.acf", "varying", x=X, m=3),
    row("cran.acf1", "varying", x=X, m=3),
    row("cran.pacf", "varying", x=X, m=3),
    row("cran.tlpoly", "nan matrix:x", x=X, coeffs=[1.0, 2]),
    row("cran.arcorr", "size:m", alpha=A, rvar=2.0, m=3),
    row("cran.macorr", "size:m", beta=B, rvar=2.0, m=3),
    row("cran.armacorr", "size:m", alpha=A, beta=B, rvar=2.0, m=3),
    row("cran.ardt", "size:n", alpha=A, rvar=2.0, n=5, seed=2),
    row("cran.madt", "size:n", beta=B, rvar=2.0, n=5, seed=2),
    row("cran.armadt", "size:n", alpha=A, beta=B, rvar=2.0, n=5, seed=2),
    row("cran.armapart", "size:m", alpha=A, beta=B, rvar=2.0, m=3),
    row("cran.arfilt", "dated:w matrix:x", x=X, alpha=A, rvar=2.0),
    row("cran.corrma", rho=RHO, r0=2.0, q=2, maxit=50, del_=1e-5),
    row("cran.diffeq", "size:n", e=X, alpha=A, p=1, n=24),
    row("cran.corrar", rho=RHO, r0=2.0, p=1),
    row("cran.toepl", "size:M", R=RHO, R0=2.0, M=3),
    row("cran.swp", a=SQUARE, k1=1, k2=2),
    row("cran.wn", "size:n count:n", seed=2, n=3, dist=7),
    row("cran.wntest", "varying", x=X, m=3, alpha=0.125, plot=False),
    row("cran.arma", "varying dated:x", x=X, alpha=A, beta=B, iopt=0, p=1, q=1, rvar=1.0, n=24, m=3,
        seed=2, plot=False),
    row("stats.arima", "gaps varying dated:residuals matrix:xreg scale:1:residuals shift", x=X,
        order=(1, 0, 1), xreg=Y, include_mean=True, transform_pars=True, method="ML"),
    row("stats.predict", fit=ts.stats.arima(X, (1, 0, 0)), n_ahead=2),
    row("stats.select_arima", "gaps", x=X, d=0, max_p=1, max_q=0, max_order=1, ic="bic"),
    row("stats.ar", "varying matrix:x scale:2:var_pred shift", x=X, aic=False, order_max=2,
        method="burg", demean=True),
    row("stats.arima_sim", "size:n", model={"ar": A}, n=5, n_start=4, sd=[2.0]),
    row("stats.acf", "matrix:x scale:0:acf shift cut:lag_max", x=X, lag_max=3,
        type="correlation",
        plot=False, na_action="fail", demean=True),
    row("stats.pacf", "matrix:x scale:0:acf shift cut:lag_max", x=X, lag_max=3, plot=False),
    row("stats.ccf", "scale:0:acf shift cut:lag_max", x=X, y=Y, lag_max=3, plot=False),
    row("stats.Box_test", "gaps scale:0:statistic shift cut:lag", x=X, lag=3, type="Ljung",
        fitdf=1),
    row("stats.shapiro_test", "gaps varying scale:0:statistic shift", x=X),
    row("stats.t_test", "gaps scale:0:statistic", x=X, alternative="two.sided", mu=0.0,
        var_equal=True, conf_level=0.9),
    row("stats.cor_test", "gaps varying scale:0:statistic shift", x=X, y=Y, method="pearson",
        conf_level=0.9),
    row("stats.filter", "gaps dated matrix:x scale:1", x=X, filter=RHO, method="recursive"),
    row("stats.diffinv", "gaps matrix:x scale:1", x=X, lag=2, differences=1),
    row("stats.ARMAacf", "size:lag_max", ar=A, ma=B, lag_max=3, pacf=False),
    row("stats.ARMAtoMA", "size:lag_max", ar=A, ma=B, lag_max=3),
    row("stats.polyroot", "complex", z=[1.0, 2, 3]),
    row("PredCoef", "size:K", r0=[2.0], r=RHO, s0=[2.0], s=RHO, m=1, h=1, K=2),
    row("matlab.lagged_covariances", "matrix:x matrix:y", x=X, K=2, y=Y),
    row("matlab.one_based", "nan", a=SQUARE),
    row("prediction.ARMA", phi=A, theta=B, sigma2=2.0, mean=1.0),
    row("prediction.ARMA.from_timeslab", alpha=A, beta=B, rvar=2.0),
    row("prediction.ARMA.from_polynomials", ar=[1, 0.5], ma=[1, 0.25], sigma2=2.0),
    row("prediction.ARMA.psi", "size:n", n=4),
    row("prediction.ARMA.psi_formula"),
    row("prediction.ARMA.autocovariance", "size:max_lag", max_lag=3, method="psi_sum"),
    row("prediction.ARMA.autocovariance_formula"),
    row("prediction.ARMA.innovations", "dated:xhat scale:1:xhat", x=X),
    row("prediction.ARMA.forecast", "dated:mean size:h scale:1:mean", x=X, h=2, level=0.75),
    row("prediction.ARMA.predictor", "size:k", k=2),
    row("prediction.ARMA.loglik", x=X, method="exact"),
    row("prediction.ARMA.simulate", "size:n", n=4, seed=2),
    row("prediction.best_linear_predictor", "scale:1:value", x=[3.0, 1], acvf=[4.0, 2, 1], h=1,
        mean=0.0),
    row("prediction.durbin_levinson", "scale:0:phi", acvf=[4.0, 2, 0]),
    row("prediction.innovations", "matrix:cov scale:1:v", cov=[4.0, 2, 0]),
    row("prediction.fit_arma", "varying dated:residuals scale:1:residuals shift", x=X, p=2, q=0,
        method="exact", include_mean=True),
    row("prediction.mle_study", "size:n size:reps", model=tp.ARMA([0.5]), n=20, reps=3,
        method="conditional", seed=2),
    row("prediction.solve_diffeq", alpha=A, initial=[2.0]),
    row("prediction.regression_forecast", "dated:forecast size:h scale:1:residuals shift", x=X, h=2,
        degree=2, periods=[4.0], sines=True),
    row("prediction.sma_forecast", "dated:forecast size:h scale:2:scores shift", x=X, h=2, m=3),
    row("prediction.expsm_forecast", "dated:forecast size:h scale:1:forecast", x=X, h=2, alpha=0.5,
        start="zero", method="flat"),
]
# fmt: on

# These read times, labels or fits, which the rules above would strip. test_series.py has theirs.
ON_SERIES = """
ts time cycle start end frequency window lag ts_union ts_intersect aggregate embed data decompose
spectrum spec_pgram spec_ar cpgram tsdiag lag_plot ts_plot qqnorm qqline lm factor coef residuals
resid fitted poly variables vcov logLik AIC BIC confint ar_yw ar_burg ar_ols ar_mle rstandard
rstudent lowess HoltWinters stl kernel kernapply df_kernel bandwidth_kernel density anova deltat
nextn
""".split()  # noqa: SIM905
