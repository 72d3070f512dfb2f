"""Makes each row that says "at most one of these" as long as the other such rows allow.

Three rows that each forbid one pair of a, b and c all admit a half of each. One row on all three
does not (Padberg 1973), and it makes the three redundant.
"""

import math
from collections.abc import Iterator

from holgura.engines.linear.forms import Number
from holgura.engines.linear.model import LinearModel, Row

# Rows are left as they are once sets of this many members in all have been looked at.
MOST_STEPS = 3_000_000
# A longer row is seldom part of one longer still.
LONGEST_EXTENDED = 12

# A literal is a 0/1 column, or `~column` for one less that column.
Clique = frozenset[int]


def extend_cliques(model: LinearModel) -> Iterator[int]:
    """Changes the model's rows. It yields the steps that each row took."""
    ends = enumerate(zip(model.lows, model.highs, model.whole, strict=True))
    flags = {column for column, own in ends if own == (0, 1, True)}
    if not any(_is_short(row) and _clique_of(row, flags) for row in model.rows):
        return
    cliques = [_clique_of(row, flags) for row in model.rows]
    containing: dict[int, list[Clique]] = {}
    for known in filter(None, cliques):
        for literal in known:
            containing.setdefault(literal, []).append(known)
    yield model.entries
    extended: dict[int, list[Clique]] = {}
    rows, steps = [], 0
    for row, clique in zip(model.rows, cliques, strict=True):
        if clique is None or not _is_short(row) or steps > MOST_STEPS:
            rows.append(row)
        elif not any(clique <= other for other in extended.get(min(clique), ())):
            longer, taken = _extended(clique, containing)
            rows.append(row if longer == clique else _row_of(longer))
            for literal in longer:
                extended.setdefault(literal, []).append(longer)
            steps += taken
            yield taken
    model.rows = rows


def _extended(clique: Clique, containing: dict[int, list[Clique]]) -> tuple[Clique, int]:
    members, steps = sorted(clique), 0
    candidates: set[int] | None = None
    for at, literal in enumerate(members):
        steps += 10 + sum(map(len, containing[literal]))
        rivals = set[int]().union(*containing[literal])
        candidates = rivals - clique if candidates is None else (candidates & rivals)
        candidates -= {literal, ~literal}
        if not candidates:
            break
        if at == len(members) - 1:
            members.append(min(candidates))
    return frozenset(members), steps


def _is_short(row: Row) -> bool:
    return row.low != row.high and len(row.terms) <= LONGEST_EXTENDED


def _clique_of(row: Row, flags: set[int]) -> Clique | None:
    terms = row.terms
    if not flags.issuperset(terms) or not {1, -1}.issuperset(terms.values()):
        return None
    negatives = (len(terms) - sum(terms.values())) // 2
    if row.high + negatives == 1:
        sign = 1
    elif len(terms) - negatives - row.low == 1 and row.high == math.inf:
        sign = -1
    else:
        return None
    if len(terms) < 2 or (-math.inf < row.low < row.high < math.inf):
        return None
    return frozenset(column if each == sign else ~column for column, each in terms.items())


def _row_of(clique: Clique) -> Row:
    terms: dict[int, Number] = {max(x, ~x): 1 if x >= 0 else -1 for x in sorted(clique)}
    return Row(terms, -math.inf, 1 - sum(each < 0 for each in clique))
