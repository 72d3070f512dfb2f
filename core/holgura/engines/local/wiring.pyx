"""Lays a graph out as a network: its stages, levels, edges and queues."""

from libc.stdint cimport int64_t, uint8_t, uintptr_t

from holgura.base.vectors cimport IntVector, int_vector
from holgura.engines.local.graph.forms cimport OWN, UNBOUNDED, Column, Entry, Operation, Recipe
from holgura.engines.local.graph.nodes cimport Choices
from holgura.engines.local.network cimport (
    HOLDER_BITS,
    Change,
    Edge,
    Network,
    Node,
    Saved,
    Slot,
    Variable,
)
from holgura.engines.local.operations cimport Calculation, Operand, prepare

from holgura.engines.local.graph.forms import UnsuitableError

cdef int64_t MOST_LEVELS = 60_000, MOST_EDGES = 50_000_000, HOLDER = <int64_t>1 << HOLDER_BITS


cdef int wire(Network network, watched) except -1:
    cdef int count = network.node_count
    cdef char* memory = <char*>network.arena.take(count + 1, sizeof(Node))
    network.nodes = <Node*>(memory + -<uintptr_t>memory % 64)
    network.variables = <Variable*>network.arena.take(network.variable_count, sizeof(Variable))
    network.changes = <Change*>network.arena.take(network.variable_count, sizeof(Change))
    network.trail = network.trail_top = <Saved*>network.arena.take(count, sizeof(Saved))
    network.broken = <int*>network.arena.take(count, sizeof(int))
    network.broken_places = <int*>network.arena.take(count, sizeof(int))
    _find_stages(network, watched)
    _make_nodes(network)
    _make_queues(network)
    _make_edges(network)
    return 0


cdef int _find_stages(Network network, watched) except -1:
    cdef uint8_t* stages = <uint8_t*>network.arena.take(network.node_count, 1)
    cdef Recipe* recipe
    cdef int at, k
    network.stages = stages
    for at in range(network.node_count):
        stages[at] = 0 if network.recipes[at].hard else 1 if network.recipes[at].weight else 2
    for form in watched:
        if network.graph.forms[<int>form].count:
            at = network.graph.forms[<int>form].entries[0].source
            stages[at] = min(stages[at], 1)
    for at in reversed(range(network.variable_count, network.node_count)):
        recipe = &network.recipes[at]
        if recipe.operation == Operation.TALLY and at + 1 == recipe.partner:
            # The tallies and counters of one constraint go together.
            for k in range(recipe.partner_count):
                stages[at] = min(stages[at], stages[recipe.partner + k])
            for k in range(network.recipes[at + 1].partner, recipe.partner + recipe.partner_count):
                stages[k] = stages[at]
        for k in range(recipe.count):
            stages[recipe.entries[k].source] = min(stages[recipe.entries[k].source], stages[at])
    return 0


cdef int _make_nodes(Network network) except -1:
    cdef int calculations = 0, at
    cdef Recipe* recipe
    cdef Node* node
    for at in range(network.node_count):
        calculations += network.recipes[at].operation > Operation.TALLY
    network.calculations = <Calculation*>network.arena.take(calculations, sizeof(Calculation))
    calculations = 0
    for at in range(network.node_count):
        recipe, node = &network.recipes[at], &network.nodes[at]
        node.operation, node.cap_bits, node.hard = recipe.operation, recipe.cap_bits, recipe.hard
        node.least, node.most = recipe.least, recipe.most
        node.weight = 1 / _typical_step(recipe) if recipe.hard else recipe.weight
        if recipe.operation == Operation.TALLY:
            node.first_edge, node.most = recipe.partner, HOLDER + at
        elif recipe.operation == Operation.DISTANCE and _is_exclusion(network, recipe):
            node.shift, node.most = HOLDER_BITS, HOLDER
            node.least = HOLDER if recipe.least == 1 else -UNBOUNDED
        elif recipe.operation > Operation.TALLY and network.stages[at] < 2:
            node.least = calculations
            _make_calculation(network, &network.calculations[calculations], recipe)
            calculations += 1
    return 0


cdef double _typical_step(const Recipe* recipe) noexcept:
    """Violations are weighed in these units, so that minutes do not drown out counts."""
    cdef double total = 0
    cdef int at
    if recipe.operation != Operation.DISTANCE or recipe.cap_bits == 1 or not recipe.count:
        return 1
    for at in range(recipe.count):
        total += abs(recipe.entries[at].factor)
    return total / recipe.count


cdef bint _is_exclusion(Network network, const Recipe* recipe) noexcept:
    cdef const Entry* entry
    cdef int at
    if recipe.partner_count:
        return True
    if not recipe.hard or recipe.most != 1 or recipe.count > 1 << 18:
        return False
    for at in range(recipe.count):
        entry = &recipe.entries[at]
        if entry.factor != 1 or not _goes_by_position(network, recipe, entry):
            return False
        if entry.column != OWN and (
            network.columns[entry.column].low < 0 or network.columns[entry.column].high > 1
        ):
            return False
    return True


cdef inline bint _goes_by_position(
    Network network, const Recipe* recipe, const Entry* entry
) noexcept:
    if recipe.operation > Operation.TALLY or entry.source >= network.variable_count:
        return False
    return entry.column != OWN or network.recipes[entry.source].high == 1


cdef int _make_calculation(Network network, Calculation* own, const Recipe* recipe) except -1:
    cdef const Entry* entry
    cdef int at
    own.operands = <Operand*>network.arena.take(recipe.count, sizeof(Operand))
    for at in range(recipe.count):
        entry = &recipe.entries[at]
        own.operands[at].value = &network.nodes[entry.source].value
        own.operands[at].factor, own.operands[at].offset = entry.factor, entry.offset
        if entry.column != OWN:
            own.operands[at].column = network.columns[entry.column].values
    prepare(own, recipe, network.arena)
    own.last = -1 if recipe.operation == Operation.SELECT else own.last
    return 0


cdef int _make_queues(Network network) except -1:
    cdef IntVector sizes = int_vector()
    cdef Recipe* recipe
    cdef Node* nodes = network.nodes
    cdef int stage, at, k, level, source, tally_level = 0
    for stage in range(2):
        network.soft_level = sizes.count
        for at in range(network.variable_count, network.node_count):
            if network.stages[at] != stage:
                continue
            recipe, level = &network.recipes[at], network.soft_level
            for k in range(recipe.count):
                source = recipe.entries[k].source
                if source >= network.variable_count:
                    level = max(level, nodes[source].level + 1)
            if recipe.operation == Operation.TALLY:
                is_first = network.recipes[recipe.partner].partner == at
                tally_level = level if is_first else max(level, tally_level)
            elif recipe.partner_count:
                level = tally_level + 1
            if level >= MOST_LEVELS:
                raise UnsuitableError
            if level >= sizes.count:
                sizes.resize(level + 1, 0)
            nodes[at].level = level
            sizes.items[level] += 1
    network.level_count = sizes.count
    network.bottoms = <Node***>network.arena.take(sizes.count, sizeof(Node**))
    network.tops = <Node***>network.arena.take(sizes.count, sizeof(Node**))
    for at in range(sizes.count):
        # A node that is queued already is still written, one place past the top.
        network.bottoms[at] = <Node**>network.arena.take(sizes.items[at] + 1, sizeof(Node*))
        network.tops[at] = network.bottoms[at]
    return 0


cdef int _make_edges(Network network) except -1:
    """Counts each list's edges, turns the counts into ends, and fills the lists backwards."""
    cdef int64_t total = 0, position
    cdef int at
    cdef Slot* slots
    cdef Choices* choices
    _visit_edges(network, False)
    for at in range(network.node_count):
        if network.nodes[at].operation != Operation.TALLY:
            total += network.nodes[at].edge_count
            network.nodes[at].first_edge = total
            total += network.nodes[at].pending
            network.nodes[at].pending = 0
    for at in range(network.variable_count):
        choices = &network.graph.choices[at]
        network.variables[at].first, network.variables[at].last = choices.first, choices.last
        network.nodes[at].value = choices.first
        if choices.costs == NULL and network.variables[at].slots == NULL:
            continue
        slots = _slots_of(network, at)
        for position in range(network.graph.size(at) + 1):
            if choices.costs != NULL and position < network.graph.size(at):
                slots[position].cost = choices.costs[position]
            total += slots[position].first_hard
            slots[position].first_hard = total
            total += slots[position].first_soft
            slots[position].first_soft = total
    if total > MOST_EDGES:
        raise UnsuitableError
    network.edges = <Edge*>network.arena.take(total, sizeof(Edge))
    return _visit_edges(network, True)


cdef Slot* _slots_of(Network network, int x) except NULL:
    cdef Variable* own = &network.variables[x]
    if own.slots == NULL:
        own.slots = <Slot*>network.arena.take(network.graph.size(x) + 1, sizeof(Slot))
    return own.slots


cdef int _visit_edges(Network network, bint fills) except -1:
    cdef const Recipe* recipe
    cdef const Entry* entry
    cdef Column* column
    cdef Node* source
    cdef Slot* slots
    cdef int* end
    cdef int64_t factor
    cdef int at, k, place, position
    for at in reversed(range(network.variable_count, network.node_count)):
        recipe = &network.recipes[at]
        for k in range(recipe.count if network.stages[at] < 2 else 0):
            entry = &recipe.entries[k]
            source = &network.nodes[entry.source]
            if entry.factor == 0:
                continue
            if k and recipe.operation == Operation.SELECT:
                # It has an edge only from the item that it reads now, for which this leaves room.
                source.pending += not fills
                continue
            if not _goes_by_position(network, recipe, entry):
                if fills:
                    source.first_edge -= 1
                    network.edges[source.first_edge] = Edge(&network.nodes[at], entry.factor)
                else:
                    source.edge_count += 1
                continue
            slots = _slots_of(network, entry.source)
            column = &network.columns[entry.column] if entry.column != OWN else NULL
            factor = HOLDER + entry.source if network.nodes[at].shift else entry.factor
            for place in range(column.support_size if column else 1):
                position = column.support[place] if column else 1
                end = &slots[position].first_hard
                if network.stages[at]:
                    end = &slots[position].first_soft
                end[0] += -1 if fills else 1
                if fills:
                    network.edges[end[0]] = Edge(
                        &network.nodes[at], factor * (column.values[position] if column else 1)
                    )
    return 0
