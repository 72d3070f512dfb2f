"""The clauses of the learning search. `database.pxd` states the contract."""

cimport cython
from libc.limits cimport INT_MAX
from libc.stdint cimport int64_t
from libc.stdlib cimport calloc, free, qsort, realloc
from libc.string cimport memcpy

from holgura.base.buffers cimport make_room
from holgura.engines.kernel.facts cimport BY_CLAUSE, BY_DECISION, BY_LITERAL, EQUAL
from holgura.engines.kernel.learning.literals cimport Literals, Watch, Watches
from holgura.engines.kernel.lists cimport NumberList, append
from holgura.engines.kernel.logged_changes cimport set_truth

cdef enum:
    HEADER = 4
    # A clause that spans no more levels than this is never dropped.
    LASTING_GLUE = 2
    # Up to this many, it may lie unused for four times as long as others.
    GOOD_GLUE = 6


@cython.final
cdef class Database:
    def __init__(self, Literals literals):
        self.literals, self.store = literals, literals.store

    def __dealloc__(self):
        free(self.cells)
        free(self.broken.items)

    cdef void propagate(self) noexcept nogil:
        cdef NumberList* queue = &self.literals.queue
        self.literals.follow_events()
        while self.literals.visited < queue.count and not self.store.failed:
            self.literals.visited += 1
            visit_watches(self, queue.items[self.literals.visited - 1] ^ 1)
        queue.count = self.literals.visited = 0

    cdef void add(self, int* clause, int length) noexcept nogil:
        cdef int at, previous, kept = 0
        self.literals.follow_events()
        qsort(clause, length, sizeof(int), ascending)
        for at in range(length):
            previous = clause[kept - 1] if kept else -2
            if self.literals.values[clause[at]] > 0 or clause[at] == previous ^ 1:
                return
            if not self.literals.values[clause[at]] and clause[at] != previous:
                clause[kept] = clause[at]
                kept += 1
        if kept == 0:
            self.store.fail()
        elif kept == 1:
            imply(self, clause[0], BY_DECISION, 0)
        else:
            attach(self, clause, kept, 0, 0)

    cdef void learn(self, const int* clause, int length, int glue, int now) noexcept nogil:
        if length == 1:
            imply(self, clause[0], BY_DECISION, 0)
            return
        cdef int place = attach(self, clause, length, glue, now)
        self.learnt_count += place >= 0 and glue > LASTING_GLUE
        if place < 0:
            imply(self, clause[0], BY_LITERAL, clause[1] ^ 1)
        else:
            imply(self, clause[0], BY_CLAUSE, place)

    cdef void reduce(self, int now) noexcept nogil:
        cdef char* in_use = <char*>calloc(self.literals.count, 1)
        cdef int* ages = <int*>calloc(self.learnt_count + 1, sizeof(int))
        if in_use != NULL and ages != NULL:
            keep_short_clauses(self, in_use)
            keep_long_clauses(self, in_use, now, median_age(self, ages, now))
            self.literals.keep_atoms(in_use)
        free(in_use)
        free(ages)


cdef int ascending(const void* a, const void* b) noexcept nogil:
    return ((<int*>a)[0] > (<int*>b)[0]) - ((<int*>a)[0] < (<int*>b)[0])


cdef inline void imply(Database base, int literal, int cause, int detail) noexcept nogil:
    # The literal has no value yet.
    base.store.log.cause, base.store.log.detail = cause, detail
    if literal >> 1 >= base.literals.first_atom:
        base.literals.impose(base.literals.fact_of(literal))
    elif not base.store.failed:
        set_truth(base.store, literal >> 1, 1 - (literal & 1), EQUAL)
    base.literals.follow_events()


cdef inline void add_watch(Database base, int literal, int other, int place) noexcept nogil:
    cdef Watches* watches = &base.literals.watches[literal]
    cdef void* moved
    if watches.count == watches.capacity:
        moved = realloc(watches.items, (2 * <size_t>watches.capacity + 3) * sizeof(Watch))
        if moved == NULL:
            base.store.trail.out_of_memory = True
            return
        watches.items, watches.capacity = <Watch*>moved, 2 * watches.capacity + 3
    watches.items[watches.count] = Watch(other, place)
    watches.count += 1


cdef int attach(Database base, const int* clause, int length, int glue, int now) noexcept nogil:
    cdef int64_t place = -1, end = base.cell_count + HEADER + length
    if length > 2:
        if end > INT_MAX or not make_room(
            <void**>&base.cells, &base.cell_capacity, end, sizeof(int)
        ):
            base.store.trail.out_of_memory = True
            return -1
        place, base.cell_count = base.cell_count, end
        base.clause(place)[0] = Clause(length, 2, glue, now)
        memcpy(literals_of(base.clause(place)), clause, length * sizeof(int))
    add_watch(base, clause[0], clause[1], place)
    add_watch(base, clause[1], clause[0], place)
    return place


cdef void break_clause(Database base, const int* clause, int length) noexcept nogil:
    cdef int at
    base.store.log.cause = BY_CLAUSE
    base.store.fail()
    base.broken.count = 0
    for at in range(length):
        if not append(&base.broken, clause[at]):
            base.store.trail.out_of_memory = True


cdef inline int find_watch(Clause* clause, const signed char* values) noexcept nogil:
    # The place of a literal beyond the first two that is not false, or 0.
    cdef int* own = literals_of(clause)
    cdef int at
    for at in range(clause.resume, clause.length):
        if values[own[at]] >= 0:
            return at
    for at in range(2, clause.resume):
        if values[own[at]] >= 0:
            return at
    return 0


cdef void visit_watches(Database base, int falsified) noexcept nogil:
    cdef Watches* watches = &base.literals.watches[falsified]
    cdef const signed char* values = base.literals.values
    cdef Watch* read = watches.items
    cdef Watch* write = read
    cdef Watch* end = read + watches.count
    cdef Watch watch
    cdef Clause* clause
    cdef int* own
    cdef int pair[2]
    cdef int found
    cdef int64_t visits = 2 + watches.count
    while read < end:
        watch = write[0] = read[0]
        read += 1
        write += 1
        if values[watch.other] > 0:
            continue
        if watch.clause < 0:
            if values[watch.other] < 0:
                pair[0], pair[1] = falsified, watch.other
                break_clause(base, pair, 2)
            else:
                imply(base, watch.other, BY_LITERAL, falsified ^ 1)
        else:
            clause = base.clause(watch.clause)
            own = literals_of(clause)
            watch.other = write[-1].other = own[0] ^ own[1] ^ falsified
            visits += 4
            if values[watch.other] > 0:
                continue
            found = find_watch(clause, values)
            own[0], own[1] = watch.other, falsified
            if found:
                own[1], own[found], clause.resume = own[found], falsified, found
                add_watch(base, own[1], watch.other, watch.clause)
                write -= 1
                continue
            if values[watch.other] < 0:
                break_clause(base, own, clause.length)
            else:
                imply(base, watch.other, BY_CLAUSE, watch.clause)
        if base.store.failed:
            break
    while read < end:
        write[0] = read[0]
        read += 1
        write += 1
    watches.count = write - watches.items
    base.visits += visits


cdef inline int age_of(const Clause* clause, int now) noexcept nogil:
    return (now - clause.used) >> (2 if clause.glue <= GOOD_GLUE else 0)


cdef int median_age(Database base, int* ages, int now) noexcept nogil:
    cdef int64_t place = 0, count = 0
    while place < base.cell_count:
        if base.clause(place).glue > LASTING_GLUE and count < base.learnt_count:
            ages[count] = age_of(base.clause(place), now)
            count += 1
        place += HEADER + base.clause(place).length
    qsort(ages, count, sizeof(int), ascending)
    return ages[count >> 1]


cdef void keep_short_clauses(Database base, char* in_use) noexcept nogil:
    # The watches of long clauses go too, and are made again.
    cdef Watches* watches
    cdef int literal, at, kept
    for literal in range(2 * base.literals.count):
        watches, kept = &base.literals.watches[literal], 0
        for at in range(0 if base.literals.values[literal] else watches.count):
            if watches.items[at].clause < 0 and not base.literals.values[watches.items[at].other]:
                watches.items[kept] = watches.items[at]
                in_use[literal >> 1] = True
                kept += 1
        watches.count = kept
    base.visits += base.literals.count


cdef void keep_long_clauses(Database base, char* in_use, int now, int oldest) noexcept nogil:
    cdef int64_t read = 0, end = base.cell_count
    cdef int at, length
    cdef int* own
    cdef int* moved
    cdef bint satisfied
    cdef Clause clause
    base.cell_count = base.learnt_count = 0
    while read < end:
        clause, own = base.clause(read)[0], literals_of(base.clause(read))
        read += HEADER + clause.length
        satisfied = clause.glue > LASTING_GLUE and age_of(&clause, now) > oldest
        for at in range(0 if satisfied else clause.length):
            satisfied |= base.literals.values[own[at]] > 0
        if satisfied:
            continue
        moved, length = literals_of(base.clause(base.cell_count)), 0
        for at in range(clause.length):
            if not base.literals.values[own[at]]:
                in_use[own[at] >> 1] = True
                moved[length] = own[at]
                length += 1
        at = base.cell_count if length > 2 else -1
        add_watch(base, moved[0], moved[1], at)
        add_watch(base, moved[1], moved[0], at)
        if length > 2:
            base.clause(at)[0] = Clause(length, 2, clause.glue, clause.used)
            base.cell_count += HEADER + length
            base.learnt_count += clause.glue > LASTING_GLUE
    base.visits += end
