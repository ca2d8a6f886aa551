# What the script's text says of its names, and top-level values that are replaced.
kept <- 0L
counters <- shared <- character()

head_of <- function(e) if (is.call(e) && is.name(e[[1]])) as.character(e[[1]]) else ""
parts_of <- function(e) Filter(function(part) !identical(part, quote(expr = )), as.list(e)[-1])
target_of <- function(e) {
  while (is.call(e) && length(e) > 1) e <- e[[2]]
  as.character(e)[1]
}

# The names that `e` sets with one of `ways`.
assigned <- function(e, ways = c("<-", "=", "for"), inside_functions = FALSE) {
  if (!is.call(e) || !any(ways %in% all.names(e))) return(NULL)
  if (head_of(e) == "function") return(if (inside_functions) assigned(e[[3]], ways, TRUE))
  inner <- unlist(lapply(parts_of(e), assigned, ways, inside_functions))
  c(if (head_of(e) %in% ways) target_of(e[[2]]), inner)
}
is_definition <- function(e) head_of(e) %in% c("<-", "=") && head_of(e[[3]]) == "function"
study <- function(statements) {
  shared <<- as.character(unlist(lapply(statements, assigned, "<<-", TRUE)))
  counters <<- as.character(unlist(lapply(statements, assigned, "for")))
  record("counters", counters)
  defining <- vapply(statements, is_definition, NA)
  record("never_run", setdiff(vapply(statements[defining], target_of, ""), c(
    all.names(statements[!defining]), unlist(lapply(statements[defining], function(e) all.names(e[[3]])))
  )))
  record("words", all.names(statements, unique = TRUE))
}

# Whether the first thing that `e` does with `name` is to read it; NA if it does nothing.
reads_first <- function(e, name) {
  if (!name %in% all.names(e) || head_of(e) %in% c("function", "rm", "remove")) return(NA)
  if (is.name(e)) return(TRUE)
  if (head_of(e) %in% c("<-", "=", "<<-") && identical(e[[2]], as.name(name))) {
    return(isTRUE(reads_first(e[[3]], name)))
  }
  for (part in parts_of(e)) if (!is.na(answer <- reads_first(part, name))) return(answer)
  NA
}

workspace_now <- function() as.list(globalenv())
storable <- function(values) replace(values, vapply(values, is.function, NA), list(sum))
changes <- function(before, after) {
  if (identical(before, after)) return(character())
  both <- intersect(names(before), names(after))
  same <- both[as.logical(mapply(identical, before[both], after[both]))]
  as.character(setdiff(c(names(before), names(after)), same))
}

# A value that the statement read shows in its result, unless the port only borrows that result.
keep_if_gone <- function(gone, statement) {
  for (name in setdiff(names(gone), counters)) {
    old <- gone[[name]]
    was_read <- isTRUE(reads_first(statement, name))
    if (is.function(old) || !length(old) || (was_read && !length(roles))) next
    saveRDS(list(old), scratch(paste0("kept-", kept <<- kept + 1L)), compress = FALSE)
    record("kept", name, kept, was_read, at = line)
  }
}

# The counters of loops that may have been left early. A plain range shows whether one was.
note_loops <- function(e) {
  if (!all(c("for", "break") %in% all.names(e)) || head_of(e) == "function") return()
  if (head_of(e) == "for") {
    calls <- setdiff(all.names(e[[3]]), all.vars(e[[3]]))
    last <- if (all(calls %in% c(":", "(", "+", "-", "length", "nrow", "seq_len", "seq_along"))) {
      try(utils::tail(run_quietly(e[[3]]), 1), silent = TRUE)
    }
    if (!identical(last, globalenv()[[target_of(e)]])) record("cut_short", target_of(e))
  }
  for (part in parts_of(e)) note_loops(part)
}
