"""The solutions of the discrete part, which the real constraints prune as they are searched."""

import math
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from holgura.engines.intervals.compile.real_expressions import Input
from holgura.engines.intervals.compile.real_program import RealProgram
from holgura.engines.intervals.graph import Graph
from holgura.engines.kernel.compile.build import build
from holgura.engines.kernel.compile.expressions import Expressions
from holgura.engines.kernel.compile.flatten import flatten
from holgura.engines.kernel.search import Pause
from holgura.language.evaluation.evaluate import box_evaluator
from holgura.language.ranges import Ranges
from holgura.language.terms import variables_of
from holgura.model import Settings
from holgura.model.intervals import Interval, float_above, float_below
from holgura.model.semirings import Level
from holgura.solving.driver import Driver
from holgura.solving.log import Log
from holgura.solving.solutions import Solutions

_LARGEST = math.nextafter(math.inf, 0)


@dataclass(frozen=True, slots=True)
class Assignment:
    """`loss` is that of the discrete constraints."""

    codes: Sequence[int]
    loss: Fraction


def starting_box(program: RealProgram, assignment: Assignment) -> list[Interval]:
    evaluator, box = box_evaluator(assignment.codes), list(program.domains)
    for each in program.inputs:
        if each.is_violation:
            value = evaluator.violation(each.term)
        else:
            value = evaluator.outcome(each.term).values
        box.append(Interval.around(min(value.low, _LARGEST), value.high))
    return box


class Assignments:
    """One pass over them. With `projects`, those that look alike to the real part come once.

    With `like`, only those that agree with it on the variables of interest come.
    """

    def __init__(
        self,
        program: RealProgram,
        graph: Graph,
        settings: Settings,
        log: Log,
        *,
        projects: bool,
        like: Assignment | None = None,
    ) -> None:
        self._pins = {x: like.codes[x] for x in program.problem.interest} if like else {}
        self._program, self._log = program, log
        self._ceilings = array("d", [math.inf] * len(program.steps))
        self._batches: list[Solutions] = []
        self._driver = None
        discrete = program.discrete
        if projects:
            seen = {x for each in program.inputs for x in variables_of(each.term)}
            seen.update(program.problem.real_variables)
            discrete = replace(discrete, interest=tuple(sorted(seen)))
        if discrete.constraints or len(discrete.variables) > len(program.domains):
            self._driver = self._build(graph, replace(program, discrete=discrete), settings)
        self.limit([program.losses.cut_loss])

    @property
    def is_single(self) -> bool:
        return self._driver is None

    def _build(self, graph: Graph, program: RealProgram, settings: Settings) -> Driver:
        settings = Settings(goal="all", branching=settings.branching, seed=settings.seed)
        checkpoint = self._log.controls.checkpoint
        flat = flatten(program.discrete, settings, checkpoint)
        for variable, code in self._pins.items():
            flat.restrict(variable, Ranges.between(code, code))
        expressions = Expressions(flat, checkpoint)
        linked = {
            leaf: expressions.variable(each.term)
            for leaf, each in enumerate(program.inputs, len(program.domains))
            if not (each.is_violation or each.term.has_reals)
        }
        box = [*program.domains, *map(_widest, program.inputs)]
        weight = float_below(Fraction(program.losses.unit, flat.losses.scale)) * program.losses.adds
        leaves, variables = tuple(linked), tuple(linked.values())
        flat.post("RealPart", graph, box, leaves, variables, self._ceilings, flat.loss, weight)
        inner = Log(self._log.controls, 0, self._batches.append)
        inner.open(flat.losses)
        return Driver(build(flat, settings, checkpoint), inner)

    def limit(self, limits: Sequence[Level]) -> None:
        """From now on, only solutions whose first criteria are within these are of interest."""
        loss, losses = limits[0], self._program.losses
        for at, limit in enumerate([losses.in_graph(loss), *limits[1:]]):
            self._ceilings[at] = float_above(limit)
        if self._driver is not None:
            if isinstance(loss, Fraction):
                cut = losses.problem.semiring.valuation_at(loss)
                if cut > 0 or not losses.multiplies:
                    ceiling = min(self._driver.losses.at_cut(cut), self._driver.losses.limit)
                    self._driver.commit(0, max(-1, ceiling))
            self._driver.search.refresh()

    def __iter__(self) -> Iterator[Assignment]:
        driver, log, semiring = self._driver, self._log, self._program.problem.semiring
        if driver is None:
            yield Assignment([0] * len(self._program.domains), Fraction(0))
            return
        pause = Pause.FOUND if driver.settle() else Pause.EXHAUSTED
        while pause != Pause.EXHAUSTED:
            try:
                pause = driver.next_solution()
            finally:
                log.nodes += driver.log.nodes
                log.failures += driver.log.failures
                driver.log.nodes = driver.log.failures = 0
            while self._batches:
                batch = self._batches.pop(0)
                for at in range(len(batch)):
                    valuation = batch.valuation_of_loss(batch.cell(at, batch.loss_column))
                    yield Assignment(batch.codes(at), semiring.valuation_loss(Fraction(valuation)))


def _widest(each: Input) -> Interval:
    if each.is_violation:
        return Interval(0, math.inf)
    return Interval.around(Fraction(each.term.low), Fraction(each.term.high))
