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

cimport cython

cdef tuple KINDS = tuple(
    "number name sum compare and or binary negate not call index every list set tuple within "
    "comprehension generator if".split()
)


@cython.final
@cython.no_gc
@cython.freelist(256)
cdef class SyntaxNode:
    def __init__(self, kind, value, tuple children, int start, int end):
        self.shape = <Shape><int>KINDS.index(kind)
        self.value, self.children, self.start, self.end = value, children, start, end

    @property
    def kind(self):
        return KINDS[self.shape]

    @property
    def span(self):
        return self.start, self.end

    def walk(self):
        """This node and all below it, in the order of the text."""
        cdef list pending = [self], found = []
        while pending:
            found.append(pending.pop())
            pending.extend((<SyntaxNode>found[len(found) - 1]).children[::-1])
        return found


def levels_of(generators):
    """For each index of a loop: its name, its generator, and the `where` to test once it is set."""
    cdef SyntaxNode generator
    levels = []
    for generator in generators:
        *names, last = generator.value
        levels += [(name, generator, None) for name in names]
        levels.append((last, generator, generator.children[1] if generator.children[1:] else None))
    return levels
