"""Checks a model and spells it out as a `Problem`."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import get_args

from holgura.base.checkpoint import Checkpoint, never_stop
from holgura.base.errors import FormulaError, LimitError, ModelError, Place
from holgura.base.limits import MAX_ITEMS
from holgura.base.messages import Message
from holgura.language.collections import Array, Meaning, as_term
from holgura.language.expansion.expander import Bindings
from holgura.language.expansion.faults import Field, check_choice
from holgura.language.expansion.forecast import may_loop
from holgura.language.factory import Factory
from holgura.language.grounding.constraint_reader import ConstraintReader
from holgura.language.grounding.declarations import Declarations
from holgura.language.grounding.direct import DirectReader, direct_source
from holgura.language.grounding.table_reader import TableReader
from holgura.language.lattices.expander import LatticeExpander
from holgura.language.lattices.lists import CompoundArray
from holgura.language.lattices.order import terms_of
from holgura.language.namespace import Namespace
from holgura.language.problem import Problem, ProblemConstraint, ProblemObjective
from holgura.language.sentences import as_typed, lowered, sentence_faults
from holgura.language.syntax.parser import parse, parse_generators
from holgura.language.syntax.tokens import name_key
from holgura.language.terms import Kind, Op, Term, variables_of
from holgura.model import Constraint, Model, Objective, semiring_of
from holgura.model.decimals import decimal_text
from holgura.model.items import Sense
from holgura.model.semirings import SemiringName

_TOO_MANY_MEMBERS = Message("this has more than the limit of {limit:,} members", limit=MAX_ITEMS)
_SENSES = get_args(Sense)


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
            check_choice(model.semiring, get_args(SemiringName))
        model = lowered(model)
        self.names = Namespace()
        self.problem = Problem(model, semiring_of(model), Factory(), self.names.symbols)
        self._expander = LatticeExpander(self.problem, self.names, checkpoint)
        self._declarations = Declarations(self.problem, self._expander)
        self._tables = TableReader(self.problem, self._meaning, checkpoint)
        self._constraints = ConstraintReader(self.problem, self._expander, self._tables)
        self._budget = self.problem.factory.budget
        source = direct_source(model)
        self._direct = source.reader(self.problem, checkpoint) if source else None
        self._as_typed = partial(as_typed, model)
        self.declaration_errors = [
            *self._declare_levels(),
            *sentence_faults(model),
            *map(self._as_typed, self._declarations.read(self._direct)),
        ]
        self._left_after_declarations = self._budget.left
        self._budget.lift()

    def _declare_levels(self) -> Iterator[ModelError]:
        if not self.problem.semiring.is_numeric:
            from holgura.language.grounding.own_levels import declare_levels

            yield from declare_levels(self.problem)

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
        self._tables.cells = 0
        self.names.renew_hints()
        try:
            yield
        finally:
            self._expander.watch(None)
            self._budget.lift()

    def _read_items(self) -> Iterator[ModelError]:
        problem, model = self.problem, self.problem.model
        yield from self._read_directly(self._direct) if self._direct else self._read_constraints()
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

    def _read_constraints(self) -> Iterator[ModelError]:
        items = self.problem.model.constraints
        refused = self._oversized_loops(enumerate(items))
        yield from refused.values()
        first = 0
        while first < len(items):
            try:
                self._constraints.read_from(items, first, refused)
                break
            except ModelError as error:
                first = self._constraints.at + 1
                yield error

    def _read_directly(self, direct: DirectReader) -> Iterator[ModelError]:
        items, at = self.problem.model.constraints, 0
        while (at := direct.constrain_from(at)) < len(items):
            try:
                self.problem.constraints += self._constraints.read(items[at], at)
            except ModelError as error:
                yield error
            at += 1
        direct.finish()

    def meaning(self, text: str, bound: Bindings | None = None) -> Meaning:
        """What any text stands for in this model. Raises `FormulaError`."""
        with self._allowance():
            return self._meaning(text, bound or {})

    def constraint(self, item: Constraint, at: int) -> list[ProblemConstraint]:
        """The members of the constraint that stands, or would stand, at this index."""
        with self._allowance():
            for error in self._oversized_loops([(at, replace(item, enabled=True))]).values():
                raise error
            return self._constraints.read(item, at)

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

    def _meaning(self, text: str, bound: Bindings) -> Meaning:
        variable = self._declarations.variables_by_name.get(name_key(text))
        if variable is not None and text not in bound:
            return variable
        self._budget.spend(len(text))
        tree = parse(text)
        self._expander.watch(None if bound else tree)
        return self._expander.expand(tree, bound)

    def _objective(self, item: Objective, at: int) -> ProblemObjective:
        with Field("objectives", at).at("formula", item.formula):
            check_choice(item.sense, _SENSES)
            term = as_term(self._meaning(item.formula, {}))
            if term.kind is Kind.NAME:
                raise FormulaError(
                    Message("an objective is a number, not {kind}", kind=term.kind.value)
                )
        return ProblemObjective(term, item.sense == "maximize", at)

    def _read_cut(self) -> None:
        cut, semiring = self.problem.model.cut, self.problem.semiring
        if not semiring.is_numeric:
            from holgura.language.grounding.own_levels import read_cut

            self.problem.cut = read_cut(self.problem)
        elif cut is not None and semiring.uses_penalties:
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
        variables = self.problem.variables
        for text in dict.fromkeys(self.problem.model.interest):
            meaning = self.names.meanings.get(name_key(text))
            # A foreign file names thousands of plain variables one by one.
            if (
                isinstance(meaning, Term)
                and meaning.op is Op.VAR
                and not variables[meaning.variable].whole
            ):
                chosen.add(meaning.variable)
                continue
            with Field("model").at("interest", text):
                meaning = meaning or self._meaning(text, {})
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
