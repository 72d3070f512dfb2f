cimport cython
from libc.stdint cimport int64_t

from holgura.base.portable cimport wide_t
from holgura.base.vectors cimport IntVector, LongVector
from holgura.presolve.domains cimport Domains
from holgura.presolve.linear_form cimport LinearForm


@cython.final
cdef class Program:
    cdef readonly object problem, losses
    cdef readonly Domains domains
    cdef readonly bint itemised
    cdef readonly int loss, true
    cdef readonly list propagators, relations, disjuncts, violations, objectives, objective_sums
    cdef readonly dict value_flags, posted_by, warnings
    cdef readonly set used, high_first
    cdef dict constants
    # For each variable, the start of its sources in `source_items`, which end in -1; or -1.
    cdef IntVector source_starts, source_items
    # What `Clauses`, `Precedences` and `Sums` take, as they take it.
    cdef IntVector clauses, sum_starts, sum_variables, sum_conditions
    cdef LongVector precedences, sum_coefficients, sum_limits

    # Failures that involve it are blamed on the few variables that it is defined from.
    cdef int add_variable(self, wide_t low, wide_t high, const int* inputs, int64_t count) except -1
    cdef int set_sources(self, int x, const int* inputs, int64_t count) except -1
    cpdef int constant(self, int64_t value) except -1
    cdef int add_clause(self, const int* literals, int64_t count) except -1
    # literal -> x + gap <= y
    cpdef int add_precedence(self, int x, int64_t gap, int y, int literal) except -1
    # literal -> form <= 0
    cdef int add_sum(self, LinearForm form, int literal) except -1
    cpdef int contradiction(self) except -1
    cdef int narrow(self, int x, wide_t low, wide_t high) except -1
    cpdef int restrict(self, int x, values) except -1

    cdef inline int new_literal(self, const int* inputs, int64_t count) except -1:
        return 2 * self.add_variable(0, 1, inputs, count)

    cdef inline int assert_literal(self, int literal) except -1:
        return self.narrow(literal >> 1, 1 - (literal & 1), 1 - (literal & 1))


@cython.final
@cython.no_gc
cdef class Relation:
    cdef readonly tuple scope
    cdef readonly object rule
    cdef readonly bint may_tie
