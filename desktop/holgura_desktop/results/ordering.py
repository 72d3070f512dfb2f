"""Sorts packed solutions without decoding them. Safe on any thread."""

from array import array
from typing import Any

from holgura.language.terms import Kind
from holgura.solving.solutions import Solutions

# Copying a column holds the GIL, so it is done in pieces that the window does not notice.
_ROWS_PER_PIECE = 100_000


def sorted_order(
    solutions: Solutions, count: int, source: int, *, descending: bool
) -> "array[int]":
    """The first `count` solutions by the value shown for one packed column; ties stay as found."""
    import numpy

    problem = solutions.problem
    if source < solutions.loss_column and problem.variables[source].whole:
        leaves = [_keys(solutions, count, at) for at in reversed(problem.leaves(source))]
        order = numpy.lexsort([~keys if descending else keys for keys in leaves])
        return array("q", order.astype(numpy.int64, copy=False).tobytes())
    keys = _keys(solutions, count, source)
    if source == solutions.loss_column:
        descending ^= problem.semiring.higher_is_better
    elif source < solutions.loss_column and problem.variables[source].domain.kind is Kind.NAME:
        keys = numpy.argsort(numpy.argsort([name.casefold() for name in problem.symbols.names]))[
            keys
        ]
    # `~` reverses the order of all 64-bit integers, where `-` would overflow on the lowest.
    order = numpy.argsort(~keys if descending else keys, kind="stable")
    return array("q", order.astype(numpy.int64, copy=False).tobytes())


def _keys(solutions: Solutions, count: int, source: int) -> Any:
    import numpy

    starts = range(0, max(count, 1), _ROWS_PER_PIECE)
    pieces = [solutions.column(source, at, min(at + _ROWS_PER_PIECE, count)) for at in starts]
    return numpy.concatenate([numpy.frombuffer(piece, dtype=numpy.int64) for piece in pieces])
