# The reason for what a linear inequality concluded, shared by the propagators that hold one.

from libc.stdint cimport int64_t

from holgura.base.portable cimport floor_ratio, wide_t
from holgura.engines.kernel.facts cimport ABOVE, Fact
from holgura.engines.kernel.reasons cimport high_then, low_then, need_high, need_low
from holgura.engines.kernel.store cimport Store


cdef struct Inequality:
    # sign * (the sum of each coefficient times its variable) <= limit.
    const int64_t* coefficients
    const int* variables
    int count
    int sign
    wide_t limit


cdef inline void explain_sum(
    Store store, Inequality row, int subject, const Fact* fact
) noexcept nogil:
    # Why term `subject` had to satisfy the fact, or with -1, why the inequality could not hold.
    # Whatever the bounds have to spare goes to leave terms out, and then to weaken the latest.
    cdef wide_t spare = -row.limit - 1, gain
    cdef int64_t factor, bound, latest_factor = 0, latest_place = -1
    cdef int at, x, event, latest = -1
    cdef Fact* weakened
    for at in range(row.count):
        factor, x = row.sign * row.coefficients[at], row.variables[at]
        if at == subject:
            spare += <wide_t>factor * (fact.low if factor > 0 else fact.high)
        else:
            spare += <wide_t>factor * (low_then(store, x) if factor > 0 else high_then(store, x))
    for at in range(row.count - 1, -1, -1):
        factor, x = row.sign * row.coefficients[at], row.variables[at]
        event = store.domains[x].last_low if factor > 0 else store.domains[x].last_high
        if at == subject or event < 0:
            continue
        if factor > 0:
            bound = low_then(store, x)
            gain = factor * (<wide_t>bound - store.histories[x].low)
        else:
            bound = high_then(store, x)
            gain = factor * (<wide_t>bound - store.histories[x].high)
        if gain <= spare:
            spare -= gain
            continue
        if event > latest and not store.domains[x].is_truth:
            latest, latest_factor, latest_place = event, factor, store.log.fact_count
        if factor > 0:
            need_low(store, x, bound)
        else:
            need_high(store, x, bound)
    if spare > 0 and 0 <= latest_place < store.log.fact_count:
        weakened = &store.log.facts[latest_place]
        if weakened.kind == ABOVE:
            weakened.high -= <int64_t>floor_ratio(spare, latest_factor)
        else:
            weakened.low += <int64_t>floor_ratio(spare, -latest_factor)
