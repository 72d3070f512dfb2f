"""Finds the tours in a model, and the quantities that are carried along them."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from holgura.base.checkpoint import Checkpoint
from holgura.engines.local.graph.arcs import (
    ArcReader,
    chained_pairs,
    circuits,
    pair_costs,
    position_costs,
)
from holgura.engines.local.graph.model import GraphModel
from holgura.engines.local.graph.reading import limited_sums
from holgura.engines.local.moves import tour_moves
from holgura.engines.local.moves.proposal import Move
from holgura.engines.local.moves.rebuilding import Rebuild
from holgura.engines.local.moves.tour import Tour

FEWEST_STOPS = 5
# Tours keep tables over pairs of stops.
MOST_STOPS = 3000
MOST_CARRYING_STOPS = 1000

# The stops of an arc, a variable, another or -1, and the range of the first less the second.
_Limit = tuple[int, int, int, int, float, float]
# What each stop adds to a round, and how much a round can take.
_Load = tuple[list[int], int]
# For a pair of stops, whether the amount is added to that of the first, and the amount.
_Amounts = dict[tuple[int, int], tuple[bool, int]]


@dataclass(frozen=True, slots=True)
class Circuit:
    """`reserved` has the successors and carried quantities; nothing, for stops listed in order."""

    tour: Tour
    reserved: Sequence[int]
    load: _Load | None = None

    def moves(self) -> list[Move]:
        kinds = [tour_moves.TwoOpt, tour_moves.OrOpt, tour_moves.Exchange]
        kinds += [tour_moves.TradeTails, tour_moves.CrossRounds] * self.tour.has_depots
        demands, capacity = self.load or ([0] * self.tour.count, math.inf)
        return [*(kind(self.tour) for kind in kinds), Rebuild(self.tour, demands, capacity)]


def circuits_of(model: GraphModel, checkpoint: Checkpoint) -> Iterator[Circuit]:
    graph, variables = model.graph, model.variables
    for successors, stops in circuits(graph):
        if FEWEST_STOPS <= len(stops) <= MOST_STOPS:
            yield _successor_circuit(model, successors, stops, checkpoint)
    pairs = chained_pairs(graph)
    if FEWEST_STOPS <= len(pairs) <= MOST_STOPS and (sequence := _sequence(pairs)):
        costs = pair_costs(graph, pairs[0][0], pairs[0][2])
        if len(costs) == len(sequence):
            if len(pairs) < len(sequence):
                free: list[float] = [0] * len(costs)
                costs = [[*row, 0] for row in (*costs, free)]
            yield Circuit(Tour(sequence, costs), ())
        # A first stop that is fixed is a constant in its legs, so it is in no pair.
        for array in model.arrays if len(costs) == len(sequence) + 1 else ():
            rest = [x for x in array.cells if x is not None and x not in sequence]
            if len(array.cells) - len(sequence) == len(rest) == 1 and len(
                variables[rest[0]].codes
            ) == len(costs):
                yield Circuit(Tour(rest + sequence, costs), ())


def _sequence(pairs: Sequence[tuple[int, int, int]]) -> list[int] | None:
    """The variables in order, if the pairs make one path or one cycle."""
    following = {first: second for first, second, _ in pairs}
    sequence = [min(following.keys() - following.values() or following)]
    while sequence[-1] in following and len(sequence) <= len(pairs):
        sequence.append(following[sequence[-1]])
    if sequence[-1] == sequence[0]:
        sequence.pop()
    return sequence if len(set(sequence)) == len(sequence) >= len(pairs) else None


def _successor_circuit(
    model: GraphModel,
    successors: Sequence[int],
    stops: Sequence[Sequence[int]],
    checkpoint: Checkpoint,
) -> Circuit:
    graph, load = model.graph, None
    reserved = [x for x in successors if x >= 0]
    reader = ArcReader(graph, reserved if len(stops) <= MOST_CARRYING_STOPS else ())
    costs = [[math.inf] * len(stops) for _ in stops]
    limits: list[_Limit] = []
    for stop, x in enumerate(successors):
        checkpoint()
        own = position_costs(graph, x) if x >= 0 else [0]
        for target, cost in zip(stops[stop], own, strict=True):
            if 0 <= target != stop:
                costs[stop][target] = cost
        for position, first, second, low, high in reader.limits(x):
            if 0 <= (target := stops[stop][position]) != stop:
                limits.append((stop, target, first, second, low, high))
    tour = Tour(successors, _levelled(costs), stops)
    for layer in _layers(limits):
        checkpoint()
        if (added := _add_layer(tour, layer)) is not None:
            variables, arcs = added
            reserved += (variables[target] for (_, target), own in arcs.items() if own[0])
            load = load or _load_of(model, variables, arcs)
    return Circuit(tour, reserved, load)


def _levelled(costs: list[list[float]]) -> list[list[float]]:
    """The graph knows each stop's costs only up to a constant, which would hide who is near whom.

    Each stop gets the constant that makes a leg to an earlier stop cost what the way back does.
    That restores a symmetric table, and the median keeps any other near to one.
    """
    levelled: list[list[float]] = []
    for stop, row in enumerate(costs):
        pairs = (levelled[other][stop] - row[other] for other in range(max(0, stop - 15), stop))
        gaps = sorted(filter(math.isfinite, pairs)) or [0]
        shift = gaps[len(gaps) // 2]
        levelled.append([each + shift for each in row])
    return levelled


def _load_of(model: GraphModel, variables: list[int], arcs: _Amounts) -> _Load | None:
    """A quantity may be the load itself, or the vehicle by which some sums limit the load."""
    rises = {(target, amount) for (_, target), (is_added, amount) in arcs.items() if is_added}
    demands = dict(rises)
    if len(demands) < len(rises):
        return None
    if any(demands.values()):
        capacity = max(len(model.variables[variables[stop]].codes) for stop in demands) - 1
        return [abs(demands.get(stop, 0)) for stop in range(len(variables))], capacity
    if sums := limited_sums(model.graph, set(variables)):
        amounts, capacity = max(sums, key=lambda each: (len(each[0]), each[1]))
        return [amounts.get(x, 0) for x in variables], capacity
    return None


def _layers(limits: Sequence[_Limit]) -> Iterator[list[_Limit]]:
    """The limits, split by the quantity that they are about."""
    leaders: dict[int, int] = {}

    def leader(x: int) -> int:
        while leaders.setdefault(x, x) != x:
            leaders[x] = leaders[leaders[x]]
            x = leaders[x]
        return x

    for first, second in {limit[2:4] for limit in limits if limit[3] >= 0}:
        leaders[leader(first)] = leader(second)
    layers = defaultdict(list)
    for limit in limits:
        layers[leader(limit[2])].append(limit)
    return (each for each in layers.values() if any(limit[3] >= 0 for limit in each))


def _add_layer(tour: Tour, limits: Sequence[_Limit]) -> tuple[list[int], _Amounts] | None:
    """Returns the variable of each stop, and what the arcs carry."""
    # A stop's own variable is the one that most of its arcs mention.
    votes = Counter(
        (stop, x) for limit in limits for stop in limit[:2] for x in limit[2:4] if x >= 0
    )
    variables, taken = [-1] * tour.count, set()
    for (stop, x), _ in votes.most_common():
        if variables[stop] < 0 and x not in taken:
            variables[stop] = x
            taken.add(x)
    ranges: dict[tuple[int, int], tuple[bool, float, float]] = {}
    for source, target, first, second, low, high in limits:
        if second == variables[target] >= 0:
            first, second, low, high = second, first, -high, -low
        if first == variables[target] and second in (-1, variables[source]):
            is_relative, least, most = ranges.get((source, target), (second >= 0, low, high))
            if is_relative == (second >= 0):
                ranges[source, target] = (is_relative, max(least, low), min(most, high))
            elif second >= 0:
                ranges[source, target] = (True, low, high)
    senses = Counter(
        0 if low == high else 1 if low > -math.inf else -1
        for is_relative, low, high in ranges.values()
        if is_relative
    )
    if not senses:
        return None
    sense = senses.most_common(1)[0][0]
    amounts = {arc: (own[0], own[2 if sense < 0 else 1]) for arc, own in ranges.items()}
    arcs = {arc: (kind, int(end)) for arc, (kind, end) in amounts.items() if math.isfinite(end)}
    return (variables, arcs) if tour.add_layer(variables, arcs, sense) else None
