"""Moves that keep a circuit whole. Each begins by joining a stop to one that is near it."""

cimport cython

from holgura.engines.local.moves.proposal cimport Move, Proposal
from holgura.engines.local.moves.tour cimport Tour


cdef enum:
    # Most stretches have up to this many stops, and one in `LONG_ODDS` up to `LONG_STRETCH`.
    SHORT_STRETCH = 3
    LONG_STRETCH = 30
    LONG_ODDS = 5


cdef class _TourMove(Move):
    cdef Tour tour

    def __init__(self, Tour tour):
        self.tour, self.name, self.moves_reserved = tour, type(self).__name__, True


cdef inline int _stretch(Proposal proposal, int longest) noexcept nogil:
    """How many stops follow the first of a stretch."""
    cdef int usual = SHORT_STRETCH if proposal.below(LONG_ODDS) else LONG_STRETCH
    return proposal.below(min(usual, longest))


cdef inline void _turn_round(Tour tour, int first, int last) noexcept nogil:
    while last != first:
        tour.link(last, tour.before[last])
        last = tour.before[last]


@cython.final
cdef class TwoOpt(_TourMove):
    """Reverses the stretch between two arcs."""

    cdef bint propose(self, Proposal proposal) noexcept nogil:
        if not self.tour.begin(proposal):
            return False
        cdef int a = proposal.below(self.tour.count), b = self.tour.near(proposal, a)
        if proposal.below(2):
            a, b = self.tour.before[a], self.tour.before[b]
        if 2 * self.tour.steps(a, b) > self.tour.count:
            a, b = b, a
        cdef int first = self.tour.after[a], end = self.tour.after[b]
        if a == b or first == b:
            return False
        self.tour.link(a, b)
        if self.tour.is_symmetric and (
            self.tour.rise + self.tour.cost(first, end) - self.tour.cost(b, end) > proposal.budget
        ):
            return False
        self.tour.link(first, end)
        _turn_round(self.tour, first, b)
        return self.tour.finish(proposal)


@cython.final
cdef class OrOpt(_TourMove):
    """Moves a stretch elsewhere, either way round."""

    cdef bint propose(self, Proposal proposal) noexcept nogil:
        if not self.tour.begin(proposal):
            return False
        cdef int first = proposal.below(self.tour.count), last = first, host
        cdef int length = _stretch(proposal, self.tour.count - 2)
        cdef int near = self.tour.near(proposal, first)
        cdef bint leads = proposal.below(2), goes_after = proposal.below(2)
        if leads:
            last = self.tour.ahead(first, length)
        else:
            first = self.tour.ahead(last, self.tour.count - length)
        host = near if goes_after else self.tour.before[near]
        if self.tour.steps(self.tour.before[first], host) <= length + 1:
            return False
        self.tour.link(self.tour.before[first], self.tour.after[last])
        if leads == goes_after:
            self.tour.link(host, first)
            self.tour.link(last, self.tour.after[host])
        else:
            self.tour.link(host, last)
            self.tour.link(first, self.tour.after[host])
            _turn_round(self.tour, first, last)
        return self.tour.finish(proposal)


cdef bint _exchange(Tour tour, int a, int a_length, int b, int b_length) noexcept nogil:
    """The stretches of these lengths after `a` and after `b` change places. One may be empty."""
    if tour.steps(a, b) <= a_length or tour.steps(b, a) <= b_length or not a_length + b_length:
        return False
    cdef int a_last = tour.ahead(a, a_length), b_last = tour.ahead(b, b_length)
    tour.link(a, tour.after[b] if b_length else tour.after[a_last])
    tour.link(b, tour.after[a] if a_length else tour.after[b_last])
    if a_length:
        tour.link(a_last, tour.after[b_last])
    if b_length:
        tour.link(b_last, tour.after[a_last])
    return True


@cython.final
cdef class Exchange(_TourMove):
    """Two stretches change places."""

    cdef bint propose(self, Proposal proposal) noexcept nogil:
        if not self.tour.begin(proposal):
            return False
        cdef int a = proposal.below(self.tour.count), near = self.tour.near(proposal, a)
        cdef int a_length = 1 + _stretch(proposal, self.tour.count // 2)
        cdef int b_length = 1 + _stretch(proposal, self.tour.count // 2)
        cdef int b = self.tour.before[near]
        if proposal.below(2):
            # The new arc is at the stretches' ends instead.
            b = self.tour.ahead(near, self.tour.count - b_length)
            a = self.tour.ahead(a, self.tour.count - a_length - 1)
        return _exchange(self.tour, a, a_length, b, b_length) and self.tour.finish(proposal)


cdef inline int _stops_to_depot(Tour tour, int stop) noexcept nogil:
    cdef int length = 0
    while length < tour.count - 1 and not tour.is_depot[tour.after[stop]]:
        stop, length = tour.after[stop], length + 1
    return length


@cython.final
cdef class TradeTails(_TourMove):
    """Two rounds trade all that they have left to do before their depots."""

    cdef bint propose(self, Proposal proposal) noexcept nogil:
        if not self.tour.begin(proposal):
            return False
        cdef int a = proposal.below(self.tour.count)
        cdef int b = self.tour.before[self.tour.near(proposal, a)]
        cdef int a_length = _stops_to_depot(self.tour, a), b_length = _stops_to_depot(self.tour, b)
        proposal.network.work += (a_length + b_length) // 2
        return _exchange(self.tour, a, a_length, b, b_length) and self.tour.finish(proposal)


@cython.final
cdef class CrossRounds(_TourMove):
    """One round ends with another's beginning, and that one begins with the first one's end.

    Both are then travelled backwards.
    """

    cdef bint propose(self, Proposal proposal) noexcept nogil:
        if not self.tour.begin(proposal):
            return False
        cdef int a = proposal.below(self.tour.count), b = self.tour.near(proposal, a)
        cdef int a_length = _stops_to_depot(self.tour, a), depot = b
        for _ in range(self.tour.count):
            if self.tour.is_depot[depot]:
                break
            depot = self.tour.before[depot]
        cdef int b_length = self.tour.steps(depot, b), a_last = self.tour.ahead(a, a_length)
        proposal.network.work += (a_length + b_length) // 2
        if not a_length or not b_length or self.tour.steps(a, depot) <= a_length:
            return False
        if self.tour.steps(depot, a) <= b_length:
            return False
        self.tour.link(a, b)
        self.tour.link(self.tour.after[depot], self.tour.after[a_last])
        self.tour.link(depot, a_last)
        self.tour.link(self.tour.after[a], self.tour.after[b])
        _turn_round(self.tour, self.tour.after[depot], b)
        _turn_round(self.tour, self.tour.after[a], a_last)
        return self.tour.finish(proposal)
