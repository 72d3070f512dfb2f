"""Solutions, packed as rows of integers and decoded only when someone looks at one."""

import copy
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from enum import IntEnum
from fractions import Fraction
from typing import overload

from holgura.language.terms import Kind
from holgura.model import Value
from holgura.model.intervals import Interval, interval_code
from holgura.presolve.losses import Losses


class Proof(IntEnum):
    """What is known of a box."""

    NONE = 0
    CERTIFIED = 1
    INNER = 2


@dataclass(frozen=True, slots=True)
class Solution:
    """`values` has the variables of interest, or all if the model names none.

    `others` has the rest, at values that reach this valuation. With reals, `certified` says
    that the box is proved to hold a solution, and `inner` that every point of it is one.
    """

    values: dict[str, Value | Interval]
    valuation: Decimal
    objectives: tuple[int | Interval, ...] = ()
    others: dict[str, Value | Interval] = field(default_factory=dict)
    certified: bool = True
    inner: bool = False


class Solutions(Sequence[Solution]):
    """Only ever grows, so one thread may read it while another appends.

    A row is a code per variable, then the loss, then a value per objective. The loss is the
    distance from the best valuation as a whole number: smaller is better.

    With reals, the column of a real variable or objective holds the code of its low end. The row
    goes on with their high ends, at `high_columns`, and ends in a `Proof`, at `proof_column`.
    An objective with decimals but no real variable is held as a whole multiple, by its `scales`.
    """

    def __init__(self, losses: Losses) -> None:
        self.problem = problem = losses.problem.stated
        self.losses = losses
        self.loss_column = len(problem.variables)
        self.width = self.loss_column + 1 + len(problem.objectives)
        reals = problem.real_variables + [
            at
            for at, each in enumerate(losses.problem.objectives, self.loss_column + 1)
            if each.term.has_reals
        ]
        self.scales = {
            at: each.scale
            for at, each in enumerate(losses.problem.objectives, self.loss_column + 1)
            if problem.objectives[at - self.loss_column - 1].term.has_reals and at not in reals
        }
        self.high_columns = {column: at for at, column in enumerate(reals, self.width)}
        self.proof_column = self.width + len(reals) if losses.has_reals else None
        self.width += len(reals) + losses.has_reals
        self.shown_variables: Sequence[int] = problem.interest or range(self.loss_column)
        self._cells = array("q")
        self._valuations: dict[int, Decimal] = {}
        self._names = [variable.shown_name for variable in problem.variables]
        self._wholes = [at for at in problem.heads() if problem.variables[at].whole]
        self._coded = [
            at for at, each in enumerate(problem.variables) if each.domain.kind is not Kind.INTEGER
        ]

    def emptied(self) -> "Solutions":
        """A new list for the same problem, made without going through its variables again."""
        twin = copy.copy(self)
        twin._cells, twin._valuations = array("q"), {}
        return twin

    def append_rows(self, cells: "array[int]") -> None:
        self._cells.extend(cells)

    def __len__(self) -> int:
        return len(self._cells) // self.width

    def row(self, at: int) -> "array[int]":
        start = range(0, len(self._cells), self.width)[at]
        return self._cells[start : start + self.width]

    def rows(self, start: int, stop: int) -> "array[int]":
        """A copy of these rows, end to end."""
        return self._cells[start * self.width : stop * self.width]

    def cell(self, at: int, column: int) -> int:
        return self._cells[at * self.width + column]

    def column(self, column: int, start: int = 0, stop: int | None = None) -> "array[int]":
        """A copy, which `numpy.frombuffer` can wrap."""
        end = None if stop is None else stop * self.width
        return self._cells[start * self.width + column : end : self.width]

    def codes(self, at: int) -> Sequence[int]:
        """The assignment, as the exact evaluator takes it."""
        return self._joined(self.row(at))[: self.loss_column]

    def _joined(self, row: Sequence[int]) -> Sequence[int]:
        """The row with each real's two ends as one code."""
        if not self.high_columns:
            return row
        codes = list(row)
        for low, high in self.high_columns.items():
            codes[low] = interval_code(row[low], row[high])
        return codes

    def objectives(self, row: Sequence[int]) -> tuple[int | Interval, ...]:
        return self.objective_values(self.objective_codes(row))

    def objective_codes(self, row: Sequence[int]) -> Sequence[int]:
        return self._joined(row)[self.loss_column + 1 :]

    def objective_values(self, codes: Sequence[int]) -> tuple[int | Interval, ...]:
        columns = range(self.loss_column + 1, self.loss_column + 1 + len(self.problem.objectives))
        return tuple(map(self.objective_value, columns, codes))

    def objective_value(self, column: int, code: int) -> int | Interval:
        if column in self.scales:
            exact = Fraction(code, self.scales[column])
            return Interval.around(exact, exact)
        return Interval.from_code(code) if column in self.high_columns else code

    def criteria(self, row: Sequence[int]) -> tuple[int, ...]:
        """A row's loss and objectives, signed so that less is better."""
        loss, *values = row[self.loss_column :]
        pairs = zip(self.problem.objectives, values, strict=True)
        return loss, *(-value if objective.maximize else value for objective, value in pairs)

    def valuation_of_loss(self, loss: int) -> Decimal:
        if loss not in self._valuations:
            self._valuations[loss] = self.losses.valuation(loss)
        return self._valuations[loss]

    @overload
    def __getitem__(self, at: int) -> Solution: ...
    @overload
    def __getitem__(self, at: slice) -> list[Solution]: ...
    def __getitem__(self, at: int | slice) -> Solution | list[Solution]:
        if isinstance(at, slice):
            return [self[each] for each in range(len(self))[at]]
        row = self.row(at)
        codes = self._joined(row)
        decoded: list[Value | Interval] = list(codes)
        for variable in self._coded:
            decoded[variable] = self.problem.decode(variable, codes[variable])
        values = dict(zip(self._names, decoded, strict=False))
        for head in self._wholes:
            values[self._names[head]] = self.problem.shown_value(head, codes)
        others: dict[str, Value | Interval] = {}
        if self.problem.interest:
            others = values
            heads = self.problem.heads(self.shown_variables)
            values = {self._names[at]: others.pop(self._names[at]) for at in heads}
        valuation = self.valuation_of_loss(row[self.loss_column])
        proof = Proof.CERTIFIED if self.proof_column is None else row[self.proof_column]
        objectives = self.objectives(row)
        return Solution(values, valuation, objectives, others, proof > 0, proof == Proof.INNER)

    def __iter__(self) -> Iterator[Solution]:
        return (self[at] for at in range(len(self)))

    def __repr__(self) -> str:
        return f"<{len(self)} solutions>"
