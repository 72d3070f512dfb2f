cimport cython
from libc.stdint cimport int64_t, uint64_t


cpdef enum Instruction:
    # Each of these four is followed by one operand.
    CONSTANT = 0
    VARIABLE = 1
    SCALE = 2
    # Pops that many items and then a position, and pushes the item there.
    SELECT = 3
    ABSOLUTE = 4
    IS_ZERO = 5
    ADD = 6
    SUBTRACT = 7
    MULTIPLY = 8
    MINIMUM = 9
    MAXIMUM = 10
    # These give 0 where they are undefined; the code selects around such places.
    DIVIDE = 11
    MODULO = 12
    POWER = 13


@cython.final
cdef class Grid:
    # The loss of every tuple of some lists of values, the last list varying fastest.
    # LARGEST stands for a forbidden tuple.
    cdef int64_t* losses
    cdef readonly tuple shape
    cdef readonly int64_t size
    # Whether some tuple has a loss that is neither 0 nor forbidden.
    cdef readonly bint soft

    # For two lists: which pairs have a loss within the limit, as a bitset per row and a bitset
    # per column. They hold for every limit in valid_from..valid_to.
    cdef int height, width
    cdef uint64_t* by_row
    cdef uint64_t* by_column
    cdef int64_t valid_from, valid_to

    cdef int prepare_bits(self) except -1
    cdef void set_limit(self, int64_t limit) noexcept nogil


cdef inline int words_for(int64_t positions) noexcept nogil:
    return (positions + 63) >> 6


cdef inline int64_t partial_operation(int64_t op, int64_t a, int64_t b) noexcept nogil:
    cdef int64_t result = 1
    if op != POWER:
        if b == 0 or b == -1:
            # Dividing the most negative integer by -1 would trap.
            return a * b if op == DIVIDE else 0
        return a // b if op == DIVIDE else a % b
    while b > 0:
        if b & 1:
            result *= a
        a *= a
        b >>= 1
    return result
