# R's functions on files, turned to the overlay of disk.R.
script_folder <- dirname(Sys.getenv("TIMESLAB_SCRIPT"))

is_untouched <- function() {
  empty_outlets()
  !length(overlay)
}
is_path <- function(given) {
  is.character(given) && length(given) == 1 && !is.na(given) &&
    !grepl("^$|^/dev/(null|std|fd/|tty|u?random|zero)|^(nul|NUL):?$", given, useBytes = TRUE)
}
meant <- function(given, follow = TRUE) {
  empty_outlets()
  resolved(given, follow)
}

# What the script has not changed keeps the name that it was given, for R's messages.
places <- function(given, follow = TRUE) {
  if (is_untouched() || !is.character(given)) return(given)
  for (i in seq_along(given)) {
    if (!is_path(given[[i]])) next
    place <- place_of(path <- resolved(given[[i]], follow))
    if (is_adrift || place != path || !is_there(given[[i]]) || is_link(given[[i]])) {
      if (is_there(place) || is_there(given[[i]])) given[[i]] <- place
    }
  }
  given
}

path_to_read <- function(given) {
  place <- places(given)
  if (!is_path(given) || disk$file.exists(place)) return(place)
  name <- sub(".*[/\\\\]", "", given)
  twin <- place_of(resolved(file.path(script_folder, name)))
  path <- resolved(given)
  if (!disk$file.exists(twin) || disk$dir.exists(twin)) return(place)
  if (is_scratch(path) || path %in% changed_paths()) return(place)
  record("twin", given, name)
  twin
}
path_to_write <- function(given, keep = FALSE) {
  if (!is_path(given)) return(given)
  place <- writable(meant(given), keep)
  # R's message then has the name as it was given.
  if (is_scratch(place) || disk$dir.exists(dirname(given))) place else given
}
paths_to_write <- function(given, keep = FALSE) {
  if (is.character(given)) vapply(given, path_to_write, "", keep, USE.NAMES = FALSE) else given
}
paths_to_change <- function(given) paths_to_write(given, keep = TRUE)
path_to_open <- function(given, mode) {
  if (!is_path(given) || given == "stdin" || grepl("^(clipboard(-[0-9]+)?|X11_[a-z]+)$", given)) return(given)
  if (grepl("^(https?|ftps?)://", given)) return(downloading(given))
  given <- sub("^file://", "", given)
  if (grepl("[wa+]", mode[1])) return(path_to_write(given, keep = !startsWith(mode[1], "w")))
  if (nzchar(mode[1])) return(path_to_read(given))
  # It may be opened either way later.
  path <- meant(given)
  if (is_scratch(path) || !is.na(overlay[path])) return(place_of(path))
  if (!can_write(path)) {
    place <- path_to_read(given)
    if (!disk$file.exists(place)) return(writable(path, FALSE))
    copy_file(resolved(place), copy <- file.path(new_slot(), basename(place)))
    return(copy)
  }
  file.path(outlet(dirname(path), basename(path)), basename(path))
}
path_to_draw <- function(given) {
  if (!is_path(given)) return(given)
  if (startsWith(given, "|")) return(commanding("a device's pipe", given))
  if (!grepl("%", given, fixed = TRUE)) return(path_to_write(given, keep = TRUE))
  file.path(outlet(meant(dirname(given))), basename(given))
}

# Has a function begin with `argument <- redirect(argument, ...)`, and be as it was in all else.
redirect <- function(package, names, argument, to, ...) {
  first <- call("<-", as.name(argument), as.call(list(to, as.name(argument), ...)))
  for (name in names) begin_with(package, name, first)
}
begin_with <- function(package, name, first) {
  if (!exists(name, asNamespace(package), inherits = FALSE)) return()
  swap(package, name, function(original) {
    body(original) <- call("{", first, body(original))
    original
  })
}
when_loaded <- function(package, action) {
  if (isNamespaceLoaded(package)) action() else setHook(packageEvent(package, "onLoad"), function(...) action())
}

redirect("base", c("file", "gzfile", "bzfile", "xzfile", "fifo"), "description", path_to_open, quote(open))
redirect("base", "unz", "description", path_to_read)
redirect("base", c("sys.source", "load"), "file", path_to_read)
redirect("base", "readRenviron", "path", places)
redirect("base", "dir.exists", "paths", places)
redirect("base", "Sys.readlink", "paths", places, FALSE)
redirect("base", "file.append", "file2", places)
redirect("base", "file.append", "file1", paths_to_change)
redirect("utils", c("Rprof", "Rprofmem"), "filename", path_to_write, quote(append))
redirect("utils", "savehistory", "file", path_to_write)
redirect("grDevices", c("png", "jpeg", "bmp", "tiff", "svg", "cairo_pdf", "cairo_ps", "savePlot", "win.metafile"),
         "filename", path_to_draw)
redirect("grDevices", "pictex", "file", path_to_draw)
for (name in c("pdf", "postscript", "xfig")) {
  # The default file depends on `onefile`, which may have no value yet.
  usual <- paste0(c("Rplots.", "Rplot%03d."), c(pdf = "pdf", postscript = "ps", xfig = "fig")[[name]])
  begin_with("grDevices", name, bquote(file <- .(path_to_draw)(
    if (!missing(file)) file else .(usual)[if (missing(onefile)) 1 + .(name == "xfig") else 2 - onefile]
  )))
}

# Well-known packages whose compiled code opens files itself.
compiled <- list(
  data.table = list(fread = c("input", "file"), fwrite = "file"),
  readr = list(read_csv = "file", read_tsv = "file", read_delim = "file", read_table = "file", write_delim = "file"),
  vroom = list(vroom_write = "file"),
  foreign = list(read.dta = "file", read.spss = "file", read.dbf = "file", write.dta = "file", write.dbf = "file"),
  readxl = list(read_excel = "path"),
  writexl = list(write_xlsx = "path"),
  haven = list(write_dta = "path", write_sav = "path"),
  ragg = list(agg_png = "filename", agg_jpeg = "filename", agg_tiff = "filename"),
  svglite = list(svglite = "filename")
)
for (name in names(compiled)) local({
  package <- name
  when_loaded(package, function() for (name in names(compiled[[package]])) {
    to <- if (grepl("read", name)) path_to_read else if (grepl("write", name)) paths_to_change else path_to_draw
    formal <- names(formals(get0(name, asNamespace(package), ifnotfound = function() NULL)))
    for (argument in lapply(intersect(compiled[[package]][[name]], formal), as.name)) {
      begin_with(package, name, bquote(if (!missing(.(argument))) .(argument) <- .(to)(.(argument))))
    }
  })
})

# q("yes") calls this too. The check's own connection stays open.
swap("base", "closeAllConnections", function(original) function() {
  sink(type = "message")
  while (sink.number()) masks$sink()
  for (number in setdiff(getAllConnections(), c(0:2, events))) close(getConnection(number))
})
swap("base", "file.exists", function(original) function(...) original(places(c(...))))
swap("base", "file.create", function(original) function(..., showWarnings = TRUE) {
  original(paths_to_write(c(...)), showWarnings = showWarnings)
})
swap("base", "file.access", function(original) function(names, mode = 0) {
  structure(original(places(names), mode), names = names)
})
swap("base", "file.info", function(original) function(..., extra_cols = TRUE) {
  structure(original(places(c(...)), extra_cols = extra_cols), row.names = unname(c(...)))
})
when_loaded("tools", function() swap("tools", "md5sum", function(original) function(files) {
  structure(original(places(files)), names = files)
}))
swap("base", "normalizePath", function(original) function(path, winslash = "\\", mustWork = NA) {
  is_moved <- if (is.character(path)) (places(path) != path & file.exists(path)) %in% TRUE else FALSE
  if (!any(is_moved)) return(original(path, winslash, mustWork))
  path[is_moved] <- vapply(path[is_moved], resolved, "")
  unname(replace(path, !is_moved, original(path[!is_moved], winslash, mustWork)))
})

# A folder of the user's keeps its mode and time.
places_to_mark <- function(given) {
  places <- rep(nowhere, length(given))
  is_file <- file.exists(given) & !dir.exists(given)
  for (i in which(is_file)) {
    path <- meant(given[i])
    places[i] <- place_of(path)
    if (!is_scratch(places[i])) copy_file(path, places[i] <- file.path(new_slot(), basename(path)))
    if (!is_scratch(path)) enter(path, places[i])
  }
  replace(places, dir.exists(given), if (any(dir.exists(given))) new_slot())
}
redirect("base", "Sys.chmod", "paths", places_to_mark)
redirect("base", "Sys.setFileTime", "path", places_to_mark)

each_of <- function(action, ...) as.logical(mapply(action, ..., USE.NAMES = FALSE))
failing <- function(...) {
  warning(sprintf(...), call. = FALSE)
  FALSE
}
swap("base", "file.remove", function(original) function(...) each_of(given = c(...), function(given) {
  path <- meant(given, follow = FALSE)
  is_removable <- is_path(given) && is_there(place_of(path)) && !(is_folder(path) && length(held_in(path)))
  if (is_removable) delete(path) else failing("cannot remove file '%s'", given)
}))
swap("base", "unlink", function(original) function(x, recursive = FALSE, force = FALSE, expand = TRUE) {
  if (!is.character(x)) stop("invalid 'x' argument")
  x <- as.character(unlist(lapply(Filter(is_path, x), function(given) {
    if (expand && grepl("[*?[]", given)) Sys.glob(given) else given
  })))
  invisible(as.integer(!all(each_of(given = x, function(given) {
    path <- meant(given, follow = FALSE)
    !is_there(place_of(path)) || ((recursive || !is_folder(path)) && delete(path))
  }))))
})
swap("base", "file.rename", function(original) function(from, to) {
  if (length(from) != length(to)) stop("'from' and 'to' are of different lengths")
  each_of(from, to, action = function(from, to) {
    old <- meant(from, follow = FALSE)
    new <- meant(to, follow = FALSE)
    if (is_scratch(old) && is_scratch(new)) return(original(old, new))
    is_free <- !is_there(place_of(new)) || (is_folder(old) == is_folder(new) && !length(held_in(new)))
    if (is_there(place_of(old)) && old == new) return(TRUE)
    if (is_there(place_of(old)) && is_free && !is_under(new, old)) {
      if (is_there(place_of(new))) delete(new)
      if (can_write(new) && move(old, new)) return(TRUE)
    }
    failing("cannot rename file '%s' to '%s'", from, to)
  })
})
into <- function(from, to) if (length(to) == 1 && dir.exists(to)) file.path(to, basename(from)) else to
swap("base", "file.copy", function(original) {
  function(from, to, overwrite = recursive, recursive = FALSE, copy.mode = TRUE, copy.date = FALSE) {
    copy <- function(from, to) {
      if (dir.exists(from)) {
        names <- held_in(meant(from))
        return(recursive && (dir.exists(to) || make_folder(meant(to))) &&
          all(each_of(copy, file.path(from, names), file.path(to, names))))
      }
      if (!file.exists(from) || (file.exists(to) && !overwrite)) return(FALSE)
      if (meant(from) == meant(to)) stop("file can't be copied both 'from' and 'to'", call. = FALSE)
      original(from, path_to_write(to), TRUE, FALSE, copy.mode, copy.date)
    }
    if (length(from)) each_of(copy, from, into(from, to)) else logical()
  }
})
swap("base", "file.symlink", function(original) function(from, to) {
  each_of(from, into(from, to), action = function(from, to) {
    path <- meant(to, follow = FALSE)
    if (is_there(place_of(path))) failing("cannot symlink '%s' to '%s'", from, to) else original(from, writable(path, FALSE))
  })
})
# Writing to a hard link would change the user's file.
swap("base", "file.link", function(original) function(from, to) file.copy(from, to))
swap("base", "dir.create", function(original) function(path, showWarnings = TRUE, recursive = FALSE, mode = "0777") {
  if (!is_path(path)) return(original(path, showWarnings, recursive, mode))
  if (recursive && !file.exists(dirname(path))) dir.create(dirname(path), FALSE, TRUE)
  is_made <- make_folder(meant(path))
  if (!is_made && showWarnings) failing(if (file.exists(path)) "'%s' already exists" else "cannot create dir '%s'", path)
  invisible(is_made)
})
swap("utils", "unzip", function(original) {
  function(zipfile, files = NULL, list = FALSE, overwrite = TRUE, junkpaths = FALSE, exdir = ".", ...) {
    zipfile <- path_to_read(zipfile)
    if (list) return(original(zipfile, list = TRUE))
    made <- original(zipfile, files, FALSE, TRUE, junkpaths, slot <- new_slot(), ...)
    to <- file.path(exdir, substring(made, nchar(slot) + 2L))
    for (folder in unique(dirname(to))) dir.create(folder, FALSE, TRUE)
    invisible(to[file.copy(made, to, overwrite)])
  }
})
