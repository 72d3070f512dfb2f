"""Finds values that are interchangeable, such as the colours of a map or a row of equal bins.

Some variables of one domain may be only tested for values and compared with one another. Values
of theirs are interchangeable if every way of permuting them maps the constraints onto themselves.
A swap and a rotation generate all the permutations, so only those two are tried.
"""

cimport cython
from libc.stdint cimport int64_t

from collections import Counter

from holgura.base.vectors cimport IntVector, int_vector
from holgura.language.constraints cimport ProblemConstraint
from holgura.language.terms cimport NAME, Op, Terms
from holgura.presolve.shapes cimport is_value_test

from holgura.language.terms import Kind, variables_of
from holgura.presolve.counts import degrees

cdef enum:
    MOST_VALUES = 128
    # The terms that all the trials together may go through.
    MOST_STEPS = 200_000


def interchangeable_values(problem, checkpoint):
    """Variables, and values in ascending order that can be permuted in all of them at once.

    That turns any solution into one that is as good, provided that the variables which others
    define are worked out again. A minimised maximum of the variables is the one exception: it
    gets no worse when the values that are used become the lowest. The problem is in normal form.
    """
    cdef Finder finder = Finder(problem, checkpoint)
    found = []
    for codes, variables in finder.candidates().items():
        for values in finder.alike_values(variables, codes):
            swap = {values[0]: values[1], values[1]: values[0]}
            rotation = dict(zip(values, values[1:] + values[:1]))
            if finder.keeps(variables, (swap, rotation)):
                found.append((tuple(variables), tuple(values)))
    return found


cdef set spare_variables(problem):
    # Each is in one constraint, which gives it the truth of a condition and so always can hold.
    truths = [x for x, term in problem.definitions.items() if term.kind is Kind.TRUTH]
    degree = degrees(problem) if truths else {}
    spare = {
        x
        for x in truths
        if degree[x] == 1 and problem.variables[x].domain.codes.pairs == ((0, 1),)
        if not problem.definitions[x].partial
    }
    return spare.difference(*[variables_of(each.term) for each in problem.objectives])


@cython.final
cdef class Finder:
    cdef object problem, checkpoint
    cdef Terms terms
    cdef list constraints, objectives
    # By term: whether it has been met; and during a trial, the number of its shape or -1.
    cdef IntVector met, shapes
    # The variables whose values are used in another way; and those under a minimised maximum.
    cdef set computed, highest
    # The pairs of variables that are compared, and the tests of each variable.
    cdef list links
    cdef dict tests, numbers, images
    cdef set moved
    cdef int64_t size, steps

    def __init__(self, problem, checkpoint):
        cdef ProblemConstraint constraint
        cdef int term
        self.problem, self.terms, self.checkpoint = problem, problem.factory.terms, checkpoint
        self.met, self.shapes = int_vector(), int_vector()
        self.met.resize(self.terms.count, False)
        self.computed, self.highest, self.links, self.tests = set(), set(), [], {}
        self.constraints, self.objectives, self.numbers = [], [], {}
        spare = spare_variables(problem)
        for constraint in problem.constraints:
            if not spare or spare.isdisjoint(self.terms.variables(constraint.id)):
                self.constraints.append(constraint)
                self.meet(constraint.id)
                if constraint.penalty is not None and not constraint.flat:
                    self.note_distances(constraint.id)
        for objective in problem.objectives:
            term = objective.term.id
            is_highest = self.terms.op(term) == Op.MAX and not objective.maximize
            if is_highest and len(problem.objectives) == 1 and are_variables(self.terms, term):
                self.highest = set(self.terms.variables(term))
            else:
                self.objectives.append(term)
                self.meet(term)

    cdef int note_distances(self, int term) except -1:
        # An equation of numbers is broken by their distance, which a permutation changes.
        cdef Terms terms = self.terms
        cdef Op op = terms.op(term)
        cdef int at
        if op == Op.AND or op == Op.OR or op == Op.CHOICE:
            for at in range(op == Op.CHOICE, terms.arity(term)):
                self.note_distances(terms.arg(term, at))
        elif op == Op.EQUAL and terms.kind(terms.arg(term, 0)) != NAME:
            if is_test(terms, term) or is_link(terms, term):
                self.computed.update(terms.variables(term))
        return 0

    cdef int meet(self, int term) except -1:
        cdef Terms terms = self.terms
        cdef int at
        if self.met.items[term]:
            return 0
        self.met.items[term] = True
        self.size += 1 + terms.arity(term)
        if terms.op(term) == Op.VAR:
            self.computed.add(terms.variable(term))
        elif is_test(terms, term):
            self.tests.setdefault(terms.variable(terms.arg(term, 0)), []).append(term)
        elif is_link(terms, term):
            self.links.append(terms.variables(term))
        else:
            for at in range(terms.arity(term)):
                self.meet(terms.arg(term, at))
        return 0

    def candidates(self):
        """The variables of each domain that might have interchangeable values."""
        groups, variables = {}, self.problem.variables
        for x in sorted({x for link in self.links for x in link}.union(self.tests) - self.computed):
            if 2 < variables[x].domain.size <= MOST_VALUES:
                groups.setdefault(variables[x].domain.codes, []).append(x)
        places = {x: codes for codes, members in groups.items() for x in members}
        for link in (*self.links, self.highest) if groups else ():
            if len(domains := {places.get(x) for x in link}) > 1:
                groups = {codes: own for codes, own in groups.items() if codes not in domains}
        return {codes: own for codes, own in groups.items() if len(own) > 1}

    def alike_values(self, variables, codes):
        """Groups of values that are tested equally often."""
        uses, groups = Counter(), {}
        if 3 * self.size > MOST_STEPS:
            return []
        for x in variables:
            for term in self.tests.get(x, ()):
                uses.update(self.tested(term))
        for code in codes:
            groups.setdefault(uses[code], []).append(code)
        if not self.highest.isdisjoint(variables):
            if len(groups) > 1 or self.highest != set(variables):
                return []
        return [values for values in groups.values() if len(values) > 1]

    cdef object tested(self, int test):
        if self.terms.op(test) != Op.IN:
            return (self.terms.low(self.terms.arg(test, 1)),)
        variable = self.problem.variables[self.terms.variable(self.terms.arg(test, 0))]
        return self.terms.payload(test) & variable.domain.codes

    def keeps(self, variables, permutations):
        """No as well if finding out would take too long."""
        self.steps += (1 + len(permutations)) * self.size
        if self.steps > MOST_STEPS:
            return False
        self.moved = set(variables)
        unmoved = self.outline({})
        for images in permutations:
            self.checkpoint()
            if self.outline(images) != unmoved:
                return False
        return True

    cdef tuple outline(self, dict images):
        # The whole problem in terms of shapes, after the values are replaced by their images.
        cdef ProblemConstraint each
        self.images, self.shapes.count = images, 0
        self.shapes.resize(self.terms.count, -1)
        constraints = [(self.shape(each.id), each.penalty, each.flat) for each in self.constraints]
        return Counter(constraints), [self.shape(term) for term in self.objectives]

    cdef int shape(self, int term) except -1:
        # Two terms have the same number if they differ only in an order that does not matter.
        if self.shapes.items[term] < 0:
            key = self.key_of(term)
            self.shapes.items[term] = self.numbers.setdefault(key, len(self.numbers))
        return self.shapes.items[term]

    cdef object key_of(self, int term):
        cdef Terms terms = self.terms
        cdef Op op = terms.op(term)
        cdef int at
        if is_test(terms, term) and (x := terms.variable(terms.arg(term, 0))) in self.moved:
            return <int>op, x, frozenset([self.images.get(v, v) for v in self.tested(term)])
        if not terms.arity(term) or is_link(terms, term):
            return term
        parts = [self.shape(terms.arg(term, at)) for at in range(terms.arity(term))]
        if op == Op.SUM:
            weights = [terms.weight(term, at) for at in range(terms.arity(term))]
            return <int>op, tuple(sorted(zip(parts, weights)))
        if op == Op.AND or op == Op.OR or op == Op.MIN or op == Op.MAX:
            parts.sort()
        return <int>op, tuple(parts), terms.rows[term].datum


cdef bint is_test(Terms terms, int term) noexcept:
    if terms.op(term) == Op.IN:
        return terms.op(terms.arg(term, 0)) == Op.VAR
    return is_value_test(terms, term)


cdef bint are_variables(Terms terms, int term) noexcept:
    cdef int at
    for at in range(terms.arity(term)):
        if terms.op(terms.arg(term, at)) != Op.VAR:
            return False
    return True


cdef bint is_link(Terms terms, int term) noexcept:
    # It says only which of some variables are equal.
    cdef Op op = terms.op(term)
    if op != Op.ALLDIFFERENT and op != Op.EQUAL and op != Op.NOT_EQUAL:
        return False
    if are_variables(terms, term) or op == Op.ALLDIFFERENT:
        return are_variables(terms, term)
    cdef int left = terms.arg(term, 0), right = terms.arg(term, 1)
    if terms.op(left) != Op.SUM or terms.arity(left) != 2 or not are_variables(terms, left):
        return False
    is_zero = terms.op(right) == Op.CONST and terms.low(right) == 0
    return is_zero and terms.weight(left, 0) == -terms.weight(left, 1)
