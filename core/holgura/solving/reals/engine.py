"""What the goals share: the graph, its contractors, and the way to the log."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction

from holgura.engines.intervals.box_search import BoxSearch, Finding
from holgura.engines.intervals.compile.real_program import RealProgram
from holgura.engines.intervals.contraction import Contraction
from holgura.engines.intervals.graph import Graph
from holgura.model import Settings
from holgura.model.intervals import float_above, float_below
from holgura.model.semirings import Level
from holgura.solving.controls import InterruptedRunError
from holgura.solving.driver import SLICE_SECONDS
from holgura.solving.log import Log
from holgura.solving.reals.answers import Answer, answer_of_box, record_answers
from holgura.solving.reals.assignments import Assignment, Assignments, starting_box
from holgura.solving.solutions import Proof

_PROOFS = {
    Finding.PROVED: Proof.CERTIFIED,
    Finding.ROOT: Proof.CERTIFIED,
    Finding.INNER: Proof.INNER,
}


class RealSolver:
    def __init__(self, program: RealProgram, settings: Settings, log: Log) -> None:
        self.program, self.settings, self.log = program, settings, log
        self.graph = Graph(program.plan)
        self.contraction = Contraction(self.graph, settings, self._must_stop)
        precision = program.problem.model.precision
        self.precision = None if precision is None else float_below(Fraction(precision))
        self._reals = program.problem.real_variables

    @property
    def own_precisions(self) -> list[float]:
        """For each real variable, or 0 if it has none. A value's real parts share its precision."""
        problem = self.program.problem
        given = (
            problem.model.variables[problem.variables[x].source].precision for x in self._reals
        )
        # The least double stands in for a precision that would round to 0.
        return [max(float_below(Fraction(each)), math.ulp(0)) if each else 0 for each in given]

    @property
    def lists_tuples(self) -> bool:
        """Whether there are variables of interest, and all of them are discrete."""
        interest = self.program.problem.interest
        return bool(interest) and set(interest).isdisjoint(self._reals)

    def _must_stop(self) -> bool:
        try:
            self.log.controls.checkpoint()
        except InterruptedRunError:
            return True
        return False

    def assignments(self, *, projects: bool, like: Assignment | None = None) -> Assignments:
        return Assignments(
            self.program, self.graph, self.settings, self.log, projects=projects, like=like
        )

    def start(self, search: BoxSearch, assignment: Assignment, limits: Sequence[Level]) -> None:
        """The first criteria must keep within the limits."""
        losses = self.program.losses
        ceilings = [losses.in_graph(losses.room(limits[0], assignment.loss)), *limits[1:]]
        ceilings += [math.inf] * (len(self.program.steps) - len(limits))
        sides = [(float_below(each), float_above(each)) for each in ceilings]
        search.start(starting_box(self.program, assignment), sides)

    def batches(
        self, search: BoxSearch, assignment: Assignment
    ) -> Iterator[list[tuple[int, Answer]]]:
        """What each time slice finds, until the search has ended."""
        log, ended = self.log, False
        while not ended:
            log.controls.checkpoint()
            ended = search.advance(min(SLICE_SECONDS, log.controls.seconds_left))
            log.nodes += search.nodes
            log.failures += search.failures
            search.nodes = search.failures = 0
            yield [
                (finding, answer_of_box(self.program, assignment, box, criteria, _proof(finding)))
                for finding, box, criteria in search.take_findings()
            ]

    def record(self, answers: Sequence[Answer]) -> None:
        record_answers(self.program, self.settings, self.log, answers)


def _proof(finding: int) -> Proof:
    return _PROOFS.get(Finding(finding), Proof.NONE)
