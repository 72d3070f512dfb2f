"""Bounds the loss by a linear relaxation, and rounds that relaxation to assignments.

A dive fixes one variable after another to its favourite value, and backtracks a little when the
bound passes the ceiling. Most begin by fixing a random part of the best known assignment.
"""

import math
import random
from array import array
from collections.abc import Generator, Iterator, Sequence

from holgura.engines.local.linear_form import LinearForm
from holgura.engines.local.relaxation import Relaxation

ROOT_ROUNDS, ROOT_STEPS = 25, 100
DIVE_STEPS = 40
BACKTRACKS = 30
DIVES_PER_FRESH_START = 8
# A share above this is as good as whole. Fixing some of those at each level shortens the steps.
WHOLE = 0.98
WHOLE_FIXED = 0.1
# With a weaker bound than this part of the ceiling, diving goes on only while it succeeds.
LEAST_TIGHTNESS = 0.75

_State = tuple["array[float]", "array[float]", bytes]
_Assignment = list[int]


class Diver:
    """No solution has a loss below `floor`. The caller keeps `ceiling` and `best` up to date."""

    def __init__(self, form: LinearForm, seed: int) -> None:
        self.floor = 0
        self.ceiling: float = math.inf
        self.best: Sequence[int] | None = None
        self._form = form
        self._relaxation = Relaxation(form)
        self._random = random.Random(seed)
        self._kept_part = 0.5
        self._dives, self._dives_earned = 0, 1
        self._root: _State | None = None
        self._rounds = self._search()

    @property
    def work(self) -> int:
        return self._relaxation.work

    @property
    def is_promising(self) -> bool:
        tight = self.best is None or self.floor >= LEAST_TIGHTNESS * self.ceiling
        worthwhile = tight or self._dives < self._dives_earned
        return self._root is None or (self._form.complete and worthwhile)

    def advance(self) -> _Assignment | None:
        """One short round, and the assignment that it completes, if any."""
        return next(self._rounds)

    def _search(self) -> Iterator[_Assignment | None]:
        relaxation, balances = self._relaxation, []
        for _ in range(ROOT_ROUNDS):
            bound = relaxation.run_round(ROOT_STEPS, rebalance=True)
            self.floor = max(self.floor, math.ceil(bound))
            balances.append(relaxation.balance)
            yield None
        # Prices move most on their way up from 0, and by about a tenth of that in a dive.
        relaxation.balance = max(balances) / 10
        self._root = root = self._state()
        while True:
            self._restore(root)
            if self._dives % DIVES_PER_FRESH_START:
                self._keep_part_of_best()
            relaxation.run_round(2 * DIVE_STEPS)
            yield None
            gave_up = yield from self._dive()
            self._dives += 1
            self._kept_part = min(1, self._kept_part * 1.05) if gave_up else self._kept_part / 1.05

    def _keep_part_of_best(self) -> None:
        """Values that the relaxation favours too are the likeliest to stay."""
        form, shares = self._form, self._relaxation.shares
        for variable, code in enumerate(self.best or ()):
            if code in form.values[variable]:
                cell = form.starts[variable] + form.values[variable].index(code)
                if self._random.random() < self._kept_part * min(1, 0.3 + 1.4 * shares[cell]):
                    self._fix(variable, cell)

    def _dive(self) -> Generator[_Assignment | None, None, bool]:
        """Returns whether it ran out of backtracks."""
        relaxation, backtracks = self._relaxation, 0
        choices: list[tuple[_State, int]] = []
        while True:
            if relaxation.run_round(DIVE_STEPS) > self.ceiling:
                if not choices or backtracks == BACKTRACKS:
                    return bool(choices)
                state, cell = choices.pop()
                self._restore(state)
                relaxation.allowed[cell] = False
                backtracks += 1
            elif favourites := relaxation.favourites():
                # Backtracks cannot reach further back than this.
                del choices[:-BACKTRACKS]
                choices.append((self._state(), self._decide(favourites)))
            else:
                self._dives_earned = self._dives + DIVES_PER_FRESH_START
                yield self._assignment()
                return False
            yield None

    def _decide(self, favourites: list[tuple[float, int, int]]) -> int:
        """Fixes some of them, and returns the cell to blame should that fail."""
        chance = self._random.random
        split = [(share + chance() / 20, x, cell) for share, x, cell in favourites if share < WHOLE]
        taken = max(1, len(split) // 100) if split else len(favourites) // 2 + 1
        chosen = sorted(split or favourites, reverse=True)[:taken]
        chosen += (each for each in favourites if each[0] >= WHOLE and chance() < WHOLE_FIXED)
        for _, variable, cell in chosen:
            self._fix(variable, cell)
        return chosen[0][2]

    def _fix(self, variable: int, cell: int) -> None:
        first, last = self._form.starts[variable : variable + 2]
        self._relaxation.allowed[first:last] = (each == cell for each in range(first, last))

    def _assignment(self) -> _Assignment:
        form, allowed = self._form, self._relaxation.allowed
        pairs = zip(form.values, form.starts, strict=False)
        return [values[allowed.index(1, start) - start] for values, start in pairs]

    def _state(self) -> _State:
        relaxation = self._relaxation
        return relaxation.shares[:], relaxation.prices[:], bytes(relaxation.allowed)

    def _restore(self, state: _State) -> None:
        relaxation = self._relaxation
        relaxation.shares[:], relaxation.prices[:], relaxation.allowed[:] = state
