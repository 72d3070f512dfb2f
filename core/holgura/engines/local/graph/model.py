"""A problem as a graph, with one of its criteria as the cost and those before it as limits."""

import math
import threading
from collections.abc import Callable, Sequence
from functools import cached_property, partial

from holgura.base.checkpoint import Checkpoint, lots
from holgura.engines.local.graph.arcs import position_costs
from holgura.engines.local.graph.forms import Operation, UnsuitableError
from holgura.engines.local.graph.grids import grid_of
from holgura.engines.local.graph.nodes import Graph
from holgura.engines.local.graph.reading import direct_scopes, exclusive_flags, free_variables
from holgura.engines.local.graph.translation import INFINITE, Translator
from holgura.engines.local.graph.variables import Flags, SearchVariables
from holgura.engines.local.network import Network
from holgura.language.problem import ProblemConstraint
from holgura.language.terms import Op, Term
from holgura.presolve.arrays import VariableArray
from holgura.presolve.losses import FORBIDDEN, LogLosses, Losses, LossTable

OPEN = 2**61
# A product's loss is looked up for this many violations, and beyond them stays as it is.
MOST_LOGARITHMS = 10_000
MOST_NODES_FOR_A_GRID = 200_000


class GraphModel:
    """Criterion 0 is the loss, and the others are the objectives, negated if maximised.

    `ceilings` limits the criteria before the one that is minimised. Where the loss is the worst
    of the constraints' own, it is never a cost, so its ceiling always applies. So does that of
    an objective which `is_capped`: a maximum to be lowered, or a minimum to be raised.
    The problem is best given in its normal form. Threads may share it. Raises `UnsuitableError`.
    """

    graph: Graph
    arrays: list[VariableArray]

    def __init__(
        self,
        losses: Losses,
        criterion: int,
        ceilings: Sequence[int],
        checkpoint: Checkpoint,
        *,
        is_capped: bool = False,
    ) -> None:
        self.is_capped = is_capped
        self.losses, self.criterion, self.ceilings = losses, criterion, ceilings
        self._checkpoint, self._reading = checkpoint, threading.Lock()
        problem = losses.problem
        self._sums = problem.semiring.accumulates
        self._ceiling = losses.limit if self._sums and not criterion else ceilings[0]
        # The flags that the first graph shows to have one value left, with that value.
        self._settled: dict[int, int] = {}
        self._build(SearchVariables(problem, (), ()))
        if found := exclusive_flags(self.graph):
            self._merge_flags(found)
        free = free_variables(self.graph)
        in_grids = sum(len(each.cells) for each in self.arrays if len(each.shape) > 1)
        if 2 * in_grids < len(free) and self.graph.node_count <= MOST_NODES_FOR_A_GRID:
            grid = grid_of(direct_scopes(self.graph), free)
            self.arrays = [grid] if grid else self.arrays

    def codes_of(self, positions: Sequence[int]) -> list[int]:
        """The problem's assignment that these positions stand for."""
        codes = [self._settled.get(at, 0) for at in range(len(self.losses.problem.variables))]
        for own, position in zip(self.variables, positions, strict=True):
            if own.variable is not None:
                codes[own.variable] = own.codes[position]
            elif position < len(own.flags) and (flag := own.flags[position]) is not None:
                codes[flag] = 1
        if self._outputs:
            with self._reading:
                self._reader.place(positions)
                for variable, form in self._outputs.items():
                    codes[variable] = self._reader.value_of(form)
        return codes

    def positions_of(self, codes: Sequence[int | None]) -> list[int | None]:
        return [each.position_in(codes) for each in self.variables]

    @cached_property
    def _reader(self) -> Network:
        """The search's own network leaves out the defined variables that nothing reads."""
        return Network(self.graph, self._outputs.values())

    def _merge_flags(self, exclusive: Sequence[Flags]) -> None:
        """Builds the graph again if some of these lists become choices."""
        own, settled = [each.variable or 0 for each in self.variables], {}
        for x in set(range(len(own))).difference(free_variables(self.graph)):
            if self.variables[x].codes == range(2):
                settled[own[x]] = int(position_costs(self.graph, x)[0] == math.inf)
        candidates = []
        for flags, must in exclusive:
            values = [settled.get(own[x]) for x in flags]
            if 1 not in values:
                candidates.append((sorted(own[x] for x in flags if own[x] not in settled), must))
        found = SearchVariables(self.losses.problem, candidates, settled.keys())
        if any(each.flags for each in found.items):
            self._settled = settled
            self._build(found)

    def _build(self, found: SearchVariables) -> None:
        problem = self.losses.problem
        if len(found.items) == 1:
            raise UnsuitableError
        self.variables, self.arrays = found.items, found.arrays
        self.graph = graph = Graph([len(each.codes) for each in self.variables])
        self._translator = translator = Translator(
            graph, problem.factory.terms, len(problem.variables)
        )
        self._bind_variables()
        self._parts: list[tuple[int, int]] = []
        for constraint in problem.constraints:
            self._checkpoint()
            if constraint.term.op is Op.LEVELS:
                self._add_table(constraint)
            elif constraint.penalty is None:
                translator.require(constraint.term.id)
            else:
                self._add_soft(constraint)
        if self._sums and self.criterion:
            graph.limit(graph.weighted_sum(self._parts), -OPEN, min(self._ceiling, OPEN))
        elif self._sums:
            for form, weight in self._parts:
                graph.charge(form, weight)
        for at, objective in enumerate(problem.objectives, 1):
            graph.limit(translator.fault(objective.term.id), 0, 0)
            sign = -1 if objective.maximize else 1
            form = graph.scaled(translator.value(objective.term.id), sign, 0)
            if at < self.criterion:
                graph.limit(form, -OPEN, max(-OPEN, min(self.ceilings[at], OPEN)))
            elif at == self.criterion and self.is_capped:
                for part in objective.term.args:
                    form = graph.scaled(translator.value(part.id), sign, 0)
                    graph.limit(form, -OPEN, max(-OPEN, min(self.ceilings[at], OPEN)))
            elif at == self.criterion:
                graph.charge(form, 1)
        graph.release_forms(self._outputs.values())
        del self._translator, self._parts

    def _bind_variables(self) -> None:
        graph, translator = self.graph, self._translator
        variables = self.losses.problem.variables
        for x, own in enumerate(self.variables):
            for position, flag in enumerate(own.flags):
                if flag is None:
                    graph.limit(graph.of_choice(x, position), 0, 0)
                else:
                    translator.bind(flag, graph.of_choice(x, position))
            if own.variable is None:
                continue
            if isinstance(own.codes, range):
                form = graph.of_position(x, own.codes[0])
            else:
                form = graph.of_values(x, own.codes)
            if len(own.codes) > variables[own.variable].domain.codes.size:
                self._confine(form, own.variable)
            translator.bind(own.variable, form)
        for variable, code in self._settled.items():
            translator.bind(variable, graph.constant(code))
        self._outputs: dict[int, int] = {}
        for variable, term in self.losses.problem.definitions.items():
            self._checkpoint()
            form = translator.value(term.id)
            translator.bind(variable, form)
            self._confine(form, variable)
            self._outputs[variable] = graph.single(form)

    def _confine(self, form: int, variable: int) -> None:
        codes = self.losses.problem.variables[variable].domain.codes
        self.graph.limit(form, max(codes.low, -OPEN), min(codes.high, OPEN))
        if len(codes.pairs) > 1:
            self.graph.limit(self._translator.outside(form, codes), 0, 0)

    def _add_table(self, constraint: ProblemConstraint) -> None:
        graph, translator, term = self.graph, self._translator, constraint.term
        table, ceiling = self.losses.table(term.levels), min(self._ceiling, FORBIDDEN - 1)
        graph.limit(translator.argument_faults(term.id), 0, 0)
        if max(table.losses) > ceiling:
            graph.limit(self._table_value(term, table, lambda loss: int(loss > ceiling)), 0, 0)
        if self._sums and table.largest:
            if table.largest >= INFINITE:
                raise UnsuitableError
            self._parts.append((self._table_value(term, table, partial(min, table.largest)), 1))

    def _table_value(self, term: Term, table: LossTable, of_loss: Callable[[int], int]) -> int:
        numbers: list[int] = []
        for lot in lots(len(table.losses), self._checkpoint):
            numbers += map(of_loss, table.losses[lot])
        return self._translator.table_value(term.id, table.tuples, numbers)

    def _add_soft(self, constraint: ProblemConstraint) -> None:
        graph, losses, term, penalty = self.graph, self.losses, constraint.term, constraint.penalty
        assert penalty is not None
        tolerance, weight = losses.tolerance(constraint, term), losses.weight(penalty)
        if weight and not (isinstance(losses, LogLosses) and self._ceiling):
            tolerance = min(tolerance, self._ceiling // weight)
        if tolerance <= 0:
            self._translator.require(term.id)
            return
        if max(tolerance, weight) >= INFINITE:
            raise UnsuitableError
        measure = self._translator.failure if constraint.flat else self._translator.violation
        form = measure(term.id)
        graph.limit(form, -OPEN, tolerance)
        if graph.range_of(form)[1] >= INFINITE:
            form = graph.combine(Operation.MINIMUM, form, graph.constant(tolerance))
        if isinstance(losses, LogLosses):
            amounts = range(1, min(tolerance, MOST_LOGARITHMS) + 1)
            table = [0, *(losses.of_violation(penalty, amount) for amount in amounts)]
            self._parts.append((graph.tabulated(form, table), 1))
        else:
            self._parts.append((form, weight))
