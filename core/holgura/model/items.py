"""A model as its author typed it.

Nothing here is checked for meaning, so a half-finished model can be edited, saved and reopened.
Everything is immutable: edit with `dataclasses.replace`. `extra` holds the keys of a project
file that this version does not know, so that they survive a save.
"""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, TypeAlias

from holgura.model.composites import Composite
from holgura.model.decimals import Number, parse_decimal
from holgura.model.frozen import frozen
from holgura.model.lazy_items import LazySequence
from holgura.model.own_semiring import OwnSemiring
from holgura.model.plan import Plan
from holgura.model.records import Calendar, Records
from holgura.model.records import Position as Position
from holgura.model.semirings import SEMIRINGS, Semiring, SemiringName, Weighted
from holgura.model.sentences import Decision, Rule
from holgura.model.settings import Settings

PlainValue = int | bool | str
Value = PlainValue | Composite
Cell = PlainValue | Decimal
DataValue: TypeAlias = "Cell | Sequence[DataValue]"
Measure = Literal["distance", "flat"]
Propagation = Literal["auto", "value", "bounds", "domain"]
Sense = Literal["minimize", "maximize"]


def _freeze(item: object, *fields: str) -> None:
    for name in fields:
        object.__setattr__(item, name, frozen(getattr(item, name)))


@dataclass(frozen=True, slots=True)
class Variable:
    """One variable or, with one index set per dimension such as `["1..n"]`, an array of them.

    `precision` takes the place of the model's in the boxes of its real values or real parts.
    """

    name: str
    domain: str
    _: KW_ONLY
    index: Sequence[str] = ()
    precision: Decimal | None = None
    position: Position | None = None
    extra: Mapping[str, Any] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        _freeze(self, "index")
        if self.precision is not None:
            object.__setattr__(self, "precision", parse_decimal(self.precision))


@dataclass(frozen=True, slots=True)
class Table:
    """Each row is a value per scope entry and then a level, `"allowed"` or `"forbidden"`."""

    scope: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    default: Cell = "forbidden"
    _: KW_ONLY
    extra: Mapping[str, Any] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        _freeze(self, "scope", "rows", "default")


@dataclass(frozen=True, slots=True)
class Constraint:
    """A formula or a table. With `repeat`, such as `i in 1..n`, it is a family.

    A penalty given as text is a formula over the data and the family's indices. `waived` names
    members that need not hold, as `ProblemConstraint.member` spells them: `i = 2, j = 3`.
    """

    formula: str = ""
    _: KW_ONLY
    table: Table | None = None
    name: str = ""
    penalty: Decimal | str | None = None
    measure: Measure = "distance"
    repeat: str = ""
    propagation: Propagation = "auto"
    enabled: bool = True
    waived: Sequence[str] = ()
    position: Position | None = None
    extra: Mapping[str, Any] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        if type(self.waived) is not tuple:
            _freeze(self, "waived")
        if self.penalty is not None and not isinstance(self.penalty, Decimal | str):
            object.__setattr__(self, "penalty", parse_decimal(self.penalty))


@dataclass(frozen=True, slots=True)
class Data:
    """A named constant: a `value` (nested lists make a table) or a `formula` such as `1..n`.

    A table is indexed from 1 unless `index` gives one index set per dimension.
    """

    name: str
    value: "DataValue | None" = None
    _: KW_ONLY
    formula: str = ""
    index: Sequence[str] = ()
    extra: Mapping[str, Any] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        _freeze(self, "value", "index")


@dataclass(frozen=True, slots=True)
class NamedDomain:
    """A domain such as `chain(low, high)` or `product(1..9, 1..9)`, for use by its name."""

    name: str
    formula: str
    _: KW_ONLY
    extra: Mapping[str, Any] = field(default_factory=dict, hash=False)


@dataclass(frozen=True, slots=True)
class Definition:
    """A named formula with parameters, called like a built-in function.

    With `domains`, one per parameter, several definitions may share a name. `rows` may stand in
    for the formula: each is the text of the arguments and then of a value of the domain `result`.
    """

    name: str
    parameters: Sequence[str]
    formula: str
    _: KW_ONLY
    domains: Sequence[str] = ()
    result: str = ""
    rows: Sequence[Sequence[str]] = ()
    extra: Mapping[str, Any] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        _freeze(self, "parameters", "domains", "rows")

    @property
    def is_typed(self) -> bool:
        return bool(self.domains or self.result or self.rows)


@dataclass(frozen=True, slots=True)
class Objective:
    sense: Sense
    formula: str
    _: KW_ONLY
    extra: Mapping[str, Any] = field(default_factory=dict, hash=False)


@dataclass(frozen=True, slots=True, kw_only=True)
class Model:
    """A weighted model's valuation is `offset` plus its costs, or less them if `maximize`.

    The semiring `own` is defined by `own_semiring`, which has its own cut.
    """

    name: str = ""
    description: str = ""
    semiring: SemiringName = "classical"
    own_semiring: OwnSemiring | None = None
    cut: Decimal | None = None
    offset: Decimal | None = None
    maximize: bool = False
    precision: Decimal | None = None
    data: Sequence[Data] = ()
    domains: Sequence[NamedDomain] = ()
    definitions: Sequence[Definition] = ()
    variables: Sequence[Variable] = ()
    constraints: Sequence[Constraint] = ()
    objectives: Sequence[Objective] = ()
    records: Sequence[Records] = ()
    calendars: Sequence[Calendar] = ()
    decisions: Sequence[Decision] = ()
    rules: Sequence[Rule] = ()
    plan: Plan | None = None
    interest: Sequence[str] = ()
    settings: Settings = field(default_factory=Settings)
    extra: Mapping[str, Any] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        for name in ("domains", "records", "calendars", "decisions", "rules"):
            object.__setattr__(self, name, tuple(getattr(self, name)))
        for name in ("data", "definitions", "variables", "constraints", "objectives", "interest"):
            if not isinstance(items := getattr(self, name), LazySequence):
                object.__setattr__(self, name, tuple(items))
        for name in ("cut", "offset", "precision"):
            if getattr(self, name) is not None:
                object.__setattr__(self, name, parse_decimal(getattr(self, name)))


def semiring_of(model: Model) -> Semiring:
    if model.semiring == "weighted":
        return Weighted(Fraction(model.offset or 0), model.maximize)
    if model.semiring == "own":
        from holgura.model.product_semiring import Product

        return Product(model.own_semiring or OwnSemiring())
    return SEMIRINGS[model.semiring]


def with_cut(model: Model, cut: Number | None) -> Model:
    """A semiring of the user's own keeps its cut as text."""
    if model.semiring != "own":
        return replace(model, cut=None if cut is None else parse_decimal(cut))
    own = replace(model.own_semiring or OwnSemiring(), cut="" if cut is None else str(cut))
    return replace(model, own_semiring=own)
