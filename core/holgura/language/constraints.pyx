"""The constraints of a problem. What only people and Python code read is made when it is read."""

cimport cython

import sys

from holgura.language.terms cimport REAL, Op, Term, Terms

from holgura.language.syntax.spelling import value_text


@cython.final
cdef class Indices:
    def __init__(self, Terms terms, tuple names, IntVector values, list texts, symbols, variables):
        self.terms, self.names, self.values, self.texts = terms, names, values, texts
        self.symbols, self.variables = symbols, variables

    def __reduce__(self):
        own = (self.terms, self.names, self.values, self.texts, self.symbols, self.variables)
        return Indices, own

    def bindings(self, int member):
        return {name: each for name, each in pairs(self, member) if isinstance(each, Term)}

    def text(self, int member):
        """Such as `i = 2, j = 3`."""
        return ", ".join([f"{name} = {spelled(self, each)}" for name, each in pairs(self, member)])


cdef object pairs(Indices indices, int member):
    # An index that is named twice has its inner value.
    cdef Py_ssize_t at, width = len(indices.names)
    if not 0 <= member * width <= indices.values.count - width:
        raise IndexError(member)
    cdef const int* own = indices.values.items + member * width
    values = [
        indices.terms.view(own[at]) if own[at] >= 0 else indices.texts[~own[at]]
        for at in range(width)
    ]
    return dict(zip(indices.names, values)).items()


cdef object spelled(Indices indices, value):
    if not isinstance(value, Term):
        return value
    if indices.terms.op(value.id) == Op.VAR:
        return indices.variables[value.variable].name
    if not value.constant:
        return "..."
    if indices.terms.kind(value.id) == REAL:
        return str(float(value.number)) if abs(value.number) < sys.float_info.max else "..."
    return value_text(indices.symbols.decode(value.low, value.kind))


@cython.final
@cython.no_gc
cdef class ProblemConstraint:
    def __init__(
        self, Term term not None, source, member="", penalty=None, flat=False, propagation="auto"
    ):
        self.terms, self.id, self.source, self.label = term.terms, term.id, source, member
        self.penalty, self.flat, self.propagation = penalty, flat, propagation

    def __reduce__(self):
        own = (self.term, self.source, self.label, self.penalty, self.flat, self.propagation)
        return ProblemConstraint, own, (self.position,)

    def __setstate__(self, state):
        self.position = state[0]

    def __repr__(self):
        return f"ProblemConstraint({self.term!r}, {self.source}, {self.member!r}, {self.penalty})"

    @property
    def term(self):
        if self.known_term is None:
            self.known_term = self.terms.view(self.id)
        return self.known_term

    @property
    def scope(self):
        if self.known_scope is None:
            self.known_scope = self.terms.variables(self.id)
        return self.known_scope

    @property
    def member(self):
        return self.label.text(self.position) if type(self.label) is Indices else self.label

    @property
    def bindings(self):
        return self.label.bindings(self.position) if type(self.label) is Indices else {}

    def replaced(self, *, Term term=None, penalty=..., flat=None, source=None):
        cdef ProblemConstraint made = self.restated(self.id if term is None else term.id)
        if penalty is not ...:
            made.penalty = penalty
        if flat is not None:
            made.flat = flat
        if source is not None:
            made.source = source
        return made

    cdef ProblemConstraint restated(self, int term):
        cdef ProblemConstraint made = ProblemConstraint.__new__(ProblemConstraint)
        made.terms, made.id, made.source = self.terms, term, self.source
        made.penalty, made.propagation, made.flat = self.penalty, self.propagation, self.flat
        made.label, made.position = self.label, self.position
        return made


def any_has_reals(constraints):
    cdef ProblemConstraint each
    for each in constraints:
        if (<ProblemConstraint?>each).terms.rows[each.id].has_reals:
            return True
    return False
