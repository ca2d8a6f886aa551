"""R's functions, a record each. Importing these enters them."""

from . import (
    applying,
    asking,
    building,
    drawing,
    formulas,
    laws,
    mathematics,
    matrices,
    packages,
    reducing,
    sequences,
    series,
    session,
    text,
    timeslab,
)  # fmt: skip

__all__ = [
    "applying", "asking", "building", "drawing", "formulas", "laws", "mathematics", "matrices",
    "packages", "reducing", "sequences", "series", "session", "text", "timeslab",
]  # fmt: skip
