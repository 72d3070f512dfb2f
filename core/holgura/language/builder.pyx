"""Builds terms by number. `builder.pxd` states the contract, and `Factory` offers it to Python."""

from libc.math cimport INFINITY
from libc.stdint cimport int64_t

import math
from fractions import Fraction

from holgura.base.portable cimport LARGEST, wide_t
from holgura.base.vectors cimport int_vector, long_vector
from holgura.language.budget cimport StepBudget
from holgura.language.terms cimport (
    INTEGER, NAME, REAL, TRUTH, KindCode, Op, Row, Terms, kind_of, new_row
)

from holgura.base.errors import FormulaError, LimitError, TooWideError
from holgura.base.limits import MAX_EXPANDED_DEPTH, MAX_STEPS, too_deep
from holgura.base.messages import Message
from holgura.language import integers, real_terms
from holgura.language import terms as terms_module

cdef enum:
    SMALL = 1024
    # A term that is kept takes some 70 bytes, which its few arguments would not pay for.
    STEPS_PER_NEW_TERM = 2

cdef int DEEPEST = MAX_EXPANDED_DEPTH
cdef int LARGEST_SIZE = MAX_STEPS
# A sum within this can take one more product without overflowing.
cdef wide_t SAFE_SUM = <wide_t>1 << 126

cdef tuple OPS = (None, *terms_module.Op)

OUT_OF_RANGE = Message("the index is out of range")


cdef class Builder:
    def __init__(self, Terms terms=None, StepBudget budget=None):
        self.terms = Terms() if terms is None else terms
        self.budget = StepBudget() if budget is None else budget
        self.small_numbers, self.small_violations = int_vector(), int_vector()
        self.small_numbers.resize(SMALL, -1)
        self.small_violations.resize(SMALL, -1)
        self.ones = long_vector()
        self.truth = self.add(new_row(Op.CONST, TRUTH, 0, -1, 1, 1, False), NULL, NULL)
        self.falsehood, self.never = self.missed_by(1), self.missed_by(math.inf)

    cdef int add(self, Row row, const int* args, const int64_t* weights) except -1:
        cdef int known = self.terms.count
        self.budget.pay(row.count or 1)
        cdef int term = self.terms.intern(row, args, weights)
        if term >= known:
            self.budget.left -= STEPS_PER_NEW_TERM
        # Engines add a few levels to what a model says, and are not held to its limits.
        if self.terms.rows[term].size > LARGEST_SIZE and self.budget.left != INFINITY:
            raise self.budget.refusal()
        if self.terms.rows[term].depth > DEEPEST and self.budget.left != INFINITY:
            raise LimitError(Message("once spelled out, {fault}", fault=too_deep(DEEPEST)))
        return term

    cdef int integer(self, wide_t value) except -1:
        cdef bint small = 0 <= value < SMALL
        if small and self.small_numbers.items[value] >= 0:
            return self.small_numbers.items[value]
        cdef int known = self.terms.count
        cdef int term = self.terms.intern(ranged(Op.CONST, 0, value, value, False), NULL, NULL)
        if term >= known:
            self.budget.pay(1 + STEPS_PER_NEW_TERM)
        if small:
            self.small_numbers.items[value] = term
        return term

    cdef int coded(self, int64_t code, KindCode kind) except -1:
        if kind == TRUTH:
            return self.truth if code else self.falsehood
        if kind == INTEGER:
            return self.integer(code)
        return self.add(new_row(Op.CONST, kind, 0, -1, code, code, False), NULL, NULL)

    cdef int variable(self, int index, KindCode kind, int64_t low, int64_t high) except -1:
        return self.add(new_row(Op.VAR, kind, 0, index, low, high, False), NULL, NULL)

    cdef int missed_by(self, violation) except -1:
        cdef bint is_real = type(violation) is Fraction
        if is_real and violation.denominator == 1:
            violation, is_real = int(violation), False
        cdef int place = self.terms.place_of(Op.BROKEN, violation)
        cdef Row row = new_row(Op.BROKEN, TRUTH, 0, place, 0, 0, False)
        row.has_reals = is_real
        return self.add(row, NULL, NULL)

    cdef int undefined_for(self, reason, KindCode kind) except -1:
        cdef int place = self.terms.place_of(Op.UNDEFINED, reason)
        return self.add(new_row(Op.UNDEFINED, kind, 0, place, 0, 0, True), NULL, NULL)

    cdef int weighted_sum(self, const int* args, const int64_t* weights, int count) except -1:
        cdef wide_t low = 0, high = 0, weight
        cdef bint constant = True, partial = False
        cdef const Row* row
        cdef int at
        for at in range(count):
            row, weight = &self.terms.rows[args[at]], 1 if weights == NULL else weights[at]
            if row.kind >= NAME:
                own = [1 if weights == NULL else weights[at] for at in range(count)]
                return real_terms.real_sum(self, self.views(args, count), own).id
            if row.op == Op.UNDEFINED:
                return self.undefined_for(self.terms.payload(args[at]), INTEGER)
            constant &= row.op <= Op.BROKEN
            partial |= row.partial
            low += weight * (row.low if weight > 0 else row.high)
            high += weight * (row.high if weight > 0 else row.low)
            if low < -SAFE_SUM or high > SAFE_SUM:
                raise TooWideError()
        if constant:
            return self.integer(low)
        if weights == NULL:
            self.ones.resize(max(<int64_t>count, self.ones.count), 1)
            weights = self.ones.items
        return self.add(ranged(Op.SUM, count, low, high, partial), args, weights)

    cdef int scaled(self, int term, int64_t weight) except -1:
        return self.weighted_sum(&term, &weight, 1)

    cdef int code_of(self, int term) except -1:
        # A named value as the integer that stands for it, which formulas themselves never see.
        cdef Row row = self.terms.rows[term]
        cdef int64_t one = 1
        if row.kind != NAME:
            return term
        return self.add(ranged(Op.SUM, 1, row.low, row.high, row.partial), &term, &one)

    cdef int operation(self, Op op, int a, int b) except -1:
        cdef Row x = self.terms.rows[a], y = self.terms.rows[b]
        cdef int[2] args = [a, b]
        cdef wide_t[2] ends
        if x.op == Op.UNDEFINED or y.op == Op.UNDEFINED:
            return self.undefined_for(self.terms.payload(a if x.op == Op.UNDEFINED else b), INTEGER)
        if x.kind >= NAME or y.kind >= NAME:
            return self.real(op, args, 2)
        if op == Op.POW and y.high < 0:
            return self.undefined_for(Message("the exponent is negative"), INTEGER)
        if (op == Op.DIV or op == Op.MOD) and y.low == y.high == 0:
            return self.undefined_for(Message("the divisor is zero"), INTEGER)
        if op == Op.MUL and (x.op <= Op.BROKEN or y.op <= Op.BROKEN):
            return self.scaled(b, x.low) if x.op <= Op.BROKEN else self.scaled(a, y.low)
        if op == Op.MOD and x.op <= Op.BROKEN and y.op <= Op.BROKEN:
            return self.integer(x.low % y.low)
        bound_operation(op, &x, &y, ends)
        if x.op <= Op.BROKEN and y.op <= Op.BROKEN:
            return self.integer(ends[0])
        cdef bint partial = x.partial or y.partial
        if op != Op.MUL:
            partial |= y.low < 0 if op == Op.POW else y.low <= 0 <= y.high
        return self.add(ranged(op, 2, ends[0], ends[1], partial), args, NULL)

    cdef int magnitude(self, int term) except -1:
        cdef Row x = self.terms.rows[term]
        if x.kind >= NAME:
            return self.real(Op.ABS, &term, 1)
        if x.low >= 0:
            return term if x.kind == INTEGER else self.scaled(term, 1)
        if x.high <= 0:
            return self.scaled(term, -1)
        return self.add(ranged(Op.ABS, 1, 0, max(-x.low, x.high), x.partial), &term, NULL)

    cdef int extremum(self, Op op, const int* args, int count) except -1:
        if count == 0:
            name = "min" if op == Op.MIN else "max"
            return self.undefined_for(Message("{name} of an empty list", name=name), INTEGER)
        cdef int64_t low = self.terms.low(args[0]), high = self.terms.high(args[0])
        cdef bint constant = True, partial = False
        cdef const Row* row
        cdef int at
        for at in range(count):
            row = &self.terms.rows[args[at]]
            if row.kind >= NAME:
                return self.real(op, args, count)
            low = min(low, row.low) if op == Op.MIN else max(low, row.low)
            high = min(high, row.high) if op == Op.MIN else max(high, row.high)
            constant &= row.op <= Op.BROKEN
            partial |= row.partial
        if constant:
            return self.integer(low)
        return self.add(ranged(op, count, low, high, partial), args, NULL)

    cdef int choice(self, int condition, int chosen, int otherwise) except -1:
        cdef int[3] args = [self.as_condition(condition), chosen, otherwise]
        if self.terms.constant(args[0]):
            return chosen if self.terms.low(args[0]) else otherwise
        cdef KindCode kind = <KindCode>self.shared_kind(args + 1, 2, True)
        if kind == TRUTH:
            args[1], args[2] = self.as_condition(chosen), self.as_condition(otherwise)
        return self.add(spanning(self.terms, Op.CHOICE, kind, 3, args + 1, 2), args, NULL)

    cdef int selection(self, const int* args, int count) except -1:
        cdef KindCode kind = <KindCode>self.shared_kind(args + 1, count - 1, True)
        cdef Row position = self.terms.rows[args[0]]
        cdef int64_t first = max(position.low, 0), last = min(position.high, <int64_t>count - 2)
        if first > last or position.op == Op.UNDEFINED:
            return self.undefined_for(OUT_OF_RANGE, kind)
        if position.op <= Op.BROKEN:
            return args[1 + first]
        cdef Row row = spanning(
            self.terms, Op.ELEMENT, kind, count, args + 1 + first, last - first + 1
        )
        row.partial |= position.partial or position.low < first or position.high > last
        return self.add(row, args, NULL)

    cdef int real(self, Op op, const int* args, int count) except -1:
        return real_terms.real_operation(self, OPS[<int>op], self.views(args, count)).id

    cdef int comparison(self, Op op, int a, int b) except -1:
        cdef Row x = self.terms.rows[a], y = self.terms.rows[b]
        cdef int[2] args = [a, b]
        if x.op == Op.UNDEFINED or y.op == Op.UNDEFINED:
            return self.never
        cdef bint named = x.kind == NAME or y.kind == NAME
        if named and x.kind != y.kind:
            raise FormulaError(
                Message(
                    "{left} cannot be compared with {right}",
                    left=kind_of(<KindCode>x.kind).value,
                    right=kind_of(<KindCode>y.kind).value,
                )
            )
        if named and op >= Op.LESS:
            raise FormulaError(Message("named values have no order; compare them with = or !="))
        if x.op > Op.BROKEN or y.op > Op.BROKEN:
            return self.add(condition_row(op, 2), args, NULL)
        if x.kind == REAL or y.kind == REAL:
            gap = self.terms.view(a).number - self.terms.view(b).number
            if holds(op, (gap > 0) - (gap < 0)):
                return self.truth
            return self.missed_by(abs(gap) or 1)
        if holds(op, (x.low > y.low) - (x.low < y.low)):
            return self.truth
        if named or op == Op.NOT_EQUAL:
            return self.falsehood
        cdef wide_t distance = <wide_t>max(x.low, y.low) - min(x.low, y.low) + (op == Op.LESS)
        if distance >= SMALL:
            return self.missed_by(abs(<object>x.low - <object>y.low) + (op == Op.LESS))
        if self.small_violations.items[distance] < 0:
            self.small_violations.items[distance] = self.missed_by(<int>distance)
        return self.small_violations.items[distance]

    cdef int membership(self, int term, values) except -1:
        if self.terms.constant(term):
            return self.truth if self.terms.low(term) in values else self.falsehood
        cdef int place = self.terms.place_of(Op.IN, values)
        return self.add(new_row(Op.IN, TRUTH, 1, place, 0, 1, False), &term, NULL)

    cdef int as_condition(self, int term) except -1:
        # An undefined truth value is false where a condition is needed.
        cdef const Row* row = &self.terms.rows[term]
        if row.partial and (row.kind == TRUTH or row.op == Op.UNDEFINED):
            return self.comparison(Op.EQUAL, term, self.truth)
        if row.kind != TRUTH:
            found = kind_of(<KindCode>row.kind).value
            raise FormulaError(
                Message("expected a condition such as x < 3, but found {found}", found=found)
            )
        return term

    cdef int conjunction(self, int* parts, int count) except -1:
        cdef int at, kept = 0
        for at in range(count):
            if parts[at] != self.truth:
                parts[kept] = self.as_condition(parts[at])
                kept += 1
        return connective(self, Op.AND, parts, kept) if kept else self.truth

    cdef int disjunction(self, int* parts, int count) except -1:
        cdef int at
        cdef bint is_true = False
        for at in range(count):
            parts[at] = self.as_condition(parts[at])
            is_true |= parts[at] == self.truth
        if is_true:
            return self.truth
        return connective(self, Op.OR, parts, count) if count else self.never

    cdef int opposite(self, int term) except -1:
        # Double negation stays, because it turns any violation into 0 or 1.
        term = self.as_condition(term)
        if self.terms.constant(term):
            return self.falsehood if self.terms.low(term) else self.truth
        return self.add(condition_row(Op.NOT, 1), &term, NULL)

    cdef int parity(self, int a, int b) except -1:
        cdef int[2] args = [self.as_condition(a), self.as_condition(b)]
        if self.terms.constant(args[0]) and self.terms.constant(args[1]):
            return self.coded(self.terms.low(args[0]) != self.terms.low(args[1]), TRUTH)
        return self.add(condition_row(Op.XOR, 2), args, NULL)

    cdef int implies(self, int a, int b) except -1:
        cdef int[2] parts = [a, self.opposite(b)]
        return self.opposite(self.conjunction(parts, 2))

    cdef int shared_kind(self, const int* args, int count, bint reals) except -1:
        cdef int at, kinds = 0
        for at in range(count):
            if self.terms.rows[args[at]].has_reals and not reals:
                raise FormulaError(
                    Message("this takes whole numbers or names, with no real number in them")
                )
            if self.terms.op(args[at]) != Op.UNDEFINED:
                kinds |= 1 << <int>self.terms.kind(args[at])
        if kinds == 0:
            return self.terms.kind(args[0]) if count else INTEGER
        if kinds == 1 << <int>NAME:
            return NAME
        if kinds & 1 << <int>NAME:
            raise FormulaError(Message("named values and numbers cannot be mixed"))
        return TRUTH if kinds == 1 << <int>TRUTH else REAL if kinds & 1 << <int>REAL else INTEGER

    cdef list views(self, const int* args, int64_t count):
        cdef int64_t at
        return [self.terms.view(args[at]) for at in range(count)]


cdef inline Row condition_row(Op op, int count) noexcept:
    return new_row(op, TRUTH, count, -1, 0, 1, False)


cdef inline Row ranged(Op op, int count, wide_t low, wide_t high, bint partial) except *:
    if low < -LARGEST or high > LARGEST:
        raise TooWideError()
    return new_row(op, INTEGER, count, -1, <int64_t>low, <int64_t>high, partial)


cdef Row spanning(
    Terms terms, Op op, KindCode kind, int count, const int* items, int64_t reachable
) noexcept:
    # The row of a term that takes the value of one of the items.
    cdef Row row = new_row(op, kind, count, -1, LARGEST, -LARGEST, False)
    cdef int64_t at
    for at in range(reachable):
        row.low, row.high = min(row.low, terms.low(items[at])), max(row.high, terms.high(items[at]))
        row.partial |= terms.partial(items[at])
    return row


cdef inline bint holds(Op op, int sign) noexcept:
    if op == Op.EQUAL or op == Op.NOT_EQUAL:
        return (sign == 0) == (op == Op.EQUAL)
    return sign < 0 if op == Op.LESS else sign <= 0


cdef int connective(Builder builder, Op op, const int* parts, int count) except -1:
    cdef int at
    if count == 1:
        return parts[0]
    for at in range(count):
        if not builder.terms.constant(parts[at]):
            return builder.add(condition_row(op, count), parts, NULL)
    violations = [builder.terms.payload(parts[at]) for at in range(count)]
    return builder.missed_by(max(violations) if op == Op.AND else min(violations))


cdef int bound_operation(Op op, const Row* x, const Row* y, wide_t* ends) except -1:
    cdef int64_t[4] seconds = [y.low, y.high, -1, 1]
    cdef int64_t first, second, largest
    cdef wide_t corner
    cdef int at
    if op == Op.MOD:
        largest = max(-y.low, y.high) - 1
        ends[0], ends[1] = max(min(x.low, 0), -largest), min(max(x.high, 0), largest)
    elif op == Op.POW:
        low, high = integers.power_bounds((x.low, x.high), (y.low, y.high))
        if low < -LARGEST or high > LARGEST:
            raise TooWideError()
        ends[0], ends[1] = <int64_t>low, <int64_t>high
    else:
        ends[0], ends[1] = SAFE_SUM, -SAFE_SUM
        for at in range(8):
            first, second = x.high if at & 1 else x.low, seconds[at >> 1]
            if y.low <= second <= y.high and (second or op == Op.MUL):
                corner = <wide_t>first * second if op == Op.MUL else first // second
                ends[0], ends[1] = min(ends[0], corner), max(ends[1], corner)
    return 0
