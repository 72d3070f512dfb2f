"""Depth-first search, and the choice of what to branch on."""

cimport cython
from libc.stdint cimport int64_t
from libc.stdlib cimport free

from holgura.engines.costs.consistency cimport (
    ABOVE,
    AT_MOST,
    CONSISTENT,
    EQUAL,
    PAUSED,
    Consistency,
    Decision,
    Outcome,
    opposite,
)
from holgura.engines.costs.rows cimport Domain
from holgura.engines.costs.state cimport LiveVertex, State
from holgura.base.buffers cimport make_room


cdef enum:
    # Larger domains are halved, so that one failure rules out many values.
    LARGEST_UNSPLIT = 10


@cython.final
cdef class Dive:
    def __init__(self, Consistency consistency):
        self.consistency, self.state = consistency, consistency.state
        self.values = <int*>self.state.arena.take(self.state.count, sizeof(int))

    def __dealloc__(self):
        free(self.path)

    cdef int start(self, int64_t floor, int64_t backtracks) except -1 nogil:
        """No solution below the opening decisions costs less than `floor`."""
        self.floor, self.backtracks_left = floor, backtracks
        self.length, self.last_conflict, self.under_way = 0, -1, True
        self.state.open_level()
        self.consistency.begin()
        return 0

    cdef int run(self, int64_t work_limit) except -1 nogil:
        cdef Outcome outcome
        cdef int variable
        while (outcome := self.consistency.propagate(work_limit)) != PAUSED:
            if outcome == CONSISTENT:
                if self.length and not self.path[self.length - 1].is_second:
                    self.last_conflict = -1
                if (variable := choose_variable(self)) >= 0:
                    descend(self, choose_decision(self.state, variable))
                    continue
                offer_solution(self)
            else:
                self.failures += 1
                if self.length and not self.path[self.length - 1].is_second:
                    self.last_conflict = self.path[self.length - 1].decision.variable
            if not backtrack(self):
                self.state.undo(0)
                self.under_way = False
                return True
        return False


cdef int descend(Dive dive, Decision decision) except -1 nogil:
    if not make_room(<void**>&dive.path, &dive.capacity, dive.length + 1, sizeof(Branch)):
        with gil:
            raise MemoryError
    cdef int64_t bound = dive.path[dive.length - 1].bound if dive.length else dive.floor
    cdef Branch* branch = &dive.path[dive.length]
    branch.decision, branch.bound, branch.is_second = decision, max(bound, dive.state.lower), False
    dive.length += 1
    return enter(dive, decision)


cdef inline int enter(Dive dive, Decision decision) except -1 nogil:
    dive.nodes += 1
    dive.state.open_level()
    dive.consistency.begin()
    dive.consistency.impose(decision)
    return 0


cdef int backtrack(Dive dive) except -1 nogil:
    # False if the dive is over.
    cdef Branch* last = NULL
    while dive.length:
        last = &dive.path[dive.length - 1]
        if not last.is_second and last.bound < dive.state.graph.best_cost:
            break
        dive.length -= 1
    dive.backtracks_left -= 1
    if dive.length == 0 or dive.backtracks_left < 0:
        return False
    dive.state.undo(dive.length)
    last.decision, last.is_second = opposite(last.decision), True
    enter(dive, last.decision)
    return True


cdef void offer_solution(Dive dive) noexcept nogil:
    # No table joins two open variables, so each can take a free value.
    cdef int variable
    for variable in range(dive.state.count):
        dive.values[variable] = dive.state.free_value(variable)
    dive.state.graph.offer(dive.values)


cdef inline bint needs_decision(const LiveVertex* node) noexcept nogil:
    return not node.settled and node.weight > 0


cdef int choose_variable(Dive dive) noexcept nogil:
    # The last to fail, or else the most failures per value; -1 if none needs a decision.
    cdef const LiveVertex* nodes = dive.state.nodes
    cdef int variable, best = -1
    cdef double score, best_score = 0
    if dive.last_conflict >= 0 and needs_decision(&nodes[dive.last_conflict]):
        return dive.last_conflict
    dive.consistency.work += 2 * dive.state.count
    for variable in range(dive.state.count):
        if needs_decision(&nodes[variable]) and not dive.state.graph.vertices[variable].hidden:
            score = <double>nodes[variable].weight / nodes[variable].domain.summary.size
            if score > best_score or (
                score == best_score
                and nodes[variable].domain.summary.highest > nodes[best].domain.summary.highest
            ):
                best, best_score = variable, score
    return best


cdef Decision choose_decision(State state, int variable) noexcept nogil:
    cdef const Domain* domain = &state.nodes[variable].domain
    cdef int at, middle, value = state.free_value(variable)
    if domain.summary.size <= LARGEST_UNSPLIT:
        return Decision(variable, value, EQUAL)
    cdef int lowest = value, highest = value
    for at in range(domain.summary.size):
        lowest, highest = min(lowest, domain.live[at]), max(highest, domain.live[at])
    middle = (lowest + highest) // 2
    return Decision(variable, middle, AT_MOST if value <= middle else ABOVE)
