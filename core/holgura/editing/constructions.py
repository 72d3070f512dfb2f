"""The text of a user's domain, to and from the fields of its form."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from holgura.base.errors import FormulaError
from holgura.language.lattices.hasse import Order
from holgura.language.lattices.reader import read_order, split_constructor
from holgura.language.syntax.tokens import quote_name


class Construction(NamedTuple):
    """Without a constructor, the one argument is the whole text. A chain's are bare names."""

    constructor: str
    arguments: Sequence[str]


def read_construction(text: str) -> Construction:
    constructor, arguments = split_constructor(text) or ("set", [])
    if constructor == "set":
        return Construction("", [text])
    if constructor == "chain" and (order := order_of(text)):
        return Construction(constructor, order.names)
    return Construction(constructor, [each.strip() for each in arguments])


def write_construction(constructor: str, arguments: Iterable[str]) -> str:
    spelled = (quote_name(each) if constructor == "chain" else each for each in arguments)
    return f"{constructor}({', '.join(spelled)})"


def order_of(text: str) -> Order | None:
    """What a chain or a lattice says, even if that is no lattice; None if it cannot be read."""
    parts = split_constructor(text)
    try:
        return read_order(*parts) if parts and parts[0] in ("chain", "lattice") else None
    except FormulaError:
        return None


def write_lattice(names: Sequence[str], pairs: Iterable[tuple[int, int]]) -> str:
    """Keeps only the pairs that others do not imply. Raises `FormulaError` for a cycle."""
    covers = Order(names, pairs).covers()
    linked = {at for pair in covers for at in pair}
    links = [f"{quote_name(names[low])} < {quote_name(names[high])}" for low, high in covers]
    alone = [quote_name(name) for at, name in enumerate(names) if at not in linked]
    return write_construction("lattice", links + alone)
