"""Reads toulbar2's `.cfn` format: JSON in which quotes, commas, colons and tags are optional."""

from collections.abc import Iterator

from holgura.base.checkpoint import Checkpoint
from holgura.base.errors import FormulaError
from holgura.base.limits import MAX_DIGITS
from holgura.base.messages import Message
from holgura.formats.files import FilePath, Warn
from holgura.formats.toulbar2.cost_model import CostModel
from holgura.formats.toulbar2.keywords import reader_of
from holgura.formats.toulbar2.listed_costs import DECIMAL, CostReader, ListedCosts
from holgura.formats.toulbar2.parameters import CLOSE, OPEN, Parameters, expect_bracket
from holgura.formats.words import Words, is_integer
from holgura.language.syntax.tokens import name_key
from holgura.model import Model

# In a formula these are truth values, however they are quoted.
_RESERVED = ("true", "false")
_A_FUNCTION, _THE_SCOPE, _A_DEFAULT = (
    Message("a cost function"),
    Message("the scope"),
    Message("a default cost"),
)


def read_cfn(text: str, path: FilePath, warn: Warn, checkpoint: Checkpoint) -> Model:
    words = Words(text, path, checkpoint, "cfn")
    try:
        return _Reader(words, warn).read()
    except FormulaError as error:
        raise words.fault(error.cause) from None


class _Reader:
    def __init__(self, words: Words, warn: Warn) -> None:
        self._words = words
        self._warn = warn
        expect_bracket(words, OPEN)
        self._open("problem")
        words.skip("name")
        name = []
        while words.peek() != "mustbe" and not words.peek().startswith(("<", ">", CLOSE)):
            name.append(words.take(Message("the problem's name")))
        words.skip("mustbe")
        mustbe = words.take(Message("the bound"))
        if mustbe[0] not in "<>" or not DECIMAL.fullmatch(mustbe[1:]):
            raise FormulaError(
                Message(
                    'expected a bound such as <100.0 or >0 but found "{mustbe}"', mustbe=mustbe[:40]
                )
            )
        places, maximize = len(mustbe.partition(".")[2][:MAX_DIGITS]), mustbe[0] == ">"
        self._costs = CostReader(words, decimal=True, places=places, maximize=maximize)
        self._costs.bound = bound = self._costs.units(mustbe[1:])
        self._model = CostModel(" ".join(name), bound, words.checkpoint, places, maximize)
        expect_bracket(words, CLOSE)
        self._numbers: dict[str, int] = {}
        self._positions: list[dict[str, int]] = []
        self._tables: dict[str, tuple[list[int], ListedCosts]] = {}
        # Functions that borrow a table: name, scope, the lender's name and where that stands.
        self._borrowers: list[tuple[str, list[int], str, int]] = []

    def read(self) -> Model:
        words = self._words
        for _ in self._items("variables"):
            self._read_variable()
        self._model.shown = len(self._model.names)
        self._keep_names_apart()
        for _ in self._items("functions"):
            self._read_function()
        expect_bracket(words, CLOSE)
        if words.peek():
            raise words.fault(Message("the file goes on after its last bracket"), words.start)
        self._lend_tables()
        if cost := self._costs.truncated:
            places = self._model.places
            self._warn(
                Message(
                    'costs such as {cost} are cut off at the {places} decimal places of "mustbe"',
                    cost=cost,
                    places=places,
                )
            )
        return self._model.model()

    def _open(self, tag: str) -> None:
        self._words.skip(tag)
        expect_bracket(self._words, OPEN)

    def _items(self, tag: str) -> Iterator[None]:
        self._open(tag)
        while not self._words.skip(CLOSE):
            self._words.checkpoint()
            yield

    def _list(self, what: str) -> list[str]:
        """The words between two brackets."""
        words, listed = self._words, []
        expect_bracket(words, OPEN)
        while (word := words.peek()) != CLOSE:
            listed.append(words.take(what if word else Message("the end of {what}", what=what)))
            if word == OPEN:
                raise FormulaError(Message("a closing bracket is missing after {what}", what=what))
        words.take(what)
        return listed

    def _read_variable(self) -> None:
        words, model = self._words, self._model
        number = len(model.names)
        unnamed = words.peek() == OPEN or is_integer(words.peek())
        name = f"x{number}" if unnamed else words.take(Message("a variable"))
        if self._numbers.setdefault(name, number) != number:
            raise FormulaError(Message('there are two variables "{name}"', name=name))
        labels = self._list(Message("the values")) if words.peek() == OPEN else None
        size = abs(words.integer(Message("a domain size"))) if labels is None else len(labels)
        if size == 0:
            raise FormulaError(Message('the variable "{name}" has no values', name=name))
        self._positions.append({label: at for at, label in enumerate(labels or ())})
        if labels:
            if len(set(map(name_key, labels))) < size:
                raise FormulaError(Message('the variable "{name}" lists a value twice', name=name))
            if word := next((each for each in labels if each.isdecimal()), None):
                raise FormulaError(
                    Message("the name of a value must not be a number, as {word} is", word=word)
                )
            model.labels[number] = tuple(labels)
        model.names.append(name)
        model.sizes.append(size)

    def _keep_names_apart(self) -> None:
        """In a formula one word cannot have two meanings, so the second gets a `_`."""
        model, labels = self._model, set().union(*self._model.labels.values())
        used = {*labels, *self._numbers, *_RESERVED}

        def fresh(word: str) -> str:
            while word in used:
                word += "_"
            used.add(word)
            return word

        model.names = [fresh(name) if name in _RESERVED else name for name in model.names]
        renamed = {each: fresh(each) for each in sorted(labels & {*self._numbers, *_RESERVED})}
        for variable, own in model.labels.items() if renamed else ():
            model.labels[variable] = tuple(renamed.get(label, label) for label in own)

    def _read_function(self) -> None:
        words = self._words
        name = "" if words.peek() == OPEN else words.take(_A_FUNCTION)
        expect_bracket(words, OPEN)
        words.skip("scope")
        scope = [self._variable(word) for word in self._list(_THE_SCOPE)]
        if words.skip("type") or not self._table_follows():
            read = reader_of(words.take(Message("a cost function's type")))
            self._open("params")
            read(
                Parameters(
                    words, self._costs, self._model, name, scope, self._variable, bracketed=True
                )
            )
            expect_bracket(words, CLOSE)
        else:
            self._read_table(name, scope)
        expect_bracket(words, CLOSE)

    def _table_follows(self) -> bool:
        """Without tags, a lone word names a shared table and a word before a list is a type."""
        word = self._words.peek()
        tagged = word in ("defaultcost", "costs", OPEN, "inf", "-inf")
        return tagged or self._words.peek_second() == CLOSE or bool(DECIMAL.fullmatch(word))

    def _variable(self, word: str) -> int:
        number = int(word) if is_integer(word) else self._numbers.get(word, -1)
        if not 0 <= number < self._model.shown:
            raise FormulaError(Message('there is no variable "{word}"', word=word[:40]))
        return number

    def _read_table(self, name: str, scope: list[int]) -> None:
        words, model = self._words, self._model
        shape = [model.sizes[variable] for variable in scope]
        sparse = words.skip("defaultcost") or (
            words.peek() not in ("costs", OPEN) and words.peek_second() != CLOSE
        )
        default = self._costs.cost(_A_DEFAULT) if sparse else None
        words.skip("costs")
        if words.peek() != OPEN and not sparse:
            self._borrowers.append((name, scope, words.take(Message("the costs")), words.last))
            return
        expect_bracket(words, OPEN)
        if sparse:
            names = [model.names[variable] for variable in scope]
            labels = [self._positions[variable] for variable in scope]
            costs = self._costs.sparse(None, names, shape, labels, default)
        else:
            costs = self._costs.dense(shape)
        self._tables[name] = (shape, costs)
        model.add_table(name, scope, costs)

    def _lend_tables(self) -> None:
        # A lender comes later in the file, and may itself have borrowed.
        for name, scope, lender, at in reversed(self._borrowers):
            if lender not in self._tables:
                raise self._words.fault(
                    Message('there is no table "{lender}" to share', lender=lender[:40]), at
                )
            shape, costs = self._tables[lender]
            if shape != [self._model.sizes[variable] for variable in scope]:
                raise self._words.fault(
                    Message('the table "{lender}" is for domains of other sizes', lender=lender), at
                )
            if name:
                self._tables[name] = (shape, costs)
        for name, scope, lender, _ in self._borrowers:
            self._model.add_table(name, scope, self._tables[lender][1])
