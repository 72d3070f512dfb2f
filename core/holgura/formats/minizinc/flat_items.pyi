from holgura.formats.minizinc.flat_model import Expression
from holgura.model.items import Propagation

class FlatVariable:
    """`kind` is `int`, `bool`, `float`, `set`, or `name` for an enum's value.

    A set's `domain` holds its possible members.
    """

    name: str
    kind: str
    domain: Expression | None
    at: int
    index: int
    @property
    def definition(self) -> Call | None:
        """If it is inlined, the call whose value stands wherever the file names it."""
    def __init__(self, name: str, kind: str, domain: Expression | None, at: int) -> None: ...

class Call:
    """A constraint. `at` is the byte at which it stands in the file."""

    name: str
    arguments: list[Expression]
    at: int
    propagation: Propagation
    def __init__(self, name: str, arguments: list[Expression], at: int) -> None: ...
