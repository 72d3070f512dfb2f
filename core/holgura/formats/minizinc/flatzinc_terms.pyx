"""Makes the terms of the FlatZinc calls that `flatzinc_meanings` has found short cuts for."""

cimport cython
from libc.stdint cimport int64_t

from holgura.base.portable cimport LARGEST
from holgura.base.vectors cimport IntVector, LongVector, int_vector, long_vector
from holgura.formats.minizinc.flat_items cimport (
    ABSOLUTE, ALL, AS_FORMULA, BOTH, CLAUSE, DIFFER, DISTINCT, EQ, GE, GLOBAL, GREATEST_OF, GT,
    IMPLIED, ITEM, ITEMS_PER_CHECKPOINT, LEAST, LEAST_OF, LINEAR_EQ, LINEAR_GE, LT, MEMBER, NE,
    PLAIN, PLUS, QUOTIENT, SAME, TIMES, TOTAL, Call, FlatVariable
)
from holgura.language.builder cimport Builder
from holgura.language.constraints cimport ProblemConstraint
from holgura.language.containers cimport ValueSet, array_of_ids
from holgura.language.terms cimport TRUTH, Op, Term, new_row

from holgura.base.errors import FormulaError
from holgura.formats.minizinc import flatzinc_globals
from holgura.language.problem import ProblemVariable
from holgura.language.ranges import Ranges
from holgura.language.terms import Kind


@cython.final
cdef class TermReader:
    cdef list variables, calls
    cdef object problem, checkpoint, globals
    cdef Builder builder
    # The term of each variable that was declared or inlined here, or -1.
    cdef IntVector known, stack
    cdef LongVector weights
    cdef dict domains

    def __init__(self, list variables, int inlined, list calls, problem, checkpoint):
        self.variables, self.calls, self.problem = variables, calls, problem
        self.checkpoint, self.builder = checkpoint, problem.factory
        self.known, self.stack, self.weights = int_vector(), int_vector(), long_vector()
        self.known.resize(len(variables) + inlined, -1)
        self.domains = {}
        self.globals = flatzinc_globals.GlobalMaker(problem.factory, self.array)

    def declare_from(self, int first, dict meanings):
        cdef list declared = self.problem.variables
        cdef ValueSet domain, truths = ValueSet(Kind.TRUTH, Ranges.between(0, 1))
        cdef FlatVariable variable
        cdef int at, term
        for at in range(first, len(self.variables)):
            if at % ITEMS_PER_CHECKPOINT == 0:
                self.checkpoint()
            variable = self.variables[at]
            domain = truths if variable.kind == "bool" else self.whole_domain(variable)
            if domain is None or self.builder.budget.left < len(domain.codes.pairs) + 3:
                return at
            # The kernel keeps each variable's gaps apart from any other's.
            self.builder.budget.left -= len(domain.codes.pairs) - 1
            term = self.builder.variable(len(declared), domain.kind_code, domain.low, domain.high)
            self.known.items[at] = term
            declared.append(ProblemVariable(variable.name, domain, at))
            meanings[variable.name] = self.builder.terms.view(term)
        return len(self.variables)

    cdef ValueSet whole_domain(self, FlatVariable variable):
        codes = variable.domain
        if variable.kind != "int":
            return None
        # The parser gives equal sets as one object.
        if (found := self.domains.get(<size_t><void*>codes)) is None:
            if codes.low < -LARGEST or codes.high > LARGEST:
                return None
            found = self.domains[<size_t><void*>codes] = ValueSet(Kind.INTEGER, codes)
        return found

    def constrain_from(self, int first):
        cdef list constraints = self.problem.constraints
        cdef ProblemConstraint made
        cdef Call call
        cdef int at, term
        for at in range(first, len(self.calls)):
            call = self.calls[at]
            if at % ITEMS_PER_CHECKPOINT == 0 or call.meaning == GLOBAL:
                self.checkpoint()
            if call.meaning == AS_FORMULA:
                return at
            try:
                self.inline_operands(call.arguments)
                term = self.reified(call)
            except FormulaError:
                return at
            made = ProblemConstraint.__new__(ProblemConstraint)
            made.terms, made.id, made.source, made.label = self.builder.terms, term, at, ""
            made.propagation = call.propagation
            constraints.append(made)
        return len(self.calls)

    def array(self, list items):
        self.stack.count = 0
        self.push(items)
        return array_of_ids(self.builder.terms, self.stack.items, self.stack.count)

    cdef int inline_operands(self, list items) except -1:
        # They are made beforehand, since a call has the stack to itself.
        cdef Call definition
        for item in items:
            if type(item) is list:
                self.inline_operands(item)
            elif type(item) is FlatVariable and self.known.items[(<FlatVariable>item).index] < 0:
                if (definition := (<FlatVariable>item).definition) is not None:
                    self.inline_operands(definition.arguments)
                    self.known.items[(<FlatVariable>item).index] = self.value(definition)
        return 0

    cdef int value(self, Call definition) except -1:
        cdef list arguments = definition.arguments
        if definition.meaning == SAME:
            return self.term(arguments[0])
        if definition.meaning != TOTAL:
            return self.condition(definition)
        self.stack.count = 0
        return self.linear(arguments[0], arguments[1])

    cdef inline int term(self, item) except -1:
        if type(item) is FlatVariable:
            if self.known.items[(<FlatVariable>item).index] < 0:
                # Its declaration was faulty, which the formula will say in its own place.
                raise FormulaError("")
            return self.known.items[(<FlatVariable>item).index]
        if type(item) is bool:
            return self.builder.coded(item is True, TRUTH)
        return self.builder.integer(<int64_t>item)

    cdef int push(self, list items) except -1:
        for item in items:
            self.stack.push(self.term(item))
        return 0

    cdef int reified(self, Call call) except -1:
        cdef Builder builder = self.builder
        cdef int condition = self.condition(call)
        if call.reification == PLAIN:
            return condition
        result = call.arguments[len(call.arguments) - 1]
        if result is True:
            return condition
        if call.reification == IMPLIED:
            return builder.implies(self.term(result), condition)
        if result is False:
            return builder.opposite(condition)
        return builder.opposite(builder.parity(self.term(result), condition))

    cdef int condition(self, Call call) except -1:
        cdef Builder builder = self.builder
        cdef IntVector stack = self.stack
        cdef list arguments = call.arguments
        cdef int meaning = call.meaning, term
        stack.count = 0
        if meaning <= GE:
            return self.compared(meaning, self.term(arguments[0]), self.term(arguments[1]))
        if meaning <= LINEAR_GE:
            term = self.linear(arguments[0], arguments[1])
            return self.compared(meaning - LINEAR_EQ + EQ, term, self.term(arguments[2]))
        if meaning <= GREATEST_OF:
            return self.function(meaning, arguments)
        if meaning == MEMBER:
            return builder.membership(self.term(arguments[0]), arguments[1])
        if meaning == GLOBAL:
            return (<Term?>self.globals.term(call.name, arguments)).id
        if meaning == ITEM:
            stack.resize(2, self.term(arguments[0]))
            stack.items[1] = builder.integer(-1)
            term = builder.weighted_sum(stack.items, NULL, 2)
            stack.count, stack.items[0] = 1, term
            self.push(arguments[1])
            term = builder.selection(stack.items, stack.count)
            return builder.comparison(Op.EQUAL, term, self.term(arguments[2]))
        self.push(arguments[:2] if meaning <= DIFFER else arguments[0])
        if meaning == DIFFER:
            return builder.parity(stack.items[0], stack.items[1])
        if meaning == DISTINCT:
            row = new_row(Op.ALLDIFFERENT, TRUTH, stack.count, -1, 0, 1, False)
            return builder.add(row, stack.items, NULL)
        if meaning == BOTH or meaning == ALL:
            return builder.conjunction(stack.items, stack.count)
        if meaning == CLAUSE:
            for item in <list>arguments[1]:
                stack.push(builder.opposite(self.term(item)))
        return builder.disjunction(stack.items, stack.count)

    cdef int compared(self, int sign, int a, int b) except -1:
        if sign == EQ or sign == NE:
            return self.builder.comparison(Op.EQUAL if sign == EQ else Op.NOT_EQUAL, a, b)
        if sign >= GT:
            a, b = b, a
        return self.builder.comparison(Op.LESS if sign == LT or sign == GT else Op.AT_MOST, a, b)

    cdef int linear(self, list weights, list items) except -1:
        self.weights.count = 0
        for weight in weights:
            self.weights.push(weight)
        self.push(items)
        return self.builder.weighted_sum(self.stack.items, self.weights.items, self.stack.count)

    cdef int function(self, int meaning, list arguments) except -1:
        # The equation between a function of some arguments and the one that is its result.
        cdef Builder builder = self.builder
        cdef IntVector stack = self.stack
        cdef int result, value
        if meaning >= LEAST_OF:
            result = self.term(arguments[0])
            self.push(arguments[1])
        else:
            self.push(arguments[: 2 if meaning == ABSOLUTE else 3])
            stack.count -= 1
            result = stack.items[stack.count]
        if meaning == PLUS:
            value = builder.weighted_sum(stack.items, NULL, 2)
        elif meaning == ABSOLUTE:
            value = builder.magnitude(stack.items[0])
        elif meaning >= LEAST:
            op = Op.MIN if meaning == LEAST or meaning == LEAST_OF else Op.MAX
            value = builder.extremum(op, stack.items, stack.count)
        else:
            op = Op.MUL if meaning == TIMES else Op.DIV if meaning == QUOTIENT else Op.MOD
            value = builder.operation(op, stack.items[0], stack.items[1])
        return builder.comparison(Op.EQUAL, result, value)
