cimport cython
from libc.stdint cimport int64_t


@cython.final
@cython.no_gc
cdef class FlatVariable:
    cdef public str name
    cdef readonly str kind
    cdef public object domain
    cdef readonly int64_t at
    # Its place among the model's variables, once they have been put in order.
    cdef public int index


@cython.final
@cython.no_gc
cdef class Call:
    cdef readonly str name
    cdef readonly list arguments
    cdef readonly int64_t at
    cdef readonly str propagation
    # Which term it makes and how that is reified, once `flatzinc_terms` has looked at it.
    cdef int meaning, reification


cdef FlatVariable new_variable(str name, str kind, domain, int64_t at)
cdef Call new_call(str name, list arguments, int64_t at)
