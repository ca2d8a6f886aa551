"""The language itself. Importing these enters them in the table."""

from . import functions, indexing, operators, statements

__all__ = ["functions", "indexing", "operators", "statements"]
