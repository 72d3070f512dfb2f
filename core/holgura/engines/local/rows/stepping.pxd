# Takes one step along a row: from the partial sums of the rules that are open, and a value of the
# next variable, to the partial sums after it.

cimport cython
from libc.stdint cimport int64_t

from holgura.base.arena cimport Arena
from holgura.engines.local.graph.forms cimport Entry, Recipe
from holgura.engines.local.graph.nodes cimport Graph


cdef struct Rule:
    const Recipe* recipe
    # The steps at which its first and last entries become known.
    int first
    int last
    # Its cells in `registers`: one for a sum or an automaton's state, else one for each operand.
    int first_register
    int register_count
    # Its number among the resources, or -1.
    int resource
    int64_t value
    # What the entries that are still to come can add.
    int64_t rest_low
    int64_t rest_high


cdef struct Feed:
    # An entry whose source becomes known at this step. `source` is NULL for the step's variable.
    Rule* rule
    const Rule* source
    const Entry* entry
    int operand


@cython.final
cdef class Stepper:
    cdef Graph graph
    cdef Arena arena
    cdef Rule* rules
    cdef Feed* feeds
    cdef int* feed_starts
    cdef int64_t* registers
    cdef int64_t* amounts
    # The recipes of the resources, by node number.
    cdef list resources
    cdef int left_out
    cdef double least_left_out, cost
    # The registers that are open before and after the current step.
    cdef list open_before, open_after

    # Must be called for each step in turn.
    cdef int enter(self, int step) except -1
    # Changes `registers`, `amounts` and `cost`. False if a hard rule breaks.
    cdef bint take(self, int step, int position) noexcept
