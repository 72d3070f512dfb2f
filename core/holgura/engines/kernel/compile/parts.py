"""Small parts of a program."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True, eq=False)
class Formula:
    """Code for `Grid.of_code`, with the loss per unit of violation and the most tolerated.

    Equal formulas of one program are one object.
    """

    code: bytes
    weight: int = 0
    tolerance: int = 0


@dataclass(slots=True)
class Disjunct:
    """Two tasks that cannot overlap. The truth variable `order` is 1 if `first` comes first."""

    order: int
    first: int
    first_duration: int
    second: int
    second_duration: int


@dataclass(frozen=True, slots=True)
class ObjectiveSum:
    """What an objective's variable is equal to."""

    coefficients: tuple[int, ...]
    variables: tuple[int, ...]
    constant: int


@dataclass(slots=True)
class View:
    """A problem variable's value is `lookup[slot - origin]`, or without a lookup the slot's own."""

    slot: int
    origin: int = 0
    lookup: tuple[int, ...] | None = None
    # Whether its value determines the slot's. Of the variables that share a slot, one leads.
    leads: bool = True

    def slot_value(self, code: int) -> int:
        """The inverse of the lookup, for a variable that leads."""
        return code if self.lookup is None else self.origin + self.lookup.index(code)
