# The expression graph that all the real constraints of a problem share.
#
# Nodes come after their operands. The real variables come first, then the inputs, whose values
# the discrete search decides. "Values" are an interval per node, and a "box" is the part of them
# that belongs to variables and inputs. A truth value is 0 or 1, so `and` is MIN and `or` is MAX.

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.intervals.arithmetic cimport Interval


cpdef enum Operation:
    LEAF
    # `constant` plus each operand times its coefficient.
    SUM
    PRODUCT
    QUOTIENT
    SQUARE
    # The exponent is `constant`: a whole number from 3, or any positive number.
    POWER
    REAL_POWER
    SQRT
    EXP
    LN
    SIN
    COS
    TAN
    ASIN
    ACOS
    ATAN
    ABS
    MIN
    MAX
    FLOOR
    # The second operand if the first is true, or else the third.
    CHOICE
    # Whether the operand lies in a range, which holds `inner` and lies within `constant`.
    TEST


cdef struct Expression:
    Operation op
    # The operands are those of the edges first..end.
    int first
    int end
    bint whole
    Interval constant
    Interval inner
    bint open_low
    bint open_high
    # A TEST for one value, of an operand that varies continuously.
    bint equation
    bint required


cdef struct Indices:
    int* items
    int count


cdef class Workspace:
    cdef list blocks

    # Zeroed memory that lives as long as this object.
    cdef void* allocate(self, int64_t count, size_t item_size) except NULL
    cdef Interval* intervals(self, int64_t count) except NULL
    cdef double* numbers(self, int64_t count) except NULL
    cdef Indices indices(self, items) except *


@cython.final
cdef class Graph(Workspace):
    cdef readonly int size, variables, leaves
    cdef int edges
    cdef Expression* nodes
    cdef int* operands
    cdef Interval* coefficients
    # The conditions that a solution meets; conditions that are true everywhere but help to
    # contract; every TEST; the loss and the objectives; the rows of the linear relaxation.
    cdef Indices required, implied, tests, criteria, rows
    # For a tested node, a criterion or a row: itself and all that it depends on, descending.
    cdef Indices* cones

    # Fills in the values from the box. False if some node is defined nowhere in it.
    # The equations marked in `granted`, if given, are taken to hold.
    cdef bint evaluate(self, Interval* values, const char* granted) noexcept nogil
    # Encloses, for each edge, the slope of a node between any two points of the evaluated box.
    # Where the node may jump or be undefined, it is unbounded.
    cdef void differentiate(self, const Interval* values, Interval* slopes) noexcept nogil
    # The chain rule: sets the weight of each node in the cone. Other leaves get zero.
    cdef void gradient(self, int top, const Interval* slopes, Interval* weights) noexcept nogil
    # The same for the combination of nodes that `weights` holds on entry.
    cdef void spread(self, const Interval* slopes, Interval* weights) noexcept nogil
