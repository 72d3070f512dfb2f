"""Rows that a solution of the relaxation shows to be missing.

A circuit must enter every proper set of its nodes (Dantzig, Fulkerson and Johnson 1954). Where a
quantity grows along its arcs, as a van's load does, it must enter a set as often as it takes to
carry the set's total within the quantity's bounds (Laporte, Nobert and Desrochers 1985).
"""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from holgura.engines.linear.box import Box
from holgura.engines.linear.forms import Bound, Form, Number, exactly
from holgura.engines.linear.model import LinearModel, Resource, Row, Step

Arcs = Mapping[tuple[int, int], int]
# How much of the circuit runs between two nodes, in either direction.
Flows = dict[int, dict[int, float]]

LEAST_VIOLATION = 0.02
MOST_CUTS = 40
MOST_QUANTITIES = 2
WORK_PER_STEP = 300


@dataclass(frozen=True, slots=True)
class _Quantity:
    """Any stretch of the circuit among these nodes has `demands` of at most `capacity` in all."""

    demands: Mapping[int, Number]
    capacity: Number

    def stretches(self, total: Number) -> int:
        return -(-total // self.capacity)


class CircuitCuts:
    """`box` holds for every solution that is wanted."""

    def __init__(self, arcs: Arcs, model: LinearModel, box: Box) -> None:
        self.work = 0
        self._arcs = {arc: column for arc, column in arcs.items() if box.highs[column]}
        self._nodes = frozenset(node for arc in arcs for node in arc)
        self._quantities = list(_quantities(self._arcs, model.steps, box))

    def violated(self, values: Sequence[float]) -> list[Row]:
        flows: Flows = {node: {} for node in sorted(self._nodes)}
        for (tail, head), column in self._arcs.items():
            if values[column] > 1e-6:
                flows[tail][head] = flows[head][tail] = flows[tail].get(head, 0) + values[column]
        self.work += WORK_PER_STEP * len(self._arcs) // 3
        found = {self._smaller_side(each): 1 for each in self._thin_sets(flows)}
        for quantity in self._quantities:
            found |= self._overloaded_sets(flows, quantity)
        chosen = sorted(found, key=len)[:MOST_CUTS]
        return [self._row(members, found[members]) for members in chosen]

    def _smaller_side(self, members: Collection[int]) -> frozenset[int]:
        return min(frozenset(members), self._nodes.difference(members), key=len)

    def _row(self, members: frozenset[int], entries: int) -> Row:
        """Each entry into the set takes the place of one arc inside it."""
        arcs, ordered = self._arcs, sorted(members)
        self.work += WORK_PER_STEP * len(members) ** 2
        inside = Counter(arcs[a, b] for a in ordered for b in ordered if (a, b) in arcs)
        return Row(dict(inside), -math.inf, len(members) - entries)

    def _thin_sets(self, flows: Flows) -> Iterator[list[int]]:
        """Sets with less than 2 across their edge, by the method of Stoer and Wagner (1997).

        Two groups with at least 1 between them are merged without a search: if a thin set divides
        them, so does one that does not, or one of the groups is thin itself.
        """
        graph = {node: own.copy() for node, own in flows.items()}
        groups = {node: [node] for node in flows}
        pending = list(graph)
        while len(graph) > 2:
            if pending:
                kept = pending.pop()
                strong = (at for at, flow in graph.get(kept, {}).items() if flow > 1 - 1e-6)
                if (merged := next(strong, None)) is None:
                    continue
            else:
                kept, merged = self._last_two(graph)
            _merge(graph, kept, merged)
            groups[kept] += groups.pop(merged)
            pending.append(kept)
            if sum(graph[kept].values()) < 2 - 2 * LEAST_VIOLATION:
                yield groups[kept].copy()

    def _last_two(self, graph: Flows) -> tuple[int, int]:
        """In the order that always adds the node most tightly joined to those before it."""
        pull, order = dict.fromkeys(graph, 0.0), []
        self.work += WORK_PER_STEP * len(graph) ** 2 // 6
        while pull:
            order.append(node := max(pull, key=pull.__getitem__))
            del pull[node]
            for other, flow in graph[node].items():
                if other in pull:
                    pull[other] += flow
        return order[-2], order[-1]

    def _overloaded_sets(self, flows: Flows, quantity: _Quantity) -> dict[frozenset[int], int]:
        """Grows a set from each node, always by the node most tightly joined to it."""
        found, demands = {}, quantity.demands
        for seed in demands:
            members, pull = set[int](), {seed: 0.0}
            inside, worst = 0.0, LEAST_VIOLATION
            total: Number = 0
            best: tuple[frozenset[int], int] | None = None
            while pull and len(members) < len(self._nodes) - 1:
                node = max(pull, key=lambda each: (pull[each], demands[each]))
                inside += pull.pop(node)
                total += demands[node]
                members.add(node)
                entries = quantity.stretches(total)
                if entries > 1 and (excess := inside - len(members) + entries) > worst:
                    worst, best = excess, (frozenset(members), entries)
                for other, flow in flows[node].items():
                    if other in demands and other not in members:
                        pull[other] = pull.get(other, 0) + flow
            self.work += 10 * WORK_PER_STEP * len(members)
            if best is not None:
                found[best[0]] = best[1]
        return found


def _merge(graph: Flows, kept: int, merged: int) -> None:
    for other, flow in graph.pop(merged).items():
        del graph[other][merged]
        if other != kept:
            graph[kept][other] = graph[other][kept] = graph[kept].get(other, 0) + flow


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
