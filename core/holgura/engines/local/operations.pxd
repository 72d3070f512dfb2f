# The nodes that are not sums. Each works its value out from its operands.
#
# An operation that keeps state remembers the operands that it last saw, and catches up with
# whatever differs. So taking a move back needs no record of that state.

from libc.stdint cimport int64_t

from holgura.base.arena cimport Arena
from holgura.engines.local.graph.forms cimport Recipe


cdef struct Operand:
    const int64_t* value
    const int64_t* column
    int64_t factor
    int64_t offset


cdef struct Calculation:
    int operation
    int count
    Operand* operands
    const int64_t* table
    int64_t last
    int64_t* seen
    int64_t* cells
    int* order


cdef inline int64_t read(const Operand* operand) noexcept nogil:
    cdef int64_t value = operand.value[0]
    return operand.offset + operand.factor * (operand.column[value] if operand.column else value)


# Sets up all but the operands.
cdef int prepare(Calculation* own, const Recipe* recipe, Arena arena) except -1
# Adds the steps that it took to `work`.
cdef int64_t calculate(Calculation* own, int64_t* work) noexcept nogil
