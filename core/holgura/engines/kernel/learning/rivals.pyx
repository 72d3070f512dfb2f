"""Finds the pairs of conditions that exclude each other, by trying each condition alone."""

from libc.math cimport INFINITY
from libc.stdint cimport int64_t

from holgura.engines.kernel.learning.literals cimport truth_of
from holgura.engines.kernel.learning.search cimport LearningSearch


def rivals(LearningSearch search not None, conditions, int64_t most_work):
    """For each condition, the places of those that propagation shows cannot hold with it.

    Once the work is spent, the rest get none.
    """
    cdef int64_t at, other, count = len(conditions), limit = search.work_limit
    search.assume(conditions)
    search.assumption_count = 0
    search.work_limit, search.deadline = search.all_work() + most_work, INFINITY
    found = [set() for _ in conditions]
    for at in range(count):
        if not search.propagate() or search.store.failed:
            break
        if truth_of(search.store, search.assumptions[at]) == 0:
            search.take(search.assumptions[at])
            for other in range(count if search.propagate() and not search.store.failed else 0):
                if truth_of(search.store, search.assumptions[other]) < 0:
                    found[at].add(other)
                    found[other].add(at)
            search.own_work += count
            search.jump_to(0)
    search.work_limit = limit
    return found
