"""The language itself. Importing these enters their records."""

from . import calls, indexing, logic, operators, ranges, statements

__all__ = ["calls", "indexing", "logic", "operators", "ranges", "statements"]
