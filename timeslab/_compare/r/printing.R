# What the script gives to print or cat is recorded as values, and its text is set between marks.
# Text outside the marks was printed some other way, and is compared as text.
printing <- FALSE
write_out <- cat
mark <- function(text) write_out(text, file = "")
announce <- function() if (!sink.number()) mark(sprintf("\035%d,%d\035", step, line))

shown <- function(output, what, ...) {
  if (printing || sink.number()) return(output)
  record(what, ...)
  printing <<- TRUE
  mark("\036")
  on.exit({
    printing <<- FALSE
    mark("\037")
  })
  output
}
masks$print <- function(x, ...) {
  force(x)
  digits <- if (...length() && "digits" %in% ...names()) list(...)$digits
  if (...length() && is.null(...names()) && is.numeric(..1)) digits <- ..1
  invisible(shown(print(x, ...), "print", if (is.function(x)) sum else x, digits))
}
masks$cat <- function(..., file = "", sep = " ", fill = FALSE, labels = NULL, append = FALSE) {
  parts <- list(...)
  write <- function() write_out(..., file = file, sep = sep, fill = fill, labels = labels, append = append)
  if (!identical(file, "")) return(write())
  invisible(shown(write(), "cat", parts, sep, fill > 0))
}
