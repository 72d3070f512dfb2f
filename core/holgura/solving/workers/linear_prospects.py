"""How much of the work the linear worker deserves, from what it has shown so far."""

import math

from holgura.engines.linear.forms import Bound
from holgura.engines.linear.model import LinearModel
from holgura.solving.worker import MILLISECOND

# The bound is close if it is within this share of the best solution.
CLOSE_GAP = 0.1
# A cost on fewer columns, such as a makespan, hardly steers a search.
STEERING_TERMS = 3
# Its weight while the bound is far; while nothing shows that it helps; and once other workers have
# proved as good a bound.
FAR_PROMISE = 0.4
POOR_PROMISE = 0.15
IDLE_PROMISE = 0.03
# On a problem that looks linear it first claims all the work, which spares an easy one the building
# of the other workers.
SOLE_WORK = 100 * MILLISECOND
SOLE_WORK_PER_TERM = 10_000
MOST_SOLE_WORK = 250 * MILLISECOND
# Few rows may still have many columns, as a large assignment does. Their root is worth this much.
ROOT_WORK = 1500 * MILLISECOND
# After that, a search near its bound usually ends the run sooner than any other worker could. It
# claims most of the work until it has had `CLAIMED_WORK`, and half as much while it gains nothing.
CLAIM = 0.8
CLAIMED_WORK = 4000 * MILLISECOND
STALLED_WORK = 200 * MILLISECOND
# With more rows than this it claims less in proportion, and nothing below `LEAST_CLAIM`.
FEW_ROWS = 1500
LEAST_CLAIM = 0.03
# After the root it does so too with more columns than this.
FEW_COLUMNS = 5000
# With nothing to optimise, it claims this much for a while on a system of so few rows.
TINY_ROWS, TINY_CLAIM, TINY_WORK = 500, 0.25, 1000 * MILLISECOND


class Prospects:
    """The worker keeps the attributes up to date. `floor` is minus infinity before the root."""

    def __init__(self, model: LinearModel, size: int, constraints: int, looks_linear: bool) -> None:
        self._model, self._constraints, self._looks_linear = model, constraints, looks_linear
        self._sole_work = looks_linear * min(SOLE_WORK + SOLE_WORK_PER_TERM * size, MOST_SOLE_WORK)
        self.floor: Bound = -math.inf
        # The highest floor that it was the first to prove.
        self.own_floor: Bound = -math.inf
        self.work_at_gain = self.cost_terms = 0
        # Whether its search has yet to end its first dive.
        self.is_young = True

    def shares(self, work: int, value: int | None, known_floor: int) -> tuple[float, float]:
        """Its promise and its claim, given the best solution's value and anybody's best bound."""
        model = self._model
        is_close = value is not None and value - self.floor <= max(1, CLOSE_GAP * abs(value))
        is_switched = 2 * model.disjunctions > len(model.rows) and not model.circuits
        if model.complete and (not is_switched or (is_close and value)):
            if (claim := self._opening_claim(work, is_unsolved=value is None)) is not None:
                return 1.0, claim
            if self._looks_linear and self.cost_terms >= STEERING_TERMS:
                return self._shares_of_search(work, is_close)
        is_behind = self._has_root and self.own_floor < known_floor
        return IDLE_PROMISE if is_behind else POOR_PROMISE, 0.0

    @property
    def _has_root(self) -> bool:
        return self.floor > -math.inf

    @property
    def _room(self) -> float:
        """From 1 for few rows down to 0 for very many."""
        rows = max(len(self._model.rows), self._constraints, FEW_ROWS)
        room: float = (FEW_ROWS / rows) ** 1.5
        return room * (room >= LEAST_CLAIM)

    def _opening_claim(self, work: int, *, is_unsolved: bool) -> float | None:
        """What it claims before it has anything to show. None once that time is over."""
        model, room = self._model, self._room
        if work < self._sole_work and (self.cost_terms or not self._has_root):
            return room if room == 1 else CLAIM * room
        if room and not self._has_root and not model.circuits:
            if self._looks_linear and room == 1 and work < ROOT_WORK:
                return CLAIM
            # While nobody has a solution, any root may show that there is none.
            worth = 2 if self._looks_linear else 1
            if is_unsolved and work < worth * ROOT_WORK:
                return worth * CLAIM / 4
        # A few rows of a plain system confine a solution as closely as a cost would.
        if not (self.cost_terms or model.disjunctions) and len(model.rows) <= TINY_ROWS:
            return TINY_CLAIM * (self._looks_linear and work < TINY_WORK)
        return None

    def _shares_of_search(self, work: int, is_close: bool) -> tuple[float, float]:
        if not is_close and (not self.is_young or self.floor == 0 or work > 3 * self._sole_work):
            return FAR_PROMISE, 0.0
        room = self._room
        if self._has_root:
            room *= min(1, FEW_COLUMNS / max(1, len(self._model.whole)))
        is_stalled = work > STALLED_WORK + 2 * self.work_at_gain
        return 1.0, CLAIM * room * (work < CLAIMED_WORK) / (1 + is_stalled)
