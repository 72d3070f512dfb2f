# Posts comparisons of a linear form with 0, outright or as literals, by the cheapest propagator.
# The keys of a form are kernel variables here, and each method uses its form up.

from libc.stdint cimport int64_t

from holgura.base.portable cimport wide_t
from holgura.base.vectors cimport IntVector
from holgura.engines.kernel.compile.program cimport Program
from holgura.language.terms cimport Op
from holgura.presolve.domains cimport Domains
from holgura.presolve.linear_form cimport LinearForm


# What a literal must promise about its condition. One that is only ever required, in a clause or
# on the side of a sum where more is better, needs only HOLDS. That is half the constraints, and
# such a literal may stay open when all the problem's variables are fixed.
cdef enum Need:
    # If the literal is true, the condition holds.
    HOLDS = 1
    # If the literal is false, the condition fails.
    FAILS = 2
    BOTH = 3


cdef inline int mirrored(int need) noexcept:
    # The need of the opposite condition.
    return need if need == BOTH else BOTH - need


cdef class LinearPoster:
    cdef readonly Program program
    cdef Domains domains
    cdef int true
    # By signature: a comparison's literal and the needs that it meets; a form's variable.
    cdef dict comparisons, sums, members

    # `op` is AT_MOST, EQUAL or NOT_EQUAL.
    cdef int require_form(self, Op op, LinearForm form) except -1
    cdef int test_form(self, Op op, LinearForm form, int need) except -1
    # A variable equal to the form, whose values are known to lie from `low` to `high`.
    cdef int variable_for(self, LinearForm form, int64_t low, int64_t high) except -1
    cdef int bounds(self, LinearForm form, wide_t* ends) except -1
    cdef int add_literal(self, LinearForm form, int literal, int64_t weight) except -1
    cdef int member(self, int x, values) except -1
    cdef int has_value(self, int x, wide_t value) except -1
    # Posts that one of the literals is true.
    cdef int require_any(self, IntVector literals) except -1
    # Drops the false literals and repeats. False if the clause is true anyway.
    cdef bint simplify(self, IntVector literals) except -1
