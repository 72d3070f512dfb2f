from libc.stdint cimport int64_t

from holgura.engines.local.moves.proposal cimport Proposal


# A variable that could change the node's value by about so much, or -1; and a position to try.
cdef int blame(Proposal own, int node, int64_t change, int64_t* position) noexcept nogil
