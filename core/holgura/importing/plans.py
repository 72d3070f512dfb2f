"""How a sheet is to be read: what it holds, where its headings are, and each column's role."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from holgura.base.errors import HolguraError
from holgura.base.messages import Message

SheetKind = Literal["variables", "constraints", "table", "matrix", "constants", "lists", "grid"]
ImportSection = Literal["variables", "constraints", "data"]

IGNORE = "ignore"
COST_HEADINGS = "cost|coste|costo"
ROLES: dict[SheetKind, tuple[str, ...]] = {
    "variables": ("name", "domain", "low", "high", "index"),
    "constraints": (
        *("formula", "left", "relation", "right"),
        *("name", "penalty", "repeat", "measure", "enabled"),
    ),
    "table": ("variable", "level"),
    "matrix": ("label", "values"),
    "constants": ("name", "value"),
    "lists": ("label", "values"),
    "grid": ("label", "values"),
}
REPEATABLE_ROLES = ("variable", "values", IGNORE)

# A sheet needs all the roles in one of its kind's groups.
NEEDED_ROLES: dict[SheetKind, tuple[tuple[str, ...], ...]] = {
    "variables": (("name", "domain"), ("name", "low", "high")),
    "constraints": (("formula",), ("left", "relation", "right")),
    "table": (("variable",),),
    "matrix": (("label", "values"),),
    "constants": (("name", "value"),),
    "lists": (("values",),),
    "grid": (("values",),),
}


@dataclass(frozen=True, slots=True)
class Plan:
    """`header_row` is 0 where there are no headings, and `roles` has one entry per column.

    `name` names a table, a grid or a single list. `scope` is a matrix's row variable and column
    variable. `default` is the level of the tuples that a table or a matrix leaves out. With
    `shrink`, the labels may take values out of the model's set with their heading's name.
    """

    kind: SheetKind
    header_row: int
    roles: tuple[str, ...]
    name: str = ""
    scope: Sequence[str] = ()
    default: str = "forbidden"
    shrink: bool = False

    @property
    def section(self) -> ImportSection:
        if self.kind in ("constraints", "table", "matrix"):
            return "constraints"
        return "variables" if self.kind == "variables" else "data"

    @property
    def complete(self) -> bool:
        return any(set(group) <= set(self.roles) for group in NEEDED_ROLES[self.kind])

    def columns(self, role: str) -> list[int]:
        return [column for column, each in enumerate(self.roles, 1) if each == role]

    def with_role(self, column: int, role: str) -> "Plan":
        """A role that only one column can have is taken from the column that had it."""
        known = (*ROLES[self.kind], IGNORE)
        if role not in known:
            raise HolguraError(
                Message('"{role}" is not one of {listed}', role=role, listed=", ".join(known)),
                Message("the column's role"),
            )
        lost = None if role in REPEATABLE_ROLES else role
        roles = [IGNORE if each == lost else each for each in self.roles]
        roles[column - 1] = role
        return replace(self, roles=tuple(roles))
