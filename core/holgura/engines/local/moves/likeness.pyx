"""Tells which variables are interchangeable, so that no work goes into swapping them."""

from libc.stdint cimport int64_t, uint64_t

from holgura.engines.local.graph.forms cimport Operation
from holgura.engines.local.moves.proposal cimport Proposal
from holgura.engines.local.network cimport Edge, Node, Slot


cdef uint64_t fingerprint(Proposal proposal, int x) noexcept:
    cdef Node* node = &proposal.nodes[x]
    cdef Slot* slots = proposal.variables[x].slots
    cdef uint64_t code = _mixed(proposal.domains[x].size, <int64_t>node.weight)
    cdef int at, position
    for at in range(node.first_edge, node.first_edge + node.edge_count):
        code = _with_edge(code, proposal, &proposal.network.edges[at], x)
    for position in range(proposal.domains[x].size if slots else 0):
        code = _mixed(code, <int64_t>min(slots[position].cost, 1e18))
        for at in range(slots[position].first_hard, slots[position + 1].first_hard):
            code = _with_edge(code, proposal, &proposal.network.edges[at], x)
    # A variable without edges may be an item of a selection, which reads it only now and then.
    return code if node.edge_count or slots else _mixed(code, x)


cdef inline uint64_t _with_edge(uint64_t code, Proposal proposal, Edge* edge, int x) noexcept:
    cdef Node* target = edge.target
    if target.operation == Operation.TALLY:
        return _mixed(_mixed(code, target.first_edge - target.least), edge.amount)
    # An operation tells its operands apart, and an exclusion is told who is in it.
    cdef int64_t amount = x if target.operation > Operation.TALLY else edge.amount
    return _mixed(_mixed(code, target - proposal.nodes), 0 if target.shift else amount)


cdef inline uint64_t _mixed(uint64_t code, int64_t number) noexcept:
    code = (code + <uint64_t>number + 1) * 0x9E3779B97F4A7C15ULL
    return code ^ (code >> 31)
