cimport cython

from holgura.base.vectors cimport IntVector
from holgura.language.terms cimport Term, Terms


@cython.final
cdef class Indices:
    # The values of a family's indices, member after member. Each is a term's number, or the
    # complement of a place in `texts`.
    cdef Terms terms
    cdef readonly tuple names
    cdef IntVector values
    cdef list texts
    cdef object symbols, variables


@cython.final
@cython.no_gc
cdef class ProblemConstraint:
    cdef Terms terms
    cdef int id
    cdef readonly int source
    cdef readonly object penalty, propagation
    cdef readonly bint flat
    # The member's text, or the `Indices` of its family, in which it is number `position`.
    cdef object label
    cdef int position
    cdef Term known_term
    cdef tuple known_scope

    # The same constraint with another term.
    cdef ProblemConstraint restated(self, int term)
