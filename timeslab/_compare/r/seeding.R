# The random stream: its state after each statement, and the seeds that the script sets.
stream <- first_stream <- seeded <- NULL
state_now <- function() globalenv()$.Random.seed

start_stream <- function() {
  unwatched_seed(as.integer(Sys.getenv("TIMESLAB_SEED")))
  first_stream <<- state_now()
  note_stream()
}
note_stream <- function() {
  now <- state_now()
  if (length(now) == 626 && !identical(now, stream)) record("stream", now, at = line)
  stream <<- now
  flush(events)
}
rewind_stream <- function() assign(".Random.seed", stream, globalenv())

# A package that sets a seed for its own ends is not the script.
unwatched_seed <- set.seed
swap("base", "set.seed", function(original) function(seed, ...) {
  force(seed)
  before <- state_now()
  original(seed, ...)
  is_repeat <- identical(before, seeded) && identical(before, state_now())
  up <- 1L # past lapply and its kin
  while (identical(topenv(parent.frame(up)), .BaseNamespaceEnv) && up < sys.nframe()) up <- up + 1L
  if (identical(topenv(parent.frame(up)), globalenv()) && length(seed) && !is_repeat) {
    record("seed", as.integer(seed[1]), !identical(before, first_stream))
    seeded <<- state_now()
  }
  invisible()
})

# rm(list = ls(all = TRUE)) takes the stream too, and R would start another from the clock.
masks$rm <- masks$remove <- function(...) {
  before <- state_now()
  call <- sys.call()
  call[[1]] <- rm
  eval(call, parent.frame())
  if (is.null(state_now()) && !is.null(before)) {
    assign(".Random.seed", before, globalenv())
    record("unseeded")
  }
  invisible()
}
