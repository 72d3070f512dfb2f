cimport cython
from libc.stdint cimport int64_t

# The term that a call makes directly.
cdef enum:
    AS_FORMULA
    # Each of these two groups has the order of `SIGNS`.
    EQ, NE, LT, LE, GT, GE
    LINEAR_EQ, LINEAR_NE, LINEAR_LT, LINEAR_LE, LINEAR_GT, LINEAR_GE
    PLUS, TIMES, QUOTIENT, REMAINDER, ABSOLUTE, LEAST, GREATEST, LEAST_OF, GREATEST_OF
    BOTH, EITHER, DIFFER, ALL, ANY, CLAUSE
    ITEM, MEMBER, DISTINCT, GLOBAL
    # Only as a definition: a weighted sum, or just another value.
    TOTAL, SAME

cdef enum:
    PLAIN, EQUIVALENT, IMPLIED

cdef enum:
    ITEMS_PER_CHECKPOINT = 1 << 12


cdef class Call


@cython.final
@cython.no_gc
cdef class FlatVariable:
    cdef public str name
    cdef readonly str kind
    cdef public object domain
    cdef readonly int64_t at
    # Its place among the model's variables and then the inlined ones, once they are in order.
    cdef public int index
    cdef bint introduced
    # If it is inlined, the call whose value stands wherever the file names it.
    cdef readonly Call definition
    # How often the file names it, and the size, the height and the characters of its formula.
    cdef int64_t uses, size, length
    cdef int height


@cython.final
@cython.no_gc
cdef class Call:
    cdef readonly str name
    cdef readonly list arguments
    cdef readonly int64_t at
    cdef readonly str propagation
    cdef int meaning, reification
    # The variable that the file says it defines.
    cdef FlatVariable defined


cdef FlatVariable new_variable(str name, str kind, domain, int64_t at)
cdef Call new_call(str name, list arguments, int64_t at)
