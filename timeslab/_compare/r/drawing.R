# All that reaches the low-level drawing functions, and with --out the figures themselves.
figure <- 0L
panel <- 0L
pages <- list() # each device's figure and panel
pictures <- list()
most_pictures <- as.integer(Sys.getenv("TIMESLAB_PICTURES"))
muted <- FALSE
in_barplot <- FALSE

no_window <- function(...) grDevices::pdf(NULL)
options(device = no_window)
for (name in c("x11", "X11", "windows", "win.graph", "quartz")) masks[[name]] <- no_window

device <- function() as.character(grDevices::dev.cur())
take_picture <- function() {
  number <- pages[[device()]][1]
  if (length(number) && number <= most_pictures) {
    try(pictures[[as.character(number)]] <<- grDevices::recordPlot(), silent = TRUE)
  }
}
save_pictures <- function() {
  if (most_pictures) grDevices::graphics.off()
  most_pictures <<- 0L
  muted <<- TRUE
  for (number in names(pictures)) try(silent = TRUE, {
    grDevices::png(scratch(paste0("figure-", number, ".png")), 770, 660, res = 88)
    grDevices::replayPlot(pictures[[number]])
    grDevices::dev.off()
  })
}
setHook("before.plot.new", function() {
  state <- graphics::par("page", "new")
  page <- pages[[device()]]
  if (state$page || is.null(page)) {
    take_picture()
    if (most_pictures && is.null(page)) grDevices::dev.control("enable")
    page <- c(figure <<- figure + 1L, 0L)
  }
  page[2] <- page[2] + (!state$new || page[2] == 0L)
  pages[[device()]] <<- page
})
swap("grDevices", "dev.off", function(original) function(which = grDevices::dev.cur()) {
  if (which == grDevices::dev.cur()) take_picture()
  pages[[as.character(which)]] <<- NULL
  if (length(roles)) invisible(original(which)) else original(which)
})

drawn <- function(shape, ...) {
  numbers <- lapply(list(...), function(v) as.double(unclass(v)))
  logs <- graphics::par("xlog", "ylog")
  where <- c(c(pages[[device()]], 0L, 0L)[1:2], logs$xlog, logs$ylog, in_barplot)
  record("curve", shape, where, numbers)
}

# `note` gets the call's arguments, already evaluated. What the call itself calls is not noted.
watch <- function(name, note = function(...) NULL, package = "graphics") {
  swap(package, name, function(original) function(...) {
    if (muted) return(original(...))
    muted <<- TRUE
    on.exit(muted <<- FALSE)
    result <- withVisible(original(...))
    note(...)
    if (result$visible) result$value else invisible(result$value)
  })
}
watch("plot.xy", function(xy, type, ...) {
  type <- substr(if (is.null(type)) "p" else type, 1, 1)
  if (type != "n") drawn(if (type %in% c("p", "h")) "points" else "line", xy$x, xy$y)
})
for (name in c("segments", "arrows")) {
  watch(name, function(x0, y0, x1 = x0, y1 = y0, ...) drawn("segments", x0, y0, x1, y1))
}
watch("rect", function(xleft, ybottom, xright, ytop, ...) {
  is_backdrop <- environmentName(topenv(parent.frame(2))) == "astsa" &&
    isTRUE(all.equal(graphics::grconvertX(c(xleft, xright), to = "npc"), 0:1))
  if (!is_backdrop) drawn("rectangles", xleft, ybottom, xright, ytop)
})
for (name in c("polygon", "polypath")) {
  watch(name, function(x, y = NULL, ...) {
    xy <- grDevices::xy.coords(x, y)
    for (at in split(seq_along(xy$x), cumsum(is.na(xy$x + xy$y)))) { # NA starts another
      if (sum(!is.na(xy$x[at] + xy$y[at])) > 1) drawn("polygon", xy$x[at], xy$y[at])
    }
  })
}
watch("abline", function(a = NULL, b = NULL, h = NULL, v = NULL, reg = NULL, coef = NULL, ...) {
  if (!is.null(reg)) a <- reg
  if (is.object(a) || is.list(a)) {
    a <- stats::coef(a)
    if (length(a) == 1) a <- c(0, a)
  }
  both <- if (is.null(coef)) c(a, b) else coef
  if (length(both) > 1) drawn("sloped", both[1], both[2])
  if (length(h)) drawn("level", h)
  if (length(v)) drawn("upright", v)
})
watch("bxp", function(z, ..., outline = TRUE, at = NULL) {
  for (i in seq_len(ncol(z$stats))) {
    drawn("box", if (is.null(at)) i else at[i], z$stats[, i], if (outline) z$out[z$group == i])
  }
})
for (name in c("legend", "grid", "erase.screen")) watch(name)
setHook(packageEvent("astsa", "onLoad"), function(...) watch("Grid", package = "astsa"))
for (name in c("image.default", "contour.default", "persp.default", ".filled.contour", "symbols")) {
  local({
    what <- paste("what", gsub("^\\.|\\.default$", "", name), "drew")
    watch(name, function(...) record("unseen", what))
  })
}
swap("graphics", "barplot.default", function(original) function(...) {
  in_barplot <<- TRUE
  on.exit(in_barplot <<- FALSE)
  original(...)
})
