# All the terms of a problem, in native arrays. A term is its number in `Terms.rows`.
#
# Invariants:
# - Terms are interned, so equal terms have one number. A term's arguments have lower numbers.
# - A row never changes, but the arrays move when they grow, and any thread that holds the GIL may
#   add terms. So keep no pointer across a call into Python or a call that makes a term, and copy
#   what an engine needs before it lets go of the GIL.

cimport cython
from libc.stdint cimport int64_t, uint8_t, uint16_t, uint32_t

from holgura.base.vectors cimport IntVector, LongVector


cpdef enum Op:
    # The value is `low`, or for a real the payload, a Fraction. True is 1 and a name is its code.
    CONST = 1
    # A constant falsehood. The payload is its violation, which may be infinite.
    BROKEN
    # The payload says why it is undefined.
    UNDEFINED
    VAR
    # Each argument times its coefficient. A real sum has its coefficients as the payload.
    SUM
    MUL
    # Truncates toward zero, and the remainder takes the dividend's sign.
    DIV
    MOD
    POW
    # Real division.
    RATIO
    PI
    FLOOR
    SQRT
    EXP
    LN
    SIN
    COS
    TAN
    ASIN
    ACOS
    ATAN
    ABS
    MIN
    MAX
    # The condition, the then-branch, the else-branch.
    CHOICE
    # A position from 0, then the items.
    ELEMENT
    EQUAL
    NOT_EQUAL
    LESS
    AT_MOST
    # The payload is the `Ranges` that the argument must lie in.
    IN
    AND
    OR
    NOT
    XOR
    # The global constraints, all of which lie from here to LEVELS.
    ALLDIFFERENT
    # The items, a least count per value, a greatest count per value. The payload is the values.
    CARDINALITY
    # The payload is the allowed rows.
    TABLE
    # One list, then the other. The payload is whether the order is strict.
    LEX
    # The word. The payload is an `Automaton`.
    REGULAR
    # The successors. The payload is the code of each node.
    CIRCUIT
    # The starts, the durations, the demands, the capacity.
    CUMULATIVE
    # A valued table, which is always a whole constraint. The payload is its `Levels`.
    LEVELS


# `Kind`, as it is stored.
cdef enum KindCode:
    INTEGER = 0
    TRUTH = 1
    NAME = 2
    REAL = 3


cdef struct Row:
    # Every value that the term takes where it is defined. A real variable's range holds the
    # codes of doubles, and other real terms have none.
    int64_t low
    int64_t high
    # Its slice of `Terms.arguments`.
    int first
    int count
    # A variable's index, a whole sum's place in `Terms.weights`, a place in `payloads`, or -1.
    int datum
    # Counts a shared part each time it occurs. It and `depth` stop at their largest values.
    int size
    uint32_t hash
    uint16_t depth
    uint8_t op
    uint8_t kind
    # It may be undefined. A comparison never is: an undefined operand makes it false.
    uint8_t partial
    # It or some part of it is real.
    uint8_t has_reals


cdef class Term


@cython.final
cdef class Terms:
    cdef Row* rows
    cdef int count
    cdef int64_t capacity
    cdef IntVector arguments
    cdef LongVector weights
    cdef list payloads
    cdef dict payload_places
    # Open addressing; -1 is an empty slot.
    cdef IntVector slots
    # The view of each term that has one now. A view takes itself off when it dies.
    cdef void** views
    cdef int64_t view_count
    # For walks: a term has been met in the current walk if its mark equals `walk`.
    cdef IntVector marks, pending
    cdef int walk

    # The number of the row with this operator, kind, datum, arguments and weights, and for a
    # constant or a variable this range; it is added if it is new.
    # `args` and `weights` must not point into these arrays.
    cdef int intern(self, Row row, const int* args, const int64_t* weights) except -1
    # Adds a row that `intern` will never find.
    cdef int append(self, Row row, const int* args, const int64_t* weights) except -1
    # The datum that stands for a payload.
    cdef int place_of(self, Op op, payload) except -2
    cdef object payload(self, int term)
    cdef Term view(self, int term)
    # Appends the term's variables to `found`, each once, in order of appearance.
    cdef int collect_variables(self, int term, IntVector found) except -1
    cdef tuple variables(self, int term)

    cdef inline Op op(self, int term) noexcept:
        return <Op>self.rows[term].op

    cdef inline KindCode kind(self, int term) noexcept:
        return <KindCode>self.rows[term].kind

    cdef inline int64_t low(self, int term) noexcept:
        return self.rows[term].low

    cdef inline int64_t high(self, int term) noexcept:
        return self.rows[term].high

    cdef inline bint partial(self, int term) noexcept:
        return self.rows[term].partial

    cdef inline bint constant(self, int term) noexcept:
        return self.rows[term].op <= BROKEN

    cdef inline int arity(self, int term) noexcept:
        return self.rows[term].count

    cdef inline int arg(self, int term, int at) noexcept:
        return self.arguments.items[self.rows[term].first + at]

    cdef inline int64_t weight(self, int term, int at) noexcept:
        # The coefficient of an argument of a sum that is not real.
        return self.weights.items[self.rows[term].datum + at]

    cdef inline int variable(self, int term) noexcept:
        return self.rows[term].datum


@cython.final
@cython.no_gc
cdef class Term:
    cdef readonly Terms terms
    cdef readonly int id
    cdef tuple known_args
    cdef object known_coefficients


cdef inline bint is_comparison(Op op) noexcept nogil:
    return EQUAL <= op <= AT_MOST


cdef inline bint is_global(Op op) noexcept nogil:
    return ALLDIFFERENT <= op < LEVELS


cdef inline Row new_row(
    Op op, KindCode kind, int count, int datum, int64_t low, int64_t high, bint partial
) noexcept nogil:
    return Row(low, high, 0, count, datum, 1, 0, 1, op, kind, partial, kind == REAL)


cdef object kind_of(KindCode code)
cdef KindCode code_of_kind(kind) except *
