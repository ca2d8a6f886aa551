"""Documents in which each piece of code that runs adds its own digit to x.

OBEYED ones are translated whole. The check can run the LEFT ones, and not the UNSURE ones.
"""


def chunk(options: str = "", *code: str) -> str:
    return "\n".join([f"```{{r{options}}}", *code, "```", ""])


def add(digit: int) -> str:
    return f"x <- 10 * x + {digit}"


def setting(*code: str) -> str:
    return chunk("", *code) + chunk("", add(2)) + chunk(", eval=TRUE", add(3))


def header(text: str, *code: str) -> str:
    return f"---\n{text}\n---\n" + chunk("", *code)


READ = "x <- 10 * x + scan('v.txt', quiet = TRUE)"
FILES = {
    "kid.R": add(7),
    "kid.Rmd": "---\ntitle: a\n---\nSome prose.\n" + chunk("", add(8)),
    "off.Rmd": chunk("", "knitr::opts_chunk$set(eval = FALSE)", add(6)),
    "exit.Rmd": chunk("", "knitr::knit_exit()", add(6)) + chunk("", add(7)),
    "parts.R": "\n".join(
        [add(9), "## ---- one ----", add(4), "", "## @knitr two", add(5), "# ---- three", add(6)]
    ),
    "off.R": "knitr::opts_chunk$set(eval = FALSE)",
    "draw.R": "draw <- function() runif(1)",
    "v.txt": "4",
    "sub/v.txt": "5",
    "sub/kid.R": add(6),
    "sub/kid.Rmd": chunk("", READ) + chunk(", child='deep.Rmd'"),
    "sub/deep.Rmd": chunk("", add(9)),
}
THREE = add(2), add(3), add(4)

OBEYED = {
    "false": chunk(", eval=FALSE", add(2), "not R (") + chunk(" a, eval = F", add(3)),
    "no comma": chunk(" eval=FALSE", add(2)) + chunk(",eval=!TRUE,", add(3)),
    "in a caption": chunk(", fig.cap='a, eval=FALSE'", add(2)),
    "labels": chunk(" a-b.1 c", add(2)) + chunk(" 'q'", add(3)) + chunk(", label='z'", add(4)),
    "variable": chunk("", "run <- FALSE")
    + chunk(" slow, eval=run", add(2))
    + chunk(", eval=!run", add(3)),
    "expression": chunk(", eval=x > 0 && x < 5", add(2), "x", add(3))
    + chunk(", eval=x < 5", add(4)),
    "index": chunk(", eval=c(1)", *THREE) + chunk(", eval=2:3", *THREE),
    "negative index": chunk(", eval=-2", *THREE) + chunk(", eval=-(1:2)", *THREE),
    "index and comments": chunk(", eval=c(2, 4)", "# a", add(2), "", add(3), add(4)),
    "index and a blank": chunk(", eval=2", "", *THREE),
    "index of runs": chunk(", eval=c(1, 3)", f"{add(2)}; {add(3)}", "x <- 10 * x +", "4", add(5)),
    "index zero": chunk(", eval=0", add(2)) + chunk(", eval=9", add(3)) + chunk(", eval=1", *THREE),
    "pipe": chunk("", "#| echo: true", "#| eval: false # slow", add(2))
    + chunk("", "#| eval: no", add(3)),
    "pipe in R": chunk("", "#| a, echo=TRUE,", "#| eval=FALSE", add(2)),
    "pipe wins": chunk(", eval=FALSE", "#| eval: true", add(2)),
    "pipe too late": chunk("", add(2), "#| eval: false") + chunk("", "#|eval: false", add(3)),
    "pipe with code": chunk("", "#| eval: !expr x > 5", add(2)),
    "pipe with indices": chunk("", "#| eval: [1, 3]", "", *THREE),
    "pipe with a caption": chunk("", "#| fig-cap: |", "#|   eval: false", add(2)),
    "pipe indented": f"1. item\n\n    ```{{r}}\n    #| eval: false\n    {add(2)}\n    ```\n",
    "quoted": f"> ```{{r}}\n> {add(2)}\n>\n> {add(3)}\n> ```\n",
    "default": setting("knitr::opts_chunk$set(fig.dim=c(5,3), eval=FALSE)", add(4)),
    "default commented": setting("# knitr::opts_chunk$set(eval=FALSE)"),
    "default in a string": setting("s <- 'opts_chunk$set(eval=FALSE)'"),
    "default attached": setting("library(knitr); opts_chunk$set(", "  eval = F", f"); {add(4)}"),
    "default in a list": setting("invisible(knitr::opts_chunk[['set']](list('eval' = FALSE)))"),
    "default restored": setting(
        "knitr::opts_chunk$set(eval=FALSE)", "knitr::opts_chunk$set(eval=TRUE)"
    ),
    "default not run": chunk(", eval=FALSE", "knitr::opts_chunk$set(eval=FALSE)")
    + chunk("", add(2)),
    "default error": setting("knitr::opts_chunk$set(error = TRUE)"),
    "Quarto's header": header("execute:\n  eval: false", add(2)),
    "title": header("title: 'eval: false'", add(2)),
    "shown or not": chunk(", include=FALSE, echo=2, results='hide', warnings=FALSE", *THREE),
    "child": chunk(", child='kid.Rmd'", add(2)) + chunk(", child=c('kid.Rmd', 'kid.Rmd')"),
    "child not run": chunk(", child='kid.Rmd', eval=FALSE"),
    "child's default": chunk(", child='off.Rmd'") + chunk("", add(2)),
    "child's own default": chunk("", "knitr::opts_chunk$set(eval=FALSE)")
    + chunk(", child='kid.Rmd', eval=TRUE")
    + chunk("", add(2)),
    "child's exit": chunk("", "print(x)") + chunk(", child='exit.Rmd'") + chunk("", add(2)),
    "file": chunk(", file='kid.R'", add(2)) + chunk("", "#| file: [kid.R, sub/kid.R]"),
    "code": chunk(f", code=c('{add(2)}', '{add(3)}')", add(4)) + chunk(", code=readLines('kid.R')"),
    "ref.label": chunk(", ref.label=c('b', 'a')")
    + chunk(" a", add(2))
    + chunk(" b, eval=FALSE", add(3)),
    "ref.label and code": chunk(" a", add(2)) + chunk(", ref.label='a'", add(3)),
    "label again": chunk(" a", add(2)) + chunk(" a"),
    "reference": chunk(" a", "for (i in 1:2) {", "  <<b>>", "}")
    + chunk(" b, eval=FALSE", add(2), "<<c>>")
    + chunk(" c", add(3)),
    "read_chunk": chunk("", "knitr::read_chunk('parts.R')")
    + chunk(" two")
    + chunk(" one")
    + chunk("", "<<three>>"),
    "template": chunk("", "knitr::opts_template$set(off = list(eval = FALSE))")
    + chunk(", opts.label='off'", add(2))
    + chunk(", opts.label='off', eval=TRUE", add(3)),
    "params": header(
        "params:\n  n: 5\n  y: 0.5 # half\n  v: [1, 2]\n  s: it's\n  b: no",
        'x <- params$n + params$y + sum(params$v) + (params$s == "it\'s") + params$b',
    ),
    "params with labels": header(
        "params:\n  w:\n    label: W\n    value: !r 1 + 2\n  v:\n  - 1.5\n  - 2.5",
        "x <- params$w + sum(params$v)",
    ),
    "fence in a string": chunk("", "s <- '", "````", "'", add(2)),
    "params decide": header("params: {go: false}", "x <- 1") + chunk(", eval=params$go", add(2)),
    "exit": chunk("", "knitr::knit_exit()", add(2)) + chunk("", add(3)),
    "comment": f"<!--\n{chunk('', add(2))}-->\n",
    "code block": f"````\n{chunk('', add(2))}````\n",
    "no chunks": f"```r\n{add(3)}\n```\n```{{{{r}}}}\n{add(4)}\n```\n",
    "only comments on a condition": chunk(", eval=x > 0", "library(stats)", "# a")
    + chunk(", eval=x > 0"),
    "function on a condition": chunk(", eval=x > 0", "f <- function(a) a + 1")
    + chunk("", "x <- f(x)"),
    "verbatim": f"````{{verbatim}}\n{chunk('', add(2))}````\n```{{css}}\np {{}}\n```\n",
    "unclosed": f"```{{r}}\n{add(2)}\n",
    "opened within": f"```{{r}}\n{add(2)}\n```{{r, eval=FALSE}}\n{add(3)}\n```\n",
    "closed unevenly": f"```{{r}}\n{add(2)}\n ````\n" + chunk("", add(3)),
    "capital": f"``` {{R}}\n{add(2)}\n```\n",
    "inline": f"It is `r x` and `r {add(2)}`, or `r {add(3)};\nx`.\n" + chunk("", add(4)),
    "inline draw": chunk("", "set.seed(1); f <- function() runif(1)")
    + "`r rnorm(1)` `r f()`\n"
    + chunk("", "x <- runif(1)"),
    "inline draw of a sourced function": chunk("", "set.seed(1)", "source('draw.R')")
    + "`r draw()`\n"
    + chunk("", "x <- runif(1)"),
    "inline and default": chunk("", "knitr::opts_chunk$set(eval=FALSE)") + f"`r {add(2)}`\n",
}
FOLDERS = {
    "root.dir": chunk("", "knitr::opts_knit$set(root.dir='sub')", READ)
    + chunk("", READ)
    + chunk(", file='kid.R'"),
    "root.dir here": chunk("", "setwd('sub'); knitr::opts_knit$set(root.dir=getwd())")
    + chunk("", READ),
    "root.dir and child": chunk("", "knitr::opts_knit$set(root.dir='sub')")
    + chunk(", child='kid.Rmd'"),
    "setwd": chunk("", "setwd('sub')", READ) + chunk("", READ),
    "child's folder": chunk(", child='sub/kid.Rmd'") + chunk("", READ),
}
LEFT = {
    "error": chunk(", error=TRUE", add(2), "stop('demo')", add(3)) + chunk("", add(4)),
    "error by default": chunk("", "knitr::opts_chunk$set(error=TRUE)")
    + chunk("", "stop('a')", add(2)),
    "eval of a file": chunk(", eval=!file.exists('v.txt')", add(2)),
    "a table": chunk("", "library(knitr)", "s <- kable(x)", add(2)),
    "unknown option": chunk(", mine=TRUE", add(2)),
    "setwd of a variable": chunk("", "d <- 'sub'; setwd(d)", READ) + chunk("", READ),
    "language": "```{bash}\ntrue\n```\n" + chunk(", engine='sh'", "true") + chunk("", add(2)),
}
UNSURE = {
    "T is a number": chunk("", "T <- 100") + chunk(", eval=T", add(2)),
    "default of a variable": setting("run <- FALSE", "knitr::opts_chunk$set(eval=run)"),
    "default on a condition": setting("if (x > 0) knitr::opts_chunk$set(eval=FALSE)"),
    "default by do.call": setting("do.call(knitr::opts_chunk$set, list(eval=FALSE))"),
    "default by another name": setting("o <- knitr::opts_chunk", "o$set(eval=FALSE)"),
    "default in a chunk on a condition": chunk(", eval=x > 0", "knitr::opts_chunk$set(eval=FALSE)")
    + chunk("", add(2)),
    "option hook": setting("knitr::opts_hooks$set(echo = function(o) { o$eval <- FALSE; o })"),
    "chunk hook": setting("knitr::knit_hooks$set(echo = function(before) x <<- 0)"),
    "exit on a condition": setting("if (x > 0) knitr::knit_exit()"),
    "root.dir of a variable": setting("d <- 'sub'", "knitr::opts_knit$set(root.dir=d)"),
    "child on a condition": chunk(", child=if (x > 0) 'kid.Rmd'"),
    "child missing": chunk(", child='none.Rmd'"),
    "own child": chunk(", child='own child.Rmd'"),
    "own reference": chunk(" a", "<<a>>"),
    "options inherited": chunk(" a", add(2)) + chunk(", ref.label=I('a')"),
    "option with an effect": chunk(", fig.cap=(x <- 5)", add(2)),
    "pipe with a dash": chunk(" a", add(2)) + chunk("", "#| ref-label: a"),
    "no such label": chunk(" a", add(2)) + chunk("", "<<b>>"),
    "default in a sourced file": setting("source('off.R')"),
    "label that knitr makes": chunk(", ref.label='unnamed-chunk-1'"),
    "label twice": chunk(" a", add(2)) + chunk(" a", add(3)),
    "bad options": chunk(" a eval=FALSE", add(2)),
    "half a statement": chunk("", "x <- 1 +") + chunk("", "2"),
    "params unclear": header("params:\n  n: 1e3", "x <- params$n"),
}


def document(body: str) -> str:
    front, mark, rest = body.partition("\n---\n") if body.startswith("---") else ("", "", body)
    return front + mark + chunk("", "x <- 1") + rest
