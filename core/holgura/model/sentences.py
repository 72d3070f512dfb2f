"""Decisions and rules as their author said them, with no formula.

`holgura.language.sentences` lists the sentences and turns them into variables and constraints.
"""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from decimal import Decimal
from typing import Any, Literal, TypeAlias

from holgura.model.decimals import parse_decimal
from holgura.model.records import Position

DecisionKind = Literal["choice", "start", "route"]
Test = Literal["is", "is not", "at least", "at most"]

# A way to group the rows of a table or calendar: `(table,)` row by row, `(table, column)` by what
# they hold there, or `(table, other, column)` by what the rows of `other` that name them hold.
# `(table, "")` gathers the copies of a row that is decided several times.
Facet = tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Filter:
    """ "Whose Grade is Senior". The values are spelled as `cell_text` spells them."""

    of: Facet
    values: Sequence[str]
    test: Test = "is"

    def __post_init__(self) -> None:
        object.__setattr__(self, "of", tuple(self.of))
        object.__setattr__(self, "values", tuple(self.values))


@dataclass(frozen=True, slots=True)
class Lookup:
    """A number that depends on the case: a column, or without one, a grid whose headings are
    weekdays, dates or the names of rows. With `weekly`, it is multiplied by the weeks that
    each case of the rule covers.
    """

    table: str
    column: str = ""
    weekly: bool = False


Amount = int | Decimal | Lookup
SlotValue: TypeAlias = "str | bool | Amount | Filter | tuple[SlotValue, ...]"


@dataclass(frozen=True, slots=True)
class Decision:
    """For each row of the tables or calendars in `each`, something is chosen.

    | `kind` | What is chosen |
    | --- | --- |
    | `choice` | a row of `choose`, or with `optional` none; without `choose`, yes or no |
    | `start` | when it starts, given its `duration` column, on the calendar `choose` if any |
    | `route` | the next stop on a round from `depot`, and which row of `choose` goes there |

    With `times`, a column of the first table, each of its rows is decided that many times. If
    the column holds replies, each row is decided once, and those that say no are left out.
    """

    name: str
    each: Sequence[str]
    choose: str = ""
    _: KW_ONLY
    kind: DecisionKind = "choice"
    optional: bool = False
    times: str = ""
    duration: str = ""
    depot: str = ""
    position: Position | None = None
    extra: Mapping[str, Any] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        each = self.each
        object.__setattr__(self, "each", (each,) if isinstance(each, str) else tuple(each))


@dataclass(frozen=True, slots=True)
class Rule:
    """One of the sentences, about a decision, with its slots filled. A penalty makes it a wish.

    After "Edit as a formula" it is `data_only`: it keeps that formula's data up to date.
    `waived` is passed on to the constraints that it yields.
    """

    sentence: str
    decision: str
    slots: Mapping[str, Any] = field(default_factory=dict, hash=False)
    _: KW_ONLY
    name: str = ""
    penalty: Amount | None = None
    enabled: bool = True
    waived: Sequence[str] = ()
    data_only: bool = False
    position: Position | None = None
    extra: Mapping[str, Any] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "slots", {name: _frozen(v) for name, v in self.slots.items()})
        object.__setattr__(self, "waived", tuple(self.waived))
        object.__setattr__(self, "penalty", _frozen(self.penalty))


def _frozen(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return tuple(map(_frozen, value))
    return parse_decimal(value) if isinstance(value, float) else value
