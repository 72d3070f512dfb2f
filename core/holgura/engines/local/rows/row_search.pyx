"""Finds a row's cheapest path, within all its resources.

The table of completions is exact for the resources that it holds. The others are priced by
Lagrange multipliers, which persist from call to call, and one that is often broken joins the table
if there is room (Righini and Salani 2008). When the table's best path breaks one, a beam search
that the table guides keeps them all.
"""

cimport cython
from libc.math cimport INFINITY, fabs
from libc.stdint cimport uint64_t
from libc.string cimport memcmp, memcpy, memset

from holgura.base.arena cimport Arena
from holgura.engines.local.rows.completions cimport (
    LARGEST_COST,
    NO_WAY,
    Completions,
    Step,
    lay_out,
)
from holgura.engines.local.rows.patterns cimport (
    MOST_RESOURCES,
    Arc,
    Pattern,
    Resource,
    resource_cost,
)


cdef enum:
    BREACHES_TO_JOIN = 3
    SEEN_SLOTS = 4096


@cython.final
cdef class Beam:
    def __init__(self, int width, int length, int domain_size):
        self.arena, self.completions, self.width = Arena(), Completions(), width
        self.labels = <Label*>self.arena.take(1 + width * length, sizeof(Label))
        self.candidates = <Label*>self.arena.take(width * domain_size, sizeof(Label))
        self.totals = <int*>self.arena.take((1 + width * length) * MOST_RESOURCES, sizeof(int))
        self.seen = <int*>self.arena.take(SEEN_SLOTS, sizeof(int))


@cython.final
cdef class RowSearch:
    def __init__(self, Pattern pattern, double most_cells):
        """The table starts with the resources that have a lower limit, which beams often miss."""
        self.pattern, self.most_cells = pattern, most_cells
        lay_out(pattern, &self.shape)
        cdef int at
        for at in range(pattern.resource_count):
            if pattern.resources[at].least > 0:
                _join_table(self, at)

    cdef bint solve(self, Beam beam, const double* prices, int stride, int* positions) except -1:
        cdef Pattern pattern = self.pattern
        cdef double scale, typical
        cdef int last, at
        cdef int totals[MOST_RESOURCES]
        beam.completions.open(pattern, &self.shape)
        with nogil:
            scale = _price_steps(self, beam.completions, prices, stride, &typical)
            beam.completions.fill(pattern, &self.shape, scale)
        self.bound, last = INFINITY, beam.completions.rest(0, 0, 0)
        if last >= NO_WAY // 2:
            return False
        self.bound = last / scale - _allowance(self)
        with nogil:
            last = _search(self, beam, 0, scale)
            memcpy(totals, beam.totals + last * MOST_RESOURCES, sizeof(totals))
            if not _is_optimal(self, totals):
                last = _search(self, beam, beam.width, scale)
                _adapt(self, totals, typical)
            if last > 0:
                _read_path(self, beam, last, positions)
        for at in range(pattern.resource_count):
            if self.breaches[at] == BREACHES_TO_JOIN:
                self.breaches[at] += 1
                _join_table(self, at)
        return last > 0


cdef void _join_table(RowSearch own, int number) noexcept:
    """The resource with the longest reach is the outer one."""
    cdef Shape shape = own.shape
    cdef Resource* resources = own.pattern.resources
    cdef int outer = shape.resources[0]
    shape.resources[shape.count] = number
    if shape.count and _extent(&resources[number]) > _extent(&resources[outer]):
        shape.resources[0], shape.resources[shape.count] = number, outer
    shape.count += 1
    if lay_out(own.pattern, &shape) <= own.most_cells * (8 if shape.count <= 2 else 1):
        own.shape, own.in_table[number], own.multipliers[number] = shape, True, 0


cdef inline double _extent(const Resource* resource) noexcept:
    return min(<double>resource.reach, resource.most)


cdef double _price_steps(
    RowSearch own, Completions table, const double* prices, int stride, double* typical
) noexcept nogil:
    """Returns the scale that makes the costs whole numbers of a safe size."""
    cdef Resource* resource
    cdef Arc* arc
    cdef double extent = 1, largest, cost, scale = 0
    cdef int step, at, k, priced_count = 0
    cdef int priced[MOST_RESOURCES]
    for k in range(own.pattern.resource_count):
        resource = &own.pattern.resources[k]
        extent += fabs(own.multipliers[k]) * resource.reach
        if resource.weight < INFINITY:
            extent += max(resource_cost(resource, 0), resource_cost(resource, resource.reach))
        priced[priced_count] = k
        priced_count += own.multipliers[k] != 0
    typical[0] = 0
    for step in range(own.pattern.length):
        largest = 0
        for at in range(_first_arc(own, step), _first_arc(own, step + 1)):
            arc = &own.pattern.arcs[at]
            cost = fabs(arc.cost + prices[step * stride + arc.position])
            largest = cost if largest < cost < INFINITY else largest
        typical[0] += largest / own.pattern.length
        extent += largest
    scale = LARGEST_COST / extent
    for step in range(own.pattern.length):
        for at in range(_first_arc(own, step), _first_arc(own, step + 1)):
            arc = &own.pattern.arcs[at]
            cost = arc.cost + prices[step * stride + arc.position]
            for k in range(priced_count):
                cost += own.multipliers[priced[k]] * own.pattern.uses[arc.use + priced[k]]
            # The shift makes the truncation round down, with room for the error of the product.
            table.steps[at].cost = NO_WAY
            if cost < INFINITY:
                cost = cost * scale + (LARGEST_COST + 0.999)
                table.steps[at].cost = <int>cost - LARGEST_COST - 1
    return scale


cdef inline int _first_arc(RowSearch own, int step) noexcept nogil:
    return own.pattern.arc_starts[own.pattern.state_starts[step]]


cdef inline double _limit(const Resource* resource, double multiplier) noexcept nogil:
    return resource.most if multiplier > 0 else resource.least if multiplier < 0 else 0


cdef double _allowance(RowSearch own) noexcept nogil:
    """What the multipliers charge a path that just keeps its limits."""
    cdef double total = 0
    cdef int at
    for at in range(own.pattern.resource_count):
        total += own.multipliers[at] * _limit(&own.pattern.resources[at], own.multipliers[at])
    return total


cdef inline double _slope(RowSearch own, int number, int total) noexcept nogil:
    """Its sign is the way that the multiplier of a resource outside the table should go."""
    cdef Resource* resource = &own.pattern.resources[number]
    if own.in_table[number]:
        return 0
    if resource_cost(resource, total) > 0:
        return 1 if total > resource.most else -1
    return total - _limit(resource, own.multipliers[number]) if own.multipliers[number] else 0


cdef bint _is_optimal(RowSearch own, const int* totals) noexcept nogil:
    cdef int at
    for at in range(own.pattern.resource_count):
        if _slope(own, at, totals[at]):
            return False
    return True


cdef void _adapt(RowSearch own, const int* totals, double typical) noexcept nogil:
    """A multiplier's steps grow while they go one way, and halve when they turn."""
    cdef Resource* resource
    cdef double before, slope, stride, ceiling
    cdef int at
    for at in range(own.pattern.resource_count):
        resource, before = &own.pattern.resources[at], own.multipliers[at]
        slope = _slope(own, at, totals[at])
        if slope == 0 or resource.largest_use == 0:
            continue
        own.breaches[at] += resource_cost(resource, totals[at]) > 0
        ceiling = (typical + 1) / resource.largest_use
        stride = fabs(own.strides[at]) * (1.4 if own.strides[at] * slope > 0 else 0.5)
        stride = max(0.002 * ceiling, min(stride, ceiling) if stride else 0.2 * ceiling)
        own.strides[at] = stride if slope > 0 else -stride
        # A multiplier beyond a soft limit's own weight, or on a capped one, would prove nothing.
        ceiling = min(resource.weight, 20 * ceiling)
        if resource.weight < INFINITY and resource.cap <= 1:
            ceiling = 0
        own.multipliers[at] = max(-ceiling, min(before + own.strides[at], ceiling))
        if own.multipliers[at] * before < 0:
            own.multipliers[at] = 0


cdef int _search(RowSearch own, Beam beam, int width, double scale) noexcept nogil:
    """The last label of the best path found, or 0. A width of 0 just follows the table."""
    cdef int begin = 0, end = 1, count, at, best = 0
    cdef double cost, least = INFINITY
    beam.labels[0] = Label(0, 0, -1, 0, 0, 0)
    memset(beam.totals, 0, MOST_RESOURCES * sizeof(int))
    for _ in range(own.pattern.length):
        count = 0
        for at in range(begin, end):
            count = _extend(own, beam, at, count, width > 0)
        for at in range(count // 2 - 1, -1, -1):
            _sift(beam.candidates, at, count)
        beam.completions.work += 12 * count
        begin = end
        while count and end - begin < max(1, width):
            end += _admit(own, beam, begin, end)
            count -= 1
            beam.candidates[0] = beam.candidates[count]
            _sift(beam.candidates, 0, count)
            beam.completions.work += 30
    for at in range(begin, end):
        cost = beam.labels[at].estimate / scale
        for count in range(own.pattern.resource_count if width else 0):
            if not own.in_table[count]:
                cost += resource_cost(&own.pattern.resources[count], _total(beam, at, count))
                cost -= own.multipliers[count] * _total(beam, at, count)
        if cost < least:
            least, best = cost, at
    return best


cdef inline int _total(Beam beam, int label, int resource) noexcept nogil:
    return beam.totals[label * MOST_RESOURCES + resource]


cdef inline int _extend(
    RowSearch own, Beam beam, int parent, int count, bint keeps_limits
) noexcept nogil:
    """Adds a label's successors to the candidates, and returns their new number."""
    cdef Label* label = &beam.labels[parent]
    cdef Step* step
    cdef Arc* arc
    cdef Resource* resource
    cdef int state = own.pattern.arcs[label.arc].target if parent else 0, at, k, rest, cost
    for at in range(own.pattern.arc_starts[state], own.pattern.arc_starts[state + 1]):
        arc, step = &own.pattern.arcs[at], &beam.completions.steps[at]
        if step.cost == NO_WAY:
            continue
        rest = beam.completions.rest(arc.target, label.outer + step.outer, label.inner + step.inner)
        for k in range(own.pattern.resource_count if keeps_limits else 0):
            resource = &own.pattern.resources[k]
            if _total(beam, parent, k) + own.pattern.uses[arc.use + k] > resource.most + 1e-9:
                rest = NO_WAY if resource.weight == INFINITY else rest
        if rest < NO_WAY // 2:
            cost = label.cost + step.cost
            beam.candidates[count] = Label(
                cost + rest, cost, at, parent, label.outer + step.outer, label.inner + step.inner
            )
            count += 1
    return count


cdef inline void _sift(Label* heap, int at, int count) noexcept nogil:
    cdef Label moving = heap[at]
    cdef int child = 2 * at + 1
    while child < count:
        child += child + 1 < count and heap[child + 1].estimate < heap[child].estimate
        if heap[child].estimate >= moving.estimate:
            break
        heap[at], at, child = heap[child], child, 2 * child + 1
    heap[at] = moving


cdef inline bint _admit(RowSearch own, Beam beam, int begin, int end) noexcept nogil:
    """Makes the best candidate the label `end`, unless its layer has a label with its future."""
    cdef Label* label = &beam.candidates[0]
    cdef Arc* arc = &own.pattern.arcs[label.arc]
    cdef int* totals = beam.totals + end * MOST_RESOURCES
    cdef uint64_t code = arc.target
    cdef int at, count = own.pattern.resource_count
    for at in range(count):
        totals[at] = _total(beam, label.parent, at) + own.pattern.uses[arc.use + at]
        code = (code + totals[at]) * 0x9E3779B97F4A7C15ULL
    cdef int* slot = &beam.seen[(code >> 40) % SEEN_SLOTS]
    if begin <= slot[0] < end and own.pattern.arcs[beam.labels[slot[0]].arc].target == arc.target:
        if memcmp(totals, beam.totals + slot[0] * MOST_RESOURCES, count * sizeof(int)) == 0:
            return False
    slot[0], beam.labels[end] = end, label[0]
    return True


cdef void _read_path(RowSearch own, Beam beam, int last, int* positions) noexcept nogil:
    cdef int at
    own.own_cost = 0
    for at in range(own.pattern.resource_count):
        own.own_cost += resource_cost(&own.pattern.resources[at], _total(beam, last, at))
    for at in range(own.pattern.length - 1, -1, -1):
        positions[at] = own.pattern.arcs[beam.labels[last].arc].position
        own.own_cost += own.pattern.arcs[beam.labels[last].arc].cost
        last = beam.labels[last].parent
