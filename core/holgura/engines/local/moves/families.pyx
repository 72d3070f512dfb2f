"""Moves on a family of like variables, whatever their order."""

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.local.graph.forms cimport Recipe
from holgura.engines.local.moves.proposal cimport Group, Move, Proposal
from holgura.engines.local.network cimport Slot


cdef enum:
    LARGEST_BUNCH = 12


cdef class _FamilyMove(Move):
    cdef Group family
    # The most variables in a chain of displacements; 0 for a move that displaces nothing.
    cdef int longest
    # It prefers a variable that is to blame for some cost, or that variable's mate.
    cdef bint focused

    def __init__(self, Group family, int longest=0, bint focused=False):
        self.family, self.longest, self.focused = family, longest, focused
        self.name = f"{type(self).__name__} {longest}{' focused' * focused}"

    cdef inline int pick(self, Proposal proposal) noexcept nogil:
        cdef int64_t position
        cdef int x = proposal.spender(&position) if self.focused else -1
        if x >= 0 and self.family.places[x] < 0:
            x = proposal.mates[x]
        if x >= 0 and self.family.places[x] >= 0:
            return x
        if proposal.network.broken_count:
            return self.family.members[self.family.pick(proposal)]
        return self.family.members[proposal.below(self.family.count)]

    cdef inline int pick_near(self, Proposal proposal, int x) noexcept nogil:
        # A member that shares a node with x and has another value, or -1.
        cdef int y
        for _ in range(3):
            y = proposal.neighbour(x)
            proposal.network.work += 7
            if self.family.places[y] >= 0 and proposal.nodes[y].value != proposal.nodes[x].value:
                return y
        return -1

    cdef inline bint finish(self, Proposal proposal) noexcept nogil:
        return self.longest == 0 or proposal.displace(self.longest)


@cython.final
cdef class Change(_FamilyMove):
    """Gives a variable another value. With a chain it is a swap, or one of Kempe's chains."""

    cdef bint propose(self, Proposal proposal) noexcept nogil:
        cdef int x = self.pick(proposal)
        return proposal.put(x, proposal.other_position(x)) and self.finish(proposal)


@cython.final
cdef class ChangeMates(_FamilyMove):
    """Gives other values to a variable and its mates."""

    cdef bint propose(self, Proposal proposal) noexcept nogil:
        cdef int first = self.pick(proposal), x = first
        while True:
            proposal.put(x, proposal.other_position(x))
            x = proposal.mates[x]
            if x == first:
                return self.finish(proposal)


@cython.final
cdef class Imitate(_FamilyMove):
    """Gives a variable the value of one that shares a node with it."""

    cdef bint propose(self, Proposal proposal) noexcept nogil:
        cdef int x = self.pick(proposal), y = self.pick_near(proposal, x)
        return y >= 0 and proposal.copy(x, y) and self.finish(proposal)


@cython.final
cdef class ChangeBunch(_FamilyMove):
    """Moves together the variables that add to one node and have one value.

    Nothing less empties a count, or keeps together what must be together.
    """

    cdef bint propose(self, Proposal proposal) noexcept nogil:
        cdef int x = self.pick(proposal), at, y, edges = proposal.nodes[x].edge_count, own = 0
        cdef Slot* slot = proposal.variables[x].slots
        if slot != NULL:
            slot += proposal.nodes[x].value
            own = slot[1].first_hard - slot.first_hard
        if own + edges == 0:
            return False
        at = proposal.below(own + edges)
        at += slot.first_hard if at < own else proposal.nodes[x].first_edge - own
        at = proposal.network.edges[at].target - proposal.nodes
        cdef Recipe* recipe = &proposal.network.recipes[at]
        if recipe.count > 4 * LARGEST_BUNCH or not proposal.put(x, proposal.other_position(x)):
            return False
        proposal.network.work += recipe.count // 2
        for at in range(recipe.count):
            y = recipe.entries[at].source
            if y >= proposal.network.variable_count or proposal.domains[y] != proposal.domains[x]:
                continue
            if proposal.nodes[y].value == proposal.nodes[x].value:
                proposal.put(y, proposal.wanted[x])
        if not 1 < proposal.count <= LARGEST_BUNCH:
            return False
        return self.longest == 0 or proposal.displace(self.longest * proposal.count)


@cython.final
cdef class Swap(_FamilyMove):
    cdef bint propose(self, Proposal proposal) noexcept nogil:
        cdef int x = self.pick(proposal), y = x
        for _ in range(3):
            y = self.family.members[proposal.below(self.family.count)]
            if proposal.nodes[y].value != proposal.nodes[x].value:
                break
        return proposal.swap(x, y)


@cython.final
cdef class SwapNear(_FamilyMove):
    """Swaps two variables that share a node, which keeps its count."""

    cdef bint propose(self, Proposal proposal) noexcept nogil:
        cdef int x = self.pick(proposal), y = self.pick_near(proposal, x)
        return y >= 0 and proposal.swap(x, y) and self.finish(proposal)


@cython.final
cdef class SwapMates(_FamilyMove):
    """Two things trade places, each with all its variables."""

    cdef bint propose(self, Proposal proposal) noexcept nogil:
        cdef int first = self.pick(proposal), x = first
        cdef int y = self.family.members[proposal.below(self.family.count)]
        while proposal.swap(x, y):
            x, y = proposal.mates[x], proposal.mates[y]
            if x == first:
                return True
        return False


@cython.final
cdef class Transfer(_FamilyMove):
    """Shifts two quantities that share a node by one amount, together or in opposite ways."""

    cdef bint propose(self, Proposal proposal) noexcept nogil:
        cdef int x = self.pick(proposal), y = proposal.neighbour(x)
        cdef int64_t position = proposal.other_position(x)
        cdef int64_t step = (position - proposal.nodes[x].value) * (2 * proposal.below(2) - 1)
        return proposal.put(x, position) and proposal.put(y, proposal.nodes[y].value + step)


@cython.final
cdef class Repair(Move):
    """Changes a variable in the direction that a broken constraint needs."""

    cdef int longest

    def __init__(self, int longest):
        self.longest, self.name = longest, f"Repair {longest}"

    cdef bint propose(self, Proposal proposal) noexcept nogil:
        cdef int64_t position
        if proposal.network.broken_count == 0:
            return False
        cdef int x = proposal.culprit(&position)
        proposal.network.work += 4
        if x < 0 or not proposal.put(x, position):
            return False
        return self.longest == 0 or proposal.displace(self.longest)


@cython.final
cdef class Relieve(Move):
    """Changes a variable in the direction that would lower one of the costs."""

    cdef int longest

    def __init__(self, int longest):
        self.longest, self.name = longest, f"Relieve {longest}"

    cdef bint propose(self, Proposal proposal) noexcept nogil:
        cdef int64_t position
        cdef int x = proposal.spender(&position)
        if x < 0 or not proposal.put(x, position):
            return False
        return self.longest == 0 or proposal.displace(self.longest)
