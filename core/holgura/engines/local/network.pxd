# The values of a graph's nodes under one assignment, kept up to date as variables change.
#
# A variable has edges for each of its positions, so `x = v` tested for many `v` costs two updates.
# Nodes are settled level by level in two stages. The first has all that the hard constraints
# read, so that a move that breaks one can be dropped before its cost is worked out.
#
# A node that allows one of many tests to hold is an exclusion. Each test adds 2^HOLDER_BITS plus
# the number of its variable or tally, so that while just one holds, the total says which.

cimport cython
from libc.stdint cimport int64_t, uint8_t, uint16_t

from holgura.base.arena cimport Arena
from holgura.engines.local.graph.forms cimport Column, Recipe
from holgura.engines.local.graph.nodes cimport Graph
from holgura.engines.local.operations cimport Calculation


cdef enum:
    HOLDER_BITS = 40


cdef struct Node:
    # One cache line. A tally has its counters from `first_edge`, and what it adds in `most`.
    # An operation has the number of its calculation in `least`.
    int64_t total
    int64_t value
    int64_t pending
    int64_t least
    int64_t most
    # For a hard node, what each unit of violation counts as. The search adapts it.
    double weight
    int first_edge
    int edge_count
    uint16_t level
    uint8_t operation
    uint8_t cap_bits
    uint8_t shift
    uint8_t queued
    uint8_t hard


cdef struct Edge:
    Node* target
    int64_t amount


cdef struct Slot:
    # One position of a variable. Its edges end where those of the next slot begin.
    double cost
    int first_hard
    int first_soft


cdef struct Variable:
    # NULL for a variable that is only ever read as a number.
    Slot* slots
    int64_t first
    int64_t last


cdef struct Change:
    int variable
    int64_t before
    int64_t after


cdef struct Saved:
    Node* node
    int64_t total
    int64_t value


@cython.final
cdef class Network:
    cdef readonly Graph graph
    cdef Arena arena
    cdef Recipe* recipes
    cdef Column* columns
    cdef readonly int node_count, variable_count
    cdef Node* nodes
    cdef Edge* edges
    cdef Variable* variables
    cdef Calculation* calculations
    # 0 or 1 by node; 2 for a node that nothing needs.
    cdef uint8_t* stages
    # Each level's queue runs from its bottom to its top. The second stage starts at `soft_level`.
    cdef Node*** bottoms
    cdef Node*** tops
    cdef int soft_level, level_count
    # Since the last `commit`. A move sets a variable once, and is settled once.
    cdef Change* changes
    cdef int change_count
    cdef Saved* trail
    cdef Saved* trail_top
    # The rise of the cost, and of the weighted violations.
    cdef double rises[2]
    cdef readonly double cost
    # The hard nodes that are not zero, and the place of each in that list or -1.
    cdef int* broken
    cdef int* broken_places
    cdef readonly int broken_count
    cdef readonly int64_t work

    cdef void assign(self, int variable, int64_t position) noexcept nogil
    cdef void settle_hard(self) noexcept nogil
    cdef void settle_soft(self) noexcept nogil
    # Needs both stages settled.
    cdef void commit(self) noexcept nogil
    cdef void undo(self) noexcept nogil
    # Works everything out afresh from the variables' values.
    cdef void refresh(self) noexcept nogil


cdef inline int holder_of(const Node* node) noexcept nogil:
    # The variable or tally that alone occupies an exclusion, or -1.
    if node.shift and node.total >> HOLDER_BITS == 1:
        return <int>node.total
    return -1
