"""Where to look for what is not translated."""

_ELSEWHERE = {
    "ggplot2 is out of scope; see plotnine": "ggplot qplot aes autoplot ggtitle ggAcf ggPacf",
    "the tidyverse is out of scope; see pandas": "%>% mutate summarise group_by read_csv tibble",
    "S3 and S4 definitions are out of scope": "UseMethod setClass setMethod setGeneric structure",
    "computing on the language is out of scope": "eval quote substitute parse deparse get assign "
    "do.call match.arg Recall environment",
    "see statsmodels": "StructTS PP.test glm loess ets ses holt hw stlf VAR KalmanLike",
    "see scipy.optimize": "optim optimize nlm nls uniroot nlminb",
    "see scipy.stats": "ks.test",
    "see the arch package": "garch garchFit ugarchfit",
    "see pandas": "merge read_excel xts zoo tapply",
    "see matplotlib's savefig": "postscript svg tiff bmp dev.copy",
    "a timing differs on every run; see time.perf_counter": "system.time proc.time Sys.time",
    "use try and except": "try tryCatch",
}


def unknown(name: str, package: str = "") -> str:
    full_name = f"{package}::{name}" if package else name
    advice = (f"; {text}" for text, names in _ELSEWHERE.items() if name in names.split())
    return f"{full_name} is not translated{next(advice, '')}"
