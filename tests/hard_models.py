"""Seeded models near the hard region, with their best valuations by brute force.

Each constraint is written twice: as a formula, and as arithmetic on NumPy's open grids, which
tries every assignment at once and shares nothing with the solver.
"""

from itertools import combinations

import numpy as np

from holgura import Constraint, Model, Objective, Variable


class Instance:
    """The variables are x0, x1 and so on. `x` has each one's values along an axis of its own."""

    def __init__(self, count, values):
        self.names = [f"x{at}" for at in range(count)]
        self.listed = f"[{', '.join(self.names)}]"
        self.x = np.meshgrid(*[np.array(values, np.int16)] * count, indexing="ij", sparse=True)
        self._domain = f"{values[0]}..{values[-1]}"
        self._constraints, self._objectives = [], []
        self.allowed = np.ones([len(values)] * count, bool)
        self.costs = np.zeros(self.allowed.shape, np.int16)

    def require(self, formula, holds):
        self._constraints.append(Constraint(formula))
        self.allowed &= holds

    def prefer(self, formula, holds, penalty):
        self._constraints.append(Constraint(formula, penalty=penalty, measure="flat"))
        self.costs += np.where(holds, 0, penalty).astype(np.int16)

    def minimize(self, formula, value):
        self._objectives.append(Objective("minimize", formula))
        self.costs += value

    def weighted_sum(self, factors):
        text = " + ".join(f"{k} * {name}" for k, name in zip(factors, self.names, strict=True))
        return text, sum(k * x for k, x in zip(factors, self.x, strict=True))

    def all_different(self, items):
        holds = True
        for a, b in combinations(items, 2):
            holds = holds & (a != b)
        return holds

    @property
    def model(self):
        soft = any(each.penalty for each in self._constraints)
        return Model(
            semiring="weighted" if soft else "classical",
            variables=[Variable(name, self._domain) for name in self.names],
            constraints=self._constraints,
            objectives=self._objectives,
        )

    @property
    def optimum(self):
        """The least cost or objective; None if there is no solution."""
        return int(self.costs[self.allowed].min()) if self.allowed.any() else None


def clauses(rng):
    """More clauses than can hold."""
    own = Instance(16, range(2))
    for _ in range(130):
        literals = [(at, rng.randrange(2)) for at in rng.sample(range(16), 3)]
        a, b, c = (own.x[at] == value for at, value in literals)
        formula = " or ".join(f"x{at} = {value}" for at, value in literals)
        own.prefer(formula, a | b | c, rng.randint(1, 4))
    return own


def market_split(rng):
    """About every other one has a solution."""
    own = Instance(16, range(2))
    for _ in range(3):
        factors = [rng.randint(1, 15) for _ in own.names]
        text, total = own.weighted_sum(factors)
        own.require(f"{text} = {sum(factors) // 2}", total == sum(factors) // 2)
    return own


def colouring(rng):
    own = Instance(10, range(3))
    for a, b, c in rng.sample(list(combinations(range(10), 3)), 30):
        x, y, z = own.x[a], own.x[b], own.x[c]
        own.prefer(f"x{a} != x{b} and x{b} != x{c}", (x != y) & (y != z), rng.randint(1, 5))
    own.require(f"count(x in {own.listed})(x = 0) <= 2", sum(x == 0 for x in own.x) <= 2)
    return own


def distances(rng):
    """Marks whose gaps all differ, as on a Golomb ruler, at the least weighted cost."""
    own = Instance(5, range(12))
    pairs = list(combinations(range(5), 2))
    rng.shuffle(pairs)
    gaps = ", ".join(f"abs(x{a} - x{b})" for a, b in pairs[:9])
    values = [abs(own.x[a] - own.x[b]) for a, b in pairs[:9]]
    own.require(f"alldifferent([{gaps}])", own.all_different(values))
    own.minimize(*own.weighted_sum([rng.randint(1, 5) for _ in own.names]))
    return own


def schedule(rng):
    own = Instance(6, range(8))
    durations, demands = ([rng.randint(1, 3) for _ in own.names] for _ in range(2))
    fits = True
    for time in range(10):
        tasks = zip(own.x, durations, demands, strict=True)
        fits = fits & (sum(((x <= time) & (time < x + d)) * r for x, d, r in tasks) <= 3)
    own.require(f"cumulative({own.listed}, {durations}, {demands}, 3)", fits)
    own.minimize(*own.weighted_sum([rng.randint(1, 9) for _ in own.names]))
    return own


def tour(rng):
    own = Instance(6, range(1, 7))
    successors = np.stack(np.broadcast_arrays(*own.x))
    stop, closed = successors[0], True
    for _ in range(5):
        closed = closed & (stop != 1)
        stop = np.take_along_axis(successors, stop[None] - 1, 0)[0]
    own.require(f"circuit({own.listed})", closed & (stop == 1))
    # Most of an arc's length depends only on its end, so the bounds say little.
    lengths = [[20 * end + rng.randint(0, 9) for end in range(6)] for _ in own.names]
    own.minimize(
        " + ".join(f"{row}[{name}]" for row, name in zip(lengths, own.names, strict=True)),
        sum(np.array(row, np.int16)[x - 1] for row, x in zip(lengths, own.x, strict=True)),
    )
    return own


GENERATORS = (clauses, market_split, colouring, distances, schedule, tour)
