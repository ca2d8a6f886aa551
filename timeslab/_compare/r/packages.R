# The packages that the script asks for and R cannot load. `require` calls `library` too.
swap("base", "library", function(original) function(package, ..., character.only = FALSE) {
  if (missing(package)) return(original(...))
  name <- if (character.only) package else as.character(substitute(package))
  withCallingHandlers(
    original(name, ..., character.only = TRUE),
    error = function(e) record("packages", name),
    warning = function(w) if (!length(find.package(name, quiet = TRUE))) record("packages", name)
  )
})
