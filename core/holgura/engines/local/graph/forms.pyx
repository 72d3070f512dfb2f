"""Linear forms in which each function of one small variable is a shared column."""

from cpython.bytes cimport PyBytes_FromStringAndSize
from libc.stdint cimport int64_t
from libc.stdlib cimport free, qsort
from libc.string cimport memcpy

from holgura.base.arena cimport Arena
from holgura.base.buffers cimport make_room
from holgura.base.portable cimport wide_t
from holgura.base.vectors cimport int_vector, long_vector


class UnsuitableError(Exception):
    """The problem's numbers or its depth are beyond the local search."""


cdef class Forms:
    def __cinit__(self):
        self.arena, self.form_arena = Arena(), Arena()
        self.column_numbers, self.indicators = {}, {}
        self.buffer, self.node_slots = long_vector(), int_vector()
        self.buffer.resize(LISTED, 0)

    def __dealloc__(self):
        free(self.recipes)
        free(self.forms)
        free(self.columns)
        free(self.stack)

    def range_of(self, int form):
        return self.forms[form].low, self.forms[form].high

    def of_values(self, int variable, values):
        """The function of a listed variable that has these values, by position."""
        for at, value in enumerate(values):
            self.buffer.items[<int>at] = value
        return self.of_buffer(variable)

    def of_position(self, int variable, int64_t constant):
        return self.scaled(self.of_node(variable), 1, constant)

    def of_choice(self, int variable, int64_t position):
        return self.indicator(variable, position)

    def weighted_sum(self, pairs):
        cdef int64_t mark = self.height
        for form, factor in pairs:
            self.add(form, factor)
        return self.close(mark)

    cdef int new_recipe(self, Recipe* recipe) except -1:
        cdef int64_t needed = self.node_count + 1
        if max(-recipe.low, recipe.high) > MAGNITUDE:
            raise UnsuitableError
        if not make_room(<void**>&self.recipes, &self.node_capacity, needed, sizeof(Recipe)):
            raise MemoryError
        cdef Entry* entries = <Entry*>self.arena.take(recipe.count, sizeof(Entry))
        if recipe.count:
            memcpy(entries, recipe.entries, recipe.count * sizeof(Entry))
        self.recipes[self.node_count] = recipe[0]
        self.recipes[self.node_count].entries = entries
        self.node_count += 1
        return self.node_count - 1

    cdef int new_form(self, int64_t constant, const Entry* entries, int count) except -1:
        cdef wide_t low = constant, high = constant, least, most
        cdef Entry* kept = NULL
        cdef int at
        for at in range(count):
            if entries[at].column == OWN:
                least = self.recipes[entries[at].source].low
                most = self.recipes[entries[at].source].high
            else:
                least = self.columns[entries[at].column].low
                most = self.columns[entries[at].column].high
            low += entries[at].factor * (least if entries[at].factor > 0 else most)
            high += entries[at].factor * (most if entries[at].factor > 0 else least)
            if low < -MAGNITUDE or high > MAGNITUDE:
                raise UnsuitableError
        if not -MAGNITUDE <= constant <= MAGNITUDE:
            raise UnsuitableError
        if count:
            kept = <Entry*>self.form_arena.take(count, sizeof(Entry))
            memcpy(kept, entries, count * sizeof(Entry))
        cdef int64_t needed = self.form_count + 1
        if not make_room(<void**>&self.forms, &self.form_capacity, needed, sizeof(Form)):
            raise MemoryError
        self.forms[self.form_count] = Form(constant, <int64_t>low, <int64_t>high, kept, count, 0)
        self.form_count += 1
        return self.form_count - 1

    cpdef int constant(self, int64_t value) except -1:
        return self.new_form(value, NULL, 0)

    cdef int of_node(self, int node) except -1:
        cdef Entry entry = Entry(node, OWN, 1, 0)
        if self.recipes[node].low == self.recipes[node].high:
            return self.constant(self.recipes[node].low)
        return self.new_form(0, &entry, 1)

    cdef int of_buffer(self, int variable) except -1:
        cdef int64_t* values = self.buffer.items
        cdef int size = self.size(variable), at
        cdef int64_t base = _commonest(values, size), unit = 0, first = 0
        cdef bint is_position = True
        for at in range(size):
            if not -MAGNITUDE <= values[at] <= MAGNITUDE:
                raise UnsuitableError
            values[at] -= base
            first = first or values[at]
            if unit != 1 and values[at]:
                unit = common_divisor(unit, values[at])
        if unit == 0:
            return self.constant(base)
        unit = unit if first > 0 else -unit
        for at in range(size):
            if unit != 1:
                values[at] //= unit
            is_position = is_position and values[at] == at
        cdef int column = OWN if is_position else self.column_of(values, size)
        cdef Entry entry = Entry(variable, column, unit, 0)
        return self.new_form(base, &entry, 1)

    cdef int indicator(self, int variable, int64_t position) except -1:
        cdef int size = self.size(variable), at
        cdef Entry entry = Entry(variable, OWN, 1, 0)
        if size <= 2:
            return self.scaled(self.of_node(variable), 2 * position - 1, 1 - position)
        key = size * <int64_t>LISTED + position
        if key not in self.indicators:
            for at in range(size):
                self.buffer.items[at] = at == position
            self.indicators[key] = self.column_of(self.buffer.items, size)
        entry.column = self.indicators[key]
        return self.new_form(0, &entry, 1)

    cpdef int scaled(self, int form, int64_t factor, int64_t constant) except -1:
        cdef int64_t mark = self.height
        if factor == 1 and constant == 0:
            return form
        self.add(form, factor)
        _push(self, Entry(CONSTANT, OWN, _fitting(constant), 0))
        return self.close(mark)

    cdef int difference(self, int first, int second) except -1:
        cdef int64_t mark = self.height
        self.add(first, 1)
        self.add(second, -1)
        return self.close(mark)

    cdef int add(self, int form, int64_t factor) except -1:
        cdef Form* own = &self.forms[form]
        cdef Entry entry
        cdef int at
        # The constant's entry carries the nesting, since it needs no offset.
        _push(self, Entry(CONSTANT, OWN, _fitting(<wide_t>own.constant * factor), own.nesting))
        for at in range(own.count if factor else 0):
            entry = own.entries[at]
            entry.factor = _fitting(<wide_t>entry.factor * factor)
            _push(self, entry)
        return 0

    cdef int close(self, int64_t mark) except -1:
        cdef Entry* entries = self.stack + mark
        cdef int total = self.height - mark, count = 0, kept = 0, nesting = 0, at, end
        cdef wide_t constant = 0
        cdef bint ordered = True
        for at in range(total):
            if entries[at].source == CONSTANT:
                constant += entries[at].factor
                nesting = max(nesting, <int>entries[at].offset)
            else:
                ordered = ordered and (not count or entries[count - 1].source <= entries[at].source)
                entries[count] = entries[at]
                count += 1
        if not ordered:
            qsort(entries, count, sizeof(Entry), _by_source)
        at = 0
        while at < count:
            end = at + 1
            while end < count and entries[end].source == entries[at].source:
                end += 1
            if end > at + 1:
                constant += _merge(self, entries + at, end - at)
            if entries[at].factor:
                entries[kept] = entries[at]
                kept += 1
            at = end
        self.height = mark
        cdef int form = self.new_form(_fitting(constant), entries, kept)
        self.forms[form].nesting = nesting + (kept > 1)
        return form

    cdef int column_of(self, const int64_t* values, int size) except -1:
        key = PyBytes_FromStringAndSize(<const char*>values, size * sizeof(int64_t))
        known = self.column_numbers.get(key)
        if known is not None:
            return known
        cdef Column column = Column(NULL, values[0], values[0], size, 0, NULL)
        cdef int at
        column.values = <int64_t*>self.arena.take(size, sizeof(int64_t))
        column.support = <int*>self.arena.take(size, sizeof(int))
        for at in range(size):
            column.values[at] = values[at]
            column.low, column.high = min(column.low, values[at]), max(column.high, values[at])
            if values[at]:
                column.support[column.support_size] = at
                column.support_size += 1
        cdef int64_t needed = self.column_count + 1
        if not make_room(<void**>&self.columns, &self.column_capacity, needed, sizeof(Column)):
            raise MemoryError
        self.columns[self.column_count] = column
        self.column_numbers[key] = self.column_count
        self.column_count += 1
        return self.column_count - 1


cdef inline int _push(Forms own, Entry entry) except -1:
    if not make_room(<void**>&own.stack, &own.stack_capacity, own.height + 1, sizeof(Entry)):
        raise MemoryError
    own.stack[own.height] = entry
    own.height += 1
    return 0


cdef inline int64_t _fitting(wide_t value) except? -1:
    if not -MAGNITUDE <= value <= MAGNITUDE:
        raise UnsuitableError
    return <int64_t>value


cdef int _by_source(const void* first, const void* second) noexcept nogil:
    return (<const Entry*>first).source - (<const Entry*>second).source


cdef int64_t _merge(Forms own, Entry* entries, int count) except? -1:
    """Leaves the sum of entries on one source in the first, and returns what is constant in it."""
    cdef wide_t total = 0
    cdef int at, position
    cdef bint alike = True
    for at in range(count):
        total += entries[at].factor
        alike = alike and entries[at].column == entries[0].column
    if alike:
        entries[0].factor = _fitting(total)
        return 0
    for position in range(own.size(entries[0].source)):
        total = 0
        for at in range(count):
            total += entry_at(own.columns, &entries[at], position)
        own.buffer.items[position] = _fitting(total)
    at = own.of_buffer(entries[0].source)
    entries[0].factor = 0
    if own.forms[at].count:
        entries[0] = own.forms[at].entries[0]
    return own.forms[at].constant


cdef int64_t _commonest(const int64_t* values, int size) noexcept:
    """The value at more than half of the positions, by Boyer and Moore's vote; else the first."""
    cdef int64_t candidate = 0
    cdef int lead = 0, count = 0, at
    for at in range(size):
        if lead == 0:
            candidate = values[at]
        lead += 1 if values[at] == candidate else -1
    for at in range(size):
        count += values[at] == candidate
    return candidate if 2 * count > size else values[0]
