"""The plan: one assignment that a project keeps, by names and dates, with its locks."""

from collections.abc import Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from decimal import Decimal
from typing import Any

from holgura.model.composites import Composite
from holgura.model.decimals import parse_decimal
from holgura.model.intervals import Interval

# The variable's name, and then each subscript as it is spelled: ("duty", "Ana", "2027-02-01").
CellKey = tuple[str, ...]
PlanValue = int | bool | str | Composite | Interval


@dataclass(frozen=True, slots=True)
class Plan:
    """Nothing here refers to a position, so the plan outlives edits to the data.

    A value whose cell is gone stays until the plan is replaced, and applies again if the cell
    comes back. `change_cost` is what a replan pays for each changed cell; None lets it choose.
    """

    values: Mapping[CellKey, PlanValue] = field(hash=False)
    _: KW_ONLY
    locked: frozenset[CellKey] = frozenset()
    change_cost: Decimal | None = None
    extra: Mapping[str, Any] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "locked", frozenset(self.locked))
        if self.change_cost is not None:
            object.__setattr__(self, "change_cost", parse_decimal(self.change_cost))

    def with_values(self, changes: Mapping[CellKey, PlanValue | None]) -> "Plan":
        """None empties a cell."""
        merged = {**self.values, **changes}
        return replace(self, values={key: v for key, v in merged.items() if v is not None})

    def with_locks(self, cells: Iterable[CellKey], locked: bool = True) -> "Plan":
        change = self.locked.union if locked else self.locked.difference
        return replace(self, locked=change(cells))

    def with_variables_renamed(self, names: Mapping[str, str]) -> "Plan":
        def renamed(key: CellKey) -> CellKey:
            return (names.get(key[0], key[0]), *key[1:])

        values = {renamed(key): value for key, value in self.values.items()}
        return replace(self, values=values, locked=frozenset(map(renamed, self.locked)))
