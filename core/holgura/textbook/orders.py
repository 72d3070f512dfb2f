"""Which variable to assign next, and which of its values to try first."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

from holgura.textbook.network import ConstraintNetwork
from holgura.textbook.state import State


def input_order(network: ConstraintNetwork) -> list[int]:
    return list(network.variables)


def minimum_width(network: ConstraintNetwork) -> list[int]:
    """Built from the back: last comes the variable with the fewest neighbours left."""
    left, order = set(network.variables), []
    while left:
        last = min(left, key=lambda each: (len(network.neighbours[each] & left), -each))
        left.remove(last)
        order.append(last)
    return order[::-1]


def maximum_degree(network: ConstraintNetwork) -> list[int]:
    return sorted(network.variables, key=lambda each: -len(network.neighbours[each]))


def smallest_domain(network: ConstraintNetwork) -> list[int]:
    return sorted(network.variables, key=lambda each: len(network.domains[each]))


def maximum_cardinality(network: ConstraintNetwork) -> list[int]:
    """Next comes the variable with the most neighbours among those already placed."""
    return _greedily(network, lambda each, left: len(network.neighbours[each] - left))


def dynamic_degree(network: ConstraintNetwork) -> list[int]:
    """Next comes the variable with the most neighbours among those not yet placed."""
    return _greedily(network, lambda each, left: len(network.neighbours[each] & left))


def _greedily(network: ConstraintNetwork, merit: Callable[[int, set[int]], int]) -> list[int]:
    left, order = set(network.variables), []
    while left:
        following = min(left, key=lambda each: (-merit(each, left), each))
        left.remove(following)
        order.append(following)
    return order


# Minimum remaining values starts from this order too, and revises it at every node.
VARIABLE_ORDERS: dict[str, Callable[[ConstraintNetwork], list[int]]] = {
    "input": input_order,
    "min-width": minimum_width,
    "max-degree": maximum_degree,
    "smallest-domain": smallest_domain,
    "mrv": smallest_domain,
    "max-cardinality": maximum_cardinality,
    "dynamic-degree": dynamic_degree,
}


def variable_chooser(network: ConstraintNetwork, name: str) -> Callable[[State], int]:
    if name == "mrv":
        return lambda state: min(state.future, key=lambda each: len(state.domains[each]))
    order = VARIABLE_ORDERS[name](network)
    return lambda state: next(each for each in order if each not in state.assignment)


class Effect(NamedTuple):
    """The size of a future neighbour's domain before and after a value is chosen."""

    before: int
    after: int


# The value with the lowest score is tried first.
Score = tuple[int | Fraction, ...]


def min_conflicts(effects: Sequence[Effect]) -> Score:
    return (sum(before - after for before, after in effects),)


def max_domain_size(effects: Sequence[Effect]) -> Score:
    """Keeps the smallest future domain as large as possible."""
    return (-min((after for _, after in effects), default=0),)


def weighted_max_domain_size(effects: Sequence[Effect]) -> Score:
    """Breaks the ties of `max_domain_size` by how few domains are left that small."""
    sizes = [after for _, after in effects]
    return (*max_domain_size(effects), sizes.count(min(sizes, default=0)))


def point_domain_size(effects: Sequence[Effect]) -> Score:
    """8 points for a domain left with one value, 7 for two and so on. An empty one is worst."""
    sizes = [after for _, after in effects]
    return sizes.count(0), sum(max(0, 9 - size) for size in sizes)


def survival(effects: Sequence[Effect]) -> Score:
    """Counts each loss as a share of its domain."""
    return (sum(Fraction(before - after, before) for before, after in effects),)


def max_promise(effects: Sequence[Effect]) -> Score:
    """The product bounds the number of ways in which the neighbours can go on."""
    return (-math.prod(after for _, after in effects),)


VALUE_ORDERS: dict[str, Callable[[Sequence[Effect]], Score] | None] = {
    "input": None,
    "min-conflicts": min_conflicts,
    "max-domain-size": max_domain_size,
    "weighted-max-domain-size": weighted_max_domain_size,
    "point-domain-size": point_domain_size,
    "survival": survival,
    "max-promise": max_promise,
}


def ordered_values(
    network: ConstraintNetwork, state: State, variable: int, name: str
) -> Sequence[int]:
    score, values = VALUE_ORDERS[name], state.domains[variable]
    if score is None:
        return values
    return sorted(values, key=lambda value: score(_effects(network, state, variable, value)))


def _effects(network: ConstraintNetwork, state: State, variable: int, value: int) -> list[Effect]:
    chosen, effects = {**state.assignment, variable: value}, []
    for future in network.neighbours[variable] - chosen.keys():
        rules = [rule for rule in network.rules_ready(future, chosen) if variable in rule.scope]
        survivors = sum(
            all(network.allows(rule, {**chosen, future: other}) for rule in rules)
            for other in state.domains[future]
        )
        effects.append(Effect(len(state.domains[future]), survivors))
    return effects
