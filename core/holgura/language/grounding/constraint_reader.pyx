"""Spells the model's constraints out, each family as its members."""

cimport cython
from libc.stdint cimport int64_t

from typing import get_args

from holgura.base.vectors cimport IntVector, int_vector
from holgura.language.constraints cimport Indices, ProblemConstraint
from holgura.language.expansion.walker cimport Walker
from holgura.language.syntax.tree cimport SyntaxNode

from holgura.base.errors import FormulaError, ModelError
from holgura.base.limits import MAX_ITEMS
from holgura.base.messages import Message
from holgura.language.composition import index_text
from holgura.language.expansion.faults import Field, check_choice
from holgura.language.grounding.penalties import Penalties
from holgura.language.syntax.parser import parse, parse_generators
from holgura.language.syntax.tree import levels_of
from holgura.model.items import Measure, Propagation

cdef tuple MEASURES = get_args(Measure), PROPAGATIONS = get_args(Propagation)


@cython.final
cdef class ConstraintReader:
    cdef object problem, tables, penalties
    cdef Walker walker
    # Where the reading is: the constraint, its field and that field's text, and the member.
    cdef object item, field, text
    cdef readonly int at
    cdef Indices indices
    cdef int position

    def __init__(self, problem, Walker walker not None, tables):
        self.problem, self.walker, self.tables = problem, walker, tables
        self.penalties = Penalties(problem.semiring)

    def read_from(self, items, int first, skipped):
        cdef list constraints = self.problem.constraints, members
        cdef int at
        state = self.walker.enter(None)
        try:
            for at in range(first, len(items)):
                item = items[at]
                if item.enabled and not (skipped and at in skipped):
                    members = self.placed_members(item, at)
                    if item.waived:
                        members = [each for each in members if each.member not in item.waived]
                    constraints += members
        finally:
            self.walker.leave(state)

    def read(self, item, int at):
        state = self.walker.enter(None)
        try:
            return self.placed_members(item, at)
        finally:
            self.walker.leave(state)

    cdef list placed_members(self, item, int at):
        self.item, self.at, self.indices = item, at, None
        try:
            return self.members()
        except (FormulaError, RecursionError) as error:
            raise self.place().error_for(error) from None

    cdef object place(self):
        field = Field("constraints", self.at, self.item.name).at(self.field, self.text)
        field.member = "" if self.indices is None else self.indices.text(self.position)
        return field

    cdef inline void turn_to(self, field, text) noexcept:
        self.field, self.text = field, text

    def warn(self, cause, field):
        """At most one warning per item, so that a large family does not flood the reader."""
        warnings = self.problem.warnings
        if not warnings or warnings[len(warnings) - 1].place.index != self.at:
            warnings.append(ModelError(cause, self.place().at(field).place))

    cdef list members(self):
        cdef Walker walker = self.walker
        cdef SyntaxNode tree = self.checked_formula()
        cdef int64_t count = 1, mark = walker.stack.count, first = walker.binding_count
        cdef int64_t at, position
        cdef Py_ssize_t held = len(walker.held)
        cdef tuple names = ()
        item = self.item
        walker.step()
        if item.repeat and item.repeat.strip():
            self.turn_to("repeat", item.repeat)
            walker.watch(None)
            levels = levels_of(parse_generators(item.repeat))
            names = tuple([each[0] for each in levels])
            count = walker.push_combinations(levels, MAX_ITEMS)
            self.indices = self.indices_of(names, mark)
        else:
            walker.watch(tree)
        cdef list members = []
        cdef ProblemConstraint member
        cdef SyntaxNode penalty_tree = None
        cdef bint flat = item.measure == "flat"
        given, propagation = None if tree is None else item.penalty, item.propagation
        for position in range(count):
            self.position = position
            walker.binding_count = first
            for at in range(len(names)):
                walker.bind(names[at], walker.stack.items[mark + position * len(names) + at])
            member = ProblemConstraint.__new__(ProblemConstraint)
            member.terms, member.source, member.position = walker.terms, self.at, self.position
            member.flat, member.propagation = flat, propagation
            member.label = "" if self.indices is None else self.indices
            member.id = self.table() if tree is None else self.condition(tree)
            if given is not None and not flat and walker.capped:
                walker.check_distance(member.term)
            if isinstance(given, str):
                self.turn_to("penalty", given)
                penalty_tree = parse(given) if penalty_tree is None else penalty_tree
                meaning = walker.meaning(walker.value(penalty_tree))
                member.penalty = self.penalties.of_meaning(meaning)
            elif given is not None:
                self.turn_to("penalty", "")
                member.penalty = self.penalties.of_number(given)
            members.append(member)
        walker.stack.count, walker.binding_count = mark, first
        if len(walker.held) > held:
            del walker.held[held:]
        return members

    cdef SyntaxNode checked_formula(self):
        # None for a table.
        item = self.item
        if item.measure != "distance" or item.propagation != "auto":
            self.turn_to("measure", "")
            check_choice(item.measure, MEASURES)
            self.turn_to("propagation", "")
            check_choice(item.propagation, PROPAGATIONS)
        self.turn_to("formula", item.formula)
        if item.table is None:
            return parse(item.formula)
        if item.formula:
            raise FormulaError(Message("a constraint has a formula or a table, not both"))
        if item.penalty is not None:
            self.warn(Message("a table gives its own levels, so the penalty is ignored"), "penalty")
        return None

    cdef Indices indices_of(self, tuple names, int64_t mark):
        cdef IntVector values = int_vector()
        cdef int64_t at
        cdef list texts = []
        values.extend(self.walker.stack.items + mark, self.walker.stack.count - mark)
        places = {}
        for at in range(values.count):
            if values.items[at] < 0:
                if values.items[at] not in places:
                    places[values.items[at]] = len(texts)
                    texts.append(index_text(self.problem, self.walker.meaning(values.items[at])))
                values.items[at] = ~<int>places[values.items[at]]
        problem = self.problem
        return Indices(self.walker.terms, names, values, texts, problem.symbols, problem.variables)

    cdef int condition(self, SyntaxNode tree) except -1:
        cdef Walker walker = self.walker
        self.turn_to("formula", self.item.formula)
        walker.step()
        cdef double left = walker.budget.left
        cdef int term = walker.test(tree)
        # A part that is used many times was made once, but engines go through each use.
        walker.budget.pay(max(0.0, walker.terms.rows[term].size - (left - walker.budget.left)))
        if term == walker.factory.never:
            cause = Message("this can never hold: is an index out of range, or a divisor zero?")
            self.warn(cause, "formula")
        return term

    cdef int table(self) except -1:
        table, bound, scope = self.item.table, self.walker.scope(), []
        self.walker.step()
        for text in table.scope:
            self.turn_to("scope", text)
            scope.append(self.tables.column(text, bound))
        self.turn_to("scope", "")
        if not scope:
            raise FormulaError(Message("a table needs at least one variable"))
        self.turn_to("table", "")
        return self.tables.term(table, scope, self.warn).id
