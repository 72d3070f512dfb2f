"""Linear comparisons, tests of one variable and clauses. `linear.pxd` states the contract."""

from libc.stdint cimport int64_t
from libc.stdlib cimport qsort

from holgura.base.portable cimport LARGEST, wide_t
from holgura.base.vectors cimport IntVector, int_vector
from holgura.engines.kernel.compile.program cimport Program
from holgura.language.terms cimport Op
from holgura.presolve.linear_form cimport Addend, LinearForm, multiple_of

from holgura.base.errors import TooWideError
from holgura.language.ranges import Ranges

cdef enum:
    UNDECIDED = 2
    # Each test of a variable would hold its own copy of more gaps, and its hull serves as well.
    MOST_GAPS_COPIED = 64
    # For a sum that must differ from a value, where clauses are as strong as a propagator.
    MOST_BITS_IN_CLAUSES = 4

# `Sums` works in 64 bits below the first of these, and the single propagators in 128.
cdef wide_t NARROW_SUM = <wide_t>1 << 61, WIDE_SUM = <wide_t>1 << 124


cdef class LinearPoster:
    def __init__(self, Program program not None):
        self.program, self.domains, self.true = program, program.domains, program.true
        self.comparisons, self.sums, self.members = {}, {}, {}

    def copy_of(self, int variable):
        copy = self.program.new_variable(self.domains[variable], (variable,))
        self.program.post("SameValue", copy, variable, 0, self.true)
        return copy

    cdef int bounds(self, LinearForm form, wide_t* ends) except -1:
        cdef int64_t at, weight
        cdef int x
        ends[0] = ends[1] = form.constant
        for at in range(form.count):
            x, weight = form.addends[at].key, form.addends[at].coefficient
            ends[weight < 0] += <wide_t>weight * self.domains.low(x)
            ends[weight > 0] += <wide_t>weight * self.domains.high(x)
            if ends[0] < -WIDE_SUM or ends[1] > WIDE_SUM:
                raise TooWideError()
        return 0

    cdef int add_literal(self, LinearForm form, int literal, int64_t weight) except -1:
        form.add_constant(literal & 1, weight)
        return form.add(literal >> 1, -weight if literal & 1 else weight)

    cdef int variable_for(self, LinearForm form, int64_t low, int64_t high) except -1:
        cdef wide_t[2] ends
        form.tidy()
        if form.is_single() and form.constant == 0:
            return form.addends[0].key
        self.bounds(form, ends)
        if ends[0] == ends[1] and -LARGEST <= ends[0] <= LARGEST:
            return self.program.constant(<int64_t>ends[0])
        signature = form.signature(0)
        if signature in self.sums:
            return self.sums[signature]
        cdef IntVector inputs = keys_of(form)
        # The default limits say that nothing is known, so a form that passes them is refused.
        ends[0] = ends[0] if low == -LARGEST and high == LARGEST else max(ends[0], <wide_t>low)
        ends[1] = ends[1] if low == -LARGEST and high == LARGEST else min(ends[1], <wide_t>high)
        cdef int x = self.program.add_variable(
            ends[0], max(ends[0], ends[1]), inputs.items, inputs.count
        )
        self.sums[signature] = x
        form.add(x, -1)
        self.require_form(Op.EQUAL, form)
        return x

    cdef int require_form(self, Op op, LinearForm form) except -1:
        cdef int known = reduce_form(self, op, form), x
        if known != UNDECIDED:
            return 0 if known else self.program.contradiction()
        if op == Op.AT_MOST and post_switched(self, form):
            return 0
        if form.count > 1:
            return post_form(self, op, form, self.true)
        x = form.addends[0].key
        cdef wide_t value = -form.constant * form.addends[0].coefficient
        if op == Op.NOT_EQUAL:
            return self.program.restrict(x, Ranges.between(value, value).complement())
        if op == Op.EQUAL:
            return self.program.narrow(x, value, value)
        if form.addends[0].coefficient > 0:
            return self.program.narrow(x, -LARGEST, value)
        return self.program.narrow(x, value, LARGEST)

    cdef int test_form(self, Op op, LinearForm form, int need) except -1:
        if op == Op.NOT_EQUAL:
            return self.test_form(Op.EQUAL, form, mirrored(need)) ^ 1
        cdef int known = reduce_form(self, op, form), literal, met = 0
        if known != UNDECIDED:
            return self.true ^ (not known)
        if form.addends[0].coefficient < 0:
            # One spelling for a comparison and its negation, so that they share a literal.
            form.negate()
            if op == Op.AT_MOST:
                form.constant += 1
                return self.test_form(op, form, mirrored(need)) ^ 1
        if form.count == 1 and op == Op.EQUAL:
            return self.has_value(form.addends[0].key, -form.constant)
        if form.count == 1:
            return is_at_most(self, form.addends[0].key, <int64_t>-form.constant)
        cdef IntVector inputs
        signature = form.signature(<int>op)
        if signature in self.comparisons:
            literal, met = self.comparisons[signature]
        else:
            inputs = keys_of(form)
            literal = self.program.new_literal(inputs.items, inputs.count)
        if op == Op.EQUAL and is_plain_difference(form) and not are_few_bits(self, form, 2):
            if not met:
                post_same_value(self, form, literal)
            met = BOTH
        if need & ~met & HOLDS:
            post_form(self, op, form, literal)
        if need & ~met & FAILS:
            if op == Op.AT_MOST:
                form.negate()
                form.constant += 1
            post_form(self, Op.NOT_EQUAL if op == Op.EQUAL else op, form, literal ^ 1)
        self.comparisons[signature] = (literal, need | met)
        return literal

    cdef int has_value(self, int x, wide_t value) except -1:
        cdef dict flags = self.program.value_flags.get(x)
        if flags is not None and -LARGEST <= value <= LARGEST and <int64_t>value in flags:
            return 2 * flags[<int64_t>value]
        if not self.domains.contains(x, value):
            return self.true ^ 1
        if self.domains.size(x) == 1:
            return self.true
        if self.domains.is_bit(x):
            return 2 * x + (value == 0)
        if self.domains.size(x) == 2 and value == self.domains.high(x):
            return self.has_value(x, self.domains.low(x)) ^ 1
        if flags is None:
            flags = self.program.value_flags[x] = {}
        cdef int literal = self.program.new_literal(&x, 1)
        flags[<int64_t>value] = literal >> 1
        return literal

    cdef int member(self, int x, values) except -1:
        domain = self.domains.ranges(x)
        if len(domain.pairs) > MOST_GAPS_COPIED:
            domain = Ranges.between(domain.low, domain.high)
        if (domain, values) not in self.members:
            self.members[domain, values] = (domain & values, domain - values)
        inside, outside = self.members[domain, values]
        if not inside or not outside:
            return self.true ^ (not inside)
        if inside.size == 1:
            return self.has_value(x, <int64_t>inside.low)
        if outside.size == 1:
            return self.has_value(x, <int64_t>outside.low) ^ 1
        return membership(self, x, inside.pairs, outside.pairs)

    cdef bint simplify(self, IntVector literals) except -1:
        cdef int64_t at, kept = 0
        cdef int literal
        qsort(literals.items, literals.count, sizeof(int), ascending)
        for at in range(literals.count):
            literal = literals.items[at]
            if self.domains.size(literal >> 1) == 1:
                if self.domains.low(literal >> 1) != (literal & 1):
                    return False
            elif kept and literals.items[kept - 1] == literal ^ 1:
                return False
            elif not kept or literals.items[kept - 1] != literal:
                literals.items[kept] = literal
                kept += 1
        literals.count = kept
        return True

    cdef int require_any(self, IntVector literals) except -1:
        if not self.simplify(literals):
            return 0
        if literals.count == 1:
            return self.program.assert_literal(literals.items[0])
        return self.program.add_clause(literals.items, literals.count)


cdef int ascending(const void* a, const void* b) noexcept nogil:
    return (<const int*>a)[0] - (<const int*>b)[0]


cdef IntVector keys_of(LinearForm form):
    cdef IntVector keys = int_vector()
    cdef int64_t at
    keys.reserve(form.count)
    for at in range(form.count):
        keys.push(form.addends[at].key)
    return keys


cdef int membership(LinearPoster poster, int x, tuple inside, tuple outside) except -1:
    key = (x, inside)
    if key not in poster.members:
        literal = poster.members[key] = poster.program.new_literal(&x, 1)
        poster.program.propagators.append(("Membership", (x, inside, outside, literal)))
    return poster.members[key]


cdef int is_at_most(LinearPoster poster, int x, int64_t limit) except -1:
    # The limit lies strictly within the domain's bounds, or on the lower one.
    cdef int64_t low = poster.domains.low(x), high = poster.domains.high(x)
    if limit == low or limit + 1 == high:
        return poster.has_value(x, low) if limit == low else poster.has_value(x, high) ^ 1
    return membership(poster, x, ((low, limit),), ((limit + 1, high),))


cdef int reduce_form(LinearPoster poster, Op op, LinearForm form) except -1:
    # Takes fixed variables and a common factor out, and gives the truth if the bounds decide it.
    cdef int64_t at, kept = 0
    cdef wide_t[2] ends
    cdef Addend addend
    form.tidy()
    for at in range(form.count):
        addend = form.addends[at]
        if poster.domains.size(addend.key) == 1:
            form.add_constant(poster.domains.low(addend.key), addend.coefficient)
        else:
            form.addends[kept] = addend
            kept += 1
    form.count = kept
    if not form.divide_out() and op != Op.AT_MOST:
        return op == Op.NOT_EQUAL
    poster.bounds(form, ends)
    if op == Op.AT_MOST:
        return True if ends[1] <= 0 else False if ends[0] > 0 else UNDECIDED
    if ends[0] > 0 or ends[1] < 0 or ends[0] == ends[1]:
        return (ends[0] == ends[1] == 0) == (op == Op.EQUAL)
    return UNDECIDED


cdef inline bint is_plain_difference(LinearForm form) noexcept:
    return form.is_difference() and -LARGEST <= form.constant <= LARGEST


cdef inline bint are_few_bits(LinearPoster poster, LinearForm form, int most) noexcept:
    cdef int64_t at
    for at in range(form.count):
        if at == most or not poster.domains.is_bit(form.addends[at].key):
            return False
    return True


cdef int post_same_value(LinearPoster poster, LinearForm form, int literal) except -1:
    cdef bint flipped = form.addends[0].coefficient < 0
    x, y = form.addends[flipped].key, form.addends[not flipped].key
    poster.program.propagators.append(("SameValue", (x, y, <int64_t>-form.constant, literal)))
    return 0


cdef int post_as_clauses(LinearPoster poster, Op op, LinearForm form, int condition) except -1:
    # One clause against each assignment of the bits that breaks it.
    cdef int[MOST_BITS_IN_CLAUSES + 1] clause
    cdef int bits, at
    cdef wide_t total
    clause[form.count] = condition ^ 1
    for bits in range(1 << form.count):
        total = form.constant
        for at in range(form.count):
            total += (bits >> at & 1) * form.addends[at].coefficient
            clause[at] = 2 * form.addends[at].key + (bits >> at & 1)
        if total > 0 if op == Op.AT_MOST else (total == 0) == (op == Op.NOT_EQUAL):
            poster.program.add_clause(clause, form.count + (condition != poster.true))
    return 0


cdef bint post_switched(LinearPoster poster, LinearForm form) except -1:
    # Recognises `x + 5 <= y + M * b`, whose one bit only switches the rest off, and posts the
    # rest under that condition. A difference then joins the other precedences.
    cdef int64_t at, place = -1
    cdef wide_t[2] ends
    for at in range(form.count):
        if poster.domains.is_bit(form.addends[at].key):
            if place >= 0:
                return False
            place = at
    if place < 0 or form.count < 3:
        return False
    cdef Addend switch = form.addends[place]
    poster.bounds(form, ends)
    if max(switch.coefficient, -switch.coefficient) < ends[1]:
        return False
    form.add(switch.key, -switch.coefficient)
    form.add_constant(max(switch.coefficient, 0), 1)
    cdef int literal = 2 * switch.key + (switch.coefficient < 0)
    if reduce_form(poster, Op.AT_MOST, form) == UNDECIDED:
        post_form(poster, Op.AT_MOST, form, literal)
    else:
        poster.program.assert_literal(literal ^ 1)
    return True


cdef int post_form(LinearPoster poster, Op op, LinearForm form, int condition) except -1:
    cdef Program program = poster.program
    cdef bint flipped = form.addends[0].coefficient < 0
    if are_few_bits(poster, form, MOST_BITS_IN_CLAUSES if op == Op.NOT_EQUAL else 2):
        return post_as_clauses(poster, op, form, condition)
    if is_plain_difference(form):
        if op == Op.AT_MOST:
            first, second = form.addends[flipped].key, form.addends[not flipped].key
            return program.add_precedence(first, <int64_t>form.constant, second, condition)
        if condition == poster.true:
            return post_same_value(poster, form, poster.true ^ (op == Op.NOT_EQUAL))
    cdef wide_t largest = max(form.constant, -form.constant), weight
    cdef int64_t at
    cdef int x
    cdef bint all_bits = True
    for at in range(form.count):
        x, weight = form.addends[at].key, form.addends[at].coefficient
        largest += max(weight, -weight) * max(-poster.domains.low(x), poster.domains.high(x))
        all_bits &= poster.domains.is_bit(x)
        if largest >= WIDE_SUM:
            raise TooWideError()
    # A short equation on wider variables is quicker as one propagator than as two rows.
    cdef bint as_rows = op == Op.AT_MOST or (op == Op.EQUAL and (all_bits or form.count > 8))
    if as_rows and largest < NARROW_SUM:
        program.add_sum(form, condition)
        return program.add_sum(multiple_of(form, -1), condition) if op == Op.EQUAL else 0
    name = "Linear" + ("AtMost" if op == Op.AT_MOST else "Equal" if op == Op.EQUAL else "NotEqual")
    coefficients = [form.addends[at].coefficient for at in range(form.count)]
    variables = [form.addends[at].key for at in range(form.count)]
    program.propagators.append((name, (coefficients, variables, -form.constant, condition)))
    return 0
