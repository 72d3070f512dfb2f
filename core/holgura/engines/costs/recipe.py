"""Decides whether a problem is a sum of small tables, and computes those tables."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from holgura.engines.costs.network import CostNetwork
from holgura.engines.costs.state import LARGEST_TOP
from holgura.engines.costs.table import CostTable
from holgura.language.conjuncts import separate_parts
from holgura.language.problem import ProblemConstraint
from holgura.language.terms import Op, Term, variables_of
from holgura.presolve.definedness import Definedness
from holgura.presolve.losses import FORBIDDEN, LogLosses, Losses, LossTable
from holgura.presolve.stack_code import violation_code
from holgura.presolve.tabulation import Grid

# Beyond these, propagators that reason on bounds do better than tables.
MAX_VALUES = 4096
MAX_FORMULA_VARIABLES = 4
MAX_PAIR_CELLS = 2**18
MAX_WIDE_CELLS = 2**15
MAX_TABLE_VARIABLES = 30
# The search holds each table about four times.
MAX_TOTAL_CELLS = 2**24
SAMPLED_CONSTRAINTS = 300


@dataclass(frozen=True, slots=True)
class _Formula:
    """`code` computes the violation, which a solution keeps within `tolerance`."""

    code: tuple[int, ...]
    penalty: Fraction
    tolerance: int


@dataclass(frozen=True, slots=True)
class TableRecipe:
    """What each table will hold. `values` has each variable's codes in order of position."""

    losses: Losses
    values: list[tuple[int, ...]]
    rules: list[tuple[tuple[int, ...], _Formula | LossTable]]

    def tabulate(self, checkpoint: Callable[[], None]) -> CostNetwork:
        top = max(0, self.losses.limit + 1)
        network = CostNetwork([len(each) for each in self.values], top)
        places = {each: {code: at for at, code in enumerate(each)} for each in set(self.values)}
        positions = [places[each] for each in self.values]
        for scope, rule in self.rules:
            checkpoint()
            if isinstance(rule, LossTable):
                own = [positions[variable] for variable in scope]
                network.add(CostTable.of_rows(scope, own, rule.tuples, rule.losses, top))
            else:
                network.add(self._of_formula(scope, rule, top))
        return network

    def _of_formula(self, scope: tuple[int, ...], rule: _Formula, top: int) -> CostTable:
        losses, lists = self.losses, [self.values[variable] for variable in scope]
        if not rule.tolerance or not isinstance(losses, LogLosses):
            weight = losses.weight(rule.penalty) if rule.tolerance else 0
            grid = Grid.of_code(rule.code, lists, weight, rule.tolerance)
            return CostTable.of_grid(scope, grid, top)
        grid = Grid.of_code(rule.code, lists, 1, rule.tolerance)
        violations = grid.to_list()
        loss = {
            each: top if each == FORBIDDEN else losses.of_level(1 - rule.penalty * each)
            for each in set(violations)
        }
        return CostTable.of_costs(scope, grid.shape, [loss[each] for each in violations], top)


def recipe_for(losses: Losses, checkpoint: Callable[[], None]) -> TableRecipe | None:
    """None unless every constraint makes a small table."""
    problem = losses.problem
    sizes = [variable.domain.size for variable in problem.variables]
    if losses.limit >= LARGEST_TOP or not all(0 < size <= MAX_VALUES for size in sizes):
        return None
    # Most models with a wide constraint are told by a sample, before any rule has been made.
    sample = problem.constraints[:: 1 + len(problem.constraints) // SAMPLED_CONSTRAINTS]
    scopes = (variables_of(term) for each in sample for term in separate_parts(each))
    if any(_cells([sizes[variable] for variable in scope]) is None for scope in scopes):
        return None
    definedness = Definedness(problem.factory)
    rules: list[tuple[tuple[int, ...], _Formula | LossTable]] = []
    cells_by_scope: dict[frozenset[int], int] = {}
    for constraint in problem.constraints:
        checkpoint()
        for term in separate_parts(constraint):
            scope = constraint.scope if term is constraint.term else variables_of(term)
            cells = _cells([sizes[variable] for variable in scope])
            rule = None if cells is None else _rule(losses, constraint, term, scope, definedness)
            if cells is None or rule is None:
                return None
            cells_by_scope[frozenset(scope)] = cells
            rules.append((scope, rule))
    if sum(cells_by_scope.values()) + sum(sizes) > MAX_TOTAL_CELLS:
        return None
    return TableRecipe(losses, [tuple(each.domain.codes) for each in problem.variables], rules)


def _cells(shape: list[int]) -> int | None:
    """The memory that a table takes in the search, or None if it is too large."""
    cells = math.prod(shape)
    if len(shape) <= 2:
        return cells if cells <= MAX_PAIR_CELLS else None
    fits = cells <= MAX_WIDE_CELLS and len(shape) <= MAX_TABLE_VARIABLES
    return cells * sum(shape) if fits else None


def _rule(
    losses: Losses,
    constraint: ProblemConstraint,
    term: Term,
    scope: tuple[int, ...],
    definedness: Definedness,
) -> _Formula | LossTable | None:
    if term.op is Op.LEVELS:
        plain = len(term.args) == len(scope) and all(arg.op is Op.VAR for arg in term.args)
        return losses.table(term.levels) if plain else None
    if len(scope) > MAX_FORMULA_VARIABLES:
        return None
    try:
        code = violation_code(term, scope, constraint.flat, definedness)
    except RecursionError:
        return None
    if code is None:
        return None
    return _Formula(code, constraint.penalty or Fraction(0), losses.tolerance(constraint, term))
