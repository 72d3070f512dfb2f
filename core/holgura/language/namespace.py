"""The names that a model declares, and the codes of its named values."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice
from typing import Any

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.collections import Meaning
from holgura.language.syntax.tokens import name_key
from holgura.language.syntax.tree import SyntaxNode
from holgura.language.terms import Kind
from holgura.model.items import PlainValue

# A hint compares a name with all others, so a model full of faults gets only its first few.
_MOST_COMPARED = 50_000
_LONGEST_HINTED = 100
_UNKNOWN_THINGS = {"name": Message("name"), "function": Message("function")}


class Symbols:
    """One code per named value across a whole model, so any two variables can be compared."""

    def __init__(self) -> None:
        self.names: list[str] = []
        self._codes: dict[str, int] = {}

    def declare(self, name: str) -> int:
        key = name_key(name)
        if key not in self._codes:
            self._codes[key] = len(self.names)
            self.names.append(name)
        return self._codes[key]

    def find(self, name: str) -> int | None:
        return self._codes.get(name_key(name))

    def decode(self, code: int, kind: Kind) -> PlainValue:
        if kind is Kind.NAME:
            return self.names[code]
        return bool(code) if kind is Kind.TRUTH else code


@dataclass(frozen=True, slots=True, eq=False)
class Macro:
    """A parsed definition. Its parameters are interned, as the names in its body are."""

    parameters: tuple[str, ...]
    body: SyntaxNode


class Namespace:
    def __init__(self) -> None:
        self.symbols = Symbols()
        self.meanings: dict[str, Meaning] = {}
        self.macros: dict[str, Macro] = {}
        # The definitions that name their domains, which `holgura.language.lattices` applies.
        self.operators: dict[str, list[Any]] = {}
        # Every declared name, even if its declaration is faulty or has not been read yet.
        self.declared: set[str] = set()
        self._compared = 0

    def count(self) -> int:
        """It grows whenever anything is declared."""
        named = len(self.meanings) + len(self.symbols.names) + len(self.declared)
        return named + len(self.macros) + len(self.operators)

    def renew_hints(self) -> None:
        self._compared = 0

    def unknown(self, name: str, what: str, others: Iterable[str]) -> FormulaError:
        what = _UNKNOWN_THINGS.get(what, what)
        if name in self.declared:
            return FormulaError(
                Message(
                    '"{name}" cannot be used here until its own declaration is right', name=name
                )
            )
        if len(name) > _LONGEST_HINTED or self._compared > _MOST_COMPARED:
            return FormulaError(Message('unknown {what} "{name}"', what=what, name=name))
        from difflib import get_close_matches

        known = {each.casefold(): each for each in islice(others, _MOST_COMPARED)}
        self._compared += len(known)
        close = get_close_matches(name.casefold(), known, n=1, cutoff=0.75)
        if not close:
            return FormulaError(Message('unknown {what} "{name}"', what=what, name=name))
        hint = known[close[0]]
        return FormulaError(
            Message(
                'unknown {what} "{name}"; did you mean "{hint}"?', what=what, name=name, hint=hint
            )
        )
