"""``timeslab compare``: all that a script keeps, draws and prints, beside its port's.

=====================  ====================================================================
`sides`                Runs each script under its watcher: `r/`, `octave/` or `port/`.
`read/`                Turns what they saw into the plain `values` and `shown` records.
`judge/`               Pairs those, a kind to a file, measures them and explains them.
`report`, `page`       The findings, for a terminal and for a browser. Both end in a `verdict`.
`disturbance`          Names any of the user's files that changed in spite of the watchers.
`plan`                 What translate adds, so that the port can go past what is left.
=====================  ====================================================================
"""
