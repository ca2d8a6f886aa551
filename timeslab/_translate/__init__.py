"""``timeslab translate``: an R script, as Python that a careful person might have written.

=================  ========================================================================
`source`           The script's text, with the files that it sources. `_r_syntax` parses it.
`knowing/`         What can be known of each value from the text, and of each scope.
`translator`       The walk over the tree, which carries that knowledge along.
`forms/`           The language: operators, indexing, statements and functions.
`vocabulary/`      R's functions, a row each. `rows` matches their arguments.
`code`, `names`    Python expressions, and what things are called in them.
`writer`           The file: comments, imports and layout, or a notebook.
=================  ========================================================================

NumPy's spelling is used only where the facts prove that it means what R does. Otherwise a helper
of `timeslab.base` decides at run time, and what neither can do raises `Unsupported`.
"""
