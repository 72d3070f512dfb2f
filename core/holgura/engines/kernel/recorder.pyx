"""Records a search tree. `recorder.pxd` states the contract."""

cimport cython
from libc.stdint cimport int64_t, uint64_t

from holgura.engines.kernel.agenda cimport PRIORITIES, Agenda
from holgura.engines.kernel.nogoods cimport Decision
from holgura.base.portable cimport bit
from holgura.engines.kernel.propagator cimport run_next_task
from holgura.engines.kernel.store cimport Store


cdef int first_waiting(const Agenda* agenda) noexcept nogil:
    cdef int priority
    for priority in range(<int>PRIORITIES):
        if agenda.first[priority] >= 0:
            return agenda.first[priority]
    return -1


@cython.final
cdef class Recorder:
    def __init__(self, Store store not None, watched, int64_t most_nodes, int64_t most_changes):
        self.store = store
        self.watched = store.variable_array(watched)
        self.watched_count = len(watched)
        self.capacity, self.change_capacity = most_nodes, most_changes
        self.latest = <Shape*>store.allocate(self.watched_count, sizeof(Shape))
        self.weights = <double*>store.allocate(self.watched_count, sizeof(double))
        # One more node, to hold the blame that comes before a visit.
        self.nodes = <TreeNode*>store.allocate(most_nodes + 1, sizeof(TreeNode))
        self.changes = <Shape*>store.allocate(most_changes, sizeof(Shape))

    def node(self, int64_t number):
        """Depth, decision, whether it failed, whether it is solved, culprit's id, blamed."""
        if not 0 <= number < self.count:
            raise IndexError(number)
        cdef TreeNode* node = &self.nodes[number]
        cdef Decision* made = &node.decision
        blamed = [node.blamed[at] for at in range(node.blamed_count)]
        decision = (made.variable, made.low, made.high, made.refuted)
        return node.depth, decision, node.failed, node.solved, <size_t>node.culprit, tuple(blamed)

    def domains(self, int64_t number):
        """For each watched variable: low, high, and a bit for each of the 64 values from low."""
        if not 0 <= number < self.count:
            raise IndexError(number)
        cdef int64_t at = self.nodes[number].changes_end
        cdef int missing = self.watched_count
        cdef Shape* shape
        cdef list found = [None] * missing
        while missing:
            at -= 1
            shape = &self.changes[at]
            if found[shape.watched] is None:
                found[shape.watched] = (shape.low, shape.high, shape.first_values)
                missing -= 1
        return found

    cdef void note_weights(self) noexcept nogil:
        cdef int at
        for at in range(self.watched_count):
            self.weights[at] = self.store.weights[self.watched[at]]

    cdef int run_task(self) noexcept nogil:
        cdef int number = first_waiting(&self.store.agenda)
        cdef int cost = run_next_task(self.store)
        if cost and self.store.failed:
            self.note_failure(self.store.agenda.tasks[number].propagator)
        return cost

    cdef void note_failure(self, void* propagator) noexcept nogil:
        cdef int at
        cdef TreeNode* node = &self.nodes[self.count]
        node.culprit = propagator
        node.blamed_count = 0
        for at in range(self.watched_count):
            if self.store.weights[self.watched[at]] > self.weights[at]:
                if node.blamed_count < MOST_BLAMED:
                    node.blamed[node.blamed_count] = self.watched[at]
                    node.blamed_count += 1

    cdef void visit(self, const Decision* path, int64_t length) noexcept nogil:
        cdef bint no_room = self.change_count + self.watched_count > self.change_capacity
        self.full = self.full or no_room or self.count == self.capacity
        if self.full:
            return
        cdef int at
        cdef Shape now
        cdef Shape* before
        for at in range(self.watched_count):
            now, before = self.shape_of(at), &self.latest[at]
            if now.low != before.low or now.high != before.high or (
                now.first_values != before.first_values
            ):
                self.latest[at] = self.changes[self.change_count] = now
                self.change_count += 1
        cdef TreeNode* node = &self.nodes[self.count]
        if length:
            node.decision = path[length - 1]
        node.depth, node.changes_end, node.failed = length, self.change_count, self.store.failed
        self.count += 1

    cdef void mark_solved(self) noexcept nogil:
        if not self.full:
            self.nodes[self.count - 1].solved = True

    cdef Shape shape_of(self, int watched) noexcept nogil:
        # `first_values` is never 0, so no domain equals the zeroes that `latest` starts with.
        cdef int x = self.watched[watched]
        cdef Shape shape = Shape(self.store.low(x), self.store.high(x), 0, watched)
        cdef int64_t value = shape.low
        while <uint64_t>(value - shape.low) < 64:
            shape.first_values |= bit(value - shape.low)
            if value == shape.high:
                break
            value = self.store.after(x, value)
        return shape
