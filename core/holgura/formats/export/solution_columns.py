"""Solutions as a table of named columns, spelled out as text a block of rows at a time.

A column holds few distinct values, so each is spelled once and the rest is dictionary look-up.
That is what makes a million rows a matter of seconds.
"""

from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any

from holgura.language.evaluation.evaluate import assess
from holgura.language.problem import Problem, ProblemConstraint
from holgura.language.terms import Op
from holgura.model.composites import Composite
from holgura.model.decimals import Spelled, to_decimal
from holgura.model.intervals import Interval, float_of, interval_code
from holgura.model.items import Cell
from holgura.solving.solutions import Proof, Solutions

# A real is shown as an `Interval`, and exported as a float for each end.
Entry = Cell | Composite | Interval | float
Spell = Callable[[Any], str]

CELLS_PER_BLOCK = 100_000
_MAX_REMEMBERED = 4096


@dataclass(frozen=True, slots=True)
class Column:
    """`read` takes the codes that stand at the `sources` of a packed row."""

    heading: str
    sources: tuple[int, ...]
    read: Callable[..., Entry]


def variable_columns(solutions: Solutions, variables: Iterable[int]) -> list[Column]:
    problem = solutions.problem
    return [
        _whole_column(solutions, at)
        if problem.variables[at].whole
        else _value_column(solutions, problem.variables[at].name, at, partial(problem.decode, at))
        for at in problem.heads(variables)
    ]


def _whole_column(solutions: Solutions, head: int) -> Column:
    """A set or another value with parts is one column."""
    problem, highs = solutions.problem, solutions.high_columns
    leaves = problem.leaves(head)
    reals = [at for at in leaves if at in highs]
    return Column(
        problem.variables[head].shown_name,
        (*leaves, *(highs[at] for at in reals)),
        lambda *cells: problem.shown_value(head, _codes(leaves, reals, cells)),
    )


def _codes(scope: Sequence[int], reals: Sequence[int], cells: Sequence[int]) -> Any:
    """It serves as an assignment, since only the scope is ever looked up.

    The cells are those of the scope, and then the high end of each of its reals.
    """
    codes = dict(zip(scope, cells, strict=False))
    for variable, high in zip(reals, cells[len(codes) :], strict=True):
        codes[variable] = interval_code(codes[variable], high)
    return codes


def _value_column(
    solutions: Solutions, heading: str, source: int, read: Callable[[int], Entry]
) -> Column:
    if source in solutions.high_columns:
        return Column(heading, (source, solutions.high_columns[source]), _interval)
    if source in solutions.scales:
        return Column(heading, (source,), _Scaled(solutions.scales[source]))
    return Column(heading, (source,), read)


@dataclass(frozen=True, slots=True)
class _Scaled:
    """Reads an objective with decimals, which is held as a whole multiple."""

    scale: int

    def __call__(self, multiple: int) -> Interval:
        return Interval.around(Fraction(multiple, self.scale), Fraction(multiple, self.scale))

    def end(self, which: int, multiple: int) -> float:
        return self(multiple)[which]


def _interval(low: int, high: int) -> Interval:
    return Interval(float_of(low), float_of(high))


def proof_columns(solutions: Solutions) -> list[Column]:
    """None unless the problem has reals."""
    if solutions.proof_column is None:
        return []
    columns = [Column("certified", (solutions.proof_column,), bool)]
    if solutions.problem.real_variables:
        columns.append(Column("inner", (solutions.proof_column,), Proof.INNER.__eq__))
    return columns


def with_ends_apart(columns: Iterable[Column]) -> Iterator[Column]:
    """Each interval as two columns of numbers."""
    for column in columns:
        if column.read is _interval:
            for end, source in zip(("low", "high"), column.sources, strict=True):
                yield Column(f"{column.heading} {end}", (source,), float_of)
        elif isinstance(column.read, _Scaled):
            for at, end in enumerate(("low", "high")):
                yield Column(
                    f"{column.heading} {end}", column.sources, partial(column.read.end, at)
                )
        else:
            yield column


def valuation_column(solutions: Solutions) -> Column:
    read = solutions.valuation_of_loss
    if not solutions.problem.semiring.is_numeric:
        return Column("valuation", (solutions.loss_column,), lambda loss: str(read(loss)))
    return Column("valuation", (solutions.loss_column,), read)


def objective_columns(solutions: Solutions) -> list[Column]:
    problem = solutions.problem
    sources = [problem.model.objectives[each.source] for each in problem.objectives]
    return [
        _value_column(solutions, f"{source.sense} {source.formula}", at, int)
        for at, source in enumerate(sources, solutions.loss_column + 1)
    ]


def violation_columns(solutions: Solutions) -> list[Column]:
    """One per soft constraint. A valued table has no violation, so it reports its level."""
    problem, highs, columns = solutions.problem, solutions.high_columns, []
    for constraint in problem.constraints:
        if is_soft(problem, constraint):
            measure = level_word(problem) if constraint.term.op is Op.LEVELS else "violation"
            heading = f"{measure}: {problem.label(constraint)}"
            reals = [at for at in constraint.scope if at in highs]
            sources = (*constraint.scope, *(highs[at] for at in reals))
            columns.append(Column(heading, sources, partial(_bend, problem, constraint, reals)))
    return columns


def standard_columns(solutions: Solutions, violations: bool = False) -> list[Column]:
    return [
        *variable_columns(solutions, solutions.shown_variables),
        valuation_column(solutions),
        *objective_columns(solutions),
        *proof_columns(solutions),
        *(violation_columns(solutions) if violations else ()),
    ]


def level_word(problem: Problem) -> str:
    return "cost" if problem.semiring.name == "weighted" else "level"


def is_soft(problem: Problem, constraint: ProblemConstraint) -> bool:
    if constraint.term.op is not Op.LEVELS:
        return constraint.penalty is not None
    table, extremes = constraint.term.levels, (problem.semiring.best, problem.semiring.worst)
    return any(level not in extremes for level in map(table.level, table.amounts))


def _bend(problem: Problem, constraint: ProblemConstraint, reals: list[int], *cells: int) -> Cell:
    assessment = assess(problem, constraint, _codes(constraint.scope, reals, cells))
    amount = assessment.level if assessment.violation is None else assessment.violation
    if isinstance(amount, float):
        return "infinite"
    if isinstance(amount, Spelled):
        return str(amount.as_decimal())
    return amount if isinstance(amount, int) else to_decimal(amount)


class SpelledColumn(dict[Any, str]):
    """Maps a column's codes to their text, which it works out on first sight."""

    def __init__(self, column: Column, spell: Spell) -> None:
        self._column = column
        self._spell = spell

    def __missing__(self, key: Any) -> str:
        if len(self) >= _MAX_REMEMBERED:
            self.clear()
        codes = key if isinstance(key, tuple) else (key,)
        text = self[key] = self._spell(self._column.read(*codes))
        return text

    def texts(self, block: "array[int]", width: int) -> Iterable[str]:
        codes = [block[source::width] for source in self._column.sources]
        if not codes:
            return [self[()]] * (len(block) // width)
        return map(self.__getitem__, codes[0] if len(codes) == 1 else zip(*codes, strict=True))


def spelled_blocks(
    solutions: Solutions, columns: Sequence[SpelledColumn], order: Sequence[int] | None = None
) -> Iterator[list[tuple[str, ...]]]:
    """The rows as text, in small blocks. Rows that arrive meanwhile are left out."""
    count = len(solutions if order is None else order)
    step = max(1, CELLS_PER_BLOCK // max(len(columns), solutions.width))
    for start in range(0, count, step):
        stop = min(count, start + step)
        if order is None:
            block = solutions.rows(start, stop)
        else:
            block = array("q")
            for at in map(int, order[start:stop]):
                block += solutions.rows(at, at + 1)
        yield list(zip(*(each.texts(block, solutions.width) for each in columns), strict=True))
