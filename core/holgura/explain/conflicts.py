"""Why not: a minimal set of constraints that no assignment satisfies at the cut."""

import time
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from holgura.explain.budget import Budget
from holgura.explain.cores import core_finder
from holgura.explain.counting import CountingArgument, counting_argument
from holgura.language.problem import Problem, ProblemConstraint

_LEAST_PATIENCE_SECONDS = 0.25
# A first search gets this long, which is enough for a conflict that propagation all but shows.
_FIRST_SECONDS, _FIRST_SECONDS_PER_CONSTRAINT = 0.5, 1e-4
_FEW_CONSTRAINTS = 6
# With more, a count over the whole problem would take longer than finding a core to count over.
_MANY_CONSTRAINTS = 2000
# What the learning search may spend on the whole problem, and on a part, before a run takes over.
_WHOLE_FAILURES = 10_000
_PART_FAILURES = 1000


@dataclass(frozen=True, slots=True)
class Conflict:
    """The members are proved to have no solution together.

    If `minimal`, leaving any one out gives the rest a solution; otherwise that is not proved.
    There are no members if the cut or an objective excludes everything by itself. An `argument`
    is a reason for the whole problem's failure, which may count more constraints than the members.
    """

    members: tuple[ProblemConstraint, ...]
    minimal: bool
    argument: CountingArgument | None = None

    @property
    def sources(self) -> list[int]:
        """The model's constraints that take part, by index."""
        return list(dict.fromkeys(member.source for member in self.members))


@dataclass(frozen=True, slots=True)
class WhyNot:
    """`solvable` is None if time ran out; there is a `conflict` exactly if it is False."""

    solvable: bool | None
    conflict: Conflict | None = None


def why_not(problem: Problem, budget: Budget | None = None) -> WhyNot:
    budget = budget or Budget()
    problem = replace(problem, interest=())
    started = time.monotonic()
    briefly = _FIRST_SECONDS + _FIRST_SECONDS_PER_CONSTRAINT * len(problem.constraints)
    solvable = budget.at_most(briefly).solvable(problem)
    if solvable:
        return WhyNot(True)
    # A part of a problem can be far harder than the whole, so no one question gets all the time.
    patience = max(_LEAST_PATIENCE_SECONDS, 3 * (time.monotonic() - started))
    shrinker = _Shrinker(problem, budget)
    # A shortage is what searches are worst at proving, and a count best.
    counts_all = solvable is None or len(shrinker.kept) <= _MANY_CONSTRAINTS
    argument = counting_argument(problem, budget.share(0.3)) if counts_all else None
    if solvable is None:
        is_short = argument is not None and shrinker.keep_only(argument.demands + argument.limits)
        solvable = False if is_short else budget.solvable(problem)
    if solvable is not False:
        return WhyNot(solvable)
    if len(shrinker.kept) > _FEW_CONSTRAINTS:
        shrinker.drop_outside_cores(budget.share(0.5))
    if not counts_all:
        part = replace(
            problem, constraints=[problem.constraints[at] for at in sorted(shrinker.kept)]
        )
        argument = counting_argument(part, budget.share(0.5))
    if len(shrinker.kept) > _FEW_CONSTRAINTS and shrinker.doubtful:
        shrinker.drop_from(shrinker.by_variable(), patience)
    while not budget.spent:
        shrinker.hurried = False
        shrinker.drop_from([[at] for at in shrinker.doubtful], patience)
        if not shrinker.hurried:
            break
        patience *= 4
    members = tuple(problem.constraints[at] for at in sorted(shrinker.kept))
    return WhyNot(False, Conflict(members, not shrinker.doubtful, argument))


class _Shrinker:
    """`kept` never has a solution, so it is a true answer whenever the time runs out.

    Dropping constraints by halves finds k among n in about 2k log(n/k) ever smaller runs.
    Dropping one never worsens a valuation, so a constraint that is needed once stays needed.
    """

    def __init__(self, problem: Problem, budget: Budget) -> None:
        self._problem = problem
        self._budget = budget
        self._needed: set[int] = set()
        # Whether more patience could answer some question that stayed open.
        self.hurried = False
        always = problem.factory.true
        self.kept = {at for at, each in enumerate(problem.constraints) if each.term is not always}

    @property
    def doubtful(self) -> list[int]:
        """Wide constraints come first and so go first: narrow ones are easier to understand."""
        constraints = self._problem.constraints
        return sorted(self.kept - self._needed, key=lambda at: (-len(constraints[at].scope), at))

    def by_variable(self) -> list[list[int]]:
        """Each variable's constraints, the least constrained first.

        Dropping these leads to a conflict among few variables, which is quick to narrow further.
        """
        groups = defaultdict(list)
        for at in self.kept:
            for variable in self._problem.constraints[at].scope:
                groups[variable].append(at)
        return sorted((groups[variable] for variable in sorted(groups)), key=len)

    def keep_only(self, members: Sequence[ProblemConstraint]) -> bool:
        """Does so if these are proved to have no solution."""
        part = replace(self._problem, constraints=list(members))
        if self._budget.share(0.3).solvable(part) is not False:
            return False
        chosen = set(map(id, members))
        self.kept = {at for at in self.kept if id(self._problem.constraints[at]) in chosen}
        return True

    def drop_outside_cores(self, budget: Budget) -> None:
        """Leaves out one constraint at a time, and with it all that the proof then does without."""
        finder = core_finder(self._problem, self.kept, budget)
        core = finder.core_among(self.kept, _WHOLE_FAILURES) if finder else None
        if finder is None or not isinstance(core, set):
            return
        self.kept = core
        for member in self.doubtful:
            if member in self.kept and not budget.spent:
                finder.forget_all_but(self.kept)
                answer = finder.core_among(self.kept - {member}, _PART_FAILURES)
                if isinstance(answer, set):
                    self.kept = answer
                elif answer:
                    self._needed.add(member)

    def drop_from(self, groups: Sequence[Sequence[int]], patience: float) -> None:
        """Drops as many whole groups as it can."""
        batch = self.kept & {at for group in groups for at in group}
        if not batch or self._budget.spent:
            return
        rest = self.kept - batch
        solvable: bool | None = True
        if self._needed.isdisjoint(batch):
            constraints = [self._problem.constraints[at] for at in sorted(rest)]
            part = replace(self._problem, constraints=constraints)
            allowance = self._budget.at_most(patience)
            solvable = allowance.solvable(part)
            self.hurried |= solvable is None and allowance.spent
        if solvable is False:
            self.kept = rest
        elif solvable and len(batch) == 1:
            self._needed |= batch
        elif len(groups) > 1:
            self.drop_from(groups[: len(groups) // 2], patience)
            self.drop_from(groups[len(groups) // 2 :], patience)
