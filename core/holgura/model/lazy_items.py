"""A sequence that stands in for a tuple whose items are costly to make and seldom wanted."""

from abc import abstractmethod
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar, overload

Item = TypeVar("Item")


class LazySequence(Sequence[Item]):
    """Compares, hashes, adds and pickles as the tuple of its items does."""

    _items: tuple[Item, ...] | None = None

    @abstractmethod
    def _make(self, at: int) -> Item: ...

    def _all(self) -> tuple[Item, ...]:
        if self._items is None:
            self._items = tuple(map(self._make, range(len(self))))
        return self._items

    @overload
    def __getitem__(self, at: int) -> Item: ...
    @overload
    def __getitem__(self, at: slice) -> tuple[Item, ...]: ...
    def __getitem__(self, at: int | slice) -> Item | tuple[Item, ...]:
        if self._items is not None:
            return self._items[at]
        chosen = range(len(self))[at]
        return self._make(chosen) if isinstance(chosen, int) else tuple(map(self._make, chosen))

    def __iter__(self) -> Iterator[Item]:
        """Item by item, so that a long walk can be abandoned. A whole walk is remembered."""
        if self._items is not None:
            yield from self._items
            return
        made = []
        for at in range(len(self)):
            made.append(self._make(at))
            yield made[-1]
        self._items = tuple(made)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, tuple | LazySequence):
            return NotImplemented
        return self is other or (len(self) == len(other) and self._all() == tuple(other))

    def __hash__(self) -> int:
        return hash(self._all())

    def __add__(self, other: Sequence[Item]) -> tuple[Item, ...]:
        return (*self, *other)

    def __radd__(self, other: Sequence[Item]) -> tuple[Item, ...]:
        return (*other, *self)

    def __repr__(self) -> str:
        return repr(self._all())

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (self._all(),)


class LazyItems(LazySequence[Item]):
    """The variables or constraints of a foreign file, whose text is written when it is asked for.

    `source` can give their terms without that text: see `holgura.language.grounding.direct`.
    """

    def __init__(self, count: int, make: Callable[[int], Item], source: object) -> None:
        self._count = count
        self._make_item = make
        self.source = source

    def __len__(self) -> int:
        return self._count

    def _make(self, at: int) -> Item:
        return self._make_item(at)
