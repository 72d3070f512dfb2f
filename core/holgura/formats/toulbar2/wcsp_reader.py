"""Reads toulbar2's `.wcsp` format: whole numbers, with variables and values by position."""

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.formats.files import FilePath, Warn
from holgura.formats.toulbar2.cost_functions import (
    ALL_DIFFERENT,
    COMPARISONS,
    Cost,
    CostModel,
    Tuples,
    refusal,
)
from holgura.formats.words import Words
from holgura.model import Model

_IN_INTENSION = -1


def read_wcsp(text: str, path: FilePath, warn: Warn) -> Model:
    words = Words(text, path)
    try:
        return _Reader(words).read()
    except FormulaError as error:
        raise words.fault(error.cause) from None


class _Reader:
    def __init__(self, words: Words) -> None:
        self._words = words
        name = words.take(Message("the problem's name"))
        variable_count = self._count(Message("the number of variables"))
        words.integer(Message("the largest domain size"))
        self._function_count = self._count(Message("the number of cost functions"))
        self._model = model = CostModel(name, words.integer(Message("the upper bound")))
        # A negative size asks toulbar2 to keep only the bounds; the values are the same.
        model.sizes = list(map(abs, words.integers(variable_count, Message("a domain size"))))
        model.names = [f"x{at}" for at in range(variable_count)]
        if 0 in model.sizes:
            raise FormulaError(
                Message("variable {number} has no values", number=model.sizes.index(0))
            )
        self._shared: list[tuple[list[int], Tuples]] = []

    def read(self) -> Model:
        for _ in range(self._function_count):
            self._read_function()
        if self._words.peek():
            cause = Message(
                "the file goes on after the {function_count} cost functions it announces",
                function_count=self._function_count,
            )
            raise self._words.fault(cause, self._words.at)
        return self._model.model()

    def _count(self, what: str) -> int:
        count = self._words.integer(what)
        if count < 0:
            raise FormulaError(Message("{what} must not be negative", what=what))
        return count

    def _cost(self) -> Cost:
        if self._words.peek() == "UB":
            self._words.take(Message("a cost"))
            return None
        return self._below_bound(self._count(Message("a cost")))

    def _below_bound(self, cost: int) -> Cost:
        return cost if cost < self._model.bound else None

    def _read_function(self) -> None:
        words, sizes = self._words, self._model.sizes
        arity = words.integer(Message("a cost function's arity"))
        scope = words.integers(abs(arity), Message("a variable's number"))
        for variable in scope:
            if not 0 <= variable < len(sizes):
                raise FormulaError(
                    Message(
                        "there is no variable {variable}; the last is {count}",
                        variable=variable,
                        count=len(sizes) - 1,
                    )
                )
        default = words.integer(Message("a default cost"))
        if default == _IN_INTENSION:
            if arity < 0:
                raise FormulaError(Message("only a table can be shared"))
            self._read_keyword(scope)
            return
        if default < 0:
            raise FormulaError(Message("a default cost must not be negative"))
        shape = [sizes[variable] for variable in scope]
        count = words.integer(Message("the number of tuples"))
        if count < 0:
            tuples = self._reuse(-count, shape, self._below_bound(default))
        else:
            tuples = self._read_tuples(count, shape, self._below_bound(default))
        if arity < 0:
            self._shared.append((shape, tuples))
        self._model.add_table("", scope, tuples)

    def _reuse(self, number: int, shape: list[int], default: Cost) -> Tuples:
        if number > len(self._shared):
            raise FormulaError(Message("shared table {number} has not been defined", number=number))
        shared_shape, tuples = self._shared[number - 1]
        if shape != shared_shape:
            raise FormulaError(
                Message("shared table {number} is for domains of other sizes", number=number)
            )
        if default != tuples.default:
            raise FormulaError(
                Message("shared table {number} has another default cost", number=number)
            )
        return tuples

    def _read_tuples(self, count: int, shape: list[int], default: Cost) -> Tuples:
        words, width = self._words, len(shape) + 1
        start = words.at
        numbers = words.integers(count * width, Message("a tuple's value or cost"))
        *columns, costs = (numbers[at::width] for at in range(width))
        for axis, (column, size) in enumerate(zip(columns, shape, strict=True)):
            if column and not 0 <= min(column) <= max(column) < size:
                row = next(row for row, value in enumerate(column) if not 0 <= value < size)
                cause = Message(
                    "the value {column} is not in the domain 0..{size}",
                    column=column[row],
                    size=size - 1,
                )
                raise words.fault(cause, start + row * width + axis)
        if min(costs, default=0) < 0:
            row = costs.index(min(costs))
            raise words.fault(
                Message("a cost must not be negative"), start + row * width + width - 1
            )
        bound = self._model.bound
        return Tuples(columns, [cost if cost < bound else None for cost in costs], default)

    def _read_keyword(self, scope: list[int]) -> None:
        words, model = self._words, self._model
        keyword = words.take(Message("a cost function's keyword"))
        if keyword in COMPARISONS:
            model.add_comparison("", scope, keyword, *words.integers(2, Message("a parameter")))
        elif keyword == "disj":
            model.add_disjunction(
                "", scope, words.integers(2, Message("a parameter")), self._cost()
            )
        elif keyword == "sdisj":
            lengths, ends = (
                words.integers(2, Message("a parameter")),
                words.integers(2, Message("a parameter")),
            )
            model.add_optional_disjunction("", scope, lengths, ends, (self._cost(), self._cost()))
        elif keyword in ALL_DIFFERENT:
            model.add_all_different("", scope, words.take(Message("a metric")), self._cost())
        else:
            raise FormulaError(refusal(keyword))
