"""The local search: first it mends the hard constraints, and then it anneals in cycles.

A short survey of all temperatures finds those at which the problem melts and freezes. The cycles
after it keep between the two, and each is longer than the one before. Under a time limit, the last
cycles are stretched to end with it.
"""

import math
import random
from collections.abc import Generator, Iterator, Sequence
from typing import Protocol

from holgura.base.checkpoint import Checkpoint
from holgura.engines.local import tuning
from holgura.engines.local.annealing import Annealer
from holgura.engines.local.circuits import circuits_of
from holgura.engines.local.graph.model import GraphModel
from holgura.engines.local.graph.reading import has_costs
from holgura.engines.local.moves.proposal import Proposal
from holgura.engines.local.network import Network
from holgura.engines.local.race import Cooling, Entrant, Race
from holgura.engines.local.structure import general_moves, mate_rings

Positions = Sequence[int | None]
Steps = Iterator[bool]
# The most steps between two looks at the clock and the temperature.
SLICE = 100_000


class Clock(Protocol):
    @property
    def seconds(self) -> float: ...
    @property
    def seconds_left(self) -> float: ...


class NoClock:
    seconds = 0.0
    seconds_left = math.inf


class LocalSearch:
    """Work is counted in steps, each about an edge followed. `start` has codes, or None.

    Searches on several threads that share a `race` cool together where the clock paces them.

    Unless the clock runs out or a cycle would pass `longest_cycle` seconds, a search with the same
    seed repeats exactly. It `is_gaining` while more work promises to beat the best that is known,
    `is_resting` just after a cycle, and `is_done` once nothing is broken and nothing has a cost.
    """

    def __init__(
        self,
        model: GraphModel,
        seed: int,
        checkpoint: Checkpoint,
        *,
        start: Sequence[int | None] | None = None,
        clock: Clock | None = None,
        longest_cycle: float = math.inf,
        race: Race | None = None,
    ) -> None:
        self._race = race or Race()
        self.model, self._clock, self._longest_cycle = model, clock or NoClock(), longest_cycle
        self.network = Network(model.graph)
        rings, domains = mate_rings(model), [each.codes for each in model.variables]
        self._proposal = Proposal(self.network, domains, rings, seed)
        checkpoint()
        self.circuits = list(circuits_of(model, checkpoint))
        self.network.scatter(random.Random(seed).getrandbits(64))
        given = [None] * len(domains) if start is None else model.positions_of(start)
        reserved = self._begin_at(given)
        self._proposal.reserve(reserved)
        moves = [move for each in self.circuits for move in each.moves()]
        moves += general_moves(
            model, rings, reserved, has_charged_nodes=self._proposal.has_charged_nodes
        )
        self.annealer = Annealer(self._proposal, moves)
        self._steps, self._slice = self._schedule(), SLICE
        # The codes of the best solution that any search has found, and its cost.
        self._rival: Sequence[int] | None = None
        self._rival_cost = math.inf
        self._has_start = start is not None
        # The least cost at which this cycle has been seen with nothing broken.
        self._lowest = math.inf
        self._rises: list[float] = []
        self.is_gaining = self.is_resting = self.is_done = False

    @property
    def work(self) -> int:
        return self.network.work

    @property
    def best(self) -> tuple[int, float]:
        """How many constraints the best assignment so far breaks, and its cost."""
        return self.annealer.best_broken + self.model.graph.always_broken, self.annealer.best_cost

    def best_codes(self) -> list[int]:
        return self.model.codes_of(self.annealer.best_positions())

    def advance(self, work: int) -> None:
        until, self._slice, self.is_resting = self.work + work, max(1, min(SLICE, work)), False
        while self.work < until and not (self.is_resting or self.is_done):
            self.is_done = not next(self._steps, False)

    def suggest(self, codes: Sequence[int], cost: float) -> None:
        self._rival, self._rival_cost = codes, cost

    def polish(self, positions: Positions) -> Steps:
        """Briefly mends and improves an assignment. What comes of it is the `best`."""
        self.annealer.place(positions)
        self.annealer.forget_best()
        work = min(tuning.POLISH * self.network.size, tuning.LONGEST_SURVEY)
        yield from self._mend(work)
        coldest = self._temperatures()[0]
        yield from self._cool(8 * coldest, coldest, work)

    def _begin_at(self, start: Positions) -> set[int]:
        """Completes the circuits of a start, and returns the variables that they set."""
        self.network.place(start)
        reserved: set[int] = set()
        for circuit in self.circuits:
            found = circuit.tour.construct(self._proposal, start) if circuit.reserved else None
            if found is not None:
                self.network.place([found.get(x) for x in range(len(start))])
                reserved.update(circuit.reserved)
        return reserved

    def _schedule(self) -> Steps:
        size, annealer = self.network.size, self.annealer
        mending, has_cost = tuning.FIRST_MENDING * size, has_costs(self.model.graph)
        self.is_gaining = has_cost
        if self._has_start:
            # What the start has right stays as it is, unless that fails.
            yield from self._mend(mending // 20, descends=True)
        yield from self._mend(mending)
        while annealer.best_broken and not has_cost:
            mending *= 2
            yield from self._mend(mending)
        if not has_cost:
            return
        coldest, hottest = self._temperatures()
        length = min(tuning.SURVEY * size, tuning.LONGEST_SURVEY)
        yield from self._cool(4 * coldest, coldest, length // 4)
        began, before = self._clock.seconds, self.work
        hot, cold = yield from self._survey(hottest, coldest, length)
        pace = (self._clock.seconds - began) / max(1, self.work - before)
        yield from self._cycles(hot, cold, length, pace)

    def _cycles(self, hot: float, cold: float, length: int, pace: float) -> Steps:
        """`pace` is the seconds that a step takes, with the turns of other workers."""
        size, annealer = self.network.size, self.annealer
        mending, melts, melted, misses = tuning.FIRST_MENDING * size, True, self._lowest, 0
        # The cycles of a large problem end far apart, so one poor cycle says little.
        patience = tuning.MISSED_CYCLES if size >= tuning.LARGE_SIZE else 0
        while True:
            if annealer.best_broken:
                mending *= 2
                yield from self._mend(mending)
            began, before, best = self._clock.seconds, self.work, self._best_cost()
            longest = max(tuning.LONG_CYCLE * size, self.work // 4)
            length = min(length * tuning.CYCLE_GROWTH if melts else length, longest)
            self._lowest = math.inf
            if not melts:
                self._return_to_best()
            reheat = hot if melts else cold * (hot / cold) ** tuning.REHEAT
            seconds = self._seconds_for(length * pace, longest * pace)
            if seconds is None:
                yield from self._cool(reheat, cold, length)
            else:
                cooling = Cooling(self.model, reheat, cold, began, seconds)
                yield from self._cool_in_time(
                    self._race.enter(cooling) if melts else cooling, length
                )
            pace = (self._clock.seconds - began) / max(1, self.work - before)
            misses = 0 if self._best_cost() < best else misses + 1
            leads = self.best <= (0, self._rival_cost)
            self.is_gaining = leads and misses <= patience
            if melts:
                # Melting again pays while a longer cycle may make up what this one lacked.
                gain, melted = melted - self._lowest, self._lowest
                margin = tuning.CATCH_UP * max(0, gain) + tuning.SCATTER * abs(self._best_cost())
                melts = melted - self._best_cost() <= margin
                self.is_gaining |= melts and gain > 0
            else:
                melts = misses > 0

    def _best_cost(self) -> float:
        return min(self._rival_cost, math.inf if self.best[0] else self.best[1])

    def _return_to_best(self) -> None:
        if self._rival is not None and (0, self._rival_cost) < self.best:
            self.annealer.place(self.model.positions_of(self._rival))
        else:
            self.annealer.place(self.annealer.best_positions())

    def _seconds_for(self, expected: float, longest: float) -> float | None:
        """How long the next cycle has to be, if the clock decides that.

        The time that is left goes to a few long cycles, since their best beats one longer still.
        """
        left = tuning.LAST_CYCLE_SHARE * self._clock.seconds_left
        if left < tuning.LAST_CYCLE_REACH * expected:
            return min(left / max(1, left // longest), self._longest_cycle)
        return self._longest_cycle if expected > self._longest_cycle else None

    def _temperatures(self) -> tuple[float, float]:
        """One at which no move climbs, and one at which most do."""
        if not self._rises:
            self._rises = sorted(self.annealer.sample_rises(300, 50 * self.network.size)) or [1.0]
            self.annealer.most_pressure = 100 * self._rises[-1]
            self.annealer.pressure = self._rises[-1]
        rises = self._rises
        return 0.08 * max(rises[0], rises[len(rises) // 2] / 1000), rises[3 * len(rises) // 4]

    def _mend(self, work: int, *, descends: bool = False) -> Steps:
        annealer, until = self.annealer, self.work + work
        pressures = annealer.pressure, annealer.most_pressure
        annealer.pressure = annealer.least_pressure = annealer.most_pressure = 1
        annealer.minds_cost, annealer.temperature = False, tuning.MENDING_TEMPERATURE
        annealer.boost, annealer.descends = tuning.MENDING_BOOST, descends
        annealer.forget_weights()
        while self.network.broken_count and self.work < until:
            annealer.run(self._slice)
            yield True
        annealer.pressure, annealer.most_pressure = pressures
        annealer.minds_cost, annealer.descends, self.is_resting = True, False, True
        self.is_gaining &= descends or not annealer.best_broken
        yield True

    def _hold(self, temperature: float, work: int) -> None:
        annealer = self.annealer
        annealer.temperature, annealer.boost = temperature, tuning.BOOST
        annealer.least_pressure = tuning.LEAST_PRESSURE * temperature
        annealer.pressure = max(annealer.pressure, annealer.least_pressure)
        annealer.run(min(work, self._slice))
        if not self.network.broken_count:
            self._lowest = min(self._lowest, self.network.cost)

    def _cool(self, hot: float, cold: float, length: int) -> Steps:
        started = self.work
        while (progress := (self.work - started) / max(1, length)) < 1:
            self._hold(_temperature(hot, cold, progress), 1 + length // 50)
            yield True
        yield from self._rest()

    def _cool_in_time(self, cooling: Cooling, length: int) -> Steps:
        entrant, progress = Entrant(cooling, self.network, self.annealer), 0.0
        while progress < 1:
            entrant.keep_up(progress)
            self._hold(_temperature(cooling.hot, cooling.cold, progress), 1 + length // 50)
            yield True
            progress = cooling.progress(self._clock.seconds)
        yield from self._rest()

    def _rest(self) -> Steps:
        # Sums of large costs lose digits as they go.
        self.annealer.place(())
        self.is_resting = True
        yield True

    def _survey(
        self, hottest: float, coldest: float, length: int
    ) -> Generator[bool, None, tuple[float, float]]:
        """Cools step by step, and sees how the cost falls and how often moves still climb."""
        annealer, rates, costs = self.annealer, {}, {}
        levels = max(2, math.ceil(math.log(hottest / coldest, tuning.SURVEY_RATIO)))
        for level in range(levels + 1):
            temperature = hottest * (coldest / hottest) ** (level / levels)
            until, climbs, tries = self.work + length // levels, annealer.climbs, annealer.proposals
            while self.work < until:
                self._hold(temperature, until - self.work)
                yield True
            rates[temperature] = (annealer.climbs - climbs) / (annealer.proposals - tries + 1)
            costs[temperature] = self.network.cost
        self.is_resting, peak = True, max(rates.values())
        yield True
        if not peak:
            return hottest, coldest
        least, most = min(costs.values()), max(costs.values())
        molten = least + tuning.MELTED * (most - least)
        hot = min(each for each, cost in costs.items() if cost >= molten)
        cold = min(each for each, rate in rates.items() if rate >= tuning.FROZEN * peak)
        cold = max(coldest, cold / tuning.SURVEY_RATIO)
        return max(hot, min(hottest, tuning.LEAST_RANGE * cold)), cold


def _temperature(hot: float, cold: float, progress: float) -> float:
    quenched = 0.5 if progress > 1 - tuning.QUENCH else 1
    return quenched * hot * math.pow(cold / hot, progress**tuning.WARP)
