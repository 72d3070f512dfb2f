"""Variable and value orders. All variables of one tier are fixed before any of the next."""

cimport cython
from libc.stdint cimport int64_t, uint64_t

from holgura.engines.kernel.nogoods cimport Decision
from holgura.base.portable cimport LARGEST, NO_VALUE, next_random
from holgura.engines.kernel.store cimport Store

RULES = ("dom-wdeg", "first-fail", "listed")

cdef enum:
    DOM_WDEG = 0
    FIRST_FAIL = 1
    LISTED = 2
    # Above this many values, refuting them one by one would make the path as long as the domain.
    SPLIT_ABOVE = 128
    # Scanning all of a huge tier at every node would make even an easy descent quadratic.
    SCAN_AT_MOST = 4096

# At each restart, older failures count this much less than those still to come.
cdef double FADING = 0.85


@cython.final
cdef class Brancher:
    def __init__(self, Store store, tiers, rule, uint64_t seed):
        cdef int at = 0, x
        self.store = store
        self.rule = RULES.index(rule)
        self.random = seed
        self.last_conflict = -1
        self.tier_count = len(tiers)
        self.variables = [choice.variable for tier in tiers for choice in tier]
        self.tiers = <Tier*>store.allocate(len(tiers), sizeof(Tier))
        self.candidates = <Candidate*>store.allocate(len(self.variables), sizeof(Candidate))
        self.habits = <Habit*>store.allocate(store.count, sizeof(Habit))
        for number, tier in enumerate(tiers):
            self.tiers[<int>number] = Tier(at, at + len(tier))
            for choice in tier:
                x = choice.variable
                first, second = choice.tasks or (-1, -1)
                self.candidates[at] = Candidate(x, first, second, at, choice.group)
                self.group_count = max(self.group_count, <int>choice.group)
                self.habits[x] = Habit(
                    NO_VALUE, number, first, second, choice.high_first, choice.guided
                )
                store.weights[x] = choice.weight
                at += 1
        self.group_sizes = <double*>store.allocate(self.group_count + 1, sizeof(double))
        if seed:
            self.note_restart()

    cdef bint finished(self, int number) noexcept nogil:
        cdef Tier* tier = &self.tiers[number]
        cdef int64_t at = tier.open
        while at < tier.end and self.store.fixed(self.candidates[at].variable):
            at += 1
        if at != tier.open:
            self.store.set_cell(&tier.open, at)
        return at == tier.end

    cdef bint choose(self, Decision* decision, const Decision* after) noexcept nogil:
        cdef int number = 0, x = self.last_conflict
        while self.finished(number):
            number += 1
            if number == self.tier_count:
                return False
        if self.rule == LISTED:
            x = self.candidates[self.tiers[number].open].variable
        elif x < 0 or self.store.fixed(x) or self.habits[x].tier != number:
            self.last_conflict = -1
            x = most_urgent(self, &self.tiers[number])
        choose_values(self, x, decision, after != NULL and after.variable == x)
        return True

    cdef void note_failure(self, const Decision* decision) noexcept nogil:
        if self.rule == DOM_WDEG and self.last_conflict < 0 and not decision.refuted:
            self.last_conflict = decision.variable

    cdef void note_solution(self) noexcept nogil:
        cdef int64_t at
        cdef int x
        for at in range(self.tiers[self.tier_count - 1].end):
            x = self.candidates[at].variable
            if self.habits[x].guided:
                self.habits[x].saved = self.store.low(x)

    cdef void note_restart(self) noexcept nogil:
        cdef int64_t at
        self.last_conflict = -1
        self.store.blame_step /= FADING
        if self.store.blame_step > 1e100:
            for at in range(self.store.count):
                self.store.weights[at] = max(self.store.weights[at] * 1e-100, 1e-100)
            self.store.blame_step *= 1e-100
        if self.rule == DOM_WDEG:
            for at in range(self.tiers[self.tier_count - 1].end):
                self.candidates[at].rank = next_random(&self.random) >> 33


cdef int most_urgent(Brancher brancher, Tier* tier) noexcept nogil:
    # The least size / weight. Fixed candidates are swapped to the front on the way.
    cdef Candidate* candidates = brancher.candidates
    cdef double* weights = brancher.store.weights
    cdef int64_t at, first_open = tier.open
    cdef double size, weight = 1, best_size = 1, best_weight = 0, lead
    cdef int best = -1, best_rank = 0
    cdef Candidate candidate
    cdef bint by_group = brancher.rule == FIRST_FAIL and brancher.group_count > 0
    if by_group:
        measure_groups(brancher, tier)
    for at in range(first_open, min(tier.end, first_open + SCAN_AT_MOST)):
        candidate = candidates[at]
        size = brancher.store.size(candidate.variable)
        if size == 1:
            candidates[at] = candidates[first_open]
            candidates[first_open] = candidate
            first_open += 1
            continue
        if candidate.first_task >= 0:
            size = brancher.store.size(candidate.first_task)
            size += brancher.store.size(candidate.second_task)
            weight = weights[candidate.first_task] + weights[candidate.second_task]
        elif by_group and candidate.group:
            size = brancher.group_sizes[candidate.group]
        elif brancher.rule == DOM_WDEG:
            weight = weights[candidate.variable]
        lead = best_size * weight - size * best_weight
        if best < 0 or lead > 0 or (lead == 0 and candidate.rank < best_rank):
            best, best_rank = candidate.variable, candidate.rank
            best_size, best_weight = size, weight
    if first_open != tier.open:
        brancher.store.set_cell(&tier.open, first_open)
    return best


cdef void measure_groups(Brancher brancher, Tier* tier) noexcept nogil:
    cdef int64_t at, end = min(tier.end, tier.open + SCAN_AT_MOST)
    cdef double* size
    for at in range(tier.open, end):
        brancher.group_sizes[brancher.candidates[at].group] = 1
    for at in range(tier.open, end):
        size = &brancher.group_sizes[brancher.candidates[at].group]
        size[0] = min(size[0] * brancher.store.size(brancher.candidates[at].variable), 1e280)


cdef void choose_values(Brancher brancher, int x, Decision* decision, bint again) noexcept nogil:
    cdef Habit* habit = &brancher.habits[x]
    cdef int64_t low = brancher.store.low(x), high = brancher.store.high(x), value
    cdef int64_t middle = low + <int64_t>((<uint64_t>high - <uint64_t>low) >> 1)
    cdef bint high_first = habit.high_first
    cdef bint guided = brancher.rule == DOM_WDEG and brancher.store.contains(x, habit.saved)
    if habit.first_task >= 0:
        # 1 means that the first task comes first.
        high_first = midpoint(brancher.store, habit.first_task) <= midpoint(
            brancher.store, habit.second_task
        )
    if again and brancher.store.size(x) > SPLIT_ABOVE:
        if high_first:
            decision[0] = Decision(middle + 1, LARGEST, x, False)
        else:
            decision[0] = Decision(-LARGEST, middle, x, False)
        return
    value = habit.saved if guided else high if high_first else low
    decision[0] = Decision(value, value, x, False)


cdef inline double midpoint(Store store, int x) noexcept nogil:
    return 0.5 * store.low(x) + 0.5 * store.high(x)
