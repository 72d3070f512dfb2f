"""Quick passes over all the constraints of a problem, which make no view of any term."""

from libc.stdint cimport int64_t

from collections import Counter

from holgura.base.vectors cimport IntVector, int_vector
from holgura.language.constraints cimport ProblemConstraint
from holgura.language.terms cimport Op, Terms


def degrees(problem):
    """How many constraints each variable is in."""
    cdef Terms terms = problem.factory.terms
    cdef IntVector counts = int_vector(), scope = int_vector()
    cdef ProblemConstraint constraint
    cdef int64_t at
    counts.resize(len(problem.variables), 0)
    for constraint in problem.constraints:
        scope.count = 0
        terms.collect_variables(constraint.id, scope)
        for at in range(scope.count):
            counts.items[scope.items[at]] += 1
    return Counter({at: counts.items[at] for at in range(counts.count) if counts.items[at]})


def total_size(problem):
    """The variables and the terms, with a shared term counted each time it is used."""
    cdef Terms terms = problem.factory.terms
    cdef ProblemConstraint constraint
    cdef int64_t size = len(problem.variables)
    for constraint in problem.constraints:
        size += terms.rows[constraint.id].size
    return size + sum([each.term.size for each in problem.objectives])


def valued_constraints(constraints):
    """Those with a penalty, and the tables."""
    cdef ProblemConstraint each
    return [
        each
        for each in constraints
        if each.penalty is not None or each.terms.op(each.id) == Op.LEVELS
    ]
