# The user's disk as the script has changed it. The changes are all in the scratch folder.
# A path here is absolute, and has no link in it. Its place is where its content now is.
disk <- mget(envir = baseenv(), c(
  "dir.create", "dir.exists", "file", "file.access", "file.copy", "file.exists", "file.info",
  "list.files", "normalizePath", "setwd", "Sys.readlink", "unlink"
))
on_windows <- .Platform$OS.type == "windows"
scratch_folder <- disk$normalizePath(Sys.getenv("TIMESLAB_SCRATCH"), "/")
nowhere <- file.path(scratch_folder, "no", "such", "file")

overlay <- character() # places by path; NA for what was deleted
covered <- character() # folders that were made or deleted, so that the disk's content is hidden
outlets <- list() # scratch folders that R may yet write into, and the folders that they stand for
working_folder <- getwd()
is_adrift <- FALSE # whether only the overlay has the working folder
slots <- 0L

is_under <- function(paths, folder) startsWith(paths, sub("/?$", "/", folder))
is_scratch <- function(path) is_under(paste0(path, "/"), scratch_folder)
is_link <- function(place) !disk$Sys.readlink(place) %in% c("", NA)
is_there <- function(place) disk$file.exists(place) | is_link(place)
stamp <- function(places) {
  about <- disk$file.info(places, extra_cols = FALSE)
  sprintf("%.0f %.6f", about$size, as.double(about$mtime))
}

place_of <- function(paths) {
  places <- paths
  for (folder in covered) places[is_under(paths, folder)] <- nowhere
  known <- match(paths, names(overlay), 0L)
  places[known > 0L] <- overlay[known]
  replace(places, is.na(places), nowhere)
}

# The path that the script means. With `follow = FALSE`, a link at the end is itself meant.
resolved <- function(given, follow = TRUE, links_left = 40L) {
  given <- enc2native(path.expand(given))
  if (on_windows) given <- chartr("\\", "/", given)
  if (!grepl(if (on_windows) "^(/|.:)" else "^/", given, useBytes = TRUE)) {
    given <- paste0(working_folder, "/", given)
  }
  parts <- strsplit(given, "/", fixed = TRUE, useBytes = TRUE)[[1]]
  path <- if (on_windows && startsWith(given, "//")) "/" else parts[1]
  parts <- parts[-1][!parts[-1] %in% c("", ".")]
  for (i in seq_along(parts)) {
    parent <- path
    path <- if (parts[i] == "..") sub("/[^/]*$", "", path) else paste0(path, "/", parts[i])
    target <- if (links_left && (follow || i < length(parts))) disk$Sys.readlink(place_of(path)) else ""
    if (!target %in% c("", NA)) {
      if (!startsWith(target, "/")) target <- paste0(parent, "/", target)
      path <- sub("/$", "", resolved(target, TRUE, links_left - 1L))
    }
  }
  if (grepl("/", path, fixed = TRUE, useBytes = TRUE)) path else paste0(path, "/")
}

# Each has a numbered folder, so that x and X stay apart on a disk that ignores case.
new_slot <- function() {
  disk$dir.create(slot <- file.path(scratch_folder, "files", slots <<- slots + 1L), recursive = TRUE)
  slot
}
enter <- function(path, place) {
  overlay[path] <<- place
  journal <- disk$file(scratch("written"), "ab")
  writeBin(c(path, if (is.na(place)) "" else place), journal)
  close(journal)
  place
}
can_write <- function(path) {
  place <- place_of(path)
  if (disk$file.exists(place)) return(!disk$dir.exists(place) && disk$file.access(place, 2) == 0)
  folder <- place_of(dirname(path))
  disk$dir.exists(folder) && disk$file.access(folder, 2) == 0
}

# A place that may be written to. With `keep`, it starts with the file's content.
writable <- function(path, keep) {
  if (is_scratch(path)) return(path)
  if (!can_write(path)) return(if (disk$dir.exists(dirname(path))) nowhere else path)
  if (!is.na(overlay[path])) return(overlay[[path]])
  place <- file.path(new_slot(), basename(path))
  if (keep) copy_file(place_of(path), place)
  enter(path, place)
}
copy_file <- function(from, to) {
  if (is_link(from)) return(file.symlink(disk$Sys.readlink(from), to))
  disk$file.exists(from) && disk$file.copy(from, to, overwrite = TRUE, copy.date = TRUE)
}
make_folder <- function(path) {
  if (is_there(place_of(path)) || !can_write(path)) return(FALSE)
  if (is_scratch(path)) return(disk$dir.create(path))
  covered <<- union(covered, path)
  enter(path, new_slot())
  TRUE
}
delete <- function(path) {
  if (is_scratch(path)) return(disk$unlink(path, TRUE, expand = FALSE) == 0)
  if (disk$dir.exists(place_of(path))) covered <<- union(covered, path)
  for (each in c(changed_paths()[is_under(changed_paths(), path)], path)) enter(each, NA_character_)
  TRUE
}
changed_paths <- function() as.character(names(overlay))
is_folder <- function(path) disk$dir.exists(place_of(path)) && !is_link(place_of(path))

# The names of all that a folder holds, from that folder.
held_in <- function(folder, recursive = FALSE) {
  start <- sub("/?$", "/", folder)
  added <- substring(changed_paths()[is_under(changed_paths(), folder)], nchar(start) + 1L)
  names <- union(
    disk$list.files(place_of(folder), NULL, TRUE, FALSE, recursive, include.dirs = TRUE, no.. = TRUE),
    added[recursive | !grepl("/", added, fixed = TRUE)]
  )
  names[is_there(place_of(paste0(start, names, recycle0 = TRUE)))]
}
move <- function(from, to) {
  if (is_folder(from)) {
    if (!make_folder(to)) return(FALSE)
    for (name in held_in(from)) move(file.path(from, name), file.path(to, name))
  } else if (!is_scratch(to) && !is.na(overlay[from])) {
    enter(to, overlay[[from]]) # a connection may still be writing to it
  } else if (!copy_file(place_of(from), writable(to, FALSE))) {
    return(FALSE)
  }
  delete(from)
}

# For what R writes later, if at all: a device's numbered pages, or a connection with no mode yet.
# `lent` is the name of a file that starts as a copy.
outlet <- function(folder, lent = NULL) {
  if (is_scratch(folder)) return(folder)
  if (!disk$dir.exists(place_of(folder))) return(nowhere)
  slot <- new_slot()
  if (length(lent)) copy_file(place_of(file.path(folder, lent)), file.path(slot, lent))
  seen <- disk$list.files(slot, all.files = TRUE, full.names = TRUE, no.. = TRUE)
  outlets[[slot]] <<- list(folder = folder, seen = paste(seen, stamp(seen)), is_lent = length(lent) > 0)
  slot
}
empty_outlets <- function() {
  for (slot in names(outlets)) {
    places <- disk$list.files(slot, all.files = TRUE, full.names = TRUE, no.. = TRUE)
    seen <- paste(places, stamp(places))
    for (place in places[!seen %in% outlets[[slot]]$seen]) {
      enter(file.path(sub("/$", "", outlets[[slot]]$folder), basename(place)), place)
    }
    outlets[[slot]]$seen <<- seen
  }
  # One that no connection or device holds can change no more.
  if (length(outlets)) {
    held <- vapply(getAllConnections(), function(n) summary.connection(n)$description, "")
    has_device <- length(grDevices::dev.list()) > 0
    is_lent <- vapply(outlets, function(each) each$is_lent, NA)
    outlets <<- outlets[ifelse(is_lent, names(outlets) %in% dirname(held), has_device)]
  }
}

reported <- character()
# The places, by path, of what has changed since the last call; NA for what was deleted.
files_changed <- function() {
  empty_outlets()
  if (!length(overlay)) return(overlay)
  now <- paste(names(overlay), overlay, stamp(overlay))
  changed <- overlay[!now %in% reported & (is.na(overlay) | is_there(overlay))]
  reported <<- now
  changed
}
reg.finalizer(journal_keeper <- new.env(), function(keeper) empty_outlets(), onexit = TRUE)
