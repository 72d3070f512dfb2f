# The rules of one row as a layered automaton, whose paths are the row's assignments.
#
# Rules over a few neighbouring steps are in the states. A limit on a long sum would multiply the
# states by its range, so it is a resource instead: each arc says how much of it the arc uses.
# A rule that is neither is left out, so the paths may include assignments that break it.

cimport cython
from libc.stdint cimport int64_t

from holgura.base.arena cimport Arena


cdef enum:
    MOST_RESOURCES = 32


cdef struct Arc:
    int source
    int target
    int position
    # The arc's amounts of each resource start at `uses[use]`. None is negative.
    int use
    double cost


cdef struct Resource:
    # The total used should lie in least..most, and cannot pass `reach`.
    double least
    double most
    int64_t reach
    int64_t largest_use
    # The cost of each unit outside, which is infinite for a hard limit; and the most units.
    double weight
    double cap


@cython.final
cdef class Pattern:
    cdef Arena arena
    cdef int* cells
    cdef int length
    # States are numbered layer by layer, from 0 to the one final state. Arcs are sorted by source.
    cdef readonly int state_count, arc_count, resource_count
    cdef int* state_starts
    cdef int* arc_starts
    cdef Arc* arcs
    cdef int* uses
    cdef Resource resources[MOST_RESOURCES]
    # The rules left out, and the least that they can cost.
    cdef readonly int left_out
    cdef double least_left_out
    cdef readonly int64_t work


cdef inline double resource_cost(const Resource* resource, int64_t total) noexcept nogil:
    cdef double outside = max(resource.least - total, total - resource.most)
    return resource.weight * min(outside, resource.cap) if outside > 1e-9 else 0
