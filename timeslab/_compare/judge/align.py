"""Aligning two sequences as ``diff`` aligns lines, when equality is only within a tolerance."""

from __future__ import annotations

import bisect
from collections.abc import Callable, Iterator, Sequence

_ALL_PAIRS = 900  # with more than these, an item is tried only against the likeliest few

Equal = Callable[[int, int], bool]


def anchors(first: Sequence[float], second: Sequence[float], equal: Equal) -> list[tuple[int, int]]:
    """Rising pairs of equal items. Each item is given as a number that its equals are close to."""
    found, left, right = _trimmed(range(len(first)), range(len(second)), equal)
    rising = _longest_rising([p for p in _candidates(first, second, left, right) if equal(*p)])
    for a, b in gaps(rising, left, right) if rising else ():
        found += _trimmed(a, b, equal)[0]
    return sorted(found + rising)


def gaps(pairs: list[tuple[int, int]], left: range, right: range) -> Iterator[tuple[range, range]]:
    """What lies between one anchor and the next."""
    i, j = left.start, right.start
    for a, b in [*pairs, (left.stop, right.stop)]:
        if i < a or j < b:
            yield range(i, a), range(j, b)
        i, j = a + 1, b + 1


def _trimmed(a: range, b: range, equal: Equal) -> tuple[list[tuple[int, int]], range, range]:
    found = []
    for end, rest in ((0, slice(1, None)), (-1, slice(-1))):
        while a and b and equal(a[end], b[end]):
            found.append((a[end], b[end]))
            a, b = a[rest], b[rest]
    return found, a, b


def _candidates(
    first: Sequence[float], second: Sequence[float], left: range, right: range
) -> Iterator[tuple[int, int]]:
    """With i rising, and for each i with j falling."""
    ordered = sorted((float(f"{second[j]:.6g}"), j) for j in right)
    for i in left:
        near: Sequence[int] = right
        if len(left) * len(right) > _ALL_PAIRS:
            abreast = right.start + (i - left.start) * len(right) // len(left)
            at = bisect.bisect(ordered, (float(f"{first[i]:.6g}"), abreast))
            near = sorted({abreast, *(j for _, j in ordered[max(at - 2, 0) : at + 2])})
        yield from ((i, j) for j in reversed(near))


def _longest_rising(pairs: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """Hunt and Szymanski's method."""
    ends: list[int] = []
    last: list[int] = []
    before = []
    for k, (_, j) in enumerate(pairs):
        length = bisect.bisect_left(ends, j)
        before.append(last[length - 1] if length else -1)
        ends[length : length + 1], last[length : length + 1] = [j], [k]
    chain, k = [], last[-1] if last else -1
    while k >= 0:
        chain.append(pairs[k])
        k = before[k]
    return chain[::-1]
