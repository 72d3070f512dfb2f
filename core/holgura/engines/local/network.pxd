# The values of a `Graph`'s nodes under one assignment, kept up to date as variables change.
#
# Nothing here has to be exact, because the kernel checks and values whatever the search offers.

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.kernel.store cimport Store


cpdef enum Shape:
    INPUT = 0
    # Functions of the node's total: itself, max(0, total), abs(total), total = 0, table[total].
    PLAIN = 1
    EXCESS = 2
    SIZE = 3
    NULL_TEST = 4
    LOOKUP = 5
    # Functions of the node's inputs: a tabulator operation, or what the oracle says.
    OPERATION = 6
    ASK = 7


cdef struct Edge:
    # Adds column[position] of a variable, or else coefficient * value, to the target's total.
    int64_t* column
    int64_t coefficient
    int target


cdef struct Node:
    int64_t value
    int64_t total
    # Loss per unit, with -1 for a value that is a loss already.
    int64_t weight
    int64_t tolerance
    # 0 unless the node is a constraint.
    int64_t greatest
    # What each unit past the tolerance counts as; it adapts.
    double hardness
    Edge* edges
    int edge_count
    int shape
    int operation
    int input_count
    int* inputs
    int64_t* table
    # For a constraint on several variables, the number of its scope; otherwise -1.
    int scope
    bint waiting


cdef struct Variable:
    # Position p stands for values[p], or for low + p if there is no list.
    int64_t position
    int64_t size
    int64_t low
    int64_t* values


cdef struct Totals:
    double loss
    double pressure
    int64_t broken


@cython.final
cdef class Network:
    cdef Store store
    cdef list propagators
    cdef Node* nodes
    cdef Variable* variables
    cdef int node_count, variable_count
    cdef Totals totals, committed
    # For the probabilistic semiring, the scale of levels and the unit of logarithms; else 0.
    cdef double scale, log_unit
    cdef int* heap
    cdef int heap_size
    cdef int64_t work
    # The scope of the constraint that got worse by most since `worst_rise` was last cleared.
    cdef int worst_scope
    cdef double worst_rise

    cdef void move(self, int x, int64_t position) noexcept nogil
    # Brings every node up to date after some moves.
    cdef void settle(self) noexcept nogil
    cdef void commit(self) noexcept nogil
    # Takes back everything since the last `commit`.
    cdef void undo(self) noexcept nogil
    # Adds up the totals afresh, after a change of hardness.
    cdef void recount(self) noexcept nogil


cdef inline int64_t position_of(const Variable* variable, int64_t value) noexcept nogil:
    # -1 if the value is not in the domain.
    cdef int64_t first = 0, last = variable.size - 1, middle
    if variable.values == NULL:
        return value - variable.low if 0 <= value - variable.low <= last else -1
    while first < last:
        middle = (first + last) >> 1
        if variable.values[middle] < value:
            first = middle + 1
        else:
            last = middle
    return first if variable.values[first] == value else -1
