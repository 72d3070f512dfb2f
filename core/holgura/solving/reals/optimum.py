"""The goals `first` and `best` with reals. Criterion 0 is the loss, and the rest are objectives."""

import math
import sys
from collections.abc import Iterator, Sequence
from fractions import Fraction

from holgura.engines.intervals.descent import Descent
from holgura.model.intervals import float_above
from holgura.model.semirings import Level
from holgura.solving.reals.answers import Answer, announce_floor, answer_at_point, with_exact_proof
from holgura.solving.reals.assignments import Assignment
from holgura.solving.reals.engine import RealSolver
from holgura.solving.solutions import Proof

DEFAULT_GAP = 1e-6
# Rounding blurs the values of a formula by nearly as much.
SMALLEST_GAP = 1e-12


class Optimiser:
    def __init__(self, engine: RealSolver) -> None:
        self._engine, self._program = engine, engine.program
        self._search = Descent(engine.contraction)
        self._gap = max(SMALLEST_GAP, engine.precision or DEFAULT_GAP)
        self._takes_any = engine.settings.goal == "first"
        self._best: Answer | None = None

    def find_first(self) -> None:
        """A box that is not certified stands only if no assignment has a certified one."""
        limits = [self._program.losses.cut_loss]
        try:
            for assignment in self._engine.assignments(projects=False):
                for answer in self.improvements(assignment, limits, None):
                    if answer.proof != Proof.NONE:
                        self._best = answer
                        if self._engine.lists_tuples and answer.loss:
                            self._improve_tuple(assignment, limits)
                        return
                    self._best = self._best or answer
        finally:
            self._engine.record([self._best] if self._best else [])

    def _improve_tuple(self, found: Assignment, limits: list[Level]) -> None:
        """A tuple of the variables of interest is listed with its best valuation."""
        self._takes_any = False
        assignments = self._engine.assignments(projects=False, like=found)
        assignments.limit(self._tightened(limits))
        for assignment in assignments:
            for answer in self.improvements(assignment, limits, self._best):
                if answer.proof != Proof.NONE:
                    self._best = answer
                    assignments.limit(self._tightened(limits))

    def find_best(self) -> bool:
        """Whether the answer is proved."""
        self._engine.log.improving = True
        limits, proved = [self._program.losses.cut_loss], True
        for criterion in range(len(self._program.steps)):
            proved &= self._minimise(limits)
            if self._best is None:
                return True
            limits = [*limits[:criterion], self._best.criteria[criterion], math.inf]
        return proved and self._best is not None and self._best.proof != Proof.NONE

    def _minimise(self, limits: list[Level]) -> bool:
        """Minimises the last of the limited criteria."""
        criterion = len(limits) - 1
        floor: Level = math.inf
        assignments = self._engine.assignments(projects=bool(self._program.domains))
        assignments.limit(self._tightened(limits))
        try:
            for assignment in assignments:
                try:
                    for answer in self.improvements(assignment, limits, self._rival()):
                        if self._best is None or self._beats(answer, self._best, criterion):
                            self._best = answer
                            self._engine.record([answer])
                            assignments.limit(self._tightened(limits))
                finally:
                    floor = min(floor, self._floor(assignment, criterion))
                if criterion == 0 and (rival := self._rival()) and rival.loss == 0:
                    break
        except BaseException:
            if assignments.is_single:
                self._announce(criterion, floor)
            raise
        if self._best is None:
            return True
        value = self._best.criteria[criterion]
        step = self._program.steps[criterion]
        if not self._program.domains or (step and floor > value - step):
            floor = value
        else:
            floor = min(floor, value - self._margin(value, criterion))
        self._announce(criterion, floor)
        return floor >= value - 3 * self._margin(value, criterion)

    def _rival(self) -> Answer | None:
        """Only a certified solution may cut others off."""
        return self._best if self._best is not None and self._best.proof != Proof.NONE else None

    @staticmethod
    def _beats(answer: Answer, best: Answer, criterion: int) -> bool:
        if best.proof == Proof.NONE and answer.proof != Proof.NONE:
            return answer.criteria[criterion] <= best.criteria[criterion]
        return answer.criteria[criterion] < best.criteria[criterion]

    def _margin(self, value: Level, criterion: int) -> Level:
        """By how much a solution must improve on this value to be worth finding."""
        if not isinstance(value, Fraction):
            return 0
        if step := self._program.steps[criterion]:
            return step / 2
        return (
            Fraction(self._gap) * max(Fraction(1), abs(value))
            if self._program.domains
            else Fraction(0)
        )

    def _tightened(self, limits: list[Level]) -> list[Level]:
        if (rival := self._rival()) is None:
            return limits
        value = rival.criteria[len(limits) - 1]
        return [*limits[:-1], min(limits[-1], value - self._margin(value, len(limits) - 1))]

    def _floor(self, assignment: Assignment, criterion: int) -> Level:
        """What the last search proved of its assignment."""
        losses, floor = self._program.losses, self._search.floor
        if not self._program.domains:
            return math.inf
        if criterion == 0:
            return losses.combine(assignment.loss, losses.from_graph(floor))
        return floor if math.isinf(floor) else Fraction(floor)

    def _announce(self, criterion: int, floor: Level) -> None:
        announce_floor(self._program, self._engine.log, criterion, floor)

    def improvements(
        self, assignment: Assignment, limits: Sequence[Level], rival: Answer | None
    ) -> Iterator[Answer]:
        """Solutions within the limits, each better in the last of them than the one before."""
        program, losses, criterion = self._program, self._program.losses, len(limits) - 1
        to_beat = math.inf if rival is None else rival.criteria[criterion]
        if not program.domains:
            answer = answer_at_point(program, assignment)
            if answer is not None and (rival is None or answer.criteria[criterion] < to_beat):
                pairs = zip(answer.criteria[:criterion], limits, strict=False)
                if all(value <= limit for value, limit in pairs):
                    yield answer
            return
        step, unit, enough = program.steps[criterion], 1, -math.inf
        if criterion == 0:
            unit, to_beat = losses.unit, losses.in_graph(losses.room(to_beat, assignment.loss))
            hidden = Fraction(0) if losses.adds or losses.multiplies else assignment.loss
            enough = sys.float_info.max if self._takes_any else float_above(losses.in_graph(hidden))
        gaps = (float(step * unit / 2), 0.0) if step else (self._gap * unit, self._gap)
        self._engine.start(self._search, assignment, limits)
        self._search.aim(criterion, float_above(to_beat), enough, *gaps)
        for batch in self._engine.batches(self._search, assignment):
            for _, answer in batch:
                if rival is None or answer.criteria[criterion] < rival.criteria[criterion]:
                    yield with_exact_proof(program, answer)
