"""Finds a grid in variables that no array lays out, from the scopes of the sums that read them.

The widest sums that do not overlap are one kind of line, and those that cross each of them at
most once are the other. Narrow rules then say which lines are next to each other.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from itertools import combinations

from holgura.presolve.arrays import VariableArray

SHORTEST_LINE = 3
NARROW = 4
# The part of the variables that each kind of line must cover, and of the cells that they must fill.
COVERED = 0.9
FILLED = 0.7

_Scope = Sequence[int]


def grid_of(scopes: Collection[_Scope], variables: Collection[int]) -> VariableArray | None:
    wide = sorted((each for each in scopes if len(each) >= SHORTEST_LINE), key=len, reverse=True)
    # A sum over half of everything, such as a total cost, is no line.
    rows = _disjoint(each for each in wide if 2 * len(each) <= len(variables))
    if len(rows) < COVERED * len(variables):
        return None
    columns = _disjoint(each for each in wide if len({rows.get(x) for x in each}) == len(each))
    shape = (len(set(rows.values())), len(set(columns.values())))
    placed = [x for x in rows if x in columns]
    if len(placed) < max(COVERED * len(variables), FILLED * shape[0] * shape[1]) or min(shape) < 2:
        return None
    narrow = [each for each in scopes if len(each) <= NARROW]
    down, across = _order(rows, columns, narrow), _order(columns, rows, narrow)
    cells: list[int | None] = [None] * (shape[0] * shape[1])
    for x in placed:
        cells[down[rows[x]] * shape[1] + across[columns[x]]] = x
    return VariableArray(shape, cells)


def _disjoint(scopes: Iterable[_Scope]) -> dict[int, int]:
    """By variable, the number of the first scope that has it, among those that share none."""
    lines: dict[int, int] = {}
    count = 0
    for scope in scopes:
        if lines.keys().isdisjoint(scope):
            lines.update(dict.fromkeys(scope, count))
            count += 1
    return lines


def _order(lines: dict[int, int], crossing: dict[int, int], narrow: Sequence[_Scope]) -> list[int]:
    """The place of each line, when the pairs that share most narrow rules are joined first."""
    bonds: Counter[tuple[int, ...]] = Counter()
    for scope in narrow:
        if all(x in lines for x in scope) and len({crossing.get(x) for x in scope}) == 1:
            for pair in combinations(sorted({lines[x] for x in scope}), 2):
                bonds[pair] += NARROW**2 // len(scope)
    chains = {line: [line] for line in sorted(set(lines.values()))}
    for (first, second), _ in bonds.most_common():
        one, other = chains[first], chains[second]
        if one is not other and first in (one[0], one[-1]) and second in (other[0], other[-1]):
            joined = (
                one[:: 1 if one[-1] == first else -1] + other[:: 1 if other[0] == second else -1]
            )
            chains.update(dict.fromkeys(joined, joined))
    ordered = dict.fromkeys(line for chain in chains.values() for line in chain)
    places = {line: place for place, line in enumerate(ordered)}
    return [places[line] for line in range(len(places))]
