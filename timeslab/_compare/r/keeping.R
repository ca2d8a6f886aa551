# Top-level values that are about to be replaced, and the state of the random stream.
kept <- 0L
counters <- shared <- character()
stream <- NULL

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
study <- function(statements) {
  shared <<- as.character(unlist(lapply(statements, assigned, "<<-", TRUE)))
  counters <<- as.character(unlist(lapply(statements, assigned, "for")))
  record("counters", counters)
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

about_to_go <- function(statement) {
  words <- all.names(statement)
  anything <- any(c("rm", "remove", "assign", "source", "load") %in% words)
  if (!anything && !length(shared) && !any(c("<-", "=") %in% words)) return(list())
  names <- setdiff(if (anything) ls(globalenv()) else c(words, shared), c(counters, ""))
  Filter(Negate(is.null), mget(names, globalenv(), ifnotfound = list(NULL)))
}
keep_if_gone <- function(before, statement) {
  for (name in names(before)) {
    old <- before[[name]]
    if (identical(old, get0(name, globalenv(), inherits = FALSE))) next
    if (is.function(old) || !length(old) || isTRUE(reads_first(statement, name))) next
    saveRDS(list(old), scratch(paste0("kept-", kept <<- kept + 1L)), compress = FALSE)
    record("kept", name, kept, at = line)
  }
}

note_stream <- function() {
  now <- globalenv()$.Random.seed
  if (length(now) == 626 && !identical(now, stream)) record("stream", stream <<- now, at = line)
  flush(events)
}
