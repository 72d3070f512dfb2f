"""The violation of each global constraint on known values, straight from its definition."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

from holgura.language.payloads import Automaton
from holgura.language.terms import Op
from holgura.model.semirings import Violation


def _alldifferent(values: Sequence[int], _: None) -> Violation:
    return len(values) - len(set(values))


def _cardinality(values: Sequence[int], counted: Sequence[int]) -> Violation:
    """Shortage plus excess, over the counted values."""
    items = len(values) - 2 * len(counted)
    taken = Counter(values[:items])
    lows, highs = values[items : items + len(counted)], values[items + len(counted) :]
    return sum(
        max(0, low - taken[value]) + max(0, taken[value] - high)
        for value, low, high in zip(counted, lows, highs, strict=True)
    )


def _table(values: Sequence[int], rows: Sequence[Sequence[int]]) -> Violation:
    """The fewest items to change."""
    if tuple(values) in rows:
        return 0
    return min(sum(a != b for a, b in zip(values, row, strict=True)) for row in rows)


def _lex(values: Sequence[int], strict: bool) -> Violation:
    """How far the first differing pair is out of order."""
    half = len(values) // 2
    for a, b in zip(values[:half], values[half:], strict=True):
        if a != b:
            return max(0, a - b)
    return int(strict)


def _is_accepted(values: Sequence[int], automaton: Automaton) -> bool:
    state: int | None = automaton.start
    for value in values:
        if state is not None:
            state = automaton.targets.get((state, value))
    return state in automaton.accepting


def _regular(values: Sequence[int], automaton: Automaton) -> Violation:
    """The fewest symbols to change."""
    if _is_accepted(values, automaton):
        return 0
    changes: dict[int, Violation] = {automaton.start: 0}
    for value in values:
        before, changes = changes, {}
        for source, symbol, target in automaton.moves:
            through = before.get(source, math.inf) + (symbol != value)
            changes[target] = min(changes.get(target, math.inf), through)
    return min(changes.get(state, math.inf) for state in automaton.accepting)


def _circuit(values: Sequence[int], nodes: Sequence[int]) -> Violation:
    """The fewest successors to change.

    One arc into each node can stay. A short cycle must lose one more, unless an arc from
    outside can take the place of one of its own.
    """
    successor = dict(zip(nodes, values, strict=True))
    entering = Counter(value for value in values if value in successor)
    changes = len(nodes) - len(entering)
    unseen = set(nodes)
    for first in nodes:
        node, length = first, 0
        while node in unseen and entering[node] == 1:
            unseen.remove(node)
            node, length = successor[node], length + 1
        changes += node == first and 0 < length < len(nodes)
    return changes


def _cumulative(values: Sequence[int], _: None) -> Violation:
    """The load above the capacity, summed over time."""
    tasks = len(values) // 3
    if min(values[tasks:]) < 0:
        return math.inf
    steps: Counter[int] = Counter()
    for task in range(tasks):
        start, duration, demand = values[task : 3 * tasks : tasks]
        steps[start] += demand
        steps[start + duration] -= demand
    excess = load = 0
    for time, later in pairwise(sorted(steps)):
        load += steps[time]
        excess += max(0, load - values[-1]) * (later - time)
    return excess


MEASURES: dict[Op, Callable[[Sequence[int], Any], Violation]] = {
    Op.ALLDIFFERENT: _alldifferent,
    Op.CARDINALITY: _cardinality,
    Op.TABLE: _table,
    Op.LEX: _lex,
    Op.REGULAR: _regular,
    Op.CIRCUIT: _circuit,
    Op.CUMULATIVE: _cumulative,
}
