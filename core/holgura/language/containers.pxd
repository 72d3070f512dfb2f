# Constant sets and arrays of terms, with what subscripts and loops need in native form.

from libc.stdint cimport int64_t

from holgura.base.vectors cimport IntVector, LongVector
from holgura.language.builder cimport Builder
from holgura.language.terms cimport KindCode, Terms


cdef class ValueSet:
    cdef readonly object kind, codes
    cdef readonly bint is_range
    cdef KindCode kind_code
    # `count` stops at the largest integer. An empty set has `low` above `high`.
    cdef int64_t low, high, count
    cdef dict order
    cdef list before
    # Made when first needed: the codes in order, and the position of each code from `low`.
    cdef LongVector known_codes
    cdef IntVector positions

    cdef LongVector listed(self)
    # -1 if the code is not in the set.
    cdef int64_t place(self, int64_t code) except -2
    cdef int check_kind(self, KindCode kind) except -1


cdef class Array:
    cdef Terms terms
    cdef IntVector ids
    cdef readonly tuple index
    cdef object known_items

    # Takes one subscript for each dimension.
    cdef int lookup(self, Builder builder, const int* subscripts) except -1


cdef Array array_of_ids(Terms terms, const int* ids, int64_t count)
