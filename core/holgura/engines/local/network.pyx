"""Incremental evaluation of an assignment. `network.pxd` states the contract."""

cimport cython
from libc.math cimport log
from libc.stdint cimport int64_t

from holgura.base.portable cimport LARGEST
from holgura.engines.kernel.propagator cimport Propagator, run_next_task
from holgura.engines.kernel.store cimport Store
from holgura.presolve.tabulation cimport MAXIMUM, MINIMUM, MULTIPLY, SELECT, partial_operation
from holgura.engines.kernel.trail cimport undo_to


def _wrapped(number):
    """Only an undefined term leaves 64 bits, and then its value does not matter."""
    return max(-LARGEST, min(number, LARGEST))


@cython.final
cdef class Network:
    def __init__(self, graph, double log_unit):
        self.store, self.propagators = graph.oracle.finish()
        cdef Store store = self.store
        for propagator in self.propagators:
            (<Propagator?>propagator).prepare()
        while run_next_task(store):
            pass
        self.scale, self.log_unit = graph.losses.scale, log_unit
        self.node_count, self.variable_count = len(graph.nodes), len(graph.domains)
        self.nodes = <Node*>store.allocate(self.node_count, sizeof(Node))
        self.heap = <int*>store.allocate(self.node_count, sizeof(int))
        self.variables = <Variable*>store.allocate(self.variable_count, sizeof(Variable))
        arrays = {}
        cdef int at, source
        for at, (domain, values) in enumerate(zip(graph.domains, graph.values)):
            listed = shared_array(store, arrays, values)
            self.variables[at] = Variable(0, domain.size, domain.low, listed)
            self.nodes[at].value = domain.low
        edges = [[] for _ in graph.nodes]
        for at, described in enumerate(graph.nodes):
            describe(store, &self.nodes[at], described)
            for source, column in described.total.columns.items():
                edges[source].append((at, 0, column))
                self.nodes[at].total += <int64_t>_wrapped(column[0])
            for source, coefficient in described.total.nodes.items():
                edges[source].append((at, _wrapped(coefficient), ()))
                self.nodes[at].total += <int64_t>_wrapped(coefficient) * self.nodes[source].value
            for source in set(described.inputs):
                edges[source].append((at, 0, ()))
            if at >= self.variable_count:
                self.nodes[at].value = evaluate(self, &self.nodes[at])
        cdef Node* node
        for at in range(self.node_count):
            node = &self.nodes[at]
            node.edges = <Edge*>store.allocate(len(edges[at]), sizeof(Edge))
            for target, coefficient, column in edges[at]:
                node.edges[node.edge_count] = Edge(
                    shared_array(store, arrays, column), coefficient, target
                )
                node.edge_count += 1
        self.recount()

    def load(self, codes):
        cdef int x
        for x in range(self.variable_count):
            self.move(x, position_of(&self.variables[x], codes[x]))
        self.settle()
        self.recount()

    def state(self):
        """The assignment, its loss, and how many constraints are past their tolerance."""
        codes = [self.nodes[x].value for x in range(self.variable_count)]
        return codes, self.totals.loss, self.totals.broken

    def tabulate(self, int node, int x, int y):
        """The value of a node that depends on these two variables alone, by their positions."""
        cdef int64_t row, column
        table = []
        for row in range(self.variables[x].size):
            table.append([])
            self.move(x, row)
            for column in range(self.variables[y].size):
                self.move(y, column)
                self.settle()
                table[row].append(self.nodes[node].value)
        self.undo()
        return table

    cdef void move(self, int x, int64_t position) noexcept nogil:
        cdef Variable* variable = &self.variables[x]
        cdef int64_t before = variable.position
        self.store.set_cell(&variable.position, position)
        cdef int64_t value = variable.low + position
        if variable.values:
            value = variable.values[position]
        spread(self, &self.nodes[x], value, before, position)

    cdef void settle(self) noexcept nogil:
        cdef Node* node
        while self.heap_size:
            node = &self.nodes[take_first(self)]
            node.waiting = False
            update(self, node)

    cdef void commit(self) noexcept nogil:
        self.committed = self.totals
        self.store.trail.count = 0

    cdef void undo(self) noexcept nogil:
        self.totals = self.committed
        undo_to(&self.store.trail, 0)

    cdef void recount(self) noexcept nogil:
        cdef int at
        self.totals = Totals(0, 0, 0)
        for at in range(self.node_count):
            if self.nodes[at].greatest:
                charge(self, &self.nodes[at], 1)
        self.work += self.node_count
        self.commit()


cdef int64_t* shared_array(Store store, dict arrays, tuple values) except? NULL:
    if not values:
        return NULL
    if values not in arrays:
        arrays[values] = <size_t>store.value_array([_wrapped(value) for value in values])
    return <int64_t*><size_t>arrays[values]


cdef int describe(Store store, Node* node, described) except -1:
    node.shape, node.operation = described.shape, described.operation
    node.total = _wrapped(described.total.constant)
    node.scope = described.scope
    node.input_count = len(described.inputs)
    if described.inputs:
        node.inputs = store.variable_array(described.inputs)
    if described.table:
        node.table = store.value_array(described.table)
    if described.charge is not None:
        node.weight, node.tolerance, node.greatest = [_wrapped(each) for each in described.charge]
    return 0


cdef inline double charge(Network network, const Node* node, int sign) noexcept nogil:
    # Adds a constraint to the totals, or takes it out, and returns its share of them.
    if node.value == 0:
        return 0
    cdef int64_t amount = min(node.value, node.greatest), within = min(amount, node.tolerance)
    cdef double loss = within if node.weight < 0 else <double>node.weight * within
    if network.log_unit and node.weight > 0:
        loss = -log(max(1 - loss / network.scale, 1e-18)) * network.log_unit
    network.totals.loss += sign * loss
    if amount > within:
        network.totals.pressure += sign * node.hardness * (amount - within)
        network.totals.broken += sign
    return loss + node.hardness * (amount - within)


cdef inline void update(Network network, Node* node) noexcept nogil:
    cdef int64_t value = evaluate(network, node)
    if value == node.value:
        return
    if not node.greatest:
        spread(network, node, value, 0, 0)
        return
    cdef double rise = -charge(network, node, -1)
    network.store.set_cell(&node.value, value)
    rise += charge(network, node, 1)
    if rise > network.worst_rise:
        network.worst_rise, network.worst_scope = rise, node.scope


cdef void spread(
    Network network, Node* source, int64_t value, int64_t before, int64_t position
) noexcept nogil:
    cdef int64_t change = value - source.value, delta
    cdef Edge* edge
    cdef Node* target
    cdef int at
    network.store.set_cell(&source.value, value)
    network.work += source.edge_count
    for at in range(source.edge_count):
        edge = &source.edges[at]
        if edge.column:
            delta = edge.column[position] - edge.column[before]
            if delta == 0:
                continue
        else:
            delta = edge.coefficient * change
        target = &network.nodes[edge.target]
        network.store.set_cell(&target.total, target.total + delta)
        if target.greatest and target.shape < LOOKUP:
            # Nothing reads a constraint's node, so a cheap one need not wait for its turn.
            update(network, target)
        elif not target.waiting:
            target.waiting = True
            put(network, edge.target)


cdef inline int64_t evaluate(Network network, const Node* node) noexcept nogil:
    if node.shape == EXCESS:
        return max(node.total, 0)
    if node.shape == PLAIN:
        return node.total
    if node.shape == SIZE:
        return max(node.total, -node.total)
    if node.shape == NULL_TEST:
        return node.total == 0
    if node.shape == LOOKUP:
        return node.table[node.total]
    return ask(network, node) if node.shape == ASK else operate(network.nodes, node)


cdef int64_t operate(const Node* nodes, const Node* node) noexcept nogil:
    cdef int64_t a = nodes[node.inputs[0]].value, b = nodes[node.inputs[1]].value
    if node.operation == SELECT:
        return nodes[node.inputs[1 + max(0, min(a, <int64_t>node.input_count - 2))]].value
    if node.operation == MULTIPLY:
        return a * b
    if node.operation == MINIMUM:
        return min(a, b)
    return max(a, b) if node.operation == MAXIMUM else partial_operation(node.operation, a, b)


cdef int64_t ask(Network network, const Node* node) noexcept nogil:
    cdef int at, cost = 1
    network.store.push()
    for at in range(node.input_count):
        network.store.assign(node.table[at], network.nodes[node.inputs[at]].value)
    while cost:
        cost = run_next_task(network.store)
        network.work += cost
    cdef int64_t answer = network.store.low(node.table[node.input_count])
    if network.store.failed:
        answer = LARGEST
    network.store.pop()
    return answer


cdef void put(Network network, int node) noexcept nogil:
    # A binary heap: a node's inputs have lower numbers, so they are updated first.
    cdef int* heap = network.heap
    cdef int at = network.heap_size
    network.heap_size += 1
    network.work += 2
    while at and heap[(at - 1) >> 1] > node:
        heap[at] = heap[(at - 1) >> 1]
        at = (at - 1) >> 1
    heap[at] = node


cdef int take_first(Network network) noexcept nogil:
    cdef int* heap = network.heap
    network.heap_size -= 1
    cdef int first = heap[0], last = heap[network.heap_size], at = 0, child = 1
    while child < network.heap_size:
        child += child + 1 < network.heap_size and heap[child + 1] < heap[child]
        if heap[child] >= last:
            break
        heap[at] = heap[child]
        at, child = child, 2 * child + 1
    heap[at] = last
    return first
