"""Weighted sums compared with a constant, each enforced only while a literal is true.

The variables of one sum are distinct. A soft comparison has its violation as one more term.
"""

cimport cython
from libc.stdint cimport int64_t, uint64_t

from holgura.base.portable cimport floor_ratio, wide_t
from holgura.engines.kernel.agenda cimport AT_ONCE, SOON
from holgura.engines.kernel.facts cimport Fact
from holgura.engines.kernel.propagator cimport AGAIN, DONE, SETTLED, Outcome, Propagator
from holgura.engines.kernel.propagators.sum_reasons cimport Inequality, explain_sum
from holgura.engines.kernel.reasons cimport need_equal, need_true
from holgura.engines.kernel.store cimport ON_BOUNDS, ON_FIXED, ON_HIGH, ON_LOW, Domain, Store


cdef class Linear(Propagator):
    cdef int64_t* coefficients
    cdef wide_t constant
    cdef int condition
    cdef int task

    def __init__(self, Store store, coefficients, variables, constant, int condition):
        self.set_scope(variables)
        self.coefficients = store.value_array(coefficients)
        self.constant = (<wide_t><int64_t>(constant >> 64)) << 64 | <uint64_t>(constant % 2**64)
        self.condition = condition
        self.task = self.add_task(AT_ONCE if self.arity <= 3 else SOON, 0, self.arity)
        self.watch_literal(condition, self.task)

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        # A detail is twice the number of the term, counted from 1, and 1 more if the sum was too
        # small rather than too large. Term 0 is the condition.
        cdef int sign = -1 if detail & 1 else 1
        cdef Inequality row = Inequality(
            self.coefficients, self.scope, self.arity, sign, sign * self.constant
        )
        explain_sum(self.store, row, (detail >> 1) - 1, fact)
        if detail >> 1:
            need_true(self.store, self.condition)


cdef inline wide_t least_term(int64_t coefficient, const Domain* domain) noexcept nogil:
    return <wide_t>coefficient * (domain.low if coefficient > 0 else domain.high)


cdef inline wide_t spread_of(int64_t coefficient, const Domain* domain) noexcept nogil:
    return <wide_t>max(coefficient, -coefficient) * <uint64_t>(domain.high - domain.low)


cdef inline void limit_term(Store store, int64_t coefficient, int x, wide_t slack) noexcept nogil:
    # The term may exceed its least value by `slack`.
    if coefficient > 0:
        store.set_high(x, store.low(x) + floor_ratio(slack, coefficient))
    else:
        store.set_low(x, store.high(x) - floor_ratio(slack, -coefficient))


@cython.final
cdef class LinearAtMost(Linear):
    # Each term's least value before the search: a term still there has no part in a failure.
    cdef wide_t* initial

    cdef int prepare(self) except -1:
        cdef int at, x
        self.initial = <wide_t*>self.store.allocate(self.arity, sizeof(wide_t))
        for at in range(self.arity):
            x = self.scope[at]
            self.initial[at] = least_term(self.coefficients[at], &self.store.domains[x])
        return 0

    def __init__(self, Store store, coefficients, variables, constant, int condition):
        super().__init__(store, coefficients, variables, constant, condition)
        for coefficient, x in zip(coefficients, variables):
            store.watch(x, ON_LOW if coefficient > 0 else ON_HIGH, self.task)

    cdef Outcome propagate(self, int tag) noexcept nogil:
        if self.store.is_false(self.condition):
            return DONE
        cdef Domain* domains = self.store.domains
        cdef wide_t slack = self.constant, widest = 0
        cdef int at
        for at in range(self.arity):
            slack -= least_term(self.coefficients[at], &domains[self.scope[at]])
            widest = max(widest, spread_of(self.coefficients[at], &domains[self.scope[at]]))
        if slack < 0:
            self.store.make_true(self.condition ^ 1)
            return DONE
        if widest > slack and self.store.is_true(self.condition):
            for at in range(self.arity):
                if spread_of(self.coefficients[at], &domains[self.scope[at]]) > slack:
                    self.store.log.detail = 2 * at + 2
                    limit_term(self.store, self.coefficients[at], self.scope[at], slack)
        return SETTLED

    cdef void blame(self, int tag) noexcept nogil:
        cdef int at, x
        for at in range(self.arity):
            x = self.scope[at]
            if least_term(self.coefficients[at], &self.store.domains[x]) > self.initial[at]:
                self.store.blame(x)


@cython.final
cdef class LinearEqual(Linear):
    # The commonest equation is `x = y + z` or the like, on numbers that cannot overflow.
    cdef bint is_small_triple
    cdef int64_t total

    def __init__(self, Store store, coefficients, variables, constant, int condition):
        super().__init__(store, coefficients, variables, constant, condition)
        self.watch_scope(ON_BOUNDS, self.task)
        if self.arity == 3 and store.is_true(condition) and set(coefficients) <= {1, -1}:
            ends = [max(-store.low(x), store.high(x)) for x in variables]
            self.is_small_triple = max(ends) + abs(constant) < 2**60
            self.total = constant if self.is_small_triple else 0

    cdef inline Outcome propagate_triple(self) noexcept nogil:
        cdef int64_t[3] lows, spreads
        cdef int64_t rise = self.total, fall = 0, low, high
        cdef Domain* domain
        cdef int at, x
        cdef bint adds
        cdef Outcome outcome = SETTLED
        for at in range(3):
            domain = &self.store.domains[self.scope[at]]
            lows[at], spreads[at] = domain.low, domain.high - domain.low
            rise -= domain.low if self.coefficients[at] > 0 else -domain.high
            fall += spreads[at]
        fall -= rise
        if rise < 0 or fall < 0:
            self.store.log.detail = rise >= 0
            self.store.make_true(self.condition ^ 1)
            return DONE
        for at in range(3):
            if spreads[at] > rise or spreads[at] > fall:
                x, adds = self.scope[at], self.coefficients[at] > 0
                high = lows[at] + min(spreads[at], rise if adds else fall)
                low = lows[at] + spreads[at] - min(spreads[at], fall if adds else rise)
                self.store.log.detail = 2 * at + 3 - adds
                self.store.set_high(x, high)
                self.store.log.detail = 2 * at + 2 + adds
                self.store.set_low(x, low)
                if self.store.low(x) != low or self.store.high(x) != high:
                    outcome = AGAIN
        return outcome

    cdef Outcome propagate(self, int tag) noexcept nogil:
        if self.is_small_triple:
            return self.propagate_triple()
        if self.store.is_false(self.condition):
            return DONE
        cdef Domain* domains = self.store.domains
        cdef Domain* domain
        # How far the sum may rise from its least value, and fall from its greatest.
        cdef wide_t rise = self.constant, fall = 0, spread, least, gained
        cdef int64_t coefficient
        cdef int at
        cdef Outcome outcome = SETTLED
        for at in range(self.arity):
            rise -= least_term(self.coefficients[at], &domains[self.scope[at]])
            fall += spread_of(self.coefficients[at], &domains[self.scope[at]])
        fall -= rise
        if rise < 0 or fall < 0:
            self.store.log.detail = rise >= 0
            self.store.make_true(self.condition ^ 1)
            return DONE
        if not self.store.is_true(self.condition):
            return SETTLED
        for at in range(self.arity):
            coefficient, domain = self.coefficients[at], &domains[self.scope[at]]
            spread = spread_of(coefficient, domain)
            if spread <= rise and spread <= fall:
                continue
            least = least_term(coefficient, domain)
            if spread > rise:
                self.store.log.detail = 2 * at + 2
                limit_term(self.store, coefficient, self.scope[at], rise)
            # Only rounding, or a hole, takes a bound further than the other terms already know.
            gained = spread - spread_of(coefficient, domain)
            if gained > max(<wide_t>0, spread - rise):
                outcome = AGAIN
            if spread - gained > fall - gained >= 0:
                self.store.log.detail = 2 * at + 3
                limit_term(self.store, -coefficient, self.scope[at], fall - gained)
                if least_term(coefficient, domain) - least > spread - fall:
                    outcome = AGAIN
        return outcome


@cython.final
cdef class LinearNotEqual(Linear):
    def __init__(self, Store store, coefficients, variables, constant, int condition):
        super().__init__(store, coefficients, variables, constant, condition)
        self.watch_scope(ON_FIXED, self.task)

    cdef Outcome propagate(self, int tag) noexcept nogil:
        cdef wide_t rest = self.constant
        cdef int at, open = -1
        for at in range(self.arity):
            if self.store.fixed(self.scope[at]):
                rest -= <wide_t>self.coefficients[at] * self.store.low(self.scope[at])
            elif open >= 0:
                return SETTLED
            else:
                open = at
        if open < 0:
            if rest == 0:
                self.store.make_true(self.condition ^ 1)
        elif not self.store.is_true(self.condition):
            return SETTLED
        elif rest % self.coefficients[open] == 0:
            self.store.log.detail = 1 + open
            self.store.remove(self.scope[open], rest // self.coefficients[open])
        return DONE

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        cdef int at
        for at in range(self.arity):
            if at != detail - 1:
                need_equal(self.store, self.scope[at], self.store.low(self.scope[at]))
        if detail:
            need_true(self.store, self.condition)
