"""Rows that a solution of the relaxation shows to be missing.

A circuit must enter every proper set of its nodes (Dantzig, Fulkerson and Johnson 1954). Where a
quantity grows along its arcs, as a van's load does, it must enter a set as often as it takes to
carry the set's total within the quantity's bounds (Laporte, Nobert and Desrochers 1985).
"""

import math
from array import array
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from holgura.engines.linear.box import Box
from holgura.engines.linear.forms import Bound, Form, Number, exactly
from holgura.engines.linear.matrix import Matrix
from holgura.engines.linear.model import LinearModel, Resource, Row, Step
from holgura.engines.linear.separation import Flows

Arcs = Mapping[tuple[int, int], int]

MOST_CUTS = 40
MOST_QUANTITIES = 2
WORK_PER_STEP = 2
WORK_PER_SET = 5000


class _Quantity(NamedTuple):
    """Any stretch of the circuit among these nodes has `demands` of at most `capacity` in all."""

    demands: Mapping[int, Number]
    capacity: Number


class CircuitCuts:
    """`box` holds for every solution that is wanted, now and later. Cuts join the `matrix`."""

    def __init__(self, arcs: Arcs, model: LinearModel, matrix: Matrix, box: Box) -> None:
        self._matrix, self._highs = matrix, box.highs
        self._nodes = range(1 + max(map(max, arcs), default=0))
        arcs = {arc: column for arc, column in arcs.items() if box.highs[column]}
        self._flows = Flows(arcs, len(self._nodes))
        self._quantities = [
            (
                each,
                array("d", (float(each.demands.get(x, -1) / each.capacity) for x in self._nodes)),
            )
            for each in (_quantities(arcs, model.steps, box) if model.steps else ())
        ]
        self._rows: dict[tuple[frozenset[int], int], int] = {}
        self._overhead = 500 * len(arcs)

    @property
    def work(self) -> int:
        return WORK_PER_STEP * self._flows.work + self._overhead

    def violated(self, values: "array[float]") -> list[int]:
        self._flows.read(values)
        found = {self._smaller_side(each): 1 for each in self._flows.thin_sets()}
        for (demands, capacity), shares in self._quantities:
            for members in self._flows.overloaded_sets(shares):
                found[frozenset(members)] = -(-sum(map(demands.__getitem__, members)) // capacity)
        self._overhead += WORK_PER_SET * len(found)
        rows = [self._row(each, found[each]) for each in sorted(found, key=len)[:MOST_CUTS]]
        return self._matrix.violated(rows, values)

    def _smaller_side(self, members: list[int]) -> frozenset[int]:
        is_small = 2 * len(members) <= len(self._nodes)
        return frozenset(members) if is_small else frozenset(self._nodes).difference(members)

    def _row(self, members: frozenset[int], entries: int) -> int:
        """Each entry into the set takes the place of one arc inside it."""
        if (members, entries) not in self._rows:
            terms = self._flows.inside(sorted(members), self._highs)
            row = self._matrix.add_row(terms, -math.inf, len(members) - entries)
            self._rows[members, entries] = row
        return self._rows[members, entries]


def _quantities(arcs: Arcs, steps: Mapping[int, list[Step]], box: Box) -> Iterator[_Quantity]:
    """Each may grow along the arcs or against them."""
    for oriented in (arcs, {(head, tail): column for (tail, head), column in arcs.items()}):
        entering: dict[int, dict[int, Sequence[Step]]] = {}
        for (tail, head), column in oriented.items():
            entering.setdefault(head, {})[tail] = steps.get(column, ())
        raised = {
            node: Counter(x.later for own in by_tail.values() for x in own if x.least >= 0)
            for node, by_tail in entering.items()
        }
        for rank in range(MOST_QUANTITIES):
            ranked = ((node, own.most_common(rank + 1)) for node, own in raised.items())
            columns = {node: own[rank][0] for node, own in ranked if len(own) > rank}
            if (quantity := _quantity(entering, columns, box)) is not None:
                yield quantity


def _quantity(
    entering: Mapping[int, Mapping[int, Sequence[Step]]], columns: Mapping[int, int], box: Box
) -> _Quantity | None:
    """`columns` has the column that may hold the quantity at each node."""
    demands: dict[int, Number] = {}
    bases, tops = [], []
    for node, column in columns.items():
        rises, arrivals = list[Number](), list[Bound]()
        for tail, steps in entering[node].items():
            own = [each for each in steps if each.later == column]
            after = (
                x.least + (0 if x.earlier is None else exactly(box.lows[x.earlier])) for x in own
            )
            arrivals.append(max(after, default=-math.inf))
            if tail in columns:
                rises.append(max((x.least for x in own if x.earlier == columns[tail]), default=-1))
        low, high = max(exactly(box.lows[column]), min(arrivals)), box.highs[column]
        if rises and min(rises) >= 0 and math.isfinite(high - low):
            demands[node] = min(rises)
            bases.append(Fraction(low) - demands[node])
            tops.append(Fraction(high))
    capacity = max(tops) - min(bases) if demands else Fraction(0)
    if not 0 < capacity < sum(demands.values()):
        return None
    return _Quantity(demands, capacity.numerator if capacity.denominator == 1 else capacity)


def energy_row(resource: Resource, box: Box) -> Row | None:
    """The tasks must fit between the earliest start and the latest end that the box allows."""
    latest = max(_greatest(each, box) for each in resource.ends)
    earliest = -max(_greatest(-each, box) for each in resource.starts)
    energy, room = resource.energy, resource.capacity * max(0, latest - earliest)
    return Row(energy.terms, -math.inf, room - energy.constant) if math.isfinite(room) else None


def _greatest(form: Form, box: Box) -> Bound:
    return form.constant + sum(k * exactly(box[k > 0][x]) for x, k in form.terms.items())
