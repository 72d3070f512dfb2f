# How a task is asked for its reason, by the search and by the audit.

from libc.stdint cimport int64_t

from holgura.engines.kernel.agenda cimport Task
from holgura.engines.kernel.facts cimport ABOVE, BELOW, NOTHING, Fact
from holgura.engines.kernel.propagator cimport Propagator
from holgura.engines.kernel.reasons cimport high_then, low_then, need
from holgura.engines.kernel.store cimport Store


cdef inline int ask_task(Store store, int number, int detail, const Fact* fact) noexcept nogil:
    # Adds the reason to `store.log.facts`, and returns roughly the steps that this took.
    cdef Task* task = &store.agenda.tasks[number]
    cdef int64_t at = ~detail
    if detail >= 0:
        (<Propagator>task.propagator).explain(task.tag, detail, fact)
        # A reason is charged as the propagation is, or half as much for a large task.
        return max(min(task.cost, 1024), task.cost // 2)
    while store.log.facts[at].kind != NOTHING:
        need(store, store.log.facts[at])
        at += 1
    return 1


cdef inline Fact refused_question(Store store) noexcept nogil:
    # A task need only explain as much of a bound as it took to empty the domain.
    cdef Fact fact = store.log.refused
    store.log.now = store.log.refused_at
    if store.log.refused_cause >= 0 and store.log.refused_detail >= 0:
        if fact.kind == ABOVE:
            fact.high = high_then(store, fact.variable)
        elif fact.kind == BELOW:
            fact.low = low_then(store, fact.variable)
    return fact
