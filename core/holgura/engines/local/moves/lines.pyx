"""Moves on runs of variables along one index of an array, such as some days of one person."""

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.local.moves.proposal cimport Group, Move, Proposal


cdef enum:
    # Most runs are no longer than this, and one in `LONG_ODDS` may have any length.
    SHORT_RUN = 6
    LONG_ODDS = 6


cdef class _LineMove(Move):
    # The lines end to end. They all have `length` variables.
    cdef Group cells
    cdef int length, line_count

    def __init__(self, Group cells, int length):
        self.cells, self.length, self.line_count = cells, length, cells.count // length
        self.name = f"{type(self).__name__} {length}"

    cdef inline int run_length(self, Proposal proposal, int longest) noexcept nogil:
        if longest > SHORT_RUN and proposal.below(LONG_ODDS):
            longest = SHORT_RUN
        return 1 + proposal.below(longest)

    cdef inline int run_start(self, Proposal proposal, int cell, int run) noexcept nogil:
        # Of a run that covers the cell.
        return max(0, min(cell % self.length - proposal.below(run), self.length - run))

    cdef inline int* line_of(self, int cell) noexcept nogil:
        return self.cells.members + cell // self.length * self.length

    cdef inline int* other_line(self, Proposal proposal, int cell) noexcept nogil:
        cdef int line = proposal.below(self.line_count - 1)
        return self.cells.members + (line + (line >= cell // self.length)) * self.length


cdef inline bint _swap_runs(Proposal proposal, int* first, int* second, int run) noexcept nogil:
    cdef int at
    proposal.network.work += run
    for at in range(run):
        if not proposal.swap(first[at], second[at]):
            return False
    return True


@cython.final
cdef class Trade(_LineMove):
    """Two lines trade a run, which keeps every count across the lines."""

    cdef bint propose(self, Proposal proposal) noexcept nogil:
        cdef int cell = self.cells.pick(proposal), run = self.run_length(proposal, self.length)
        cdef int start = self.run_start(proposal, cell, run)
        cdef int* other = self.other_line(proposal, cell)
        return _swap_runs(proposal, self.line_of(cell) + start, other + start, run)


@cython.final
cdef class TradeTwice(_LineMove):
    """Two lines trade two runs, so that the second can make up for the first in their totals."""

    cdef bint propose(self, Proposal proposal) noexcept nogil:
        cdef int cell = self.cells.pick(proposal), run = 1 + proposal.below(min(3, self.length))
        cdef int start = self.run_start(proposal, cell, run)
        cdef int* line = self.line_of(cell)
        cdef int* other = self.other_line(proposal, cell)
        if not _swap_runs(proposal, line + start, other + start, run) or not proposal.count:
            return False
        run = 1 + proposal.below(min(3, self.length))
        start = proposal.below(self.length - run + 1)
        return _swap_runs(proposal, line + start, other + start, run)


@cython.final
cdef class Fill(_LineMove):
    """Gives one value to a whole run."""

    cdef bint propose(self, Proposal proposal) noexcept nogil:
        cdef int cell = self.cells.pick(proposal), x = self.cells.members[cell], at
        cdef int run = 2 + proposal.below(min(<int>SHORT_RUN, self.length) - 1)
        cdef int* line = self.line_of(cell) + self.run_start(proposal, cell, run)
        cdef int64_t position = proposal.other_position(x)
        for at in range(run if position >= 0 else 0):
            if not proposal.put(line[at], proposal.convert(x, position, line[at])):
                return False
        return True


@cython.final
cdef class SwapRuns(_LineMove):
    """Two runs of one line change places, which keeps the line's counts."""

    cdef bint propose(self, Proposal proposal) noexcept nogil:
        cdef int cell = self.cells.pick(proposal)
        cdef int run = 1 + proposal.below(1 + proposal.below(min(<int>SHORT_RUN, self.length // 2)))
        cdef int start = self.run_start(proposal, cell, run)
        cdef int other = proposal.below(self.length - run + 1)
        cdef int* line = self.line_of(cell)
        return abs(other - start) >= run and _swap_runs(proposal, line + start, line + other, run)


@cython.final
cdef class Rotate(_LineMove):
    """Takes a few values out of a line and puts them back elsewhere. Those between close up."""

    cdef bint propose(self, Proposal proposal) noexcept nogil:
        cdef int cell = self.cells.pick(proposal), at
        cdef int run = 1 + self.run_length(proposal, self.length - 1)
        cdef int* line = self.line_of(cell) + self.run_start(proposal, cell, run)
        cdef int shift = 1 + proposal.below(1 + proposal.below(min(3, run - 1)))
        shift = shift if proposal.below(2) else run - shift
        proposal.network.work += run
        for at in range(run):
            if not proposal.copy(line[at], line[at + shift - (run if at + shift >= run else 0)]):
                return False
        return True


@cython.final
cdef class Reverse(_LineMove):
    cdef bint propose(self, Proposal proposal) noexcept nogil:
        cdef int cell = self.cells.pick(proposal), at
        cdef int run = 1 + self.run_length(proposal, self.length - 1)
        cdef int* line = self.line_of(cell) + self.run_start(proposal, cell, run)
        proposal.network.work += run
        for at in range(run // 2):
            if not proposal.swap(line[at], line[run - 1 - at]):
                return False
        return True
