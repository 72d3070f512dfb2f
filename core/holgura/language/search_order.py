"""How a model's author asks for it to be searched, as FlatZinc's annotations say it."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True)
class SearchPhase:
    """`select` and `split` are MiniZinc's words, such as `first_fail` and `indomain_min`."""

    variables: tuple[int, ...]
    select: str
    split: str


@dataclass(frozen=True, slots=True)
class SearchOrder:
    """Each phase decides all its variables before the next begins.

    Unless it is `binding`, the order is only advice. `warm_start` has a code to try first for
    some variables.
    """

    phases: tuple[SearchPhase, ...]
    binding: bool = True
    warm_start: Mapping[int, int] = field(default_factory=dict)


def is_bound_to_order(order: SearchOrder | None) -> bool:
    return order is not None and order.binding and bool(order.phases)
