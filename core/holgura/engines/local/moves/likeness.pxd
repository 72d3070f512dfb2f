from libc.stdint cimport uint64_t

from holgura.engines.local.moves.proposal cimport Proposal


# A fingerprint of all that reads the variable. Two variables with one fingerprint are alike.
cdef uint64_t fingerprint(Proposal proposal, int x) noexcept


cdef inline bint changes_nothing(Proposal proposal, const uint64_t* prints) noexcept nogil:
    # Whether the move only swaps two things that are alike, such as two lectures of one course.
    if proposal.count != 2:
        return False
    cdef int x = proposal.moved[0], y = proposal.moved[1]
    if prints[x] != prints[y] or proposal.wanted[x] != proposal.nodes[y].value:
        return False
    return proposal.wanted[y] == proposal.nodes[x].value and (
        proposal.mates[x] == x
        or proposal.nodes[proposal.mates[x]].value == proposal.nodes[proposal.mates[y]].value
    )
