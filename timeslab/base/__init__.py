"""What NumPy lacks of base R, for ports: those that ``timeslab translate`` writes, and your own.

The values are Python's own. A vector or matrix is an array (or a number, tuple or range), and with
names a Series or DataFrame. A list is a list, or with names a dict. NULL is None, and NA is NaN;
truth values with `NA` among them are an array of objects. Positions count from 1, as in R.
Examples assume ``from timeslab import base``.
"""

from ._applying import apply, lapply, replicate, sapply, system_time
from ._arithmetic import (
    add,
    at_least,
    at_most,
    atan2,
    both,
    divide,
    either,
    equal,
    greater,
    ifelse,
    is_in,
    less,
    mapped,
    modulo,
    multiply,
    negate,
    pmax,
    pmin,
    power,
    quotient,
    round_,
    signif,
    subtract,
    unequal,
)
from ._asking import (
    class_,
    dim,
    is_na,
    length,
    na_omit,
    names,
    set_names,
    which,
    which_max,
    which_min,
)
from ._assigning import put, put_item
from ._assuming import (
    AssumptionError,
    assume_count,
    assume_list,
    assume_matrix,
    assume_number,
    assume_vector,
    rising,
)
from ._attributes import all_equal, as_list, attributes, set_tsp, unclass
from ._binding import as_data_frame, cbind, data_frame, frame_of_series
from ._building import (
    array,
    c,
    colon,
    head,
    lengthened,
    matrix,
    part,
    rep,
    rev,
    sample,
    seq,
    tail,
    tsp,
    unlist,
)
from ._coercion import (
    as_character,
    as_logical,
    as_matrix,
    as_numeric,
    as_vector,
    copy,
    elements,
    numbers,
    one,
    unname,
)
from ._datasets import read_data
from ._dates import as_Date, dates_as_days
from ._describing import summary
from ._files import read_csv, read_csv2, read_delim, read_delim2, read_table, scan
from ._grouping import aggregate, split
from ._indexing import field, item, take
from ._laws import (
    dbeta,
    dbinom,
    dcauchy,
    dchisq,
    dexp,
    df,
    dgamma,
    digamma,
    dnorm,
    dpois,
    dt,
    dunif,
    gamma,
    pbeta,
    pbinom,
    pcauchy,
    pchisq,
    pexp,
    pf,
    pgamma,
    pnorm,
    ppois,
    pt,
    punif,
    qbeta,
    qbinom,
    qcauchy,
    qchisq,
    qexp,
    qf,
    qgamma,
    qnorm,
    qpois,
    qt,
    qunif,
)
from ._matrices import diag, eigen, fft, kronecker, matmul, outer, qr_solve, scale, solve, t
from ._packages import auto_arima, rollmean
from ._saved import load, readRDS
from ._selecting import lacking, match, places, subset
from ._session import getwd, setwd
from ._stacking import rbind
from ._strings import gsub, nchar, strsplit, substr, tolower, toupper
from ._structure import str_
from ._summaries import (
    all_,
    any_,
    colMeans,
    colSums,
    cor,
    cov,
    cumprod,
    cumsum,
    cumulative,
    margins,
    max_,
    mean,
    median,
    min_,
    order,
    prod,
    quantile,
    range_,
    rowMeans,
    rowSums,
    sd,
    sort,
    sum_,
    table,
    unique,
    var,
)
from ._text import cat, format_, paste, paste0, show, sprintf
from ._values import NA
from ._writing import sink, write_csv, write_csv2, write_table

__all__ = [
    "NA", "AssumptionError", "add", "aggregate", "all_", "all_equal", "any_", "apply", "array",
    "as_Date", "as_character", "as_data_frame", "as_list", "as_logical", "as_matrix", "as_numeric",
    "as_vector", "assume_count", "assume_list", "assume_matrix", "assume_number", "assume_vector",
    "at_least", "at_most", "atan2", "attributes", "auto_arima", "both", "c", "cat", "cbind",
    "class_", "colMeans", "colSums", "colon", "copy", "cor", "cov", "cumprod", "cumsum",
    "cumulative", "data_frame", "dates_as_days", "dbeta", "dbinom", "dcauchy", "dchisq", "dexp",
    "df", "dgamma", "diag", "digamma", "dim", "divide", "dnorm", "dpois", "dt", "dunif", "eigen",
    "either", "elements", "equal", "fft", "field", "format_", "frame_of_series", "gamma", "getwd",
    "greater", "gsub", "head", "ifelse", "is_in", "is_na", "item", "kronecker", "lacking", "lapply",
    "length", "lengthened", "less", "load", "mapped", "margins", "match", "matmul", "matrix",
    "max_", "mean", "median", "min_", "modulo", "multiply", "na_omit", "names", "nchar", "negate",
    "numbers", "one", "order", "outer", "part", "paste", "paste0", "pbeta", "pbinom", "pcauchy",
    "pchisq", "pexp", "pf", "pgamma", "places", "pmax", "pmin", "pnorm", "power", "ppois", "prod",
    "pt", "punif", "put", "put_item", "qbeta", "qbinom", "qcauchy", "qchisq", "qexp", "qf",
    "qgamma", "qnorm", "qpois", "qr_solve", "qt", "quantile", "qunif", "quotient", "range_",
    "rbind", "readRDS", "read_csv", "read_csv2", "read_data", "read_delim", "read_delim2",
    "read_table", "rep", "replicate", "rev", "rising", "rollmean", "round_", "rowMeans", "rowSums",
    "sample", "sapply", "scale", "scan", "sd", "seq", "set_names", "set_tsp", "setwd", "show",
    "signif", "sink", "solve", "sort", "split", "sprintf", "str_", "strsplit", "subset", "substr",
    "subtract", "sum_", "summary", "system_time", "t", "table", "tail", "take", "tolower",
    "toupper", "tsp", "unclass", "unequal", "unique", "unlist", "unname", "var", "which",
    "which_max", "which_min", "write_csv", "write_csv2", "write_table",
]  # fmt: skip
