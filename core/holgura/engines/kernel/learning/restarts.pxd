# When the learning search starts its decisions afresh.

from libc.stdint cimport int64_t, uint64_t

cdef enum:
    FAILURES_BEFORE_RESTART = 20
    # Recent clauses may have this much of the usual glue before the search counts as astray.
    TOLERATED_GLUE_PERCENT = 110


cdef struct Schedule:
    # Since the last restart.
    int64_t failures
    uint64_t luby_run
    uint64_t luby_length
    double recent_glue
    double usual_glue


cdef inline Schedule first_schedule() noexcept nogil:
    return Schedule(0, 1, 1, 0, 0)


cdef inline void note_clause(Schedule* own, int glue, uint64_t all_failures) noexcept nogil:
    own.failures += 1
    own.recent_glue += (glue - own.recent_glue) / min(<double>all_failures, 32.0)
    own.usual_glue += (glue - own.usual_glue) / min(<double>all_failures, 4096.0)


cdef inline bint is_due(Schedule* own, int64_t unit, bint is_wanted) noexcept nogil:
    # `unit` is the search's `restart_unit`. A restart that `is_wanted` comes as early as any may.
    if own.failures < FAILURES_BEFORE_RESTART:
        return False
    if is_wanted:
        return True
    if unit == 0:
        return own.recent_glue > TOLERATED_GLUE_PERCENT / 100.0 * own.usual_glue
    if <uint64_t>own.failures // own.luby_length < <uint64_t>unit:
        return False
    # Knuth's reluctant doubling.
    if own.luby_run & -own.luby_run == own.luby_length:
        own.luby_run, own.luby_length = own.luby_run + 1, 1
    else:
        own.luby_length *= 2
    return True
