"""Flattens a problem: each constraint becomes a relation to tabulate, or some propagators."""

import math
from collections.abc import Callable, Iterator

from holgura.base.errors import FormulaError, ModelError, Place
from holgura.base.limits import MAX_EXPANDED_DEPTH, capped_product, too_deep
from holgura.base.messages import Message
from holgura.engines.kernel.compile.expressions import Expressions
from holgura.engines.kernel.compile.hard import is_plain_inequality, require
from holgura.engines.kernel.compile.linear import Linear, as_comparison
from holgura.engines.kernel.compile.program import Formula, Program, Relation
from holgura.engines.kernel.compile.soft import violation_variable
from holgura.language.collections import check_table
from holgura.language.problem import Problem, ProblemConstraint, ProblemObjective
from holgura.language.ranges import INT_MAX, Ranges
from holgura.language.terms import COMPARISONS, GLOBALS, SIGNS, Op, Term, variables_of
from holgura.model import Settings
from holgura.presolve.losses import FORBIDDEN, LOG_UNIT, LogLosses, Losses, losses_of
from holgura.presolve.stack_code import violation_code

# Up to WORD values a pair is always tabulated; up to PAIR_VALUES, where bounds would be weak.
WORD = 64
PAIR_VALUES = 256
UNARY_VALUES = 4096
# For constraints that ask for domain propagation.
MAX_TUPLES = 2_000_000
MAX_TABULATED_CELLS = 50_000_000
MAX_TABULATED_ROWS = 5_000_000


def flatten(
    problem: Problem,
    settings: Settings,
    checkpoint: Callable[[], None],
    losses: Losses | None = None,
) -> Program:
    if problem.has_reals:
        raise ModelError(Message("this is for whole numbers only, and the model has real numbers"))
    leximin = settings.leximin and settings.goal == "best" and problem.semiring.name == "fuzzy"
    itemised = leximin or problem.semiring.accumulates
    flattener = _Flattener(losses or losses_of(problem, settings), itemised, checkpoint)
    flattener.check_table_cells()
    # Simple restrictions of one variable go first, because domain sizes steer the rest.
    for constraint in sorted(problem.constraints, key=lambda each: len(each.scope) > 1):
        checkpoint()
        posted = len(flattener.program.propagators)
        try:
            flattener.add_constraint(constraint)
        except (FormulaError, RecursionError) as error:
            raise _placed(error, problem.place(constraint)) from None
        for at in range(posted, len(flattener.program.propagators)):
            flattener.program.posted_by[at] = constraint
    flattener.remove_deferred_values()
    for objective in problem.objectives:
        try:
            flattener.add_objective(objective)
        except (FormulaError, RecursionError) as error:
            raise _placed(error, Place("objectives", objective.source, field="formula")) from None
    return flattener.program


def _placed(error: Exception, place: Place) -> ModelError:
    cause = error.cause if isinstance(error, FormulaError) else too_deep(MAX_EXPANDED_DEPTH)
    return ModelError(cause, place)


def _conjuncts(term: Term) -> Iterator[Term]:
    seen: set[Term] = set()
    pending = [term]
    while pending:
        term = pending.pop()
        if term not in seen:
            seen.add(term)
            if term.op is Op.AND:
                pending += reversed(term.args)
            elif term.op is not Op.CONST:
                yield term


def _is_linear(term: Term) -> bool:
    return term.op in (Op.VAR, Op.CONST) or (term.op is Op.SUM and all(map(_is_linear, term.args)))


def _linear_form(term: Term) -> Linear:
    if term.op is Op.SUM:
        return Linear.combination(zip(term.coefficients, map(_linear_form, term.args), strict=True))
    return Linear.of(term.variable) if term.op is Op.VAR else Linear({}, term.low)


def _is_linear_test(term: Term) -> bool:
    return (term.op in COMPARISONS or term.op is Op.IN) and all(map(_is_linear, term.args))


def _bounds_suffice(term: Term) -> bool:
    """Linear comparisons and task orders have exact propagators that need no table."""
    if term.op is Op.OR:
        return all(is_plain_inequality(arg) and _is_linear_test(arg) for arg in term.args)
    return _is_linear_test(term)


class _Flattener:
    def __init__(self, losses: Losses, itemised: bool, checkpoint: Callable[[], None]) -> None:
        self._losses = losses
        self._logarithmic = isinstance(losses, LogLosses)
        self.program = program = Program(losses.problem, losses, itemised=itemised)
        program.domains += (variable.domain.codes for variable in losses.problem.variables)
        program.loss = program.new_variable(Ranges.between(0, max(0, losses.limit)))
        if losses.limit < 0:
            program.contradiction()
        self._expressions = Expressions(program, checkpoint)
        self._shapes: set[tuple[object, ...]] = set()
        self._formulas: dict[tuple[tuple[int, ...], int, int], Formula] = {}
        self._cells = self._rows = 0
        self._deferred: dict[int, list[int]] = {}

    def check_table_cells(self) -> None:
        """Only small tables share their rows between uses; each use of another is a copy."""
        problem, cells = self.program.problem, 0
        for constraint in problem.constraints:
            term = constraint.term
            if term.op is Op.LEVELS and self._small_scope(term) is None:
                cells += len(term.levels.tuples) * (len(term.args) + 1)
                try:
                    check_table(cells)
                except FormulaError as error:
                    raise _placed(error, problem.place(constraint, "table")) from None

    def remove_deferred_values(self) -> None:
        for variable, values in self._deferred.items():
            self.program.restrict(variable, self.program.domains[variable] - Ranges.of(values))

    def add_constraint(self, constraint: ProblemConstraint) -> None:
        whole = constraint.term
        if whole.op is Op.LEVELS:
            self._add_table(whole)
            return
        weight = self._losses.weight(constraint.penalty) if constraint.penalty else 0
        # The level of a conjunction is that of its worst part, so each part can stand alone,
        # unless levels are added up or ranked.
        itemised = self.program.itemised and self._losses.tolerance(constraint, whole)
        for term in [whole] if itemised else _conjuncts(whole):
            scope = constraint.scope if term is whole else variables_of(term)
            tolerance = self._losses.tolerance(constraint, term)
            if self._tabulate(term, scope, constraint, weight if tolerance else 0, tolerance):
                continue
            if tolerance:
                violation = violation_variable(self._expressions, term, tolerance, constraint.flat)
                self._charge(constraint, weight, violation)
            elif not self._restrict(term, scope):
                require(self._expressions, term, constraint.propagation)

    def _charge(self, constraint: ProblemConstraint, weight: int, violation: int) -> None:
        program = self.program
        if self._logarithmic:
            largest = self._losses.largest(constraint)
            loss = program.new_variable(Ranges.between(0, largest), (violation,))
            program.post("LogLoss", weight, self._losses.scale, LOG_UNIT, violation, loss)
            weight, violation = 1, loss
        if weight:
            program.violations.append((weight, violation))

    def _restrict(self, term: Term, scope: tuple[int, ...]) -> bool:
        """A linear test of one variable only shrinks its domain, which leaves it free to merge."""
        if len(scope) != 1 or not _is_linear_test(term):
            return False
        if term.op is not Op.IN:
            form = _linear_form(term.args[0]) - _linear_form(term.args[1])
            sign = form.terms.get(scope[0], 0)
            is_removal = (
                term.op is Op.NOT_EQUAL and abs(sign) == 1 and abs(form.constant) <= INT_MAX
            )
            if is_removal and self._has_many_gaps(scope[0]):
                self._deferred.setdefault(scope[0], []).append(-sign * form.constant)
            else:
                self._expressions.linear.require(*as_comparison(SIGNS[term.op], form))
        elif term.args[0].op is Op.VAR:
            self.program.restrict(scope[0], term.members)
        else:
            return False
        return True

    def _has_many_gaps(self, variable: int) -> bool:
        """Taking values out one at a time would then copy them all for each."""
        return len(self.program.domains[variable].pairs) > WORD

    def _tabulate(
        self,
        term: Term,
        scope: tuple[int, ...],
        constraint: ProblemConstraint,
        weight: int,
        tolerance: int,
    ) -> bool:
        if not scope or term.op in GLOBALS or constraint.propagation in ("bounds", "value"):
            return False
        if tolerance and self.program.itemised and (len(scope) > 1 or self._logarithmic):
            return False
        domains = [self.program.domains[variable] for variable in scope]
        sizes = [domain.size for domain in domains]
        asked = constraint.propagation == "domain"
        if len(scope) == 1:
            wanted = sizes[0] <= UNARY_VALUES and not _is_linear_test(term)
            wanted = wanted or (sizes[0] <= WORD and tolerance > 0)
            wanted = wanted and (sizes[0] <= PAIR_VALUES or not tolerance)
        else:
            wanted = len(scope) == 2 and (
                max(sizes) <= WORD or (max(sizes) <= PAIR_VALUES and not _bounds_suffice(term))
            )
        if not wanted and not (asked and len(scope) > 1):
            return False
        code = violation_code(term, scope, constraint.flat, self._expressions.definedness)
        if code is None:
            affordable = False
        elif len(scope) <= 2 and max(sizes) <= PAIR_VALUES:
            affordable = self._afford((code, weight, *domains), math.prod(sizes))
        else:
            affordable = self._afford_rows(capped_product(sizes))
        if code is None or not affordable:
            if asked:
                cause = Message("this is too large for domain propagation, so it uses bounds")
                problem = self.program.problem
                self.program.warnings.setdefault(
                    constraint.source, ModelError(cause, problem.place(constraint, "propagation"))
                )
            return False
        key = (code, weight, tolerance)
        rule = self._formulas.get(key) or self._formulas.setdefault(key, Formula(*key))
        self.program.relations.append(Relation(scope, rule, not tolerance and term.op is Op.EQUAL))
        return True

    def _afford(self, shape: tuple[object, ...], cells: int) -> bool:
        """Constraints of one shape share a grid, so only the first of them costs memory."""
        if shape not in self._shapes:
            if self._cells + cells > MAX_TABULATED_CELLS:
                return False
            self._shapes.add(shape)
            self._cells += cells
        return True

    def _afford_rows(self, tuples: int) -> bool:
        """A wide relation becomes rows of its own, which no other shares."""
        fits = tuples <= MAX_TUPLES and self._rows + tuples <= MAX_TABULATED_ROWS
        self._rows += tuples * fits
        return fits

    def _is_apart(self, term: Term) -> bool:
        return self.program.itemised and self._losses.table(term.levels).largest > 0

    def _small_scope(self, term: Term) -> tuple[int, ...] | None:
        """The variables of a table that can be merged with others on them."""
        scope = tuple(arg.variable for arg in term.args if arg.op is Op.VAR)
        is_plain = len(set(scope)) == len(term.args) <= (1 if self._is_apart(term) else 2)
        domains = self.program.domains
        return scope if is_plain and all(domains[x].size <= PAIR_VALUES for x in scope) else None

    def _add_table(self, term: Term) -> None:
        program, expressions = self.program, self._expressions
        table = self._losses.table(term.levels)
        if scope := self._small_scope(term):
            domains = [program.domains[variable] for variable in scope]
            if self._afford((table, *domains), math.prod(domain.size for domain in domains)):
                program.relations.append(Relation(scope, table, may_tie=True))
                return
        require(expressions, expressions.definedness.guard(term))
        variables = tuple(map(expressions.variable, term.args))
        rows = {row: loss for row, loss in table.rows.items() if loss != table.default}
        if table.default == FORBIDDEN:
            for at, variable in enumerate(variables):
                program.restrict(variable, Ranges.of({row[at] for row in rows}))
        losses, loss = tuple(rows.values()), program.loss
        if program.itemised:
            loss = program.new_variable(Ranges.between(0, table.largest), variables)
            program.violations += [(1, loss)] * self._is_apart(term)
        program.post("CompactTable", variables, tuple(rows), losses, table.default, loss)

    def add_objective(self, objective: ProblemObjective) -> None:
        expressions, term = self._expressions, objective.term
        require(expressions, expressions.definedness.of(term))
        form = Linear.combination([(-1 if objective.maximize else 1, expressions.form(term))])
        within = (-term.high, -term.low) if objective.maximize else (term.low, term.high)
        if not self.program.objectives:
            self.program.high_first.update(x for x, k in form.terms.items() if k < 0)
        self.program.objectives.append(expressions.linear.variable(form, within))
