"""Which of the point algebra's relations, or of Allen's, can hold between two times."""

from dataclasses import dataclass, replace
from functools import cache
from itertools import combinations, product
from typing import Literal

from holgura.base.errors import HolguraError
from holgura.base.messages import Message
from holgura.explain.budget import Budget, without_objectives
from holgura.language.collections import Array
from holgura.language.expansion.time_relations import INTERVAL_RELATIONS, interval_relation
from holgura.language.grounding import ground
from holgura.language.problem import Problem, ProblemConstraint
from holgura.language.terms import Op, Term
from holgura.model import Model, Settings

Algebra = Literal["point", "interval"]

_POINT_SIGNS = {"earlier": "<", "simultaneous": "=", "later": ">"}
_Span = tuple[Term, Term]


@cache
def composition_table(algebra: Algebra) -> dict[tuple[str, str], tuple[str, ...]]:
    """How `a` can stand to `c`, given how `a` stands to `b` and `b` to `c`.

    Six moments are enough to put the ends of three intervals in every order.
    """
    names = [*(_POINT_SIGNS if algebra == "point" else INTERVAL_RELATIONS)]
    times = [(at, at) for at in range(3)] if algebra == "point" else [*combinations(range(6), 2)]
    between = {(a, b): _relation(a, b) for a, b in product(times, repeat=2)}
    found = {(between[a, b], between[b, c], between[a, c]) for a, b, c in product(times, repeat=3)}
    return {
        pair: tuple(name for name in names if (*pair, name) in found)
        for pair in product(names, names)
    }


def _relation(first: tuple[int, int], second: tuple[int, int]) -> str:
    def sign(a: int, b: int) -> str:
        return "<=>"[(a > b) + (a >= b)]

    if first[0] == first[1]:
        return next(name for name, own in _POINT_SIGNS.items() if own == sign(first[0], second[0]))
    ends = dict(zip("aAbB", (*first, *second), strict=True))
    return next(
        name
        for name, order in INTERVAL_RELATIONS.items()
        if all(sign(ends[order[at]], ends[order[at + 2]]) == order[at + 1] for at in (0, 2, 4))
    )


@dataclass(frozen=True, slots=True)
class Relation:
    """Each of `possible` holds in some solution. The search could not settle the `unknown`."""

    first: str
    second: str
    possible: tuple[str, ...]
    unknown: tuple[str, ...]


class Relations:
    """Of the events and the intervals that a model's relations of time name, within one budget."""

    def __init__(self, model: Model | Problem, budget: Budget | None = None) -> None:
        self._budget = budget = budget or Budget()
        problem = model if isinstance(model, Problem) else ground(model, budget.checkpoint)
        self._problem = replace(without_objectives(problem), interest=())
        self._spans: dict[str, _Span] = {}
        for start, end in list(problem.factory.spans):
            name = self._text(start)
            name = name if start is end else f"[{name}, {self._text(end)}]"
            self._spans[f"{name} #{len(self._spans)}" if name in self._spans else name] = start, end

    @property
    def times(self) -> list[str]:
        """An event reads `start + 30`, and an interval `[start, start + 30]`."""
        return list(self._spans)

    def comparable(self, first: str, second: str) -> bool:
        """Whether they are two different events, or two different intervals."""
        (a, end_of_a), (b, end_of_b) = self._span(first), self._span(second)
        return first != second and (a is end_of_a) == (b is end_of_b)

    def between(self, first: str, second: str) -> Relation:
        if not self.comparable(first, second):
            raise HolguraError(Message("a relation is between two events or two intervals"))
        make, a, b = self._problem.factory, self._span(first), self._span(second)
        if a[0] is a[1]:
            tests = {name: make.compare(sign, a[0], b[0]) for name, sign in _POINT_SIGNS.items()}
        else:
            tests = {x: interval_relation(x, make, Array(a), Array(b)) for x in INTERVAL_RELATIONS}
        answers = {name: self._can_hold(test) for name, test in tests.items()}
        possible, unknown = ([x for x in answers if answers[x] is each] for each in (True, None))
        return Relation(first, second, tuple(possible), tuple(unknown))

    def minimal_network(self) -> list[Relation]:
        pairs = (pair for pair in combinations(self._spans, 2) if self.comparable(*pair))
        return [self.between(*pair) for pair in pairs]

    def _can_hold(self, test: Term) -> bool | None:
        if self._budget.spent:
            return None
        constraints = [*self._problem.constraints, ProblemConstraint(test, source=0)]
        question = replace(self._problem, constraints=constraints)
        result = self._budget.solve(question, Settings(goal="first"))
        if result.status == "infeasible":
            return False
        return any(each.certified for each in result.solutions) or None

    def _span(self, name: str) -> _Span:
        if name in self._spans:
            return self._spans[name]
        for known, span in self._spans.items():
            if known.replace(" ", "") == name.replace(" ", ""):
                return span
        raise HolguraError(
            Message(
                '"{name}" is not an event; choose from {listed}',
                name=name,
                listed=", ".join(self._spans),
            )
        )

    def _text(self, term: Term) -> str:
        if term.op is Op.VAR:
            return self._problem.variables[term.variable].name
        if term.op is Op.CONST:
            return str(term.number) if isinstance(term.number, int) else f"{float(term.number):g}"
        if term.op is not Op.SUM:
            return "..."
        parts = []
        for part, weight in zip(term.args, term.coefficients, strict=True):
            text = (
                f"({self._text(part)})" if part.op is Op.SUM and weight != 1 else self._text(part)
            )
            parts += [
                "-" if weight < 0 else "+",
                text if abs(weight) == 1 else f"{abs(weight)} * {text}",
            ]
        return " ".join(parts).removeprefix("+ ")
