# Writes the series behind timeslab.stats.data:  Rscript compat/scripts/record_datasets.R
shortest <- function(v) {
  text <- sprintf("%.15g", v)
  ifelse(is.na(v), "nan", ifelse(suppressWarnings(as.double(text)) == v, text, sprintf("%.17g", v)))
}
rounded_end <- function(x) {
  if (tsp(x)[2] == tsp(x)[1] + (NROW(x) - 1) / frequency(x)) "" else shortest(tsp(x)[2])
}
rows <- "name,column,start,end,frequency,values"
for (name in ls("package:datasets")) if (is.ts(x <- get(name))) for (j in seq_len(NCOL(x))) {
  rows <- c(rows, paste(name, c(colnames(x)[j], "")[1], shortest(tsp(x)[1]), rounded_end(x), shortest(frequency(x)),
                        paste(shortest(as.double(as.matrix(x)[, j])), collapse = " "), sep = ","))
}
writeLines(rows, "timeslab/stats/datasets.csv")
