"""The variables that are left at the end, and the values that they had before."""

from __future__ import annotations

import functools
import sys

from ..shown import Held, When
from ..values import Block, Group, Other, Value
from . import matching
from .findings import OVERWRITTEN, VARIABLE, Row, key
from .pair import Pair

_FROM_ZERO = "Loop counters that the port counts from 0"
_UNFINISHED = "Unfinished when a side failed"
_LAST = When(sys.maxsize, 0, 0)


def judge_final(pair: Pair) -> None:
    original, port, found = pair.original, pair.port, pair.found
    pair.rules.variables = {key(name) for name in (*original.variables, *port.variables)}
    # A function may have the name that the port would have given to a variable, but for it.
    hidden = {key(n) for n, x in port.variables.items() if not isinstance(x, Other)}
    ours = {
        n: x for n, x in port.variables.items() if not (matching.is_inert(x) and key(n) in hidden)
    }
    groups = (Group(list(side.values()), tuple(side)) for side in (original.variables, ours))
    unfinished = {key(name) for name in original.unfinished | port.unfinished}
    counters = {key(name) for name in original.counters} & {key(name) for name in port.counters}
    counters -= {key(name) for name in original.cut_short | port.cut_short}
    found.totals[VARIABLE] = sum(not matching.is_inert(x) for x in original.variables.values())
    for name, a, b in list(pair.matcher(Row("", ""), "").pairs("", *groups)):
        row = Row(VARIABLE, name, matching.shapes(a, b))
        row.when = port.last_set.get(name, _LAST)._replace(order=sys.maxsize)
        if key(name) in counters and isinstance(b, Block) and _is_one_less(a, b, pair):
            found.remark(_FROM_ZERO, name)
            b = b._replace(array=b.array + 1)
        if key(name) in unfinished and not matching.agree(name, a, b, pair.rules):
            found.remark(_UNFINISHED, name)
        elif pair.matcher(row, name).match(name, a, b, pair.rules.usual):
            row.is_counter &= not original.was_run or key(name) in map(key, original.counters)
            found.totals[VARIABLE] += matching.is_inert(a)
            found.rows.append(row)
            pair.note_verdict(row)
        elif not isinstance(a, Other):  # NULL, against what a drawing call returns
            found.totals[VARIABLE] -= 1


def judge_overwritten(pair: Pair) -> None:
    for name, values in pair.original.held.items():
        if not pair.rules.ignores(name):
            namesakes = (pair.port.held.get(each) for each in sorted(matching.spellings(name)))
            _judge_history(pair, name, values, next(filter(None, namesakes), []))


def _judge_history(pair: Pair, name: str, theirs: list[Held], ours: list[Held]) -> None:
    """Each value looks for its equal. Failing that it meets one that the port too replaced."""
    load = functools.lru_cache(maxsize=4)(lambda j: ours[j].load())
    partner: dict[int, int] = {}
    start, wanted = 0, []
    for i, held in enumerate(theirs):
        if not matching.is_inert(a := held.load()):
            wanted.append(i)
            equal = (j for j in range(start, len(ours)) if _are_equal(pair, name, a, load(j)))
            if (j := next(equal, None)) is not None:
                partner[i], start = j, j + 1
                _judge_value(pair, name, held, a, ours[j], load(j))
    pair.found.totals[OVERWRITTEN] += len(wanted)
    start = 0
    for i in wanted:
        stop = next((partner[k] for k in partner if k > i), len(ours))
        if i in partner:
            start = partner[i] + 1
        elif (j := next((j for j in range(start, stop) if ours[j].was_replaced), None)) is not None:
            _judge_value(pair, name, theirs[i], theirs[i].load(), ours[j], load(j))
            start = j + 1
        else:
            pair.lone(pair.original, f"{name} before it is replaced", theirs[i].when)


def _are_equal(pair: Pair, name: str, a: Value, b: Value) -> bool:
    """A translation's frame that has yet to gain a column is not the one."""
    if pair.rules.is_translation and isinstance(a, Group) and isinstance(b, Group) and a.is_table:
        return len(b.items) >= len(a.items) and matching.agree(name, a, b, pair.rules)
    return matching.agree(name, a, b, pair.rules)


def _judge_value(pair: Pair, name: str, first: Held, a: Value, second: Held, b: Value) -> None:
    row = pair.row(OVERWRITTEN, f"earlier {name}", matching.shapes(a, b), first.when, second.when)
    if not pair.matcher(row, name).match(name, a, b, pair.rules.usual):
        pair.found.rows.pop()
    pair.note_verdict(row)


def _is_one_less(a: Value, b: Block, pair: Pair) -> bool:
    is_number = b.array.size == 1 and b.array.dtype.kind == "f"
    return is_number and matching.agree("", a, Block(b.array + 1), pair.rules)
