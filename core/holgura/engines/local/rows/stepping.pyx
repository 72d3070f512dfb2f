"""The transition function of a row's automaton, read off the row's nodes.

Partial sums that can no longer make a difference are replaced by one of them. That alone turns
windows of clauses into the few states that a specialist would write down.
"""

cimport cython
from libc.stdint cimport int64_t

from holgura.base.arena cimport Arena
from holgura.engines.local.graph.arithmetic cimport combined
from holgura.engines.local.graph.forms cimport (
    OWN,
    UNBOUNDED,
    Entry,
    Operation,
    Recipe,
    distance_from,
    entry_at,
)
from holgura.engines.local.graph.nodes cimport Graph
from holgura.engines.local.rows.partition cimport Partition, Place
from holgura.engines.local.rows.patterns cimport MOST_RESOURCES


cdef enum:
    MOST_OPERANDS = 16


@cython.final
cdef class Stepper:
    def __init__(self, Partition partition, int row, int widest):
        """A rule that spans more than `widest` steps is a resource if it can be."""
        cdef int length = partition.cell_starts[row + 1] - partition.cell_starts[row]
        cdef int first = partition.node_starts[row], count = partition.node_starts[row + 1] - first
        cdef int registers = 0, entries = 0, at, node
        cdef Rule* rule
        self.graph, self.arena, self.resources, self.open_after = partition.graph, Arena(), [], []
        self.rules = <Rule*>self.arena.take(count, sizeof(Rule))
        numbers = _chosen_rules(self, partition, row, widest)
        for node, at in numbers.items():
            rule = &self.rules[at]
            rule.recipe, rule.resource = &self.graph.recipes[node], -1
            rule.last = partition.places[node].last
            rule.first_register, rule.register_count = registers, 1
            if Operation.TALLY < rule.recipe.operation != Operation.WORD_EDITS:
                rule.register_count = rule.recipe.count
            registers += rule.register_count
            entries += rule.recipe.count
        for at, node in enumerate(self.resources):
            self.rules[<int>numbers[node]].resource = at
        self.registers = <int64_t*>self.arena.take(registers, sizeof(int64_t))
        self.amounts = <int64_t*>self.arena.take(MOST_RESOURCES, sizeof(int64_t))
        self.feeds = <Feed*>self.arena.take(entries, sizeof(Feed))
        self.feed_starts = <int*>self.arena.take(length + 1, sizeof(int))
        _list_feeds(self, partition, numbers, False)
        for at in range(length):
            self.feed_starts[at + 1] += self.feed_starts[at]
        _list_feeds(self, partition, numbers, True)

    cdef int enter(self, int step) except -1:
        cdef Feed* feed
        cdef int at
        self.open_before = self.open_after
        still_open = set(self.open_before)
        for at in range(self.feed_starts[step], self.feed_starts[step + 1]):
            feed = &self.feeds[at]
            _count_in(self.graph, feed.rule, feed.entry, -1)
            first = feed.rule.first_register
            own = range(first, first + feed.rule.register_count)
            if feed.rule.last == step:
                still_open.difference_update(own)
            elif feed.rule.resource < 0:
                still_open.update(own)
        self.open_after = sorted(still_open)
        return 0

    cdef bint take(self, int step, int position) noexcept:
        cdef Feed* feed = self.feeds + self.feed_starts[step]
        cdef Feed* end = self.feeds + self.feed_starts[step + 1]
        cdef Rule* rule
        cdef int64_t* registers
        cdef int64_t amount
        cdef int at
        self.cost = 0
        while feed != end:
            rule = feed.rule
            registers = self.registers + rule.first_register
            if rule.resource >= 0:
                registers = self.amounts + rule.resource
            elif rule.first == step:
                for at in range(rule.register_count):
                    registers[at] = 0
                if rule.recipe.operation == Operation.WORD_EDITS:
                    registers[0] = rule.recipe.table[1]
            while feed != end and feed.rule == rule:
                amount = feed.source.value if feed.source else position
                amount = entry_at(self.graph.columns, feed.entry, amount)
                if rule.recipe.operation == Operation.DISTANCE:
                    registers[0] += amount
                elif rule.recipe.operation != Operation.WORD_EDITS:
                    registers[feed.operand] = amount
                elif not _follow(rule.recipe.table, registers, amount + feed.entry.offset):
                    return False
                feed += 1
            if rule.resource >= 0:
                continue
            if rule.last == step:
                rule.value = _final_value(rule.recipe, registers)
                if rule.recipe.hard and rule.value:
                    return False
                self.cost += rule.recipe.weight * rule.value
            elif rule.recipe.operation == Operation.DISTANCE and not _simplify(rule, registers):
                return False
        return True


cdef dict _chosen_rules(Stepper own, Partition partition, int row, int widest):
    """Numbers the nodes that the automaton follows, in their order, and lists the resources."""
    cdef Graph graph = own.graph
    cdef const Recipe* recipe
    cdef Place place
    cdef int at, node, k
    cdef bint counts, is_readable, is_short
    chosen, short = [], set()
    for at in range(partition.node_starts[row], partition.node_starts[row + 1]):
        node = partition.nodes[at]
        recipe, place = &graph.recipes[node], partition.places[node]
        counts, is_short = recipe.hard or recipe.weight, place.last - place.first < widest
        is_readable = True
        for k in range(recipe.count):
            if recipe.entries[k].source >= graph.variable_count:
                is_readable = is_readable and recipe.entries[k].source in short
        if not is_readable:
            pass
        elif is_short and (
            recipe.operation == Operation.DISTANCE
            or (recipe.operation < Operation.REPEATS and recipe.count <= MOST_OPERANDS)
        ):
            chosen.append(node)
            short.add(node)
            continue
        elif recipe.hard and _reads_in_order(partition, recipe):
            chosen.append(node)
            continue
        elif recipe.operation == Operation.DISTANCE and (recipe.hard or recipe.weight > 0):
            if len(own.resources) < MOST_RESOURCES:
                chosen.append(node)
                own.resources.append(node)
                continue
        own.left_out += counts
        if not recipe.hard:
            own.least_left_out += min(recipe.weight * recipe.low, recipe.weight * recipe.high)
    needed = set()
    for node in reversed(chosen):
        recipe = &graph.recipes[node]
        if recipe.hard or recipe.weight or node in needed:
            needed.add(node)
            for k in range(recipe.count):
                if recipe.entries[k].source >= graph.variable_count:
                    needed.add(recipe.entries[k].source)
    return {node: at for at, node in enumerate(sorted(needed))}


cdef bint _reads_in_order(Partition partition, const Recipe* recipe) noexcept:
    """Whether it is an automaton whose word follows the row."""
    cdef int at, last = -1
    if recipe.operation != Operation.WORD_EDITS:
        return False
    for at in range(recipe.count):
        if not recipe.entries[at].factor or partition.places[recipe.entries[at].source].last < last:
            return False
        last = partition.places[recipe.entries[at].source].last
    return True


cdef int _list_feeds(Stepper own, Partition partition, dict numbers, bint fills) except -1:
    """Counts each step's feeds, and on the second call fills the lists from their ends."""
    cdef Rule* rule
    cdef Rule* source
    cdef const Entry* entry
    cdef int at, k, step
    for at in reversed(range(len(numbers))):
        rule = &own.rules[at]
        rule.first = rule.last
        for k in reversed(range(rule.recipe.count)):
            entry = &rule.recipe.entries[k]
            source = NULL
            if entry.factor == 0:
                continue
            step = partition.places[entry.source].last
            rule.first = min(rule.first, step)
            own.feed_starts[step] += -1 if fills else 1
            if fills:
                if entry.source >= own.graph.variable_count:
                    source = &own.rules[<int>numbers[entry.source]]
                own.feeds[own.feed_starts[step]] = Feed(rule, source, entry, k)
                _count_in(own.graph, rule, entry, 1)
    return 0


cdef inline void _count_in(Graph graph, Rule* rule, const Entry* entry, int sign) noexcept:
    cdef int64_t low = graph.recipes[entry.source].low, high = graph.recipes[entry.source].high
    if entry.column != OWN:
        low, high = graph.columns[entry.column].low, graph.columns[entry.column].high
    rule.rest_low += sign * min(entry.factor * low, entry.factor * high)
    rule.rest_high += sign * max(entry.factor * low, entry.factor * high)


cdef inline bint _simplify(const Rule* rule, int64_t* total) noexcept:
    """False if a hard limit can no longer be kept."""
    cdef const Recipe* recipe = rule.recipe
    cdef int64_t low = total[0] + rule.rest_low, high = total[0] + rule.rest_high
    if low > recipe.most or high < recipe.least:
        if recipe.cap_bits == 1:
            total[0] = -UNBOUNDED // 2 if high < recipe.least else UNBOUNDED // 2
        return not recipe.hard
    if recipe.least <= low and high <= recipe.most:
        total[0] = recipe.least - rule.rest_low
        if recipe.least == -UNBOUNDED:
            total[0] = recipe.most - rule.rest_high
    return True


cdef bint _follow(const int64_t* table, int64_t* state, int64_t symbol) noexcept:
    cdef int64_t at
    for at in range(4, 4 + 3 * table[2], 3):
        if table[at] == state[0] and table[at + 1] == symbol:
            state[0] = table[at + 2]
            return True
    return False


cdef int64_t _final_value(const Recipe* recipe, const int64_t* registers) noexcept:
    cdef int64_t value = registers[0] + recipe.entries[0].offset, at
    if recipe.operation == Operation.DISTANCE:
        value = distance_from(value, recipe.least, recipe.most)
        return min(value, (<int64_t>1 << recipe.cap_bits) - 1)
    if recipe.operation == Operation.WORD_EDITS:
        for at in range(recipe.table[3]):
            if recipe.table[4 + 3 * recipe.table[2] + at] == registers[0]:
                return 0
        return 1
    if recipe.operation == Operation.LOOKUP:
        return recipe.table[max(0, min(value, recipe.most))]
    if recipe.operation == Operation.SELECT:
        at = 1 + max(0, min(value, recipe.count - 2))
        return registers[at] + recipe.entries[at].offset
    for at in range(1, recipe.count):
        value = combined(recipe.operation, value, registers[at] + recipe.entries[at].offset)
    return value
