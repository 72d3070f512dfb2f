"""The minimal network: just those gaps between two events that some solution has."""

from dataclasses import dataclass, replace
from itertools import combinations

from holgura.base.errors import HolguraError
from holgura.base.messages import Message
from holgura.explain.budget import Budget, without_objectives
from holgura.language.collections import ValueSet
from holgura.language.grounding import ground
from holgura.language.problem import Problem, ProblemConstraint, ProblemVariable
from holgura.language.ranges import Ranges
from holgura.language.terms import Kind
from holgura.model import Model, Settings
from holgura.solving.solutions import Solutions
from holgura.temporal.network import ORIGIN, Pair
from holgura.temporal.reading import NetworkReader

ORIGIN_NAME = "0"


@dataclass(frozen=True, slots=True)
class Gap:
    """The values of `second - first`.

    Path consistency leaves `tightened`, and each value in `possible` occurs in a solution.
    Unless `exact`, time ran out and others of `tightened` may occur too.
    """

    first: str
    second: str
    tightened: Ranges
    possible: Ranges
    exact: bool


class Gaps:
    """Answers questions about one model, all within one budget."""

    def __init__(self, model: Model | Problem, budget: Budget | None = None) -> None:
        self._budget = budget = budget or Budget()
        problem = model if isinstance(model, Problem) else ground(model, budget.checkpoint)
        self._problem = problem
        reader = NetworkReader(problem)
        self.network, self._complete = reader.network, reader.complete
        self.network.tighten(budget.share(0.5))
        self._events = {
            ORIGIN_NAME if event == ORIGIN else problem.variables[event].name: event
            for event in self.network.events
        }

    @property
    def events(self) -> list[str]:
        """The first is `0`, the origin of time."""
        return list(self._events)

    def between(self, first: str, second: str) -> Gap:
        pair = self._event(first), self._event(second)
        tightened = self.network[pair]
        if not tightened:
            return Gap(first, second, tightened, tightened, exact=True)
        find = self._by_cases if self._complete else self._by_search
        return Gap(first, second, tightened, *find(pair))

    def minimal_network(self) -> list[Gap]:
        return [self.between(*pair) for pair in combinations(self._events, 2)]

    def _event(self, name: str) -> int:
        if name not in self._events:
            raise HolguraError(
                Message(
                    '"{name}" is not an event; choose from {listed}',
                    name=name,
                    listed=", ".join(self._events),
                )
            )
        return self._events[name]

    def _by_cases(self, pair: Pair) -> tuple[Ranges, bool]:
        """Once each pair has a single range, path consistency leaves only gaps that occur.

        The work does not grow with the width of the ranges.
        """
        possible, cases = Ranges(), [self.network.copy()]
        while cases:
            case = cases.pop()
            if not case.tighten(self._budget):
                return possible, False
            if case[pair] - possible:
                alternatives = list(case.alternatives())
                cases += alternatives
                if not alternatives:
                    possible |= case[pair]
        return possible, True

    def _by_search(self, pair: Pair) -> tuple[Ranges, bool]:
        """Lists the solutions of the whole problem, with the gap as the variable of interest."""
        problem = without_objectives(self._problem)
        column = len(problem.variables)
        gap = ProblemVariable("gap", ValueSet(Kind.INTEGER, self.network[pair]), source=0)
        make = problem.factory
        problem = replace(problem, variables=[*problem.variables, gap], factory=make)
        ends = [make.number(0) if at == ORIGIN else problem.variable_term(at) for at in pair]
        link = make.compare("=", problem.variable_term(column), make.sum(ends, (-1, 1)))
        constraints = [*problem.constraints, ProblemConstraint(link, source=0)]
        possible, all_certain = Ranges(), True

        def note(batch: Solutions) -> None:
            nonlocal possible, all_certain
            gaps = list(batch.column(column))
            if batch.proof_column is not None:
                proofs = batch.column(batch.proof_column)
                gaps = [each for each, proof in zip(gaps, proofs, strict=True) if proof]
                all_certain &= all(proofs)
            possible |= Ranges.of(gaps)

        question = replace(problem, constraints=constraints, interest=(column,))
        result = self._budget.solve(question, Settings(goal="all"), note)
        return possible, all_certain and result.status in ("complete", "infeasible")


def gaps_text(gaps: Ranges) -> str:
    """Such as `30..40, 60`."""
    return ", ".join(str(a) if a == b else f"{a}..{b}" for a, b in gaps.pairs)
