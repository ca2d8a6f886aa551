# What a statement changed, for a port that cannot run it and must go on from R's results.
panels <- 0L
setHook("plot.new", function() panels <<- panels + 1L)

lend <- function(names) {
  values <- mget(intersect(names, ls(globalenv())), globalenv())
  if (length(values)) saveRDS(storable(values), scratch(paste0("lent-", step)), compress = FALSE)
  files <- files_changed()
  copies <- scratch(sprintf("lent-%d-%d", step, seq_along(files)))
  for (i in which(!is.na(files))) {
    if (dir.exists(files[i])) dir.create(copies[i]) else file.copy(files[i], copies[i])
  }
  axes <- if (panels && grDevices::dev.cur() > 1) unlist(graphics::par("usr", "xlog", "ylog"))
  panels <<- 0L
  is_foreign <- state_now()[1] != first_stream[1] && !identical(state_now(), stream)
  record(
    "lent", names, getwd(), as.character(names(files)),
    replace(copies, is.na(files), ""), as.double(axes), is_foreign, at = line
  )
}
