"""The order of the contractors, and how much effort each one gets."""

cimport cython
from libc.math cimport INFINITY, log2
from libc.string cimport memcpy

from holgura.engines.intervals.arithmetic cimport Interval, is_bounded, magnitude, width
from holgura.engines.intervals.graph cimport Graph, Workspace
from holgura.engines.intervals.hc4 cimport Hc4
from holgura.engines.intervals.newton cimport NO_ROOT, Newton
from holgura.engines.intervals.stop_check cimport StopCheck
from holgura.engines.intervals.relaxation cimport Relaxation
from holgura.engines.intervals.shaving cimport Shaving
from holgura.engines.intervals.splitting cimport Splitter
from holgura.engines.intervals.judging cimport NOWHERE, UNDECIDED, BoxJudge, Verdict

# Gains are in halvings of the box's volume, so one split is worth 1.
cdef double ROUND_GAIN = 1
cdef double SHAVING_GAIN = 0.5
cdef double RELAXATION_GAIN = 0.3
cdef double REFUTATION_GAIN = 3
cdef int PATIENCE = 2
cdef double NEWTON_BELOW = 1e-2
cdef double TINY = 1e-9

cdef enum:
    MAX_ROUNDS = 50
    MAX_SKIPPED = 16
    # From this many variables times rows, one relaxation is so dear that shaving gets the first
    # box to itself until it stalls. On banded systems that often leaves nothing else to do.
    DEAR_RELAXATION = 4000


@cython.final
cdef class Contraction(Workspace):
    def __init__(self, Graph graph, options, must_stop):
        self.graph, self.stop_check = graph, StopCheck(must_stop)
        self.hc4, self.judge = Hc4(graph), BoxJudge(graph)
        self.splitter = Splitter(self.judge, options.splitting, options.seed % 2**64)
        self.newton = Newton(self.judge, self.stop_check)
        self.shaving, self.relaxation = Shaving(self.hc4), Relaxation(self.hc4, self.stop_check)
        self.shaves, self.adapts = options.shaving != "off", options.shaving == "adaptive"
        self.relaxes, self.uses_newton = options.relaxation, options.newton
        self.shaves_first = <double>graph.variables * graph.rows.count > DEAR_RELAXATION
        self.shaving_gain = self.relaxation_gain = RecentGain(REFUTATION_GAIN, 0)
        self.before_round = self.intervals(graph.leaves)
        self.before_step = self.intervals(graph.leaves)
        self.urgency = self.numbers(graph.variables)
        self.precisions = self.numbers(graph.variables)

    cdef Verdict run(self, const Interval* box, double ceiling) noexcept nogil:
        cdef Verdict verdict
        cdef int at, _round, target = -1
        cdef double limit
        self.relaxation.vertices = 0
        if not self.hc4.load(box):
            return NOWHERE
        for at in range(self.graph.criteria.count):
            limit = self.judge.limits[at].outer
            if at == self.judge.target:
                target, limit = self.graph.criteria.items[at], min(limit, ceiling)
            if not self.hc4.impose(self.graph.criteria.items[at], Interval(-INFINITY, limit)):
                return NOWHERE
        if not self.hc4.propagate():
            return NOWHERE
        for _round in range(MAX_ROUNDS):
            remember(self, self.before_round)
            if not self.shaves_first and not relax(self, target):
                return NOWHERE
            if has_gained(self) and not is_small(self, NEWTON_BELOW):
                continue
            verdict = look(self)
            if verdict != UNDECIDED or self.is_tiny() or self.stop_check.stopped:
                return verdict
            remember(self, self.before_step)
            if not apply_newton(self):
                return NOWHERE
            if gain_since(self, self.before_step) < ROUND_GAIN and not shave(self):
                return NOWHERE
            if not has_gained(self):
                if not self.shaves_first:
                    break
                self.shaves_first = False
        return look(self)

    cdef bint is_tiny(self) noexcept nogil:
        cdef int at
        for at in range(self.judge.unknowns.count):
            if not is_narrow(self.hc4.values[self.judge.unknowns.items[at]], TINY):
                return False
        return True


cdef inline bint is_narrow(Interval x, double share) noexcept nogil:
    return width(x) < share * max(1.0, magnitude(x))


cdef inline bint is_precise(Contraction self, int x, Interval value) noexcept nogil:
    return width(value) < self.precisions[x]


cdef bint is_small(Contraction self, double share) noexcept nogil:
    cdef int x
    for x in range(self.graph.variables):
        if not is_narrow(self.hc4.values[x], share):
            return False
    return True


cdef Verdict look(Contraction self) noexcept nogil:
    cdef Verdict verdict = self.judge.examine(self.hc4.values)
    if verdict != NOWHERE:
        self.splitter.measure(self.hc4.values)
    return verdict


cdef inline void remember(Contraction self, Interval* box) noexcept nogil:
    memcpy(box, self.hc4.values, self.graph.leaves * sizeof(Interval))


cdef double gain_since(Contraction self, const Interval* before) noexcept nogil:
    # One variable counts for at most two halvings: squeezing it further makes no other narrower.
    cdef double left = 1
    cdef int x
    for x in range(self.graph.variables):
        if not is_bounded(before[x]):
            left *= 0.25 if is_bounded(self.hc4.values[x]) else 1
        elif not (is_narrow(before[x], TINY) or is_precise(self, x, before[x])):
            left *= max(0.25, width(self.hc4.values[x]) / width(before[x]))
    return -log2(left)


cdef inline bint has_gained(Contraction self) noexcept nogil:
    return gain_since(self, self.before_round) >= ROUND_GAIN


cdef inline bint is_due(RecentGain* record, double wanted) noexcept nogil:
    # A contractor that has stopped paying is still tried now and then.
    record.skipped = 0 if record.gain >= wanted else (record.skipped + 1) % MAX_SKIPPED
    return record.skipped == 0


cdef inline void note(RecentGain* record, double gain) noexcept nogil:
    record.gain += 0.1 * (min(gain, 2 * REFUTATION_GAIN) - record.gain)


cdef bint relax(Contraction self, int target) noexcept nogil:
    if not self.relaxes or not (target >= 0 or is_due(&self.relaxation_gain, RELAXATION_GAIN)):
        return True
    cdef bint possible = self.relaxation.contract(target)
    note(
        &self.relaxation_gain,
        gain_since(self, self.before_round) if possible else REFUTATION_GAIN,
    )
    return possible


cdef bint apply_newton(Contraction self) noexcept nogil:
    cdef Interval* box = self.newton.trial
    cdef int x
    if not (self.uses_newton and self.newton.take_square_system()):
        return True
    # On a wide box the relaxation does all that Newton could.
    if self.relaxation.vertices and not is_small(self, NEWTON_BELOW):
        return True
    remember(self, box)
    if self.newton.step(box) == NO_ROOT:
        return False
    for x in range(self.graph.variables):
        if not self.hc4.impose(x, box[x]):
            return False
    return self.hc4.propagate()


cdef bint shave(Contraction self) noexcept nogil:
    # Variables in order of smear. Adaptive shaving stops after a few that gain too little.
    cdef int at, x, _turn, idle = 0
    cdef double gain
    cdef const int* unknowns = self.judge.unknowns.items
    # The more unknowns there are, the less a split achieves in comparison.
    cdef int patience = PATIENCE + self.judge.unknowns.count // 8
    cdef double wanted = SHAVING_GAIN / 8 if self.shaves_first else SHAVING_GAIN
    if not self.shaves or (self.adapts and not is_due(&self.shaving_gain, wanted)):
        return True
    memcpy(self.urgency, self.splitter.smears, self.graph.variables * sizeof(double))
    for _turn in range(self.judge.unknowns.count):
        x = unknowns[0]
        for at in range(1, self.judge.unknowns.count):
            if self.urgency[unknowns[at]] > self.urgency[x]:
                x = unknowns[at]
        self.urgency[x] = -1
        if is_precise(self, x, self.hc4.values[x]):
            continue
        remember(self, self.before_step)
        if not self.shaving.shave(x):
            note(&self.shaving_gain, REFUTATION_GAIN)
            return False
        gain = gain_since(self, self.before_step)
        note(&self.shaving_gain, gain)
        idle = idle + 1 if gain < wanted else 0
        if self.stop_check.fires(50 * self.graph.edges) or (self.adapts and idle >= patience):
            break
    return True
