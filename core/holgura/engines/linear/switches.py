"""Ties a capacity to the switch that all its users need.

If each item in a bin makes the bin count as used, the bin holds its capacity times that column.
Without that, a fraction of a bin or of a warehouse would hold as much as a whole one.
"""

import math
from collections import defaultdict
from dataclasses import replace

from holgura.engines.linear.model import LinearModel, Row


def tie_capacities(model: LinearModel) -> None:
    """Changes the model's rows."""
    needs: defaultdict[int, set[int]] = defaultdict(set)
    for row in model.rows:
        if (switch := _switch_of(model, row)) is not None:
            for column in row.terms.keys() - {switch}:
                needs[column].add(switch)
    for at, row in enumerate(model.rows if needs else ()):
        terms, high = row.terms, row.high
        if isinstance(high, float) or high <= 0 or row.low > 0 or row.strict or len(terms) < 2:
            continue
        if terms.keys() <= needs.keys():
            common = set.intersection(*map(needs.__getitem__, terms)).difference(terms)
            if common and min(terms.values()) > 0:
                tied = terms | {min(common): -high}
                model.rows[at] = replace(row, terms=tied, low=-math.inf, high=0)


def _switch_of(model: LinearModel, row: Row) -> int | None:
    """The 0/1 column without which the row holds all its others at 0, where they are least."""
    if 0 not in (row.high, row.low) or row.low == row.high:
        return None
    sign = 1 if row.high == 0 else -1
    against = [column for column, each in row.terms.items() if sign * each < 0]
    if len(against) != 1 or any(model.lows[column] for column in row.terms):
        return None
    return against[0] if model.whole[against[0]] and model.highs[against[0]] == 1 else None
