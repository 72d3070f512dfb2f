"""Variable and value orders. All variables of one tier are fixed before any of the next."""

cimport cython
from libc.stdint cimport int64_t, uint64_t

from holgura.base.portable cimport LARGEST, NO_VALUE, next_random, wide_t
from holgura.engines.kernel.nogoods cimport Decision
from holgura.engines.kernel.store cimport SPAN, Store

# In the order of the enums below.
RULES = (
    "dom-wdeg",
    "first-fail",
    "listed",
    "largest-domain",
    "smallest-value",
    "largest-value",
    "max-regret",
)
VALUE_ORDERS = (
    "auto",
    "smallest",
    "largest",
    "middle",
    "median",
    "random",
    "lower-half",
    "upper-half",
    "not-smallest",
    "not-largest",
)

cdef enum:
    DOM_WDEG
    FIRST_FAIL
    LISTED
    LARGEST_DOMAIN
    SMALLEST_VALUE
    LARGEST_VALUE
    MAX_REGRET

cdef enum:
    AUTO
    SMALLEST
    GREATEST
    MIDDLE
    MEDIAN
    RANDOM
    LOWER_HALF
    UPPER_HALF
    NOT_SMALLEST
    NOT_GREATEST

cdef enum:
    # Above this many values, refuting them one by one would make the path as long as the domain.
    SPLIT_ABOVE = 128
    # Scanning all of a huge tier at every node would make even an easy descent quadratic. So a
    # scan is paid for by the changes and the failures since the last, after a first allowance.
    SCAN_AT_LEAST = 32
    SCAN_AT_MOST = 4096
    SCAN_PER_CHANGE = 8
    SCAN_PER_FAILURE = 1 << 16
    SCAN_ALLOWANCE = 1 << 22

# At each restart, older failures count this much less than those still to come.
cdef double FADING = 0.85


@cython.final
cdef class Brancher:
    def __init__(self, Store store, tiers, rules, uint64_t seed):
        """`rules` is one of RULES, or one of them for each tier."""
        cdef int at = 0, x
        self.store = store
        self.scan_credit = SCAN_ALLOWANCE
        self.random = seed
        self.last_conflict = -1
        self.tier_count = len(tiers)
        self.variables = [choice.variable for tier in tiers for choice in tier]
        self.tiers = <Tier*>store.allocate(len(tiers), sizeof(Tier))
        self.candidates = <Candidate*>store.allocate(len(self.variables), sizeof(Candidate))
        self.preferences = <Preference*>store.allocate(store.count, sizeof(Preference))
        for number, tier in enumerate(tiers):
            rule = rules if isinstance(rules, str) else rules[number]
            self.tiers[<int>number] = Tier(at, at + len(tier), RULES.index(rule))
            for choice in tier:
                x = choice.variable
                first, second = choice.tasks or (-1, -1)
                order = VALUE_ORDERS.index(choice.values)
                self.candidates[at] = Candidate(x, first, second, at, choice.group, order)
                self.group_count = max(self.group_count, <int>choice.group)
                self.preferences[x] = Preference(
                    NO_VALUE, number, order, first, second, choice.high_first, choice.guided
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
        cdef Tier* tier = &self.tiers[number]
        cdef Candidate chosen
        if x < 0 or self.store.fixed(x) or self.preferences[x].tier != number:
            self.last_conflict = -1
            chosen = self.candidates[tier.open] if tier.rule == LISTED else most_urgent(self, tier)
            x = chosen.variable
        else:
            chosen.value_order = self.preferences[x].value_order
        cdef bint again = after != NULL and after.variable == x
        if chosen.value_order == AUTO:
            choose_values(self, x, decision, again, tier.rule == DOM_WDEG)
        else:
            decision[0] = ordered_values(self, x, chosen.value_order, again)
        return True

    cdef void note_failure(self, const Decision* decision) noexcept nogil:
        cdef int rule = self.tiers[self.preferences[decision.variable].tier].rule
        self.scan_credit += SCAN_PER_FAILURE
        if rule == DOM_WDEG and self.last_conflict < 0 and not decision.refuted:
            self.last_conflict = decision.variable

    cdef void note_solution(self) noexcept nogil:
        cdef int64_t at
        cdef int x
        for at in range(self.tiers[self.tier_count - 1].end):
            x = self.candidates[at].variable
            if self.preferences[x].guided:
                self.preferences[x].saved = self.store.low(x)

    cdef void note_restart(self) noexcept nogil:
        cdef int64_t at
        cdef Tier tier
        self.last_conflict = -1
        self.store.blame_step /= FADING
        if self.store.blame_step > 1e100:
            for at in range(self.store.count):
                self.store.weights[at] = max(self.store.weights[at] * 1e-100, 1e-100)
            self.store.blame_step *= 1e-100
        at = 0
        for tier in self.tiers[:self.tier_count]:
            while at < tier.end:
                if tier.rule == DOM_WDEG:
                    self.candidates[at].rank = next_random(&self.random) >> 33
                at += 1


cdef int64_t scan_end(Brancher brancher, const Tier* tier) noexcept nogil:
    brancher.scan_credit += SCAN_PER_CHANGE * (brancher.store.changes - brancher.changes_seen)
    brancher.changes_seen = brancher.store.changes
    cdef int64_t length = min(tier.end - tier.open, <int64_t>SCAN_AT_MOST)
    length = min(length, brancher.scan_credit + SCAN_AT_LEAST)
    brancher.scan_credit = max(brancher.scan_credit - length, 0)
    return tier.open + length


cdef inline double measure(Store store, int x, int rule) noexcept nogil:
    # For the rules that look at values. Less is more urgent.
    if rule == LARGEST_DOMAIN:
        return -store.size(x)
    if rule == MAX_REGRET:
        return <double>store.low(x) - store.after(x, store.low(x))
    return store.low(x) if rule == SMALLEST_VALUE else -store.high(x)


cdef Candidate most_urgent(Brancher brancher, Tier* tier) noexcept nogil:
    # The least size / weight. Fixed candidates are swapped to the front on the way.
    cdef Candidate* candidates = brancher.candidates
    cdef double* weights = brancher.store.weights
    cdef int64_t at, first_open = tier.open, end = scan_end(brancher, tier)
    cdef double size, weight = 1, best_size = 1, best_weight = 0, lead
    cdef Candidate candidate, best = Candidate(-1, -1, -1, 0, 0, AUTO)
    cdef int rule = tier.rule
    cdef bint by_group = rule == FIRST_FAIL and brancher.group_count > 0
    if by_group:
        measure_groups(brancher, tier, end)
    for at in range(first_open, end):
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
        elif rule == DOM_WDEG:
            weight = weights[candidate.variable]
        elif rule != FIRST_FAIL:
            size = measure(brancher.store, candidate.variable, rule)
        lead = best_size * weight - size * best_weight
        if best.variable < 0 or lead > 0 or (lead == 0 and candidate.rank < best.rank):
            best, best_size, best_weight = candidate, size, weight
    if first_open != tier.open:
        brancher.store.set_cell(&tier.open, first_open)
    return best


cdef void measure_groups(Brancher brancher, Tier* tier, int64_t end) noexcept nogil:
    cdef int64_t at
    cdef double* size
    for at in range(tier.open, end):
        brancher.group_sizes[brancher.candidates[at].group] = 1
    for at in range(tier.open, end):
        size = &brancher.group_sizes[brancher.candidates[at].group]
        size[0] = min(size[0] * brancher.store.size(brancher.candidates[at].variable), 1e280)


cdef void choose_values(
    Brancher brancher, int x, Decision* decision, bint again, bint adaptive
) noexcept nogil:
    cdef Preference* preference = &brancher.preferences[x]
    cdef int64_t low = brancher.store.low(x), high = brancher.store.high(x), value
    cdef int64_t middle = low + <int64_t>((<uint64_t>high - <uint64_t>low) >> 1)
    cdef bint high_first = preference.high_first
    cdef bint guided = adaptive and brancher.store.contains(x, preference.saved)
    if preference.first_task >= 0:
        # 1 means that the first task comes first.
        high_first = midpoint(brancher.store, preference.first_task) <= midpoint(
            brancher.store, preference.second_task
        )
    if again and brancher.store.size(x) > SPLIT_ABOVE:
        if high_first:
            decision[0] = Decision(middle + 1, LARGEST, x, False)
        else:
            decision[0] = Decision(-LARGEST, middle, x, False)
        return
    value = preference.saved if guided else high if high_first else low
    decision[0] = Decision(value, value, x, False)


cdef Decision ordered_values(Brancher brancher, int x, int order, bint again) noexcept nogil:
    cdef int64_t low = brancher.store.low(x), high = brancher.store.high(x), value, skipped, _
    cdef int64_t size = brancher.store.size(x)
    cdef uint64_t width = <uint64_t>high - <uint64_t>low
    cdef int64_t middle = low + <int64_t>(width >> 1)
    if again and size > SPLIT_ABOVE:
        order = UPPER_HALF if order == GREATEST or order == UPPER_HALF else LOWER_HALF
    if order == LOWER_HALF or order == NOT_GREATEST:
        return Decision(-LARGEST, middle if order == LOWER_HALF else high - 1, x, False)
    if order == UPPER_HALF or order == NOT_SMALLEST:
        return Decision((middle if order == UPPER_HALF else low) + 1, LARGEST, x, False)
    if order == SMALLEST or order == GREATEST:
        value = low if order == SMALLEST else high
    elif order == MIDDLE:
        value = brancher.store.at_most(x, middle)
        if brancher.store.at_least(x, middle) - <wide_t>middle < <wide_t>middle - value:
            value = brancher.store.at_least(x, middle)
    else:
        skipped = (size - 1) >> 1 if order == MEDIAN else next_random(&brancher.random) % size
        value = low
        if brancher.store.domains[x].form == SPAN or <uint64_t>size > width:
            value = brancher.store.at_least(x, low + skipped)
        else:
            for _ in range(skipped):
                value = brancher.store.after(x, value)
    return Decision(value, value, x, False)


cdef inline double midpoint(Store store, int x) noexcept nogil:
    return 0.5 * store.low(x) + 0.5 * store.high(x)
