"""The best solution and the best bound of a run, which is all that its workers share.

Solutions are compared by their criteria: first the loss, then each objective, negated if it is
maximised. The criteria are minimised one after another. A criterion is settled when its floor
meets the best solution, and the run is closed when all are settled or no solution can exist.
"""

import math
import operator
import threading
from array import array
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import partial

from holgura.language.evaluation.evaluate import objective_values, valuation
from holgura.language.evaluation.whole import within_domains
from holgura.language.ranges import INT_MAX
from holgura.model.decimals import decimal_above, decimal_places, to_decimal
from holgura.presolve.losses import LogLosses
from holgura.solving.job import Job
from holgura.solving.least_broken import has_preferences
from holgura.solving.log import Log

Criteria = tuple[int, ...]

# What the exact evaluator takes for each term of the problem.
CHECK_WORK_PER_TERM = 15


@dataclass(frozen=True, slots=True)
class Target:
    """A solution is wanted if no criterion passes its ceiling. `criterion` is being minimised.

    A ceiling of `INT_MAX` is no limit.
    """

    criterion: int
    ceilings: Criteria

    @property
    def ceiling(self) -> int:
        return self.ceilings[self.criterion]

    def limits(self) -> list[int | float]:
        """The ceilings up to that of the criterion, with infinity for no limit."""
        return [math.inf if x >= INT_MAX else x for x in self.ceilings[: self.criterion + 1]]

    def admits(self, criteria: Sequence[int]) -> bool:
        return all(map(operator.le, criteria, self.ceilings))

    def narrows(self, earlier: "Target") -> bool:
        """If not, what a worker has learnt under the earlier ceilings no longer holds."""
        return earlier.admits(self.ceilings)


@dataclass(frozen=True, slots=True)
class Advice:
    """What a relaxation says of the solutions that the target admits.

    `codes` is where it would put each variable, if anywhere. No such solution has a variable in one
    of its `excluded` ranges, which are given as the variable, a low code and a high code.
    """

    target: Target
    codes: Sequence[int | None]
    excluded: Sequence[tuple[int, int, int]]


@dataclass(frozen=True, slots=True)
class Summary:
    """What an incumbent knows, in a form that can travel to another process."""

    best: Sequence[int] | None
    floors: Criteria
    exact_floors: Criteria


class Incumbent:
    """Any thread may call it. `best` has the codes of the best solution, or is None.

    No best solution has a criterion below its entry in `floors`. `target` is replaced, never
    changed, so a worker can tell by `is` that nothing has happened since it last looked.
    """

    def __init__(self, job: Job, log: Log) -> None:
        self._losses, self._problem, self._log = job.losses, job.given, log
        self._optimises = job.settings.goal == "best"
        self._lock = threading.Lock()
        self._widest = (job.losses.limit, *[INT_MAX] * len(job.problem.objectives))
        # The ceilings of the criteria that are settled.
        self._settled: list[int] = []
        self._gains: Counter[int] = Counter()
        self._checks: Counter[int] = Counter()
        self.check_work = CHECK_WORK_PER_TERM * job.size
        self._fewest_broken = INT_MAX
        self.best: Sequence[int] | None = None
        self.criteria: Criteria | None = None
        self.floors = [0, *[-INT_MAX] * len(job.problem.objectives)]
        self._exact_floors = self.floors.copy()
        self.target = Target(0, self._widest)
        self.advice: Advice | None = None
        self.closed = False
        self._aim()

    @property
    def is_exact(self) -> bool:
        """Whether every floor was proved without trusting floating point."""
        return self.floors == self._exact_floors

    def offer(self, codes: Sequence[int], *, sure: bool = False) -> bool:
        """Checks an assignment exactly, and keeps it if it is the best solution so far.

        A worker whose proofs rely on its solutions is `sure` of them, and a failed check then
        ends the run instead of leading to a wrong answer.
        """
        self._checks[threading.get_ident()] += 1
        criteria = self._criteria_of(codes)
        if criteria is None:
            if sure:
                raise AssertionError("a search produced an assignment that is no solution")
            return False
        with self._lock:
            if self.criteria is not None and not self._improves(criteria, self.criteria):
                return False
            self.best, self.criteria = tuple(codes), criteria
            self._drop_refuted_floors(criteria)
            self._gains[threading.get_ident()] += 1
            self._aim()
            self._log.queue(partial(self._record, self.best, criteria))
        self._log.flush()
        return True

    def offer_broken(self, codes: Sequence[int], broken: int) -> None:
        """Keeps the assignment that a search reckons to break fewest constraints."""
        with self._lock:
            if broken > self._fewest_broken:
                return
            is_better, self._fewest_broken = broken < self._fewest_broken, broken
            self._log.least_broken = codes
        # A puzzle is left to run, since a near miss is no answer to it.
        if is_better and has_preferences(self._problem):
            self._log.controls.note_improvement()

    def report_bound(self, target: Target, floor: int, *, exact: bool = True) -> None:
        """No solution that the target admits has its criterion below `floor`.

        A proof that trusts floating point is not `exact`.
        """
        self._raise_floor(target.criterion, min(floor, target.ceiling + 1), exact)

    def report_exhausted(self, target: Target, *, exact: bool = True) -> None:
        """The target admits no solution."""
        self.report_bound(target, target.ceiling + 1, exact=exact)

    def conclude(self) -> None:
        """Every solution better than the best one has been ruled out, in all criteria at once."""
        floors = self.criteria or (self._widest[0] + 1,)
        for criterion, floor in enumerate(floors):
            self._raise_floor(criterion, floor, exact=True)

    def own_tally(self) -> tuple[int, int]:
        """The gains that the calling thread has made, and the work that its checks have cost."""
        thread = threading.get_ident()
        return self._gains[thread], self._checks[thread] * self.check_work

    def summary(self) -> Summary:
        with self._lock:
            return Summary(self.best, tuple(self.floors), tuple(self._exact_floors))

    def absorb(self, summary: Summary) -> None:
        if summary.best is not None and summary.best != self.best:
            self.offer(summary.best)
        for floors, exact in ((summary.exact_floors, True), (summary.floors, False)):
            for criterion, floor in enumerate(floors):
                self._raise_floor(criterion, floor, exact)

    def _criteria_of(self, codes: Sequence[int]) -> Criteria | None:
        problem, losses = self._problem, self._losses
        if not within_domains(problem.variables, codes):
            return None
        if (exact := valuation(problem, codes)) is None:
            return None
        level = Fraction(exact)
        loss = losses.register(level) if isinstance(losses, LogLosses) else losses.at_cut(level)
        values = [each for each in objective_values(problem, codes) if isinstance(each, int)]
        return loss, *self._signed(values)

    def _signed(self, values: Sequence[int]) -> list[int]:
        pairs = zip(self._problem.objectives, values, strict=True)
        return [-value if objective.maximize else value for objective, value in pairs]

    def _improves(self, criteria: Criteria, best: Criteria) -> bool:
        if not self._optimises:
            return False
        return criteria < best or (not self.closed and self.target.admits(criteria))

    def _drop_refuted_floors(self, criteria: Criteria) -> None:
        """A solution that beats a floor from floating point discredits all such floors."""
        if not self.is_exact and (criteria[0] + self._losses.rounding, *criteria[1:]) < (
            *self.floors,
        ):
            self.floors, self._settled = self._exact_floors.copy(), []

    def _raise_floor(self, criterion: int, floor: int, exact: bool) -> None:
        with self._lock:
            if exact:
                self._exact_floors[criterion] = max(self._exact_floors[criterion], floor)
            if floor > self.floors[criterion]:
                self.floors[criterion] = floor
                self._gains[threading.get_ident()] += 1
            self._aim()

    def _aim(self) -> None:
        """Brings `target` and `closed` up to date."""
        floors, best, rounding = self.floors, self.criteria, self._losses.rounding
        self._log.least_loss, self._log.is_exact = floors[0], self.is_exact
        if best is None:
            self.closed = any(map(operator.gt, floors, self._widest))
        if not self._optimises:
            self.closed |= best is not None
            return
        uppers, settled = best or self._widest, self._settled
        # Without a solution the last criterion stays open, because one is still wanted.
        while len(settled) < len(uppers) - (best is None):
            at = len(settled)
            margin = 0 if at else rounding
            if floors[at] < uppers[at] - margin:
                break
            settled.append(min(uppers[at] + margin, self._widest[at]))
        at = len(settled)
        if best is not None:
            self.closed = at == len(best)
        known = [] if self.closed else [x for x in floors[1 : at + 1] if x > -INT_MAX]
        self._log.objective_bounds = [
            _decimal_bound(Fraction(floor, each.scale), each.maximize)
            for floor, each in zip(known, self._problem.objectives, strict=False)
        ]
        if not self.closed:
            ceiling = uppers[at] - (0 if best is None else 1 if at else 1 + rounding)
            target = Target(at, (*settled, ceiling, *self._widest[at + 1 :]))
            self.target = self.target if target == self.target else target

    def _record(self, codes: Sequence[int], criteria: Criteria) -> None:
        log, values = self._log, self._signed(criteria[1:])
        log.add_rows(array("q", [*codes, criteria[0], *values]))
        log.count += 1
        log.improve(criteria[0], values)


def _decimal_bound(floor: Fraction, maximize: bool) -> Decimal:
    """Rounded away from the solutions if it is no decimal."""
    negated = -floor if decimal_places(floor) is not None else Fraction(decimal_above(-floor))
    return to_decimal(negated if maximize else -negated)


def first_incumbent(job: Job, log: Log) -> Incumbent:
    """A start that is a solution is the first one listed."""
    incumbent = Incumbent(job, log)
    given = [code for code in job.start or () if code is not None]
    if job.takes_any_solution and given and len(given) == len(job.problem.variables):
        incumbent.offer(given)
    return incumbent
