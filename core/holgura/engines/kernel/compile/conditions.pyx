"""Posts whole conditions, hard and soft. It knows their structure in the normal form."""

cimport cython
from libc.stdint cimport int64_t

from holgura.base.portable cimport LARGEST
from holgura.base.vectors cimport IntVector, int_vector
from holgura.engines.kernel.compile.expressions cimport Expressions
from holgura.engines.kernel.compile.linear cimport BOTH, FAILS, HOLDS
from holgura.language.terms cimport Op, Terms, is_comparison, is_global
from holgura.presolve.linear_form cimport LinearForm, form_of, multiple_of, new_form
from holgura.presolve.shapes cimport is_distance

from holgura.engines.kernel.compile.scheduling import add_disjunct


@cython.final
cdef class Conditions(Expressions):
    cdef int require(self, int term, propagation) except -1:
        cdef Terms terms = self.terms
        cdef Op op = terms.op(term)
        cdef int at
        if op == Op.AND:
            for at in range(terms.arity(term)):
                self.require(terms.arg(term, at), propagation)
            return 0
        if op == Op.OR and post_disjunct(self, term):
            return 0
        if not (is_comparison(op) or op == Op.IN or is_global(op)):
            return self.require_any(options_of(self, term))
        require_defined(self, term)
        if op == Op.IN:
            return self.program.restrict(self.variable_of(terms.arg(term, 0)), terms.payload(term))
        if is_global(op):
            self.globals.post_hard(terms.view(term), propagation)
        elif not post_overlap(self, term):
            self.require_form(self.relation(term), self.excess(term, HOLDS))
        return 0

    cdef int violation(self, int term, int64_t tolerance, bint flat) except -1:
        cdef IntVector options
        if flat:
            options = options_of(self, term)
            if not self.simplify(options):
                return self.program.constant(0)
            if options.count == 1 and options.items[0] & 1:
                return options.items[0] >> 1
        cdef int amount = self.program.add_variable(0, 1 if flat else tolerance, NULL, 0)
        if flat:
            set_blame(self, amount, options)
            options.push(2 * amount)
            self.require_any(options)
        elif is_global(self.terms.op(term)):
            require_defined(self, term)
            self.globals.post_measured(self.terms.view(term), amount)
        else:
            Violations(self, tolerance + 1).bound(term, amount)
        return amount


cdef int set_blame(Expressions own, int amount, IntVector literals) except -1:
    cdef IntVector inputs = int_vector()
    cdef int64_t at
    for at in range(literals.count):
        inputs.push(literals.items[at] >> 1)
    return own.program.set_sources(amount, inputs.items, inputs.count)


cdef IntVector options_of(Expressions own, int term):
    # Literals of which one being true makes the condition hold.
    cdef IntVector options = int_vector()
    cdef int at
    if own.terms.op(term) != Op.OR:
        options.push(own.literal(term, HOLDS))
        return options
    options.reserve(own.terms.arity(term) + 1)
    for at in range(own.terms.arity(term)):
        options.push(own.literal(own.terms.arg(term, at), HOLDS))
    return options


cdef int require_defined(Conditions own, int term) except -1:
    cdef int guard = own.guard(term)
    return own.require(guard, "auto") if guard >= 0 else 0


cdef bint post_overlap(Expressions own, int term) except -1:
    # Recognises a limit on how many conjunctions of two hold, as in `card(A intersect B) <= 1`.
    cdef Terms terms = own.terms
    cdef int total = terms.arg(term, 0), limit = terms.arg(term, 1), at, part
    if terms.op(term) != Op.AT_MOST or terms.op(total) != Op.SUM or not terms.constant(limit):
        return False
    for at in range(terms.arity(total)):
        part = terms.arg(total, at)
        if terms.weight(total, at) != 1 or terms.op(part) != Op.AND or terms.arity(part) != 2:
            return False
    first, second = [], []
    for at in range(terms.arity(total)):
        first.append(own.literal(terms.arg(terms.arg(total, at), 0), FAILS))
        second.append(own.literal(terms.arg(terms.arg(total, at), 1), FAILS))
    own.program.post("Overlap", first, second, terms.low(limit))
    return True


cdef bint post_disjunct(Expressions own, int term) except -1:
    # Recognises `x + a <= y or y + b <= x`, where at most one side can hold.
    cdef Terms terms = own.terms
    cdef int at
    if terms.arity(term) != 2:
        return False
    for at in range(2):
        if terms.op(terms.arg(term, at)) != Op.AT_MOST or own.guard(terms.arg(term, at)) >= 0:
            return False
    cdef int a = terms.arg(term, 0), b = terms.arg(term, 1)
    if terms.arg(a, 0) != terms.arg(b, 1) and terms.arg(a, 1) != terms.arg(b, 0):
        return False
    cdef LinearForm before = own.excess(a, HOLDS), after = own.excess(b, HOLDS)
    before.tidy()
    after.tidy()
    if not (before.is_difference() and after.is_difference()):
        return False
    for at in range(2):
        if before.addends[at].key != after.addends[at].key:
            return False
        if own.domains.is_bit(before.addends[at].key):
            return False
    if before.addends[0].coefficient < 0:
        before, after = after, before
    if after.addends[0].coefficient > 0 or before.addends[0].coefficient < 0:
        return False
    if not (-LARGEST <= before.constant <= LARGEST and -LARGEST <= after.constant <= LARGEST):
        return False
    if before.constant + after.constant <= 0:
        return False
    first, second = before.addends[0].key, before.addends[1].key
    add_disjunct(own.program, first, <int64_t>before.constant, second, <int64_t>after.constant)
    return True


@cython.final
cdef class Violations:
    # `infinite` is any number above the tolerance.
    cdef Conditions own
    cdef Terms terms
    cdef int64_t infinite
    cdef dict known

    def __init__(self, Conditions own, int64_t infinite):
        self.own, self.terms, self.infinite, self.known = own, own.terms, infinite, {}

    cdef int bound(self, int term, int amount) except -1:
        cdef LinearForm form
        cdef int at
        if self.terms.op(term) == Op.AND:
            for at in range(self.terms.arity(term)):
                self.bound(self.terms.arg(term, at), amount)
            return 0
        if not is_distance(self.terms, term):
            return self.at_most(form_of(self.exact(term)), amount)
        require_defined(self.own, term)
        form = self.own.excess(term, HOLDS)
        if self.terms.op(term) == Op.EQUAL:
            self.at_most(multiple_of(form, -1), amount)
        return self.at_most(form, amount)

    cdef int at_most(self, LinearForm form, int amount) except -1:
        form.add(amount, -1)
        return self.own.require_form(Op.AT_MOST, form)

    cdef int exact(self, int term) except -1:
        # A variable equal to the violation.
        if term not in self.known:
            self.known[term] = self.new_exact(term)
        return self.known[term]

    cdef int new_exact(self, int term) except -1:
        cdef Terms terms = self.terms
        cdef Op op = terms.op(term)
        cdef IntVector parts = int_vector()
        cdef int at, guard, amount
        if op == Op.AND or op == Op.OR or op == Op.CHOICE:
            for at in range(op == Op.CHOICE, terms.arity(term)):
                parts.push(self.exact(terms.arg(term, at)))
            if op != Op.CHOICE:
                return self.own.extreme(Op.MAX if op == Op.AND else Op.MIN, parts)
            at = self.own.literal(terms.arg(term, 0), BOTH)
            return self.own.choose(at, parts.items[0], parts.items[1])
        if op == Op.BROKEN:
            return self.own.program.constant(int(min(terms.payload(term), <object>self.infinite)))
        amount = self.of_atom(term)
        guard = self.own.guard(term) if is_comparison(op) or op == Op.IN or is_global(op) else -1
        if guard < 0:
            return amount
        at = self.own.program.constant(self.infinite)
        return self.own.choose(self.own.literal(guard, BOTH), amount, at)

    cdef int of_atom(self, int term) except -1:
        cdef Conditions own = self.own
        cdef LinearForm form
        if is_global(self.terms.op(term)):
            return own.globals.violation(self.terms.view(term))
        if not is_distance(self.terms, term):
            form = new_form()
            own.add_literal(form, own.literal(term, BOTH) ^ 1, 1)
            return own.plain(form)
        cdef int excess = own.plain(own.excess(term, BOTH))
        if self.terms.op(term) == Op.EQUAL:
            return own.absolute(excess)
        return own.extreme(Op.MAX, IntVector((excess, own.program.constant(0))))
