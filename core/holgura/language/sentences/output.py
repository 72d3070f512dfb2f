"""Collects the ordinary items that sentences become, and spells names for their formulas.

A generated item's name is that of a table or a decision, a full stop, and words that say all that
it depends on. So one name is one thing, and a formula that was edited by hand keeps its meaning
when other rules come and go.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, count, product

from holgura.base.errors import LimitError
from holgura.base.limits import MAX_ITEMS, capped_product
from holgura.base.messages import Message
from holgura.language.sentences.nouns import Noun
from holgura.language.syntax.tokens import name_key, quote_name
from holgura.model import Constraint, Data, Definition, Model, Objective, Variable
from holgura.model.items import Cell


@dataclass(frozen=True, slots=True)
class Family:
    """A generated constraint, and the noun that each of its indices runs over."""

    constraint: Constraint
    nouns: Mapping[str, Noun]


class Output:
    def __init__(self, model: Model) -> None:
        self.data: dict[str, Data] = {}
        self.definitions: dict[str, Definition] = {}
        self.variables: dict[str, Variable] = {}
        self.families: list[Family] = []
        self.objectives: list[Objective] = []
        own = (model.data, model.domains, model.definitions, model.variables)
        stems = (model.records, model.calendars, model.decisions)
        self._stems = tuple(f"{each.name}." for items in stems for each in items)
        self._declared = {name_key(each.name) for items in (*own, *stems) for each in items}
        self._values: set[str] = set()

    def reserve(self, values: Iterable[str]) -> None:
        """Formulas may spell these out, so no index may hide them."""
        self._values.update(map(name_key, values))

    def unused(self, wanted: str, taken: Iterable[str] = ()) -> str:
        """A plain word, as near as can be to the one wanted, that means nothing else."""
        word = "_".join(wanted.lower().split())
        word = word if quote_name(word) == word and len(word) <= 20 else "row"
        busy = set(taken)
        candidates = (
            each for n in count(1) for each in ([word, word[0]] if n == 1 else [f"{word}{n}"])
        )
        return next(
            each
            for each in candidates
            if not (each in busy or each in self._declared or each in self._values)
        )

    def literal(self, value: str) -> str:
        """A row's name in a formula. If an item has that name too, the value gets an alias."""
        if name_key(value) in self._declared or value.startswith((*self._stems, '"')):
            return self.constant(f'"{value}"', value)
        return quote_name(value)

    def constant(self, name: str, value: Cell | Sequence[Cell], index: Sequence[str] = ()) -> str:
        if name not in self.data:
            self.data[name] = Data(name, value, index=index)
        return quote_name(name)

    def set_of(self, name: str, rows: Sequence[str]) -> str:
        """Goes through a list, so that no cell's text is ever read as part of a formula."""
        if name not in self.data:
            listed = self.constant(f"{name}.names", tuple(rows))
            row = self.unused("row")
            self.data[name] = Data(name, formula=f"{{{row} | {row} in {listed}}}")
        return quote_name(name)

    def rows(self, noun: Noun) -> str:
        return self.set_of(noun.name, noun.rows)

    def table(
        self,
        name: str,
        nouns: Sequence[Noun],
        values: Mapping[tuple[str, ...], Cell],
        default: Cell,
    ) -> str:
        if name not in self.data:
            check_cases(capped_product(len(noun.rows) for noun in nouns))
            cells = tuple(values.get(case, default) for case in product(*(n.rows for n in nouns)))
            self.constant(name, cells if nouns else cells[0], [self.rows(each) for each in nouns])
        return quote_name(name)

    def by_row(self, name: str, noun: Noun, values: Iterable[Cell]) -> str:
        return self.constant(name, tuple(values), [self.rows(noun)])

    def sets(self, name: str, index: str, members: Sequence[Sequence[str]]) -> str:
        """A function from each element of the set `index` to a set of rows."""
        if name not in self.definitions:
            ends = list(accumulate(map(len, members)))
            check_cases(sum(ends[-1:]))
            listed = self.constant(f"{name}.names", [row for rows in members for row in rows])
            first = self.constant(f"{name}.first", [1 + end for end in [0, *ends][:-1]], [index])
            last = self.constant(f"{name}.last", ends, [index])
            group, at = self.unused("group"), self.unused("place")
            formula = f"{{{listed}[{at}] | {at} in {first}[{group}]..{last}[{group}]}}"
            self.definitions[name] = Definition(name, [group], formula)
        return quote_name(name)

    def order(self, stem: str, noun: Noun, ordered: Sequence[str]) -> str:
        """A function that gives the row so many places after another."""
        places = {row: at for at, row in enumerate(ordered, 1)}
        place = self.by_row(f"{stem}.place", noun, map(places.__getitem__, noun.rows))
        names, name = self.constant(f"{stem}.names", ordered), f"{stem}.later"
        row, steps = self.unused("row"), self.unused("steps")
        formula = f"{names}[{place}[{row}] + {steps}]"
        self.definitions.setdefault(name, Definition(name, [row, steps], formula))
        return quote_name(name)


def check_cases(cases: int) -> None:
    if cases > MAX_ITEMS:
        raise LimitError(
            Message("this has more than the limit of {limit:,} cases", limit=MAX_ITEMS)
        )
