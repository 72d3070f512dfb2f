"""Branching rules for real variables."""

cimport cython
from libc.string cimport memset

from holgura.engines.intervals.arithmetic cimport Interval, is_bounded, magnitude, middle, width
from holgura.engines.intervals.graph cimport Indices, Workspace
from holgura.engines.intervals.judging cimport BoxJudge
from holgura.base.portable cimport next_random

RULES = ("smear", "round-robin", "smallest-first", "largest-first", "input-order", "random")

cdef enum:
    SMEAR
    ROUND_ROBIN
    SMALLEST_FIRST
    LARGEST_FIRST
    INPUT_ORDER
    RANDOM

# Stands in for an unbounded slope or width; its square still fits a double.
cdef double VAST = 1e100


@cython.final
cdef class Splitter(Workspace):
    def __init__(self, BoxJudge judge, rule, seed):
        self.judge, self.rule, self.random = judge, RULES.index(rule), seed
        self.smears = self.numbers(judge.graph.variables)

    cdef void measure(self, const Interval* box) noexcept nogil:
        cdef Indices unknowns = self.judge.unknowns
        cdef Interval* weights = self.judge.weights
        cdef int concern, at, x
        cdef double total
        memset(self.smears, 0, self.judge.graph.variables * sizeof(double))
        for concern in range(self.judge.concerns.count):
            self.judge.graph.gradient(
                self.judge.concerns.items[concern], self.judge.slopes, weights
            )
            total = 0
            for at in range(unknowns.count):
                total += smear(weights[unknowns.items[at]], box[unknowns.items[at]])
            if total > 0:
                for at in range(unknowns.count):
                    x = unknowns.items[at]
                    self.smears[x] += smear(weights[x], box[x]) / total

    cdef int choose(self, const Interval* box, const double* finest, int previous) noexcept nogil:
        cdef int at, x, best = -1
        cdef double score, best_score = 0
        for at in range(self.judge.unknowns.count):
            x = self.judge.unknowns.items[at]
            if width(box[x]) <= finest[x] or not box[x].low < middle(box[x]) < box[x].high:
                continue
            if self.rule == SMEAR:
                score = self.smears[x]
                if not is_bounded(box[x]):
                    # Unbounded variables take turns, or one would be split to the last double.
                    score = VAST / (1 + magnitude(Interval(middle(box[x]), middle(box[x]))))
            elif self.rule == ROUND_ROBIN:
                score = x > previous
            elif self.rule == SMALLEST_FIRST:
                score = -width(box[x])
            elif self.rule == LARGEST_FIRST:
                score = width(box[x])
            else:
                score = next_random(&self.random) >> 11 if self.rule == RANDOM else 0
            if best < 0 or score > best_score:
                best, best_score = x, score
        return best


cdef inline double smear(Interval slope, Interval x) noexcept nogil:
    return min(VAST, magnitude(slope)) * min(VAST, width(x))
