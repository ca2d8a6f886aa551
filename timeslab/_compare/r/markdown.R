# A chunk of R Markdown whose options could not be settled from the text. It is run as knitr would.
masks$.chunk <- function(code, eval = TRUE, error = FALSE, left = NULL, unsure = NULL) {
  if (!is.null(unsure)) stop("not run: ", unsure, call. = FALSE)
  if (!isTRUE(eval) && !isFALSE(eval)) {
    stop("not run: the chunk's option eval is neither TRUE nor FALSE", call. = FALSE)
  }
  if (!eval) return(invisible())
  folder <- getwd()
  on.exit(if (getwd() != folder) setwd(folder))
  braces <- substitute(code)
  for (k in seq_along(braces)[-1]) {
    line <<- attr(braces, "srcref")[[k]][1]
    announce()
    if (error) try(run_visibly(braces[[k]]), silent = TRUE) else run_visibly(braces[[k]])
  }
  invisible()
}
