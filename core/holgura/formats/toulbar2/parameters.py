"""Reads the parameters of a cost function that is given by keyword.

The two formats have the same parameters in the same order. A `.wcsp` file puts the length before
a list. A `.cfn` file puts a list in brackets, and may put a tag before any parameter.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.formats.toulbar2.cost_model import Cost, CostModel
from holgura.formats.toulbar2.listed_costs import CostReader
from holgura.formats.words import Words

OPEN, CLOSE = "[", "]"
_A_PARAMETER = Message("a parameter")
_BRACKETS = {OPEN: Message("an opening bracket"), CLOSE: Message("a closing bracket")}


def expect_bracket(words: Words, bracket: str) -> None:
    what = _BRACKETS[bracket]
    if (word := words.take(what)) != bracket:
        raise FormulaError(Message('expected {what} but found "{word}"', what=what, word=word[:40]))


class Parameters:
    """Those of one function. `variable_named` gives the number of the variable that a word names.

    In a row's `letters`, `n` is a whole number, `c` a cost, and `x` a variable of the scope.
    """

    def __init__(
        self,
        words: Words,
        costs: CostReader,
        model: CostModel,
        name: str,
        scope: Sequence[int],
        variable_named: Callable[[str], int],
        *,
        bracketed: bool,
    ) -> None:
        self.words, self.model, self.name, self.scope = words, model, name, scope
        self.bracketed = bracketed
        self._costs, self._variable_named = costs, variable_named
        self._members = set(scope)

    def tag(self, tag: str) -> None:
        if self.bracketed and tag:
            self.words.skip(tag)

    def choice(self, tag: str, *choices: str) -> str:
        self.tag(tag)
        if (word := self.words.take(_A_PARAMETER)) not in choices:
            listed = ", ".join(choices)
            raise FormulaError(
                Message('"{word}" is not one of {listed}', word=word[:40], listed=listed)
            )
        return word

    def number(self, tag: str = "") -> int:
        self.tag(tag)
        return self.words.integer(_A_PARAMETER)

    def cost(self, tag: str = "") -> Cost:
        self.tag(tag)
        return self._costs.cost(Message("a cost"))

    def variable(self) -> int:
        word = self.words.take(Message("a variable"))
        if (variable := self._variable_named(word)) not in self._members:
            raise FormulaError(Message('the variable "{word}" is not in the scope', word=word[:40]))
        return variable

    def items(self, tag: str, count: int | None = None) -> Iterator[None]:
        """A turn for each item of a list. A `.wcsp` file leaves out a `count` that is known."""
        if not self.bracketed:
            for _ in range(self.number() if count is None else count):
                yield
            return
        self.tag(tag)
        expect_bracket(self.words, OPEN)
        found = 0
        while not self.words.skip(CLOSE):
            found += 1
            yield
        if count not in (None, found):
            raise FormulaError(
                Message("expected {count} entries but found {found}", count=count, found=found)
            )

    def numbers(self, tag: str, count: int | None = None) -> list[int]:
        return [self.number() for _ in self.items(tag, count)]

    def rows(self, tag: str, letters: str) -> list[list[Any]]:
        readers: dict[str, Callable[[], Cost]] = {
            "n": self.number,
            "c": self.cost,
            "x": self.variable,
        }
        rows = []
        for _ in self.items(tag):
            if self.bracketed:
                expect_bracket(self.words, OPEN)
            rows.append([readers[letter]() for letter in letters])
            if self.bracketed:
                expect_bracket(self.words, CLOSE)
        return rows

    def as_numbers(self, arity: int | None = None) -> list[str]:
        """How a formula names the scope's variables, which then have positions for values."""
        if arity not in (None, found := len(self.scope)):
            raise FormulaError(
                Message(
                    "this cost function takes {arity} variables, not {found}",
                    arity=arity,
                    found=found,
                )
            )
        return self.model.as_numbers(self.scope)

    @property
    def value_count(self) -> int:
        return max((self.model.sizes[variable] for variable in self.scope), default=0)
