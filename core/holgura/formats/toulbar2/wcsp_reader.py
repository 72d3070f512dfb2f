"""Reads toulbar2's `.wcsp` format: whole numbers, with variables and values by position."""

from holgura.base.checkpoint import Checkpoint
from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.formats.files import FilePath, Warn
from holgura.formats.toulbar2.cost_model import Cost, CostModel
from holgura.formats.toulbar2.keywords import reader_of
from holgura.formats.toulbar2.listed_costs import CostReader, ListedCosts
from holgura.formats.toulbar2.parameters import Parameters
from holgura.formats.words import Words, is_integer
from holgura.model import Model

_IN_INTENSION = "-1"
# Up to this arity toulbar2 shares a table whole, so the default of a borrower means nothing.
_WIDEST_DENSE = 3
_AN_ARITY, _A_VARIABLE = Message("a cost function's arity"), Message("a variable's number")
_A_DEFAULT, _A_COUNT = Message("a default cost"), Message("the number of tuples")


def read_wcsp(text: str, path: FilePath, warn: Warn, checkpoint: Checkpoint) -> Model:
    words = Words(text, path, checkpoint)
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
        self._costs = CostReader(words, decimal=False)
        self._costs.bound = words.integer(Message("the upper bound"))
        self._model = model = CostModel(name, self._costs.bound, words.checkpoint)
        # A negative size asks toulbar2 to keep only the bounds; the values are the same.
        model.sizes = list(map(abs, words.integers(variable_count, Message("a domain size"))))
        model.names, model.shown = [f"x{at}" for at in range(variable_count)], variable_count
        if 0 in model.sizes:
            number = model.sizes.index(0)
            raise FormulaError(Message("variable {number} has no values", number=number))
        self._shared: list[tuple[list[int], ListedCosts]] = []

    def read(self) -> Model:
        for _ in range(count := self._function_count):
            self._words.checkpoint()
            self._read_function()
        if self._words.peek():
            cause = Message(
                "the file goes on after the {count} cost functions it announces", count=count
            )
            raise self._words.fault(cause, self._words.start)
        return self._model.model()

    def _count(self, what: str) -> int:
        count = self._words.integer(what)
        if count < 0:
            raise FormulaError(Message("{what} must not be negative", what=what))
        return count

    def _read_function(self) -> None:
        words, model = self._words, self._model
        arity = words.integer(_AN_ARITY)
        scope = words.integers(abs(arity), _A_VARIABLE)
        for number in scope:
            if not 0 <= number < model.shown:
                raise FormulaError(
                    Message(
                        "there is no variable {number}; the last is {last}",
                        number=number,
                        last=model.shown - 1,
                    )
                )
        if words.skip(_IN_INTENSION):
            if arity < 0:
                raise FormulaError(Message("only a table can be shared"))
            read = reader_of(words.take(Message("a cost function's keyword")))
            read(Parameters(words, self._costs, model, "", scope, _number, bracketed=False))
            return
        default = self._costs.cost(_A_DEFAULT)
        shape = [model.sizes[variable] for variable in scope]
        if (count := words.integer(_A_COUNT)) < 0:
            costs = self._reuse(-count, shape, default)
        else:
            names = [model.names[variable] for variable in scope]
            costs = self._costs.sparse(count, names, shape, [{}] * len(scope), default)
        if arity < 0:
            self._shared.append((shape, costs))
        model.add_table("", scope, costs)

    def _reuse(self, number: int, shape: list[int], default: Cost) -> ListedCosts:
        if number > len(self._shared):
            raise FormulaError(Message("shared table {number} has not been defined", number=number))
        shared_shape, costs = self._shared[number - 1]
        if shape != shared_shape:
            raise FormulaError(
                Message("shared table {number} is for domains of other sizes", number=number)
            )
        keeps_default = len(shape) <= _WIDEST_DENSE or default == costs.default
        return costs if keeps_default else costs.with_default(default)


def _number(word: str) -> int:
    return int(word) if is_integer(word) else -1
