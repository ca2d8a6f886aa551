# The one ggplot2 figure that a port draws too: the three panels of forecast's checkresiduals.
in_checkresiduals <- FALSE

setHook("before.grid.newpage", function() if (in_checkresiduals) take_picture())
setHook("grid.newpage", function() {
  if (!in_checkresiduals) return(record("unseen", "a grid, lattice or ggplot2 figure"))
  if (most_pictures) grDevices::dev.control("enable")
  pages[[device()]] <<- c(figure <<- figure + 1L, 0L)
})

note_layer <- function(geom, d) {
  curve <- function(shape, ...) {
    record("curve", shape, c(pages[[device()]], FALSE, FALSE, FALSE), lapply(list(...), as.double))
  }
  switch(class(geom)[1],
    GeomLine = curve("line", d$x, d$y),
    GeomPoint = curve("points", d$x, d$y),
    GeomRug = curve("points", d$x, 0),
    GeomHline = curve("level", d$yintercept),
    GeomSegment = curve("segments", d$x, d$y, d$xend, d$yend),
    GeomBar = curve("rectangles", d$xmin, d$ymin, d$xmax, d$ymax),
    record("unseen", "a layer of a ggplot2 figure")
  )
}

when_loaded("forecast", function() {
  swap("forecast", "checkresiduals", function(original) function(...) {
    in_checkresiduals <<- TRUE
    on.exit({
      in_checkresiduals <<- FALSE
      if (figure > before && !pages[[device()]][2]) record("unseen", "the figure of checkresiduals")
    })
    before <- figure
    original(...)
  })
  swap("ggplot2", "ggplot_gtable", function(original) function(data) {
    if (in_checkresiduals) {
      pages[[device()]][2] <<- pages[[device()]][2] + 1L
      for (k in seq_along(data$data)) note_layer(data$plot$layers[[k]]$geom, data$data[[k]])
    }
    original(data)
  })
})
