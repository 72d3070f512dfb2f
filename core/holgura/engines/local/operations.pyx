"""The values of the operations and global constraints that are not sums."""

from libc.stdint cimport int64_t
from libc.string cimport memset

from holgura.base.arena cimport Arena
from holgura.base.buffers cimport sort_by_key
from holgura.base.portable cimport NO_VALUE
from holgura.engines.local.graph.arithmetic cimport combined
from holgura.engines.local.graph.forms cimport Operation, Recipe


cdef enum:
    UNREACHABLE = 1 << 30


cdef int prepare(Calculation* own, const Recipe* recipe, Arena arena) except -1:
    cdef int64_t cells = 2 * recipe.count, at
    own.operation, own.count = recipe.operation, recipe.count
    own.table, own.last = recipe.table, recipe.most
    if own.operation < Operation.REPEATS:
        return 0
    if own.operation == Operation.WORD_EDITS:
        cells = (own.count + 1) * own.table[0]
    elif own.operation == Operation.PROFILE_EXCESS:
        cells = own.table[1]
    own.cells = <int64_t*>arena.take(cells, sizeof(int64_t))
    own.seen = <int64_t*>arena.take(own.count, sizeof(int64_t))
    own.order = <int*>arena.take(own.count, sizeof(int))
    for at in range(own.count):
        own.order[at] = at
    if own.operation == Operation.WORD_EDITS:
        for at in range(own.count):
            own.seen[at] = NO_VALUE
        for at in range(own.table[0]):
            own.cells[at] = 0 if at == own.table[1] else UNREACHABLE
    return 0


cdef int64_t calculate(Calculation* own, int64_t* work) noexcept nogil:
    cdef int64_t value = read(own.operands) if own.count else 0
    cdef int at
    if own.operation == Operation.LOOKUP:
        return own.table[max(0, min(value, own.last))]
    if own.operation == Operation.SELECT:
        return read(&own.operands[1 + max(0, min(value, own.count - 2))])
    work[0] += own.count // 2
    if own.operation < Operation.REPEATS:
        for at in range(1, own.count):
            value = combined(own.operation, value, read(&own.operands[at]))
        return value
    if own.operation == Operation.REPEATS:
        return _repeats(own)
    if own.operation == Operation.LEX_ORDER:
        return _lex_order(own)
    if own.operation == Operation.WORD_EDITS:
        return _word_edits(own, work)
    if own.operation == Operation.CIRCUIT_EDITS:
        return _circuit_edits(own)
    if own.operation == Operation.PROFILE_EXCESS:
        return _profile_excess(own, work)
    work[0] += 2 * own.count
    return _swept_excess(own)


cdef int64_t _repeats(Calculation* own) noexcept nogil:
    cdef int at, repeats = 0
    for at in range(own.count):
        own.cells[at] = read(&own.operands[at])
    sort_by_key(own.order, own.cells, own.count)
    for at in range(1, own.count):
        repeats += own.cells[own.order[at]] == own.cells[own.order[at - 1]]
    return repeats


cdef int64_t _lex_order(Calculation* own) noexcept nogil:
    cdef int half = own.count // 2, at
    cdef int64_t gap
    for at in range(half):
        gap = read(&own.operands[at]) - read(&own.operands[half + at])
        if gap:
            return max(0, gap)
    return own.table[0]


cdef int64_t _word_edits(Calculation* own, int64_t* work) noexcept nogil:
    """A layer of `cells` has the fewest edits that reach each state. Only stale ones are redone.

    The table is the number of states, the start, the numbers of moves and of accepting states,
    and then those.
    """
    cdef int64_t states = own.table[0], moves = own.table[2], symbol, fewest = UNREACHABLE, k
    cdef const int64_t* move
    cdef int64_t* before
    cdef int64_t* after
    cdef bint stale = False
    cdef int at
    for at in range(own.count):
        symbol = read(&own.operands[at])
        stale = stale or symbol != own.seen[at]
        if not stale:
            continue
        own.seen[at], before = symbol, own.cells + at * states
        after = before + states
        for k in range(states):
            after[k] = UNREACHABLE
        for k in range(moves):
            move = own.table + 4 + 3 * k
            after[move[2]] = min(after[move[2]], before[move[0]] + (move[1] != symbol))
        work[0] += moves // 4
    for k in range(own.table[3]):
        fewest = min(fewest, own.cells[own.count * states + own.table[4 + 3 * moves + k]])
    return fewest


cdef int64_t _circuit_edits(Calculation* own) noexcept nogil:
    """One arc into each node can stay, and a short cycle with no other way in loses one more."""
    cdef int count = own.count, edits = count, first, length
    cdef int64_t* entering = own.cells
    cdef int64_t node
    memset(entering, 0, count * sizeof(int64_t))
    for first in range(count):
        node = own.seen[first] = read(&own.operands[first])
        if 0 <= node < count:
            edits -= entering[node] == 0
            entering[node] += 1
    for first in range(count):
        node, length = first, 0
        while 0 <= node < count and entering[node] == 1:
            entering[node] = 0
            node, length = own.seen[node], length + 1
        edits += node == first and 0 < length < count
    return edits


cdef int64_t _profile_excess(Calculation* own, int64_t* work) noexcept nogil:
    """`cells` has the load at each moment, and `last` the excess over the capacity last seen."""
    cdef int tasks = own.count // 3, task
    cdef int64_t* seen = own.seen
    cdef int64_t capacity = max(0, read(&own.operands[3 * tasks])), start, duration, demand
    if capacity != seen[3 * tasks]:
        seen[3 * tasks], own.last = capacity, 0
        for start in range(own.table[1]):
            own.last += max(0, own.cells[start] - capacity)
        work[0] += own.table[1] // 8
    for task in range(tasks):
        start = read(&own.operands[task]) - own.table[0]
        duration = max(0, read(&own.operands[tasks + task]))
        demand = max(0, read(&own.operands[2 * tasks + task]))
        if start != seen[task] or duration != seen[tasks + task] or (
            demand != seen[2 * tasks + task]
        ):
            _load(own, seen[task], seen[tasks + task], -seen[2 * tasks + task], capacity)
            _load(own, start, duration, demand, capacity)
            seen[task], seen[tasks + task], seen[2 * tasks + task] = start, duration, demand
            work[0] += duration // 2
    return own.last


cdef inline void _load(
    Calculation* own, int64_t start, int64_t duration, int64_t demand, int64_t capacity
) noexcept nogil:
    cdef int64_t moment, change = 0
    for moment in range(start, start + duration):
        change -= max(0, own.cells[moment] - capacity)
        own.cells[moment] += demand
        change += max(0, own.cells[moment] - capacity)
    own.last += change


cdef int64_t _swept_excess(Calculation* own) noexcept nogil:
    """`cells` has the tasks' starts and then their ends."""
    cdef int tasks = own.count // 3, at, event
    cdef int64_t capacity = max(0, read(&own.operands[3 * tasks])), load = 0, excess = 0, demand
    for at in range(tasks):
        own.cells[at] = read(&own.operands[at])
        own.cells[tasks + at] = own.cells[at] + max(0, read(&own.operands[tasks + at]))
    sort_by_key(own.order, own.cells, 2 * tasks)
    for at in range(2 * tasks - 1):
        event = own.order[at]
        demand = max(0, read(&own.operands[2 * tasks + event % tasks]))
        load += demand if event < tasks else -demand
        excess += max(0, load - capacity) * (own.cells[own.order[at + 1]] - own.cells[event])
    return excess
