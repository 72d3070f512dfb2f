"""Builds a weighted model from the cost functions of a `.wcsp` or `.cfn` file.

Costs arrive as whole numbers of the file's smallest unit, signed so that less is better.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from holgura.base.checkpoint import Checkpoint
from holgura.base.errors import FormulaError, LimitError
from holgura.base.limits import MAX_ITEMS, MAX_STEPS, excess
from holgura.base.messages import Message
from holgura.formats.toulbar2.listed_costs import ListedCosts
from holgura.language.collections import check_table
from holgura.language.syntax.tokens import quote_name
from holgura.model import Constraint, Model, Table, Variable
from holgura.model.decimals import parse_decimal
from holgura.model.items import Measure
from holgura.model.packed_rows import PackedRows

# None forbids.
Cost = int | None


@dataclass(slots=True)
class CostModel:
    """A solution costs less than `bound`. A unit is 10 to the power `-places`.

    A variable without `labels` has the values from 0 up. The variables from `shown` on are not
    the file's: they hold the states of automata.
    """

    name: str
    bound: int
    checkpoint: Checkpoint
    places: int = 0
    maximize: bool = False
    names: list[str] = field(default_factory=list)
    sizes: list[int] = field(default_factory=list)
    labels: dict[int, tuple[str, ...]] = field(default_factory=dict)
    shown: int = 0
    _tables: list[tuple[str, Sequence[int], ListedCosts]] = field(default_factory=list)
    # Formulas are written last, once it is known that there are not too many.
    _formulas: list[tuple[str, Iterable[str], Decimal | None, Measure]] = field(
        default_factory=list
    )
    _taken: set[str] = field(default_factory=set)
    _formula_count: int = 0
    _steps: int = 0

    def add_table(self, name: str, scope: Sequence[int], costs: ListedCosts) -> None:
        self._tables.append((name, scope, costs))

    def add_formula(
        self, name: str, formula: str, cost: Cost, measure: Measure = "distance"
    ) -> None:
        self.add_formulas(name, [formula], 1, cost, measure)

    def add_formulas(
        self,
        name: str,
        formulas: Iterable[str],
        count: int,
        cost: Cost,
        measure: Measure = "distance",
    ) -> None:
        """Each costs `cost` for each unit by which it is violated, or once if it is `flat`."""
        if cost is not None and cost < 0:
            raise FormulaError(
                Message("only a table can reward a tuple; this cost must be a penalty")
            )
        self._formula_count += count
        if self._formula_count > MAX_ITEMS:
            raise LimitError(excess(self._formula_count, Message("formulas"), MAX_ITEMS))
        self._formulas.append(
            (name, formulas, None if cost is None else self.decimal(cost), measure)
        )

    def spend(self, steps: int) -> None:
        """Pays for the terms or the tuples that a global cost function will be spelled out as."""
        self.checkpoint()
        self._steps += steps
        if self._steps > MAX_STEPS:
            raise LimitError(excess(self._steps, Message("terms and tuples"), MAX_STEPS))

    def add_hidden(self, size: int) -> int:
        self._taken = self._taken or set(self.names).union(*self.labels.values())
        name = f"state{len(self.names) - self.shown}"
        while name in self._taken:
            name += "_"
        self.names.append(name)
        self.sizes.append(size)
        return len(self.names) - 1

    def as_numbers(self, scope: Sequence[int]) -> list[str]:
        """Formulas compare positions, so their variables lose the names of their values."""
        for variable in scope:
            self.labels.pop(variable, None)
        return [quote_name(self.names[variable]) for variable in scope]

    def decimal(self, units: int) -> Decimal:
        return parse_decimal(Decimal(f"{units}e-{self.places}"))

    def model(self) -> Model:
        """What a table costs at best goes into the model's offset, so no cost is negative."""
        constraints, offset = self._table_constraints()
        for name, formulas, penalty, measure in self._formulas:
            for formula in formulas:
                self.checkpoint()
                constraints.append(Constraint(formula, name=name, penalty=penalty, measure=measure))
        sign, reachable = -1 if self.maximize else 1, offset < self.bound
        has_hidden = self.shown < len(self.names)
        return Model(
            name=self.name,
            semiring="weighted",
            cut=self.decimal(sign * (self.bound - 1)) if reachable else None,
            offset=self.decimal(sign * offset) if offset else None,
            maximize=self.maximize,
            variables=[self._variable(at) for at in range(len(self.names))],
            constraints=constraints + [Constraint("false")] * (not reachable),
            interest=list(map(quote_name, self.names[: self.shown])) if has_hidden else (),
        )

    def _table_constraints(self) -> tuple[list[Constraint], int]:
        constraints, offset, cells = [], 0, 0
        quoted = list(map(quote_name, self.names))
        # A shared table is held once for each way of naming its values.
        packed: dict[object, tuple[PackedRows, int]] = {}
        for name, scope, costs in self._tables:
            self.checkpoint()
            labels = [self.labels.get(variable) for variable in scope]
            if (key := (costs, *labels)) not in packed:
                check_table(cells := cells + len(costs) * (len(scope) + 1))
                tuples, amounts, reward = costs.packed()
                packed[key] = PackedRows(tuples, amounts, self.places, labels), reward
            rows, reward = packed[key]
            offset += reward
            if scope:
                table = Table([quoted[variable] for variable in scope], rows, rows.default)
                constraints.append(Constraint(table=table, name=name))
            elif rows.costs[0] < 0:
                constraints.append(Constraint("false", name=name))
            else:
                offset += rows.costs[0]
        return constraints, offset

    def _variable(self, at: int) -> Variable:
        self.checkpoint()
        if at not in self.labels:
            return Variable(self.names[at], f"0..{self.sizes[at] - 1}")
        return Variable(self.names[at], "{" + ", ".join(map(quote_name, self.labels[at])) + "}")
