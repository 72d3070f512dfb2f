"""The loop that listing and minimising share."""

from libc.math cimport INFINITY
from libc.stdlib cimport abort
from libc.string cimport memcpy

from holgura.engines.intervals.arithmetic cimport (
    UPWARD,
    Interval,
    is_bounded,
    middle,
    point,
    set_rounding,
    width,
)
from holgura.engines.intervals.contraction cimport Contraction
from holgura.engines.intervals.frontier cimport Boxes, Entry, Frontier
from holgura.engines.intervals.graph cimport Workspace
from holgura.engines.intervals.judging cimport NOWHERE, Verdict
from holgura.base.portable cimport clock_seconds

cdef enum:
    FINDINGS_PER_BATCH = 1000

# Roots often lie at round numbers, where an even split would leave one in both halves.
cdef double SPLIT_AT = 0.47


cdef class BoxSearch(Workspace):
    def __init__(self, Contraction contraction):
        self.contraction, self.graph = contraction, contraction.graph
        self.judge, self.newton = contraction.judge, contraction.newton
        length = self.graph.leaves + self.graph.criteria.count + 1
        self.frontier, self.findings = Frontier(self.graph.leaves), Boxes(length)
        self.box, self.trial = self.intervals(self.graph.leaves), self.intervals(self.graph.leaves)
        self.record = self.intervals(length)

    def start(self, box, limits):
        cdef int at
        for at in range(self.graph.leaves):
            self.box[at].low, self.box[at].high = box[at]
        for at in range(self.graph.criteria.count):
            self.judge.limits[at].inner, self.judge.limits[at].outer = limits[at]
        self.judge.target, self.ceiling = -1, INFINITY
        self.frontier.count = self.findings.count = 0
        self.out_of_memory = not self.frontier.push(self.box, -INFINITY, -1)

    def advance(self, double seconds):
        """Whether the search has ended. Take the findings after each call."""
        cdef double deadline = clock_seconds() + seconds
        cdef int mode
        with nogil:
            mode = set_rounding(UPWARD)
            explore(self, deadline)
            set_rounding(mode)
        if self.out_of_memory:
            raise MemoryError("the search ran out of memory")
        return not (self.frontier.count or self.contraction.stop_check.stopped)

    def take_findings(self):
        cdef Interval* box
        cdef int number, x
        taken = []
        for number in range(self.findings.count):
            box = self.findings.at(number)
            *ranges, (finding, _) = [(box[x].low, box[x].high) for x in range(self.findings.length)]
            taken.append((int(finding), ranges[:self.graph.variables], ranges[self.graph.leaves:]))
        self.findings.count = 0
        return taken

    cdef void settle(self, Verdict verdict) noexcept nogil:
        # Doing nothing here would lose solutions.
        abort()

    cdef void finish(self) noexcept nogil:
        abort()

    cdef void report(
        self, const Interval* box, Finding finding, const char* granted
    ) noexcept nogil:
        cdef int at
        if self.judge.judge(box, granted) == NOWHERE:
            return
        memcpy(self.record, box, self.graph.leaves * sizeof(Interval))
        for at in range(self.graph.criteria.count):
            self.record[self.graph.leaves + at] = self.judge.values[self.graph.criteria.items[at]]
        self.record[self.findings.length - 1] = point(<int>finding)
        self.out_of_memory |= not self.findings.append(self.record)

    cdef bint split(self, const double* finest, double key) noexcept nogil:
        cdef int x = self.contraction.splitter.choose(self.box, finest, self.last_split)
        if x < 0:
            return False
        cdef Interval whole = self.box[x]
        cdef double cut = whole.low + SPLIT_AT * width(whole)
        if not (is_bounded(whole) and whole.low < cut < whole.high):
            cut = middle(whole)
        self.box[x] = Interval(cut, whole.high)
        self.out_of_memory |= not self.frontier.push(self.box, key, x)
        self.box[x] = Interval(whole.low, cut)
        self.out_of_memory |= not self.frontier.push(self.box, key, x)
        return True


cdef void explore(BoxSearch self, double deadline) noexcept nogil:
    cdef Entry entry
    cdef Verdict verdict
    while self.frontier.count and not self.out_of_memory:
        entry = self.frontier.pop(self.box)
        if entry.key <= self.ceiling:
            self.nodes += 1
            self.last_split = entry.last_split
            verdict = self.contraction.run(self.box, self.ceiling)
            if self.contraction.stop_check.stopped:
                # The box still counts towards the bound.
                self.frontier.push(self.box, entry.key, entry.last_split)
                return
            if verdict == NOWHERE:
                self.failures += 1
            else:
                memcpy(self.box, self.contraction.hc4.values, self.graph.leaves * sizeof(Interval))
                self.settle(verdict)
        if not self.frontier.count:
            self.finish()
        if self.findings.count >= FINDINGS_PER_BATCH or clock_seconds() >= deadline:
            return
