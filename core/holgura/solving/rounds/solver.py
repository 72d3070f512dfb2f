"""Solves one derived problem, and copies its solutions into the log of the whole run."""

import math
import operator
from array import array
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from holgura.engines.intervals.compile.real_losses import RealLosses
from holgura.language.evaluation import evaluate
from holgura.language.problem import Problem, ProblemConstraint
from holgura.language.terms import Op, Term
from holgura.model import Settings
from holgura.model.intervals import Interval, code_of
from holgura.solving.log import Log
from holgura.solving.rounds.losses import OwnLosses
from holgura.solving.solutions import Proof, Solutions

# Opens the log, pursues the goal, and says whether the answer is proved.
Solve = Callable[[Problem, Settings, Log], bool]

_ROWS_AT_A_TIME = 200


@dataclass(frozen=True, slots=True)
class Found:
    """`objectives` are those of the round's problem, and `row` is as the run's log holds it."""

    codes: Sequence[int]
    objectives: Sequence[int | Interval]
    row: "array[int]"


class Rounds:
    """`latest` has the last solution of a round that has not ended, if there is one."""

    def __init__(self, problem: Problem, settings: Settings, solve: Solve, log: Log) -> None:
        self.problem, self.settings, self.log = problem, settings, log
        self.proved = True
        self.latest: list[array[int]] = []
        self._best: list[int] | None = None
        self._solve = solve
        self._soft = [
            each
            for each in problem.constraints
            if each.penalty is not None or each.term.op is Op.LEVELS
        ]

    def run(self, problem: Problem, settings: Settings, take: Callable[[Solutions], None]) -> Log:
        """Raises `InterruptedRunError`."""
        log = self.log

        def tally() -> None:
            log.tally(inner.nodes - counted[0], inner.failures - counted[1])
            counted[:] = inner.nodes, inner.failures

        def hand_over(batch: Solutions) -> None:
            tally()
            take(batch)

        inner, counted = Log(log.controls, 0, hand_over), [0, 0]
        try:
            self.proved &= self._solve(problem, settings, inner)
        finally:
            tally()
            log.is_exact &= inner.is_exact
            log.runaways = log.runaways or inner.runaways
            log.count += inner.count * (settings.goal == "count")
        return inner

    def best(self, problem: Problem, conditions: Sequence[Term]) -> Found | None:
        """Under these further conditions."""
        plain = replace(self.settings, goal="best", best_count=1, pareto=False, leximin=False)
        added = [ProblemConstraint(each, -1) for each in conditions]
        problem = replace(problem, constraints=[*problem.constraints, *added], interest=())

        def take(batch: Solutions) -> None:
            self.latest[:] = [self._packed(batch, len(batch) - 1)]
            if self.log.improving:
                self.record(self.latest)

        found = self.run(problem, plain, take).listed()
        self.latest.clear()
        if not found:
            return None
        assert isinstance(found, Solutions)
        row = self._packed(found, len(found) - 1)
        return Found(found.codes(-1), found[-1].objectives, row)

    def copy(self, solutions: Solutions) -> None:
        for start in range(0, len(solutions), _ROWS_AT_A_TIME):
            rows = range(len(solutions))[start : start + _ROWS_AT_A_TIME]
            self.record([self._packed(solutions, at) for at in rows])
            if rows[-1] < len(solutions) - 1:
                self.log.controls.checkpoint()

    def record(self, rows: Sequence["array[int]"]) -> None:
        log, shape, cells = self.log, self.log.opened, array("q")
        signs = [1, *(-1 if each.maximize else 1 for each in self.problem.objectives)]
        for row in rows:
            criteria = [
                *map(operator.mul, signs if log.improving else [1], row[shape.loss_column :])
            ]
            if self._best is None or criteria < self._best:
                self._best = criteria
                log.improve(criteria[0], shape.objective_codes(row) if log.improving else ())
            cells += row
        log.count += len(rows)
        log.add_rows(cells)

    def conclude(self, rows: Sequence["array[int]"]) -> None:
        """These become the whole answer, in place of all that was logged on the way."""
        log, first = self.log, len(self.log.opened)
        for row in rows:
            log.opened.append_rows(row)
        log.shortlist = lambda: range(first, first + len(rows))

    def _packed(self, solutions: Solutions, at: int) -> "array[int]":
        """The round's variables are the run's, but its valuation and objectives need not be."""
        shape, codes, given = self.log.opened, solutions.codes(at), solutions.row(at)
        row = given[: shape.loss_column] + array("q", [self._loss(codes)])
        highs = [given[solutions.high_columns[x]] for x in shape.high_columns if x < len(codes)]
        for column, objective in enumerate(shape.losses.problem.objectives, len(row)):
            value = evaluate.value_or_range(objective.term, codes)
            if column in shape.high_columns:
                assert isinstance(value, Interval)
                highs.append(code_of(value.high))
            row.append(code_of(value.low) if isinstance(value, Interval) else value)
        row.extend(highs)
        if shape.proof_column is not None:
            proof = solutions.proof_column
            row.append(Proof.CERTIFIED if proof is None else given[proof])
        return row

    def _loss(self, codes: Sequence[int]) -> int:
        problem, losses = self.problem, self.log.opened.losses
        level = problem.semiring.combine(
            evaluate.assess(problem, each, codes).level for each in self._soft
        )
        if isinstance(losses, OwnLosses):
            return losses.register(level)
        assert isinstance(losses, RealLosses)
        loss = problem.semiring.valuation_loss(level) if isinstance(level, Fraction) else math.inf
        return losses.register(losses.rounded(loss))
