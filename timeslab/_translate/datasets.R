# Saves the datasets that a script may mean. It is given names, one to a line, and runs no code
# of the script's.
words <- readLines("words", encoding = "UTF-8")
waiting <- readLines("packages", encoding = "UTF-8")
found <- list()

# What a bare name means once the package is attached.
lazy_data <- function(home) {
  objects <- new.env()
  stem <- file.path(home, "data", "Rdata")
  if (file.exists(paste0(stem, ".rdb"))) lazyLoad(stem, objects)
  mget(intersect(words, ls(objects)), objects)
}

# What data(name) defines, which may be several objects.
data_sets <- function(package) {
  items <- utils::data(package = package)$results[, "Item"]
  sapply(intersect(words, sub(".*[(](.*)[)]$", "\\1", items)), simplify = FALSE, function(name) {
    objects <- new.env()
    try(utils::data(list = name, package = package, envir = objects), silent = TRUE)
    as.list(objects, sorted = TRUE)
  })
}

while (length(waiting)) {
  package <- waiting[1]
  home <- find.package(package, quiet = TRUE)
  if (length(home)) {
    depends <- as.character(names(readRDS(file.path(home, "Meta", "package.rds"))$Depends))
    found[[package]] <- list(depends, lazy_data(home), data_sets(package))
    waiting <- c(waiting, depends)
  }
  waiting <- setdiff(waiting, c(package, names(found)))
}
saveRDS(found, "found", compress = FALSE)
