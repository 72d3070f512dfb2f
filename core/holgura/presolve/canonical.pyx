"""Canonical sums, comparisons and connectives. `canonical.pxd` says what they look like."""

from libc.stdint cimport int64_t
from libc.stdlib cimport qsort

from holgura.base.portable cimport LARGEST, wide_t
from holgura.base.vectors cimport IntVector, LongVector, int_vector, long_vector
from holgura.language.builder cimport Builder
from holgura.language.terms cimport INTEGER, NAME, TRUTH, Op, Row, Terms, new_row
from holgura.presolve.domains cimport Domains
from holgura.presolve.linear_form cimport Addend, LinearForm, new_form

from holgura.base.errors import TooWideError
from holgura.language.ranges import Ranges

cdef enum:
    # A test of a longer list of constants stays a look-up, since each test reads the whole list.
    LONGEST_INVERTED = 256
    # Each set would hold its own copy of more gaps than this, and the hull serves as well.
    MOST_GAPS_COPIED = 64

cdef wide_t SAFE_SUM = <wide_t>1 << 126


cdef class Canonical:
    def __init__(self, Builder builder not None, Domains domains not None):
        self.builder, self.terms, self.domains = builder, builder.terms, domains
        self.opposites, self.shared, self.known_tests = int_vector(), int_vector(), {}

    cdef int subject(self, int term) noexcept:
        if is_code(self.terms, term):
            term = self.terms.arg(term, 0)
        return term if self.terms.op(term) == Op.VAR else -1

    cdef int add_term(self, LinearForm form, int term, int64_t weight) except -1:
        cdef Terms terms = self.terms
        cdef Op op = terms.op(term)
        cdef int at, left
        if terms.constant(term):
            return form.add_constant(terms.low(term), weight)
        if op == Op.SUM and not is_code(terms, term):
            for at in range(terms.arity(term)):
                if terms.constant(terms.arg(term, at)):
                    form.add_constant(terms.low(terms.arg(term, at)), weight)
                else:
                    form.add(terms.arg(term, at), <wide_t>weight * terms.weight(term, at))
            return 0
        if op == Op.NOT or (is_total_comparison(terms, term) and is_negative(terms, term)):
            form.add_constant(1, weight)
            return self.add_term(form, self.negated(term), -weight)
        if op == Op.EQUAL and is_bit_test(terms, term):
            left = terms.arg(term, 0)
            if terms.low(terms.arg(term, 1)) == 1:
                return form.add(left, weight)
            form.add_constant(1, weight)
            return form.add(left, -weight)
        return form.add(term, weight)

    cdef int sum_of(self, LinearForm form) except -1:
        if form.is_single() and form.constant == 0:
            if self.terms.kind(form.addends[0].key) == INTEGER:
                return form.addends[0].key
        cdef IntVector args = int_vector()
        cdef LongVector weights = long_vector()
        cdef int64_t at
        args.reserve(form.count + 1)
        weights.reserve(form.count + 1)
        for at in range(form.count):
            args.push(form.addends[at].key)
            weights.push(form.addends[at].coefficient)
        if form.constant:
            args.push(self.builder.integer(form.constant))
            weights.push(1)
        return self.builder.weighted_sum(args.items, weights.items, args.count)

    cdef int distance(self, Op op, LinearForm form) except -1:
        cdef bint flipped = form.count and form.addends[0].coefficient < 0
        if flipped:
            form.negate()
        cdef int limit = self.builder.integer(-form.constant)
        form.constant = 0
        if flipped and op == Op.AT_MOST:
            return self.builder.comparison(op, limit, self.sum_of(form))
        return self.builder.comparison(op, self.sum_of(form), limit)

    cdef int at_most_zero(self, LinearForm form) except -1:
        cdef wide_t[2] ends
        cdef Addend only
        form.tidy()
        form.divide_out()
        cdef int64_t step = span_of(self.terms, form, ends)
        if ends[1] <= 0 or ends[0] > 0:
            return self.builder.coded(ends[1] <= 0, TRUTH)
        if step and (ends[1] - step <= 0 or ends[0] + step > 0):
            return lowering_tests(self, Op.OR if ends[1] - step <= 0 else Op.AND, form)
        tighten(self.terms, form, ends[1])
        if form.count == 1 and has_inverse(self, form.addends[0].key):
            only = form.addends[0]
            if only.coefficient > 0:
                return between(self, only.key, self.terms.low(only.key), <int64_t>-form.constant)
            return between(self, only.key, <int64_t>form.constant, self.terms.high(only.key))
        return self.distance(Op.AT_MOST, form)

    cdef int equal_to_zero(self, LinearForm form) except -1:
        cdef wide_t[2] ends
        cdef int64_t value
        cdef int atom
        form.tidy()
        if not form.divide_out():
            return self.builder.falsehood
        cdef bint of_bits = span_of(self.terms, form, ends) != 0
        if ends[0] > 0 or ends[1] < 0 or ends[0] == ends[1]:
            return self.builder.coded(ends[0] == ends[1] == 0, TRUTH)
        if form.count == 1 and not of_bits:
            atom = form.addends[0].key
            value = <int64_t>(-form.constant * form.addends[0].coefficient)
            if has_inverse(self, atom):
                return between(self, atom, value, value)
            if self.terms.op(atom) == Op.VAR:
                if not self.domains.contains(self.terms.variable(atom), value):
                    return self.builder.falsehood
        elif ends[0] == 0 or ends[1] == 0:
            if ends[1] == 0:
                form.negate()
            return self.at_most_zero(form)
        return self.distance(Op.EQUAL, form)

    cdef int within(self, int term, values) except -1:
        cdef Terms terms = self.terms
        cdef int inner
        if terms.constant(term):
            return self.builder.membership(term, values)
        if is_code(terms, term):
            return self.within(terms.arg(term, 0), values)
        if is_shift(terms, term):
            offset = terms.low(terms.arg(term, 1)) if terms.arity(term) == 2 else 0
            return self.within(terms.arg(term, 0), clipped(terms, term, values).shifted(-offset))
        if is_lookup(terms, term):
            places = range(terms.arity(term) - 1)
            inside = [at for at in places if terms.low(terms.arg(term, at + 1)) in values]
            return self.within(terms.arg(term, 0), Ranges.of(inside))
        if is_block(terms, term):
            size = terms.low(terms.arg(term, 1))
            blocks = clipped(terms, term, values).pairs
            inside = Ranges([(low * size, high * size + size - 1) for low, high in blocks])
            return self.within(terms.arg(term, 0), inside)
        if terms.op(term) == Op.VAR:
            key = (values, self.domains.ranges(terms.variable(term)))
        else:
            key = (values, Ranges.between(terms.low(term), terms.high(term)))
        if key not in self.known_tests:
            self.known_tests[key] = simplest_test(*key)
        shape, detail = self.known_tests[key]
        if shape == "constant":
            return self.builder.coded(detail, TRUTH)
        if shape == "in":
            return self.builder.membership(term, detail)
        if terms.kind(term) == NAME:
            if shape != "=" and shape != "!=":
                return self.builder.membership(term, values & key[1])
            inner = self.builder.comparison(Op.EQUAL, term, self.builder.coded(detail, NAME))
            return inner if shape == "=" else self.negated(inner)
        cdef LinearForm form = new_form()
        self.add_term(form, term, 1)
        form.add_constant(detail, -1)
        inner = self.at_most_zero(form) if shape in ("<=", ">") else self.equal_to_zero(form)
        return self.negated(inner) if shape in ("!=", ">") else inner

    cdef int junction(self, Op op, IntVector parts) except -1:
        cdef Terms terms = self.terms
        cdef IntVector flat = int_vector()
        cdef int64_t at, kept = 0
        cdef int part, inner
        flat.reserve(parts.count + 1)
        for at in range(parts.count):
            part = parts.items[at]
            if terms.constant(part):
                if terms.low(part) == (op == Op.OR):
                    return self.builder.coded(op == Op.OR, TRUTH)
            elif terms.op(part) == op and not self.is_shared(part):
                for inner in range(terms.arity(part)):
                    flat.push(terms.arg(part, inner))
            else:
                flat.push(part)
        qsort(flat.items, flat.count, sizeof(int), ascending)
        for at in range(flat.count):
            if at == 0 or flat.items[at] != flat.items[at - 1]:
                flat.items[kept] = flat.items[at]
                kept += 1
        if kept < 2:
            return flat.items[0] if kept else self.builder.coded(op == Op.AND, TRUTH)
        part = as_one_test(self, op, flat.items, kept)
        if part >= 0:
            return part
        return self.builder.add(new_row(op, TRUTH, kept, -1, 0, 1, False), flat.items, NULL)

    cdef int negated(self, int term) except -1:
        self.opposites.resize(self.terms.count, -1)
        cdef int opposite = self.opposites.items[term]
        if opposite < 0:
            opposite = new_opposite(self, term)
            self.opposites.items[term] = opposite
        return opposite

    cdef int dual(self, int term) except -1:
        cdef IntVector parts = int_vector()
        cdef int at
        for at in range(self.terms.arity(term)):
            parts.push(self.negated(self.terms.arg(term, at)))
        return self.junction(Op.OR if self.terms.op(term) == Op.AND else Op.AND, parts)


cdef int ascending(const void* a, const void* b) noexcept nogil:
    return (<const int*>a)[0] - (<const int*>b)[0]


cdef inline bint is_code(Terms terms, int term) noexcept:
    return terms.op(term) == Op.SUM and terms.kind(terms.arg(term, 0)) == NAME


cdef inline bint is_bit(Terms terms, int term) noexcept:
    cdef const Row* row = &terms.rows[term]
    return row.kind == TRUTH or (
        row.op == Op.VAR and row.kind == INTEGER and row.low == 0 and row.high == 1
    )


cdef inline bint is_bit_test(Terms terms, int term) noexcept:
    cdef int left = terms.arg(term, 0)
    return terms.op(left) == Op.VAR and is_bit(terms, left) and terms.constant(terms.arg(term, 1))


cdef inline bint is_total_comparison(Terms terms, int term) noexcept:
    if not Op.EQUAL <= terms.op(term) <= Op.AT_MOST:
        return False
    return not (terms.partial(terms.arg(term, 0)) or terms.partial(terms.arg(term, 1)))


cdef inline bint is_negative(Terms terms, int term) noexcept:
    return terms.op(term) == Op.NOT_EQUAL or terms.constant(terms.arg(term, 0))


cdef bint is_shift(Terms terms, int term) noexcept:
    # One atom plus a constant.
    if terms.op(term) != Op.SUM or terms.weight(term, 0) != 1:
        return False
    return terms.arity(term) == 1 or (terms.arity(term) == 2 and terms.constant(terms.arg(term, 1)))


cdef bint is_lookup(Terms terms, int term) noexcept:
    cdef int at
    if terms.op(term) != Op.ELEMENT or terms.arity(term) > LONGEST_INVERTED:
        return False
    for at in range(1, terms.arity(term)):
        if not terms.constant(terms.arg(term, at)):
            return False
    return True


cdef bint is_block(Terms terms, int term) noexcept:
    # Such as `period div 5`, which says in which block of five the period lies.
    if terms.op(term) != Op.DIV or terms.low(terms.arg(term, 0)) < 0:
        return False
    return terms.constant(terms.arg(term, 1)) and terms.low(terms.arg(term, 1)) > 0


cdef bint has_inverse(Canonical own, int term) noexcept:
    # Whether a test of this term can be said as a test of one variable.
    if is_code(own.terms, term):
        term = own.terms.arg(term, 0)
    elif not (is_lookup(own.terms, term) or is_block(own.terms, term)):
        return False
    while is_lookup(own.terms, term) or is_block(own.terms, term) or is_shift(own.terms, term):
        term = own.terms.arg(term, 0)
    return own.terms.op(term) == Op.VAR


cdef int between(Canonical own, int term, int64_t low, int64_t high) except -1:
    return own.within(term, Ranges.between(low, high))


cdef object clipped(Terms terms, int term, values):
    return values & Ranges.between(terms.low(term), terms.high(term))


def simplest_test(values, domain):
    """How to say that a value of the domain is among these values."""
    if len(domain.pairs) > MOST_GAPS_COPIED:
        domain = Ranges.between(domain.low, domain.high)
    inside, outside = domain & values, domain - values
    if not inside or not outside:
        return "constant", bool(inside)
    if inside.size == 1 or outside.size == 1:
        return ("=", inside.low) if inside.size == 1 else ("!=", outside.low)
    if inside.high < outside.low or outside.high < inside.low:
        return ("<=", inside.high) if inside.high < outside.low else (">", outside.high)
    return "in", inside


cdef int64_t span_of(Terms terms, LinearForm form, wide_t* ends) except -1:
    # Finds the form's range. If every atom is 0 or 1, returns the least step between its values.
    cdef int64_t at, weight, step = LARGEST
    cdef int atom
    ends[0] = ends[1] = form.constant
    for at in range(form.count):
        atom, weight = form.addends[at].key, form.addends[at].coefficient
        ends[0] += <wide_t>weight * (terms.low(atom) if weight > 0 else terms.high(atom))
        ends[1] += <wide_t>weight * (terms.high(atom) if weight > 0 else terms.low(atom))
        if ends[0] < -SAFE_SUM or ends[1] > SAFE_SUM:
            raise TooWideError()
        is_open_bit = is_bit(terms, atom) and terms.low(atom) < terms.high(atom)
        step = min(step, max(weight, -weight)) if is_open_bit else 0
    return step


cdef int tighten(Terms terms, LinearForm form, wide_t excess) except -1:
    # A 0/1 atom that weighs more than the form can exceed 0 by makes it hold all by itself, and it
    # still does if it weighs just that much. So a big M shrinks to what is needed.
    cdef int64_t at, weight
    cdef int atom
    for at in range(form.count):
        atom, weight = form.addends[at].key, form.addends[at].coefficient
        if max(weight, -weight) > excess and is_bit(terms, atom):
            if terms.low(atom) < terms.high(atom):
                form.addends[at].coefficient = <int64_t>(excess if weight > 0 else -excess)
                form.constant += max(weight - excess, 0)
    form.divide_out()
    return 0


cdef int lowering_tests(Canonical own, Op op, LinearForm form) except -1:
    # Joins, for each 0/1 atom, the condition that it adds the less of its two values.
    cdef IntVector parts = int_vector()
    cdef int64_t at
    cdef int atom
    for at in range(form.count):
        atom = form.addends[at].key
        if own.terms.kind(atom) != TRUTH:
            atom = own.builder.comparison(Op.EQUAL, atom, own.builder.integer(1))
        parts.push(atom if form.addends[at].coefficient < 0 else own.negated(atom))
    return own.junction(op, parts)


cdef int as_one_test(Canonical own, Op op, const int* parts, int64_t count) except -2:
    # `x = a or x = b` and its opposite are one test of x. Anything else gives -1.
    cdef Terms terms = own.terms
    cdef Op wanted = Op.EQUAL if op == Op.OR else Op.NOT_EQUAL
    cdef int64_t at
    for at in range(count):
        if terms.op(parts[at]) != wanted or not terms.constant(terms.arg(parts[at], 1)):
            return -1
        if terms.arg(parts[at], 0) != terms.arg(parts[0], 0):
            return -1
    cdef int variable = terms.arg(parts[0], 0)
    if terms.op(variable) != Op.VAR:
        return -1
    values = Ranges.of([terms.low(terms.arg(parts[at], 1)) for at in range(count)])
    cdef int test = own.within(variable, values)
    return test if op == Op.OR else own.negated(test)


cdef int new_opposite(Canonical own, int term) except -1:
    cdef Terms terms = own.terms
    cdef Op op = terms.op(term)
    if op == Op.NOT:
        return terms.arg(term, 0)
    if (op == Op.AND or op == Op.OR) and not own.is_shared(term):
        return own.dual(term)
    if not is_total_comparison(terms, term):
        return own.builder.opposite(term)
    cdef int left = terms.arg(term, 0), right = terms.arg(term, 1)
    cdef LinearForm form
    if op == Op.AT_MOST and terms.constant(right):
        return own.builder.comparison(op, own.builder.integer(<wide_t>terms.low(right) + 1), left)
    if op == Op.AT_MOST:
        return own.builder.comparison(op, right, own.builder.integer(<wide_t>terms.low(left) - 1))
    if op == Op.EQUAL and is_bit_test(terms, term):
        return own.builder.comparison(op, left, own.builder.integer(1 - terms.low(right)))
    if op == Op.EQUAL and is_pair_of_bits(terms, left):
        # `a + b = 1` and `a - b = 0` are opposites.
        form = new_form()
        form.add(terms.arg(left, 0), 1)
        form.add(terms.arg(left, 1), -terms.weight(left, 1))
        form.add_constant(terms.weight(left, 1) < 0, -1)
        return own.distance(Op.EQUAL, form)
    return own.builder.comparison(Op.NOT_EQUAL if op == Op.EQUAL else Op.EQUAL, left, right)


cdef bint is_pair_of_bits(Terms terms, int term) noexcept:
    if terms.op(term) != Op.SUM or terms.arity(term) != 2 or terms.weight(term, 0) != 1:
        return False
    if terms.weight(term, 1) != 1 and terms.weight(term, 1) != -1:
        return False
    return is_bit(terms, terms.arg(term, 0)) and is_bit(terms, terms.arg(term, 1))
