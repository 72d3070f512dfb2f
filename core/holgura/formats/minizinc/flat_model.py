"""What a FlatZinc file holds, with parameters replaced by their values."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple, TypeAlias

from holgura.formats.minizinc.flat_items import Call, FlatVariable
from holgura.language.ranges import Ranges


class RealRange(NamedTuple):
    low: Decimal
    high: Decimal


class Annotation(NamedTuple):
    name: str
    arguments: list["Expression"]


# A set of floats is a list of the ranges in it.
Expression: TypeAlias = (
    "bool | int | Decimal | str | Ranges | RealRange | FlatVariable | Annotation | list[Expression]"
)


class Output(NamedTuple):
    """`ranges` is None for a single variable. `enums` may name the positions of each, from 1."""

    name: str
    ranges: list[Ranges] | None
    items: list[Expression]
    enums: Sequence[Sequence[str] | None] = ()


@dataclass(slots=True)
class FlatModel:
    """`goal_at` is the byte at which the solve item stands."""

    variables: list[FlatVariable] = field(default_factory=list)
    constraints: list[Call] = field(default_factory=list)
    outputs: list[Output] = field(default_factory=list)
    sense: str = ""
    objective: Expression = 0
    search: list[Annotation] = field(default_factory=list)
    goal_at: int = 0
