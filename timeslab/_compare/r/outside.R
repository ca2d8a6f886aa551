# Shell commands, installs and downloads, which the overlay cannot hold.
withholding <- nzchar(Sys.getenv("TIMESLAB_WITHHOLDS"))

# These ask the system about itself.
is_own_use <- function() {
  own <- c("loadNamespace", "attachNamespace", "Sys.timezone", "Sys.which", "sessionInfo", ".osVersion", "detectCores")
  heads <- lapply(sys.calls(), function(call) if (is.language(call[[1]])) all.names(call[[1]]))
  any(own %in% unlist(heads))
}
withhold <- function(what) {
  record("note", text <- paste(what, "is not run by the check"))
  stop(errorCondition(text, class = "withheld"))
}
commanding <- function(what, result = NULL) {
  if (is_own_use()) return(result)
  if (withholding) withhold(what)
  record("note", "a shell command ran outside the check's protection of your files")
  result
}
downloading <- function(address, what = "a download") {
  if (withholding && !isTRUE(startsWith(as.character(address)[1], "file://"))) withhold(what)
  address
}
is_skipped <- function(what) {
  if (withholding) record("note", paste(what, "is not run by the check"))
  withholding
}

guard <- function(package, names, first) {
  force(first)
  when_loaded(package, function() for (name in names) begin_with(package, name, first(name)))
}
as_command <- function(name) as.call(list(commanding, name))
as_download <- function(name) as.call(list(downloading, "", name))
as_install <- function(name) bquote(if (.(is_skipped)(.(name))) return(invisible()))

guard("base", c("system", "system2", "shell", "shell.exec", "pipe"), as_command)
guard("utils", c("browseURL", "file.edit"), as_command)
guard("base", c("socketConnection", "serverSocket", "curlGetHeaders"), as_download)
guard("utils", "make.socket", as_download)
guard("curl", c("curl", "curl_download", "curl_fetch_memory", "curl_fetch_disk", "curl_fetch_stream", "multi_run"), as_download)
guard("httr", "request_perform", as_download)
guard("RCurl", "curlPerform", as_download)
guard("quantmod", c("getSymbols", "getQuote", "getFX"), as_download)
guard("tseries", "get.hist.quote", as_download)
guard("utils", c("install.packages", "update.packages", "remove.packages"), as_install)
guard("remotes", c("install_github", "install_version", "install_cran"), as_install)
guard("BiocManager", "install", as_install)
# fs reaches the disk by compiled code, under compare as well.
fs_deeds <- c("delete", "move", "copy", "create", "chmod", "chown", "touch")
guard("fs", outer(c("file", "dir", "link"), fs_deeds, paste, sep = "_"), function(name) as.call(list(withhold, name)))
redirect("base", "url", "description", downloading, "url")
redirect("utils", "download.file", "destfile", paths_to_write)
redirect("utils", "download.file", "url", downloading, "download.file")
when_loaded("curl", function() {
  redirect("curl", "curl_fetch_disk", "path", path_to_write)
})
