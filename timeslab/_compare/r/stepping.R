# One top-level statement. If it fails, it is undone, and the script goes on.
# translate gives each statement a role; plan.py says what they mean.
roles <- if (file.exists(scratch("roles"))) readLines(scratch("roles"))
unused <- character() # variables of a loaded workspace that the script never names

# As at the prompt. Not eval, whose frame would make sys.nframe() say that it is being sourced.
run_visibly <- function(statement) {
  result <- do.call(withVisible, list(statement), envir = globalenv())
  if (result$visible) masks$print(result$value)
}
run_quietly <- function(statement) eval(statement, globalenv())

# R was started without it, since it may write files too.
run_profile <- function() {
  given <- Sys.getenv("R_PROFILE_USER")
  paths <- if (nzchar(given)) given else c(".Rprofile", "~/.Rprofile")
  for (path in utils::head(paths[file.exists(paths)], 1)) try(source(path))
}

load_timeslab <- function() if (file.exists(scratch("source-0"))) source(scratch("source-0"))

run_set_up <- function(statement) {
  if (head_of(statement) %in% c("help", "?", "help.search", "gc", "setwd")) return()
  tryCatch(run_quietly(statement), error = function(e) {
    if (head_of(statement) == "dyn.load") record("note", "R cannot load that file, and went on", at = line)
  })
}

bytes_of <- function(path) readBin(path, "raw", file.size(path))
run_inlined <- function(statement) {
  found <- path_to_read(run_quietly(statement[[2]]))
  if (!file.exists(found) || !identical(bytes_of(found), bytes_of(scratch(paste0("source-", step))))) {
    stop("R would source another file than the one that was translated")
  }
}
run_timeslab <- function(statement) {
  twin <- scratch(paste0("source-", step))
  if (file.exists(path_to_read(run_quietly(statement[[2]])))) return(run_quietly(statement))
  if (!file.exists(twin)) stop("Timeslab's file is missing; put it beside the script")
  record("note", "that file is missing, so R used Timeslab's file beside the script", at = line)
  source(twin)
}

run_in_role <- function(statement) {
  role <- if (head_of(statement) == "dyn.load") "set-up" else c(roles[step], "plain")[1]
  run <- switch(role,
    plain = run_visibly, sourced = run_quietly, "set-up" = run_set_up, inlined = run_inlined,
    timeslab = run_timeslab
  )
  run(statement)
}

# The error, or NULL. R names a file that it cannot open only in the warning before its error.
problem_in <- function(statement) {
  warned <- ""
  problem <- tryCatch(error = identity, {
    withCallingHandlers(run_in_role(statement), warning = function(w) warned <<- conditionMessage(w))
    NULL
  })
  is_unopened <- !is.null(problem) && conditionMessage(problem) == "cannot open the connection"
  if (is_unopened && startsWith(warned, "cannot open")) problem$message <- warned
  problem
}

take_step <- function(statement) {
  before <- workspace_now()
  problem <- problem_in(statement)
  after <- workspace_now()
  changed <- changes(before, after)
  if (is.null(problem)) {
    keep_if_gone(before[intersect(changed, names(before))], statement)
    note_loops(statement)
  } else {
    undo(before, changed, statement, problem)
  }
  if (length(roles)) {
    if (head_of(statement) == "load") unused <<- c(unused, setdiff(changed, all.names(statements)))
    set <- c(changed, intersect(assigned(statement), names(after)))
    lend(if (is.null(problem)) unique(set) else character())
  }
  note_stream()
}

undo <- function(before, changed, statement, problem) {
  rm(list = setdiff(changed, names(before)), envir = globalenv())
  list2env(before[intersect(changed, names(before))], globalenv())
  rewind_stream()
  withholding <<- TRUE # Rscript would have stopped, and run no more commands
  what <- if (inherits(problem, "withheld")) "withheld" else "failed"
  whole <- head_of(statement) %in% c("<-", "=") && !is.call(statement[[2]])
  record(what, conditionMessage(problem), as.character(assigned(statement)), whole, at = line)
}
