# Statements about one variable, and the log of the moments at which they became true.
#
# Only a store that `explains` keeps the log. An event is numbered by its place in the log, so a
# smaller number is an earlier time. What holds at the root of the search has no event.

from libc.stdint cimport int64_t

from holgura.base.portable cimport LARGEST


cdef enum FactKind:
    # The first three say that the values low..high are gone. For ABOVE, so is everything below
    # them, and for BELOW everything above.
    ABOVE = 0
    BELOW = 1
    OUTSIDE = 2
    # The variable is fixed to `low`.
    EQUAL = 3
    # Stands for a contradiction that concerns no one variable, and ends a stored reason.
    NOTHING = 4


cdef struct Fact:
    int64_t low
    int64_t high
    int variable
    int kind


cdef enum Cause:
    # A cause that is not negative is the number of a task.
    BY_DECISION = -1
    # The detail is the clause.
    BY_CLAUSE = -2
    # The detail is a true literal that implies the event by itself.
    BY_LITERAL = -3
    # The detail is the literal that was set because the fact that it stands for holds.
    BY_MEANING = -4
    # A bound moved over values that were gone already.
    BY_HOLES = -5
    # A bound moved because the variable was assigned.
    BY_ASSIGNMENT = -6
    # The two bounds met.
    BY_BOUNDS = -7


cdef struct Event:
    # The values that this event removed, so an ABOVE event's `low` is the bound before it; or
    # the value of an EQUAL event. For a truth variable it is always the one value removed.
    int64_t low
    int64_t high
    int variable
    int kind
    # The last event before it on the same bound, or the last hole before it; or -1.
    int previous
    int level
    int cause
    # From a task, a negative detail is the complement of the place of a stored reason.
    int detail


cdef struct EventLog:
    Event* events
    int64_t count
    int64_t capacity
    # The stored reasons, and on top of them the reason that is being given.
    Fact* facts
    int64_t fact_count
    int64_t fact_capacity
    # What the next event is put down to.
    int cause
    int detail
    # While an event is explained, its number. Questions about the past refer to just before it.
    int now
    # What could not be made true at the first failure, why it had to be, and when.
    Fact refused
    int refused_cause
    int refused_detail
    int refused_at


cdef inline Fact above(int x, int64_t value) noexcept nogil:
    return Fact(-LARGEST, value, x, ABOVE)


cdef inline Fact below(int x, int64_t value) noexcept nogil:
    return Fact(value, LARGEST, x, BELOW)


cdef inline Fact negation(Fact fact) noexcept nogil:
    # An OUTSIDE fact must concern one value, and a bound must leave some value.
    if fact.kind == ABOVE:
        return below(fact.variable, fact.high + 1)
    if fact.kind == BELOW:
        return above(fact.variable, fact.low - 1)
    return Fact(fact.low, fact.low, fact.variable, EQUAL if fact.kind == OUTSIDE else OUTSIDE)
