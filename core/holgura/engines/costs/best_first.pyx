"""Hybrid best-first search: short dives, each from the open node with the lowest bound."""

cimport cython
from libc.stdint cimport INT64_MAX, int64_t
from libc.stdlib cimport free

from holgura.engines.costs.consistency cimport Decision, opposite
from holgura.engines.costs.dive cimport Branch, Dive
from holgura.base.buffers cimport make_room


cdef enum:
    ROOT = -1
    # Past this many steps, about 200 MB with their open nodes, every dive runs to its end.
    MOST_STEPS = 1 << 23
    MOST_BACKTRACKS = 1 << 14
    # Dives are kept long enough that there are this many nodes per replayed decision.
    FEWEST_NODES_PER_REPLAY = 16
    MOST_NODES_PER_REPLAY = 32


cdef struct Step:
    # Open nodes share their histories as a tree of decisions.
    Decision decision
    int parent


cdef struct OpenNode:
    int64_t bound
    int depth, step


@cython.final
cdef class BestFirst:
    cdef Dive dive
    cdef Step* steps
    # A binary heap. With `current`, it covers every solution better than the best.
    cdef OpenNode* frontier
    cdef OpenNode current
    cdef bint diving
    cdef int64_t step_count, step_capacity, open_count, open_capacity
    cdef int64_t backtracks, replayed, searched, nodes_before

    def __init__(self, Dive dive):
        self.dive, self.backtracks = dive, 1
        self.add_open(OpenNode(0, 0, ROOT))

    def __dealloc__(self):
        free(self.steps)
        free(self.frontier)

    @property
    def bound(self):
        """No solution costs less. The search is over when this is the best cost."""
        cdef int64_t bound = self.dive.state.graph.best_cost
        if self.diving:
            return min(bound, self.current.bound)
        return min(bound, self.frontier[0].bound) if self.open_count else bound

    def advance(self, int64_t work):
        """Starts dives for this much work, and pauses the last if it takes as much again."""
        cdef int64_t last_start = self.dive.consistency.work + work
        with nogil:
            while self.diving or self.start_dive():
                if not self.dive.run(last_start + work):
                    break
                self.end_dive()
                if self.dive.consistency.work >= last_start:
                    break

    cdef int start_dive(self) except -1 nogil:
        if self.open_count == 0 or self.frontier[0].bound >= self.dive.state.graph.best_cost:
            return False
        self.current, self.diving = self.take_open(), True
        self.nodes_before = self.dive.nodes
        self.dive.start(
            self.current.bound, self.backtracks if self.step_count < MOST_STEPS else INT64_MAX
        )
        cdef int step = self.current.step
        while step != ROOT:
            self.dive.consistency.impose(self.steps[step].decision)
            step = self.steps[step].parent
        return True

    cdef int end_dive(self) except -1 nogil:
        cdef const Branch* branch
        cdef int at, other, step = self.current.step
        for at in range(self.dive.length):
            branch = &self.dive.path[at]
            if not branch.is_second:
                other = self.add_step(opposite(branch.decision), step)
                self.add_open(OpenNode(branch.bound, self.current.depth + at + 1, other))
            step = self.add_step(branch.decision, step)
        self.diving = False
        self.replayed += self.current.depth
        self.searched += self.dive.nodes - self.nodes_before
        if self.searched < FEWEST_NODES_PER_REPLAY * self.replayed:
            self.backtracks = min(2 * self.backtracks, <int64_t>MOST_BACKTRACKS)
        elif self.searched > MOST_NODES_PER_REPLAY * self.replayed:
            self.backtracks = max(self.backtracks // 2, 1)
        return 0

    cdef int add_step(self, Decision decision, int parent) except -1 nogil:
        if not make_room(
            <void**>&self.steps, &self.step_capacity, self.step_count + 1, sizeof(Step)
        ):
            with gil:
                raise MemoryError
        self.steps[self.step_count].decision = decision
        self.steps[self.step_count].parent = parent
        self.step_count += 1
        return self.step_count - 1

    cdef int add_open(self, OpenNode node) except -1 nogil:
        cdef int64_t at = self.open_count
        if not make_room(<void**>&self.frontier, &self.open_capacity, at + 1, sizeof(OpenNode)):
            with gil:
                raise MemoryError
        self.open_count += 1
        while at and comes_first(node, self.frontier[(at - 1) // 2]):
            self.frontier[at] = self.frontier[(at - 1) // 2]
            at = (at - 1) // 2
        self.frontier[at] = node
        return 0

    cdef OpenNode take_open(self) noexcept nogil:
        self.open_count -= 1
        cdef OpenNode first = self.frontier[0], last = self.frontier[self.open_count]
        cdef int64_t at = 0, child
        while (child := 2 * at + 1) < self.open_count:
            if child + 1 < self.open_count:
                child += comes_first(self.frontier[child + 1], self.frontier[child])
            if not comes_first(self.frontier[child], last):
                break
            self.frontier[at] = self.frontier[child]
            at = child
        self.frontier[at] = last
        return first


cdef inline bint comes_first(OpenNode one, OpenNode other) noexcept nogil:
    return one.bound < other.bound or (one.bound == other.bound and one.depth > other.depth)
