"""Asks one learning search about many subsets of the constraints.

Each constraint gets a truth variable that switches it on, and a question assumes some of those.
When there is no solution, the search names the ones that its proof used, which are often very
few. What it learns from one question serves all the later ones.
"""

from collections.abc import Collection
from dataclasses import replace

from holgura.base.errors import HolguraError
from holgura.engines.kernel.compile.flatten import flatten
from holgura.engines.kernel.learning.assembly import build_learning
from holgura.engines.kernel.search import Pause
from holgura.explain.budget import Budget
from holgura.language.collections import ValueSet
from holgura.language.problem import Problem, ProblemVariable
from holgura.language.ranges import Ranges
from holgura.language.terms import Kind, Op
from holgura.model import Settings

_SLICE_SECONDS = 0.02
_SWITCH = ValueSet(Kind.TRUTH, Ranges.between(0, 1))


class _OutOfTimeError(Exception):
    pass


class CoreFinder:
    def __init__(self, problem: Problem, members: Collection[int], budget: Budget) -> None:
        self._budget = budget
        factory, variables = problem.factory, [*problem.variables]
        self._switches: dict[int, int] = {}
        constraints = []
        for at in sorted(members):
            self._checkpoint()
            own, self._switches[at] = problem.constraints[at], len(variables)
            switch = factory.make(Op.VAR, (), len(variables), Kind.TRUTH)
            variables.append(ProblemVariable("", _SWITCH, -1))
            # A choice has the violation of its chosen side, which an implication would cap.
            if own.penalty is None:
                term = factory.implication(switch, own.term)
            else:
                term = factory.choose(switch, own.term, factory.true)
            constraints.append(own.replaced(term=term))
        switched = replace(problem, variables=variables, constraints=constraints, search=None)
        program = flatten(switched, Settings(goal="first"), self._checkpoint, tabulates_sums=False)
        program.used.update(self._switches.values())
        self._search = build_learning(program, 0, self._checkpoint).search
        self._rounds = bool(program.losses.rounding)

    def _checkpoint(self) -> None:
        self._budget.checkpoint()
        if self._budget.spent:
            raise _OutOfTimeError

    def forget_all_but(self, members: Collection[int]) -> None:
        for at in self._switches.keys() - members:
            self._search.require_any([(self._switches.pop(at), "=", 0)])

    def core_among(self, members: Collection[int], failures: int) -> set[int] | bool | None:
        """Some of them that have no solution; True if all of them have one; None if unknown."""
        search, listed = self._search, sorted(members)
        off = [(switch, "=", 0) for at, switch in self._switches.items() if at not in members]
        search.assume([*((self._switches[at], "=", 1) for at in listed), *off])
        pause, limit = Pause.TIME_UP, search.failures + failures
        while pause == Pause.TIME_UP and not self._budget.spent:
            self._budget.checkpoint()
            pause = search.advance(_SLICE_SECONDS, limit)
        if pause == Pause.EXHAUSTED:
            return {listed[at] for at in search.core if at < len(listed)}
        # With rounded losses, a solution may be just past the cut.
        return True if pause == Pause.FOUND and not self._rounds else None


def core_finder(problem: Problem, members: Collection[int], budget: Budget) -> CoreFinder | None:
    """None for what cannot be switched off, which is reals and valued tables, or is too large."""
    if problem.has_reals or any(problem.constraints[at].term.op is Op.LEVELS for at in members):
        return None
    try:
        return CoreFinder(problem, members, budget)
    except (HolguraError, _OutOfTimeError):
        return None
