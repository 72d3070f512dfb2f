"""Plans row by row: first greedily, then by prices, and then by diving from the priced mixtures.

A dive holds the values that the mixtures favour most, a few at a time, and lets the prices settle
again after each step. Later dives free just some rows or some steps of the best plan. Where the
prices take long to settle, rough plans are made on the way by closing one whole row after another.
"""

import math
import random
from collections.abc import Iterator, Sequence

from holgura.base.checkpoint import Checkpoint
from holgura.engines.local import tuning
from holgura.engines.local.graph.model import GraphModel
from holgura.engines.local.network import Network
from holgura.engines.local.rows.finding import Rows
from holgura.engines.local.rows.links import Links
from holgura.engines.local.rows.master import Master
from holgura.engines.local.rows.row_search import RowSearch
from holgura.engines.local.search import Clock, LocalSearch, NoClock

Positions = Sequence[int | None]
Steps = Iterator[None]


class Decomposition:
    """No solution costs less than `floor`. Raises `UnsuitableError`, at any time.

    It `is_gaining` while it has the best plan or may soon, and `is_done` if it can do no more.
    It `is_opening` until its first dive has ended or its greedy plan has failed.
    """

    def __init__(
        self,
        model: GraphModel,
        rows: Rows,
        seed: int,
        checkpoint: Checkpoint,
        clock: Clock | None = None,
    ) -> None:
        self._clock = clock or NoClock()
        self.model, self._rows, self._random = model, rows.variables, random.Random(seed)
        self._checkpoint, self._pattern = checkpoint, rows.pattern
        self._network = Network(model.graph)
        dearest = self._dearest_step()
        self._links = Links(rows.partition, tuning.HARD_LINK_COST * dearest)
        self._links.stiffen(tuning.STIFFNESS * min(self._links.typical_cost, 4 * dearest))
        self._master = Master(rows.partition, self._links, seed)
        self._polisher: LocalSearch | None = None
        self._steps = self._schedule()
        self._own_work = 0
        self._best: Positions | None = None
        self._found: Sequence[int] | None = None
        self.best_cost, self.floor = math.inf, -math.inf
        self._own_cost = math.inf
        self.is_gaining, self.is_opening, self.is_done = True, True, False

    @property
    def work(self) -> int:
        steps = self._network.work + (self._polisher.work if self._polisher else 0)
        return self._master.work + self._own_work + tuning.ROW_STEPS_PER_MOVE_STEP * steps

    def advance(self, work: int) -> list[int] | None:
        """Stops early to return the codes of a solution that costs `best_cost`."""
        until, self._found = self.work + work, None
        while self.work < until and self._found is None and not self.is_done:
            self._checkpoint()
            self._own_work += tuning.STEPS_PER_CALL
            self.is_done = next(self._steps, self) is self
        return None if self._found is None else self.model.codes_of(self._found)

    def suggest(self, codes: Sequence[int], cost: float) -> None:
        if cost < self.best_cost:
            self._best, self.best_cost = self.model.positions_of(codes), cost

    def _dearest_step(self) -> float:
        """About the most that changing one variable costs."""
        network, rises = self._network, [1.0]
        network.scatter(self._random.getrandbits(64))
        network.place(())
        for _ in range(200):
            x, before = self._random.choice(self._random.choice(self._rows)), network.cost
            network.move({x: self._random.randrange(len(self.model.variables[x].codes))}, True)
            rises.append(abs(network.cost - before))
        return max(rises)

    def _judge(self) -> Steps:
        """Values the plan by all the rules, and polishes it if rows and links missed any."""
        network, expected = self._network, self._master.cost()
        if expected > self.best_cost + 0.5:
            return
        network.place(self._master.heaviest_positions())
        positions, broken, cost = network.positions(), network.broken_count, network.cost
        if broken or cost > expected + 0.5:
            self._polisher = self._polisher or LocalSearch(
                self.model, self._random.getrandbits(64), self._checkpoint
            )
            for _ in self._polisher.polish(positions):
                yield
            positions, (broken, cost) = (
                self._polisher.annealer.best_positions(),
                self._polisher.best,
            )
        if not broken and cost <= self.best_cost:
            self._found = positions if cost < self.best_cost else None
            self._best, self.best_cost, self._own_cost = positions, cost, cost
            yield

    def _schedule(self) -> Steps:
        master, rng = self._master, self._random
        for row in range(len(self._rows)):
            pattern = self._pattern(row)
            self._own_work += tuning.STEPS_PER_TRANSITION * pattern.work
            if not pattern.arc_count:
                self.floor = math.inf
                return
            master.add_search(RowSearch(pattern, tuning.MOST_CELLS))
            master.respond(row)
            yield
        yield from self._fill()
        yield from self._judge()
        self.is_opening = self._own_cost < math.inf
        yield from self._descend(1)
        yield from self._converge(tuning.FIRST_ROUNDS, bounds=True)
        multipliers = self._links.multipliers()
        yield from self._dive()
        self.is_opening = False
        shares, gained_at = {self._free_rows: 0.3, self._free_steps: 0.4}, self.work
        while self.best_cost >= self.floor + 1 and self.floor < math.inf:
            leads = self.best_cost == self._own_cost < math.inf
            self.is_gaining = leads and self.work < tuning.PATIENCE * gained_at
            free, before = rng.choice(list(shares)), self.best_cost
            held = list(self._best or [None] * len(self.model.variables))
            for x in free(shares[free]):
                held[x] = None
            master.hold(held)
            self._links.set_multipliers(multipliers)
            yield from self._fill()
            yield from self._converge(tuning.LATER_ROUNDS)
            if master.estimate() > self.best_cost - 0.5:
                shares[free] = min(1, shares[free] * 1.1)
                continue
            yield from self._dive()
            if self.best_cost < before:
                gained_at = self.work
            else:
                shares[free] = max(0.1, shares[free] / 1.05)

    def _free_rows(self, share: float) -> list[int]:
        rows = self._random.sample(self._rows, max(2, round(share * len(self._rows))))
        return [x for row in rows for x in row]

    def _free_steps(self, share: float) -> list[int]:
        """A stretch of every row, which may wrap round its end."""
        first = self._random.random()
        return [
            row[(int(first * len(row)) + at) % len(row)]
            for row in self._rows
            for at in range(max(2, round(share * len(row))))
        ]

    def _fill(self) -> Steps:
        """A beam can miss, but each miss moves the row's multipliers."""
        for _ in range(tuning.FILLING_TRIES):
            for row in self._master.empty_rows():
                self._master.generate(row)
                yield

    def _descend(self, rounds: int = tuning.DESCENT_ROUNDS) -> Steps:
        """Solves one row after another exactly, for as long as that gains."""
        for _ in range(rounds):
            gained = False
            for row in self._master.rows_to_solve():
                gained |= self._master.respond(row)
                yield
            if not gained:
                break
        yield from self._judge()

    def _round(self) -> Steps:
        """A new candidate for each row, with the sweeps that balance the mixtures in between."""
        rows = self._master.rows_to_solve()
        sweeps = tuning.SWEEPS_PER_ROUND / max(1, len(rows))
        for at, row in enumerate(rows):
            self._master.generate(row)
            self._master.balance(int((at + 1) * sweeps) - int(at * sweeps))
            yield

    def _converge(self, rounds: int, *, bounds: bool = False) -> Steps:
        """Bounds hold only while nothing is held."""
        history, span = [], 10 if bounds else 3
        tolerance = tuning.TOLERANCE * self._links.typical_cost
        began, rough_at = self.work, float(tuning.ROUGH_WORK)
        spare_seconds = (1 - tuning.PRICING_TIME) * self._clock.seconds_left if bounds else 0
        for number in range(1, rounds + 1):
            seconds = self._clock.seconds
            yield from self._round()
            diving_seconds = tuning.ROUNDS_OF_A_DIVE * (self._clock.seconds - seconds)
            history.append(self._master.estimate())
            is_steady = number > span and abs(history[-span - 1] - history[-1]) < tolerance
            is_steady |= self._clock.seconds_left < spare_seconds
            if bounds and (is_steady or number % span == 0):
                bound = self._master.links_bound()
                for row in range(len(self._rows)):
                    bound += self._master.row_bound(row)
                    yield
                self.floor = max(self.floor, bound)
            if is_steady:
                return
            if bounds and number >= tuning.ROUGH_ROUNDS and self.work - began > rough_at:
                rough_at = tuning.ROUGH_GROWTH * (self.work - began)
                if diving_seconds < self._clock.seconds_left < math.inf:
                    rough_at = math.inf
                yield from self._rough_plan(math.ceil(tuning.ROUGH_SHARE * number))

    def _rough_plan(self, rounds: int) -> Steps:
        """The rows still open make up for each one that is closed. No candidate is lost."""
        master, multipliers = self._master, self._links.multipliers()
        while master.close_surest_row():
            for row in master.rows_to_solve()[:rounds]:
                master.generate(row)
                master.balance(2)
                yield
        master.hold([None] * len(self.model.variables))
        yield from self._descend(1)
        self._links.set_multipliers(multipliers)
        for _ in range(tuning.SWEEPS_PER_ROUND):
            master.balance(2)
            yield

    def _dive(self) -> Steps:
        master = self._master
        margin = tuning.DIVE_MARGIN * self._links.typical_cost
        share, spare_seconds = (
            tuning.DIVE_SHARE,
            (1 - tuning.DIVING_TIME) * self._clock.seconds_left,
        )
        while undecided := sorted(master.undecided_cells(), reverse=True):
            began, before = self._clock.seconds, master.estimate()
            for weight, row, step, position in undecided[: 1 + int(share * len(undecided))]:
                # An earlier cell of the same row may have taken the weight from this one.
                master.hold_cell(row, step, position, 0.9 * weight)
            master.balance(tuning.SWEEPS_PER_ROUND // 2)
            yield from self._round()
            for _ in range(tuning.RECOVERY_ROUNDS if share == tuning.DIVE_SHARE else 0):
                if master.estimate() < before + tuning.DIVE_JOLT * self._links.typical_cost:
                    break
                yield from self._round()
            if master.estimate() > self.best_cost + margin:
                return
            if spare_seconds < math.inf:
                # Steps get quicker as cells are held, so half this share ends about in time.
                pace, left = self._clock.seconds - began, self._clock.seconds_left - spare_seconds
                needed = math.log(len(undecided)) * pace / max(left, 1e-9) / 2
                share = max(tuning.DIVE_SHARE, min(needed, tuning.LARGEST_DIVE_SHARE))
        master.hold([None] * len(self.model.variables))
        yield from self._descend()
