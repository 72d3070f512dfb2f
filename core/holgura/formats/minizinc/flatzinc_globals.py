"""The terms of the global constraints that Holgura's MiniZinc library leaves whole."""

from collections.abc import Callable
from typing import Any, NamedTuple

from holgura.language.collections import Array, ValueSet
from holgura.language.expansion import global_constraints
from holgura.language.factory import Factory
from holgura.language.ranges import INT_MAX, Ranges
from holgura.language.terms import Kind, Op, Term


class GlobalMaker:
    """`array_of` gives the terms of a list of FlatZinc values."""

    def __init__(self, factory: Factory, array_of: Callable[[list[Any]], Array]) -> None:
        self.factory = factory
        self._array_of = array_of
        # By the identity of the file's list of cells, which many calls may share.
        self._rows: dict[tuple[int, int], tuple[tuple[int, ...], ...]] = {}

    def term(self, name: str, arguments: list[Any]) -> Term:
        return GLOBALS[name].make(self, *arguments)

    def meaning(self, argument: Any) -> Array | Term:
        if isinstance(argument, list):
            return self._array_of(argument)
        return self._array_of([argument]).items[0]

    def table(self, items: list[Any], cells: list[int]) -> Term:
        key = (id(cells), len(items))
        if key not in self._rows:
            rows = zip(*[iter(cells)] * len(items), strict=True)
            self._rows[key] = tuple(dict.fromkeys(rows))
        return self.factory.make(Op.TABLE, self._array_of(items).items, self._rows[key], Kind.TRUTH)

    def regular(
        self, word: list[Any], symbols: int, moves: list[int], start: int, ends: Ranges
    ) -> Term:
        index = [ValueSet.counting(len(moves) // symbols), ValueSet.counting(symbols)]
        return global_constraints.regular(
            self.factory,
            self._array_of(word),
            Array.joined([self._array_of(moves)], index),
            self.factory.number(start),
            ValueSet(Kind.INTEGER, ends),
        )

    def circuit(self, successors: list[Any], first: int) -> Term:
        nodes = ValueSet(Kind.INTEGER, Ranges.between(first, first + len(successors) - 1))
        listed = Array.joined([self._array_of(successors)], [nodes])
        return global_constraints.circuit(self.factory, listed)


class Global(NamedTuple):
    """`letters` and `fits` say which arguments `make` takes: see `flatzinc_meanings`."""

    letters: str
    make: Callable[..., Term]
    fits: Callable[..., bool] = lambda *_: True


def _as_in_formulas(make: Callable[..., Term]) -> Callable[..., Term]:
    return lambda maker, *arguments: make(maker.factory, *map(maker.meaning, arguments))


def _are_rows(cells: list[int], width: int) -> bool:
    return width > 0 and bool(cells) and len(cells) % width == 0


GLOBALS = {
    "holgura_cardinality": Global("VKVV", _as_in_formulas(global_constraints.cardinality)),
    "holgura_circuit": Global(
        "Vk",
        GlobalMaker.circuit,
        lambda nodes, first: bool(nodes) and first + len(nodes) <= INT_MAX,
    ),
    "holgura_cumulative": Global("VVVv", _as_in_formulas(global_constraints.cumulative)),
    "holgura_lex_less": Global("VV", _as_in_formulas(global_constraints.lex_less)),
    "holgura_lex_lesseq": Global("VV", _as_in_formulas(global_constraints.lex_lesseq)),
    "holgura_no_overlap": Global("VV", _as_in_formulas(global_constraints.no_overlap)),
    "holgura_regular": Global(
        "VkKks", GlobalMaker.regular, lambda _, symbols, moves, *__: _are_rows(moves, symbols)
    ),
    "holgura_table": Global(
        "VK", GlobalMaker.table, lambda items, cells: _are_rows(cells, len(items))
    ),
}
