"""The readers against R, on files and options drawn at random."""

import json
import random
import re
import subprocess
import warnings

import numpy as np
import pytest

from compat.translator.translation import AGREES, LEFT, outcomes
from timeslab import base

pytestmark = pytest.mark.usefixtures("rscript")

IN_R = r"""
options(warn = -1)
quoted <- function(x) vapply(as.character(x), function(text) {
  if (is.na(text)) "null" else listed(utf8ToInt(enc2utf8(text)))
}, "")
listed <- function(x) paste0("[", paste(x, collapse = ","), "]")
column <- function(x) {
  kind <- if (is.integer(x) && !anyNA(x)) "integer" else if (is.numeric(x)) "numeric" else class(x)
  if (is.numeric(x)) x <- ifelse(is.na(x), NA, sprintf("%.13g", x + 0))
  listed(quoted(c(if (all(is.na(x))) "empty" else kind, as.character(x))))
}
for (call in parse("calls", encoding = "UTF-8")) {
  x <- try(eval(call), silent = TRUE)
  if (inherits(x, "try-error")) { cat("null\n"); next }
  rows <- if (is.data.frame(x)) rownames(x)
  parts <- vapply(if (is.list(x)) x else list(x), column, "")
  cat(listed(c(listed(quoted(names(x))), listed(quoted(rows)), parts)), "\n")
}
"""
WORDS = [
    ["1", "-20", "+3", "007", "2147483647"],
    ["1.5", "-.25", "1e3", "2.", "1E-2", "3", "0x1A", "Inf", "-inf", "NaN", "2147483648", "1e"],
    ["1,5", "2", "-0,25"],
    ["T", "F", "TRUE", "FALSE"],
    ["a", "b c", "true", "é", "1 000", "x#y", "1_0", "NAN", "5%", '"p, q"', '"r""s"', "'t u'"],
]
ODD = ["", "NA", " ", "-", '""', '"NA"', '"4"', " 5", "6 ", " NA", '"two\nlines"']
NAMES = ["a", "b", "a", " v", "x y", "1st", "", "if", "NA", "a.1", '"q r"', "_u", "x.y", "año"]
SHARED = {
    "skip": [1, 2], "dec": [",", "."], "na.strings": ["-", ["NA", ""], 3], "quote": ["", '"'],
    "comment.char": ["#", "", "%"], "strip.white": [True], "blank.lines.skip": [False],
}  # fmt: skip
OF_TABLES = {
    "header": [True, False], "fill": [True, False], "nrows": [1, 3, 7], "check.names": [False],
    "row.names": [1, None, "a"], "col.names": [["p", "q"], ["p", "q", "r r"]], "as.is": [False, 1],
    "stringsAsFactors": [True],
    "colClasses": ["character", "numeric", "factor", ["character", "NULL"], ["integer", "logical"]],
}  # fmt: skip
OF_SCAN = {"what": ["", "", {"x": "", "y": 0}], "n": [2, 6], "nmax": [1, 4], "nlines": [1, 3]}
# R goes on from these, and loses rows or invents columns.
REFUSED = re.compile("never closed|but colClasses has|middle of this line")
SEPS = {"read.table": "", "read.csv": ",", "read.csv2": ";", "read.delim": "\t", "scan": ""}


def drawn(rng):
    """A reader, a file's text and some options."""
    reader = rng.choice(list(SEPS))
    choices = SHARED | (OF_SCAN if reader == "scan" else OF_TABLES)
    options = {key: rng.choice(choices[key]) for key in rng.sample(list(choices), rng.randrange(4))}
    if rng.random() < 0.3:
        options["sep"] = rng.choice(["", ",", ";", "\t"])
    sep = options.get("sep", SEPS[reader]) or rng.choice([" ", "  ", "\t"])
    kinds = rng.choices(WORDS[:2] if reader == "scan" and "what" not in options else WORDS, k=3)
    kinds = kinds[: rng.randint(1, 3)]
    lines = []
    if reader != "scan":
        lines.append(sep.join(rng.choices(NAMES, k=len(kinds) - (rng.random() < 0.15))))
    for _ in range(rng.randint(1, 9)):
        row = [rng.choice(ODD if rng.random() < 0.07 else kind) for kind in kinds]
        lines.append(sep.join(row) + (rng.choice([sep, " # z", sep + "9"]) * (rng.random() < 0.04)))
    if rng.random() < 0.3:
        lines.insert(rng.randint(0, len(lines)), rng.choice(["", " ", "# a note", sep, "8"]))
    end = rng.choice(["\n", "\n", "\r\n", "\r"])
    return reader, end.join(lines) + end * (rng.random() < 0.8), options


def in_r(value):
    if isinstance(value, dict):
        return f"list({', '.join(f'{key} = {in_r(each)}' for key, each in value.items())})"
    if isinstance(value, list):
        return f"c({', '.join(map(in_r, value))})"
    words = {"true": "TRUE", "false": "FALSE", "null": "NULL"}
    return words.get(text := json.dumps(value, ensure_ascii=False), text)


def column(x):
    if str(x.dtype) == "category":
        kind = "factor"
    else:
        first = next((each for each in np.asarray(x).tolist() if each == each), 0.0)
        kind = {bool: "logical", int: "integer", float: "numeric", str: "character"}[type(first)]
    write = {"logical": lambda v: str(v).upper(), "character": str, "factor": str}
    values = [None if v != v else write.get(kind, lambda v: f"{v + 0:.13g}")(v) for v in x]
    values = [v.replace("inf", "Inf") if v and kind == "numeric" else v for v in values]
    return [kind if any(v is not None for v in values) else "empty", *values]


def ours(reader, path, options):
    options = {key.replace(".", "_"): value for key, value in options.items()}
    try:
        with warnings.catch_warnings(action="ignore"):
            x = getattr(base, reader.replace(".", "_"))(path, **options)
    except ValueError as error:
        assert path.name in str(error)
        return str(error)
    if isinstance(x, np.ndarray):
        return [[], [], column(x)]
    rows = [] if isinstance(x, dict) else [r if isinstance(r, str) else str(r + 1) for r in x.index]
    return [list(x), rows, *(column(each) for _, each in x.items())]


def spelt(answer):
    """R gives each text as its code points, so that nothing needs escaping."""
    return answer and [[t if t is None else "".join(map(chr, t)) for t in part] for part in answer]


def compared(calls, folder):
    """For each reader, path and options: R's answer or None, and ours or the error's message."""
    lines = (
        f"{reader}({in_r(str(path))}{''.join(f', {k} = {in_r(v)}' for k, v in options.items())})"
        for reader, path, options in calls
    )
    (folder / "calls").write_text("\n".join(lines), encoding="utf-8")
    ended = subprocess.run(["Rscript", "-"], input=IN_R.encode(), cwd=folder, capture_output=True)
    answers = [spelt(json.loads(line)) for line in ended.stdout.splitlines()]
    return [(theirs, ours(*call)) for call, theirs in zip(calls, answers, strict=True)]


def disagreements(seed, count, folder):
    rng, calls = random.Random(seed), []
    for k in range(count):
        reader, text, options = drawn(rng)
        (path := folder / f"{k}.txt").write_bytes(text.encode())
        calls.append((reader, path, options))
    pairs = compared(calls, folder)
    assert sum(theirs is not None for theirs, _ in pairs) > count / 2
    for (reader, path, options), (theirs, own) in zip(calls, pairs, strict=True):
        is_refused = isinstance(own, str) and (theirs is None or REFUSED.search(own))
        has_row_nan = isinstance(own, str) and theirs and "NaN" in theirs[1]  # NaN is NA to us
        if own != theirs and not is_refused and not has_row_nan:
            yield reader, path.read_bytes(), options, theirs, own


@pytest.mark.parametrize("count", [400, pytest.param(8000, marks=pytest.mark.thorough)])
def test_generated_files_are_read_as_r_reads_them(count, tmp_path):
    assert not list(disagreements(count, count, tmp_path))


FILES = {
    "a.csv": "id, v,g\n1, 2.5,x\n2, 3.5,y\n3,,x\n",
    "b.txt": "# a note\n1,2\n3,4\n",
    "c.txt": "a\tb\n1\t2,5\n\t\n3\t4\n",
    "n.txt": "1 2 3\n4 5 6\n",
}
PROGRAMS = [
    'd <- read.csv("a.csv"); s <- sum(d$v, na.rm = TRUE)',
    'd <- read.table("b.txt", sep = ","); s <- sum(d[, 1])',
    'd <- read.table("c.txt", T, "\\t", "", ","); n <- nrow(d); e <- read.delim2("c.txt")',
    'd <- read.csv("a.csv", TRUE, ",", "", ".", FALSE, "#", na.string = "x", nrows = 2)',
    'd <- read.csv("a.csv", row.names = 3, nrows = 2); v <- d$v; w <- d["y", "v"]',
    'd <- read.csv("a.csv", stringsAsFactors = TRUE); k <- as.numeric(d$g); m <- d$v * 2',
    'd <- read.csv("a.csv", colClasses = c(NA, NA, "factor")); k <- as.numeric(d[, 3])',
    'k <- c(id = "character"); d <- read.csv("a.csv", colClasses = k); i <- d$id',
    'd <- read.csv("a.csv", colClasses = c(id = "character")); i <- d$id',
    'd <- read.table(text = "1 2\\n3 4", col.names = c("p", "q"), row.names = NULL); q <- d$q',
    'x <- scan("n.txt", double(), 4); y <- scan("n.txt", character(), skip = 1, quiet = TRUE)',
    'x <- scan("n.txt", list(a = 0, b = "")); a <- x$a; y <- scan(text = "1;2", sep = ";")',
    'p <- file.path("C:", "me", c("a", "b")); d <- read.csv(file.path(".", "a.csv"))',
    'name <- paste0("a", ".csv"); d <- read.delim(name, sep = ",", as.is = TRUE)',
]


def test_ports_read_what_r_reads():
    assert not [str(each) for each in outcomes(PROGRAMS, FILES) if each.verdict != AGREES]


@pytest.mark.thorough
def test_what_is_not_a_file_of_plain_values_is_left():
    programs = ["if (FALSE) x <- scan()", 'if (FALSE) read.csv("a.csv", colClasses = "POSIXct")']
    assert {each.verdict for each in outcomes(programs, FILES)} == {LEFT}
