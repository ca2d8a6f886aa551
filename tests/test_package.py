"""The public surface, and the direction of imports."""

import ast
import inspect
import subprocess
import sys
from pathlib import Path

import pytest

import timeslab as ts

from .calls import CALLS

# R's signatures. A default that depends on another argument is "?", and None in Python.
BOOK = """
diffeq(alpha, n, e, p=?) ardt(alpha, n, rvar=1, seed=0) filt(beta, beta0, x) extend(x, h, d1, d2=0)
submns(x, d=1, iopt=1, xbar=?) divsds(x, d=1, iopt=1, sds=?) poly(coeffs, x) rtpoly(roots)
polyrt(coeffs, m=100, eps=1e-6) multpoly(alpha, beta) divpoly(num, den, n) dot(x, y) tsvar(x)
expsm(x, first=0, last=1, k=101) wn(n, dist="normal", seed=0) corrdt(rho, r0, n, seed=0) datasets()
diff(x, lag=1, differences=1) lsfit(x, y, wt=?, intercept=True) set.seed(seed)
rnorm(n, mean=0, sd=1) runif(n, min=0, max=1) corr(x, m=0) corr1(x, m=0) corr2(x, y, m=0)
parcorr(x, m) srvars(x, m) perdgm(x) freqs(n) cumsp(f) describe(x, m) barttest(F, n)
tsdensity(x, rbins=0, npts=501, kernel="parzen") masmooth(x, k) movave(x, k) movord(x, nord, k)
movbox(x, k) cum(x, iopt=1) crlag(x) clip(x, low=-1e20, up=1e20) stdf(f, fac, a, b) odot(x, y)
polar(z=?, a=?, b=?) armacorr(alpha, beta, m=?, rvar=1) arcorr(alpha, m=?, rvar=1)
macorr(beta, m=?, rvar=1) armapart(alpha, beta, rvar=1, m=?) mapart(beta, rvar=1, m=?) arpart(alpha)
partar(theta) corrar(rho, r0) corrma(rho, r0, q, maxit=100, del=1e-5)
corrarma(rho, r0, p, q, maxit=100, del=1e-5) armasp(alpha, beta, rvar=1, Q=256)
arsp(alpha, rvar=1, Q=256) masp(beta, rvar=1, Q=256) ar.eigen(alpha, n=?, rvar=1)
arsppeak(alpha, rvar, n, start=0) schur(alpha) arfilt(alpha, rvar, x) coeffcsd(alpha, beta, n)
windowf(rho, R0, Q, ioptw, M, n, alpha=0.05) parz(m=?) dirichlet(m=?, n=501)
madt(beta, n, rvar=1, seed=0) armadt(alpha, beta, n, rvar=1, seed=0) rw(n, seed=0) simcfs(p, seed=0)
toepl(R, R0, m=?) mchol(x) gram.schmidt(x) swp(A, k1=1, k2=?) araic(x, maxp) dtar(x, p)
dtarma(x, alpha, beta, maxit=200, eps=1e-4) armapred(x, alpha, beta, rvar, t1, t2, h1, h2)
seasest(y, ords, coeffs, lags, back, maxit=50, eps=1e-6)
seaspred(x, ords, coeffs, lags, rvar, tf, tl, hl, conf) tsplot(x, xlab=?, ylab=?, main=...)
plotcorr(r, m=?, corr.type="acf", type="l", main=...) plotsp(f, n, div, main=...)
phaseplot(x, k, main=...) infqnt(x) wntest(x, m=?, conf=0.95) descplot(x, m, alpha=0.05)
windsp3(x, ioptw=4, Q=?, M1=10, M2=20, M3=40, main=...)
perdave(n, alpha, nsamps=20, Q=?, rvar=1, seed=0) PredCoef(r0, r, s0, s, m, h, K)
qtest(rho, n, p=0, q=0) arspcb(alpha, rvar, n, Q=256, conf=0.95) dtfore(x, mlag1, mlag2, h)
dtar2(x, y, p) arcorr2(A, Sigma, m) arsp2(A, Sigma, Q=256) crossp(x, y, M, Q=256, ioptw=4)
ardt2(A, Sigma, n, seed=0) sample(x, size=?, replace=False, prob=?) rexp(n, rate=1) rt(n, df)
rbinom(n, size, prob) rpois(n, lambda_) rchisq(n, df)
"""
CRAN = """
acf(x, m=0) acf1(x, m=0) pacf(x, m) tlpoly(coeffs, x) arcorr(alpha, rvar=1, m=0)
macorr(beta, rvar=1, m=?) armacorr(alpha, beta, rvar=1, m=?) ardt(alpha, rvar, n, seed=0)
madt(beta, rvar, n, seed=0) armadt(alpha, beta, rvar, n, seed=0) diffeq(alpha, p, n, e)
corrar(rho, r0, p) toepl(R, R0, M) swp(a, k1, k2) wn(seed, n, dist=1) wntest(x, m, alpha=0.05)
arma(alpha, beta, x, iopt, p, q, rvar, n, m, seed=0) arfilt(alpha, rvar, x)
armapart(alpha, beta, rvar=1, m=?) corrma(rho, r0, q, maxit=100, del=1e-5)
"""
SAME_IN_CRAN = """
araic armapred armasp arpart arsp arsppeak clip coeffcsd corrarma corrdt
crlag divpoly dot dtar dtarma filt freqs infqnt masmooth masp movave movbox movord multpoly odot
partar perdgm plotsp polyrt rtpoly rw schur seasest seaspred simcfs stdf tsvar windowf
"""
PREDICTION = """
ARMA(phi=[], theta=[], sigma2=1, mean=0) best_linear_predictor(acvf, x, h=1, mean=0)
durbin_levinson(acvf) innovations(cov) fit_arma(x, p, q, method="exact", include_mean=True)
mle_study(model, n, reps, method="conditional", seed=0) solve_diffeq(alpha, initial)
regression_forecast(x, h, degree=1, periods=[], sines=True) sma_forecast(x, h, m=?)
expsm_forecast(x, h, alpha=?, start="zero", method="flat")
"""
PREDICTION_RESULTS = """
ClosedForm DurbinLevinson Fit Forecast Innovations InnovationsTable LinearPrediction
MovingAverageForecast Predictor RegressionForecast SmoothingForecast Study
"""


def signatures(table):
    for entry in table.split(")")[:-1]:
        name, formals = entry.strip().split("(")
        pairs = [formal.strip().partition("=")[::2] for formal in formals.split(",") if formal]
        yield name.replace(".", "_"), pairs


@pytest.mark.parametrize(
    ("module", "table", "others"),
    [
        (ts, BOOK, "cran matlab prediction TimeslabWarning"),
        (ts.cran, CRAN, SAME_IN_CRAN),
        (ts.prediction, PREDICTION, PREDICTION_RESULTS),
    ],
    ids=["book", "cran", "prediction"],
)
def test_names_order_and_defaults(module, table, others):
    expected = dict(signatures(table))
    assert sorted(module.__all__) == sorted([*expected, *others.split()])
    for name, formals in expected.items():
        parameters = inspect.signature(getattr(module, name)).parameters.values()
        positional = [p for p in parameters if p.kind is not p.KEYWORD_ONLY]
        for ours, (formal, default) in zip(positional, formals, strict=True):
            assert ours.name == {"del": "del_"}.get(formal, formal.replace(".", "_")), name
            if default == "...":
                assert isinstance(ours.default, str)
            else:
                special = {"": ours.empty, "?": None, "[]": ()}
                want = special[default] if default in special else ast.literal_eval(default)
                assert ours.default == want, (name, formal)


def test_cran_shares_the_rest():
    assert len(ts.cran.__all__) == 58
    assert all(getattr(ts.cran, name) is getattr(ts, name) for name in SAME_IN_CRAN.split())


LAYERS = [
    ["__main__"],
    ["_commands.cli"],
    ["_translate"],
    ["_compare", "_reproduce"],
    ["textbook"],
    ["_commands"],
    ["__init__"],
    ["cran", "course", "results"],
    ["packages"],
    ["base"],
    ["prediction", "matlab", "stats"],
    ["graphics"],
    ["_functions"],
    ["_plots"],
    ["_numerics"],
    ["_r_syntax"],
    ["_core"],
]


def test_imports_point_down():
    root = Path(ts.__file__).parent
    depth = {part: level for level, layer in enumerate(LAYERS) for part in layer}

    def level(parts):
        public = depth["__init__"]
        return depth.get(".".join(parts[:2]), depth.get(parts[0], public))

    for path in root.rglob("*.py"):
        place = path.relative_to(root).with_suffix("").parts
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level == len(place):
                for target in [node.module] if node.module else [a.name for a in node.names]:
                    assert level(target.split(".")) > level(place), f"{path} imports {target}"


def test_every_result_can_be_named_in_an_annotation():
    homes = (ts.results, ts.prediction, ts.stats, ts.graphics)
    public = {getattr(home, name) for home in homes for name in home.__all__}
    returned = {type(call()) for call in CALLS}
    assert {kind for kind in returned if issubclass(kind, ts.results.Result)} <= public


def test_a_star_import_hides_no_builtin_and_no_stats():
    namespace = {}
    exec("from timeslab import *; from timeslab.stats import *", namespace)
    assert not {"filter", "stats"} & namespace.keys()


def test_heavy_libraries_wait_for_their_first_use():
    script = """
import sys, timeslab as ts
heavy = {"pandas", "matplotlib", "tqdm", "scipy.linalg", "scipy.signal", "scipy.special"}
heavy |= {"charset_normalizer", "timeslab.base", "timeslab.packages"}
print(sorted(heavy & set(sys.modules)))
ts.expsm(ts.datasets().bev, plot=False), ts.wntest(ts.wn(50), plot=False)
ts.dtar(ts.ardt([-0.5, 0.3], 200).x, 2), ts.prediction.fit_arma(ts.wn(50, seed=1), 1, 1)
print(sorted({"pandas", "matplotlib", "scipy.signal", "scipy.stats"} & set(sys.modules)))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == ["[]"] * 2
