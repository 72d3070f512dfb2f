from libc.stdint cimport int64_t

from holgura.base.vectors cimport IntVector


# Returns where each value was before. Equal values keep their order.
cdef IntVector sort_values(int64_t* values, int64_t count)
