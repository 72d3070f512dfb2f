"""A model as textbooks see it: listed domains, and rules that allow or refuse a tuple.

A soft constraint allows a tuple whose level reaches the cut, so every algorithm here solves the
classical problem at the model's cut. Variables are indices and values are integer codes.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import combinations
from typing import cast

from holgura.base.errors import ModelError
from holgura.base.messages import Message
from holgura.language.evaluation import evaluate
from holgura.language.factory import Factory
from holgura.language.grounding import ground
from holgura.language.lattices.finite import FiniteLattice
from holgura.language.problem import Problem, ProblemConstraint
from holgura.language.syntax.spelling import value_text
from holgura.language.terms import Kind, Op, Term, variables_of
from holgura.model import Model, Value
from holgura.model.items import PlainValue
from holgura.model.semirings import Level, Violation
from holgura.presolve.whole_numbers import with_whole_numbers

Assignment = Mapping[int, int]
Domain = tuple[int, ...]
Checkpoint = Callable[[], None]

MOST_VARIABLES, MOST_VALUES, MOST_RULES = 200, 200, 5000
_MOST_REMEMBERED = 500_000


class UnsuitableModelError(ModelError):
    """A sound model that is too large for an algorithm, or of a kind that it cannot take."""


@dataclass(eq=False, slots=True)
class Rule:
    """`source` is the index of its constraint in the problem, if it comes from one."""

    label: str
    scope: tuple[int, ...]
    holds: Callable[[Sequence[int]], bool]
    constraint: ProblemConstraint | None = None
    source: int | None = None
    soft: bool = False
    verdicts: dict[tuple[int, ...], bool] = field(default_factory=dict, repr=False)


class ConstraintNetwork:
    """`checks` counts the tuples tested. `checkpoint` is called often and may raise to give up."""

    def __init__(self, model: Model, checkpoint: Checkpoint = lambda: None) -> None:
        self.problem = problem = finite_problem(model, checkpoint)
        _require_small(problem)
        self.checkpoint = checkpoint
        self.checks = self._remembered = 0
        self.names = [variable.name for variable in problem.variables]
        self.variables = range(len(self.names))
        self.domains: tuple[Domain, ...] = tuple(tuple(v.domain) for v in problem.variables)
        self.rules: list[Rule] = []
        self.rules_on: list[list[Rule]] = [[] for _ in self.variables]
        self.neighbours: list[set[int]] = [set() for _ in self.variables]
        for rule in _rules(problem):
            self._add(rule)

    def allows(self, rule: Rule, values: Assignment) -> bool:
        """One constraint check. `values` covers the rule's scope."""
        self.checks += 1
        self.checkpoint()
        key = tuple([values[variable] for variable in rule.scope])
        verdict = rule.verdicts.get(key)
        if verdict is None:
            verdict = rule.holds(_as_codes(values))
            if self._remembered < _MOST_REMEMBERED:
                self._remembered += 1
                rule.verdicts[key] = verdict
        return verdict

    def rules_ready(self, variable: int, assigned: Assignment) -> list[Rule]:
        """The rules on a variable whose other variables all have values."""
        known = {variable, *assigned}
        return [rule for rule in self.rules_on[variable] if known.issuperset(rule.scope)]

    def assess(self, rule: Rule, values: Assignment) -> evaluate.Assessment | None:
        if rule.constraint is None:
            return None
        return evaluate.assess(self.problem, rule.constraint, _as_codes(values))

    def valuation(self, values: Assignment) -> Level:
        assessments = evaluate.assess_all(self.problem, _as_codes(values))
        return self.problem.semiring.combine(each.level for each in assessments)

    def tolerance(self, rule: Rule) -> Violation | None:
        """None unless the rule is a formula with a penalty."""
        if rule.constraint is None or rule.constraint.penalty is None:
            return None
        return self.problem.semiring.tolerance(rule.constraint.penalty, self.problem.cut)

    def is_numeric(self, variable: int) -> bool:
        return self.problem.variables[variable].domain.kind is Kind.INTEGER

    def value(self, variable: int, code: int) -> PlainValue:
        return self.problem.symbols.decode(code, self.problem.variables[variable].domain.kind)

    def text(self, variable: int, code: int) -> str:
        return value_text(self.value(variable, code))

    def decoded(self, values: Assignment) -> dict[str, Value]:
        return {self.names[at]: self.value(at, values[at]) for at in sorted(values)}

    def _add(self, rule: Rule) -> None:
        if len(self.rules) == MOST_RULES:
            raise _too_large(
                Message("it has more than {limit:,} constraints, counting pairs", limit=MOST_RULES)
            )
        # A rule about no variable must still be checked by someone.
        rule.scope = rule.scope or (0,)
        self.rules.append(rule)
        for variable in rule.scope:
            self.rules_on[variable].append(rule)
            self.neighbours[variable].update(set(rule.scope) - {variable})


def finite_problem(model: Model, checkpoint: Checkpoint) -> Problem:
    """Refuses reals and values with parts, such as sets, which the lab cannot try one by one."""
    problem = ground(model, checkpoint)
    for variable in problem.variables:
        typed = model.variables[variable.source].domain
        has_parts = variable.whole and not isinstance(variable.whole.domain, FiniteLattice)
        if has_parts or variable.domain.kind is Kind.REAL:
            raise UnsuitableModelError(
                Message(
                    '"{shown_name}" ranges over {typed}, and these algorithms take only whole '
                    "numbers, truth values and names; see the steps for sets and reals",
                    shown_name=variable.shown_name,
                    typed=typed,
                )
            )
    if not problem.variables:
        raise UnsuitableModelError(Message("the model has no variables yet"))
    # Decimal coefficients on whole numbers can be multiplied away.
    if problem.has_reals and (problem := with_whole_numbers(problem)).has_reals:
        raise UnsuitableModelError(
            Message("the model computes with real numbers, which these algorithms do not")
        )
    return problem


def _require_small(problem: Problem) -> None:
    if (count := len(problem.variables)) > MOST_VARIABLES:
        raise _too_large(
            Message(
                "it has {count:,} variables, and the limit is {limit}",
                count=count,
                limit=MOST_VARIABLES,
            )
        )
    for variable in problem.variables:
        if (size := variable.domain.size) > MOST_VALUES:
            raise _too_large(
                Message(
                    '"{name}" has {size:,} values; the limit is {limit}',
                    name=variable.name,
                    size=size,
                    limit=MOST_VALUES,
                )
            )


def _too_large(reason: str) -> UnsuitableModelError:
    return UnsuitableModelError(
        Message("the model is too large for the textbook algorithms: {reason}", reason=reason)
    )


def _as_codes(values: Assignment) -> Sequence[int]:
    """The evaluator only looks values up by variable, which a mapping does as well as a list."""
    return cast(Sequence[int], values)


def _rules(problem: Problem) -> Iterator[Rule]:
    soft_variables: set[int] = set()
    for source, whole in enumerate(problem.constraints):
        soft = is_soft(problem, whole)
        soft_variables.update(whole.scope if soft else ())
        for part in [whole] if soft else _in_pairs(problem.factory, whole):
            holds = partial(_reaches_cut, problem, [part])
            label = problem.label(whole)
            if part is not whole:
                label += f" ({', '.join(problem.variables[at].name for at in part.scope)})"
            yield Rule(label, part.scope, holds, part, source, soft)
    is_shared = problem.cut is not None or not problem.semiring.is_numeric
    if problem.semiring.accumulates and is_shared:
        # Levels that each reach the cut may still miss it together.
        bendable = [each for each in problem.constraints if is_soft(problem, each)]
        holds = partial(_reaches_cut, problem, bendable)
        yield Rule(Message("valuation within the cut"), tuple(sorted(soft_variables)), holds)
    for objective in problem.objectives:
        if objective.term.partial:
            term = objective.term
            yield Rule(
                Message("objective is defined"), variables_of(term), partial(_is_defined, term)
            )


def is_soft(problem: Problem, constraint: ProblemConstraint) -> bool:
    """Whether it can take a level between the best and the worst."""
    if constraint.term.op is not Op.LEVELS:
        return constraint.penalty is not None
    table, semiring = constraint.term.levels, problem.semiring
    return not set(table.distinct()) <= {semiring.best, semiring.worst}


def _in_pairs(factory: Factory, constraint: ProblemConstraint) -> Iterator[ProblemConstraint]:
    """A hard `alldifferent` becomes one `!=` per pair, the form that textbooks work on."""
    term = constraint.term
    if term.op is not Op.ALLDIFFERENT or len(term.args) < 3:
        yield constraint
        return
    for pair in combinations(term.args, 2):
        differ = factory.make(Op.NOT_EQUAL, pair, None, Kind.TRUTH)
        yield constraint.replaced(term=differ)


def _reaches_cut(
    problem: Problem, constraints: Sequence[ProblemConstraint], codes: Sequence[int]
) -> bool:
    levels = (evaluate.assess(problem, each, codes).level for each in constraints)
    return problem.semiring.accepts(problem.semiring.combine(levels), problem.cut)


def _is_defined(term: Term, codes: Sequence[int]) -> bool:
    try:
        evaluate.value(term, codes)
    except evaluate.UndefinedError:
        return False
    return True
