"""R's functions, a row each. Importing these enters them in the table."""

from . import applying, asking, building, formulas, library, mathematics, reducing, text

__all__ = [
    "applying",
    "asking",
    "building",
    "formulas",
    "library",
    "mathematics",
    "reducing",
    "text",
]
