"""Lays the log of a store open, so that a checker can verify every explanation.

A fact is a variable, a kind from KINDS, and the two ends that `facts.pxd` describes.
"""

from libc.stdint cimport int64_t, uint64_t

from holgura.base.portable cimport next_random
from holgura.engines.kernel.facts cimport Event, Fact
from holgura.engines.kernel.learning.questions cimport ask_task, refused_question
from holgura.engines.kernel.learning.tracing cimport Premise, question_for
from holgura.engines.kernel.reasons cimport in_root_domain
from holgura.engines.kernel.store cimport Store

KINDS = ("above", "below", "outside", "equal", "nothing")


def events(Store store not None):
    """What each event made true."""
    return [described(question_for(store, whole(store, at))) for at in range(store.log.count)]


def in_root(Store store not None, int x, int64_t value):
    """Whether the variable had the value before the first event."""
    if not 0 <= x < store.count:
        raise IndexError(x)
    return in_root_domain(store, x, value)


def explanations(Store store not None, uint64_t seed):
    """For the failure and for each event that a task caused: the time, the fact and its reason.

    A bound is also asked about in a weaker form, which the seed chooses.
    """
    cdef Event event
    cdef Premise premise
    cdef int64_t at, weaker
    found = []
    for at in range(store.log.refused_at if store.failed else store.log.count):
        event, premise = store.log.events[at], whole(store, at)
        if event.cause < 0:
            continue
        store.log.now = at
        found.append(asked(store, event.cause, event.detail, question_for(store, premise)))
        if event.low < event.high:
            weaker = event.low + next_random(&seed) % <uint64_t>(event.high - event.low + 1)
            premise = Premise(weaker, weaker, at)
            found.append(asked(store, event.cause, event.detail, question_for(store, premise)))
    if store.failed and store.log.refused_cause >= 0:
        found.append(
            asked(store, store.log.refused_cause, store.log.refused_detail, refused_question(store))
        )
    return found


cdef Premise whole(Store store, int event):
    return Premise(store.log.events[event].low, store.log.events[event].high, event)


cdef tuple described(Fact fact):
    return fact.variable, KINDS[fact.kind], fact.low, fact.high


cdef tuple asked(Store store, int task, int detail, Fact fact):
    cdef int64_t start = store.log.fact_count
    ask_task(store, task, detail, &fact)
    reason = [described(store.log.facts[at]) for at in range(start, store.log.fact_count)]
    store.log.fact_count = start
    return store.log.now, described(fact), reason
