"""Builds a weighted model from the cost functions of a `.wcsp` or `.cfn` file.

Costs arrive as whole numbers of the file's smallest unit, signed so that less is better.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import chain, combinations

from holgura.base.errors import FormulaError, LimitError
from holgura.base.limits import MAX_ITEMS, excess
from holgura.base.messages import Message
from holgura.language.collections import check_table
from holgura.language.syntax.tokens import quote_name
from holgura.model import Constraint, Model, Table, Variable
from holgura.model.decimals import parse_decimal
from holgura.model.items import Cell, Measure

# None forbids.
Cost = int | None

# Each is a comparison of x with y plus a constant; then what x may lack, and what it may exceed.
COMPARISONS = {
    ">=": (True, False),
    ">": (True, False),
    "<=": (False, True),
    "<": (False, True),
    "=": (True, True),
}
ALL_DIFFERENT = ("salldiff", "salldiffdp")


def refusal(keyword: str) -> str:
    comparisons, others = (
        ", ".join(COMPARISONS),
        Message("{one} and {other}", one=ALL_DIFFERENT[0], other=ALL_DIFFERENT[1]),
    )
    return Message(
        'the global cost function "{keyword}" is not supported; Holgura reads tables, '
        "{comparisons}, disj, sdisj and {others}",
        keyword=keyword[:40],
        comparisons=comparisons,
        others=others,
    )


@dataclass(slots=True, eq=False)
class Tuples:
    """A table as the file lists it: a column of value positions per variable, and the costs."""

    columns: list[list[int]]
    costs: Sequence[Cost]
    default: Cost


@dataclass(slots=True)
class CostModel:
    """A solution costs less than `bound`. A unit is 10 to the power `-places`.

    A variable without `labels` has the values from 0 up.
    """

    name: str
    bound: int
    places: int = 0
    maximize: bool = False
    names: list[str] = field(default_factory=list)
    sizes: list[int] = field(default_factory=list)
    labels: dict[int, tuple[str, ...]] = field(default_factory=dict)
    _tables: list[tuple[str, Sequence[int], Tuples]] = field(default_factory=list)
    # Pairs are spelled out last, once it is known that there are not too many.
    _formulas: list[Iterable[Constraint]] = field(default_factory=list)
    _pair_count: int = 0

    def add_table(self, name: str, scope: Sequence[int], tuples: Tuples) -> None:
        self._tables.append((name, scope, tuples))

    def add_comparison(
        self, name: str, scope: Sequence[int], op: str, shift: int, most: int
    ) -> None:
        """`x op y + shift` costs a unit per step that it misses by, for at most `most` steps."""
        x, y = self._as_numbers(scope, 2)
        if most > 0:
            self._add_formula(name, f"{x} {op} {y} + {shift}", 1)
        may_lack, may_exceed = COMPARISONS[op]
        if may_lack:
            self._add_formula(name, f"{x} {'>=' if op == '=' else op} {y} + {shift - most}", None)
        if may_exceed:
            self._add_formula(name, f"{x} {'<=' if op == '=' else op} {y} + {shift + most}", None)

    def add_disjunction(
        self, name: str, scope: Sequence[int], lengths: Sequence[int], cost: Cost
    ) -> None:
        x, y = self._as_numbers(scope, 2)
        self._add_formula(name, _apart(x, y, lengths), cost, "flat")

    def add_optional_disjunction(
        self,
        name: str,
        scope: Sequence[int],
        lengths: Sequence[int],
        ends: Sequence[int],
        costs: Sequence[Cost],
    ) -> None:
        """A task that starts at its end value is left out, at a cost."""
        x, y = tasks = self._as_numbers(scope, 2)
        self._add_formula(
            name, f"{x} = {ends[0]} or {y} = {ends[1]} or {_apart(x, y, lengths)}", None
        )
        for task, end, cost in zip(tasks, ends, costs, strict=True):
            self._add_formula(name, f"{task} <= {end}", None)
            self._add_formula(name, f"{task} != {end}", cost)

    def add_all_different(self, name: str, scope: Sequence[int], metric: str, cost: Cost) -> None:
        variables = self._as_numbers(scope, len(scope))
        if metric == "var":
            self._add_formula(name, f"alldifferent([{', '.join(variables)}])", cost)
        elif metric in ("dec", "decbi"):
            self._pair_count += math.comb(len(variables), 2)
            if self._pair_count > MAX_ITEMS:
                raise LimitError(
                    excess(self._pair_count, Message("pairs to keep apart"), MAX_ITEMS)
                )
            penalty, pairs = self._penalty(cost), combinations(variables, 2)
            self._formulas.append(
                Constraint(f"{x} != {y}", name=name, penalty=penalty) for x, y in pairs
            )
        else:
            raise FormulaError(
                Message('the metric "{metric}" is not one of var, dec, decbi', metric=metric[:40])
            )

    def _as_numbers(self, scope: Sequence[int], arity: int) -> list[str]:
        """Formulas compare positions, so their variables lose the names of their values."""
        if len(scope) != arity:
            raise FormulaError(
                Message(
                    "this cost function takes {arity} variables, not {count}",
                    arity=arity,
                    count=len(scope),
                )
            )
        for variable in scope:
            self.labels.pop(variable, None)
        return [quote_name(self.names[variable]) for variable in scope]

    def _add_formula(
        self, name: str, formula: str, cost: Cost, measure: Measure = "distance"
    ) -> None:
        text, penalty = formula.replace("+ -", "- "), self._penalty(cost)
        self._formulas.append([Constraint(text, name=name, penalty=penalty, measure=measure)])

    def _penalty(self, cost: Cost) -> Decimal | None:
        if cost is not None and cost < 0:
            raise FormulaError(
                Message("only a table can reward a tuple; this cost must be a penalty")
            )
        return None if cost is None else self._decimal(cost)

    def _decimal(self, units: int) -> Decimal:
        return parse_decimal(Decimal(f"{units}e-{self.places}"))

    def model(self) -> Model:
        """What a table costs at best goes into the model's offset, so no cost is negative."""
        constraints, offset = [], 0
        converted: dict[object, tuple[int, tuple[tuple[Cell, ...], ...], Cell]] = {}
        self._check_cells()
        for name, scope, tuples in self._tables:
            if not scope:
                cost = tuples.costs[-1] if tuples.costs else tuples.default
                offset += cost or 0
                constraints += [Constraint("false", name=name)] * (cost is None)
                continue
            labels = tuple(self.labels.get(variable) for variable in scope)
            if (tuples, labels) not in converted:
                converted[tuples, labels] = self._rows(tuples, labels)
            reward, rows, default = converted[tuples, labels]
            offset += reward
            table = Table([quote_name(self.names[variable]) for variable in scope], rows, default)
            constraints.append(Constraint(table=table, name=name))
        sign, reachable = -1 if self.maximize else 1, offset < self.bound
        return Model(
            name=self.name,
            semiring="weighted",
            cut=self._decimal(sign * (self.bound - 1)) if reachable else None,
            offset=self._decimal(sign * offset) if offset else None,
            maximize=self.maximize,
            variables=[Variable(name, self._domain(at)) for at, name in enumerate(self.names)],
            constraints=list(
                chain(constraints, *self._formulas, [Constraint("false")] * (not reachable))
            ),
        )

    def _check_cells(self) -> None:
        """A shared table is copied for each way of naming its values."""
        copies = {(tuples, tuple(map(self.labels.get, scope))) for _, scope, tuples in self._tables}
        check_table(sum(len(tuples.costs) * (len(tuples.columns) + 1) for tuples, _ in copies))

    def _domain(self, variable: int) -> str:
        if variable in self.labels:
            return "{" + ", ".join(map(quote_name, self.labels[variable])) + "}"
        return f"0..{self.sizes[variable] - 1}"

    def _rows(
        self, tuples: Tuples, labels: Sequence[Sequence[str] | None]
    ) -> tuple[int, tuple[tuple[Cell, ...], ...], Cell]:
        finite = {cost for cost in (*tuples.costs, tuples.default) if cost is not None}
        reward = min(0, min(finite, default=0))
        cells: dict[Cost, Cell] = {None: "forbidden"}
        for cost in finite:
            cells[cost] = self._decimal(cost - reward) if self.places else cost - reward
        columns = [
            column if names is None else [names[position] for position in column]
            for column, names in zip(tuples.columns, labels, strict=True)
        ]
        # Of two rows for one tuple the file means the last.
        costs = dict(zip(zip(*columns, strict=True), tuples.costs, strict=True))
        default = tuples.default
        rows = tuple([(*values, cells[cost]) for values, cost in costs.items() if cost != default])
        return reward, rows, cells[default]


def _apart(x: str, y: str, lengths: Sequence[int]) -> str:
    return f"{x} >= {y} + {lengths[1]} or {y} >= {x} + {lengths[0]}"
