"""Flattens a problem: each constraint becomes a relation to tabulate, or some propagators."""

cimport cython
from libc.stdint cimport int64_t

from array import array

from holgura.base.tuples cimport Tuples
from holgura.base.vectors cimport IntVector, int_vector
from holgura.engines.kernel.compile.conditions cimport Conditions
from holgura.engines.kernel.compile.linear cimport BOTH
from holgura.engines.kernel.compile.program cimport Program, Relation
from holgura.language.constraints cimport ProblemConstraint
from holgura.language.terms cimport Op, Terms, is_comparison
from holgura.presolve.domains cimport Domains
from holgura.presolve.linear_form cimport LinearForm, new_form
from holgura.presolve.shapes cimport is_value_test
from holgura.presolve.stack_code cimport CodeWriter

from holgura.base.errors import FormulaError, ModelError, Place, TooWideError
from holgura.base.limits import MAX_EXPANDED_DEPTH, capped_product, too_deep
from holgura.base.messages import Message
from holgura.engines.kernel.compile.global_constraints import TOO_LARGE, as_sums
from holgura.engines.kernel.compile.parts import Formula, ObjectiveSum
from holgura.language.collections import check_table
from holgura.language.ranges import Ranges
from holgura.presolve.losses import FORBIDDEN, LOG_UNIT, LogLosses, losses_of
from holgura.presolve.normal_form import normal_losses

cdef enum:
    # Up to WORD values a pair is always tabulated; up to MOST_IN_PAIR, where bounds would be weak.
    WORD = 64
    MOST_IN_PAIR = 256
    MOST_IN_UNARY = 4096
    # The code of a larger term would be too long.
    LARGEST_TABULATED = 600
    # For constraints that ask for domain propagation.
    MAX_TUPLES = 2_000_000
    MAX_TABULATED_CELLS = 50_000_000
    MAX_TABULATED_ROWS = 5_000_000

PAIR_VALUES = <int>MOST_IN_PAIR


def flatten(problem, settings, checkpoint, losses=None, *, tabulates_sums=True):
    """`losses` are those of a problem in normal form; without them the problem is put into it.

    Unless it `tabulates_sums`, a pair whose bounds say enough keeps its linear propagators.
    """
    if problem.has_reals:
        raise ModelError(Message("this is for whole numbers only, and the model has real numbers"))
    losses = losses or normal_losses(losses_of(problem, settings), checkpoint)
    leximin = settings.leximin and settings.goal == "best" and problem.semiring.name == "fuzzy"
    program = Program(losses, leximin or problem.semiring.accumulates)
    Flattener(program, checkpoint, tabulates_sums).run()
    return program


def placed(error, place):
    if isinstance(error, RecursionError):
        return ModelError(too_deep(MAX_EXPANDED_DEPTH), place)
    return ModelError(TOO_LARGE if isinstance(error, TooWideError) else error.cause, place)


cdef bint is_linear(Terms terms, int term) noexcept:
    cdef int at
    if terms.op(term) != Op.SUM:
        return terms.op(term) == Op.VAR or terms.op(term) == Op.CONST
    for at in range(terms.arity(term)):
        if not is_linear(terms, terms.arg(term, at)):
            return False
    return True


cdef bint is_linear_test(Terms terms, int term) noexcept:
    if terms.op(term) == Op.NOT:
        term = terms.arg(term, 0)
    if not (is_comparison(terms.op(term)) or terms.op(term) == Op.IN):
        return terms.op(term) == Op.VAR
    cdef int last = terms.arg(term, terms.arity(term) - 1)
    return is_linear(terms, terms.arg(term, 0)) and is_linear(terms, last)


cdef bint bounds_suffice(Terms terms, int term) noexcept:
    # Linear comparisons and task orders have exact propagators that need no table.
    cdef int at, part
    if terms.op(term) != Op.OR:
        return is_linear_test(terms, term)
    for at in range(terms.arity(term)):
        part = terms.arg(term, at)
        if terms.op(part) != Op.AT_MOST or not is_linear_test(terms, part):
            return False
    return True


cdef bint are_value_tests(Terms terms, int term) noexcept:
    cdef int at
    for at in range(terms.arity(term)):
        if not is_value_test(terms, terms.arg(term, at)):
            return False
    return True


cdef bint links_values(Terms terms, int term) noexcept:
    # Such as `x = 3 <-> y = 5`. A table would be revised whenever any other value went.
    cdef int tests = terms.arg(term, 0) if terms.op(term) == Op.EQUAL else term
    return terms.op(tests) == Op.SUM and terms.arity(tests) == 2 and are_value_tests(terms, tests)


cdef bint find_scope(Terms terms, int term, IntVector scope) except -1:
    # False as soon as a third variable shows.
    cdef int at
    if terms.op(term) == Op.VAR:
        for at in range(scope.count):
            if scope.items[at] == terms.variable(term):
                return True
        scope.push(terms.variable(term))
        return scope.count <= 2
    for at in range(terms.arity(term)):
        if not find_scope(terms, terms.arg(term, at), scope):
            return False
    return True


@cython.final
cdef class Flattener:
    cdef Program program
    cdef Domains domains
    cdef Terms terms
    cdef Conditions conditions
    cdef CodeWriter writer
    cdef object problem, losses
    cdef bint logarithmic, tabulates_sums
    cdef IntVector scope
    cdef set shapes
    cdef dict formulas
    cdef int64_t cells, rows, copied_cells

    def __init__(self, Program program, checkpoint, bint tabulates_sums):
        self.program, self.domains, self.tabulates_sums = program, program.domains, tabulates_sums
        self.problem, self.losses = program.problem, program.losses
        self.logarithmic = isinstance(self.losses, LogLosses)
        self.conditions = Conditions(program, checkpoint)
        self.terms = self.conditions.terms
        self.writer = CodeWriter(self.terms, self.conditions.definedness)
        self.scope, self.shapes, self.formulas = int_vector(), set(), {}

    def run(self):
        cdef ProblemConstraint constraint
        cdef Py_ssize_t at, posted
        for constraint in self.problem.constraints:
            if self.terms.op(constraint.id) == Op.LEVELS:
                self.count_copied_cells(constraint)
        for constraint in self.problem.constraints:
            self.conditions.tick(8)
            posted = len(self.program.propagators)
            try:
                self.add_constraint(constraint)
            except (FormulaError, RecursionError) as error:
                raise placed(error, self.problem.place(constraint)) from None
            for at in range(posted, len(self.program.propagators)):
                self.program.posted_by[at] = constraint
        for objective in self.problem.objectives:
            try:
                self.add_objective(objective)
            except (FormulaError, RecursionError) as error:
                place = Place("objectives", objective.source, field="formula")
                raise placed(error, place) from None

    cdef int count_copied_cells(self, ProblemConstraint constraint) except -1:
        # Only small tables share their rows between uses; each use of another is a copy.
        cdef int term = constraint.id
        if not self.is_small_table(term):
            self.copied_cells += len(self.terms.payload(term).tuples) * (self.terms.arity(term) + 1)
            try:
                check_table(self.copied_cells)
            except FormulaError as error:
                raise placed(error, self.problem.place(constraint, "table")) from None
        return 0

    cdef int add_constraint(self, ProblemConstraint constraint) except -1:
        if self.terms.op(constraint.id) == Op.LEVELS:
            return self.add_table(constraint.id)
        if constraint.penalty is None:
            return self.add_part(constraint, constraint.id, 0, 0)
        weight = self.losses.weight(constraint.penalty)
        tolerance = self.losses.tolerance(constraint, constraint.term)
        # The level of a conjunction is that of its worst part, so each part can stand alone,
        # unless levels are added up or ranked.
        if self.program.itemised and tolerance:
            return self.add_part(constraint, constraint.id, weight, tolerance)
        pending, seen = [constraint.term], set()
        while pending:
            term = pending.pop()
            if term.op == <int>Op.AND and term not in seen:
                pending += term.args[::-1]
            elif term not in seen:
                tolerance = self.losses.tolerance(constraint, term)
                self.add_part(constraint, term.id, weight if tolerance else 0, tolerance)
            seen.add(term)
        return 0

    cdef int add_part(self, ProblemConstraint constraint, int term, weight, tolerance) except -1:
        if self.terms.op(term) == Op.CONST or self.tabulate(constraint, term, weight, tolerance):
            return 0
        if not (tolerance or self.tabulates_sums) and self.terms.op(term) == Op.CARDINALITY:
            for part in as_sums(self.problem.factory, self.terms.view(term)):
                self.conditions.require(part.id, constraint.propagation)
            return 0
        if not tolerance:
            return self.conditions.require(term, constraint.propagation)
        cdef int loss, amount = self.conditions.violation(term, tolerance, constraint.flat)
        if self.logarithmic:
            loss = self.program.add_variable(0, self.losses.largest(constraint), &amount, 1)
            self.program.post("LogLoss", weight, self.losses.scale, LOG_UNIT, amount, loss)
            weight, amount = 1, loss
        if weight:
            self.program.violations.append((weight, amount))
        return 0

    cdef bint wants_table(self, int term, bint is_soft) except -1:
        # The scope has one variable or two.
        cdef int first = self.scope.items[0], last = self.scope.items[self.scope.count - 1]
        cdef int64_t size = max(self.domains.size(first), self.domains.size(last))
        if self.scope.count == 1:
            if is_soft:
                return 2 < size <= (WORD if is_linear_test(self.terms, term) else MOST_IN_PAIR)
            return size <= MOST_IN_UNARY and not is_linear_test(self.terms, term)
        if not is_soft and self.domains.is_bit(first) and self.domains.is_bit(last):
            return False
        if not is_soft and links_values(self.terms, term):
            return False
        if not (is_soft or self.tabulates_sums) and self.terms.op(term) == Op.OR:
            if are_value_tests(self.terms, term):
                return False
        if size <= WORD and self.tabulates_sums:
            return True
        return size <= MOST_IN_PAIR and not bounds_suffice(self.terms, term)

    cdef bint tabulate(self, ProblemConstraint constraint, int term, weight, tolerance) except -1:
        cdef Terms terms = self.terms
        cdef IntVector scope = self.scope
        cdef bint asked = constraint.propagation == "domain", is_soft = tolerance > 0, is_small
        if terms.op(term) >= Op.ALLDIFFERENT or not (asked or constraint.propagation == "auto"):
            return False
        scope.count = 0
        if asked:
            terms.collect_variables(term, scope)
        elif terms.rows[term].size > LARGEST_TABULATED or not find_scope(terms, term, scope):
            return False
        if not scope.count:
            return False
        if is_soft and self.program.itemised and (scope.count > 1 or self.logarithmic):
            return False
        if not ((asked and scope.count > 1) or self.wants_table(term, is_soft)):
            return False
        cdef int first = scope.items[0], last = scope.items[scope.count - 1]
        code = self.writer.write(term, scope, constraint.flat)
        if code is not None:
            key = (code, weight, tolerance)
            rule = self.formulas.get(key) or self.formulas.setdefault(key, Formula(*key))
            is_small = max(self.domains.size(first), self.domains.size(last)) <= MOST_IN_PAIR
            if self.afford_grid(rule) if is_small and scope.count <= 2 else self.afford_rows():
                self.add_relation(rule, not is_soft and terms.op(term) == Op.EQUAL)
                return True
        if asked:
            cause = Message("this is too large for domain propagation, so it uses bounds")
            warning = ModelError(cause, self.problem.place(constraint, "propagation"))
            self.program.warnings.setdefault(constraint.source, warning)
        return False

    cdef int add_relation(self, rule, bint may_tie) except -1:
        cdef Relation relation = Relation.__new__(Relation)
        cdef int64_t at
        relation.scope = tuple([self.scope.items[at] for at in range(self.scope.count)])
        relation.rule, relation.may_tie = rule, may_tie
        self.program.relations.append(relation)
        return 0

    cdef bint afford_grid(self, rule) except -1:
        # Constraints of one shape share a grid, so only the first of them costs memory.
        cdef int first = self.scope.items[0], last = self.scope.items[self.scope.count - 1]
        cdef int64_t cells = self.domains.size(first)
        shape = (rule, self.domains.ranges(first).pairs, self.domains.ranges(last).pairs)
        if shape not in self.shapes:
            cells *= self.domains.size(last) if self.scope.count == 2 else 1
            if self.cells + cells > MAX_TABULATED_CELLS:
                return False
            self.shapes.add(shape)
            self.cells += cells
        return True

    cdef bint afford_rows(self) except -1:
        # A wide relation becomes rows of its own, which no other shares.
        tuples = capped_product([self.domains.size(x) for x in self.scope.to_array()])
        if tuples > MAX_TUPLES or self.rows + tuples > MAX_TABULATED_ROWS:
            return False
        self.rows += tuples
        return True

    cdef bint is_apart(self, int term) except -1:
        return self.program.itemised and self.losses.table(self.terms.payload(term)).largest > 0

    cdef bint is_small_table(self, int term) except -1:
        # Whether it can be merged with others on its variables, which it leaves in `scope`.
        cdef int at, part
        self.scope.count = 0
        if self.terms.arity(term) > (1 if self.is_apart(term) else 2):
            return False
        for at in range(self.terms.arity(term)):
            part = self.terms.arg(term, at)
            if self.terms.op(part) != Op.VAR:
                return False
            if self.domains.size(self.terms.variable(part)) > MOST_IN_PAIR:
                return False
            self.scope.push(self.terms.variable(part))
        return self.scope.count == 1 or self.scope.items[0] != self.scope.items[1]

    cdef int add_table(self, int term) except -1:
        cdef Program program = self.program
        cdef int at, row, guard, loss = program.loss
        table = self.losses.table(self.terms.payload(term))
        self.conditions.tick(len(table.tuples))
        if self.is_small_table(term) and self.afford_grid(table):
            return self.add_relation(table, True)
        guard = self.conditions.guard(term)
        if guard >= 0:
            self.conditions.require(guard, "auto")
        variables = tuple([self.conditions.variable(each) for each in self.terms.view(term).args])
        cdef Tuples rows = table.tuples
        losses, default = table.losses[:rows.count], table.default
        if default in losses:
            self.conditions.tick(rows.count)
            rows, losses = without_loss(rows, losses, default)
        if default == FORBIDDEN:
            for at, variable in enumerate(variables):
                self.conditions.tick(rows.count)
                column = {rows.row(row)[at] for row in range(rows.count)}
                self.conditions.tick(len(column))
                values = Ranges.of(column)
                self.conditions.tick(len(column))
                program.restrict(variable, values)
        if program.itemised:
            loss = program.new_variable(Ranges.between(0, table.largest), variables)
            if self.is_apart(term):
                program.violations.append((1, loss))
        program.post("CompactTable", variables, rows, losses, default, loss)
        return 0

    cdef int add_objective(self, objective) except -1:
        cdef Program program = self.program
        cdef LinearForm form = new_form()
        cdef int term = objective.term.id
        cdef int64_t low = self.terms.low(term), high = self.terms.high(term)
        self.conditions.require(self.conditions.definedness.of(objective.term).id, "auto")
        self.conditions.add_term(form, term, -1 if objective.maximize else 1, BOTH)
        form.tidy()
        whole = self.spelled_out(form)
        if not program.objectives:
            pairs = zip(whole.variables, whole.coefficients)
            program.high_first.update([x for x, k in pairs if k < 0])
        program.objective_sums.append(whole)
        if objective.maximize:
            low, high = -high, -low
        program.objectives.append(self.conditions.variable_for(form, low, high))
        return 0

    cdef spelled_out(self, LinearForm form):
        # The same sum, with each variable that a sum defines replaced by its terms.
        cdef LinearForm parts
        cdef int64_t at
        weights = {form.addends[at].key: form.addends[at].coefficient for at in range(form.count)}
        constant = form.constant
        for x, term in reversed(self.problem.definitions.items()):
            if weights.get(x) and term.op == <int>Op.SUM and not term.partial:
                parts, weight = new_form(), weights.pop(x)
                self.conditions.add_term(parts, term.id, 1, BOTH)
                constant += weight * parts.constant
                for at in range(parts.count):
                    key = parts.addends[at].key
                    weights[key] = weights.get(key, 0) + weight * parts.addends[at].coefficient
        return ObjectiveSum(tuple(weights.values()), tuple(weights), constant)


cdef tuple without_loss(Tuples rows, losses, int64_t unwanted):
    cdef Tuples kept = Tuples(rows.width)
    cdef int at
    cdef list amounts = []
    for at, amount in enumerate(losses):
        if <int64_t>amount != unwanted:
            kept.append(rows.row(at))
            amounts.append(amount)
    return kept, array("q", amounts)
