# What the script gives to print or cat is recorded as values, and its text is set between marks.
# Text outside the marks was printed some other way, and is compared as text.
printing <- FALSE
write_out <- cat
write_lines <- writeLines
mark <- function(text) {
  if (!is.null(overheard) && sink.number() == 1L) {
    sink()
    on.exit(sink(overheard, split = TRUE))
  }
  write_lines(text, stdout(), "")
}
is_diverted <- function() sink.number() > !is.null(overheard)

# A port that translate wrote prints in a layout of its own. So what goes into the outermost sink
# is printed as well, and compared as values.
overheard <- NULL
masks$sink <- function(file = NULL, append = FALSE, type = c("output", "message"), split = FALSE) {
  is_output <- match.arg(type) == "output"
  if (is_output && length(roles) && is.character(file) && !sink.number()) {
    overheard <<- base::file(file, if (append) "a" else "w")
    return(sink(overheard, split = TRUE))
  }
  sink(file, append, type, split)
  if (!is.null(overheard) && !sink.number()) {
    close(overheard)
    overheard <<- NULL
  }
}
announce <- function() if (!is_diverted()) mark(sprintf("\035%d,%d\035", step, line))

shown <- function(output, what, ...) {
  if (printing || is_diverted()) return(output)
  record(what, ...)
  printing <<- TRUE
  mark("\036")
  on.exit({
    printing <<- FALSE
    mark("\037")
  })
  output
}

# A loop may print thousands of lines, and recording each would take longer than the script does.
# So after the first hundred, strings and a few numbers go into the opening mark itself.
usual_separators <- c(" ", "", "\t", ",", ", ", ";")
in_full <- 100L
opening <- function(what, parts, call, is_top) {
  if (in_full) in_full <<- in_full - 1L
  if (in_full || printing || unclass(stdout()) != 1L) return(NULL) # sink.number is slow
  fields <- ""
  for (part in parts) {
    if (is.object(part) || !is.atomic(part) || anyNA(part)) return(NULL)
    if (length(part) != 1L) {
      if (!is.double(part) || !length(part) || length(part) > 12L) return(NULL)
      fields <- sprintf("%sv%s\031", fields, paste(sprintf("%a", part), collapse = " "))
      next
    }
    fields <- switch(typeof(part),
      character = if (validUTF8(part)) sprintf("%ss%s\031", fields, part),
      double = sprintf("%sn%a\031", fields, part),
      integer = ,
      logical = sprintf("%si%d\031", fields, part)
    )
    if (is.null(fields)) return(NULL)
  }
  place <- attr(call, "srcref")
  at <- if (is.null(place) && is_top) line else
    if (identical(attr(place, "srcfile"), code)) place[[1L]] else script_line()
  sprintf("\036\031%d,%d,%s\031%s", step, at, what, fields)
}

masks$print <- function(x, ...) {
  if (is.null(attributes(x)) && !...length()) {
    start <- opening("print", list(x), sys.call(), !sys.parent())
    if (!is.null(start)) {
      mark(start)
      on.exit(mark("\037"))
      return(print(x))
    }
  }
  digits <- if (...length() && "digits" %in% ...names()) list(...)$digits
  if (...length() && is.null(...names()) && is.numeric(..1)) digits <- ..1
  invisible(shown(print(x, ...), "print", if (is.function(x)) sum else x, digits))
}
# With nobody to answer, readline only echoes its prompt.
masks$readline <- function(prompt = "") ""
masks$cat <- function(..., file = "", sep = " ", fill = FALSE, labels = NULL, append = FALSE) {
  parts <- list(...)
  if (missing(file) && missing(fill) && length(parts) && length(sep) == 1L && sep %in% usual_separators) {
    start <- opening(sep, parts, sys.call(), !sys.parent())
    if (!is.null(start)) {
      mark(start)
      on.exit(mark("\037"))
      return(write_out(..., sep = sep))
    }
  }
  write <- function() write_out(..., file = file, sep = sep, fill = fill, labels = labels, append = append)
  if (!identical(file, "")) return(write())
  invisible(shown(write(), "cat", parts, sep, fill > 0))
}
