"""Typed terms: what a formula is once its names, loops and definitions are expanded.

`terms.pxd` lists the operators and states the contract of the arrays. Python reads a term through
a `Term`, a view that is made when it is asked for.
"""

cimport cython
from libc.limits cimport INT_MAX
from libc.stdint cimport int64_t, uint32_t, uint64_t
from libc.stdlib cimport free
from libc.string cimport memcmp, memcpy, memset

from holgura.base.buffers cimport make_room
from holgura.base.vectors cimport IntVector, int_vector, long_vector

from holgura.language.kinds import Kind

cdef tuple OPS = (None, *Op)
cdef tuple KINDS = (Kind.INTEGER, Kind.TRUTH, Kind.NAME, Kind.REAL)

SIGNS = {OPS[EQUAL]: "=", OPS[NOT_EQUAL]: "!=", OPS[LESS]: "<", OPS[AT_MOST]: "<="}
COMPARISONS = frozenset(SIGNS)
GLOBALS = frozenset(OPS[ALLDIFFERENT:LEVELS])
ELEMENTARY = OPS[SQRT:ATAN + 1]


def op_text(op):
    """The operator's sign, or its name as a formula would spell it."""
    return SIGNS.get(op) or ("if" if op == CHOICE else op.name.lower())


def variables_of(Term term not None):
    """The indices of the variables in a term, each once, in order of appearance."""
    return term.terms.variables(term.id)


cdef object kind_of(KindCode code):
    return KINDS[code]


cdef KindCode code_of_kind(kind) except *:
    return <KindCode><int>KINDS.index(kind)


@cython.final
cdef class Terms:
    def __cinit__(self):
        self.arguments, self.weights = int_vector(), long_vector()
        self.slots, self.marks, self.pending = int_vector(), int_vector(), int_vector()
        self.payloads, self.payload_places = [], {}
        self.slots.resize(256, -1)

    def __dealloc__(self):
        free(self.rows)
        free(self.views)

    def __len__(self):
        return self.count

    def __reduce__(self):
        rows = (<char*>self.rows)[:self.count * sizeof(Row)]
        vectors = (self.arguments, self.weights, self.slots)
        return Terms, (), (rows, vectors, self.payloads, self.payload_places)

    def __setstate__(self, state):
        cdef bytes rows
        rows, (self.arguments, self.weights, self.slots), self.payloads, self.payload_places = state
        self.count = len(rows) // sizeof(Row)
        if not make_room(<void**>&self.rows, &self.capacity, self.count, sizeof(Row)):
            raise MemoryError
        memcpy(self.rows, <const char*>rows, len(rows))

    cdef int intern(self, Row row, const int* args, const int64_t* weights) except -1:
        row.hash = hash_of(&row, args, weights)
        cdef int64_t mask = self.slots.count - 1, slot = row.hash & mask
        cdef int term
        while self.slots.items[slot] >= 0:
            term = self.slots.items[slot]
            if self.rows[term].hash == row.hash and matches(self, term, &row, args, weights):
                return term
            slot = (slot + 1) & mask
        term = self.slots.items[slot] = self.append(row, args, weights)
        if 2 * <int64_t>self.count > self.slots.count:
            widen_slots(self)
        return term

    cdef int append(self, Row row, const int* args, const int64_t* weights) except -1:
        cdef int64_t size = 1
        cdef int at, depth = 0
        if self.arguments.count + row.count >= INT_MAX or not make_room(
            <void**>&self.rows, &self.capacity, self.count + 1, sizeof(Row)
        ):
            raise MemoryError
        for at in range(row.count):
            size += self.rows[args[at]].size
            depth = max(depth, <int>self.rows[args[at]].depth)
            row.has_reals |= self.rows[args[at]].has_reals
        row.size, row.depth = min(size, <int64_t>INT_MAX), min(depth + 1, 65535)
        row.first = self.arguments.count
        self.arguments.extend(args, row.count)
        if weights != NULL:
            row.datum = self.weights.count
            self.weights.extend(weights, row.count)
        self.rows[self.count] = row
        self.count += 1
        return self.count - 1

    cdef int place_of(self, Op op, payload) except -2:
        if payload is None:
            return -1
        key = (<int>op, payload)
        place = self.payload_places.get(key)
        if place is None:
            # Hashing may let another thread in, so the place is taken before it is recorded.
            self.payloads.append(payload)
            place = len(self.payloads) - 1
            place = self.payload_places.setdefault(key, place)
        return place

    cdef object payload(self, int term):
        return self.payloads[self.rows[term].datum]

    cdef Term view(self, int term):
        cdef int64_t before = self.view_count
        if term >= before:
            if not make_room(<void**>&self.views, &self.view_count, term + 1, sizeof(void*)):
                raise MemoryError
            memset(self.views + before, 0, (self.view_count - before) * sizeof(void*))
        if self.views[term] != NULL:
            return <Term>self.views[term]
        cdef Term made = Term.__new__(Term)
        made.terms, made.id = self, term
        self.views[term] = <void*>made
        return made

    cdef int collect_variables(self, int term, IntVector found) except -1:
        cdef int at
        self.marks.resize(self.count, 0)
        if self.walk == INT_MAX:
            memset(self.marks.items, 0, self.count * sizeof(int))
            self.walk = 0
        self.walk += 1
        self.pending.count = 0
        self.pending.push(term)
        while self.pending.count:
            self.pending.count -= 1
            term = self.pending.items[self.pending.count]
            if self.marks.items[term] != self.walk:
                self.marks.items[term] = self.walk
                if self.op(term) == VAR:
                    found.push(self.variable(term))
                for at in range(self.arity(term) - 1, -1, -1):
                    self.pending.push(self.arg(term, at))
        return 0

    cdef tuple variables(self, int term):
        cdef IntVector found = int_vector()
        cdef int64_t at
        self.collect_variables(term, found)
        return tuple([found.items[at] for at in range(found.count)])


cdef inline uint64_t stirred(uint64_t state, uint64_t word) noexcept:
    state = (state ^ word) * 0x9E3779B97F4A7C15ULL
    return state ^ (state >> 29)


cdef inline uint32_t hash_of(const Row* row, const int* args, const int64_t* weights) noexcept:
    cdef uint64_t state = stirred(row.op * 4 + row.kind, <uint64_t>row.datum << 16)
    cdef int at
    if row.op == CONST:
        state = stirred(state, row.low)
    for at in range(row.count):
        state = stirred(state, args[at] if weights == NULL else args[at] + (weights[at] << 24))
    return <uint32_t>(stirred(state, 0) >> 16)


cdef inline bint matches(
    Terms terms, int term, const Row* row, const int* args, const int64_t* weights
) noexcept:
    cdef const Row* own = &terms.rows[term]
    if own.op != row.op or own.kind != row.kind or own.count != row.count:
        return False
    if row.count == 0:
        return own.datum == row.datum and own.low == row.low and own.high == row.high
    if memcmp(terms.arguments.items + own.first, args, row.count * sizeof(int)):
        return False
    if weights == NULL:
        return own.datum == row.datum
    return not memcmp(terms.weights.items + own.datum, weights, row.count * sizeof(int64_t))


cdef int widen_slots(Terms terms) except -1:
    cdef IntVector old = terms.slots, slots = int_vector()
    slots.resize(2 * old.count, -1)
    cdef int64_t at, slot, mask = slots.count - 1
    for at in range(old.count):
        if old.items[at] >= 0:
            slot = terms.rows[old.items[at]].hash & mask
            while slots.items[slot] >= 0:
                slot = (slot + 1) & mask
            slots.items[slot] = old.items[at]
    terms.slots = slots
    return 0


def _view(Terms terms not None, int term):
    return terms.view(term)


@cython.final
@cython.no_gc
cdef class Term:
    """A term has one view at a time, so `is` finds shared subexpressions."""

    def __init__(self):
        raise TypeError("only a factory makes terms")

    def __dealloc__(self):
        if self.terms is not None and self.id < self.terms.view_count:
            self.terms.views[self.id] = NULL

    def __reduce__(self):
        return _view, (self.terms, self.id)

    def __hash__(self):
        return self.id

    def __repr__(self):
        payload = self.payload
        parts = [*map(repr, self.args), *([] if payload is None else [repr(payload)])]
        return f"{op_text(self.op)}({', '.join(parts)})"

    @property
    def op(self):
        return OPS[self.terms.op(self.id)]

    @property
    def kind(self):
        return KINDS[self.terms.kind(self.id)]

    @property
    def args(self):
        cdef int at, count = self.terms.arity(self.id)
        if self.known_args is None:
            views = [self.terms.view(self.terms.arg(self.id, at)) for at in range(count)]
            self.known_args = tuple(views)
        return self.known_args

    @property
    def low(self):
        return self.terms.low(self.id)

    @property
    def high(self):
        return self.terms.high(self.id)

    @property
    def partial(self):
        return self.terms.partial(self.id)

    @property
    def has_reals(self):
        return self.terms.rows[self.id].has_reals != 0

    @property
    def size(self):
        return self.terms.rows[self.id].size

    @property
    def depth(self):
        return self.terms.rows[self.id].depth

    @property
    def constant(self):
        return self.terms.constant(self.id)

    @property
    def payload(self):
        cdef const Row* row = &self.terms.rows[self.id]
        cdef int at
        if row.op == VAR:
            return row.datum
        if row.op == SUM and row.kind != REAL:
            if self.known_coefficients is None:
                weights = [self.terms.weight(self.id, at) for at in range(row.count)]
                self.known_coefficients = tuple(weights)
            return self.known_coefficients
        if row.datum >= 0:
            return self.terms.payloads[row.datum]
        return row.low if row.op == CONST else None

    @property
    def variable(self):
        return payload_of(self, VAR)

    @property
    def number(self):
        return 0 if self.terms.op(self.id) == BROKEN else payload_of(self, CONST)

    @property
    def violation(self):
        return payload_of(self, BROKEN)

    @property
    def reason(self):
        return payload_of(self, UNDEFINED)

    @property
    def coefficients(self):
        return payload_of(self, SUM)

    @property
    def members(self):
        return payload_of(self, IN)

    @property
    def codes(self):
        return payload_of(self, CIRCUIT if self.terms.op(self.id) == CIRCUIT else CARDINALITY)

    @property
    def rows(self):
        return payload_of(self, TABLE)

    @property
    def strict(self):
        return payload_of(self, LEX)

    @property
    def automaton(self):
        return payload_of(self, REGULAR)

    @property
    def levels(self):
        return payload_of(self, LEVELS)


cdef object payload_of(Term term, Op op):
    if term.terms.op(term.id) != op:
        raise TypeError(f"expected {op_text(OPS[op])}, but this is {op_text(term.op)}")
    return term.payload
