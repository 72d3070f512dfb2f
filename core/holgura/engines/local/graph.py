"""A problem as a graph of sums and small operations, which one changed variable updates quickly.

Each constraint's stack code is run symbolically. Whatever depends on one small variable alone,
such as `3 * (shift = night)`, folds into a table on the edge from that variable.
"""

import operator
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import product
from math import prod

from holgura.engines.local.network import Shape
from holgura.engines.local.oracle import OracleBuilder
from holgura.language.integers import capped_power, quotient, remainder
from holgura.language.problem import ProblemConstraint
from holgura.language.terms import Op, Term, variables_of
from holgura.presolve.definedness import Definedness
from holgura.presolve.losses import FORBIDDEN, Losses
from holgura.presolve.stack_code import MAX_MAGNITUDE, CodeWriter, UnsuitableError
from holgura.presolve.tabulation import Instruction

MAX_FOLDED = 256
MAX_LISTED = 100_000
MAX_DENSE = 100_000

_ASK = -1
_FOLDS: dict[int, Callable[..., int]] = {
    Instruction.ABSOLUTE: abs,
    Instruction.IS_ZERO: lambda a: int(a == 0),
    Instruction.MULTIPLY: operator.mul,
    Instruction.MINIMUM: min,
    Instruction.MAXIMUM: max,
    Instruction.DIVIDE: lambda a, b: b and quotient(a, b),
    Instruction.MODULO: lambda a, b: b and remainder(a, b),
    Instruction.POWER: lambda a, b: capped_power(a, max(b, 0)),
    Instruction.SELECT: lambda at, *items: items[max(0, min(at, len(items) - 1))],
}

Column = tuple[int, ...]


@dataclass(slots=True)
class Sum:
    """A constant, plus a column's entry per small variable, plus a multiple of each node."""

    constant: int = 0
    columns: dict[int, Column] = field(default_factory=dict)
    nodes: dict[int, int] = field(default_factory=dict)

    def add(self, other: "Sum", factor: int = 1) -> "Sum":
        self.constant += factor * other.constant
        for variable, column in other.columns.items():
            self.columns[variable] = _added(self.columns.get(variable), column, factor)
        for node, coefficient in other.nodes.items():
            self.nodes[node] = self.nodes.get(node, 0) + factor * coefficient
        return self


@dataclass(slots=True)
class Node:
    """Its value is `shape` applied to `total`, or an operation on its `inputs`.

    A constraint's node has a `charge`: the loss per unit, the tolerance and the greatest value.
    """

    shape: Shape
    total: Sum = field(default_factory=Sum)
    operation: int = 0
    inputs: Sequence[int] = ()
    table: Sequence[int] = ()
    charge: tuple[int, int, int] | None = None
    scope: int = -1


@lru_cache(maxsize=4096)
def _added(base: Column | None, column: Column, factor: int) -> Column:
    return tuple(a + factor * b for a, b in zip(base or (0,) * len(column), column, strict=True))


@lru_cache(maxsize=4096)
def _folded(op: int, operands: tuple[tuple[int, Column | None], ...], size: int) -> Column:
    columns = [_added((constant,) * size, own or (0,) * size, 1) for constant, own in operands]
    return tuple(map(_FOLDS[op], *columns))


class _Writer(CodeWriter):
    max_length = 2_000_000

    def __init__(self, scope: Sequence[int], definedness: Definedness) -> None:
        super().__init__(scope, definedness)
        self.asked: list[Term] = []

    def global_violation(self, atom: Term) -> None:
        for arg in atom.args:
            self.value(arg)
        self.code += (_ASK, len(self.asked))
        self.asked.append(atom)


class Graph:
    """The problem's variables are the first nodes, and every node comes after its inputs.

    Raises `UnsuitableError` for a problem with huge values, or wide domains with holes.
    """

    def __init__(self, losses: Losses, checkpoint: Callable[[], None]) -> None:
        self.losses = losses
        problem = losses.problem
        self.domains = [variable.domain.codes for variable in problem.variables]
        for domain in self.domains:
            listable = domain.size <= MAX_LISTED or len(domain.pairs) == 1
            if not listable or max(-domain.low, domain.high) > MAX_MAGNITUDE:
                raise UnsuitableError
        lists = {
            domain: tuple(domain)
            for domain in set(self.domains)
            if domain.size <= MAX_FOLDED or len(domain.pairs) > 1
        }
        self.values = [lists.get(domain, ()) for domain in self.domains]
        self.nodes = [Node(Shape.INPUT) for _ in problem.variables]
        self.oracle = OracleBuilder(losses, checkpoint)
        self._definedness = Definedness(problem.factory)
        self.scopes: list[tuple[int, ...]] = []
        for constraint in problem.constraints:
            checkpoint()
            first = len(self.nodes)
            self._add_constraint(constraint)
            if len(constraint.scope) > 1:
                for node in self.nodes[first:]:
                    node.scope = len(self.scopes)
                self.scopes.append(constraint.scope)
        for objective in problem.objectives:
            self._require(self._definedness.of(objective.term))

    def _add_constraint(self, constraint: ProblemConstraint) -> None:
        term, losses = constraint.term, self.losses
        if term.op is Op.LEVELS:
            self._require(self._definedness.guard(term))
            largest = losses.table(term.levels).largest
            self._charge(self._table_loss(term), (-1, largest, largest + 1))
            return
        tolerance = losses.tolerance(constraint, term)
        if constraint.penalty is None or not tolerance:
            self._require(term)
        else:
            greatest = 1 if constraint.flat else 2 * tolerance + 1
            charge = (losses.weight(constraint.penalty), tolerance, min(greatest, FORBIDDEN))
            clause = self._clause(term) if constraint.flat or term.op is Op.NOT else None
            self._charge(clause or self._run(term, CodeWriter.violation), charge)

    def _require(self, term: Term) -> None:
        # Apart, each part of a conjunction tells the search when it gets better.
        for part in term.args if term.op is Op.AND else [term] * (term.op is not Op.CONST):
            violation = self._clause(part) or self._run(part, CodeWriter.violation)
            self._charge(violation, (0, 0, MAX_LISTED))

    def _clause(self, term: Term) -> Sum | None:
        """1 where the condition fails, as one sum, if that takes several tests to fail at once.

        Each must test one small variable. A sum is quicker to update, and is linear.
        """
        tests = list(_conjuncts(term, False))
        scopes = [variables_of(test) for test, _ in tests]
        small = (len(xs) == 1 and 0 < len(self.values[xs[0]]) <= MAX_FOLDED for xs in scopes)
        if len(tests) < 2 or not all(small):
            return None
        total = Sum(1 - sum(truth for _, truth in tests))
        for test, truth in tests:
            total.add(self._run(test, CodeWriter.value), 1 if truth else -1)
        return self._new(Node(Shape.EXCESS, total))

    def _charge(self, violation: Sum, charge: tuple[int, int, int]) -> None:
        last = len(self.nodes) - 1
        is_last_node = violation == Sum(nodes={last: 1}) and last >= len(self.domains)
        if not is_last_node:
            self.nodes.append(Node(Shape.PLAIN, violation))
        self.nodes[-1].charge = charge

    def _table_loss(self, term: Term) -> Sum:
        table = self.losses.table(term.levels)
        scope = [arg.variable for arg in term.args if arg.op is Op.VAR]
        lists = [self.values[variable] for variable in scope]
        if len(scope) < len(term.args) or not 0 < prod(map(len, lists)) <= MAX_DENSE:
            arguments = [self._run(arg, CodeWriter.value) for arg in term.args]
            return self._ask(term, arguments)
        position = Sum()
        for at, variable in enumerate(scope):
            stride = prod(map(len, lists[at + 1 :]))
            position.add(Sum(columns={variable: tuple(range(len(lists[at])))}), stride)
        cells = [table.rows.get(row, table.default) for row in product(*lists)]
        return self._new(Node(Shape.LOOKUP, position, table=cells))

    def _run(self, term: Term, write: Callable[[CodeWriter, Term], None]) -> Sum:
        scope = variables_of(term)
        writer = _Writer(scope, self._definedness)
        write(writer, term)
        stack: list[Sum] = []
        code = iter(writer.code)
        for op in code:
            operand = next(code) if op <= Instruction.SELECT else 0
            if op == Instruction.CONSTANT:
                stack.append(Sum(operand))
            elif op == Instruction.VARIABLE:
                stack.append(self._variable(scope[operand]))
            elif op == Instruction.SCALE:
                stack.append(Sum().add(stack.pop(), operand))
            elif op in (Instruction.ADD, Instruction.SUBTRACT):
                stack[-2].add(stack.pop(), 1 if op == Instruction.ADD else -1)
            elif op == _ASK:
                atom = writer.asked[operand]
                stack.append(self._ask(atom, _popped(stack, len(atom.args))))
            else:
                count = (
                    operand + 1
                    if op == Instruction.SELECT
                    else 1
                    if op <= Instruction.IS_ZERO
                    else 2
                )
                stack.append(self._apply(op, _popped(stack, count)))
        return stack[0]

    def _variable(self, variable: int) -> Sum:
        values = self.values[variable]
        return (
            Sum(columns={variable: values})
            if 0 < len(values) <= MAX_FOLDED
            else Sum(nodes={variable: 1})
        )

    def _apply(self, op: int, operands: list[Sum]) -> Sum:
        variables = {variable for each in operands for variable in each.columns}
        if len(variables) <= 1 and not any(each.nodes for each in operands):
            if not variables:
                return Sum(_FOLDS[op](*(each.constant for each in operands)))
            (variable,) = variables
            parts = tuple((each.constant, each.columns.get(variable)) for each in operands)
            return Sum(columns={variable: _folded(op, parts, len(self.values[variable]))})
        if op in (Instruction.ABSOLUTE, Instruction.IS_ZERO):
            return self._new(
                Node(Shape.SIZE if op == Instruction.ABSOLUTE else Shape.NULL_TEST, operands[0])
            )
        if op == Instruction.MAXIMUM and operands[1] == Sum():
            return self._new(Node(Shape.EXCESS, operands[0]))
        inputs = [self._node_of(each) for each in operands]
        return self._new(Node(Shape.OPERATION, operation=op, inputs=inputs))

    def _ask(self, atom: Term, arguments: list[Sum]) -> Sum:
        inputs = [self._node_of(each) for each in arguments]
        return self._new(Node(Shape.ASK, inputs=inputs, table=self.oracle.add(atom)))

    def _node_of(self, total: Sum) -> int:
        if total.constant == 0 and not total.columns and list(total.nodes.values()) == [1]:
            return next(iter(total.nodes))
        self.nodes.append(Node(Shape.PLAIN, total))
        return len(self.nodes) - 1

    def _new(self, node: Node) -> Sum:
        self.nodes.append(node)
        return Sum(nodes={len(self.nodes) - 1: 1})


def _conjuncts(term: Term, truth: bool) -> Iterator[tuple[Term, bool]]:
    """The parts that must all have the given truth values for the term to have its own."""
    if term.op is Op.NOT:
        yield from _conjuncts(term.args[0], not truth)
    elif term.op == (Op.AND if truth else Op.OR):
        for part in term.args:
            yield from _conjuncts(part, truth)
    else:
        yield term, truth


def _popped(stack: list[Sum], count: int) -> list[Sum]:
    taken = stack[len(stack) - count :]
    del stack[len(stack) - count :]
    return taken
