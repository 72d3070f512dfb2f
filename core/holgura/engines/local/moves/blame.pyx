"""Descends from a node to a variable that can change it, keeping track of the way it should go."""

from libc.stdint cimport int64_t
from libc.stdlib cimport llabs

from holgura.engines.local.graph.forms cimport OWN, Column, Entry, Operation, Recipe, entry_at
from holgura.engines.local.moves.proposal cimport Proposal
from holgura.engines.local.network cimport Node


cdef enum:
    TRIES = 4


cdef int blame(Proposal own, int node, int64_t change, int64_t* position) noexcept nogil:
    """A change of 0 stands for any change."""
    cdef Recipe* recipe
    cdef Entry* entry = NULL
    cdef int at
    cdef int64_t unit
    while node >= own.network.variable_count:
        recipe = &own.network.recipes[node]
        if recipe.operation == Operation.DISTANCE and recipe.partner_count:
            node, change = _tally_at(own, node), 0
            continue
        if recipe.count == 0:
            return -1
        change, at = _change_of_total(&own.nodes[node], recipe, change), own.below(recipe.count)
        for _ in range(recipe.count):
            entry, at = &recipe.entries[at], at + 1 if at + 1 < recipe.count else 0
            own.network.work += 1
            if _can_help(own, entry, change) and _is_decisive(own, node, entry):
                break
        node, unit = entry.source, llabs(entry.factor)
        if entry.column == OWN and change and unit:
            change = (change + (unit - 1 if change > 0 else 1 - unit)) // entry.factor
        own.network.work += 3
    if node >= 0:
        position[0] = _helpful_position(own, entry, change)
    return node


cdef inline bint _is_decisive(Proposal own, int node, const Entry* entry) noexcept nogil:
    """Only its greatest operand can lower a maximum."""
    if own.nodes[node].operation != Operation.MAXIMUM:
        return True
    cdef int64_t value = entry_at(own.network.columns, entry, own.nodes[entry.source].value)
    return value + entry.offset == own.nodes[node].value


cdef int _tally_at(Proposal own, int counter) noexcept nogil:
    """One of the tallies that a counter counts, or -1."""
    cdef Recipe* recipe = &own.network.recipes[counter]
    cdef int first = own.below(recipe.partner_count), at, tally
    for at in range(recipe.partner_count):
        tally = recipe.partner + (first + at) % recipe.partner_count
        if own.nodes[tally].first_edge + own.nodes[tally].value == counter:
            own.network.work += at // 2
            return tally
    return -1


cdef int64_t _change_of_total(
    const Node* node, const Recipe* recipe, int64_t change
) noexcept nogil:
    cdef int64_t total = node.total >> node.shift
    if recipe.operation == Operation.MINIMUM or recipe.operation == Operation.MAXIMUM:
        return change
    if recipe.operation != Operation.DISTANCE or change == 0:
        return 0
    if change < 0:
        if recipe.cap_bits == 1 or node.value == -change:
            return recipe.least - total if total < recipe.least else recipe.most - total
        return -change if total < recipe.least else change
    if total - recipe.least < recipe.most - total:
        return min(0, recipe.least - total) - change
    return max(0, recipe.most - total) + change


cdef inline bint _can_help(Proposal own, const Entry* entry, int64_t change) noexcept nogil:
    cdef int64_t value = own.nodes[entry.source].value
    cdef bint rises = (change > 0) == (entry.factor > 0)
    if entry.factor == 0 or change == 0:
        return entry.factor != 0
    if entry.column == OWN:
        if rises:
            return value < own.network.recipes[entry.source].high
        return value > own.network.recipes[entry.source].low
    value = own.network.columns[entry.column].values[value]
    if rises:
        return value < own.network.columns[entry.column].high
    return value > own.network.columns[entry.column].low


cdef int64_t _helpful_position(Proposal own, const Entry* entry, int64_t change) noexcept nogil:
    cdef int x = entry.source
    cdef int64_t position = own.nodes[x].value, now, then
    if entry.column == OWN:
        if change and own.below(4):
            return max(own.variables[x].first, min(position + change, own.variables[x].last))
        return own.other_position(x)
    cdef Column* column = &own.network.columns[entry.column]
    now = entry_at(own.network.columns, entry, position)
    for _ in range(TRIES):
        # Where the column is zero now, only its support can change it.
        position = own.other_position(x) if now else column.support[own.below(column.support_size)]
        if position < 0:
            break
        then = entry_at(own.network.columns, entry, position)
        if then != now and (change == 0 or (then > now) == (change > 0)):
            break
    return position
