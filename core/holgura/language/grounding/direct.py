"""Lets a foreign file give its terms to a problem without writing them as formulas first.

The file's model holds `LazyItems`. Their text is the definition, and whatever a reader cannot make
directly, or finds fault with, is left to be read from that text. Once the model is edited its
items are ordinary ones, and none of this applies.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Protocol

from holgura.base.checkpoint import Checkpoint
from holgura.language.collections import Meaning
from holgura.language.problem import Problem
from holgura.model import Model, Variable
from holgura.model.lazy_items import LazyItems


class DirectReader(Protocol):
    """Each `_from` method goes on to the first item that must be read as text, and returns it."""

    def declare_from(self, first: int, meanings: dict[str, Meaning]) -> int:
        return first

    def constrain_from(self, first: int) -> int: ...

    def finish(self) -> None:
        """Adds whatever else the file says about the problem."""
        return


@dataclass(slots=True)
class DirectSource:
    """The terms are right only for a model with these very `variables` and this `semiring`."""

    reader: Callable[[Problem, Checkpoint], DirectReader]
    semiring: str = "classical"
    variables: Sequence[Variable] = ()


def direct_source(model: Model) -> DirectSource | None:
    source = model.constraints.source if isinstance(model.constraints, LazyItems) else None
    if not isinstance(source, DirectSource) or model.data or model.domains or model.definitions:
        return None
    fits = source.variables is model.variables and source.semiring == model.semiring
    return source if fits else None
