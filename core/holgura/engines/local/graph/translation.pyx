"""Translates terms into forms: their values, their violations, and the hard constraints.

Every term is given a total value, and the comparison around it fails where it is undefined.
A condition's truth is always a sum with limits, so every spelling of a clause is one node.
"""

cimport cython
from libc.stdint cimport int64_t

from holgura.base.tuples cimport Tuples
from holgura.base.vectors cimport IntVector, LongVector, int_vector, long_vector
from holgura.engines.local.graph.forms cimport FOLDED, LISTED, UNBOUNDED, UNCAPPED, Operation
from holgura.engines.local.graph.global_constraints cimport global_violation, table_value
from holgura.engines.local.graph.nodes cimport Graph
from holgura.language.terms cimport KindCode, Op, Terms, is_comparison, is_global

from holgura.engines.local.graph.forms import UnsuitableError

# The violation that stands for infinity.
INFINITE = 2**54


cdef enum:
    # A longer sum gets a node of its own once it is used, or has been flattened, this many times.
    SHORT_SUM = 16
    MOST_COPIES = 4
    # A connective with more parts is not merged into the one around it, since it may be shared.
    SHORT_CONNECTIVE = 4


@cython.final
cdef class Translator:
    cdef Graph graph
    cdef Terms terms
    # By variable, and then by term; -1 where there is no form yet.
    cdef IntVector variables, values, violations, faults, uses

    def __init__(self, Graph graph, Terms terms, int variable_count):
        self.graph, self.terms = graph, terms
        self.variables = _unknown(variable_count)
        self.values, self.violations = _unknown(terms.count), _unknown(terms.count)
        self.faults, self.uses = _unknown(terms.count), _unknown(terms.count)

    def bind(self, int variable, int form):
        self.variables.items[variable] = form

    def table_value(self, int term, Tuples rows not None, numbers):
        return table_value(self.graph, self.arguments(term, 0), rows, numbers)

    cpdef int value(self, int term) except -1:
        cdef int form = self.values.items[term]
        if form < 0:
            form = self.new_value(term)
        self.uses.items[term] += 1
        if self.graph.forms[form].count > SHORT_SUM and (
            max(self.uses.items[term], self.graph.forms[form].nesting) >= MOST_COPIES
        ):
            form = self.graph.single(form)
        self.values.items[term] = form
        return form

    cdef int new_value(self, int term) except -1:
        cdef Graph graph = self.graph
        cdef Terms terms = self.terms
        cdef Op op = terms.op(term)
        cdef int64_t mark = graph.height
        cdef int at
        if terms.rows[term].has_reals:
            raise UnsuitableError
        if op <= Op.UNDEFINED:
            return graph.constant(terms.low(term))
        if op == Op.VAR:
            return self.variables.items[terms.variable(term)]
        if op == Op.SUM:
            for at in range(terms.arity(term)):
                graph.add(self.value(terms.arg(term, at)), terms.weight(term, at))
            return graph.close(mark)
        if Op.MUL <= op <= Op.POW:
            at = Operation.PRODUCT + op - Op.MUL
            return graph.combine(at, self.value(terms.arg(term, 0)), self.value(terms.arg(term, 1)))
        if op == Op.ABS:
            return graph.distance(self.value(terms.arg(term, 0)), 0, 0, UNCAPPED)
        if op == Op.MIN or op == Op.MAX:
            at = Operation.MINIMUM if op == Op.MIN else Operation.MAXIMUM
            return graph.extreme(at, self.arguments(term, 0))
        if op == Op.CHOICE:
            at = self.value(terms.arg(term, 1))
            return self.choose(self.value(terms.arg(term, 0)), at, self.value(terms.arg(term, 2)))
        if op == Op.ELEMENT:
            return self.element(term)
        return graph.scaled(self.failure(term), -1, 1)

    cdef IntVector arguments(self, int term, int first):
        cdef IntVector forms = int_vector()
        cdef int at
        for at in range(first, self.terms.arity(term)):
            forms.push(self.value(self.terms.arg(term, at)))
        return forms

    cdef int choose(self, int condition, int chosen, int otherwise) except -1:
        cdef Graph graph = self.graph
        cdef IntVector items = int_vector()
        cdef int gain = graph.difference(chosen, otherwise)
        if not graph.forms[gain].count:
            gain = graph.scaled(condition, -graph.forms[gain].constant, 0)
            return graph.difference(otherwise, gain)
        items.push(otherwise)
        items.push(chosen)
        return graph.select(condition, items)

    cdef int element(self, int term) except -1:
        cdef LongVector table = long_vector()
        cdef int position = self.value(self.terms.arg(term, 0)), at, item
        for at in range(1, self.terms.arity(term)):
            item = self.terms.arg(term, at)
            if self.terms.op(item) > Op.UNDEFINED:
                return self.graph.select(position, self.arguments(term, 1))
            table.push(self.terms.low(item))
        return self.graph.look_up(position, table)

    cpdef int failure(self, int term) except -1:
        """1 where the condition is false, and else 0."""
        cdef Graph graph = self.graph
        cdef Op op = self.terms.op(term)
        cdef int64_t mark = graph.height
        cdef int form
        if op == Op.AND or op == Op.OR:
            self.add_parts(term, op == Op.OR)
            form = graph.distance(graph.close(mark), 1, UNBOUNDED, 1)
            return form if op == Op.OR else graph.scaled(form, -1, 1)
        if op == Op.NOT:
            return self.value(self.terms.arg(term, 0))
        if op == Op.XOR:
            return graph.equals(self.gap(term), 0)
        if not (is_comparison(op) or is_global(op) or op == Op.IN):
            return graph.scaled(self.value(term), -1, 1)
        graph.add(self.measure(term, 1), 1)
        graph.add(self.argument_faults(term), 1)
        return graph.distance(graph.close(mark), -UNBOUNDED, 0, 1)

    cdef int add_parts(self, int term, bint truth) except -1:
        # Adds to the open sum how many parts of a connective have this truth value.
        cdef Terms terms = self.terms
        cdef int at, part
        cdef bint wanted
        for at in range(terms.arity(term)):
            part, wanted = terms.arg(term, at), truth
            while terms.op(part) == Op.NOT:
                part, wanted = terms.arg(part, 0), not wanted
            if terms.op(part) == (Op.OR if wanted else Op.AND) and (
                terms.arity(part) <= SHORT_CONNECTIVE
            ):
                self.add_parts(part, wanted)
            elif wanted:
                self.graph.add(self.value(part), 1)
            else:
                self.graph.add(self.graph.scaled(self.value(part), -1, 1), 1)
        return 0

    cdef int gap(self, int term) except -1:
        cdef int left = self.value(self.terms.arg(term, 0))
        return self.graph.difference(left, self.value(self.terms.arg(term, 1)))

    cdef int measure(self, int term, int cap_bits) except -1:
        # The violation of a comparison, a membership test or a global, where it is defined.
        cdef Graph graph = self.graph
        cdef Op op = self.terms.op(term)
        cdef int form
        if op == Op.IN:
            return self.outside(self.value(self.terms.arg(term, 0)), self.terms.payload(term))
        if op == Op.NOT_EQUAL:
            return graph.equals(self.gap(term), 0)
        if op == Op.EQUAL:
            if self.terms.kind(self.terms.arg(term, 0)) == KindCode.NAME:
                cap_bits = 1
            return graph.distance(self.gap(term), 0, 0, cap_bits)
        if is_comparison(op):
            return graph.distance(self.gap(term), -UNBOUNDED, -(op == Op.LESS), cap_bits)
        payload = self.terms.payload(term) if self.terms.rows[term].datum >= 0 else None
        if op == Op.TABLE and cap_bits == 1:
            rows = Tuples(self.terms.arity(term), dict.fromkeys(payload))
            return table_value(graph, self.arguments(term, 0), rows, [0] * len(rows) + [1])
        form = global_violation(graph, op, self.arguments(term, 0), payload)
        return graph.distance(form, -UNBOUNDED, 0, cap_bits)

    cpdef int outside(self, int form, members) except -1:
        """1 where the form's value is not in these ranges."""
        cdef Graph graph = self.graph
        cdef int64_t mark = graph.height, at
        cdef int x = graph.sole_variable(form, LISTED)
        if x >= 0 and len(members.pairs) > 1:
            for at in range(graph.size(x)):
                graph.buffer.items[at] = graph.at(form, at) not in members
            return graph.of_buffer(x)
        form = graph.single(form) if len(members.pairs) > 1 else form
        graph.add(graph.constant(1 - len(members.pairs)), 1)
        for low, high in members.pairs:
            low, high = max(-UNBOUNDED, min(low, UNBOUNDED)), max(-UNBOUNDED, min(high, UNBOUNDED))
            graph.add(graph.distance(form, low, high, 1), 1)
        return graph.distance(graph.close(mark), -UNBOUNDED, 0, 1)

    cpdef int violation(self, int term) except -1:
        if self.violations.items[term] < 0:
            self.violations.items[term] = self.new_violation(term)
        return self.violations.items[term]

    cdef int new_violation(self, int term) except -1:
        cdef Graph graph = self.graph
        cdef Terms terms = self.terms
        cdef Op op = terms.op(term)
        cdef IntVector parts = int_vector()
        cdef int at, form
        cdef int64_t largest = 0
        if op == Op.BROKEN:
            return graph.constant(min(terms.payload(term), INFINITE))
        if op == Op.CHOICE:
            at, form = self.violation(terms.arg(term, 1)), self.violation(terms.arg(term, 2))
            return self.choose(self.value(terms.arg(term, 0)), at, form)
        if op == Op.AND or op == Op.OR:
            for at in range(terms.arity(term)):
                parts.push(self.violation(terms.arg(term, at)))
                largest = max(largest, graph.forms[parts.items[at]].high)
            if largest > 1:
                at = Operation.MAXIMUM if op == Op.AND else Operation.MINIMUM
                return graph.extreme(at, parts)
        elif is_comparison(op) or is_global(op) or op == Op.IN:
            form = self.measure(term, UNCAPPED)
            if graph.forms[form].high >= INFINITE:
                raise UnsuitableError
            at = graph.distance(self.argument_faults(term), -UNBOUNDED, 0, 1)
            if graph.forms[at].high:
                return self.choose(at, graph.constant(INFINITE), form)
            return form
        return graph.scaled(self.value(term), -1, 1)

    cpdef int fault(self, int term) except -1:
        """Above 0 where the term is undefined, and else 0."""
        if not self.terms.partial(term):
            return self.graph.constant(0)
        if self.faults.items[term] < 0:
            self.faults.items[term] = self.new_fault(term)
        return self.faults.items[term]

    cdef int new_fault(self, int term) except -1:
        cdef Graph graph = self.graph
        cdef Terms terms = self.terms
        cdef Op op = terms.op(term)
        cdef int64_t mark = graph.height
        cdef IntVector items = int_vector()
        cdef int at, position, zero = graph.constant(0)
        cdef bint has_partial_item = False
        if op == Op.UNDEFINED:
            return graph.constant(1)
        if op == Op.CHOICE:
            at = self.fault(terms.arg(term, 1))
            return self.choose(self.value(terms.arg(term, 0)), at, self.fault(terms.arg(term, 2)))
        if op == Op.ELEMENT:
            position = self.value(terms.arg(term, 0))
            graph.add(self.fault(terms.arg(term, 0)), 1)
            graph.add(graph.distance(position, 0, terms.arity(term) - 2, 1), 1)
            for at in range(1, terms.arity(term)):
                has_partial_item = has_partial_item or terms.partial(terms.arg(term, at))
                items.push(self.fault(terms.arg(term, at)) if has_partial_item else zero)
            if has_partial_item:
                graph.add(graph.select(position, items), 1)
            return graph.close(mark)
        graph.add(self.argument_faults(term), 1)
        if op == Op.DIV or op == Op.MOD:
            graph.add(graph.equals(self.value(terms.arg(term, 1)), 0), 1)
        elif op == Op.POW:
            graph.add(graph.distance(self.value(terms.arg(term, 1)), 0, UNBOUNDED, 1), 1)
        return graph.close(mark)

    cpdef int argument_faults(self, int term) except -1:
        cdef Graph graph = self.graph
        cdef int64_t mark = graph.height
        cdef int count = self.terms.arity(term), at, part
        for at in range(count):
            part = self.terms.arg(term, at)
            if self.terms.partial(part):
                graph.add(self.fault(part), 1)
            if self.terms.op(term) == Op.CUMULATIVE and at >= count // 3:
                graph.add(graph.distance(self.value(part), 0, UNBOUNDED, 1), 1)
        return graph.close(mark)

    cpdef int require(self, int term, bint truth=True) except -1:
        """Makes it a hard constraint that the condition has this truth value."""
        cdef Graph graph = self.graph
        cdef Terms terms = self.terms
        cdef Op op = terms.op(term)
        cdef int64_t mark = graph.height
        cdef int at
        if op == Op.NOT:
            return self.require(terms.arg(term, 0), not truth)
        if op == (Op.AND if truth else Op.OR):
            for at in range(terms.arity(term)):
                self.require(terms.arg(term, at), truth)
            return 0
        if op == Op.OR and self.is_graded(term):
            return graph.limit(self.violation(term), -UNBOUNDED, 0)
        if op == Op.AND or op == Op.OR:
            self.add_parts(term, truth)
            return graph.limit(graph.close(mark), 1, UNBOUNDED)
        if not truth or not (is_comparison(op) or is_global(op)):
            return graph.limit(self.value(term), truth, truth)
        graph.limit(self.argument_faults(term), -UNBOUNDED, 0)
        if op == Op.LESS or op == Op.AT_MOST:
            return graph.limit(self.gap(term), -UNBOUNDED, -(op == Op.LESS))
        if op == Op.EQUAL and terms.kind(terms.arg(term, 0)) != KindCode.NAME:
            return graph.limit(self.gap(term), 0, 0)
        at = 1 if op == Op.TABLE and terms.arity(term) <= 2 else UNCAPPED
        return graph.limit(self.measure(term, at), -UNBOUNDED, 0)

    cdef bint is_graded(self, int term) except -1:
        # Whether every part is an inequality whose distance can guide the search.
        cdef int at, part
        for at in range(self.terms.arity(term)):
            part = self.terms.arg(term, at)
            if self.terms.op(part) != Op.LESS and self.terms.op(part) != Op.AT_MOST:
                return False
            if self.terms.partial(self.terms.arg(part, 0)) or (
                self.terms.partial(self.terms.arg(part, 1))
            ):
                return False
            if self.graph.sole_variable(self.gap(part), FOLDED) >= 0:
                return False
        return True


cdef IntVector _unknown(int count):
    cdef IntVector forms = int_vector()
    forms.resize(count, -1)
    return forms
