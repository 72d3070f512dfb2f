"""Checks a model and spells it out as a `Problem`."""

import math
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import get_args

from holgura.base.checkpoint import Checkpoint, never_stop
from holgura.base.errors import FormulaError, LimitError, ModelError, Place
from holgura.base.limits import MAX_ITEMS
from holgura.base.messages import Message
from holgura.language.budget import CHARACTERS_PER_STEP
from holgura.language.collections import Array, Meaning, as_constant, as_term, check_table
from holgura.language.composition import value_of
from holgura.language.expansion.expander import Bindings
from holgura.language.expansion.faults import Field
from holgura.language.expansion.forecast import may_loop
from holgura.language.expansion.global_constraints import Levels
from holgura.language.expansion.tables import read_levels
from holgura.language.factory import Factory
from holgura.language.grounding.declarations import Declarations
from holgura.language.lattice import Compound
from holgura.language.lattices.expander import LatticeExpander
from holgura.language.lattices.lists import CompoundArray, plain
from holgura.language.lattices.order import terms_of
from holgura.language.namespace import Namespace
from holgura.language.problem import Problem, ProblemConstraint, ProblemObjective
from holgura.language.sentences import as_typed, lowered, sentence_faults
from holgura.language.syntax.parser import parse, parse_generators
from holgura.language.syntax.spelling import value_text
from holgura.language.syntax.tokens import name_key
from holgura.language.terms import Kind, Term, variables_of
from holgura.model import SEMIRINGS, Constraint, Model, Objective, Table, semiring_of
from holgura.model.decimals import decimal_places, decimal_text, parse_decimal
from holgura.model.items import Measure, Propagation, Sense

_TOO_MANY_MEMBERS = Message("this has more than the limit of {limit:,} members", limit=MAX_ITEMS)
_MEASURES, _PROPAGATIONS, _SENSES = get_args(Measure), get_args(Propagation), get_args(Sense)


def ground(model: Model, checkpoint: Checkpoint = never_stop) -> Problem:
    """Raises the first `ModelError`. `checkpoint` is called often and may raise to give up."""
    grounder = Grounder(model, checkpoint)
    for error in grounder.read_all():
        raise error
    return grounder.problem


def check(model: Model, checkpoint: Checkpoint = never_stop) -> tuple[Problem, list[ModelError]]:
    """Every error, at most one per item, and the problem that the sound items make."""
    grounder = Grounder(model, checkpoint)
    errors = list(grounder.read_all())
    return grounder.problem, errors


class Grounder:
    """Construction reads the declarations; single constraints can then be tried cheaply."""

    def __init__(self, model: Model, checkpoint: Checkpoint = never_stop) -> None:
        with Field("model").at("semiring"):
            _check_choice(model.semiring, tuple(SEMIRINGS))
        model = lowered(model)
        self.names = Namespace()
        self.problem = Problem(model, semiring_of(model), Factory(), self.names.symbols)
        self._expander = LatticeExpander(self.problem, self.names, checkpoint)
        self._declarations = Declarations(self.problem, self._expander)
        self._shared_rows: dict[tuple[int, str], tuple[object, dict[tuple[Kind, ...], Levels]]] = {}
        self._penalties: dict[Decimal, Fraction] = {}
        self._budget = self.problem.factory.budget
        self._table_cells = 0
        self._as_typed = partial(as_typed, model)
        self.declaration_errors = [
            *sentence_faults(model),
            *map(self._as_typed, self._declarations.read()),
        ]
        self._left_after_declarations = self._budget.left
        self._budget.lift()

    def read_all(self) -> Iterator[ModelError]:
        """Completes `problem`, yielding the errors as it meets them. Call it once."""
        yield from self.declaration_errors
        with self._allowance():
            yield from map(self._as_typed, self._read_items())
        self.problem.warnings[:] = map(self._as_typed, self.problem.warnings)

    @contextmanager
    def _allowance(self) -> Iterator[None]:
        """The whole model shares one budget, and an item that is tried alone has it to itself."""
        self._budget.left = self._left_after_declarations
        self._table_cells = 0
        self.names.renew_hints()
        try:
            yield
        finally:
            self._expander.watch(None)
            self._budget.lift()

    def _read_items(self) -> Iterator[ModelError]:
        problem, model = self.problem, self.problem.model
        refused = self._oversized_loops(enumerate(model.constraints))
        yield from refused.values()
        for at, constraint in enumerate(model.constraints):
            try:
                if constraint.enabled and at not in refused:
                    members, waived = self._constraint(constraint, at), constraint.waived
                    problem.constraints += (each for each in members if each.member not in waived)
            except ModelError as error:
                yield error
        for at, objective in enumerate(model.objectives):
            try:
                problem.objectives.append(self._objective(objective, at))
            except ModelError as error:
                yield error
        for read in (self._read_cut, self._read_interest, self._check_precision):
            try:
                read()
            except ModelError as error:
                yield error

    def meaning(self, text: str, bound: Bindings | None = None) -> Meaning:
        """What any text stands for in this model. Raises `FormulaError`."""
        with self._allowance():
            return self._meaning(text, bound or {}, watched=not bound)

    def constraint(self, item: Constraint, at: int) -> list[ProblemConstraint]:
        """The members of the constraint that stands, or would stand, at this index."""
        with self._allowance():
            for error in self._oversized_loops([(at, replace(item, enabled=True))]).values():
                raise error
            return self._constraint(item, at)

    def objective(self, item: Objective, at: int) -> ProblemObjective:
        with self._allowance():
            return self._objective(item, at)

    def _oversized_loops(self, items: Iterable[tuple[int, Constraint]]) -> dict[int, ModelError]:
        """Those that the budget cannot cover, found before any of them is spelled out."""
        refused, promised = {}, 0
        for at, item in items:
            if item.enabled and (item.repeat or may_loop(item.formula)):
                try:
                    with Field("constraints", at, item.name).at(
                        "repeat" if item.repeat else "formula"
                    ):
                        promised += self._least_steps(item, promised)
                except ModelError as error:
                    refused[at] = error
        return refused

    def _least_steps(self, item: Constraint, promised: int) -> int:
        self._expander.checkpoint()
        try:
            body = None if item.table else parse(item.formula)
            generators = parse_generators(item.repeat) if item.repeat else ()
        except FormulaError:
            return 0
        forecast = self._expander.forecast()
        steps = forecast.steps(generators, body)
        self._budget.check(promised + steps)
        if steps > MAX_ITEMS and forecast.passes(generators) > MAX_ITEMS:
            raise LimitError(_TOO_MANY_MEMBERS)
        return steps

    def _meaning(self, text: str, bound: Bindings, watched: bool = False) -> Meaning:
        variable = self._declarations.variables_by_name.get(name_key(text))
        if variable is not None and text not in bound:
            return variable
        self._budget.spend(len(text))
        tree = parse(text)
        self._expander.watch(tree if watched else None)
        return self._expander.expand(tree, bound)

    def _constraint(self, item: Constraint, at: int) -> list[ProblemConstraint]:
        field = Field("constraints", at, item.name)
        self._expander.checkpoint()
        with field.at("measure"):
            _check_choice(item.measure, _MEASURES)
            field.at("propagation")
            _check_choice(item.propagation, _PROPAGATIONS)
            field.at("formula", item.formula)
            if item.table is not None and item.formula:
                raise FormulaError(Message("a constraint has a formula or a table, not both"))
            tree = parse(item.formula) if item.table is None else None
        if item.table is not None and item.penalty is not None:
            self._warn(
                Message("a table gives its own levels, so the penalty is ignored"),
                field.at("penalty"),
            )
        self._expander.watch(None if item.repeat else tree)
        members: list[ProblemConstraint] = []
        tables = {} if item.table is None else self._levels_of(item.table)
        flat = item.measure == "flat"
        for bound in self._members(item.repeat, field):
            penalty = None
            if tree is not None:
                with field.at("formula", item.formula):
                    left = self._budget.left
                    term = self._expander.condition(tree, bound)
                    # A part that is used many times was made once, but engines go through each use.
                    self._budget.spend(max(0, term.size - int(left - self._budget.left)))
                penalty = self._penalty(item.penalty, bound, field)
            elif item.table is not None:
                term = self._table(item.table, bound, field, tables)
            if term.op == "broken" and term.value == math.inf:
                cause = Message("this can never hold: is an index out of range, or a divisor zero?")
                self._warn(cause, field.at("formula"))
            scope = variables_of(term)
            members.append(
                ProblemConstraint(term, scope, at, field.member, penalty, flat, item.propagation)
            )
        return members

    def _objective(self, item: Objective, at: int) -> ProblemObjective:
        with Field("objectives", at).at("formula", item.formula):
            _check_choice(item.sense, _SENSES)
            term = as_term(self._meaning(item.formula, {}, watched=True))
            if term.kind is Kind.NAME:
                raise FormulaError(
                    Message("an objective is a number, not {kind}", kind=term.kind.value)
                )
        return ProblemObjective(term, item.sense == "maximize", at)

    def _members(self, repeat: str, field: Field) -> Iterator[Bindings]:
        if not repeat.strip():
            yield {}
            return
        with field.at("repeat", repeat):
            names: tuple[str, ...] = ()
            combinations = []
            for bound in self._expander.loop(parse_generators(repeat), {}):
                names = names or tuple(bound)
                combinations.append(tuple(map(bound.__getitem__, names)))
                if len(combinations) > MAX_ITEMS:
                    raise LimitError(_TOO_MANY_MEMBERS)
        for combination in combinations:
            self._expander.checkpoint()
            bound = dict(zip(names, combination, strict=True))
            field.member = ", ".join(f"{name} = {self._text(bound[name])}" for name in bound)
            self._budget.left -= len(field.member) // CHARACTERS_PER_STEP
            yield bound

    def _text(self, meaning: Meaning) -> str:
        if isinstance(meaning, Compound):
            leaves = [at for term in terms_of(meaning) for at in variables_of(term)]
            if leaves:
                return self.problem.variables[leaves[0]].shown_name
            return "..." if meaning.guards else str(value_of(self.problem, meaning, ()))
        if not isinstance(meaning, Term):
            return "..."
        term = meaning
        if term.op == "var":
            return self.problem.variables[int(term.value)].name
        if term.kind is Kind.REAL and term.constant:
            return str(float(term.value)) if abs(term.value) < sys.float_info.max else "..."
        if not term.constant:
            return "..."
        return value_text(self.names.symbols.decode(term.low, term.kind))

    def _penalty(
        self, given: Decimal | str | None, bound: Bindings, field: Field
    ) -> Fraction | None:
        semiring = self.problem.semiring
        if given is None:
            return None
        penalty = None if isinstance(given, str) else self._penalties.get(given)
        if penalty is None:
            with field.at("penalty", str(given)):
                penalty = self._exact_penalty(given, bound)
                if fault := semiring.penalty_fault(penalty):
                    raise FormulaError(
                        Message(
                            "the penalty {penalty} {fault}",
                            penalty=decimal_text(penalty),
                            fault=fault,
                        )
                    )
            if not isinstance(given, str):
                self._penalties[given] = penalty
        return penalty if semiring.uses_penalties else None

    def _exact_penalty(self, given: Decimal | str, bound: Bindings) -> Fraction:
        if not isinstance(given, str):
            return Fraction(parse_decimal(given))
        (penalty,) = Factory.real_constants(
            [as_constant(self._meaning(given, bound, watched=not bound))]
        )
        if decimal_places(penalty) is None:
            raise FormulaError(
                Message("the penalty {penalty} is not an exact decimal", penalty=penalty)
            )
        return penalty

    def _levels_of(self, table: Table) -> dict[tuple[Kind, ...], Levels]:
        """Tables that share their rows, as those of a .wcsp file can, are read once."""
        key = (id(table.rows), repr(table.default))
        # Holding the rows keeps their identity from passing to other rows.
        return self._shared_rows.setdefault(key, (table.rows, {}))[1]

    def _table(
        self, table: Table, bound: Bindings, field: Field, read: dict[tuple[Kind, ...], Levels]
    ) -> Term:
        scope = []
        for text in table.scope:
            with field.at("scope", text):
                scope.append(
                    as_term(
                        plain(self.problem.factory, self._meaning(text, bound, watched=not bound))
                    )
                )
                Factory.common_kind(scope[-1:])
        with field.at("scope"):
            if not scope:
                raise FormulaError(Message("a table needs at least one variable"))
        kinds = tuple(term.kind for term in scope)
        if kinds not in read:
            with field.at("table"):
                self._table_cells += len(table.rows) * (len(kinds) + 1)
                check_table(self._table_cells)
                read[kinds] = read_levels(
                    table,
                    kinds,
                    self.problem.semiring,
                    self.names.symbols,
                    lambda cause: self._warn(cause, field),
                )
        with field.at("table"):
            return self.problem.factory.make("levels", tuple(scope), read[kinds], Kind.TRUTH)

    def _warn(self, cause: str, field: Field) -> None:
        """At most one warning per item, so that a large family does not flood the reader."""
        warnings, place = self.problem.warnings, field.place
        if not warnings or warnings[-1].place.index != place.index:
            warnings.append(ModelError(cause, place))

    def _read_cut(self) -> None:
        cut, semiring = self.problem.model.cut, self.problem.semiring
        if cut is not None and semiring.uses_penalties:
            if fault := semiring.cut_fault(Fraction(cut)):
                raise ModelError(
                    Message("{cut} {fault}", cut=decimal_text(cut), fault=fault), Place(field="cut")
                )
            self.problem.cut = Fraction(cut)

    def _check_precision(self) -> None:
        precision = self.problem.model.precision
        if precision is not None and precision <= 0:
            raise ModelError(
                Message("{precision} must be above 0", precision=precision),
                Place(field="precision"),
            )

    def _read_interest(self) -> None:
        chosen: set[int] = set()
        for text in dict.fromkeys(self.problem.model.interest):
            with Field("model").at("interest", text):
                meaning = self.names.meanings.get(name_key(text)) or self._meaning(text, {})
                for item in (
                    meaning.items if isinstance(meaning, Array | CompoundArray) else [meaning]
                ):
                    self._budget.spend(1)
                    chosen.update(self._leaves_of(item, text))
        self.problem.interest = tuple(sorted(chosen))

    def _leaves_of(self, meaning: Meaning, text: str) -> range:
        """Of a whole variable, and of nothing less."""
        problem = self.problem
        for head in problem.heads(at for term in terms_of(meaning) for at in variables_of(term)):
            whole = problem.variables[head].whole
            if meaning is (whole.value if whole else problem.variable_term(head)):
                return problem.leaves(head)
        raise FormulaError(Message('"{text}" is not a variable', text=text))


def _check_choice(given: str, choices: tuple[str, ...]) -> None:
    if given not in choices:
        raise FormulaError(
            Message('"{given}" is not one of {listed}', given=given, listed=", ".join(choices))
        )
