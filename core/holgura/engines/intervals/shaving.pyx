"""The 3B contractor."""

cimport cython
from libc.string cimport memcpy

from holgura.engines.intervals.arithmetic cimport Interval, is_bounded, width
from holgura.engines.intervals.graph cimport Workspace
from holgura.engines.intervals.hc4 cimport Hc4

cdef int SLICES = 4


@cython.final
cdef class Shaving(Workspace):
    def __init__(self, Hc4 hc4):
        self.hc4 = hc4
        self.original, self.kept = self.intervals(hc4.graph.size), self.intervals(hc4.graph.size)

    cdef bint shave(self, int variable) noexcept nogil:
        cdef int first = 0, last = SLICES - 1
        cdef size_t size = self.hc4.graph.size * sizeof(Interval)
        if not is_bounded(self.hc4.values[variable]):
            return True
        memcpy(self.original, self.hc4.values, size)
        while not survives(self, variable, first, first + 1):
            first += 1
            if first == SLICES:
                return False
        memcpy(self.kept, self.hc4.values, size)
        while last > first and not survives(self, variable, last, last + 1):
            last -= 1
        if last > first:
            keep(self)
        if last > first + 1 and survives(self, variable, first + 1, last):
            keep(self)
        self.hc4.restore(self.kept)
        return True


cdef inline double cut_point(Interval x, int number) noexcept nogil:
    return x.high if number == SLICES else min(x.high, x.low + width(x) / SLICES * number)


cdef bint survives(Shaving self, int variable, int first, int end) noexcept nogil:
    cdef Interval x = self.original[variable]
    self.hc4.restore(self.original)
    return (
        self.hc4.impose(variable, Interval(cut_point(x, first), cut_point(x, end)))
        and self.hc4.propagate()
    )


cdef void keep(Shaving self) noexcept nogil:
    cdef const Interval* values = self.hc4.values
    cdef Interval* kept = self.kept
    cdef int at
    for at in range(self.hc4.graph.size):
        kept[at] = Interval(min(kept[at].low, values[at].low), max(kept[at].high, values[at].high))
