# The operations on two numbers, in a total form: where one is undefined, its value is in range.

from libc.stdint cimport int64_t

from holgura.engines.local.graph.forms cimport Operation


cdef inline int64_t combined(int operation, int64_t a, int64_t b) noexcept nogil:
    if operation == Operation.MINIMUM:
        return a if a < b else b
    if operation == Operation.MAXIMUM:
        return a if a > b else b
    if operation == Operation.PRODUCT:
        return a * b
    if operation == Operation.POWER:
        return _power(a, b)
    if b == 0:
        return 0
    return a // b if operation == Operation.QUOTIENT else a % b


cdef inline int64_t _power(int64_t base, int64_t exponent) noexcept nogil:
    cdef int64_t result = 1
    while exponent > 0:
        if exponent & 1:
            result *= base
        base *= base
        exponent >>= 1
    return result
