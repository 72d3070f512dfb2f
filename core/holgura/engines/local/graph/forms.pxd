# Linear forms over the nodes of a graph. The first nodes are the variables.
#
# A variable's value is its position in its domain. Whatever depends on one small variable alone,
# such as `3 * (shift = night)`, is a column with a number for each position, and takes no node.
#
# Invariants:
# - A form's entries are sorted by source, and no source occurs twice.
# - A column is zero at most positions if any one number is that common, has no common divisor,
#   and is positive where it is first not zero. So equal functions are one column.
# - A node comes after its inputs, and no value exceeds MAGNITUDE.

from libc.stdint cimport int64_t

from holgura.base.arena cimport Arena
from holgura.base.vectors cimport IntVector, LongVector


cdef extern from *:
    const int64_t MAGNITUDE "((int64_t)1 << 58)"
    # The open end of an interval.
    const int64_t UNBOUNDED "((int64_t)1 << 61)"


cdef enum:
    # The domain sizes up to which any function, and up to which a test or a look-up, is a column.
    FOLDED = 256
    LISTED = 4096
    # In place of a column: the source's own value.
    OWN = -1
    # In place of a source.
    CONSTANT = -1
    UNCAPPED = 62


cpdef enum Operation:
    INPUT
    # How far the sum of the entries lies outside `least..most`, up to 2^cap_bits - 1.
    DISTANCE
    # Adds 1 to the node `partner + sum of the entries - least`, which is one of `partner_count`.
    TALLY
    # From here on the entries are operands.
    LOOKUP
    SELECT
    MINIMUM
    MAXIMUM
    PRODUCT
    QUOTIENT
    REMAINDER
    POWER
    REPEATS
    LEX_ORDER
    WORD_EDITS
    CIRCUIT_EDITS
    PROFILE_EXCESS
    SWEPT_EXCESS


cdef struct Entry:
    # It stands for offset + factor * column[source's value]. Only an operand has an offset.
    int source
    int column
    int64_t factor
    int64_t offset


cdef struct Column:
    int64_t* values
    int64_t low
    int64_t high
    int size
    int support_size
    # The positions at which it is not zero.
    int* support


cdef struct Form:
    int64_t constant
    int64_t low
    int64_t high
    Entry* entries
    int count
    # How many sums deep it was flattened.
    int nesting


cdef struct Recipe:
    Entry* entries
    # What else the operation needs to know.
    int64_t* table
    int64_t least
    int64_t most
    # The range of the node's value.
    int64_t low
    int64_t high
    # The largest distance, before the cap.
    int64_t farthest
    # The cost of each unit of the value.
    double weight
    int count
    # For a node that counts tallies, the first tally and their number; and the other way round.
    int partner
    int partner_count
    unsigned char operation
    unsigned char cap_bits
    # The value has to be zero.
    unsigned char hard
    # Nothing reads it, so further limits on the same sum may narrow its interval.
    unsigned char narrowable
    # Its sum is never inside its interval, so its value is just that sum, shifted.
    unsigned char is_linear


cdef class Forms:
    cdef Arena arena, form_arena
    cdef Recipe* recipes
    cdef readonly int node_count, variable_count
    cdef int64_t node_capacity
    cdef Form* forms
    cdef int64_t form_count, form_capacity
    cdef Column* columns
    cdef int64_t column_count, column_capacity
    cdef dict column_numbers, indicators
    cdef Entry* stack
    cdef int64_t height, stack_capacity
    # Room for a function's values before they become a column.
    cdef LongVector buffer
    cdef IntVector node_slots

    cdef int new_recipe(self, Recipe* recipe) except -1
    cdef int new_form(self, int64_t constant, const Entry* entries, int count) except -1
    cpdef int constant(self, int64_t value) except -1
    cdef int of_node(self, int node) except -1
    # The function of a listed variable whose values are in `buffer`.
    cdef int of_buffer(self, int variable) except -1
    cdef int indicator(self, int variable, int64_t position) except -1
    cpdef int scaled(self, int form, int64_t factor, int64_t constant) except -1
    cdef int difference(self, int first, int second) except -1
    # A sum is built on the stack, from a mark that is its `height` beforehand. Sums may nest.
    cdef int add(self, int form, int64_t factor) except -1
    cdef int close(self, int64_t mark) except -1
    cdef int column_of(self, const int64_t* values, int size) except -1

    cdef inline int64_t size(self, int variable) noexcept:
        return self.recipes[variable].high + 1

    cdef inline int sole_variable(self, int form, int64_t largest) noexcept:
        # The one variable of at most that many values that the form depends on, or -1.
        if self.forms[form].count != 1:
            return -1
        cdef int source = self.forms[form].entries[0].source
        return source if source < self.variable_count and self.size(source) <= largest else -1

    cdef inline int64_t at(self, int form, int64_t position) noexcept:
        # The value of a form that is constant or depends on one variable.
        cdef Form* own = &self.forms[form]
        if own.count == 0:
            return own.constant
        return own.constant + entry_at(self.columns, own.entries, position)


cdef inline int64_t entry_at(const Column* columns, const Entry* entry, int64_t at) noexcept nogil:
    return entry.factor * (at if entry.column == OWN else columns[entry.column].values[at])


cdef inline int64_t distance_from(int64_t total, int64_t least, int64_t most) noexcept nogil:
    cdef int64_t below = least - total, above = total - most
    below = below if below > above else above
    return below if below > 0 else 0


cdef inline int64_t common_divisor(int64_t a, int64_t b) noexcept nogil:
    while b:
        a, b = b, a % b
    return a if a >= 0 else -a
