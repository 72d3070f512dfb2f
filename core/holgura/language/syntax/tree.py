"""The syntax tree of a formula, before any name is looked up.

| kind | value | children |
| --- | --- | --- |
| `number` | an int or a Fraction | |
| `name` | the name | |
| `sum` | a sign, 1 or -1, per child | the terms |
| `compare` | the operators between the children | two or more sides |
| `and`, `or` | | two or more parts |
| `binary` | the operator | left, right |
| `negate`, `not` | | the operand |
| `call` | the function's name | the arguments |
| `index` | | the array, then the subscripts |
| `every` | | (the `..` that takes a whole dimension) |
| `list`, `set`, `tuple` | | the items |
| `within` | whether each end is open | the target, the lower end, the upper end |
| `comprehension` | `list` or `set` | the item, then the generators |
| `generator` | the names it binds | the source, then an optional `where` condition |
| `if` | | condition, then-branch, else-branch |

`sum(i in S)(x[i])` is a `call` with one `comprehension` argument.
"""

from collections.abc import Iterator, Sequence
from typing import Any


class Node:
    __slots__ = ("children", "end", "kind", "start", "value")

    def __init__(
        self, kind: str, value: Any, children: tuple["Node", ...], start: int, end: int
    ) -> None:
        self.kind = kind
        self.value = value
        self.children = children
        self.start = start
        self.end = end

    @property
    def span(self) -> tuple[int, int]:
        return self.start, self.end

    def walk(self) -> Iterator["Node"]:
        """This node and all below it, in the order of the text."""
        pending = [self]
        while pending:
            node = pending.pop()
            yield node
            pending.extend(reversed(node.children))


# One index of a loop: its name, its generator, and the `where` to test once it has a value.
Level = tuple[str, Node, Node | None]


def levels_of(generators: Sequence[Node]) -> list[Level]:
    levels: list[Level] = []
    for generator in generators:
        *names, last = generator.value
        levels += ((name, generator, None) for name in names)
        levels.append((last, generator, next(iter(generator.children[1:]), None)))
    return levels
