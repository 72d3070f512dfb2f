# Writes down the nodes that a search visits, for drawing its tree.
#
# Nodes are numbered in the order of their visits, which is depth first. A node's domains are
# stored as changes from the node before it. All memory is taken up front, and once either the
# nodes or the changes run out, the recorder is `full` and ignores the rest of the search.

cimport cython
from libc.stdint cimport int64_t, uint64_t

from holgura.engines.kernel.nogoods cimport Decision
from holgura.engines.kernel.store cimport Store


cdef enum:
    MOST_BLAMED = 4


cdef struct TreeNode:
    Decision decision
    int64_t depth
    # The changes up to here give this node's domains.
    int64_t changes_end
    # The propagator that failed, or NULL, and the first few watched variables that it blamed.
    void* culprit
    int blamed[MOST_BLAMED]
    int blamed_count
    bint failed
    bint solved


cdef struct Shape:
    # Bit i of `first_values` says whether low + i is in the domain.
    int64_t low
    int64_t high
    uint64_t first_values
    int watched


@cython.final
cdef class Recorder:
    cdef Store store
    cdef int* watched
    cdef int watched_count
    cdef Shape* latest
    cdef double* weights
    cdef TreeNode* nodes
    cdef Shape* changes
    cdef readonly int64_t count
    cdef int64_t capacity, change_count, change_capacity
    cdef readonly bint full

    # Before propagating: a failure blames the variables whose weights have grown since.
    cdef void note_weights(self) noexcept nogil
    # As `run_next_task`, and notes the culprit of a failure for the node about to be visited.
    cdef int run_task(self) noexcept nogil
    cdef void note_failure(self, void* propagator) noexcept nogil
    # Once for each node, after its propagation.
    cdef void visit(self, const Decision* path, int64_t length) noexcept nogil
    cdef void mark_solved(self) noexcept nogil
    cdef Shape shape_of(self, int watched) noexcept nogil
