cimport cython
from libc.stdint cimport int64_t

from holgura.base.vectors cimport IntVector
from holgura.presolve.canonical cimport Canonical
from holgura.presolve.linear_form cimport LinearForm


@cython.final
cdef class Rewriter(Canonical):
    # By term as it was given: its canonical term or -1, and how many terms use it.
    cdef IntVector rewritten, uses
    # By variable: the canonical term that stands in for it, or -1.
    cdef IntVector stand_ins
    cdef object checkpoint
    cdef int until_checkpoint

    # Counts the uses within this term, if it has not been met yet.
    cdef int count_uses(self, int term) except -1
    # What was rewritten stays right when a domain shrinks, but it may no longer be canonical.
    cdef void forget(self) noexcept
    cdef void forget_within(self, int term) noexcept
    # The variable itself, whatever stands in for it.
    cdef int plain_variable(self, int term) except -1
    # A canonical term with the same value, which is undefined in the same places.
    cdef int value(self, int term) except -1
    # A condition with the same violation, whose parts are canonical as far as that allows.
    cdef int measured(self, int term) except -1
    # A valued table. Its plain variables stay, even if they are fixed.
    cdef int table(self, int term) except -1
    # Whether the violation is always 0 or 1, so that the truth says all.
    cdef bint is_all_or_nothing(self, int term) except -1
    # Adds the term as it was given. False, with the form spoilt, if it may be undefined.
    cdef bint collect(self, LinearForm form, int term, int64_t weight) except -1
