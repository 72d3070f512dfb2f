"""A semiring of the user's own, as typed. `holgura.model.factors` checks it."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any


@dataclass(frozen=True, slots=True)
class Factor:
    """A built-in semiring by its name, or the `kind` "table".

    A table's `plus` picks the better of two of its `levels` and `times` combines them. Both have
    a row and a column for each level, in that order.
    """

    kind: str
    _: KW_ONLY
    levels: Sequence[str] = ()
    plus: Sequence[Sequence[str]] = ()
    times: Sequence[Sequence[str]] = ()
    extra: Mapping[str, Any] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "levels", tuple(self.levels))
        for name in ("plus", "times"):
            object.__setattr__(self, name, tuple(map(tuple, getattr(self, name))))


@dataclass(frozen=True, slots=True)
class OwnSemiring:
    """The product of its factors. The `cut` is a level, such as `fair` or `(0.5, 20)`."""

    factors: Sequence[Factor] = ()
    _: KW_ONLY
    cut: str = ""
    extra: Mapping[str, Any] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "factors", tuple(self.factors))
