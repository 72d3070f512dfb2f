# Makes canonical terms out of canonical parts. In a canonical term:
# - A sum is flat. Its atoms are sorted, each once, and any constant comes last. A condition in it
#   is positive, so `x != v` counts as 1 - (x = v), and a test of a 0/1 variable as the variable.
# - A comparison has its atoms on one side, without a common factor and with the first coefficient
#   positive, and a constant on the other. There is no LESS, and no XOR: that is `a + b = 1`.
# - A comparison that a clause or a conjunction can say is that clause or conjunction.
# - A test of one variable is EQUAL, NOT_EQUAL, AT_MOST or IN on the variable itself.
# - AND and OR are flat and sorted, and NOT stands only on what has no opposite of its own, or on
#   an AND or OR that is `shared`, which stays whole so that engines work it out once.
# Whatever may be undefined keeps its shape.

from libc.stdint cimport int64_t

from holgura.base.vectors cimport IntVector
from holgura.language.builder cimport Builder
from holgura.language.terms cimport Op, Terms
from holgura.presolve.domains cimport Domains
from holgura.presolve.linear_form cimport LinearForm


cdef class Canonical:
    cdef Builder builder
    cdef Terms terms
    cdef Domains domains
    # By term: its opposite or -1, and whether it is shared.
    cdef IntVector opposites, shared
    cdef dict known_tests

    cdef int add_term(self, LinearForm form, int term, int64_t weight) except -1
    # The form must be tidy.
    cdef int sum_of(self, LinearForm form) except -1
    # `form <= 0` or `form = 0` as it stands, so that its violation is kept.
    cdef int distance(self, Op op, LinearForm form) except -1
    # These keep only the truth, and use the form up.
    cdef int at_most_zero(self, LinearForm form) except -1
    cdef int equal_to_zero(self, LinearForm form) except -1
    cdef int within(self, int term, values) except -1
    cdef int junction(self, Op op, IntVector parts) except -1
    cdef int negated(self, int term) except -1
    # The opposite of an AND or an OR by De Morgan's laws, even if it is shared.
    cdef int dual(self, int term) except -1
    # The variable's term if this is a variable or the code of one, or else -1.
    cdef int subject(self, int term) noexcept

    cdef inline bint is_shared(self, int term) noexcept:
        return term < self.shared.count and self.shared.items[term]
