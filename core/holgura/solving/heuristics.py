"""Incomplete searches that take turns with the complete one, to find good solutions sooner.

Turns are measured in steps, not seconds, so a run is the same every time.
"""

from contextlib import suppress
from typing import TYPE_CHECKING

from holgura.base.errors import LimitError
from holgura.engines.kernel.compile.build import build
from holgura.engines.kernel.search import Pause
from holgura.model import Settings
from holgura.presolve.losses import LOG_UNIT
from holgura.presolve.stack_code import UnsuitableError
from holgura.solving.driver import Driver
from holgura.solving.neighbourhoods import Neighbourhoods

if TYPE_CHECKING:
    from holgura.engines.local.annealing import Annealer
    from holgura.engines.local.diving import Diver

# The complete search has this many steps, a few milliseconds, to itself between turns.
TURN_STEPS = 2_000_000
LONGEST_TURN = 2 * TURN_STEPS
FAILURES_BETWEEN_LOOKS = 50
# Steps for each step of the complete search, while the heuristics keep finding solutions.
# Annealing works up to its share, so that a proof that is near does not wait for it.
ANNEALING_SHARE = 20.0
NEIGHBOURHOOD_SHARE = 0.5
# Diving, where it is promising, takes three quarters of annealing's time. Its steps are quicker.
DIVING_SHARE = 1.8
# Once this many times the turns that brought their last success have passed, they back off.
PATIENCE = 20
BACKED_OFF = 0.1


class Heuristics:
    def __init__(self, driver: Driver, settings: Settings) -> None:
        self._driver = driver
        self._settings = settings
        self._neighbourhoods: Neighbourhoods | None = None
        self._annealer: Annealer | None = None
        self._diver: Diver | None = None
        self._work_seen = 0
        self._turns = 0
        self._last_success = 0

    def next_solution(self, criterion: int) -> Pause:
        """Like the driver's own, but the solution may come from a heuristic."""
        while True:
            if self._driver.search.work - self._work_seen > TURN_STEPS and self._take_turn(
                criterion
            ):
                return Pause.FOUND
            if criterion == 0 and self._diver and self._diver.floor > _loss_ceiling(self._driver):
                return Pause.EXHAUSTED
            if (pause := self._driver.next_solution(FAILURES_BETWEEN_LOOKS)) != Pause.GAVE_UP:
                return pause

    def _take_turn(self, criterion: int) -> bool:
        main = self._driver
        neighbourhoods = self._neighbourhoods or self._start()
        side = neighbourhoods.driver
        side.ceilings[:], known = main.ceilings, side.best
        self._turns += 1
        work, self._work_seen = main.search.work - self._work_seen, main.search.work
        share = min(work, LONGEST_TURN) * (
            1 if self._turns <= PATIENCE * (self._last_success + 1) else BACKED_OFF
        )
        if self._annealer is not None and criterion == 0:
            local_work = int(min(2 + self._turns / 2, ANNEALING_SHARE) * share)
            diver = self._diver if self._diver and self._diver.is_promising else None
            self._anneal(self._annealer, neighbourhoods, local_work // 4 if diver else local_work)
            if diver:
                self._dive(diver, neighbourhoods, int(DIVING_SHARE * local_work))
        until = side.search.work + NEIGHBOURHOOD_SHARE * share
        while len(main.log.opened) and side.search.work < until:
            if side.best is not known and side.best is not None:
                side.ceilings[criterion] = side.best[criterion] - side.step(criterion)
            if side.ceilings[criterion] < main.floors[criterion]:
                break
            # Setting a neighbourhood up is work too, even if it fails at once.
            until -= len(side.kernel.views)
            neighbourhoods.try_one()
        if side.best is known:
            return False
        main.best, self._last_success = side.best, self._turns
        return True

    def _anneal(self, annealer: "Annealer", neighbourhoods: Neighbourhoods, work: int) -> None:
        side, best = neighbourhoods.driver, None
        annealer.demand_below(_loss_ceiling(side) + 1)
        until = annealer.work + work
        while annealer.work < until:
            best = annealer.advance(side.slice(), until) or best
        if best is not None:
            neighbourhoods.complete(best)

    def _dive(self, diver: "Diver", neighbourhoods: Neighbourhoods, work: int) -> None:
        side, until = neighbourhoods.driver, diver.work + work
        while diver.work < until and diver.is_promising:
            side.log.controls.checkpoint()
            if side.best is not None:
                side.ceilings[0] = min(side.ceilings[0], side.best[0] - 1)
            diver.ceiling = _loss_ceiling(side)
            diver.best = side.log.opened.codes(-1) if len(side.log.opened) else None
            if diver.floor > diver.ceiling:
                break
            if assignment := diver.advance():
                neighbourhoods.complete(assignment)
        self._driver.raise_floor(0, min(diver.floor, _loss_ceiling(side) + 1))

    def _start(self) -> Neighbourhoods:
        main, seed = self._driver, self._settings.seed % 2**64
        checkpoint = main.log.controls.checkpoint
        side = Driver(build(main.kernel.source, self._settings, checkpoint), main.log)
        side.settle()
        self._neighbourhoods = Neighbourhoods(side, seed)
        if main.losses.problem.semiring.accumulates:
            with suppress(UnsuitableError, LimitError):
                self._start_local_searches(seed)
        return self._neighbourhoods

    def _start_local_searches(self, seed: int) -> None:
        from holgura.engines.local.annealing import Annealer
        from holgura.engines.local.diving import Diver
        from holgura.engines.local.graph import Graph
        from holgura.engines.local.linear_form import LinearForm
        from holgura.engines.local.network import Network

        losses, checkpoint = self._driver.losses, self._driver.log.controls.checkpoint
        graph = Graph(losses, checkpoint)
        network = Network(graph, LOG_UNIT if losses.rounding else 0)
        self._annealer = Annealer(network, graph.scopes, seed)
        if losses.problem.semiring.name == "weighted":
            self._diver = Diver(LinearForm(graph, network, checkpoint), seed)


def _loss_ceiling(driver: Driver) -> int:
    return min(driver.ceilings[0], driver.losses.limit)
