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


def cell_name(key: CellKey) -> str:
    """As a solution names it."""
    return f"{key[0]}[{','.join(key[1:])}]" if key[1:] else key[0]


@dataclass(frozen=True, slots=True)
class Plan:
    """Nothing here refers to a position, so the plan outlives edits to the data.

    A value whose cell is gone stays until the plan is replaced, and applies again if the cell
    comes back. `change_cost` is what a replan pays for each changed cell; None lets it choose.
    `not_before` gives, for an array whose values are times, the earliest that a replan may move a
    cell to: locking the past must also keep other things out of it.
    """

    values: Mapping[CellKey, PlanValue] = field(hash=False)
    _: KW_ONLY
    locked: frozenset[CellKey] = frozenset()
    not_before: Mapping[str, PlanValue] = field(default_factory=dict, hash=False)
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

    def unlocked(self) -> "Plan":
        return replace(self, locked=frozenset(), not_before={})

    def with_row_renamed(self, old: str, new: str) -> "Plan":
        """Wherever the name stands, as a subscript or as a value."""

        def renamed(key: CellKey) -> CellKey:
            return (key[0], *(new if part == old else part for part in key[1:]))

        values = {renamed(key): new if v == old else v for key, v in self.values.items()}
        return replace(self, values=values, locked=frozenset(map(renamed, self.locked)))

    def with_variables_renamed(self, names: Mapping[str, str]) -> "Plan":
        def renamed(key: CellKey) -> CellKey:
            return (names.get(key[0], key[0]), *key[1:])

        return replace(
            self,
            values={renamed(key): value for key, value in self.values.items()},
            locked=frozenset(map(renamed, self.locked)),
            not_before={names.get(name, name): time for name, time in self.not_before.items()},
        )
