"""Pairing what the two sides drew.

Equal curves anchor, and tie their panels together. Within panels so tied, the rest may be equal
in another order, or split among other calls, or drawn twice for a style; a guide line may be
sampled at other points. What is still left pairs up as mismatches.
"""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from ..._core.types import Array
from ..._plots.time_axis import DAYS_A_YEAR, EPOCH
from ..shown import STRAIGHT, Curve
from ..values import SECONDS_A_DAY
from . import align, guides
from .findings import CURVE
from .pair import Pair
from .tolerance import Tolerance, are_residues

_DATA = ("points", "line", "segments", "bars", "placeless bars")
_WORDS = {
    "segments": "a segment that is not on it",
    "level": "a level line",
    "upright": "an upright line",
    "sloped": "a sloped line",
}


def judge(pair: Pair) -> None:
    theirs = pair.original.curves
    starts = {float(curve.points[0, 0]) for curve in theirs}
    ours = pair.port.curves
    if not pair.rules.is_translation:  # whose axes must be R's own
        ours = [_in_the_originals_time(curve, starts) for curve in ours]
    pairing = _Pairing(theirs, ours, pair.rules.usual)
    names = _names(theirs), _names(ours)
    pair.found.totals[CURVE] = len(theirs)
    for i, curve in enumerate(theirs):
        if (j := pairing.agreeing.get(i, pairing.differing.get(i))) is None:
            pair.lone(pair.original, names[0][i], curve.when)
            continue
        size = "line" if curve.shape in STRAIGHT else f"{len(curve.points)} x 2"
        row = pair.row(CURVE, names[0][i], size, curve.when, ours[j].when)
        row.count, row.error = curve.points.size, pairing.errors.get(i)
        if i in pairing.differing:
            _explain(pair, curve, ours[j])
    for j in pairing.surplus:
        pair.lone(pair.port, names[1][j], ours[j].when)


class _Pairing:
    def __init__(self, theirs: list[Curve], ours: list[Curve], tolerance: Tolerance) -> None:
        self.sides, self.tolerance = (theirs, ours), tolerance
        self.agreeing: dict[int, int] = {}
        self.differing: dict[int, int] = {}
        self.errors: dict[int, float] = {}
        self.taken: set[int] = set()
        self.data = guides.data_of_panels(theirs)
        # Straight lines are too much alike to anchor, and so is a curve that is drawn twice.
        data = [
            [i for i, c in enumerate(curves) if c.shape not in STRAIGHT and i not in twice]
            for curves, twice in zip(self.sides, map(self.repeats, (0, 1)), strict=True)
        ]
        anchors = self.anchor(*data)
        regions = list(self.regions(anchors))
        for left, right in regions:
            self.pair_equals(*self.free(left, right))
            self.pair_straight_lines(*self.free(left, right))
            self.pair_pieces(*self.free(left, right))
            self.pair_guides(*self.free(left, right))
        repeats = [self.repeats(side) for side in (0, 1)]
        gaps = list(align.gaps(anchors, range(len(theirs)), range(len(ours))))
        for i, j in repeats[0].items():
            if j in self.agreeing:
                self.agreeing[i] = self.agreeing[j]
        for a, b in [*regions, *gaps]:
            self.pair_the_rest(*self.free(a, b), repeats[1])
        self.surplus = [j for j in self.free((), range(len(ours)))[1] if j not in repeats[1]]

    def free(self, left: Sequence[int], right: Sequence[int]) -> tuple[list[int], list[int]]:
        unpaired = [i for i in left if i not in self.agreeing and i not in self.differing]
        return unpaired, [j for j in right if j not in self.taken]

    def accept(self, i: int, *partners: int) -> None:
        self.agreeing[i] = partners[0]
        self.taken.update(partners)

    def error(self, a: Curve, b: Curve) -> float:
        """Infinite, unless the two are equal."""
        if a.points.shape != b.points.shape or _family(a) != _family(b):
            return np.inf
        worst = 0.0
        for column in (1,) if a.shape == "placeless bars" else (1, 0):
            x, y = a.points[:, column], b.points[:, column]
            gap, size = abs(x[-1] - y[-1]), max(self.tolerance.rtol, 1e-6) * abs(x[-1])
            if gap > 100 * max(size, self.tolerance.atol) and gap > 1e-4 * np.abs(x).max() + 1e-9:
                return np.inf  # most unequal curves end here, at little cost
            if (error := float(self.tolerance.errors(x, y).max())) > self.tolerance.rtol:
                if not are_residues(x, y):
                    return np.inf
                error = 0
            worst = max(worst, error)
        return worst

    def anchor(self, left: list[int], right: list[int]) -> list[tuple[int, int]]:
        theirs, ours = self.sides

        def equal(i: int, j: int) -> bool:
            if (error := self.error(theirs[left[i]], ours[right[j]])) < np.inf:
                self.errors[left[i]] = error
            return error < np.inf

        keys = [_key(theirs[i]) for i in left], [_key(ours[j]) for j in right]
        pairs = [(left[i], right[j]) for i, j in align.anchors(*keys, equal)]
        for i, j in pairs:
            self.accept(i, j)
        return pairs

    def regions(self, anchors: list[tuple[int, int]]) -> Iterator[tuple[list[int], list[int]]]:
        """Panels that anchors tie, and between those the panels that have none."""
        leader: dict[object, object] = {}

        def root(node: object) -> object:
            while (up := leader.setdefault(node, node)) != node:
                leader[node], node = leader.setdefault(up, up), up
            return node

        panels = [[(side, c.panel) for c in curves] for side, curves in enumerate(self.sides)]
        for i, j in anchors:
            leader[root(panels[1][j])] = root(panels[0][i])
        tied = set(leader)
        for spans in align.gaps(anchors, *(range(len(each)) for each in panels)):
            loose = [
                list(dict.fromkeys(panels[side][i] for i in span if panels[side][i] not in tied))
                for side, span in enumerate(spans)
            ]
            both = loose[0] + loose[1]
            links = (
                zip(*loose, strict=True)
                if len(loose[0]) == len(loose[1])
                else itertools.pairwise(both)
            )
            for first, second in links:
                leader[root(second)] = root(first)
        members: dict[object, tuple[list[int], list[int]]] = {}
        for side, nodes in enumerate(panels):
            for i, node in enumerate(nodes):
                members.setdefault(root(node), ([], []))[side].append(i)
        yield from members.values()

    def pair_equals(self, left: list[int], right: list[int]) -> None:
        theirs, ours = self.sides
        self.anchor(
            sorted(left, key=lambda i: _key(theirs[i])), sorted(right, key=lambda j: _key(ours[j]))
        )

    def pair_straight_lines(self, left: list[int], right: list[int]) -> None:
        """abline against a line that is drawn between two ends, or along the data."""
        theirs, ours = self.sides
        for i in (i for i in left if theirs[i].shape in STRAIGHT):
            along = (j for j in right if j not in self.taken and self.lies_on(ours[j], theirs[i]))
            if (j := next(along, None)) is not None:
                self.accept(i, j)
        levels = {
            i: theirs[i] for i in left if i not in self.agreeing and theirs[i].shape in STRAIGHT
        }
        for j in (
            j for j in right if levels and j not in self.taken and ours[j].shape == "segments"
        ):
            parts = [ours[j]._replace(points=ends) for ends in ours[j].points.reshape(-1, 2, 2)]
            owners = [next((i for i in levels if self.lies_on(p, levels[i])), None) for p in parts]
            for owner in owners:
                if owner is not None and None not in owners:
                    self.accept(owner, j)

    def lies_on(self, curve: Curve, straight: Curve) -> bool:
        return guides.lies_on(curve, straight, self.tolerance)

    def pair_guides(self, left: list[int], right: list[int]) -> None:
        theirs, ours = self.sides
        unpaired = {i: theirs[i] for i in left}, {j: ours[j] for j in right}
        for pieces, partners in guides.pairs(*unpaired, self.data, self.tolerance) if right else ():
            for i in pieces:
                self.accept(i, *partners)

    def pair_pieces(self, left: list[int], right: list[int]) -> None:
        """The same points, split among other calls. Lines must join them in the same way."""
        theirs, ours = self.sides
        left, right = (
            [i for i in part if side[i].shape not in STRAIGHT]
            for part, side in zip((left, right), self.sides, strict=True)
        )
        if not (left and right):
            return
        curves = [theirs[i] for i in left] + [ours[j] for j in right]
        ids = np.split(
            _identities(np.vstack([c.points for c in curves]), self.tolerance),
            np.cumsum([len(c.points) for c in curves])[:-1],
        )
        points = [each.tolist() for each in ids]
        offers: dict[int, list[int]] = {}
        for k in range(len(curves) - 1, len(left) - 1, -1):
            for point in points[k]:
                offers.setdefault(point, []).append(k)
        edges = [_edges(curve, own) for curve, own in zip(curves, points, strict=True)]
        drawn, claims = set().union(*edges[: len(left)]), {}
        for k in range(len(left)):
            needed = Counter(points[k])
            if all(len(offers.get(point, ())) >= count for point, count in needed.items()):
                claims[k] = {offers[point].pop() for point in points[k]}
        # Pieces of one line share their ends, and so may repeat a point.
        claimed = {point for k in claims for point in points[k]}
        spare = {k for point, owners in offers.items() for k in owners if point not in claimed}
        for k, owners in claims.items():
            joins = {
                e for owner in owners for e in edges[owner] if edges[k] and e <= set(points[k])
            }
            is_whole = not owners & spare or len(left) > len(claims)
            if joins <= drawn and is_whole:
                self.accept(left[k], *(right[owner - len(left)] for owner in sorted(owners)))
        for k in spare:  # it has points that nothing accounts for
            self.taken.discard(right[k - len(left)])
        joined = set().union(*edges[len(left) :])
        for k in range(len(left)):
            if k not in claims and edges[k] and edges[k] <= joined:
                owner = next(o for o in range(len(left), len(curves)) if edges[o] & edges[k])
                if edges[owner] <= drawn:
                    self.accept(left[k], right[owner - len(left)])

    def repeats(self, side: int) -> dict[int, int]:
        """Unpaired curves whose data are in their panel twice, as a line and as points."""
        curves, first, found = self.sides[side], dict[object, int](), {}
        free = set(self.free(*(range(len(each)) for each in self.sides))[side])
        for i in sorted(range(len(curves)), key=free.__contains__) if free else ():
            same = first.setdefault(
                (curves[i].panel, _family(curves[i]), curves[i].points.tobytes()), i
            )
            if same != i and i in free:
                found[i] = same
        return found

    def pair_the_rest(self, left: list[int], right: list[int], repeats: dict[int, int]) -> None:
        theirs, ours = self.sides
        for first, second in ((_DATA, _DATA), (STRAIGHT, STRAIGHT), (STRAIGHT, ("segments",))):
            left, right = self.free(left, right)
            a = [i for i in left if theirs[i].shape in first]
            b = [j for j in right if ours[j].shape in second]
            for i, j in zip(a, sorted(b, key=repeats.__contains__), strict=False):
                if self.error(theirs[i], ours[j]) < np.inf:
                    self.agreeing[i] = j
                else:
                    self.differing[i] = j
                    self.errors.pop(i, None)
                self.taken.add(j)


def _explain(pair: Pair, a: Curve, b: Curve) -> None:
    row = pair.found.rows[-1]
    matcher, tolerance = pair.matcher(row, b.when.line), pair.rules.usual
    if _family(a) != _family(b):
        row.add_mismatch(
            row.name, f"the original is {_WORDS[a.shape]}, and the port {_WORDS[b.shape]}"
        )
    elif a.shape in STRAIGHT:
        count = 2 if a.shape == "sloped" else 1
        matcher.measure(row.name, a.points[0, :count], b.points[0, :count], tolerance)
    elif matcher.explains:
        matcher.measure("y", a.points[:, 1], b.points[:, 1], tolerance)
        if a.shape != "placeless bars" and len(a.points) == len(b.points):
            matcher.measure("x", a.points[:, 0], b.points[:, 0], tolerance)
        row.curves = a.points, b.points
    row.mismatches = max(row.mismatches, 1)
    pair.note_verdict(row)


def _family(curve: Curve) -> str:
    return curve.shape if curve.shape in STRAIGHT else "data"


def _key(curve: Curve) -> float:
    values = curve.points[:, int(curve.shape not in STRAIGHT)]
    return float(np.abs(values).sum() + abs(values[0]) / 3)


def _edges(curve: Curve, points: list[int]) -> set[frozenset[int]]:
    pairs = list(itertools.pairwise(points)) if curve.shape in ("line", "segments") else []
    return {frozenset(each) for each in (pairs[::2] if curve.shape == "segments" else pairs)}


def _identities(points: Array, tolerance: Tolerance) -> Array:
    """A number for each point, shared by those that are equal."""
    ranks = []
    for values in points.T:
        ordered = values[order := values.argsort()]
        slack = np.maximum(tolerance.rtol * np.abs(ordered[1:]), tolerance.atol)
        apart = np.diff(ordered) > np.maximum(slack, 1e-14 * np.abs(ordered).max())
        if tolerance.rtol <= 1e-8:
            apart |= (np.diff(ordered) >= 1) & (ordered[1:] % 1 == 0) & (ordered[:-1] % 1 == 0)
        (rank := np.empty(len(values)))[order] = np.append(0, apart.cumsum())
        # A long chain of near neighbours is not one value.
        wide = (
            np.abs(values - ordered[np.searchsorted(rank[order], rank)])
            > 2 * np.append(0, slack).max()
        )
        ranks.append(np.where(wide, -1 - np.unique(values, return_inverse=True)[1], rank))
    return np.asarray(ranks[0] * (2 * len(points) + 2) + ranks[1])


def _in_the_originals_time(curve: Curve, starts: set[float]) -> Curve:
    """R draws a Date in days, a POSIXct in seconds, and a ts in years."""
    days = curve.points[:, 0]
    if curve.is_dated and curve.shape == "sloped":
        (a, b), per_year = curve.points[0], curve.points[0, 1] * DAYS_A_YEAR
        return curve._replace(points=np.array([[a - EPOCH * per_year, b * DAYS_A_YEAR]]))
    if not curve.is_dated or curve.shape == "level" or float(days[0]) in starts:
        return curve
    x = np.round(days * SECONDS_A_DAY, 3)
    if float(x[0]) not in starts and (days % 1).any():  # years that were put on the axis as such
        x = EPOCH + days / DAYS_A_YEAR
    elif float(x[0]) not in starts:
        months = np.floor(days).astype(int).astype("M8[D]").astype("M8[M]").astype(float)
        step = int(np.gcd.reduce(np.diff(months).astype(int), initial=0))
        x = 1970 + (months // step * step if step in (3, 12) else months) / 12
        if len(np.unique(months)) < len(np.unique(days)):
            return curve
    return curve._replace(points=np.column_stack([x, curve.points[:, 1]]))


def _names(curves: list[Curve]) -> list[str]:
    counts, names = Counter[tuple[int, int]](), []
    for curve in curves:
        counts[curve.panel] += 1
        names.append(
            f"figure {curve.panel[0]}, panel {curve.panel[1]}, curve {counts[curve.panel]}"
        )
    return names
