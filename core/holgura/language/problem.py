"""A checked model with its arrays and families spelled out: what engines and explanations use.

An assignment is a sequence of integer codes, one per variable, in the problem's order.
A real variable's code stands for an interval: see `holgura.model.intervals`.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Protocol

from holgura.base.errors import ModelError, Place
from holgura.base.messages import Message
from holgura.language.collections import ValueSet
from holgura.language.constraints import ProblemConstraint as ProblemConstraint
from holgura.language.constraints import any_has_reals
from holgura.language.factory import Factory
from holgura.language.lattice import Compound, Lattice
from holgura.language.namespace import Symbols
from holgura.language.ranges import Ranges
from holgura.language.search_order import SearchOrder
from holgura.language.terms import Kind, Term
from holgura.model import Model, Semiring, Value
from holgura.model.composites import Composite
from holgura.model.intervals import Interval, code_of, interval_code


class Whole(Protocol):
    """A variable with parts, such as a set. `leaves` are indices into the problem's variables."""

    @property
    def name(self) -> str: ...
    @property
    def domain(self) -> Lattice: ...
    @property
    def value(self) -> Compound: ...
    @property
    def leaves(self) -> range: ...
    def read(self, problem: "Problem", codes: Sequence[int]) -> Any: ...
    def encode(self, problem: "Problem", value: Any) -> list[int] | None: ...
    def parse(self, problem: "Problem", text: str) -> Any: ...


@dataclass(slots=True)
class ProblemVariable:
    """`source` is its index in `Model.variables`; an array's element has `subscripts`.

    A set or another value with parts is several of these in a row, which share a `whole`.
    """

    name: str
    domain: ValueSet
    source: int
    subscripts: tuple[Value, ...] = ()
    whole: Whole | None = None

    @property
    def shown_name(self) -> str:
        return self.whole.name if self.whole else self.name

    @property
    def is_real(self) -> bool:
        """Of a value with parts, whether any part is."""
        return self.whole.domain.has_reals if self.whole else self.domain.kind is Kind.REAL

    @property
    def shown_size(self) -> int:
        return self.whole.domain.size if self.whole else self.domain.size


@dataclass(slots=True)
class ProblemObjective:
    """The term is `scale` times the objective as it was stated, which makes decimals whole."""

    term: Term
    maximize: bool
    source: int
    scale: int = 1


@dataclass(slots=True)
class Problem:
    """Treat it as immutable: derive variations with `dataclasses.replace`."""

    model: Model
    semiring: Semiring
    factory: Factory
    symbols: Symbols
    cut: Fraction | None = None
    variables: list[ProblemVariable] = field(default_factory=list)
    constraints: list[ProblemConstraint] = field(default_factory=list)
    objectives: list[ProblemObjective] = field(default_factory=list)
    interest: tuple[int, ...] = ()
    warnings: list[ModelError] = field(default_factory=list)
    # A foreign file may say how to search, and which variables form arrays: each array's shape,
    # and its cells' variables in row-major order, with None for a constant.
    search: SearchOrder | None = None
    output_arrays: Mapping[str, tuple[tuple[int, ...], tuple[int | None, ...]]] = field(
        default_factory=dict
    )
    # Presolve sets these. A defined variable comes after those that its term is made of, and the
    # equation that defines it is still among the constraints.
    definitions: Mapping[int, Term] = field(default_factory=dict)
    origin: "Problem | None" = None

    @property
    def stated(self) -> "Problem":
        """The problem before presolve rewrote it, which is the one that users see."""
        return self.origin or self

    @property
    def has_reals(self) -> bool:
        in_objective = any(each.term.has_reals for each in self.objectives)
        return in_objective or any_has_reals(self.constraints) or bool(self.real_variables)

    @property
    def real_variables(self) -> list[int]:
        real = Kind.REAL
        return [at for at, each in enumerate(self.variables) if each.domain.kind is real]

    def heads(self, among: Iterable[int] | None = None) -> list[int]:
        """One index for each variable as users see it: of a value with parts, its first leaf."""
        among = range(len(self.variables)) if among is None else among
        return [at for at in among if not (w := self.variables[at].whole) or w.leaves[0] == at]

    def leaves(self, head: int) -> range:
        whole = self.variables[head].whole
        return whole.leaves if whole else range(head, head + 1)

    def shown_value(self, head: int, codes: Sequence[int]) -> Value | Interval:
        whole = self.variables[head].whole
        value: Value | Interval = (
            whole.read(self, codes) if whole else self.decode(head, codes[head])
        )
        return value

    def leaf_codes(self, head: int, value: Value | Interval) -> list[int] | None:
        """None if the value is not in the variable's domain."""
        if whole := self.variables[head].whole:
            return whole.encode(self, value)
        code = self.encode(head, value)
        return None if code is None else [code]

    def variable_term(self, variable: int) -> Term:
        domain = self.variables[variable].domain
        return self.factory.variable_term(variable, domain.kind, domain.codes)

    def decode(self, variable: int, code: int) -> Value | Interval:
        kind = self.variables[variable].domain.kind
        return Interval.from_code(code) if kind is Kind.REAL else self.symbols.decode(code, kind)

    def encode(self, variable: int, value: Value | Interval) -> int | None:
        """None if the value is not in the variable's domain."""
        domain = self.variables[variable].domain
        if isinstance(value, list | Composite) or isinstance(value, str) != (
            domain.kind is Kind.NAME
        ):
            return None
        if domain.kind is Kind.REAL:
            ends = value if isinstance(value, Interval) else [float(value)] * 2
            low, high = map(code_of, ends)
            return interval_code(low, high) if domain.codes & Ranges.between(low, high) else None
        if isinstance(value, Interval):
            return None
        code = self.symbols.find(value) if isinstance(value, str) else int(value)
        return code if code is not None and code in domain.codes else None

    def assignment(self, values: Mapping[str, Value | Interval]) -> Sequence[int]:
        codes = []
        for head in self.heads():
            name = self.variables[head].shown_name
            own = self.leaf_codes(head, values[name]) if name in values else None
            if own is None:
                raise ModelError(Message('"{name}" needs a value from its domain', name=name))
            codes += own
        return codes

    def label(self, constraint: ProblemConstraint) -> str:
        """What to call a constraint in a report."""
        source = self.model.constraints[constraint.source]
        if source.table is None:
            text = source.name or source.formula
        else:
            text = source.name or f"table({', '.join(source.table.scope)})"
        return f"{text} [{constraint.member}]" if constraint.member else text

    def place(self, constraint: ProblemConstraint, field: str = "formula") -> Place:
        name = self.model.constraints[constraint.source].name
        return Place("constraints", constraint.source, name, field, member=constraint.member)
