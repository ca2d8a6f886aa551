# Runs a script as Rscript would, and saves its variables however it ends.
# All of this is outside the global environment, which the script may clear or fill with names.
local({
  scratch <- function(name) file.path(Sys.getenv("TIMESLAB_SCRATCH"), name)
  if (!l10n_info()[["UTF-8"]]) {
    for (name in c("en_US.UTF-8", "C.UTF-8")) suppressWarnings(Sys.setlocale("LC_CTYPE", name))
  }

  no_window <- function(...) grDevices::pdf(NULL)
  options(device = no_window)
  attach(name = "timeslab", warn.conflicts = FALSE, list(
    x11 = no_window, X11 = no_window, windows = no_window, win.graph = no_window,
    quartz = no_window, View = function(...) invisible()
  ))

  reg.finalizer(globalenv(), onexit = TRUE, function(workspace) {
    variables <- Filter(Negate(is.function), as.list(workspace, sorted = TRUE))
    saveRDS(variables, scratch("partial"), compress = FALSE)
    file.rename(scratch("partial"), scratch("variables"))
  })

  line <- NULL
  give_up <- function(why) {
    text <- paste0(if (length(line)) paste0("line ", line, ": "), why)
    writeLines(enc2utf8(text), scratch("failure"), useBytes = TRUE)
    quit("no", status = 1)
  }
  tryCatch(
    {
      text <- readLines(scratch("script"), encoding = "UTF-8", warn = FALSE)
      statements <- parse(text = text, keep.source = TRUE)
      set.seed(as.integer(Sys.getenv("TIMESLAB_SEED")))
      options(warn = 1)
      for (i in seq_along(statements)) {
        line <- attr(statements, "srcref")[[i]][1]
        result <- withVisible(eval(statements[[i]], globalenv()))
        if (result$visible) print(result$value)
      }
    },
    error = function(e) give_up(sub("^<text>:([0-9]+):[0-9]+", "line \\1", conditionMessage(e))),
    interrupt = function(e) give_up("interrupted")
  )
}, new.env(parent = baseenv()))
