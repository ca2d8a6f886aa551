import numpy as np
from timeslab import diff, rnorm, set_seed
from timeslab.base import (
    NA,
    c,
    cat,
    copy,
    data_frame,
    elements,
    equal,
    field,
    item,
    less,
    margins,
    max_,
    names,
    numbers,
    put,
    put_item,
    sapply,
    sprintf,
    take,
)

# Data frames, named vectors and lists of lists.
set_seed(4)
d = data_frame(year=np.arange(2001, 2009), u=rnorm(8), group=np.array(["a", "b"]))
d = put_item(d, "change", c(NA, diff(field(d, "u"))))
d = put_item(d, "u", put(copy(field(d, "u")), less(field(d, "u"), 0), 0))
d = put(d, 2, "u", 5)
first = take(d, equal(field(d, "group"), "a"), np.array(["year", "u"]))
means = margins(np.mean, first, 0)
means = put(means, "top", max_(item(d, "u")))
fits = []
for g in ["a", "b"]:
    fits = put_item(fits, g,
                    {"n": np.sum(numbers(equal(field(d, "group"), g))),
                              "values": take(field(d, "u"), equal(field(d, "group"), g))})
fits = put_item(fits, "a",
                put_item(copy(field(fits, "a")), "values",
                                    put(copy(field(field(fits, "a"), "values")), 2, -1)))
totals = sapply(fits, lambda fit: np.sum(numbers(field(fit, "values"))) / field(fit, "n"))
for g in elements(names(totals)):
    cat(sprintf("%s: %.3f", g, take(totals, g)), "\n")
print(totals)
