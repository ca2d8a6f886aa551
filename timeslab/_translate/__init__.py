"""``timeslab translate``: an R script, as Python that a careful person might have written.

=================  ========================================================================
`knowing/`         What can be known of each value from the text, and of each scope.
`records`          R's functions, a record each, and R's way of finding one by its name.
`vocabulary/`      The records. `arguments` matches a call to one.
`forms/`           The language: operators, indexing, statements, loops and functions.
`datasets`         Packages' data, which R is asked for, to be saved beside the port.
`translator`       The state of the walk over R's tree, which `program` drives.
`python/`          The port's tree, the passes that tidy it, and its text.
`checking`         The check, and the second translation of what a guard refused.
=================  ========================================================================

`_commands.source` reads the script, with the files that it sources, and `_r_syntax` gives its tree.

A plain NumPy spelling is used where it gives R's value or raises. What NumPy would get wrong in
silence needs a proof from the facts, or a guard. Failing both, a helper of `timeslab.base` decides
at run time, and what no helper can do raises `Unsupported`.
"""
