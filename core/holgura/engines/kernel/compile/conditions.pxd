cimport cython
from libc.stdint cimport int64_t

from holgura.engines.kernel.compile.expressions cimport Expressions


@cython.final
cdef class Conditions(Expressions):
    # Posts a condition that must hold, without the literals that nested conditions need.
    cdef int require(self, int term, propagation) except -1
    # Posts one that may bend, and gives a variable that is at least its violation. It ranges up to
    # the tolerance, and its lower bound is exact once the scope is fixed.
    cdef int violation(self, int term, int64_t tolerance, bint flat) except -1
