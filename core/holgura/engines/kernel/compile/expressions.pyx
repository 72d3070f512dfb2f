"""Compiles terms to linear forms and conditions to literals. Equal terms are compiled once.

Every term is compiled in a total form, which has some value of its range where it is undefined.
The comparison around it is guarded by the condition under which it is defined.
"""

from libc.stdint cimport int64_t

from holgura.base.portable cimport LARGEST, wide_t
from holgura.base.vectors cimport IntVector, int_vector
from holgura.engines.kernel.compile.linear cimport BOTH, FAILS, HOLDS, LinearPoster, mirrored
from holgura.language.terms cimport Op, Term, Terms, is_comparison, is_global
from holgura.presolve.linear_form cimport LinearForm, form_of, new_form

from holgura.base.errors import TooWideError
from holgura.engines.kernel.compile.global_constraints import GlobalPoster
from holgura.language.ranges import Ranges
from holgura.presolve.definedness import Definedness

cdef enum:
    WORK_BETWEEN_CHECKPOINTS = 4096

cdef int64_t LARGEST_OFFSET = <int64_t>1 << 61


cdef class Expressions(LinearPoster):
    def __init__(self, program, checkpoint):
        LinearPoster.__init__(self, program)
        self.terms, self.checkpoint = program.problem.factory.terms, checkpoint
        self.definedness = Definedness(program.problem.factory)
        self.variables, self.literals = int_vector(), int_vector()
        self.own_literals, self.needs = int_vector(), int_vector()
        self.globals = GlobalPoster(program, self, checkpoint)

    def variable(self, Term term not None):
        return self.variable_of(term.id)

    def shifted(self, Term term not None):
        cdef LinearForm form = new_form()
        self.add_term(form, term.id, 1, BOTH)
        form.tidy()
        if form.is_single() and -LARGEST_OFFSET < form.constant < LARGEST_OFFSET:
            return form.addends[0].key, <int64_t>form.constant
        return self.variable_of(term.id), 0

    cdef int tick(self, int work) except -1:
        self.until_checkpoint -= work
        if self.until_checkpoint <= 0:
            self.until_checkpoint = WORK_BETWEEN_CHECKPOINTS
            self.checkpoint()
        return 0

    cdef int add_term(self, LinearForm form, int term, int64_t weight, int need) except -1:
        cdef Terms terms = self.terms
        cdef Op op = terms.op(term)
        cdef wide_t product
        cdef int at
        if op <= Op.UNDEFINED:
            return form.add_constant(terms.low(term), weight)
        if op == Op.SUM:
            for at in range(terms.arity(term)):
                product = <wide_t>weight * terms.weight(term, at)
                if not -LARGEST <= product <= LARGEST:
                    raise TooWideError()
                self.add_term(form, terms.arg(term, at), <int64_t>product, need)
            return 0
        if op >= Op.EQUAL:
            at = self.literal(term, mirrored(need) if weight > 0 else need)
            return self.add_literal(form, at, weight)
        return form.add(self.variable_of(term), weight)

    cdef LinearForm excess(self, int term, int need):
        cdef LinearForm form = new_form()
        need = need if self.relation(term) == Op.AT_MOST else BOTH
        form.constant = self.terms.op(term) == Op.LESS
        self.add_term(form, self.terms.arg(term, 0), 1, need)
        self.add_term(form, self.terms.arg(term, 1), -1, need)
        return form

    cdef int variable_of(self, int term) except -1:
        self.variables.resize(self.terms.count, -1)
        cdef int x = self.variables.items[term]
        if x < 0:
            self.tick(1 + self.terms.arity(term))
            x = new_variable(self, term)
            self.variables.items[term] = x
        return x

    cdef int literal(self, int term, int need) except -1:
        if self.literals.count < self.terms.count:
            self.literals.resize(self.terms.count, -1)
            self.own_literals.resize(self.terms.count, -1)
            self.needs.resize(self.terms.count, 0)
        cdef int met = self.needs.items[term], made
        if need & ~met:
            self.tick(1 + self.terms.arity(term))
            made = new_literal(self, term, need | met, met)
            self.literals.items[term], self.needs.items[term] = made, need | met
        return self.literals.items[term]

    cdef int guard(self, int term) except -2:
        cdef int at
        cdef bint is_needed = self.terms.op(term) == Op.CUMULATIVE
        for at in range(self.terms.arity(term)):
            is_needed |= self.terms.partial(self.terms.arg(term, at))
        if not is_needed:
            return -1
        at = self.definedness.guard(self.terms.view(term)).id
        return -1 if self.terms.op(at) == Op.CONST else at

    cdef int plain(self, LinearForm form) except -1:
        return self.variable_for(form, -LARGEST, LARGEST)

    cdef int extreme(self, Op op, IntVector items) except -1:
        cdef int64_t at, low = self.domains.low(items.items[0])
        cdef int64_t high = self.domains.high(items.items[0])
        cdef int x
        for at in range(items.count):
            x = items.items[at]
            if op == Op.MAX:
                low, high = max(low, self.domains.low(x)), max(high, self.domains.high(x))
            else:
                low, high = min(low, self.domains.low(x)), min(high, self.domains.high(x))
        x = self.program.add_variable(low, high, items.items, items.count)
        distinct = tuple(dict.fromkeys(items.to_array()))
        self.program.propagators.append(("Extreme", (1 if op == Op.MAX else -1, distinct, x)))
        return x

    cdef int absolute(self, int operand) except -1:
        cdef int64_t high = max(-self.domains.low(operand), self.domains.high(operand))
        cdef int x = self.program.add_variable(0, high, &operand, 1)
        self.program.propagators.append(("Absolute", (operand, x)))
        return x

    cdef int choose(self, int literal, int chosen, int otherwise) except -1:
        items = IntVector((chosen, otherwise) if literal & 1 else (otherwise, chosen))
        return select(self, literal >> 1, 0, items)


cdef int select(Expressions own, int index, int64_t origin, IntVector items) except -1:
    cdef int64_t at, low = LARGEST, high = -LARGEST
    cdef bint all_fixed = True
    for at in range(items.count):
        low = min(low, own.domains.low(items.items[at]))
        high = max(high, own.domains.high(items.items[at]))
        all_fixed &= own.domains.size(items.items[at]) == 1
    if all_fixed:
        return look_up(own, index, origin, [own.domains.low(x) for x in items.to_array()])
    cdef int x = own.program.add_variable(low, high, &index, 1)
    own.program.propagators.append(("Element", (index, origin, tuple(items.to_array()), x)))
    return x


cdef int look_up(Expressions own, int index, int64_t origin, list values) except -1:
    own.tick(len(values))
    x = own.program.new_variable(Ranges.of(values), (index,))
    own.program.propagators.append(("Lookup", (index, origin, tuple(values), x)))
    return x


cdef int new_variable(Expressions own, int term) except -1:
    cdef Terms terms = own.terms
    cdef Op op = terms.op(term)
    cdef LinearForm form
    cdef int at
    if op == Op.VAR:
        own.program.used.add(terms.variable(term))
        return terms.variable(term)
    if op <= Op.SUM or op >= Op.EQUAL:
        form = new_form()
        own.add_term(form, term, 1, BOTH)
        return own.variable_for(form, terms.low(term), terms.high(term))
    if op == Op.ELEMENT:
        return new_element(own, term)
    if op == Op.CHOICE:
        at = own.literal(terms.arg(term, 0), BOTH)
        chosen, otherwise = own.variable_of(terms.arg(term, 1)), own.variable_of(terms.arg(term, 2))
        return own.choose(at, chosen, otherwise)
    cdef IntVector operands = int_vector()
    for at in range(terms.arity(term)):
        operands.push(own.variable_of(terms.arg(term, at)))
    if op == Op.ABS:
        return own.absolute(operands.items[0])
    if op == Op.MIN or op == Op.MAX:
        return own.extreme(op, operands)
    if Op.MUL <= op <= Op.POW:
        return new_arithmetic(own, term, operands.items[0], operands.items[1])
    raise ValueError(f"the kernel has no operator {<int>op}")


cdef int new_arithmetic(Expressions own, int term, int x, int y) except -1:
    cdef Op op = own.terms.op(term)
    cdef int64_t low = own.terms.low(term)
    cdef int divisor = own.terms.arg(term, 1)
    if op == Op.MUL and x == y:
        op, y, low = Op.POW, own.program.constant(2), max(low, 0)
    elif op == Op.POW and own.domains.low(y) < 0:
        y = own.extreme(Op.MAX, IntVector((y, own.program.constant(0))))
    elif (op == Op.DIV or op == Op.MOD) and own.domains.contains(y, 0):
        stand_in = own.program.constant(own.terms.high(divisor) or own.terms.low(divisor))
        y = own.choose(own.has_value(y, 0), stand_in, y)
    cdef int[2] inputs = [x, y]
    cdef int result = own.program.add_variable(low, own.terms.high(term), inputs, 2)
    name = ("mul", "div", "mod", "pow")[<int>op - <int>Op.MUL]
    own.program.propagators.append(("Arithmetic", (name, x, y, result)))
    return result


cdef LinearForm clamped(Expressions own, Op op, LinearForm form, int64_t end):
    return form_of(own.extreme(op, IntVector((own.plain(form), own.program.constant(end)))))


cdef int new_element(Expressions own, int term) except -1:
    cdef Terms terms = own.terms
    cdef int position = terms.arg(term, 0), index, at
    cdef int64_t first = max(terms.low(position), 0), origin = first
    cdef int64_t last = min(terms.high(position), <int64_t>terms.arity(term) - 2)
    cdef LinearForm form = new_form()
    cdef wide_t[2] ends
    own.add_term(form, position, 1, BOTH)
    form.tidy()
    own.bounds(form, ends)
    if ends[0] < first:
        form = clamped(own, Op.MAX, form, first)
    if ends[1] > last:
        form = clamped(own, Op.MIN, form, last)
    if form.is_single() and -LARGEST_OFFSET < form.constant < LARGEST_OFFSET:
        index, origin = form.addends[0].key, first - <int64_t>form.constant
    else:
        index = own.plain(form)
    cdef IntVector items = int_vector()
    cdef bint all_constant = True
    for at in range(first + 1, last + 2):
        all_constant &= terms.op(terms.arg(term, at)) <= Op.UNDEFINED
    if all_constant:
        values = [terms.low(terms.arg(term, at)) for at in range(first + 1, last + 2)]
        return look_up(own, index, origin, values)
    for at in range(first + 1, last + 2):
        items.push(own.variable_of(terms.arg(term, at)))
    return select(own, index, origin, items)


cdef int new_literal(Expressions own, int term, int need, int met) except -1:
    cdef Terms terms = own.terms
    cdef Op op = terms.op(term)
    cdef int at, guard
    cdef IntVector parts
    if op <= Op.UNDEFINED:
        return own.true ^ (not terms.low(term))
    if op == Op.NOT:
        return own.literal(terms.arg(term, 0), mirrored(need)) ^ 1
    if op < Op.EQUAL:
        return own.has_value(own.variable_of(term), 1)
    if op == Op.XOR:
        return own.test_form(Op.NOT_EQUAL, own.excess(term, BOTH), need)
    if op == Op.AND or op == Op.OR:
        parts = int_vector()
        for at in range(terms.arity(term)):
            parts.push(own.literal(terms.arg(term, at), need) ^ (op == Op.AND))
        return joined(own, term, parts, op == Op.AND, need, met)
    guard = own.guard(term)
    if is_comparison(op):
        at = own.test_form(own.relation(term), own.excess(term, need), need)
    elif op == Op.IN:
        at = own.member(own.variable_of(terms.arg(term, 0)), terms.payload(term))
    elif is_global(op):
        at = own.has_value(own.globals.violation(terms.view(term)), 0)
    else:
        raise ValueError("a valued table is no condition")
    if guard < 0:
        return at
    return joined(own, term, IntVector((own.literal(guard, need) ^ 1, at ^ 1)), True, need, met)


cdef int joined(Expressions own, int term, IntVector parts, bint flip, int need, int met) except -1:
    # The literal for one of the parts being true, or if `flip` for none.
    if not own.simplify(parts):
        return own.true ^ flip
    if parts.count <= 1:
        return (parts.items[0] if parts.count else own.true ^ 1) ^ flip
    cdef int result = own.own_literals.items[term]
    cdef int64_t at
    cdef int[2] pair
    cdef IntVector inputs
    if result < 0:
        inputs, met = int_vector(), 0
        for at in range(parts.count):
            inputs.push(parts.items[at] >> 1)
        result = own.own_literals.items[term] = own.program.new_literal(inputs.items, inputs.count)
    need &= ~met
    if need & (HOLDS if flip else FAILS):
        for at in range(parts.count):
            pair = [parts.items[at] ^ 1, result]
            own.program.add_clause(pair, 2)
    if need & (FAILS if flip else HOLDS):
        parts.push(result ^ 1)
        own.program.add_clause(parts.items, parts.count)
    return result ^ flip
