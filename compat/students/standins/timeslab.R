# The course file doubles the periodogram.
source("standins/timeslab_book.R")
perdgm <- local({ book <- perdgm; function(x) 2 * book(x) })
