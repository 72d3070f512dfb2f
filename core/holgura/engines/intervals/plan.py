"""The expression graph as plain data, which `graph.pyx` reads and describes."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from holgura.engines.intervals.graph import Operation

Ends = tuple[float, float]


@dataclass(frozen=True, slots=True)
class PlannedExpression:
    op: Operation
    operands: tuple[int, ...] = ()
    coefficients: tuple[Ends, ...] = ()
    constant: Ends = (0, 0)
    inner: Ends = (math.inf, -math.inf)
    open_ends: tuple[bool, bool] = (False, False)
    whole: bool = False
    equation: bool = False


@dataclass(slots=True)
class Plan:
    """The first `variables` nodes are the real variables."""

    variables: int
    nodes: list[PlannedExpression] = field(default_factory=list)
    required: list[int] = field(default_factory=list)
    implied: list[int] = field(default_factory=list)
    criteria: list[int] = field(default_factory=list)

    @property
    def leaves(self) -> int:
        return sum(node.op == Operation.LEAF for node in self.nodes)

    @property
    def rows(self) -> list[int]:
        """The nodes whose ranges may say more than those of their operands do."""
        nodes, kinked = self.nodes, (Operation.MIN, Operation.MAX, Operation.ABS)
        rows = {x for node in nodes if node.op in (Operation.TEST, *kinked) for x in node.operands}
        rows |= {at for at, node in enumerate(nodes) if node.op in kinked}
        useful = (at for at in rows if nodes[at].operands and not nodes[at].whole)
        return sorted({*useful, *self.criteria})

    def cone(self, *tops: int) -> list[int]:
        """These nodes and all that they depend on, descending."""
        found, pending = set(tops), list(tops)
        while pending:
            operands = set(self.nodes[pending.pop()].operands) - found
            found |= operands
            pending += operands
        return sorted(found, reverse=True)

    def tidied(self) -> "Plan":
        """With the leaves first, in their order, and without the nodes that nothing uses."""
        used = self.cone(*self.required, *self.implied, *self.criteria)
        order = [at for at, node in enumerate(self.nodes) if node.op == Operation.LEAF]
        order += (at for at in reversed(used) if self.nodes[at].op != Operation.LEAF)
        places = {old: new for new, old in enumerate(order)}

        def moved(nodes: Iterable[int]) -> list[int]:
            return [places[at] for at in nodes]

        nodes = [self.nodes[at] for at in order]
        nodes = [replace(node, operands=tuple(moved(node.operands))) for node in nodes]
        return Plan(
            self.variables, nodes, *map(moved, (self.required, self.implied, self.criteria))
        )
