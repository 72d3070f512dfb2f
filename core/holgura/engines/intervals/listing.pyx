"""Lists boxes that together hold every solution."""

cimport cython
from libc.float cimport DBL_EPSILON
from libc.math cimport fabs
from libc.stdint cimport int64_t
from libc.string cimport memcpy

from holgura.engines.intervals.arithmetic cimport (
    Interval,
    hull,
    is_bounded,
    is_empty,
    is_within,
    magnitude,
    meet,
    middle,
    widened,
    width,
)
from holgura.engines.intervals.box_search cimport BoxSearch, Finding
from holgura.engines.intervals.contraction cimport Contraction
from holgura.engines.intervals.frontier cimport Boxes
from holgura.engines.intervals.judging cimport EVERYWHERE, NOWHERE, Verdict

# Doubtful boxes that stretch further than this share of their size are a curve, not one root.
WIDEST_CLUSTER = 1e-3
cdef double widest_cluster = WIDEST_CLUSTER


@cython.final
cdef class Listing(BoxSearch):
    cdef double precision
    # A paving cuts each variable into about this many slices; 0 paves down to the precision.
    cdef int slices
    cdef bint begun
    cdef double* paving_widths
    cdef double* finest
    # Each root that was reported, and the region in which it is the only one.
    cdef Boxes roots, regions
    # Doubtful boxes come in runs of neighbours, whose hull waits here.
    cdef Interval* cluster
    cdef bint has_cluster

    def __init__(self, Contraction contraction, double precision, int slices, own_precisions):
        """`own_precisions` has one for each variable, where 0 means `precision`."""
        BoxSearch.__init__(self, contraction)
        cdef int x
        for x in range(self.graph.variables):
            contraction.precisions[x] = own_precisions[x]
        self.precision, self.slices = precision, slices
        self.paving_widths = self.numbers(self.graph.variables)
        self.finest = self.numbers(self.graph.variables)
        self.roots, self.regions = Boxes(self.graph.leaves), Boxes(self.graph.leaves)
        self.cluster = self.intervals(self.graph.leaves)

    def start(self, box, limits):
        BoxSearch.start(self, box, limits)
        self.roots.count = self.regions.count = 0
        self.begun = self.has_cluster = False

    cdef void settle(self, Verdict verdict) noexcept nogil:
        cdef bint paves = self.judge.equations.count < self.judge.unknowns.count
        cdef bint tiny = self.contraction.is_tiny()
        cdef bint square = self.newton.take_square_system()
        if verdict == EVERYWHERE:
            if not tiny or not self.is_known(self.box):
                self.report_inner()
            return
        if square and tiny and self.isolate_root():
            return
        self.choose_widths(paves)
        if self.split(self.finest, 0) or (square and not tiny and self.isolate_root()):
            return
        if paves and not tiny:
            self.report(self.box, Finding.BOUNDARY, NULL)
        elif not self.is_known(self.box):
            self.add_doubtful()

    cdef void finish(self) noexcept nogil:
        if self.has_cluster and not self.is_known(self.cluster):
            self.report(self.cluster, Finding.DOUBTFUL, NULL)
        self.has_cluster = False

    cdef void choose_widths(self, bint paves) noexcept nogil:
        cdef int x
        cdef double wanted
        for x in range(self.graph.variables):
            if self.slices and not self.begun:
                self.paving_widths[x] = width(self.box[x]) / self.slices
                if not is_bounded(self.box[x]):
                    self.paving_widths[x] = 0
            wanted = self.precision
            if self.contraction.precisions[x]:
                wanted = self.contraction.precisions[x]
            elif paves and self.slices:
                wanted = max(
                    wanted, self.paving_widths[x] or (1 + fabs(middle(self.box[x]))) / self.slices
                )
            self.finest[x] = max(wanted, 4 * DBL_EPSILON * fabs(middle(self.box[x])))
        self.begun = True

    cdef void report_inner(self) noexcept nogil:
        cdef int x
        for x in range(self.graph.variables):
            if self.box[x].low < self.box[x].high:
                self.report(self.box, Finding.INNER, NULL)
                return
        self.report_root(self.box, self.box, NULL)

    cdef bint isolate_root(self) noexcept nogil:
        # Whether that has dealt with the box.
        cdef int at
        cdef bint unconditional = True
        memcpy(self.trial, self.box, self.graph.leaves * sizeof(Interval))
        if not self.newton.isolate(self.trial):
            return False
        cdef Verdict verdict = self.judge.judge(self.trial, self.newton.granted)
        if verdict == NOWHERE or self.is_known(self.trial):
            return True
        if verdict != EVERYWHERE:
            # The root lies on the edge of some other condition, and only this box's part counts.
            for at in range(self.graph.variables):
                self.box[at] = meet(self.box[at], self.trial[at])
                if is_empty(self.box[at]):
                    return True
            self.add_doubtful()
            return True
        for at in range(self.judge.equations.count):
            unconditional &= self.graph.nodes[self.judge.equations.items[at]].required
        if not unconditional:
            self.report(self.trial, Finding.PROVED, self.newton.granted)
        elif not self.holds_known_root(self.newton.region):
            self.report_root(self.trial, self.newton.region, self.newton.granted)
        return True

    cdef void report_root(
        self, const Interval* root, const Interval* region, const char* granted
    ) noexcept nogil:
        self.out_of_memory |= not (self.roots.append(root) and self.regions.append(region))
        self.report(root, Finding.ROOT, granted)

    cdef bint is_known(self, const Interval* box) noexcept nogil:
        # Whether it can hold no solution but a root that was reported.
        cdef int64_t number
        for number in range(self.regions.count - 1, -1, -1):
            if lies_within(box, self.regions.at(number), self.graph.variables):
                return True
        return False

    cdef bint holds_known_root(self, const Interval* region) noexcept nogil:
        # Variables that were not solved for must match, or the region has other solutions too.
        cdef int64_t number
        cdef int x
        for x in range(self.graph.variables):
            if 0 < width(region[x]) == width(self.trial[x]):
                return False
        for number in range(self.roots.count - 1, -1, -1):
            if lies_within(self.roots.at(number), region, self.graph.variables):
                return True
        return False

    cdef void add_doubtful(self) noexcept nogil:
        cdef int x
        if self.has_cluster and self.joins_cluster():
            for x in range(self.graph.variables):
                self.cluster[x] = hull(self.cluster[x], self.box[x])
        else:
            self.finish()
            memcpy(self.cluster, self.box, self.graph.leaves * sizeof(Interval))
            self.has_cluster = True

    cdef bint joins_cluster(self) noexcept nogil:
        cdef Interval both
        cdef double reach
        cdef int x
        for x in range(self.graph.variables):
            both = hull(self.cluster[x], self.box[x])
            reach = self.contraction.precisions[x] or self.precision
            if is_empty(meet(widened(self.cluster[x], reach), self.box[x])):
                return False
            if not width(both) < widest_cluster * max(1.0, magnitude(both)):
                return False
        return True


cdef inline bint lies_within(const Interval* box, const Interval* outer, int count) noexcept nogil:
    cdef int x
    for x in range(count):
        if not is_within(box[x], outer[x]):
            return False
    return True
