# Runs a script as Rscript would, and saves what it keeps, draws and prints, however it ends.
# All of this is outside the global environment, which the script may clear or fill with names.
main <- function() {
  scratch <- function(name) file.path(Sys.getenv("TIMESLAB_SCRATCH"), name)
  if (!l10n_info()[["UTF-8"]]) {
    for (name in c("en_US.UTF-8", "C.UTF-8")) suppressWarnings(Sys.setlocale("LC_CTYPE", name))
  }
  masks <- attach(NULL, name = "timeslab")
  events <- file(scratch("events"), "wb")
  step <- 0L
  line <- 0L
  code <- NULL

  # The script's innermost line on the stack.
  script_line <- function() {
    for (call in rev(sys.calls())) {
      place <- attr(call, "srcref")
      if (!is.null(place) && identical(attr(place, "srcfile"), code)) return(place[[1]])
    }
    line
  }
  record <- function(what, ..., at = script_line()) {
    serialize(list(what, c(step, at), ...), events)
  }

  # Replaces a function wherever a caller can find it. One that this R lacks is left to `prove`.
  swap <- function(package, name, wrap) {
    original <- get0(name, asNamespace(package))
    if (is.null(original)) return()
    wrapper <- wrap(original)
    homes <- c(
      asNamespace(package), parent.env(asNamespace("stats")),
      asNamespace(package)$.__S3MethodsTable__., .BaseNamespaceEnv$.__S3MethodsTable__.,
      lapply(intersect(paste0("package:", package), search()), as.environment)
    )
    for (home in homes) {
      if (identical(get0(name, home, inherits = FALSE), original)) {
        unlockBinding(name, home)
        assign(name, wrapper, home)
      }
    }
  }

  parts <- list.files(Sys.getenv("TIMESLAB_WATCHER"), "[.]R$", full.names = TRUE)
  jit <- compiler::enableJIT(0) # compiling these would take longer than running them
  for (part in parts[basename(parts) != "run.R"]) sys.source(part, environment())
  compiler::enableJIT(jit)
  swap("base", "commandArgs", function(original) function(trailingOnly = FALSE) {
    given <- original(trailingOnly)
    replace(given, startsWith(given, "--file="), paste0("--file=", Sys.getenv("TIMESLAB_SCRIPT")))
  })
  masks$View <- function(...) invisible()

  reg.finalizer(globalenv(), onexit = TRUE, function(workspace) {
    close(events)
    kept <- as.list(workspace, sorted = TRUE)
    saveRDS(storable(kept[!names(kept) %in% unused]), scratch("partial"), compress = FALSE)
    file.rename(scratch("partial"), scratch("variables"))
    save_pictures()
  })

  statements <- NULL
  give_up <- function(why) {
    unrun <- as.list(statements)[seq_along(statements) >= step]
    record("unfinished", as.character(c(unlist(lapply(unrun, assigned)), shared)))
    text <- paste0(if (line) paste0("line ", line, ": "), why)
    writeLines(enc2utf8(text), scratch("failure"), useBytes = TRUE)
    quit("no", status = 1)
  }
  tryCatch(
    {
      prove()
      run_profile()
      load_timeslab()
      mark("\034")
      text <- readLines(scratch("script"), encoding = "UTF-8", warn = FALSE)
      statements <- parse(text = text, keep.source = TRUE)
      code <- attr(statements, "srcfile")
      study(statements)
      start_stream()
      options(warn = 1)
      for (step in seq_along(statements)) {
        line <- attr(statements, "srcref")[[step]][1]
        announce()
        take_step(statements[[step]])
      }
    },
    error = function(e) give_up(sub("^<text>:([0-9]+):[0-9]+", "line \\1", conditionMessage(e))),
    interrupt = function(e) give_up("interrupted")
  )
}
environment(main) <- .BaseNamespaceEnv
c(main, rm(main))[[1]]()
