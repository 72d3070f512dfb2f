"""Rewrites any term without reals as a canonical one, within the variables' present domains."""

cimport cython
from libc.stdint cimport int64_t

from holgura.base.portable cimport LARGEST, wide_t
from holgura.base.vectors cimport IntVector, LongVector, int_vector, long_vector
from holgura.language.terms cimport INTEGER, NAME, TRUTH, Op, Terms, is_comparison, is_global
from holgura.presolve.canonical cimport Canonical
from holgura.presolve.elements cimport can_reach, composed, is_table_of_places, selected
from holgura.presolve.linear_form cimport LinearForm, new_form
from holgura.presolve.shapes cimport is_distance

from holgura.base.errors import TooWideError
from holgura.language.ranges import Ranges

cdef enum:
    TERMS_BETWEEN_CHECKPOINTS = 4096


@cython.final
cdef class Rewriter(Canonical):
    def __init__(self, builder, domains, checkpoint):
        Canonical.__init__(self, builder, domains)
        self.rewritten, self.uses, self.stand_ins = int_vector(), int_vector(), int_vector()
        self.stand_ins.resize(len(domains), -1)
        self.checkpoint = checkpoint

    cdef int count_uses(self, int term) except -1:
        cdef int at, part
        self.uses.resize(self.terms.count, 0)
        if self.uses.items[term]:
            return 0
        # The low bit says that the term has been met.
        self.uses.items[term] = 1
        for at in range(self.terms.arity(term)):
            part = self.terms.arg(term, at)
            if self.terms.arity(part):
                self.count_uses(part)
                self.uses.items[part] += 2
        return 0

    cdef void forget(self) noexcept:
        self.rewritten.count = 0

    cdef void forget_within(self, int term) noexcept:
        cdef int at
        if term < self.rewritten.count:
            self.rewritten.items[term] = -1
        for at in range(self.terms.arity(term)):
            self.forget_within(self.terms.arg(term, at))

    cdef int table(self, int term) except -1:
        cdef IntVector parts = int_vector()
        cdef int at, part
        for at in range(self.terms.arity(term)):
            part = self.terms.arg(term, at)
            is_plain = self.terms.op(part) == Op.VAR
            parts.push(self.plain_variable(part) if is_plain else self.value(part))
        return self.builder.add(self.terms.rows[term], parts.items, NULL)

    cdef int plain_variable(self, int term) except -1:
        cdef int x = self.terms.variable(term)
        cdef int64_t low = self.domains.low(x), high = self.domains.high(x)
        if self.terms.low(term) == low and self.terms.high(term) == high:
            return term
        return self.builder.variable(x, self.terms.kind(term), low, high)

    cdef int value(self, int term) except -1:
        self.rewritten.resize(self.terms.count, -1)
        cdef int made = self.rewritten.items[term]
        if made >= 0:
            return made
        self.until_checkpoint -= 1 + self.terms.arity(term)
        if self.until_checkpoint <= 0:
            self.until_checkpoint = TERMS_BETWEEN_CHECKPOINTS
            self.checkpoint()
        made = new_value(self, term)
        if self.terms.op(made) == Op.BROKEN:
            made = self.builder.falsehood
        if self.terms.kind(term) == INTEGER and self.terms.kind(made) == TRUTH:
            made = as_number(self, made)
        elif Op.AND <= self.terms.op(made) <= Op.OR and term < self.uses.count:
            if self.uses.items[term] > 3:
                self.shared.resize(self.terms.count, False)
                self.shared.items[made] = True
        self.rewritten.items[term] = made
        return made

    cdef bint collect(self, LinearForm form, int term, int64_t weight) except -1:
        cdef Terms terms = self.terms
        cdef wide_t product
        cdef int at
        if terms.op(term) == Op.SUM and terms.kind(terms.arg(term, 0)) != NAME:
            for at in range(terms.arity(term)):
                product = <wide_t>weight * terms.weight(term, at)
                if not -LARGEST <= product <= LARGEST:
                    raise TooWideError()
                if not self.collect(form, terms.arg(term, at), <int64_t>product):
                    return False
            return True
        term = self.value(term)
        if terms.partial(term):
            return False
        self.add_term(form, term, weight)
        return True

    cdef int measured(self, int term) except -1:
        cdef Terms terms = self.terms
        cdef Op op = terms.op(term)
        cdef IntVector parts
        cdef LinearForm form
        cdef int at, truth
        if terms.constant(term):
            return term
        if op == Op.AND or op == Op.OR or op == Op.CHOICE:
            parts = int_vector()
            for at in range(op == Op.CHOICE, terms.arity(term)):
                parts.push(self.measured(terms.arg(term, at)))
            if op == Op.CHOICE:
                truth = self.value(terms.arg(term, 0))
                return self.builder.choice(truth, parts.items[0], parts.items[1])
            if op == Op.AND:
                return self.builder.conjunction(parts.items, parts.count)
            return self.builder.disjunction(parts.items, parts.count)
        if is_distance(terms, term):
            form = excess_of(self, term)
            if form is not None:
                form.tidy()
                return self.distance(Op.EQUAL if op == Op.EQUAL else Op.AT_MOST, form)
        if is_global(op) or has_partial_operand(self, term):
            return rebuilt(self, term)
        truth = self.value(term)
        if self.is_all_or_nothing(truth):
            return truth
        return self.builder.opposite(self.negated(truth))

    cdef bint is_all_or_nothing(self, int term) except -1:
        cdef Terms terms = self.terms
        cdef Op op = terms.op(term)
        cdef int at, a, b
        if op == Op.AND or op == Op.OR or op == Op.CHOICE:
            for at in range(op == Op.CHOICE, terms.arity(term)):
                if not self.is_all_or_nothing(terms.arg(term, at)):
                    return False
            return True
        if op == Op.BROKEN:
            return term == self.builder.falsehood
        if is_global(op) or has_partial_operand(self, term):
            return False
        if not is_distance(terms, term):
            return True
        a, b = terms.arg(term, 0), terms.arg(term, 1)
        if op == Op.EQUAL and <wide_t>terms.high(b) - terms.low(a) > 1:
            return False
        return <wide_t>terms.high(a) - terms.low(b) + (op == Op.LESS) <= 1


cdef bint has_partial_operand(Rewriter own, int term) except -1:
    # Of a comparison or a membership test, whose violation is then infinite in places.
    cdef int at, part
    if is_comparison(own.terms.op(term)) or own.terms.op(term) == Op.IN:
        for at in range(own.terms.arity(term)):
            part = own.terms.arg(term, at)
            if own.terms.partial(part) and own.terms.partial(own.value(part)):
                return True
    return False


cdef int as_number(Rewriter own, int truth) except -1:
    cdef LinearForm form = new_form()
    if own.terms.partial(truth):
        return own.builder.scaled(truth, 1)
    own.add_term(form, truth, 1)
    return own.sum_of(form)


cdef IntVector values_of(Rewriter own, int term):
    cdef IntVector parts = int_vector()
    cdef int at
    parts.reserve(own.terms.arity(term))
    for at in range(own.terms.arity(term)):
        parts.push(own.value(own.terms.arg(term, at)))
    return parts


cdef int rebuilt(Rewriter own, int term) except -1:
    # A condition that keeps its operator, with its arguments rewritten.
    cdef IntVector parts = values_of(own, term)
    if is_comparison(own.terms.op(term)):
        return own.builder.comparison(own.terms.op(term), parts.items[0], parts.items[1])
    return own.builder.add(own.terms.rows[term], parts.items, NULL)


cdef LinearForm excess_of(Rewriter own, int term):
    # The left side less the right, and 1 more for a strict inequality. None if it is partial.
    cdef LinearForm form = new_form()
    form.constant = own.terms.op(term) == Op.LESS
    if own.collect(form, own.terms.arg(term, 0), 1):
        if own.collect(form, own.terms.arg(term, 1), -1):
            return form
    return None


cdef int new_value(Rewriter own, int term) except -1:
    cdef Terms terms = own.terms
    cdef Op op = terms.op(term)
    cdef IntVector parts
    cdef int x
    if op == Op.CONST or op == Op.BROKEN or op == Op.UNDEFINED:
        return term
    if op == Op.VAR:
        x = terms.variable(term)
        if own.domains.size(x) == 1:
            return own.builder.coded(own.domains.low(x), terms.kind(term))
        return own.plain_variable(term) if own.stand_ins.items[x] < 0 else own.stand_ins.items[x]
    if op == Op.SUM:
        return new_sum(own, term)
    if is_comparison(op) or op == Op.XOR:
        return new_comparison(own, term)
    if op == Op.ELEMENT:
        return new_element(own, term)
    if op == Op.CHOICE:
        return new_choice(own, term)
    if is_global(op) or has_partial_operand(own, term):
        return rebuilt(own, term)
    parts = values_of(own, term)
    if op == Op.AND or op == Op.OR:
        return own.junction(op, parts)
    if op == Op.NOT:
        return own.negated(parts.items[0])
    if op == Op.IN:
        return own.within(parts.items[0], terms.payload(term))
    if (op == Op.MUL or op == Op.MIN or op == Op.MAX) and as_conditions(own, parts):
        return own.junction(Op.OR if op == Op.MAX else Op.AND, parts)
    if op == Op.MIN or op == Op.MAX:
        return own.builder.extremum(op, parts.items, parts.count)
    if op == Op.ABS:
        return flattened(own, own.builder.magnitude(parts.items[0]))
    if Op.MUL <= op <= Op.POW:
        return flattened(own, own.builder.operation(op, parts.items[0], parts.items[1]))
    raise ValueError(f"operator {<int>op} has no normal form")


cdef bint as_conditions(Rewriter own, IntVector parts) except -1:
    # If all are 0 or 1, replaces each by the condition that it is 1.
    cdef LinearForm form
    cdef int at, part
    for at in range(parts.count):
        part = parts.items[at]
        if own.terms.kind(part) == NAME or own.terms.partial(part):
            return False
        if own.terms.low(part) < 0 or own.terms.high(part) > 1:
            return False
    for at in range(parts.count):
        form = new_form()
        form.constant = 1
        own.add_term(form, parts.items[at], -1)
        parts.items[at] = own.at_most_zero(form)
    return True


cdef int flattened(Rewriter own, int term) except -1:
    # An operation that came out as a multiple of its canonical operand.
    cdef LinearForm form = new_form()
    if own.terms.op(term) != Op.SUM or own.terms.arity(term) != 1 or own.terms.partial(term):
        return term
    if own.terms.kind(own.terms.arg(term, 0)) == NAME:
        return term
    own.add_term(form, own.terms.arg(term, 0), own.terms.weight(term, 0))
    form.tidy()
    return own.sum_of(form)


cdef int new_sum(Rewriter own, int term) except -1:
    cdef Terms terms = own.terms
    cdef LinearForm form = new_form()
    cdef int at, name
    if terms.kind(terms.arg(term, 0)) == NAME:
        name = own.value(terms.arg(term, 0))
        if terms.constant(name):
            return own.builder.integer(terms.low(name))
        return own.builder.code_of(name)
    if own.collect(form, term, 1):
        form.tidy()
        return own.sum_of(form)
    cdef IntVector parts = values_of(own, term)
    cdef LongVector weights = long_vector()
    for at in range(parts.count):
        weights.push(terms.weight(term, at))
    if parts.count == 1 and weights.items[0] == 1:
        return parts.items[0]
    return own.builder.weighted_sum(parts.items, weights.items, parts.count)


cdef int new_comparison(Rewriter own, int term) except -1:
    cdef Op op = own.terms.op(term)
    cdef int equal
    cdef LinearForm form
    if has_partial_operand(own, term):
        return rebuilt(own, term)
    if own.terms.kind(own.terms.arg(term, 0)) == NAME:
        equal = same_name(own, own.value(own.terms.arg(term, 0)), own.value(own.terms.arg(term, 1)))
    else:
        form = excess_of(own, term)
        if op == Op.LESS or op == Op.AT_MOST:
            return own.at_most_zero(form)
        equal = own.equal_to_zero(form)
    return equal if op == Op.EQUAL else own.negated(equal)


cdef int same_name(Rewriter own, int a, int b) except -1:
    cdef Terms terms = own.terms
    if a == b:
        return own.builder.truth
    if terms.constant(a) or (b < a and not terms.constant(b)):
        a, b = b, a
    if terms.constant(b) and terms.op(a) == Op.VAR:
        if not own.domains.contains(terms.variable(a), terms.low(b)):
            return own.builder.falsehood
    elif terms.constant(b):
        return own.within(a, Ranges.between(terms.low(b), terms.low(b)))
    return own.builder.comparison(Op.EQUAL, a, b)


cdef int new_choice(Rewriter own, int term) except -1:
    cdef Terms terms = own.terms
    cdef int condition = own.value(terms.arg(term, 0))
    if terms.constant(condition):
        return own.value(terms.arg(term, 1 if terms.low(condition) else 2))
    cdef int chosen = own.value(terms.arg(term, 1)), otherwise = own.value(terms.arg(term, 2))
    cdef LinearForm form
    if chosen == otherwise:
        return chosen
    if terms.kind(term) == TRUTH:
        if terms.constant(chosen):
            condition, chosen, otherwise = own.negated(condition), otherwise, chosen
        if terms.constant(otherwise) and terms.low(otherwise):
            return own.junction(Op.OR, IntVector((own.negated(condition), chosen)))
        if terms.constant(otherwise):
            return own.junction(Op.AND, IntVector((condition, chosen)))
    elif terms.kind(term) == INTEGER and terms.constant(chosen) and terms.constant(otherwise):
        form = new_form()
        form.constant = terms.low(otherwise)
        own.add_term(form, condition, terms.low(chosen))
        own.add_term(form, condition, -terms.low(otherwise))
        form.tidy()
        return own.sum_of(form)
    elif terms.kind(term) == INTEGER:
        # Two truth values would otherwise make a condition, in which undefined means false.
        chosen = as_number(own, chosen) if terms.kind(chosen) == TRUTH else chosen
    return own.builder.choice(condition, chosen, otherwise)


cdef int new_element(Rewriter own, int term) except -1:
    cdef Terms terms = own.terms
    cdef int position = own.value(terms.arg(term, 0)), at, item
    cdef IntVector items = int_vector(), parts = int_vector()
    for at in range(1, terms.arity(term)):
        items.push(terms.arg(term, at))
    while is_table_of_places(terms, position):
        items = composed(own, position, items, terms.kind(term))
        position = terms.arg(position, 0)
    parts.push(position)
    for at in range(items.count):
        item = own.value(items.items[at]) if can_reach(own, position, at) else -1
        if item >= 0 and terms.kind(term) == INTEGER and terms.kind(item) == TRUTH:
            item = as_number(own, item)
        parts.push(item)
    return selected(own, parts, terms.kind(term))
