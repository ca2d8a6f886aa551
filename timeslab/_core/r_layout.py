"""Vectors and matrices, laid out as R prints them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .r_numbers import written

WIDTH = 80
MOST_PRINTED = 99_999  # R's max.print


def cells(x: NDArray[Any], digits: int = 7, quote: bool = False) -> list[str]:
    """Each of a vector's values, with the decimals that they share."""
    if x.dtype.kind == "M":
        x = np.where(np.isnat(x), np.array(np.nan, object), x.astype("M8[D]").astype(str))
    if x.dtype.kind == "m":
        return [f"{days} days" for days in written(x / np.timedelta64(1, "D"), digits)]
    values = x.tolist()
    if x.dtype.kind == "f":
        return written(values, digits)
    if x.dtype.kind == "c":
        return _complex(x, digits)
    if x.dtype.kind == "O" and all(isinstance(v, float) for v in values):
        return written(values, digits)
    gap = "<NA>" if not quote and any(isinstance(v, str) for v in values) else "NA"
    return [gap if _is_missing(v) else _cell(v, quote) for v in values]


def numbered(texts: Sequence[str], is_left: bool = False) -> str:
    """Each line starts with the position of its first value."""
    margin, width = len(str(len(texts))) + 2, max(map(len, texts), default=0)
    count, pad = max((WIDTH - margin) // (width + 1), 1), str.ljust if is_left else str.rjust
    return "\n".join(
        " ".join([f"[{i + 1}]".rjust(margin), *(pad(t, width) for t in texts[i : i + count])])
        for i in range(0, len(texts), count)
    )


def named(names: Sequence[str], texts: Sequence[str]) -> str:
    """Each value under its name."""
    width = max(map(len, [*names, *texts]))
    count = max(WIDTH // (width + 1), 1)
    return "\n".join(
        "".join(f"{text:>{width}} " for text in line[i : i + count])
        for i in range(0, len(texts), count)
        for line in (names, texts)
    )


def table(rows: Sequence[str], columns: Sequence[Sequence[str]], is_left: bool = False) -> str:
    """Each column starts with its heading. Those that do not fit go in a block below."""
    margin, pad = max(map(len, rows), default=0), str.ljust if is_left else str.rjust
    blocks = [labels := [label.ljust(margin) for label in ["", *rows]]]
    for k, column in enumerate(columns):
        width = max(map(len, column))
        if k and len(blocks[-1][0]) + 1 + width > WIDTH:
            blocks.append(labels)
        blocks[-1] = [f"{a} {pad(b, width)}" for a, b in zip(blocks[-1], column, strict=True)]
    return "\n".join(line for block in blocks for line in block)


def omitted(count: int, what: str) -> Iterator[str]:
    if count > 0:
        yield f" [ {count} more {what} are not shown ]"


def _is_missing(value: object) -> bool:
    return value is None or str(value) == "<NA>" or bool(np.all(value != value))


def _cell(value: object, quote: bool) -> str:
    if isinstance(value, bool | np.bool_):
        return str(value).upper()
    if not (quote and isinstance(value, str)):
        return str(value)
    import json  # which `import timeslab` does without

    return json.dumps(value, ensure_ascii=False)


def _complex(z: NDArray[Any], digits: int) -> list[str]:
    """Both parts are rounded where the larger one is."""
    sizes = np.nan_to_num(np.maximum(abs(z.real), abs(z.imag)), nan=1, posinf=1)
    places = (digits - 1 - np.floor(np.log10(np.where(sizes > 0, sizes, 1)))).astype(int).tolist()
    real, imaginary = ([*map(round, part.tolist(), places)] for part in (z.real, abs(z.imag)))
    tails = written(imaginary, digits)
    width = max(map(len, tails), default=0)
    return [
        "NA" if value != value else f"{head}{'-' if value.imag < 0 else '+'}{tail:>{width}}i"
        for value, head, tail in zip(z, written(real, digits), tails, strict=True)
    ]


class Written(str):
    """Text that is printed for `value`, which is what `timeslab compare` judges."""

    value: object
