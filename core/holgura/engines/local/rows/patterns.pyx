"""Builds the automaton of one row, layer by layer, and merges the states that have one future."""

cimport cython
from cpython.bytes cimport PyBytes_FromStringAndSize
from libc.math cimport INFINITY
from libc.stdint cimport int64_t
from libc.string cimport memcpy, memset

from holgura.base.arena cimport Arena
from holgura.base.vectors cimport IntVector, LongVector, int_vector, long_vector
from holgura.engines.local.graph.forms cimport UNBOUNDED, Recipe, common_divisor
from holgura.engines.local.graph.nodes cimport Choices
from holgura.engines.local.rows.partition cimport Partition
from holgura.engines.local.rows.stepping cimport Stepper

from holgura.engines.local.graph.forms import UnsuitableError


cdef enum:
    # Rules that span up to this many steps are tried as states, and then shorter ones only.
    WIDEST_RULE = 12
    MOST_STATES = 600
    MOST_USE = 1 << 20
    # While they are built, arcs are records of these fields, and then an amount of each resource.
    SOURCE = 0
    POSITION = 1
    TARGET = 2
    COST = 3
    FIELDS = 4


@cython.final
cdef class Pattern:
    def __init__(self, Partition partition, int row):
        """Without arcs if the row has no assignment. Raises `UnsuitableError`."""
        cdef Stepper stepper
        self.arena, self.cells = Arena(), partition.cells + partition.cell_starts[row]
        self.length = partition.cell_starts[row + 1] - partition.cell_starts[row]
        for widest in (WIDEST_RULE, 6, 3, 2):
            stepper = Stepper(partition, row, min(widest, max(2, self.length - 1)))
            layers = _explore(self, stepper)
            if layers is not None:
                break
        else:
            raise UnsuitableError
        self.resource_count, self.left_out = len(stepper.resources), stepper.left_out
        self.least_left_out = stepper.least_left_out
        _pack(self, layers, _merge(layers, FIELDS + self.resource_count))
        for at, node in enumerate(stepper.resources):
            _rescale(self, layers, at, &partition.graph.recipes[<int>node])


cdef list _explore(Pattern own, Stepper stepper):
    """The records of each layer's arcs, or None if there are too many states."""
    cdef int resources = len(stepper.resources), step, state, position, at
    cdef LongVector records, key = long_vector()
    cdef IntVector before, after
    cdef Choices* choices
    cdef const int64_t* values
    cdef dict numbers = {b"": 0}
    layers = []
    for step in range(own.length):
        stepper.enter(step)
        before, after = _ints(stepper.open_before), _ints(stepper.open_after)
        key.resize(after.count + 1, 0)
        choices, records = &stepper.graph.choices[own.cells[step]], long_vector()
        states, numbers = list(numbers), {}
        for state in range(len(states)):
            values = <const int64_t*><const char*>states[state]
            for position in range(choices.first, choices.last + 1):
                if choices.costs and choices.costs[position] == INFINITY:
                    continue
                for at in range(before.count):
                    stepper.registers[before.items[at]] = values[at]
                memset(stepper.amounts, 0, resources * sizeof(int64_t))
                own.work += 8 + stepper.feed_starts[step + 1] - stepper.feed_starts[step]
                if not stepper.take(step, position):
                    continue
                for at in range(after.count):
                    key.items[at] = stepper.registers[after.items[at]]
                stepper.cost += choices.costs[position] if choices.costs else 0
                records.push(state)
                records.push(position)
                records.push(numbers.setdefault(_bytes(key.items, after.count), len(numbers)))
                records.push(<int64_t>stepper.cost)
                records.extend(stepper.amounts, resources)
            if len(numbers) > MOST_STATES:
                return None
        layers.append(records)
    return layers


cdef IntVector _ints(list numbers):
    cdef IntVector vector = int_vector()
    for number in numbers:
        vector.push(number)
    return vector


cdef inline bytes _bytes(const int64_t* items, int64_t count):
    return PyBytes_FromStringAndSize(<const char*>items, count * sizeof(int64_t))


cdef list _merge(list layers, int width):
    """Leaves the arcs of one state for each future, and returns the sizes of the layers."""
    cdef LongVector records, future = long_vector()
    cdef int64_t at, kept, source, k
    cdef dict renamed = {0: 0}, following
    sizes = [1]
    for records in reversed(layers):
        following, renamed, numbers, at, kept = renamed, {}, {}, 0, 0
        while at < records.count:
            source, future.count = records.items[at], 0
            while at < records.count and records.items[at] == source:
                if records.items[at + TARGET] in following:
                    records.items[at + TARGET] = following[records.items[at + TARGET]]
                    future.push(0)
                    future.extend(records.items + at + 1, width - 1)
                at += width
            if future.count == 0:
                continue
            known = len(numbers)
            renamed[source] = numbers.setdefault(_bytes(future.items, future.count), known)
            if len(numbers) > known:
                memcpy(records.items + kept, future.items, future.count * sizeof(int64_t))
                for k in range(future.count // width):
                    records.items[kept + k * width] = known
                kept += future.count
        records.count = kept
        sizes.append(len(numbers))
    return sizes[::-1]


cdef int _pack(Pattern own, list layers, list sizes) except -1:
    cdef int width = FIELDS + own.resource_count, step, at, count = 0
    cdef LongVector records
    cdef int64_t* record
    own.state_count = sum(sizes)
    own.arc_count = sum([(<LongVector>each).count for each in layers]) // width
    own.state_starts = <int*>own.arena.take(own.length + 2, sizeof(int))
    own.arc_starts = <int*>own.arena.take(own.state_count + 1, sizeof(int))
    own.arcs = <Arc*>own.arena.take(own.arc_count, sizeof(Arc))
    own.uses = <int*>own.arena.take(own.arc_count * own.resource_count, sizeof(int))
    for step in range(own.length + 1):
        own.state_starts[step + 1] = own.state_starts[step] + sizes[step]
    for step, records in enumerate(layers):
        for at in range(records.count // width):
            record = records.items + at * width
            own.arcs[count] = Arc(
                own.state_starts[step] + record[SOURCE],
                own.state_starts[step + 1] + record[TARGET],
                record[POSITION],
                count * own.resource_count,
                record[COST],
            )
            count += 1
            own.arc_starts[own.arcs[count - 1].source + 1] = count
    own.arc_starts[own.state_count] = count
    return 0


cdef int _rescale(Pattern own, list layers, int number, const Recipe* recipe) except -1:
    """Counts a resource from each step's least use, in its largest whole unit.

    A lone lower limit is turned into an upper one, which prunes sooner.
    """
    cdef int width = FIELDS + own.resource_count, arc = 0
    cdef int64_t sign = -1 if recipe.most == UNBOUNDED else 1
    cdef int64_t base = 0, unit = 0, least, most, at
    cdef Resource* resource = &own.resources[number]
    cdef LongVector records
    cdef int64_t* amounts
    for records in layers:
        amounts, least = records.items + FIELDS + number, 0
        for at in range(records.count // width):
            least = min(least, sign * amounts[at * width]) if at else sign * amounts[0]
        for at in range(records.count // width):
            amounts[at * width] = sign * amounts[at * width] - least
            unit = common_divisor(unit, amounts[at * width])
        base += least
    unit = unit or 1
    for records in layers:
        most = 0
        for at in range(records.count // width):
            least = records.items[at * width + FIELDS + number] // unit
            if least > MOST_USE:
                raise UnsuitableError
            own.uses[arc * own.resource_count + number], most = least, max(most, least)
            arc += 1
        resource.reach += most
        resource.largest_use = max(resource.largest_use, most)
    resource.least = <double>((recipe.least if sign > 0 else -recipe.most) - base) / unit
    resource.most = <double>((recipe.most if sign > 0 else -recipe.least) - base) / unit
    resource.weight = INFINITY if recipe.hard else recipe.weight * unit
    resource.cap = <double>((<int64_t>1 << recipe.cap_bits) - 1) / unit
    return 0
