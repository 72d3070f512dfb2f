"""Search that repairs a complete assignment. It may find a solution, but proves nothing."""

import math
from collections.abc import Iterator
from random import Random
from typing import NamedTuple

from holgura.textbook.network import ConstraintNetwork
from holgura.textbook.options import Options
from holgura.textbook.state import Event, Step, Steps

TABU_TENURE = 7
FIRST_TEMPERATURE, LAST_TEMPERATURE = 2.0, 0.05


class Move(NamedTuple):
    """`change` is how many more rules are broken afterwards."""

    change: int
    variable: int
    value: int


class Walk:
    """A random complete assignment, and the rules that it breaks as it changes."""

    def __init__(self, network: ConstraintNetwork, random: Random) -> None:
        self.network, self.random = network, random
        self.values = {at: random.choice(domain) for at, domain in enumerate(network.domains)}
        self.broken = [rule for rule in network.rules if not network.allows(rule, self.values)]

    def consider(self, variable: int, value: int) -> Move:
        trial, rules = {**self.values, variable: value}, self.network.rules_on[variable]
        after = sum(not self.network.allows(rule, trial) for rule in rules)
        return Move(after - sum(variable in rule.scope for rule in self.broken), variable, value)

    def moves(self) -> Iterator[Move]:
        """Every other value of every variable in a broken rule."""
        for variable in sorted({each for rule in self.broken for each in rule.scope}):
            for value in self.network.domains[variable]:
                if value != self.values[variable]:
                    yield self.consider(variable, value)

    def best_of(self, moves: list[Move]) -> Move:
        least = min(move.change for move in moves)
        return self.random.choice([move for move in moves if move.change == least])

    def make(self, move: Move) -> Step:
        self.values = {**self.values, move.variable: move.value}
        touched = self.network.rules_on[move.variable]
        self.broken = [rule for rule in self.broken if move.variable not in rule.scope]
        self.broken += [rule for rule in touched if not self.network.allows(rule, self.values)]
        return self.step(Event.MOVE, move.variable)

    def step(self, event: Event, variable: int = -1) -> Step:
        return Step(event, self.network.domains, self.values, variable, broken=tuple(self.broken))

    def finish(self) -> Steps:
        if not self.broken:
            yield self.step(Event.SOLUTION)


def hill_climbing(network: ConstraintNetwork, options: Options) -> Steps:
    """Takes the best move while one improves, and starts afresh at a local minimum."""
    walk = Walk(network, Random(options.seed))
    yield walk.step(Event.MOVE)
    for _ in range(options.most_moves):
        if not walk.broken:
            break
        if improving := [move for move in walk.moves() if move.change < 0]:
            yield walk.make(walk.best_of(improving))
        else:
            walk = Walk(network, walk.random)
            yield walk.step(Event.MOVE)
    yield from walk.finish()


def tabu_search(network: ConstraintNetwork, options: Options) -> Steps:
    """Takes the best move even if it is bad, but does not return to a value just left."""
    walk = Walk(network, Random(options.seed))
    yield walk.step(Event.MOVE)
    tabu_until: dict[tuple[int, int], int] = {}
    record = len(walk.broken)
    for turn in range(options.most_moves):
        if not (moves := list(walk.moves())):
            break
        permitted = [
            move
            for move in moves
            if tabu_until.get((move.variable, move.value), 0) <= turn
            or len(walk.broken) + move.change < record
        ]
        move = walk.best_of(permitted or moves)
        tabu_until[move.variable, walk.values[move.variable]] = turn + 1 + TABU_TENURE
        yield walk.make(move)
        record = min(record, len(walk.broken))
    yield from walk.finish()


def simulated_annealing(network: ConstraintNetwork, options: Options) -> Steps:
    """Tries random moves, and accepts a bad one less and less often as it cools."""
    random = Random(options.seed)
    walk = Walk(network, random)
    yield walk.step(Event.MOVE)
    for turn in range(options.most_moves):
        if not walk.broken:
            break
        cooled = (LAST_TEMPERATURE / FIRST_TEMPERATURE) ** (turn / options.most_moves)
        variable = random.choice(random.choice(walk.broken).scope)
        move = walk.consider(variable, random.choice(network.domains[variable]))
        chance = math.exp(-max(0, move.change) / (FIRST_TEMPERATURE * cooled))
        if move.value != walk.values[variable] and random.random() < chance:
            yield walk.make(move)
    yield from walk.finish()
