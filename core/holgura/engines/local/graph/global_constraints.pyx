"""The violation of each global constraint, as the exact evaluator measures it.

Counts and tables become sums, so that a move costs only the counts and rows that it touches.
"""

from libc.stdint cimport int64_t
from libc.string cimport memset

from holgura.base.tuples cimport Tuples
from holgura.base.vectors cimport IntVector, LongVector, int_vector, long_vector
from holgura.engines.local.graph.forms cimport (
    FOLDED,
    MAGNITUDE,
    UNBOUNDED,
    UNCAPPED,
    Form,
    Operation,
    Recipe,
)
from holgura.engines.local.graph.nodes cimport Graph
from holgura.language.terms cimport Op

from holgura.engines.local.graph.forms import UnsuitableError

# The most pairs of an item and a value that get an edge each, and the most cells of a dense table.
cdef int64_t MOST_EDGES = 200_000, MOST_CELLS = 100_000
# The widest range that gets a counter for each value or moment.
cdef int64_t WIDEST_COUNT = 500_000
# With tasks longer than this many steps for each task there is, sorting their ends is cheaper.
cdef int64_t STEPS_PER_TASK = 20


cdef int global_violation(Graph graph, Op op, IntVector items, payload) except -1:
    if op == Op.ALLDIFFERENT:
        return _repeats(graph, items)
    if op == Op.CARDINALITY:
        return _miscounts(graph, items, payload)
    if op == Op.TABLE:
        return _nearest_row(graph, items, payload)
    if op == Op.LEX:
        low, high = _range(graph, items, 0, items.count)
        return graph.apply(Operation.LEX_ORDER, items, _longs([payload]), 0, max(1, high - low))
    if op == Op.REGULAR:
        table = [payload.states, payload.start, len(payload.moves), len(payload.accepting)]
        table += [number for move in payload.moves for number in move]
        table += sorted(payload.accepting)
        return graph.apply(Operation.WORD_EDITS, items, _longs(table), 0, items.count)
    if op == Op.CIRCUIT:
        return _circuit_edits(graph, items, payload)
    if op == Op.CUMULATIVE:
        return _overload(graph, items)
    raise NotImplementedError(op)


cdef int table_value(Graph graph, IntVector items, Tuples rows, numbers) except -1:
    """The number of the items' values. There is one for each row, and then the default."""
    cdef int64_t mark = graph.height, stride = 1, cell
    cdef const int64_t* row
    cdef int at, place
    default = numbers[rows.count]
    cdef Form own
    cdef LongVector table = long_vector()
    cells = 1
    for at in range(items.count):
        cells *= graph.forms[items.items[at]].high - graph.forms[items.items[at]].low + 1
    if cells > min(MOST_CELLS, 1000 + 50 * len(rows)):
        _check_edges(len(rows), items)
        graph.add(graph.constant(default), 1)
        for listed, number in zip(rows, numbers):
            graph.add(graph.equals(_mismatches(graph, items, listed), 0), number - default)
        return graph.close(mark)
    table.resize(cells, default)
    for place in range(rows.count):
        row, cell = rows.row(place), 0
        for at in range(items.count):
            own = graph.forms[items.items[at]]
            if not own.low <= row[at] <= own.high:
                break
            cell = cell * (own.high - own.low + 1) + row[at] - own.low
        else:
            table.items[cell] = numbers[place]
    for at in reversed(range(items.count)):
        own = graph.forms[items.items[at]]
        graph.add(graph.scaled(items.items[at], 1, -own.low), stride)
        stride *= own.high - own.low + 1
    return graph.look_up(graph.close(mark), table)


cdef LongVector _longs(numbers):
    cdef LongVector table = long_vector()
    for number in numbers:
        table.push(number)
    return table


cdef tuple _range(Graph graph, IntVector items, int first, int end):
    cdef int64_t low = MAGNITUDE if end > first else 0, high = -low
    cdef int at
    for at in range(first, end):
        low = min(low, graph.forms[items.items[at]].low)
        high = max(high, graph.forms[items.items[at]].high)
    return low, high


cdef int _count(Graph graph, IntVector items, int end, int64_t value) except -1:
    cdef int64_t mark = graph.height
    cdef int at
    for at in range(end):
        if graph.forms[items.items[at]].low <= value <= graph.forms[items.items[at]].high:
            graph.add(graph.equals(items.items[at], value), 1)
    return graph.close(mark)


cdef int _repeats(Graph graph, IntVector items) except -1:
    cdef int64_t mark = graph.height, low, high, value
    cdef int at, form
    low, high = _range(graph, items, 0, items.count)
    if items.count < 2:
        return graph.constant(0)
    if high - low >= WIDEST_COUNT:
        return graph.apply(Operation.REPEATS, items, None, 0, items.count)
    for at in range(items.count):
        form = items.items[at]
        if graph.forms[form].count and graph.sole_variable(form, FOLDED) < 0:
            return _tallied_repeats(graph, items, low, high)
    if (high - low) * items.count > MOST_EDGES:
        return _tallied_repeats(graph, items, low, high)
    for value in range(low, high + 1):
        form = _count(graph, items, items.count, value)
        graph.add(graph.distance(form, -UNBOUNDED, 1, UNCAPPED), 1)
    return graph.close(mark)


cdef int _tallied_repeats(Graph graph, IntVector items, int64_t low, int64_t high) except -1:
    """A tally for each item, and after them a counter for each value."""
    cdef int64_t mark = graph.height
    cdef int first = graph.node_count, width = high - low + 1, at
    cdef Recipe recipe
    cdef Form own
    memset(&recipe, 0, sizeof(Recipe))
    recipe.operation, recipe.cap_bits, recipe.high = Operation.TALLY, UNCAPPED, width - 1
    recipe.partner, recipe.partner_count = first + items.count, width
    for at in range(items.count):
        own = graph.forms[items.items[at]]
        recipe.entries, recipe.count, recipe.least = own.entries, own.count, low - own.constant
        graph.new_recipe(&recipe)
    recipe.operation, recipe.count, recipe.high = Operation.DISTANCE, 0, items.count - 1
    recipe.least, recipe.most = -UNBOUNDED, 1
    recipe.partner, recipe.partner_count = first, items.count
    for _ in range(width):
        graph.add(graph.of_node(graph.new_recipe(&recipe)), 1)
    return graph.close(mark)


cdef int _miscounts(Graph graph, IntVector items, values) except -1:
    cdef int64_t mark = graph.height
    cdef int counted = len(values), end = items.count - 2 * counted, at, count, spare
    for at in range(counted):
        count = _count(graph, items, end, values[at])
        spare = graph.difference(count, items.items[end + at])
        graph.add(graph.distance(spare, 0, UNBOUNDED, UNCAPPED), 1)
        spare = graph.difference(items.items[end + counted + at], count)
        graph.add(graph.distance(spare, 0, UNBOUNDED, UNCAPPED), 1)
    return graph.close(mark)


cdef int _mismatches(Graph graph, IntVector items, row) except -1:
    cdef int64_t mark = graph.height, value
    cdef int at
    for at in range(items.count):
        value = max(-2 * MAGNITUDE, min(row[at], 2 * MAGNITUDE))
        graph.add(graph.distance(items.items[at], value, value, 1), 1)
    return graph.close(mark)


cdef int _check_edges(int64_t rows, IntVector items) except -1:
    # Each move would go through much of a larger table, and the complete searches do that better.
    if rows * items.count > MOST_EDGES:
        raise UnsuitableError
    return 0


cdef int _nearest_row(Graph graph, IntVector items, rows) except -1:
    cdef IntVector distances = int_vector()
    _check_edges(len(rows), items)
    for row in rows:
        distances.push(_mismatches(graph, items, row))
    return graph.extreme(Operation.MINIMUM, distances)


cdef int _circuit_edits(Graph graph, IntVector items, codes) except -1:
    """The operands are the successors' places in the list, or some other number if none."""
    cdef IntVector places = int_vector()
    cdef LongVector table = long_vector()
    cdef int at
    if not items.count:
        return graph.constant(0)
    low, high = min(codes), max(codes)
    in_order = list(codes) == list(range(low, low + len(codes)))
    if not in_order:
        if high - low > WIDEST_COUNT:
            raise UnsuitableError
        low -= 1
        table.resize(high - low + 2, -1)
        for at in range(items.count):
            table.items[<int>(codes[at] - low)] = at
    for at in range(items.count):
        place = graph.scaled(items.items[at], 1, -low)
        places.push(place if in_order else graph.look_up(place, table))
    return graph.apply(Operation.CIRCUIT_EDITS, places, None, 0, items.count)


cdef int _overload(Graph graph, IntVector items) except -1:
    cdef int tasks = items.count // 3, at
    earliest, latest = _range(graph, items, 0, tasks)
    longest = max(0, _range(graph, items, tasks, 2 * tasks)[1])
    most = tasks * longest * max(0, _range(graph, items, 2 * tasks, 3 * tasks)[1])
    if most > MAGNITUDE:
        raise UnsuitableError
    durations = 0
    for at in range(tasks, 2 * tasks):
        durations += graph.forms[items.items[at]].high
    horizon = latest + longest - earliest
    if horizon > WIDEST_COUNT or durations > STEPS_PER_TASK * tasks * tasks:
        return graph.apply(Operation.SWEPT_EXCESS, items, None, 0, most)
    return graph.apply(Operation.PROFILE_EXCESS, items, _longs([earliest, horizon]), 0, most)
