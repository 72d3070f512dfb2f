"""What the brancher is told about a variable that it may decide."""

from dataclasses import dataclass


@dataclass(slots=True)
class Choice:
    """`guided` variables first try their value in the best solution so far.

    The leaves of one value with parts share a `group`, which first-fail measures as a whole.
    `values` is one of `branching.VALUE_ORDERS`; any but the first overrides the other hints.
    """

    variable: int
    weight: float
    high_first: bool = False
    guided: bool = True
    tasks: tuple[int, int] | None = None
    group: int = 0
    values: str = "auto"
