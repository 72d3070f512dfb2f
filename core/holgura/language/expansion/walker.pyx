"""Walks a syntax tree: looks names up, unrolls loops and definitions, and builds the terms.

Single terms, and arrays and loops of them, are dealt with here by their numbers. Whatever involves
another kind of value goes to a method of the subclass, which `walker.pyi` lists.
"""

cimport cython
from cpython.object cimport PyObject
from libc.stdint cimport int64_t
from libc.stdlib cimport free

from holgura.base.buffers cimport make_room
from holgura.base.portable cimport LARGEST
from holgura.base.vectors cimport IntVector, LongVector, int_vector, long_vector
from holgura.language.builder cimport Builder
from holgura.language.containers cimport Array, ValueSet, array_of_ids
from holgura.language.syntax.tree cimport Shape, SyntaxNode
from holgura.language.terms cimport INTEGER, NAME, KindCode, Op, Term

from holgura.base.errors import FormulaError, LimitError, TooWideError
from holgura.base.limits import MAX_DEPTH, MAX_ITEMS, too_deep
from holgura.base.messages import Message
from holgura.language.collections import as_constant, as_integer, as_term
from holgura.language.containers import check_size
from holgura.language.syntax.tree import levels_of

cdef enum:
    # The handle of the `..` that takes a whole dimension, and of a name that is not bound.
    NOTHING = -2
    STEPS_BETWEEN_CHECKPOINTS = 512
    # Formulas and definitions each nest up to a limit, and this bounds the product.
    DEEPEST_WALK = 1000
    # Spelling a definition out in fewer steps than this is quicker than looking it up.
    WORTH_RECALLING = 30

# The functions that are built here when their operands are single terms.
cdef enum Builtin:
    GENERAL
    TOTAL
    COUNT
    FORALL
    EXISTS
    LEAST
    GREATEST
    ABSOLUTE

cdef dict BUILTINS = {
    "sum": TOTAL,
    "count": COUNT,
    "forall": FORALL,
    "exists": EXISTS,
    "min": LEAST,
    "max": GREATEST,
    "abs": ABSOLUTE,
}
cdef dict ARITHMETIC = {"*": <int>Op.MUL, "div": <int>Op.DIV, "mod": <int>Op.MOD, "^": <int>Op.POW}
cdef object WIDEST = LARGEST
cdef int DEEPEST_CALL = MAX_DEPTH
cdef int64_t MOST_ITEMS = MAX_ITEMS


@cython.final
cdef class Callee:
    # A definition, a function, or neither if the subclass must read the call itself.
    cdef object macro, function
    cdef Builtin builtin


@cython.final
@cython.no_gc
cdef class Loop:
    # With no body, the values of the indices are pushed instead. `absent` is the term for an item
    # whose `where` depends on variables and fails, or -1 if it must not depend on any.
    cdef list levels
    cdef SyntaxNode body
    cdef int absent
    cdef int64_t first_guard, passes, most


cdef class Walker:
    def __init__(self, Builder factory not None, names, checkpoint):
        self.factory, self.terms, self.budget = factory, factory.terms, factory.budget
        self.names, self.meanings, self.checkpoint = names, names.meanings, checkpoint
        self.other_names, self.callees, self.applied = {}, {}, {}
        self.stack, self.guards, self.signs = int_vector(), int_vector(), long_vector()
        self.held, self.calling = [], []

    def __dealloc__(self):
        free(self.bindings)

    def expand(self, SyntaxNode node not None, bound):
        state = self.enter(bound)
        try:
            return self.meaning(self.value(node))
        finally:
            self.leave(state)

    def condition(self, SyntaxNode node not None, bound):
        state = self.enter(bound)
        try:
            return self.terms.view(self.test(node))
        finally:
            self.leave(state)

    def listed_numbers(self, values):
        """None unless they are all whole numbers or truth values."""
        cdef IntVector items = int_vector()
        for value in values:
            if type(value) is bool:
                items.push(self.factory.coded(value, KindCode.TRUTH))
            elif type(value) is int and -WIDEST <= value <= WIDEST:
                items.push(self.factory.integer(<int64_t>value))
            else:
                return None
        return array_of_ids(self.terms, items.items, items.count)

    def apply(self, name, macro, arguments):
        state = self.enter(None)
        cdef int64_t mark = self.stack.count
        try:
            for argument in arguments:
                self.stack.push(self.hold(argument))
            return self.meaning(apply_macro(self, name, macro, mark))
        finally:
            self.leave(state)

    cpdef watch(self, SyntaxNode tree):
        self.watched, self.left_at_start = tree, self.budget.left

    cdef tuple enter(self, bound):
        cdef Py_ssize_t declared = self.names.count()
        if declared != self.declared_count:
            self.declared_count, self.other_names = declared, {}
            self.callees, self.applied = {}, {}
        counts = (self.stack.count, self.guards.count, len(self.held), self.binding_count)
        state = (counts, self.frame, self.outer, self.depth)
        self.frame, self.outer = self.binding_count, bound or None
        return state

    cdef void leave(self, tuple state) noexcept:
        counts, self.frame, self.outer, self.depth = state
        self.stack.count, self.guards.count, held, self.binding_count = counts
        del self.held[held:]

    cdef int value(self, SyntaxNode node) except -1:
        cdef Py_ssize_t held = len(self.held)
        cdef int64_t mark = self.stack.count
        cdef int handle
        # Checked by whatever spends next, which every loop and every new term does.
        self.budget.left -= 1
        if node.shape == Shape.NAME:
            handle = bound_handle(self, node.value)
            if handle != NOTHING:
                return handle
        self.depth += 1
        try:
            if self.depth > DEEPEST_WALK:
                raise LimitError(too_deep())
            handle = dispatch(self, node, mark)
        except FormulaError as error:
            error.span = error.span or node.span
            raise
        self.depth -= 1
        self.stack.count = mark
        if len(self.held) > held + (handle < 0):
            meaning = self.meaning(handle)
            del self.held[held:]
            return self.hold(meaning)
        return handle

    cdef int test(self, SyntaxNode node) except -1:
        cdef int handle = self.value(node)
        if handle >= 0 and self.terms.kind(handle) == KindCode.TRUTH:
            return self.factory.as_condition(handle)
        try:
            return self.factory.as_condition(self.single(handle))
        except FormulaError as error:
            error.span = error.span or node.span
            raise

    cdef int single(self, int handle) except -1:
        return handle if handle >= 0 else as_term(self.meaning(handle)).id

    cdef int hold(self, meaning) except -1:
        if type(meaning) is Term:
            return (<Term>meaning).id
        self.held.append(meaning)
        return NOTHING - len(self.held)

    cdef object meaning(self, int handle):
        if handle >= 0:
            return self.terms.view(handle)
        return None if handle == NOTHING else self.held[NOTHING - handle - 1]

    cdef list meanings_from(self, int64_t mark):
        cdef int64_t at
        return [self.meaning(self.stack.items[at]) for at in range(mark, self.stack.count)]

    cdef int bind(self, name, int handle) except -1:
        cdef int64_t needed = self.binding_count + 1
        if not make_room(<void**>&self.bindings, &self.binding_capacity, needed, sizeof(Binding)):
            raise MemoryError
        self.bindings[self.binding_count] = Binding(<PyObject*>name, handle)
        self.binding_count = needed
        return 0

    cdef dict scope(self):
        cdef dict bound = dict(self.outer or ())
        cdef int64_t at
        for at in range(self.frame, self.binding_count):
            bound[<object>self.bindings[at].name] = self.meaning(self.bindings[at].handle)
        return bound

    cdef int step(self) except -1:
        self.budget.pay(1)
        self.steps_to_checkpoint -= 1
        if self.steps_to_checkpoint <= 0:
            self.steps_to_checkpoint = STEPS_BETWEEN_CHECKPOINTS
            self._look_up()
        return 0

    cdef int64_t push_combinations(self, list levels, int64_t most) except -1:
        cdef Loop loop = new_loop(self, levels, None, -1)
        loop.most = most
        run_level(self, loop, 0)
        return loop.passes


cdef inline int bound_handle(Walker walker, name) noexcept:
    cdef int64_t at
    for at in range(walker.binding_count - 1, walker.frame - 1, -1):
        if walker.bindings[at].name == <PyObject*>name:
            return walker.bindings[at].handle
    return NOTHING


cdef inline int slowly(Walker walker, meaning) except -1:
    # What the subclass did may have taken long, so the next checkpoint comes sooner.
    walker.steps_to_checkpoint -= 32
    walker.slow_calls += 1
    return walker.hold(meaning)


cdef int dispatch(Walker walker, SyntaxNode node, int64_t mark) except -1:
    cdef Shape shape = node.shape
    cdef Builder builder = walker.factory
    cdef SyntaxNode child
    if shape == Shape.NAME:
        return read_name(walker, node.value)
    if shape == Shape.NUMBER:
        if type(node.value) is int and node.value <= WIDEST:
            return builder.integer(<int64_t>node.value)
        return walker.hold(builder.number(node.value))
    if shape == Shape.INDEX:
        return read_index(walker, node, mark)
    if shape == Shape.COMPARE:
        return read_comparison(walker, node, mark)
    if shape == Shape.SUM or shape == Shape.NEGATE:
        return read_sum(walker, node, mark)
    if shape == Shape.BINARY:
        return read_binary(walker, node, mark)
    if shape == Shape.CALL:
        return read_call(walker, node, mark)
    if shape == Shape.AND or shape == Shape.OR:
        for child in node.children:
            walker.stack.push(walker.test(child))
        return reduce_terms(walker, FORALL if shape == Shape.AND else EXISTS, mark)
    if shape == Shape.NOT:
        return builder.opposite(walker.single(walker.value(node.children[0])))
    if shape == Shape.CONDITIONAL:
        return read_if(walker, node)
    if shape == Shape.LIST or shape == Shape.SET:
        push_children(walker, node)
        return gather(walker, shape == Shape.LIST, mark)
    if shape == Shape.COMPREHENSION:
        push_items(walker, node, -1)
        return gather(walker, node.value == "list", mark)
    if shape == Shape.EVERY:
        return NOTHING
    return slowly(walker, walker._other(node, walker.scope()))


cdef int push_children(Walker walker, SyntaxNode node) except -1:
    for child in node.children:
        walker.stack.push(walker.value(<SyntaxNode>child))
    return 0


cdef inline bint are_terms(Walker walker, int64_t mark) noexcept:
    cdef int64_t at
    for at in range(mark, walker.stack.count):
        if walker.stack.items[at] < 0:
            return False
    return True


cdef inline bint are_numbers(Walker walker, int64_t mark) noexcept:
    # Users may give operators a meaning on anything else.
    cdef int64_t at
    for at in range(mark, walker.stack.count):
        if walker.stack.items[at] < 0 or walker.terms.kind(walker.stack.items[at]) >= NAME:
            return False
    return True


cdef int read_name(Walker walker, name) except -1:
    meaning = None if walker.outer is None else walker.outer.get(name)
    if meaning is None:
        meaning = walker.meanings.get(name)
    if meaning is None:
        meaning = walker.other_names.get(name)
    if meaning is None:
        meaning = walker.other_names[name] = walker._other_name(name, walker.scope())
    if type(meaning) is tuple:
        return apply_macro(walker, name, meaning[0], walker.stack.count)
    return walker.hold(meaning)


cdef int read_index(Walker walker, SyntaxNode node, int64_t mark) except -1:
    cdef SyntaxNode first = node.children[0]
    cdef Py_ssize_t at
    array = None
    if first.shape == Shape.NAME and walker.outer is None:
        # A declared array need not be held, since the names keep it.
        if bound_handle(walker, first.value) == NOTHING:
            array = walker.meanings.get(first.value)
            walker.budget.left -= array is not None
    if array is None:
        array = walker.meaning(walker.value(first))
    for at in range(1, len(node.children)):
        walker.stack.push(walker.value(<SyntaxNode>node.children[at]))
    if type(array) is Array and are_terms(walker, mark):
        if len((<Array>array).index) == len(node.children) - 1:
            return (<Array>array).lookup(walker.factory, walker.stack.items + mark)
    return slowly(walker, walker._subscript(array, walker.meanings_from(mark)))


cdef int read_comparison(Walker walker, SyntaxNode node, int64_t mark) except -1:
    cdef int64_t at = mark, guards = walker.guards.count, bindings = walker.binding_count
    cdef int link = -1, depth = walker.depth
    try:
        push_children(walker, node)
    except TooWideError:
        walker.stack.count, walker.guards.count = mark, guards
        walker.binding_count, walker.depth = bindings, depth
        if (capped := walker._cap(node, walker.scope())) is None:
            raise
        return slowly(walker, capped)
    for sign in <tuple>node.value:
        link = compare(walker, sign, walker.stack.items[at], walker.stack.items[at + 1])
        walker.stack.items[at] = link
        at += 1
    if at == mark + 1:
        return link
    return walker.factory.conjunction(walker.stack.items + mark, at - mark)


cdef int compare(Walker walker, str sign, int a, int b) except -1:
    if a >= 0 and b >= 0:
        if sign == "=" or sign == "!=":
            return walker.factory.comparison(Op.EQUAL if sign == "=" else Op.NOT_EQUAL, a, b)
        if sign == "<=" or sign == "<":
            return walker.factory.comparison(Op.LESS if sign == "<" else Op.AT_MOST, a, b)
        if sign == ">=" or sign == ">":
            return walker.factory.comparison(Op.LESS if sign == ">" else Op.AT_MOST, b, a)
    return slowly(walker, walker._link(sign, walker.meaning(a), walker.meaning(b)))


cdef int read_sum(Walker walker, SyntaxNode node, int64_t mark) except -1:
    push_children(walker, node)
    cdef tuple signs = node.value or (-1,)
    if not are_numbers(walker, mark):
        return slowly(walker, walker._add(walker.meanings_from(mark), signs))
    walker.signs.count = 0
    for sign in signs:
        walker.signs.push(sign)
    return walker.factory.weighted_sum(walker.stack.items + mark, walker.signs.items, len(signs))


cdef int read_binary(Walker walker, SyntaxNode node, int64_t mark) except -1:
    cdef str sign = node.value
    cdef int a, b
    if sign == "->" or sign == "<->" or sign == "xor":
        a, b = walker.test(node.children[0]), walker.test(node.children[1])
        if sign == "->":
            return walker.factory.implies(a, b)
        a = walker.factory.parity(a, b)
        return a if sign == "xor" else walker.factory.opposite(a)
    push_children(walker, node)
    a, b = walker.stack.items[mark], walker.stack.items[mark + 1]
    op = ARITHMETIC.get(sign)
    if op is not None and are_numbers(walker, mark):
        return walker.factory.operation(<Op><int>op, a, b)
    return slowly(walker, walker._combine(sign, walker.meaning(a), walker.meaning(b)))


cdef int read_if(Walker walker, SyntaxNode node) except -1:
    cdef int condition = walker.test(node.children[0])
    if walker.terms.constant(condition):
        return walker.value(node.children[1 if walker.terms.low(condition) else 2])
    cdef int chosen = walker.value(node.children[1]), otherwise = walker.value(node.children[2])
    if chosen >= 0 and otherwise >= 0:
        return walker.factory.choice(condition, chosen, otherwise)
    branches = (walker.meaning(chosen), walker.meaning(otherwise))
    return slowly(walker, walker._choose(walker.terms.view(condition), *branches))


cdef int gather(Walker walker, bint is_list, int64_t mark) except -1:
    if is_list and are_terms(walker, mark):
        items = array_of_ids(walker.terms, walker.stack.items + mark, walker.stack.count - mark)
        return slowly(walker, items)
    parts = walker._gathered(walker.meanings_from(mark))
    return slowly(walker, walker._list_of(parts) if is_list else walker._set_of(parts))


cdef Callee callee_of(Walker walker, name):
    cdef Callee callee = walker.callees.get(name)
    if callee is None:
        callee = Callee.__new__(Callee)
        callee.macro, callee.function = walker._callee(name)
        callee.builtin = <Builtin><int>BUILTINS.get(name, GENERAL)
        walker.callees[name] = callee
    return callee


cdef int read_call(Walker walker, SyntaxNode node, int64_t mark) except -1:
    cdef Callee callee = callee_of(walker, node.value)
    cdef Py_ssize_t count = len(node.children)
    if callee.macro is not None:
        push_children(walker, node)
        return recall_macro(walker, node.value, callee.macro, mark)
    if callee.function is None:
        return slowly(walker, walker._other(node, walker.scope()))
    cdef Builtin builtin = callee.builtin
    if (builtin == GENERAL or count != 1) and count not in callee.function.arity:
        usage = callee.function.usage
        raise FormulaError(Message("wrong number of arguments; write {usage}", usage=usage))
    cdef SyntaxNode first = node.children[0] if count == 1 else None
    if TOTAL <= builtin <= GREATEST and first is not None and is_looped_list(first):
        walker.budget.left -= 1
        push_items(walker, first, absent_item(walker, builtin))
        if are_terms(walker, mark):
            return reduce_terms(walker, builtin, mark)
        listed = walker.meaning(gather(walker, True, mark))
        return slowly(walker, walker._build(node.value, callee.function, [listed]))
    push_children(walker, node)
    if are_terms(walker, mark) and (builtin == ABSOLUTE or (builtin >= LEAST and count > 1)):
        return reduce_terms(walker, builtin, mark)
    return slowly(walker, walker._build(node.value, callee.function, walker.meanings_from(mark)))


cdef inline bint is_looped_list(SyntaxNode node) except -1:
    return node.shape == Shape.COMPREHENSION and node.value == "list"


cdef int absent_item(Walker walker, Builtin builtin) except -2:
    # An item whose `where` fails counts as the function's neutral value.
    if builtin == TOTAL:
        return walker.factory.integer(0)
    if builtin == FORALL:
        return walker.factory.truth
    return walker.factory.never if builtin == COUNT or builtin == EXISTS else -1


cdef int reduce_terms(Walker walker, Builtin builtin, int64_t mark) except -1:
    cdef int* items = walker.stack.items + mark
    cdef int at, count = walker.stack.count - mark
    if builtin == FORALL:
        return walker.factory.conjunction(items, count)
    if builtin == EXISTS:
        return walker.factory.disjunction(items, count)
    if builtin == ABSOLUTE:
        return walker.factory.magnitude(items[0])
    if builtin == LEAST or builtin == GREATEST:
        return walker.factory.extremum(Op.MIN if builtin == LEAST else Op.MAX, items, count)
    for at in range(count if builtin == COUNT else 0):
        items[at] = walker.factory.as_condition(items[at])
    return walker.factory.weighted_sum(items, NULL, count)


cdef int recall_macro(Walker walker, name, macro, int64_t mark) except -1:
    # A use that the subclass had no part in depends on the arguments alone. A repeat of it pays
    # for its steps again, so that the limit does not depend on what is remembered.
    cdef int64_t slow_calls = walker.slow_calls, size = (walker.stack.count - mark) * sizeof(int)
    cdef double left = walker.budget.left
    if not are_terms(walker, mark) or not size:
        return apply_macro(walker, name, macro, mark)
    key = (macro, (<char*>(walker.stack.items + mark))[:size])
    known = walker.applied.get(key)
    if known is not None:
        walker.budget.pay(known[1])
        return known[0]
    cdef int handle = apply_macro(walker, name, macro, mark)
    cdef double steps = left - walker.budget.left
    if handle >= 0 and slow_calls == walker.slow_calls and steps > WORTH_RECALLING:
        walker.applied[key] = (handle, steps)
    return handle


cdef int apply_macro(Walker walker, name, macro, int64_t mark) except -1:
    # The arguments are on the stack from `mark` on.
    cdef tuple parameters = macro.parameters
    cdef int64_t at, frame = walker.frame, first = walker.binding_count
    if walker.stack.count - mark != len(parameters):
        usage = f"{name}({', '.join(parameters)})"
        raise FormulaError(Message("wrong number of arguments; write {usage}", usage=usage))
    if macro in walker.calling:
        raise FormulaError(Message('"{name}" is defined in terms of itself', name=name))
    if len(walker.calling) >= DEEPEST_CALL:
        raise LimitError(too_deep())
    walker.step()
    for at in range(len(parameters)):
        walker.bind(parameters[at], walker.stack.items[mark + at])
    outer, walker.outer, walker.frame = walker.outer, None, first
    walker.calling.append(macro)
    try:
        return walker.value(macro.body)
    except FormulaError as error:
        # The span lies in the definition's text, so the call takes the blame instead.
        cause = error.cause
        is_limit = isinstance(error, LimitError)
        if not is_limit or len(walker.calling) == 1:
            cause = Message('in "{name}": {cause}', name=name, cause=cause)
        raise (LimitError if is_limit else FormulaError)(cause) from None
    finally:
        walker.calling.pop()
        walker.outer, walker.frame, walker.binding_count = outer, frame, first


cdef Loop new_loop(Walker walker, list levels, SyntaxNode body, int absent):
    cdef Loop loop = Loop.__new__(Loop)
    loop.levels, loop.body, loop.absent = levels, body, absent
    loop.first_guard, loop.most = walker.guards.count, LARGEST
    return loop


cdef int push_items(Walker walker, SyntaxNode node, int absent) except -1:
    cdef Loop loop = new_loop(walker, levels_of(node.children[1:]), node.children[0], absent)
    return run_level(walker, loop, 0)


cdef int run_level(Walker walker, Loop loop, int level) except -1:
    if level == len(loop.levels):
        return run_body(walker, loop)
    name, generator, where = <tuple>loop.levels[level]
    cdef int64_t own = walker.binding_count
    cdef Py_ssize_t held = len(walker.held)
    cdef int64_t mark = walker.stack.count
    try:
        run_over(walker, loop, level, name, (<SyntaxNode>generator).children[0], where)
    except FormulaError as error:
        # A fault in the body has its own span already.
        error.span = error.span or generator.span
        raise
    walker.binding_count = own
    if len(walker.held) > held and are_terms(walker, mark):
        del walker.held[held:]
    return 0


cdef int run_over(
    Walker walker, Loop loop, int level, name, SyntaxNode source, SyntaxNode where
) except -1:
    cdef Builder builder = walker.factory
    cdef int64_t at, low, high
    cdef LongVector codes
    cdef int ends
    if source.shape == Shape.BINARY and source.value == "..":
        # The set is never made, since inner loops ask for a new range at each pass.
        ends = walker.value(source.children[0])
        high = whole_end(walker, walker.value(source.children[1]), source)
        low = whole_end(walker, ends, source)
        if low <= high and <unsigned long long>high - <unsigned long long>low >= <size_t>MOST_ITEMS:
            check_size(<object>high - <object>low + 1)
        walker.bind(name, NOTHING)
        for at in range(high - low + 1 if low <= high else 0):
            run_pass(walker, loop, level, builder.integer(low + at), builder.truth, where)
        return 0
    meaning = walker.meaning(walker.value(source))
    walker.bind(name, NOTHING)
    if isinstance(meaning, ValueSet):
        codes = (<ValueSet>meaning).listed()
        for at in range(codes.count):
            ends = builder.coded(codes.items[at], (<ValueSet>meaning).kind_code)
            run_pass(walker, loop, level, ends, builder.truth, where)
    elif type(meaning) is Array:
        for at in range((<Array>meaning).ids.count):
            run_pass(walker, loop, level, (<Array>meaning).ids.items[at], builder.truth, where)
    else:
        for item, present in walker._members(meaning):
            run_pass(walker, loop, level, slowly(walker, item), (<Term?>present).id, where)
    return 0


cdef int64_t whole_end(Walker walker, int handle, SyntaxNode source) except? -1:
    if handle >= 0 and walker.terms.constant(handle) and walker.terms.kind(handle) == INTEGER:
        return walker.terms.low(handle)
    try:
        return as_integer(walker.meaning(handle))
    except FormulaError as error:
        error.span = error.span or source.span
        raise


cdef int run_pass(
    Walker walker, Loop loop, int level, int item, int present, SyntaxNode where
) except -1:
    # `present` is the condition that the item is there, which a set variable leaves open.
    cdef int[2] tests = [present, walker.factory.truth]
    walker.step()
    walker.bindings[walker.binding_count - 1].handle = item
    if where is not None:
        tests[1] = walker.test(where)
    cdef int guard = walker.factory.conjunction(tests, 2)
    if guard == walker.factory.truth:
        return run_level(walker, loop, level + 1)
    if walker.terms.constant(guard):
        return 0
    if loop.absent < 0:
        as_constant(walker.terms.view(guard))
    walker.guards.push(guard)
    run_level(walker, loop, level + 1)
    walker.guards.count -= 1
    return 0


cdef int run_body(Walker walker, Loop loop) except -1:
    cdef int64_t at, mark = walker.stack.count
    loop.passes += 1
    if loop.passes > loop.most:
        raise LimitError(
            Message("this has more than the limit of {limit:,} members", limit=loop.most)
        )
    if loop.body is None:
        for at in range(walker.binding_count - len(loop.levels), walker.binding_count):
            walker.stack.push(walker.bindings[at].handle)
        return 0
    cdef int guard, item = walker.value(loop.body)
    cdef int guards = walker.guards.count - loop.first_guard
    if guards:
        walker.stack.extend(walker.guards.items + loop.first_guard, guards)
        guard = walker.factory.conjunction(walker.stack.items + mark, guards)
        walker.stack.count = mark
        item = walker.factory.choice(guard, walker.single(item), loop.absent)
    return walker.stack.push(item)
