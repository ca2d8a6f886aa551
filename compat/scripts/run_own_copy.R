# Loads a copy of Timeslab and evaluates calls.R, which saves each answer as JSON.
# Arguments: the R source file, and optionally its compiled library.
local({
  json <- function(v) {
    if (is.null(v)) return("null")
    if (is.character(v)) {
      return(paste0("[", paste(encodeString(iconv(v, to = "ASCII", sub = "?"), quote = '"'),
                               collapse = ","), "]"))
    }
    if (is.list(v)) {
      keys <- if (is.null(names(v))) seq_along(v) else names(v)
      return(paste0("{", paste(sprintf('"%s":%s', keys, vapply(v, json, "")), collapse = ","), "}"))
    }
    text <- function(part) {
      paste(sub("Inf", "Infinity", sub("NA", "NaN", sprintf("%.17g", part))), collapse = ",")
    }
    sprintf('{"@re":[%s],"@im":[%s],"@dim":[%s]}', text(Re(v + 0)),
            if (is.complex(v)) text(Im(v)) else "", paste(dim(v), collapse = ","))
  }
  scratch <- getwd()
  answer <- function(name, expression) {
    text <- tryCatch(json(list(value = expression)),
                     error = function(e) json(list(failure = conditionMessage(e))))
    writeLines(text, file.path(scratch, paste0(name, ".json")))
  }
  copy <- globalenv()
  files <- commandArgs(trailingOnly = TRUE)
  grDevices::pdf(NULL)
  answer("formals", {
    if (length(files) > 1) dyn.load(files[2])
    source(files[1], chdir = TRUE)
    lapply(Filter(is.function, as.list(copy)), function(f) as.character(names(formals(f))))
  })
  eval(parse(file.path(scratch, "calls.R")))
  # A copy may define its own acf, poly or paste; these helpers must still see R's.
}, new.env(parent = baseenv()))
