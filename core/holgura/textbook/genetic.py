"""A genetic algorithm, in which an assignment is the fitter the fewer rules it breaks."""

from random import Random
from typing import NamedTuple

from holgura.textbook.network import Assignment, ConstraintNetwork, Rule
from holgura.textbook.options import Options
from holgura.textbook.state import Event, Step, Steps

POPULATION = 20
TOURNAMENT = 3


class _Individual(NamedTuple):
    values: Assignment
    broken: tuple[Rule, ...]


def genetic_algorithm(network: ConstraintNetwork, options: Options) -> Steps:
    """A step shows the fittest of a generation, which passes to the next one unchanged.

    Each of the others is a child of two parents that won tournaments. It takes each value from
    either parent, and on average one of its values mutates.
    """
    random, domains = Random(options.seed), network.domains

    def judged(values: Assignment) -> _Individual:
        network.checkpoint()
        return _Individual(values, tuple(r for r in network.rules if not network.allows(r, values)))

    def fittest(group: list[_Individual]) -> _Individual:
        return min(group, key=lambda each: len(each.broken))

    def child(population: list[_Individual]) -> _Individual:
        parents = [fittest(random.sample(population, TOURNAMENT)).values for _ in range(2)]
        values = {at: random.choice(parents)[at] for at in network.variables}
        mutants = [at for at in values if random.random() * len(values) < 1]
        return judged(values | {at: random.choice(domains[at]) for at in mutants})

    population = [
        judged({at: random.choice(domain) for at, domain in enumerate(domains)})
        for _ in range(POPULATION)
    ]
    for generation in range(1, max(1, options.most_moves) + 1):
        best = fittest(population)
        yield Step(Event.MOVE, domains, best.values, broken=best.broken, generation=generation)
        if not best.broken:
            yield Step(Event.SOLUTION, domains, best.values)
            return
        # The elder comes last, so that an equally fit child takes its place and the search drifts.
        population = [*(child(population) for _ in range(POPULATION - 1)), best]
