"""Fills the table of a row's cheapest completions."""

cimport cython
from libc.math cimport INFINITY, ceil, floor
from libc.stdint cimport int64_t

from holgura.base.portable cimport vectorised
from holgura.base.vectors cimport int_vector
from holgura.engines.local.rows.patterns cimport Pattern, Resource, resource_cost


@cython.final
cdef class Completions:
    def __init__(self):
        self.memory = int_vector()

    cdef int open(self, Pattern pattern, const Shape* shape) except -1:
        cdef int64_t span = 1 + (_top(&pattern.resources[shape.resources[0]]) if shape.count else 0)
        cdef int64_t windows = pattern.state_count * (sizeof(Window) // sizeof(int))
        cdef int64_t steps = pattern.arc_count * (sizeof(Step) // sizeof(int))
        self.inner = shape.inner
        self.memory.reserve(windows + steps + (pattern.state_count * span + 3) * shape.inner)
        self.windows = <Window*>self.memory.items
        self.steps = <Step*>(self.memory.items + windows)
        self.padding = self.memory.items + windows + steps
        self.cells = self.padding + shape.inner
        return 0

    cdef void fill(self, Pattern pattern, const Shape* shape, double scale) noexcept nogil:
        cdef int at, k
        cdef const int* uses
        for at in range(pattern.arc_count):
            uses = pattern.uses + pattern.arcs[at].use
            self.steps[at].outer = uses[shape.resources[0]] if shape.count else 0
            self.steps[at].inner = 0
            for k in range(1, shape.count):
                self.steps[at].inner += uses[shape.resources[k]] * shape.strides[k]
        self.work += 6 * pattern.arc_count
        _find_windows(self, pattern, shape)
        _fill_last(self, pattern, shape, scale)
        for at in range(pattern.state_count - 2, -1, -1):
            if self.windows[at].low <= self.windows[at].high:
                _fill_state(self, pattern, at)


cdef inline int64_t _top(const Resource* resource) noexcept nogil:
    """The largest total that the table has to tell apart."""
    if resource.weight < INFINITY:
        return resource.reach
    return <int64_t>max(0.0, min(<double>resource.reach, floor(resource.most + 1e-9)))


cdef double lay_out(Pattern pattern, Shape* shape) noexcept nogil:
    cdef double inner = 1
    cdef Resource* resource
    cdef int at
    for at in range(1, shape.count):
        resource, shape.strides[at] = &pattern.resources[shape.resources[at]], <int>inner
        inner = min(1e9, inner * (_top(resource) + 1 + resource.largest_use))
    shape.inner = <int>inner
    if shape.count == 0:
        return pattern.arc_count
    return pattern.arc_count * inner * (1 + _top(&pattern.resources[shape.resources[0]]) / 2.0)


cdef void _find_windows(Completions own, Pattern pattern, const Shape* shape) noexcept nogil:
    cdef Window* windows = own.windows
    cdef Window* window
    cdef Window* target
    cdef Resource* outer = &pattern.resources[shape.resources[0]]
    cdef int state, at, low, high
    cdef int64_t used = 0
    for state in range(pattern.state_count):
        windows[state].low, windows[state].high = NO_WAY, -NO_WAY
    windows[0].low = windows[0].high = 0
    for at in range(pattern.arc_count):
        window, target = &windows[pattern.arcs[at].source], &windows[pattern.arcs[at].target]
        if own.steps[at].cost < NO_WAY and window.low <= window.high:
            target.low = min(target.low, window.low + own.steps[at].outer)
            target.high = max(target.high, window.high + own.steps[at].outer)
    window = &windows[pattern.state_count - 1]
    if shape.count and outer.weight == INFINITY:
        window.low = <int>max(<double>window.low, min(ceil(outer.least - 1e-9), <double>NO_WAY))
        window.high = min(window.high, <int>_top(outer))
    for state in range(pattern.state_count - 1, -1, -1):
        window = &windows[state]
        if state < pattern.state_count - 1:
            low, high = NO_WAY, -NO_WAY
            for at in range(pattern.arc_starts[state], pattern.arc_starts[state + 1]):
                target = &windows[pattern.arcs[at].target]
                if own.steps[at].cost < NO_WAY and target.low <= target.high:
                    low = min(low, target.low - own.steps[at].outer)
                    high = max(high, target.high - own.steps[at].outer)
            window.low, window.high = max(window.low, low), min(window.high, high)
        if window.low <= window.high:
            window.start = used - <int64_t>window.low * own.inner
            used += <int64_t>(window.high - window.low + 1) * own.inner


cdef void _fill_last(
    Completions own, Pattern pattern, const Shape* shape, double scale
) noexcept nogil:
    cdef Window* window = &own.windows[pattern.state_count - 1]
    cdef Resource* resource
    cdef int outer, inner, rest, at
    cdef double cost, total
    for inner in range(own.inner):
        cost, rest, own.padding[inner] = 0, inner, -NO_WAY
        for at in range(shape.count - 1, 0, -1):
            resource = &pattern.resources[shape.resources[at]]
            cost += resource_cost(resource, rest // shape.strides[at])
            if rest // shape.strides[at] > _top(resource):
                own.padding[inner] = NO_WAY
            rest %= shape.strides[at]
        for outer in range(window.low, window.high + 1):
            total = cost
            if shape.count:
                total += resource_cost(&pattern.resources[shape.resources[0]], outer)
            own.cells[window.start + outer * own.inner + inner] = max(
                own.padding[inner], <int>min(<double>NO_WAY, total * scale)
            )


cdef vectorised _fill_state(Completions own, Pattern pattern, int state) noexcept nogil:
    cdef Window* window = &own.windows[state]
    cdef Window* target
    cdef Step* step
    cdef int inner = own.inner, count = (window.high - window.low + 1) * inner, at, k, low, cost
    cdef int* first = own.cells + window.start + <int64_t>window.low * inner
    cdef int* cells
    cdef const int* after
    for k in range(count):
        first[k] = NO_WAY
    for at in range(pattern.arc_starts[state], pattern.arc_starts[state + 1]):
        step, target = &own.steps[at], &own.windows[pattern.arcs[at].target]
        if step.cost == NO_WAY or target.low > target.high:
            continue
        low, cost = max(window.low, target.low - step.outer), step.cost
        # The last cells would read past the target's; they are padding, as the step leaves it.
        count = (min(window.high, target.high - step.outer) - low + 1) * inner - step.inner
        cells = own.cells + window.start + <int64_t>low * inner
        after = own.cells + target.start + <int64_t>(low + step.outer) * inner + step.inner
        for k in range(count):
            cells[k] = min(cells[k], after[k] + cost)
        own.work += 12 + max(0, count) // 6
    for k in range(inner if inner > 1 else 0):
        if own.padding[k] == NO_WAY:
            for at in range(window.high - window.low + 1):
                first[at * inner + k] = NO_WAY
    own.work += (window.high - window.low + 1) * inner // 3
