"""One form for a problem, however it was spelled. Engines look for structure in this form alone.

It has the same variables and the same solutions, with the same valuations. A hard rule on one
variable becomes part of its domain. The other hard constraints are split into their conjuncts and
kept unless another implies them. Soft ones stay one for one, and are flat where their violation is
0 or 1. A small condition stands in for the truth variable that it defines or is equivalent to.
"""

cimport cython

import copy
import math
from dataclasses import replace
from itertools import product

from holgura.base.portable cimport LARGEST
from holgura.base.vectors cimport IntVector, int_vector
from holgura.language.builder cimport Builder
from holgura.language.constraints cimport ProblemConstraint
from holgura.language.terms cimport NAME, TRUTH, Op, Terms
from holgura.presolve.domains cimport Domains
from holgura.presolve.equivalence cimport implied_equations
from holgura.presolve.linear_form cimport LinearForm, new_form
from holgura.presolve.rewriter cimport Rewriter

from holgura.base.errors import TooWideError
from holgura.language.containers import ValueSet
from holgura.language.problem import ProblemVariable
from holgura.language.ranges import Ranges
from holgura.presolve.cliques import with_distinct_groups
from holgura.presolve.definitions import in_order_of_use
from holgura.presolve.dominance import without_dominated

cdef enum:
    # A rule of at most this size is tried as a rule on one variable.
    SMALL_RULE = 8
    # Every use of a stand-in is this much larger than the variable would be.
    LARGEST_STAND_IN = 24
    # A table within both limits becomes a clause against each row that it forbids.
    MOST_ROWS_TRIED = 1024
    MOST_FORBIDDEN_ROWS = 32


def normal_form(problem, checkpoint):
    """The problem must have no reals."""
    cdef Normaliser normaliser = Normaliser(problem, checkpoint)
    normal = normaliser.run()
    checkpoint()
    if equations := implied_equations(normaliser.rewriter, normal.constraints, normal.definitions):
        fuller = replace(problem, constraints=problem.constraints + equations)
        normal = replace(Normaliser(fuller, checkpoint).run(), origin=problem.stated)
    checkpoint()
    return with_distinct_groups(normal, checkpoint)


def normal_losses(losses, checkpoint):
    """The same losses, for the normal form of their problem."""
    twin = copy.copy(losses)
    twin.problem = normal_form(losses.problem, checkpoint)
    return twin


@cython.final
cdef class Normaliser:
    cdef object problem
    cdef Builder builder
    cdef Terms terms
    cdef Domains domains
    cdef Rewriter rewriter
    # The constraints as given, with the hard ones split, less those that became domains.
    cdef list given, kept
    # By term: whether it is among the hard constraints that are kept.
    cdef IntVector required

    def __init__(self, problem, checkpoint):
        self.problem, self.builder, self.terms = problem, problem.factory, problem.factory.terms
        self.domains = Domains([each.domain.codes for each in problem.variables])
        self.rewriter = Rewriter(self.builder, self.domains, checkpoint)
        self.given, self.kept, self.required = [], [], int_vector()

    def run(self):
        cdef ProblemConstraint constraint
        problem, definitions = self.problem, {}
        for constraint in problem.constraints:
            self.rewriter.count_uses(constraint.id)
        for objective in problem.objectives:
            self.rewriter.count_uses(objective.term.id)
        for constraint in problem.constraints:
            self.take(constraint, constraint.id)
        if not self.domains.settle():
            # Any constraint will do to say so, since engines only look at what it holds.
            constraint = problem.constraints[0].replaced(penalty=None)
            self.kept.append(constraint.restated(self.builder.falsehood))
        self.rewriter.forget()
        standing_in = self.define(definitions)
        for at, constraint in enumerate(self.given):
            try:
                if at not in standing_in:
                    self.keep(constraint)
                else:
                    self.require(constraint, standing_in[at])
            except TooWideError:
                # Its sides fit 64 bits, and their difference does not.
                self.kept.append(constraint)
        variables = self.variables()
        self.rewriter.checkpoint()
        return replace(
            problem,
            variables=variables,
            constraints=without_dominated(self.kept),
            objectives=[replace(each, term=self.view(each.term.id)) for each in problem.objectives],
            definitions=definitions,
            origin=problem.stated,
        )

    cdef object view(self, int term):
        try:
            return self.terms.view(self.rewriter.value(term))
        except TooWideError:
            return self.terms.view(term)

    cdef list variables(self):
        variables, sets = list(self.problem.variables), {}
        for at, each in enumerate(variables):
            if self.domains.listed[at] is not each.domain.codes:
                declared, codes = each.domain, self.domains.ranges(at)
                if (declared, codes) not in sets:
                    sets[declared, codes] = ValueSet(declared.kind, codes, declared.typed_order)
                values = sets[declared, codes]
                variables[at] = ProblemVariable(
                    each.name, values, each.source, each.subscripts, each.whole
                )
        return variables

    cdef int take(self, ProblemConstraint constraint, int term) except -1:
        cdef int at
        if constraint.penalty is None and self.terms.op(term) == Op.AND:
            for at in range(self.terms.arity(term)):
                self.take(constraint, self.terms.arg(term, at))
        elif constraint.penalty is not None or not self.restricts(term):
            self.given.append(constraint if term == constraint.id else constraint.restated(term))
        return 0

    cdef bint restricts(self, int term) except -1:
        # Whether the rule is on one variable, and has been made part of its domain.
        cdef Terms terms = self.terms
        if terms.rows[term].size > SMALL_RULE or terms.op(term) >= Op.ALLDIFFERENT:
            return False
        if only_variable(terms, term, -1) < 0:
            return False
        try:
            self.rewriter.forget_within(term)
            term = self.rewriter.value(term)
        except TooWideError:
            return False
        cdef bint holds = terms.op(term) != Op.NOT
        if not holds:
            term = terms.arg(term, 0)
        cdef Op op = terms.op(term)
        if op == Op.VAR:
            return self.domains.narrow(terms.variable(term), holds, holds)
        if not Op.EQUAL <= op <= Op.IN:
            return term == self.builder.truth
        cdef int left = terms.arg(term, 0), right = terms.arg(term, terms.arity(term) - 1)
        if op == Op.AT_MOST and terms.op(right) == Op.VAR and terms.constant(left):
            return self.domains.narrow(terms.variable(right), terms.low(left), LARGEST)
        if terms.op(left) != Op.VAR or not (op == Op.IN or (holds and terms.constant(right))):
            return False
        cdef int x = terms.variable(left)
        if op == Op.IN:
            values = terms.payload(term)
            return self.domains.restrict(x, values if holds else values.complement())
        if op == Op.NOT_EQUAL:
            self.domains.remove_later(x, terms.low(right))
            return True
        if op == Op.EQUAL:
            return self.domains.narrow(x, terms.low(right), terms.low(right))
        return self.domains.narrow(x, -LARGEST, terms.low(right))

    cdef dict define(self, dict definitions):
        # Fills `definitions`, and gives the equation to keep for each variable with a stand-in.
        cdef Terms terms = self.terms
        cdef ProblemConstraint constraint
        cdef int[2] sides
        cdef int side, x, made, variable
        cdef LinearForm form
        found, inputs, standing_in = {}, {}, {}
        for at, constraint in enumerate(self.given):
            if constraint.penalty is None and equated(terms, constraint.id, sides):
                for side in range(2):
                    if terms.op(sides[side]) == Op.VAR and not terms.constant(sides[1 - side]):
                        x = terms.variable(sides[side])
                        if x not in found and self.domains.size(x) > 1:
                            found[x] = (at, sides[side], sides[1 - side])
                            inputs[x] = terms.variables(sides[1 - side])
                            break
        for x in in_order_of_use(inputs):
            at, variable, made = found[x]
            definitions[x] = self.view(made)
            made = definitions[x].id
            if terms.op(made) == Op.SUM and terms.arity(made) == 1 and terms.weight(made, 0) == 1:
                made = terms.arg(made, 0)
            if self.can_stand_in(x, variable, made):
                form = new_form()
                form.add(self.rewriter.plain_variable(variable), 1)
                self.rewriter.add_term(form, made, -1)
                standing_in[at] = self.rewriter.equal_to_zero(form)
                self.rewriter.stand_ins.items[x] = made
                self.rewriter.forget_within(variable)
        # What was rewritten before its variables had their stand-ins must be rewritten again.
        if standing_in:
            self.rewriter.forget()
        return standing_in

    cdef bint can_stand_in(self, int x, int variable, int term) except -1:
        cdef Terms terms = self.terms
        if terms.kind(variable) == NAME or not self.domains.is_bit(x) or terms.partial(term):
            return False
        return terms.kind(term) == TRUTH and terms.rows[term].size <= LARGEST_STAND_IN

    cdef int keep(self, ProblemConstraint constraint) except -1:
        cdef Terms terms = self.terms
        cdef Rewriter rewriter = self.rewriter
        cdef int term = constraint.id
        cdef ProblemConstraint made
        if terms.op(term) == Op.LEVELS:
            made = constraint.restated(rewriter.table(term))
        elif constraint.penalty is None:
            return self.require(constraint, rewriter.value(term))
        elif constraint.flat or rewriter.is_all_or_nothing(term):
            made = constraint.restated(rewriter.value(term))
            made.flat = True
        else:
            made = constraint.restated(rewriter.measured(term))
        self.kept.append(made)
        return 0

    cdef int require(self, ProblemConstraint constraint, int term) except -1:
        cdef Terms terms = self.terms
        cdef int at
        if terms.op(term) == Op.NOT and Op.AND <= terms.op(terms.arg(term, 0)) <= Op.OR:
            term = self.rewriter.dual(terms.arg(term, 0))
        self.required.resize(terms.count, False)
        is_known = self.required.items[term] and constraint.propagation == "auto"
        if is_known or term == self.builder.truth:
            return 0
        self.required.items[term] = True
        rows = self.few_forbidden(term) if constraint.propagation == "auto" else None
        if terms.op(term) == Op.AND:
            for at in range(terms.arity(term)):
                self.require(constraint, terms.arg(term, at))
        elif rows is not None:
            for row in rows:
                self.require(constraint, self.clause_against(term, row))
        else:
            self.kept.append(constraint if term == constraint.id else constraint.restated(term))
        return 0

    cdef list few_forbidden(self, int term):
        # Of a table on variables that allows nearly everything; else None.
        cdef Terms terms = self.terms
        cdef int at
        if terms.op(term) != Op.TABLE:
            return None
        for at in range(terms.arity(term)):
            if terms.op(terms.arg(term, at)) != Op.VAR and not terms.constant(terms.arg(term, at)):
                return None
        columns = [self.values_of(terms.arg(term, at)) for at in range(terms.arity(term))]
        sizes, allowed = [each.size for each in columns], terms.payload(term)
        most = min(sum(sizes), MOST_FORBIDDEN_ROWS)
        if math.prod(sizes) > min(len(allowed) + most, MOST_ROWS_TRIED):
            return None
        rows = sorted(set(product(*columns)).difference(allowed))
        return rows if len(rows) <= most else None

    cdef object values_of(self, int term):
        if self.terms.constant(term):
            return Ranges.between(self.terms.low(term), self.terms.low(term))
        return self.domains.ranges(self.terms.variable(term))

    cdef int clause_against(self, int table, tuple row) except -1:
        cdef IntVector parts = int_vector()
        cdef int at, item, test
        for at in range(len(row)):
            item = self.terms.arg(table, at)
            test = self.builder.coded(row[at], self.terms.kind(item))
            parts.push(self.rewriter.value(self.builder.comparison(Op.NOT_EQUAL, item, test)))
        return self.rewriter.junction(Op.OR, parts)


cdef int only_variable(Terms terms, int term, int found) noexcept:
    # The one variable of the term and of those before it; -1 for none and -2 for several.
    cdef int at
    if terms.op(term) == Op.VAR:
        return terms.variable(term) if found == -1 or found == terms.variable(term) else -2
    for at in range(terms.arity(term)):
        found = only_variable(terms, terms.arg(term, at), found)
    return found


cdef bint equated(Terms terms, int term, int* sides) noexcept:
    # Whether it is `a = b` or `a <-> b`.
    if terms.op(term) == Op.NOT and terms.op(terms.arg(term, 0)) == Op.XOR:
        term = terms.arg(term, 0)
    elif terms.op(term) != Op.EQUAL:
        return False
    sides[0], sides[1] = terms.arg(term, 0), terms.arg(term, 1)
    return True
