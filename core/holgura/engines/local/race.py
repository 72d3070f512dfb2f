"""Lets several threads cool side by side, and keeps them all with the one that is doing best.

A cooling that the clock paces is cut into stages. After each, every thread goes on from the state
of the thread whose cost was lowest during it (Aldous and Vazirani 1994). So each stage gains from
the luckiest thread, whereas separate coolings gain from it only once, at the end.
"""

import math
import threading
from collections.abc import Sequence
from dataclasses import dataclass, field
from statistics import fmean

from holgura.engines.local import tuning
from holgura.engines.local.annealing import Annealer
from holgura.engines.local.graph.model import GraphModel
from holgura.engines.local.network import Network


@dataclass(slots=True)
class Cooling:
    """`leaders` has, for each stage that has ended, the lowest mean cost and its state."""

    model: GraphModel
    hot: float
    cold: float
    began: float
    seconds: float
    leaders: dict[int, tuple[float, Sequence[int]]] = field(default_factory=dict)

    def progress(self, now: float) -> float:
        return (now - self.began) / self.seconds if self.seconds > 0 else 1


class Race:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._cooling: Cooling | None = None

    def enter(self, own: Cooling) -> Cooling:
        """The cooling that another thread has just begun, or else this one."""
        with self._lock:
            other = self._cooling
            if other and other.model is own.model and other.progress(own.began) < tuning.LATE_ENTRY:
                return other
            self._cooling = own
            return own


class Entrant:
    """One thread's part in a cooling."""

    def __init__(self, cooling: Cooling, network: Network, annealer: Annealer) -> None:
        self._leaders, self._network, self._annealer = cooling.leaders, network, annealer
        self._stage, self._last_mean = 0, math.inf
        self._costs: list[float] = []

    def keep_up(self, progress: float) -> None:
        """A stage is judged by its second half, since the cost swings from moment to moment."""
        stage, within = divmod(progress * tuning.STAGES, 1)
        if stage > self._stage:
            self._end_stage(int(stage))
        if within < 0.5:
            mean, positions = self._leaders.get(self._stage - 1, (math.inf, ()))
            if mean < self._last_mean:
                self._last_mean = mean
                self._annealer.place(positions)
        elif not self._network.broken_count:
            self._costs.append(self._network.cost)

    def _end_stage(self, following: int) -> None:
        self._last_mean = fmean(self._costs) if self._costs else math.inf
        own = self._last_mean, self._network.positions()
        self._leaders[self._stage] = min(self._leaders.setdefault(self._stage, own), own)
        self._stage, self._costs = following, []
