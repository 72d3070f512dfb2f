"""Minimises one criterion by best-first branch and bound, reporting each proved improvement."""

cimport cython
from libc.float cimport DBL_EPSILON
from libc.math cimport INFINITY, fabs
from libc.string cimport memcpy

from holgura.engines.intervals.arithmetic cimport Interval, middle, point
from holgura.engines.intervals.box_search cimport BoxSearch, Finding
from holgura.engines.intervals.contraction cimport Contraction
from holgura.engines.intervals.judging cimport EVERYWHERE, Verdict

cdef enum:
    # After this many boxes that can be neither split nor proved, the best of them bounds the
    # search as a solution would; otherwise a whole surface of them might have to be visited.
    DOUBTFUL_PATIENCE = 1000

cdef double FINEST = 1e-12


@cython.final
cdef class Descent(BoxSearch):
    # An improvement counts if it exceeds both gaps; a value down to `enough` ends the search.
    cdef double absolute_gap, relative_gap, enough
    cdef double best
    cdef double* finest
    # The doubtful box with the least lower bound.
    cdef Interval* doubtful
    cdef Interval doubtful_value
    cdef int doubtful_count

    def __init__(self, Contraction contraction):
        BoxSearch.__init__(self, contraction)
        self.finest = self.numbers(self.graph.variables)
        self.doubtful = self.intervals(self.graph.leaves)

    def aim(
        self, int criterion, double best, double enough, double absolute_gap, double relative_gap
    ):
        """Call it after `start`. `best` is the value to improve on."""
        self.judge.target, self.enough = criterion, enough
        self.absolute_gap, self.relative_gap = absolute_gap, relative_gap
        self.best, self.ceiling = best, self.improved(best)
        self.doubtful_count, self.doubtful_value = 0, point(INFINITY)

    @property
    def floor(self):
        """No solution in this search is below it."""
        least = self.frontier.entries[0].key if self.frontier.count else INFINITY
        return min(least, self.ceiling, self.doubtful_value.low)

    cdef double improved(self, double value) noexcept nogil:
        if value == INFINITY:
            return value
        return value - max(self.absolute_gap, self.relative_gap * fabs(value))

    cdef void settle(self, Verdict verdict) noexcept nogil:
        cdef int x, target = self.graph.criteria.items[self.judge.target]
        cdef Interval value = self.contraction.hc4.values[target]
        cdef double reached = self.judge.values[target].high
        # The middle of the relaxation's vertices is likelier to be feasible than the box's.
        if self.contraction.relaxation.vertices and self.probe(0):
            self.probe(0.999) or self.probe(0.9)
        else:
            self.probe(-1)
        if self.best <= self.enough:
            self.frontier.count = self.doubtful_count = 0
            return
        for x in range(self.graph.variables):
            self.finest[x] = max(FINEST, 16 * DBL_EPSILON * fabs(middle(self.box[x])))
        if value.low <= self.ceiling and not self.split(self.finest, value.low):
            self.doubtful_count += 1
            if value.low < self.doubtful_value.low or self.doubtful_count == 1:
                self.doubtful_value = Interval(value.low, reached)
                memcpy(self.doubtful, self.box, self.graph.leaves * sizeof(Interval))
            if self.doubtful_count >= DOUBTFUL_PATIENCE:
                self.ceiling = min(self.ceiling, self.improved(self.doubtful_value.low))
                if self.ceiling == -INFINITY:
                    self.frontier.count = 0

    cdef void finish(self) noexcept nogil:
        if self.doubtful_count and self.doubtful_value.low < self.improved(self.best):
            self.report(self.doubtful, Finding.DOUBTFUL, NULL)

    cdef bint probe(self, double share) noexcept nogil:
        # Tries the point this far from the mean vertex to the best one, or the box's middle if
        # the share is negative. True if it led to a solution, better or not.
        cdef const double* mean = self.contraction.relaxation.mean_vertex
        cdef const double* best = self.contraction.relaxation.best_vertex
        cdef double value
        cdef int x
        memcpy(self.trial, self.box, self.graph.leaves * sizeof(Interval))
        for x in range(self.graph.variables):
            value = mean[x] + share * (best[x] - mean[x])
            if share < 0 or not fabs(value) < INFINITY:
                value = middle(self.box[x])
            self.trial[x] = point(min(max(value, self.box[x].low), self.box[x].high))
        if not self.judge.equations.count:
            return self.consider(NULL)
        # Round numbers may satisfy the equations exactly, even where they are singular.
        cdef bint as_it_is = self.consider(NULL)
        if self.newton.reach_root(self.trial, self.box) and self.consider(self.newton.granted):
            return True
        return as_it_is

    cdef bint consider(self, const char* granted) noexcept nogil:
        if self.judge.judge(self.trial, granted) != EVERYWHERE:
            return False
        cdef double value = self.judge.values[self.graph.criteria.items[self.judge.target]].high
        if value < self.best:
            self.best, self.ceiling = value, min(self.ceiling, self.improved(value))
            self.report(self.trial, Finding.PROVED, granted)
        return True
