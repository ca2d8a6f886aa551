# The working folder, and what folders hold, as the overlay of disk.R has them.
swap("base", "getwd", function(original) function() working_folder)
swap("base", "setwd", function(original) function(dir) {
  if (!is.character(dir) || length(dir) != 1) stop("character argument expected")
  before <- working_folder
  if (dir.exists(dir)) {
    path <- meant(dir)
    original(place_of(path))
    working_folder <<- path
    is_adrift <<- place_of(path) != path
  } else {
    record("note", sprintf("setwd was skipped, as there is no folder %s", dir))
  }
  invisible(before)
})

is_as_on_disk <- function(folders) {
  if (is_untouched() || !is.character(folders)) return(TRUE)
  !is_adrift && all(each_of(given = Filter(is_path, folders), function(given) {
    path <- resolved(given)
    place_of(path) == path && !any(is_under(changed_paths(), path))
  }))
}
for (name in c("list.files", "dir")) swap("base", name, function(original) {
  function(path = ".", pattern = NULL, all.files = FALSE, full.names = FALSE, recursive = FALSE,
           ignore.case = FALSE, include.dirs = FALSE, no.. = FALSE) {
    if (is_as_on_disk(path)) {
      return(original(path, pattern, all.files, full.names, recursive, ignore.case, include.dirs, no..))
    }
    sort(as.character(unlist(lapply(path[dir.exists(path)], function(folder) {
      names <- c(if (!no.. && !recursive) c(".", ".."), held_in(resolved(folder), recursive))
      if (!all.files) names <- names[!grepl("(^|/)[.]", names)]
      if (length(pattern)) names <- names[grepl(pattern[1], basename(names), ignore.case)]
      if (recursive && !include.dirs) names <- names[!disk$dir.exists(place_of(file.path(resolved(folder), names)))]
      if (full.names) file.path(path.expand(folder), names) else names
    }))))
  }
})
swap("base", "list.dirs", function(original) function(path = ".", full.names = TRUE, recursive = TRUE) {
  if (is_as_on_disk(path)) return(original(path, full.names, recursive))
  sort(as.character(unlist(lapply(path[dir.exists(path)], function(folder) {
    names <- held_in(resolved(folder), recursive)
    names <- names[disk$dir.exists(place_of(file.path(resolved(folder), names)))]
    folder <- path.expand(folder)
    if (full.names) c(if (recursive) folder, file.path(folder, names)) else c(if (recursive) "", names)
  }))))
})

# The paths that begin with `start`, and go on as `parts` do, which may have wildcards.
globbed <- function(start, parts) {
  if (!length(parts)) return(Filter(file.exists, sub("/$", "", start)))
  names <- parts[1]
  if (grepl("[*?[]", names)) {
    pattern <- gsub("([.+(){}|^$])", "\\\\\\1", names)
    pattern <- gsub("[!", "[^", gsub("*", ".*", chartr("?", ".", pattern), fixed = TRUE), fixed = TRUE)
    names <- list.files(paste0(start, "."), paste0("^", pattern, "$"), startsWith(names, "."), no.. = TRUE)
  }
  if (grepl("^(C|POSIX)([.]|$)", Sys.getlocale("LC_COLLATE"))) names <- sort(names, method = "radix")
  unlist(lapply(paste0(start, names, "/", recycle0 = TRUE), globbed, parts[-1]))
}
swap("base", "Sys.glob", function(original) function(paths, dirmark = FALSE) {
  if (is_untouched()) return(original(paths, dirmark))
  found <- as.character(unlist(lapply(strsplit(path.expand(paths), "/", fixed = TRUE), globbed, start = "")))
  paste0(found, ifelse(dirmark & dir.exists(found), "/", ""))
})
