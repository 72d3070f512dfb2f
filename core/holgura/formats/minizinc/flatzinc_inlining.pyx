"""Puts back the expressions that MiniZinc took apart.

Flattening names each subexpression with a new variable, and a call that defines it. Holgura's terms
may nest, and its engines find more structure in them if they do. So such a variable gives way to
its definition, provided that its domain says nothing more and that the formulas stay small:

- a truth value that a reified call or a connective defines, and its copy as a number;
- a weighted sum that is used at most once.

Any other sum that defines a variable is turned round to read `y = sum`.
"""

cimport cython
from libc.stdint cimport int64_t

from holgura.formats.minizinc.flat_items cimport (
    CLAUSE, EQ, EQUIVALENT, ITEMS_PER_CHECKPOINT, LINEAR_EQ, MEMBER, PLAIN, SAME, TOTAL, Call,
    FlatVariable, new_call, new_variable
)

from holgura.formats.minizinc.flat_model import Annotation
from holgura.language.ranges import INT_MAX

cdef enum:
    # A level may take three of the 100 that a formula is allowed.
    TALLEST = 24
    # A formula is written out at each use, so only one of up to this many operands is shared.
    LARGEST_SHARED = 64
    # Besides its name, for an operator and a weight.
    CHARACTERS_PER_OPERAND = 4


def inline_definitions(flat, checkpoint):
    cdef Inliner inliner = Inliner(flat.variables)
    cdef list calls = flat.constraints, kept = []
    cdef Call call
    cdef int64_t at
    for shown in ([each.items for each in flat.outputs], flat.search, flat.objective):
        keep(shown)
    for at in range(len(calls)):
        if at % ITEMS_PER_CHECKPOINT == 0:
            checkpoint()
        inliner.note(calls[at])
    for at in range(len(calls)):
        if at % ITEMS_PER_CHECKPOINT == 0:
            checkpoint()
        if (call := inliner.what_is_left(calls[at])) is not None:
            kept.append(call)
    flat.constraints = kept
    flat.variables = [each for each in flat.variables if (<FlatVariable>each).definition is None]
    return inliner.inlined


def formula_length(list calls):
    cdef int64_t[3] extent = [0, 0, 0]
    for call in calls:
        measure((<Call>call).arguments, extent)
    return extent[2]


cdef int keep(expression) except -1:
    if type(expression) is FlatVariable:
        (<FlatVariable>expression).introduced = False
    elif type(expression) is list or type(expression) is Annotation:
        for each in expression:
            keep(each)
    return 0


cdef int count_uses(list items) except -1:
    for item in items:
        if type(item) is FlatVariable:
            (<FlatVariable>item).uses += 1
        elif type(item) is list:
            count_uses(item)
    return 0


cdef int measure(list items, int64_t* extent) except -1:
    # Adds their size to the first of three numbers and their characters to the last. The second
    # becomes their height.
    for item in items:
        if type(item) is list:
            measure(item, extent)
        elif type(item) is not FlatVariable:
            extent[0], extent[2] = extent[0] + 1, extent[2] + CHARACTERS_PER_OPERAND
        else:
            extent[0] += (<FlatVariable>item).size
            extent[1] = max(extent[1], (<FlatVariable>item).height)
            extent[2] += (<FlatVariable>item).length + CHARACTERS_PER_OPERAND
    return 0


@cython.final
cdef class Inliner:
    # For each variable, the call that defines it and the value that this gives it, or None.
    cdef list definers, values
    cdef list inlined

    def __init__(self, list variables):
        cdef FlatVariable variable
        cdef int at
        self.definers, self.values = [None] * len(variables), [None] * len(variables)
        self.inlined = []
        for at in range(len(variables)):
            variable = variables[at]
            variable.index, variable.size, variable.length = at, 1, len(variable.name)

    cdef int note(self, Call call) except -1:
        cdef FlatVariable defined = call.defined
        count_uses(call.arguments)
        if call.meaning and defined is not None and self.definers[defined.index] is None:
            if (value := value_of(call, defined)) is not None:
                self.definers[defined.index], self.values[defined.index] = call, value
        return 0

    cdef Call what_is_left(self, Call call):
        cdef FlatVariable defined = call.defined
        if defined is None or self.definers[defined.index] is not call:
            return call
        self.decide(defined, 0)
        cdef Call value = self.values[defined.index], left
        if defined.definition is not None:
            if value.meaning != TOTAL or is_within(value, defined):
                return None
            left = new_call("set_in", [defined, defined.domain], call.at)
            left.meaning = MEMBER
            return left
        if value.meaning != TOTAL:
            return call
        cdef FlatVariable total = new_variable("", "int", None, call.at)
        self.decide_all(value.arguments, 1)
        self.define(total, value)
        left = new_call("int_eq", [defined, total], call.at)
        left.meaning = EQ
        return left

    cdef int decide(self, FlatVariable variable, int level) except -1:
        # Each variable is decided once. While that goes on it counts as too tall to build on, so
        # definitions that go round in a circle leave a variable in it.
        cdef Call value = self.values[variable.index]
        cdef bint may_go = variable.introduced
        variable.introduced = False
        if value is None or not may_go or level > TALLEST:
            return 0
        variable.height = TALLEST
        self.decide_all(value.arguments, level + 1)
        variable.height = 0
        cdef int64_t[3] extent = [0, 0, 0]
        measure(value.arguments, extent)
        # The definition is itself one of the uses.
        cdef int64_t uses = variable.uses - 1
        if extent[1] >= TALLEST or (uses > 1 and extent[0] > LARGEST_SHARED):
            return 0
        if value.meaning == TOTAL and uses and (uses > 1 or not is_within(value, variable)):
            return 0
        self.define(variable, value)
        return 0

    cdef int decide_all(self, list items, int level) except -1:
        for item in items:
            if type(item) is list:
                self.decide_all(item, level)
            elif type(item) is FlatVariable:
                self.decide(item, level)
        return 0

    cdef int define(self, FlatVariable variable, Call value) except -1:
        cdef int64_t[3] extent = [1, 0, CHARACTERS_PER_OPERAND]
        measure(value.arguments, extent)
        variable.definition = value
        variable.size, variable.height, variable.length = extent[0], extent[1] + 1, extent[2]
        self.inlined.append(variable)
        return 0


cdef Call value_of(Call call, FlatVariable defined):
    # None unless the call gives the variable one value, whatever the others are.
    cdef list arguments = call.arguments
    cdef Call value = None
    if call.meaning == LINEAR_EQ and call.reification == PLAIN:
        return total_of(call, defined)
    if arguments[len(arguments) - 1] is not defined:
        return None
    if call.reification == EQUIVALENT and defined.kind == "bool":
        value = new_call(call.name.removesuffix("_reif"), arguments[: len(arguments) - 1], call.at)
        value.meaning = call.meaning
    elif call.name == "bool_not" and defined.kind == "bool" and is_truth(arguments[0]):
        value = new_call("bool_clause", [[], arguments[:1]], call.at)
        value.meaning = CLAUSE
    elif call.name == "bool2int" and defined.kind == "int" and is_truth(arguments[0]):
        low, high = defined.domain.pairs[0]
        if low <= 0 < high:
            value = new_call("", arguments[:1], call.at)
            value.meaning = SAME
    return None if value is None or mentions(value.arguments, defined) else value


cdef inline bint is_truth(item) except -1:
    return type(item) is FlatVariable and (<FlatVariable>item).kind == "bool"


cdef bint mentions(list items, FlatVariable variable) except -1:
    for item in items:
        if item is variable or (type(item) is list and mentions(item, variable)):
            return True
    return False


cdef Call total_of(Call call, FlatVariable defined):
    cdef list weights = call.arguments[0], items = call.arguments[1], others = [], scaled = []
    cdef Py_ssize_t at
    if defined.kind != "int" or items.count(defined) != 1 or call.arguments[2] is defined:
        return None
    own = weights[items.index(defined)]
    if own != 1 and own != -1:
        return None
    for at in range(len(items)):
        if items[at] is not defined:
            others.append(items[at])
            scaled.append(weights[at] if own == -1 else -weights[at])
    if call.arguments[2] != 0:
        others.append(call.arguments[2])
        scaled.append(own)
    cdef Call value = new_call("sum", [scaled, others], call.at)
    value.meaning = TOTAL
    return value


cdef bint is_within(Call total, FlatVariable variable) except -1:
    # Whether the declared domain holds every value of the sum.
    low = high = 0
    for weight, item in zip(<list>total.arguments[0], <list>total.arguments[1]):
        if type(item) is not FlatVariable:
            least = most = item
        elif (<FlatVariable>item).kind == "bool":
            least, most = 0, 1
        else:
            pairs = (<FlatVariable>item).domain.pairs
            least, most = pairs[0][0], pairs[len(pairs) - 1][1]
        low += weight * (least if weight > 0 else most)
        high += weight * (most if weight > 0 else least)
    for first, last in variable.domain.pairs:
        if first <= low and high <= min(last, INT_MAX):
            return True
    return False
