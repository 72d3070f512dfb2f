"""A whole problem as a linear model: its hard constraints, its loss and its objectives."""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import chain

from holgura.engines.linear.forms import ZERO, Bound, Form, Number, simplest
from holgura.engines.linear.model import NO_SOURCE, LinearModel
from holgura.engines.linear.translation.conditions import Conditions
from holgura.engines.linear.translation.global_constraints import can_be_listed, counted_excesses
from holgura.engines.linear.translation.numbers import NotLinearError, Side
from holgura.engines.linear.translation.variables import Scope
from holgura.language.conjuncts import separate_parts
from holgura.language.evaluation.evaluate import assess
from holgura.language.problem import Problem, ProblemConstraint
from holgura.language.terms import COMPARISONS, GLOBALS, Kind, Op, Term
from holgura.presolve.losses import Losses
from holgura.presolve.violation_ranges import is_distance

_COMPOUND = (Op.AND, Op.OR, Op.CHOICE, Op.BROKEN)


class Translator(Conditions):
    """The loss is in the units of `losses`, or without them in the model's own.

    Raises `TooLargeError`, and `RecursionError` for terms that are nested too deeply.
    """

    def __init__(self, problem: Problem, losses: Losses | None = None) -> None:
        super().__init__(problem)
        self._losses = losses
        self._scale = 1 if losses is None else losses.scale
        self._parts_of_loss: list[Form] = []

    def steps(self) -> Iterator[int]:
        """Builds `model`. After each step it yields the number of terms and entries it handled."""
        problem, model = self.problem, self.model
        constraints = problem.constraints
        for term in chain((x.term for x in constraints), (x.term for x in problem.objectives)):
            self.variables.scope(term)
            yield 1 + term.size // 3
        # Plain limits go first, because they may give the bounds that the other rows need.
        order = sorted(range(len(constraints)), key=lambda at: not _is_limit(constraints[at]))
        for at in order:
            model.source = NO_SOURCE
            yield from self._list_items(constraints[at].term)
            model.source, entries = at, model.entries
            for part in separate_parts(constraints[at]):
                try:
                    self._add_constraint(constraints[at], part)
                except NotLinearError:
                    model.complete = False
            yield constraints[at].term.size + model.entries - entries
        model.source, entries = NO_SOURCE, model.entries
        model.criteria.append(self._loss())
        for objective in problem.objectives:
            model.criteria.append(self._objective(objective.term, objective.maximize))
        self.variables.finish()
        yield model.entries - entries

    def _list_items(self, term: Term) -> Iterator[int]:
        """Done ahead and one by one, so that a large global constraint is not one long step."""
        if term.op in (Op.ALLDIFFERENT, Op.CIRCUIT) and can_be_listed(self, term.args):
            for item in term.args:
                if self.variables.listed_variable(item) is not None:
                    entries = self.model.entries
                    self.cases(item)
                    yield (self.model.entries - entries) // 2

    def _objective(self, term: Term, maximize: bool) -> Form:
        try:
            self.require_defined(term)
            return -self.number(term, Side.BELOW) if maximize else self.number(term, Side.ABOVE)
        except NotLinearError:
            self.model.complete = False
            return self.model.column(-math.inf, math.inf, whole=False)

    def _loss(self) -> Form:
        model, parts, name = self.model, self._parts_of_loss, self.problem.semiring.name
        if name == "weighted" or not parts:
            return Form.total(parts)
        if name == "probabilistic":
            model.complete = False
            return ZERO
        worst = model.column(0, self._scale, whole=self._losses is not None)
        model.at_most_zero(worst - self._scale, strict=True)
        for part in parts:
            model.at_most_zero(part - worst)
        return worst

    def _add_constraint(self, constraint: ProblemConstraint, term: Term) -> None:
        """`term` is one of the constraint's separate parts."""
        penalty, variables = constraint.penalty, self.variables
        if term.op is not Op.LEVELS and penalty is None:
            self.require(term)
            return
        scope = variables.scope(term)
        if term.op is Op.LEVELS and scope is None and not term.has_reals:
            scope = constraint.scope
        if scope == () or (scope and variables.listed_variable(term) is not None):
            self._add_by_value(constraint, scope)
        elif penalty is not None and term.op is not Op.LEVELS:
            self._add_soft(constraint, penalty)
        elif scope and variables.fits_table(scope):
            self._add_by_value(constraint, scope)
        else:
            self.model.complete = False

    def _add_by_value(self, constraint: ProblemConstraint, scope: Scope) -> None:
        semiring, variables = self.problem.semiring, self.variables
        choices: Sequence[Form] = variables.tuples(scope)
        loss, forbidden = Form(), Form()
        for codes, choice in zip(variables.assignments(scope), choices, strict=True):
            level = assess(self.problem, constraint, codes).level
            if level == semiring.worst:
                forbidden.add(choice)
            elif level != semiring.best:
                loss.add(choice, self._in_units(Fraction(semiring.loss(level))))
        self.model.at_most_zero(forbidden)
        if loss.terms or loss.constant:
            self._parts_of_loss.append(loss)

    def _in_units(self, loss: Fraction) -> Number:
        return simplest(loss * self._scale)

    def _add_soft(self, constraint: ProblemConstraint, penalty: Fraction) -> None:
        term = constraint.term
        tolerance: Bound = math.inf
        if self._losses is not None and not (tolerance := self._losses.tolerance(constraint, term)):
            self.require(term)
            return
        if constraint.flat or not _is_graded(term):
            amount = 1 - self.truth(term, Side.BELOW)
        else:
            amount = self.model.column(0, tolerance, whole=not term.has_reals)
            self._limit_violation(term, amount, ZERO)
        self._parts_of_loss.append(amount * self._in_units(penalty))

    def _limit_violation(self, term: Term, amount: Form, unless: Form) -> None:
        """Where `unless` is 0, the violation is at most the amount."""
        model, op, args = self.model, term.op, term.args
        if not _is_graded(term):
            if model.grain(amount):
                self.require(term, True, unless + amount)
            else:
                model.at_most_zero(1 - self.truth(term, Side.BELOW) - amount, unless)
        elif op is Op.BROKEN:
            if isinstance(violation := term.violation, float):
                model.at_least_one(unless)
            else:
                model.at_most_zero(violation - amount, unless)
        elif op is Op.AND:
            for each in args:
                self._limit_violation(each, amount, unless)
        elif op is Op.OR:
            for each, least in zip(args, model.one_of(len(args)), strict=True):
                self._limit_violation(each, amount, unless + (1 - least))
        elif op is Op.CHOICE:
            chosen = self.truth(args[0], Side.EXACT)
            self._limit_violation(args[1], amount, unless + (1 - chosen))
            self._limit_violation(args[2], amount, unless + chosen)
        else:
            self.require(self.guard(term), True, unless)
            self._limit_atom(term, amount, unless)

    def _limit_atom(self, term: Term, amount: Form, unless: Form) -> None:
        model, op, args = self.model, term.op, term.args
        if op not in GLOBALS and not is_distance(term):
            model.at_most_zero(1 - self.truth(term, Side.BELOW) - amount, unless)
            return
        if op in COMPARISONS:
            side = Side.EXACT if op is Op.EQUAL else Side.ABOVE
            gap = self.number(args[0], side) - self.number(args[1], side.opposite)
            stepped = op is Op.LESS and all(each.kind is not Kind.REAL for each in args)
            for excess in (gap, -gap) if op is Op.EQUAL else (gap + stepped,):
                model.at_most_zero(excess - amount, unless)
            return
        counts = op in (Op.ALLDIFFERENT, Op.CARDINALITY)
        if (excesses := counted_excesses(self, term) if counts else None) is None:
            model.complete = False
            return
        total = -amount
        for excess in excesses:
            if (most := model.greatest(excess)) > 0:
                part = model.column(0, most)
                model.at_most_zero(excess - part)
                total.add(part)
        model.at_most_zero(total, unless)


def translate(problem: Problem, checkpoint: Callable[[], None]) -> LinearModel:
    """All at once, with the loss in the model's own units."""
    translator = Translator(problem)
    translator.model.checkpoint = checkpoint
    for _ in translator.steps():
        checkpoint()
    return translator.model


def _is_limit(constraint: ProblemConstraint) -> bool:
    return constraint.penalty is None and constraint.term.op in COMPARISONS


def _is_graded(term: Term) -> bool:
    """Whether its violation can be anything but 0 or 1."""
    op = term.op
    if op in _COMPOUND:
        parts = term.args[1:] if op is Op.CHOICE else term.args
        return op is Op.BROKEN or any(map(_is_graded, parts))
    is_atom = op in COMPARISONS or op is Op.IN
    return op in GLOBALS or is_distance(term) or (is_atom and any(x.partial for x in term.args))
