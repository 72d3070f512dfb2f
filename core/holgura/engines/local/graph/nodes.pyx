"""Makes the nodes of the graph, and marks those that are constraints or have a cost."""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memcmp, memcpy, memset

from holgura.base.vectors cimport IntVector, LongVector, int_vector, long_vector
from holgura.engines.local.graph.arithmetic cimport combined
from holgura.engines.local.graph.forms cimport (
    FOLDED,
    LISTED,
    MAGNITUDE,
    OWN,
    UNBOUNDED,
    UNCAPPED,
    Entry,
    Form,
    Operation,
    Recipe,
    distance_from,
    entry_at,
)

from holgura.engines.local.graph.forms import UnsuitableError
from holgura.language.integers import power_bounds


cdef enum:
    # A minimum or maximum of more operands is a tree, so that one change costs a few of these.
    FAN_IN = 8


@cython.final
cdef class Graph(Forms):
    def __init__(self, sizes):
        """`sizes` has the number of positions of each variable."""
        cdef Recipe recipe = _blank(Operation.INPUT)
        self.variable_count = len(sizes)
        self.choices = <Choices*>self.arena.take(len(sizes), sizeof(Choices))
        for size in sizes:
            if size > MAGNITUDE:
                raise UnsuitableError
            recipe.high = self.choices[self.node_count].last = size - 1
            self.new_recipe(&recipe)
        self.node_slots.resize(1024, -1)

    def release_forms(self, kept):
        """Frees the memory of all forms but these, which have one entry at most."""
        cdef Entry* entry
        cdef Form* own
        for form in kept:
            own = &self.forms[<int>form]
            if own.count:
                entry = <Entry*>self.arena.take(1, sizeof(Entry))
                entry[0], own.entries = own.entries[0], entry
        self.form_arena = None

    def tabulated(self, int position, values):
        cdef LongVector table = long_vector()
        for value in values:
            table.push(value)
        return self.look_up(position, table)

    cdef int distance(self, int form, int64_t least, int64_t most, int cap_bits) except -1:
        cdef Form own = self.forms[form]
        cdef int64_t cap = (<int64_t>1 << cap_bits) - 1, at
        cdef int64_t at_low = distance_from(own.low, least, most)
        cdef int64_t at_high = distance_from(own.high, least, most)
        cdef int64_t farthest = max(at_low, at_high)
        if farthest == 0 or own.low == own.high:
            return self.constant(min(farthest, cap))
        if farthest <= cap and own.low >= most:
            return self.scaled(form, 1, -most)
        if farthest <= cap and own.high <= least:
            return self.scaled(form, -1, least)
        cdef bint is_test = cap == 1 and least == most
        cdef int x = self.sole_variable(form, LISTED if is_test else FOLDED)
        if x >= 0 and is_test and own.entries[0].column == OWN:
            at = (least - own.constant) // own.entries[0].factor
            if not 0 <= at < self.size(x) or self.at(form, at) != least:
                return self.constant(1)
            return self.scaled(self.indicator(x, at), -1, 1)
        if x >= 0:
            for at in range(self.size(x)):
                self.buffer.items[at] = min(distance_from(self.at(form, at), least, most), cap)
            return self.of_buffer(x)
        cdef Recipe recipe = _distance_recipe(self, form, least, most)
        recipe.cap_bits = cap_bits if farthest > cap else UNCAPPED
        recipe.high = min(farthest, cap)
        return self.of_node(self.intern(&recipe))

    cdef int equals(self, int form, int64_t value) except -1:
        return self.scaled(self.distance(form, value, value, 1), -1, 1)

    cpdef int single(self, int form) except -1:
        cdef Form own = self.forms[form]
        if own.count <= 1:
            return form
        cdef Recipe recipe = _distance_recipe(self, form, -UNBOUNDED, own.low)
        recipe.is_linear = True
        return self.scaled(self.of_node(self.intern(&recipe)), 1, own.low)

    cdef Entry operand(self, int form) except *:
        form = self.single(form)
        cdef Entry entry = Entry(0, OWN, 0, 0)
        if self.forms[form].count:
            entry = self.forms[form].entries[0]
        entry.offset = self.forms[form].constant
        return entry

    cpdef int combine(self, int operation, int first, int second) except -1:
        cdef Form a = self.forms[first], b = self.forms[second]
        cdef IntVector forms = int_vector()
        cdef int at
        if operation == Operation.PRODUCT and not (a.count and b.count):
            if a.count:
                return self.scaled(first, b.constant, 0)
            return self.scaled(second, a.constant, 0)
        forms.push(first)
        forms.push(second)
        if operation == Operation.MINIMUM or operation == Operation.MAXIMUM:
            return self.extreme(operation, forms)
        if operation == Operation.PRODUCT:
            ends = [<object>a.low * b.low, <object>a.low * b.high]
            ends += [<object>a.high * b.low, <object>a.high * b.high]
            low, high = min(ends), max(ends)
        elif operation == Operation.POWER:
            low, high = power_bounds((a.low, a.high), (max(b.low, 0), max(b.high, 0)))
        else:
            high = max(-a.low, a.high)
            low = 0 if a.low >= 0 and b.low >= 0 else -high
        if max(-low, high) > MAGNITUDE:
            raise UnsuitableError
        if not a.count and not b.count:
            return self.constant(combined(operation, a.constant, b.constant))
        cdef int x = _shared_variable(self, forms, FOLDED)
        if x >= 0:
            for at in range(self.size(x)):
                self.buffer.items[at] = combined(operation, self.at(first, at), self.at(second, at))
            return self.of_buffer(x)
        if operation == Operation.PRODUCT and a.low == b.low == 0 and a.high == b.high == 1:
            # A product of two truth values is their conjunction, which is a sum.
            at = self.difference(first, self.scaled(second, -1, 0))
            return self.distance(at, -UNBOUNDED, 1, 1)
        return self.apply(operation, forms, None, low, high)

    cdef int extreme(self, int operation, IntVector forms) except -1:
        cdef int64_t low = self.forms[forms.items[0]].low, high = self.forms[forms.items[0]].high
        cdef int x = _shared_variable(self, forms, FOLDED), at, position
        cdef int64_t value
        cdef IntVector part, parts
        if forms.count == 1:
            return forms.items[0]
        for at in range(forms.count):
            low = combined(operation, low, self.forms[forms.items[at]].low)
            high = combined(operation, high, self.forms[forms.items[at]].high)
        if low == high:
            return self.constant(low)
        if x >= 0:
            for position in range(self.size(x)):
                value = self.at(forms.items[0], position)
                for at in range(forms.count):
                    value = combined(operation, value, self.at(forms.items[at], position))
                self.buffer.items[position] = value
            return self.of_buffer(x)
        for at in range(2 if forms.count == 2 else 0):
            if self.forms[forms.items[at]].count:
                continue
            # Against a constant it is a distance, which rows and prices can see through.
            value, x = self.forms[forms.items[at]].constant, forms.items[1 - at]
            if operation == Operation.MAXIMUM:
                return self.scaled(self.distance(x, -UNBOUNDED, value, UNCAPPED), 1, value)
            return self.scaled(self.distance(x, value, UNBOUNDED, UNCAPPED), -1, value)
        if forms.count <= FAN_IN:
            return self.apply(operation, forms, None, low, high)
        parts = int_vector()
        for at in range(0, forms.count, FAN_IN):
            part = int_vector()
            part.extend(forms.items + at, min(<int64_t>FAN_IN, forms.count - at))
            parts.push(self.extreme(operation, part))
        return self.extreme(operation, parts)

    cdef int select(self, int position, IntVector items) except -1:
        cdef Form own = self.forms[position]
        cdef int64_t last = items.count - 1, low = MAGNITUDE, high = -MAGNITUDE, at
        cdef IntVector forms = int_vector()
        if not own.count:
            return items.items[_clamped(own.constant, last)]
        forms.push(position)
        forms.extend(items.items, items.count)
        cdef int x = _shared_variable(self, forms, LISTED)
        if x >= 0:
            for at in range(self.size(x)):
                low = _clamped(self.at(position, at), last)
                self.buffer.items[at] = self.at(items.items[low], at)
            return self.of_buffer(x)
        for at in range(_clamped(own.low, last), _clamped(own.high, last) + 1):
            low = min(low, self.forms[items.items[at]].low)
            high = max(high, self.forms[items.items[at]].high)
        return self.apply(Operation.SELECT, forms, None, low, high)

    cdef int look_up(self, int position, LongVector table) except -1:
        cdef int x = self.sole_variable(position, LISTED), at
        cdef int64_t last = table.count - 1
        if not self.forms[position].count:
            return self.constant(table.items[_clamped(self.forms[position].constant, last)])
        if x >= 0:
            for at in range(self.size(x)):
                self.buffer.items[at] = table.items[_clamped(self.at(position, at), last)]
            return self.of_buffer(x)
        cdef Entry entry = self.operand(position)
        cdef Recipe recipe = _blank(Operation.LOOKUP)
        at = self.column_of(table.items, table.count)
        recipe.entries, recipe.count = &entry, 1
        recipe.table, recipe.most = self.columns[at].values, last
        recipe.low, recipe.high = self.columns[at].low, self.columns[at].high
        return self.of_node(self.intern(&recipe))

    cdef int apply(
        self, int operation, IntVector forms, LongVector table, int64_t low, int64_t high
    ) except -1:
        cdef Recipe recipe = _blank(operation)
        cdef int at
        recipe.entries = <Entry*>self.form_arena.take(forms.count, sizeof(Entry))
        recipe.count, recipe.low, recipe.high = forms.count, low, high
        for at in range(forms.count):
            recipe.entries[at] = self.operand(forms.items[at])
        if table is not None:
            at = self.column_of(table.items, table.count)
            recipe.table = self.columns[at].values
        return self.of_node(self.intern(&recipe))

    cdef int intern(self, Recipe* recipe) except -1:
        cdef int node
        cdef int64_t slots = self.node_slots.count
        if 2 * self.node_count > slots:
            self.node_slots.count = 0
            self.node_slots.resize(4 * slots, -1)
            while self.node_slots.count < 4 * self.node_count:
                self.node_slots.resize(2 * self.node_slots.count, -1)
            for node in range(self.variable_count, self.node_count):
                if not self.recipes[node].partner_count:
                    _slot_of(self, &self.recipes[node])[0] = node
        cdef int* slot = _slot_of(self, recipe)
        if slot[0] < 0:
            slot[0] = self.new_recipe(recipe)
        return slot[0]

    cpdef int limit(self, int form, int64_t least, int64_t most) except -1:
        cdef Form own = self.forms[form]
        cdef int at
        if least <= own.low and own.high <= most:
            return 0
        if not own.count:
            self.always_broken += 1
            return 0
        if _rules_out_positions(self, form, least, most):
            return 0
        if own.constant == most and least <= most and _is_sum_of_violations(self, form):
            # Apart, each violation tells the search where to look and has a weight of its own.
            for at in range(own.count):
                self.recipes[own.entries[at].source].hard = True
            return 0
        cdef Recipe recipe = _distance_recipe(self, form, least, most)
        recipe.hard = recipe.narrowable = True
        at = self.intern(&recipe)
        cdef Recipe* known = &self.recipes[at]
        if max(known.least, recipe.least) > min(known.most, recipe.most):
            recipe.narrowable = False
            self.new_recipe(&recipe)
        else:
            known.least, known.most = max(known.least, recipe.least), min(known.most, recipe.most)
            known.high = max(known.high, recipe.high)
        return 0

    cpdef int charge(self, int form, double weight) except -1:
        cdef Form own = self.forms[form]
        cdef Entry* entry
        cdef double* costs
        cdef int at, position
        self.offset += weight * own.constant
        for at in range(own.count):
            entry = &own.entries[at]
            if entry.source >= self.variable_count or self.size(entry.source) > LISTED:
                self.recipes[entry.source].weight += weight * entry.factor
                continue
            costs = self.costs_of(entry.source)
            for position in range(self.size(entry.source)):
                costs[position] += weight * entry_at(self.columns, entry, position)
        return 0

    cdef double* costs_of(self, int variable) except NULL:
        cdef Choices* own = &self.choices[variable]
        if own.costs == NULL:
            own.costs = <double*>self.arena.take(self.size(variable), sizeof(double))
        return own.costs


cdef inline int64_t _clamped(int64_t position, int64_t last) noexcept:
    return max(0, min(position, last))


cdef inline Recipe _blank(int operation) noexcept:
    cdef Recipe recipe
    memset(&recipe, 0, sizeof(Recipe))
    recipe.operation, recipe.cap_bits = operation, UNCAPPED
    return recipe


cdef Recipe _distance_recipe(Graph graph, int form, int64_t least, int64_t most) except *:
    """The first factor is positive, and a limit that cannot bind is open."""
    cdef Form own = graph.forms[form]
    cdef Recipe recipe = _blank(Operation.DISTANCE)
    cdef int at
    recipe.high = max(distance_from(own.low, least, most), distance_from(own.high, least, most))
    recipe.farthest = recipe.high
    recipe.least = least - own.constant if least > own.low else -UNBOUNDED
    recipe.most = most - own.constant if most < own.high else UNBOUNDED
    recipe.entries, recipe.count = own.entries, own.count
    if own.entries[0].factor < 0:
        recipe.least, recipe.most = -recipe.most, -recipe.least
        recipe.entries = <Entry*>graph.form_arena.take(own.count, sizeof(Entry))
        memcpy(recipe.entries, own.entries, own.count * sizeof(Entry))
        for at in range(own.count):
            recipe.entries[at].factor *= -1
    return recipe


cdef int* _slot_of(Graph graph, const Recipe* recipe) noexcept:
    cdef uint64_t code = recipe.operation, mask = graph.node_slots.count - 1
    cdef const Entry* entry
    cdef Recipe* other
    cdef int at
    for at in range(recipe.count):
        entry = &recipe.entries[at]
        code = (code + entry.source + (<uint64_t>entry.column << 24)) * 0x9E3779B97F4A7C15ULL
        code = (code ^ (code >> 29)) + entry.factor + 31 * entry.offset
    if not recipe.narrowable:
        code += 31 * recipe.least + 1021 * recipe.most
    code = code * 0x9E3779B97F4A7C15ULL >> 32
    while graph.node_slots.items[code & mask] >= 0:
        other = &graph.recipes[graph.node_slots.items[code & mask]]
        if (
            other.operation == recipe.operation
            and other.count == recipe.count
            and other.cap_bits == recipe.cap_bits
            and other.narrowable == recipe.narrowable
            and other.table == recipe.table
            and (recipe.narrowable or (other.least == recipe.least and other.most == recipe.most))
            and memcmp(other.entries, recipe.entries, recipe.count * sizeof(Entry)) == 0
        ):
            break
        code += 1
    return &graph.node_slots.items[code & mask]


cdef int _shared_variable(Graph graph, IntVector forms, int64_t largest) noexcept:
    """The one small variable on which all the forms depend, or -1."""
    cdef int shared = -1, at, x
    for at in range(forms.count):
        if graph.forms[forms.items[at]].count:
            x = graph.sole_variable(forms.items[at], largest)
            if x < 0 or 0 <= shared != x:
                return -1
            shared = x
    return shared


cdef bint _is_sum_of_violations(Graph graph, int form) noexcept:
    cdef Form* own = &graph.forms[form]
    cdef int at, node
    for at in range(own.count):
        node = own.entries[at].source
        if node < graph.variable_count or own.entries[at].factor < 0 or graph.recipes[node].low < 0:
            return False
    return True


cdef bint _rules_out_positions(Graph graph, int form, int64_t least, int64_t most) except -1:
    """Narrows the variable of a form that has just one, unless it would be left no position."""
    cdef int x = graph.sole_variable(form, MAGNITUDE)
    if x < 0:
        return False
    cdef Choices* own = &graph.choices[x]
    cdef Entry entry = graph.forms[form].entries[0]
    cdef int64_t first = own.last + 1, last = -1, at
    cdef double* costs
    if entry.column == OWN and graph.size(x) > LISTED:
        ends = [least - graph.forms[form].constant, most - graph.forms[form].constant]
        low, high = ends if entry.factor > 0 else ends[::-1]
        first = max(own.first, -(-low // <object>entry.factor))
        last = min(own.last, high // <object>entry.factor)
    else:
        costs = graph.costs_of(x)
        for at in range(own.first, own.last + 1):
            if costs[at] < INFINITY and least <= graph.at(form, at) <= most:
                first, last = min(first, at), at
        for at in range(graph.size(x) if first <= last else 0):
            if not least <= graph.at(form, at) <= most:
                costs[at] = INFINITY
    if first <= last:
        own.first, own.last = first, last
    return first <= last
