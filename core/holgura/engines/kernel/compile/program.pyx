"""A problem flattened for the kernel: plain numbers and names, with no kernel object in it.

`program.pyi` says what each part holds.
"""

cimport cython
from libc.stdint cimport int64_t

from holgura.base.portable cimport LARGEST, wide_t
from holgura.base.vectors cimport IntVector, int_vector, long_vector
from holgura.presolve.domains cimport Domains
from holgura.presolve.linear_form cimport LinearForm

from holgura.base.errors import TooWideError

cdef enum:
    MOST_SOURCES = 8


@cython.final
@cython.no_gc
cdef class Relation:
    def __init__(self, tuple scope, rule, bint may_tie):
        self.scope, self.rule, self.may_tie = scope, rule, may_tie

    def __reduce__(self):
        return Relation, (self.scope, self.rule, self.may_tie)


def _blank():
    return Program.__new__(Program)


@cython.final
cdef class Program:
    def __init__(self, losses, bint itemised=False):
        self.problem, self.losses, self.itemised = losses.problem, losses, itemised
        self.domains = Domains([each.domain.codes for each in self.problem.variables])
        self.propagators, self.relations, self.disjuncts, self.violations = [], [], [], []
        self.objectives, self.objective_sums, self.used, self.high_first = [], [], set(), set()
        self.value_flags, self.posted_by, self.warnings, self.constants = {}, {}, {}, {}
        self.source_starts, self.source_items = int_vector(), int_vector()
        self.source_starts.resize(len(self.domains), -1)
        self.clauses, self.precedences = int_vector(), long_vector()
        self.sum_starts, self.sum_variables = IntVector((0,)), int_vector()
        self.sum_conditions = int_vector()
        self.sum_coefficients, self.sum_limits = long_vector(), long_vector()
        self.loss = self.add_variable(0, <int64_t>max(0, losses.limit), NULL, 0)
        self.true = 2 * self.constant(1)
        if losses.limit < 0:
            self.contradiction()

    def __reduce__(self):
        grown = (self.domains, self.propagators, self.violations, self.used, self.constants)
        numbers = (self.itemised, self.loss, self.true)
        lists = (self.relations, self.disjuncts, self.objectives, self.objective_sums)
        sets = (self.value_flags, self.posted_by, self.warnings, self.high_first)
        vectors = (self.source_starts, self.source_items, self.clauses, self.precedences)
        sums = (self.sum_starts, self.sum_variables, self.sum_coefficients, self.sum_limits)
        state = (self.losses, grown, numbers, lists, sets, vectors, sums, self.sum_conditions)
        return _blank, (), state

    def __setstate__(self, state):
        self.losses, grown, numbers, lists, sets, vectors, sums, self.sum_conditions = state
        self.domains, self.propagators, self.violations, self.used, self.constants = grown
        self.itemised, self.loss, self.true = numbers
        self.relations, self.disjuncts, self.objectives, self.objective_sums = lists
        self.value_flags, self.posted_by, self.warnings, self.high_first = sets
        self.source_starts, self.source_items, self.clauses, self.precedences = vectors
        self.sum_starts, self.sum_variables, self.sum_coefficients, self.sum_limits = sums
        self.problem = self.losses.problem

    def copy(self):
        cdef Program twin = _blank()
        losses, grown, *rest = self.__reduce__()[2]
        twin.__setstate__((losses, [each.copy() for each in grown], *rest))
        twin.source_starts, twin.clauses = copied(self.source_starts), copied(self.clauses)
        twin.source_items = copied(self.source_items)
        return twin

    def new_variable(self, domain, inputs=()):
        cdef IntVector own = IntVector(inputs)
        cdef int x = self.domains.add(domain)
        self.source_starts.push(-1)
        self.set_sources(x, own.items, own.count)
        return x

    def post(self, propagator, *arguments):
        self.propagators.append((propagator, arguments))

    def post_collected(self):
        for variable, flags in self.value_flags.items():
            self.post("ValueLiterals", variable, tuple(flags), tuple(flags.values()))
        if self.clauses.count:
            self.post("Clauses", self.clauses.to_array())
        if self.precedences.count:
            self.post("Precedences", self.precedences.to_array())
        if self.sum_limits.count:
            rows = (self.sum_starts, self.sum_variables, self.sum_coefficients, self.sum_limits)
            self.post("Sums", *[each.to_array() for each in rows], self.sum_conditions.to_array())

    def conditional_arcs(self):
        cdef int64_t* arc
        cdef int64_t at
        arcs = []
        for at in range(0, self.precedences.count, 4):
            arc = self.precedences.items + at
            if arc[3] != self.true:
                arcs.append((arc[0], arc[1], arc[2], arc[3]))
        return arcs

    def declarations(self):
        cdef int x, at
        for x in range(self.source_starts.count):
            sources, at = [], self.source_starts.items[x]
            while at >= 0 and self.source_items.items[at] >= 0:
                sources.append(self.source_items.items[at])
                at += 1
            if self.domains.is_interval(x):
                yield ((self.domains.low(x), self.domains.high(x)),), sources
            else:
                yield self.domains.ranges(x).pairs, sources

    cdef int add_variable(
        self, wide_t low, wide_t high, const int* inputs, int64_t count
    ) except -1:
        if low < -LARGEST or high > LARGEST:
            raise TooWideError()
        cdef int x = self.domains.add_interval(<int64_t>low, <int64_t>high)
        self.source_starts.push(-1)
        self.set_sources(x, inputs, count)
        return x

    cdef int set_sources(self, int x, const int* inputs, int64_t count) except -1:
        cdef int[MOST_SOURCES + 1] found
        cdef int known = 0, start
        cdef int64_t at
        for at in range(count):
            start = self.source_starts.items[inputs[at]]
            if start < 0:
                known = with_source(found, known, inputs[at])
            while start >= 0 and self.source_items.items[start] >= 0:
                known = with_source(found, known, self.source_items.items[start])
                start += 1
        self.source_starts.items[x] = self.source_items.count
        self.source_items.extend(found, known if known <= MOST_SOURCES else 0)
        return self.source_items.push(-1)

    cpdef int constant(self, int64_t value) except -1:
        if value not in self.constants:
            self.constants[value] = self.add_variable(value, value, NULL, 0)
        return self.constants[value]

    cdef int add_clause(self, const int* literals, int64_t count) except -1:
        self.clauses.push(count)
        return self.clauses.extend(literals, count)

    cpdef int add_precedence(self, int x, int64_t gap, int y, int literal) except -1:
        cdef int64_t[4] arc = [x, gap, y, literal]
        return self.precedences.extend(arc, 4)

    cdef int add_sum(self, LinearForm form, int literal) except -1:
        cdef int64_t at
        for at in range(form.count):
            self.sum_variables.push(form.addends[at].key)
            self.sum_coefficients.push(form.addends[at].coefficient)
        self.sum_starts.push(self.sum_variables.count)
        self.sum_limits.push(<int64_t>-form.constant)
        return self.sum_conditions.push(literal)

    cpdef int contradiction(self) except -1:
        return self.add_clause(NULL, 0)

    cdef int narrow(self, int x, wide_t low, wide_t high) except -1:
        return 0 if self.domains.narrow(x, low, high) else self.contradiction()

    cpdef int restrict(self, int x, values) except -1:
        if not 0 <= x < self.source_starts.count:
            raise IndexError(x)
        return 0 if self.domains.restrict(x, values) else self.contradiction()


cdef inline int with_source(int* found, int known, int source) noexcept:
    # Returns how many are known now. One more than the most means too many.
    cdef int at
    if known > MOST_SOURCES:
        return known
    for at in range(known):
        if found[at] == source:
            return known
    found[known] = source
    return known + 1


cdef IntVector copied(IntVector vector):
    cdef IntVector twin = int_vector()
    twin.extend(vector.items, vector.count)
    return twin
