"""Many inequalities "literal -> sum of coefficient * variable <= limit" at once.

A row's slack is its limit less the least value of its sum. A long row keeps its slack up to date
as bounds move, and is looked at only when some term could use more than that. Its terms are
sorted by how much they can vary, so the look ends at the first that cannot. A short row is
cheaper to add up afresh. The variables of one row are distinct, and its sums fit in 62 bits.
"""

cimport cython
from cpython cimport array
from libc.stdint cimport int64_t

from holgura.base.buffers cimport sort_by_key
from holgura.base.portable cimport floor_ratio, wide_t
from holgura.engines.kernel.agenda cimport AT_ONCE, SOON, schedule
from holgura.engines.kernel.facts cimport Fact
from holgura.engines.kernel.propagator cimport SETTLED, Outcome, Propagator
from holgura.engines.kernel.propagators.sum_reasons cimport Inequality, explain_sum
from holgura.engines.kernel.reasons cimport need_true
from holgura.engines.kernel.store cimport ON_HIGH, ON_LOW, Domain, Store

cdef enum:
    LONGEST_SHORT_ROW = 4


cdef struct Row:
    # Reversible, for a long row: the slack, and the first term that may not be fixed yet.
    int64_t slack
    int64_t open
    int64_t limit
    int64_t widest
    int first
    int end
    int condition
    int task


cdef struct Use:
    int64_t weight
    int row


cdef struct Bound:
    # Number 2 * x is the lower bound of x, and the next is its upper bound, negated.
    # Reversible: the slacks allow for the bound being `counted`.
    int64_t counted
    int first_use
    int end_use


@cython.final
cdef class Sums(Propagator):
    # A task's tag is its row, or the complement of its bound.
    cdef Row* rows
    cdef int* variables
    cdef int64_t* coefficients
    # How much each term could vary at the start.
    cdef int64_t* spreads
    cdef Bound* bounds
    cdef Use* uses
    cdef int64_t* initial

    def __init__(
        self,
        Store store,
        array.array starts,
        array.array variables,
        array.array coefficients,
        array.array limits,
        array.array conditions,
    ):
        """The terms of row r are those from starts[r] up to starts[r + 1]."""
        given = (starts, variables, coefficients, limits, conditions)
        cdef int row, count = len(limits), terms = len(variables)
        if "".join([each.typecode for each in given]) != "iiqqi":
            raise TypeError("the arrays must be of the types i, i, q, q and i")
        if (len(starts), len(conditions), len(coefficients)) != (count + 1, count, terms):
            raise ValueError("the arrays do not match in length")
        self.rows = <Row*>store.allocate(count, sizeof(Row))
        self.variables = <int*>store.allocate(terms, sizeof(int))
        self.coefficients = <int64_t*>store.allocate(terms, sizeof(int64_t))
        self.spreads = <int64_t*>store.allocate(terms, sizeof(int64_t))
        self.bounds = <Bound*>store.allocate(2 * store.count, sizeof(Bound))
        self.initial = <int64_t*>store.allocate(2 * store.count, sizeof(int64_t))
        cdef int* ends = starts.data.as_ints
        cdef array.array order = array.clone(starts, terms, False)
        cdef array.array keys = array.clone(limits, terms, False)
        for row in range(count):
            if not 0 <= ends[row] <= ends[row + 1] <= terms:
                raise ValueError("the rows must follow one another")
            self.rows[row].first, self.rows[row].end = ends[row], ends[row + 1]
            self.rows[row].limit = limits.data.as_longlongs[row]
            self.rows[row].condition = conditions.data.as_ints[row]
            self.copy_terms(
                &self.rows[row],
                variables.data.as_ints + ends[row],
                <int64_t*>coefficients.data.as_voidptr + ends[row],
                order.data.as_ints,
                <int64_t*>keys.data.as_voidptr,
            )
            self.add_row_task(row)
        self.index_uses(count)

    cdef int copy_terms(
        self, Row* row, const int* variables, const int64_t* factors, int* order, int64_t* keys
    ) except -1:
        cdef int at, x, count = row.end - row.first
        cdef wide_t magnitude = max(row.limit, -<wide_t>row.limit), weight
        row.slack, row.open = row.limit, row.first
        for at in range(count):
            x, weight = variables[at], max(factors[at], -<wide_t>factors[at])
            if not 0 <= x < self.store.count:
                raise IndexError(x)
            magnitude += weight * max(-self.store.low(x), self.store.high(x))
            if magnitude >> 62:
                raise OverflowError("a sum is too large for this propagator")
            order[at] = at
            keys[at] = <int64_t>weight * (self.store.low(x) - self.store.high(x))
        sort_by_key(order, keys, count)
        for at in range(row.first, row.end):
            self.variables[at] = variables[order[at - row.first]]
            self.coefficients[at] = factors[order[at - row.first]]
            self.spreads[at] = -keys[order[at - row.first]]
            row.slack -= self.least(at)
        row.widest = self.spreads[row.first] if count else 0
        return 0

    cdef int add_row_task(self, int number) except -1:
        cdef Row* row = &self.rows[number]
        cdef int at, count = row.end - row.first
        row.task = self.add_task(SOON if is_long(row) else AT_ONCE, number, min(count, 16))
        self.watch_literal(row.condition, row.task)
        for at in range(row.first, row.end):
            if is_long(row):
                self.bounds[self.bound_of(at)].end_use += self.spreads[at] > 0
            elif self.spreads[at]:
                self.store.watch(
                    self.variables[at], ON_LOW if self.coefficients[at] > 0 else ON_HIGH, row.task
                )
        return 0

    cdef int index_uses(self, int row_count) except -1:
        cdef int number, at, task, total = 0, count
        cdef Bound* bound
        for number in range(2 * self.store.count):
            bound = &self.bounds[number]
            count = bound.end_use
            bound[0] = Bound(self.value_of(number), total, total)
            self.initial[number] = bound.counted
            total += count
            if count:
                task = self.add_task(AT_ONCE, ~number, count)
                self.store.watch(number >> 1, ON_HIGH if number & 1 else ON_LOW, task)
        self.uses = <Use*>self.store.allocate(total, sizeof(Use))
        for number in range(row_count):
            for at in range(self.rows[number].first, self.rows[number].end):
                if is_long(&self.rows[number]) and self.spreads[at]:
                    bound = &self.bounds[self.bound_of(at)]
                    self.uses[bound.end_use] = Use(
                        max(self.coefficients[at], -self.coefficients[at]), number
                    )
                    bound.end_use += 1
        return 0

    cdef inline int bound_of(self, int term) noexcept nogil:
        return 2 * self.variables[term] + (self.coefficients[term] < 0)

    cdef inline int64_t value_of(self, int bound) noexcept nogil:
        return -self.store.high(bound >> 1) if bound & 1 else self.store.low(bound >> 1)

    cdef inline int64_t least(self, int term) noexcept nogil:
        cdef Domain* domain = &self.store.domains[self.variables[term]]
        cdef int64_t factor = self.coefficients[term]
        return factor * (domain.low if factor > 0 else domain.high)

    cdef Outcome propagate(self, int tag) noexcept nogil:
        if tag < 0:
            self.count_bound(~tag)
            return SETTLED
        cdef Row* row = &self.rows[tag]
        cdef int64_t slack = row.slack
        cdef int at
        if self.store.is_false(row.condition):
            return SETTLED
        if not is_long(row):
            slack = row.limit
            for at in range(row.first, row.end):
                slack -= self.least(at)
        if slack < 0:
            self.store.make_true(row.condition ^ 1)
        elif slack < row.widest and self.store.is_true(row.condition):
            self.filter(row, slack)
        return SETTLED

    cdef void count_bound(self, int number) noexcept nogil:
        cdef Bound* bound = &self.bounds[number]
        cdef int64_t rise = self.value_of(number) - bound.counted
        cdef Row* row
        cdef int at
        if rise == 0:
            return
        self.store.set_cell(&bound.counted, bound.counted + rise)
        for at in range(bound.first_use, bound.end_use):
            row = &self.rows[self.uses[at].row]
            self.store.set_cell(&row.slack, row.slack - rise * self.uses[at].weight)
            if row.slack < 0 or (row.slack < row.widest and self.store.is_true(row.condition)):
                schedule(&self.store.agenda, row.task)

    cdef void filter(self, Row* row, int64_t slack) noexcept nogil:
        cdef int64_t factor, at = row.open
        cdef Domain* domain
        cdef int x
        if is_long(row):
            while at < row.end and self.store.fixed(self.variables[at]):
                at += 1
            if at != row.open:
                self.store.set_cell(&row.open, at)
        while at < row.end and self.spreads[at] > slack:
            x, factor = self.variables[at], self.coefficients[at]
            domain = &self.store.domains[x]
            if max(factor, -factor) * (domain.high - domain.low) > slack:
                self.store.log.detail = 1 + at - row.first
                if factor > 0:
                    self.store.set_high(x, domain.low + floor_ratio(slack, factor))
                else:
                    self.store.set_low(x, domain.high - floor_ratio(slack, -factor))
            at += 1

    cdef void blame(self, int tag) noexcept nogil:
        # A term that is still at its first least value has no part in the failure.
        cdef int at
        for at in range(self.rows[tag].first, self.rows[tag].end):
            if self.value_of(self.bound_of(at)) > self.initial[self.bound_of(at)]:
                self.store.blame(self.variables[at])

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        cdef Row* row = &self.rows[tag]
        cdef Inequality inequality = Inequality(
            self.coefficients + row.first,
            self.variables + row.first,
            row.end - row.first,
            1,
            row.limit,
        )
        explain_sum(self.store, inequality, detail - 1, fact)
        if detail:
            need_true(self.store, row.condition)


cdef inline bint is_long(const Row* row) noexcept nogil:
    return row.end - row.first > LONGEST_SHORT_ROW
