cimport cython

from holgura.base.vectors cimport IntVector, LongVector
from holgura.language.terms cimport Terms


@cython.final
cdef class CodeWriter:
    cdef Terms terms
    cdef object definedness
    cdef IntVector scope
    cdef LongVector code
    cdef bint is_unsuitable

    # The code as 64-bit words, in which a variable is its place in `scope`. None if the term is
    # too long, has huge values, or holds a global constraint.
    cdef bytes write(self, int term, IntVector scope, bint flat)
