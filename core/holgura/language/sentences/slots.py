"""What a sentence is made of, and the values that may fill each kind of slot."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import TYPE_CHECKING, Any, Literal

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.model import Filter, Lookup, Rule

if TYPE_CHECKING:
    from holgura.language.sentences.saying import Saying

SlotKind = Literal[
    "option",  # one of the slot's options
    "number",
    "numbers",
    "amount",  # a number or a `Lookup`
    "moment",  # a `Lookup` of a number, a date or a time
    "facet",
    "facets",
    "filters",
    "table",
    "columns",  # of the sentence's table
    "values",  # that stand in the sentence's table
    "pairs",  # a table and the columns that make its pairs
    "distance",  # a `Lookup`, or the columns for east and north
]


@dataclass(frozen=True, slots=True)
class Slot:
    """Without a `default` it must be filled. An empty tuple is a default that says nothing."""

    name: str
    kind: SlotKind
    label: Message
    default: object = None
    options: Mapping[str, Message] = field(default_factory=dict, hash=False)


@dataclass(frozen=True, slots=True)
class Sentence:
    """`text` has a place for each slot. A goal becomes an objective, and takes no penalty.

    `needs` is what the decision must have: a `choice`, an `order` of days or periods to choose
    along, a `start` or a `route`.
    """

    key: str
    title: Message
    text: Message
    slots: tuple[Slot, ...]
    lower: Callable[["Saying"], None]
    needs: Literal["choice", "order", "start", "route"] = "choice"
    is_goal: bool = False

    def filled(self, rule: Rule) -> dict[str, Any]:
        """Every slot's value, of the right shape. Raises `FormulaError`."""
        for name in rule.slots.keys() - {slot.name for slot in self.slots}:
            raise FormulaError(Message('this sentence has no slot "{name}"', name=name))
        values = {}
        for slot in self.slots:
            values[slot.name] = value = rule.slots.get(slot.name, slot.default)
            if value is None or (value == () and slot.default is None):
                raise FormulaError(Message('fill in "{slot}"', slot=slot.label))
            if value != slot.default and not fits(slot, value):
                raise FormulaError(Message('"{slot}" cannot be filled with this', slot=slot.label))
        return values


def fits(slot: Slot, value: object) -> bool:
    if slot.kind == "option":
        return isinstance(value, str) and value in slot.options
    return _SHAPES[slot.kind](value)


def _is_number(value: object) -> bool:
    return type(value) in (int, Decimal)


def _list_of(test: Callable[[Any], bool], least: int = 0, most: int = 10**9) -> Callable[..., bool]:
    return lambda v: isinstance(v, tuple) and least <= len(v) <= most and all(map(test, v))


def _is_text(value: object) -> bool:
    return isinstance(value, str)


_is_facet = _list_of(_is_text, 1, 3)
_SHAPES: dict[str, Callable[[object], bool]] = {
    "number": _is_number,
    "numbers": _list_of(_is_number, 1),
    "amount": lambda value: _is_number(value) or isinstance(value, Lookup),
    "moment": lambda value: isinstance(value, Lookup),
    "facet": _is_facet,
    "facets": _list_of(_is_facet),
    "filters": _list_of(lambda each: isinstance(each, Filter) and _is_facet(each.of)),
    "table": _is_text,
    "columns": _list_of(_is_text),
    "values": _list_of(_is_text),
    "pairs": _list_of(_is_text, 2, 3),
    "distance": lambda value: isinstance(value, Lookup) or _list_of(_is_text, 2, 2)(value),
}

BOUNDS = {
    "at least": Message("at least"),
    "at most": Message("at most"),
    "exactly": Message("exactly"),
    "none or at least": Message("none or at least"),
}

# The slots that many sentences share.
PER = Slot("per", "facets", Message("For each"), ())
WHERE = Slot("where", "filters", Message("Only where"), ())
BOUND = Slot("bound", "option", Message("Limit"), "at most", BOUNDS)
AMOUNT = Slot("amount", "amount", Message("Number"))
SIZE = Slot("size", "amount", Message("Each counts as"))
TABLE = Slot("table", "table", Message("Table"))
PAIRS = Slot("pairs", "pairs", Message("Pairs"))


def compared(total: str, bound: str, limit: str) -> str:
    if bound == "none or at least":
        return f"{total} = 0 or {total} >= {limit}"
    return f"{total} { {'at least': '>=', 'at most': '<=', 'exactly': '='}[bound] } {limit}"
