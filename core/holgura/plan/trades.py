"""Mends a grid as a planner would: two rows trade their values over a few columns.

A trade leaves every column with the values that it had, so no shift loses its cover. A search of
the cells around a fault seldom finds one in a moment, since it needs several changes at once.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import islice

from holgura.base.checkpoint import Checkpoint
from holgura.language.evaluation.whole import maybe_unmet
from holgura.language.problem import ProblemConstraint
from holgura.plan import blame
from holgura.plan.draft import Case, Draft

# Pairs of cells that exchange their values.
Trade = Sequence[tuple[int, int]]

_LONGEST_RUN = 7
# Of the trades for one replan, so many are screened, and for one fault so many are valued.
_MOST_TRIED, _MOST_VALUED = 5000, 8


def traded(
    draft: Draft,
    held: Collection[int],
    badness: Callable[[Draft], Fraction | float],
    checkpoint: Checkpoint,
) -> Draft | None:
    """The draft with every broken case mended by a trade, or None if one cannot be."""
    if draft.empty or draft.plan.not_before or not draft.broken:
        return None
    share = _MOST_TRIED // max(1, len(draft.broken))
    while broken := draft.broken:
        checkpoint()
        trades = islice(_trades(draft, broken[0], held), share)
        sound = islice(_sound(draft, broken[0], trades), _MOST_VALUED)
        values = draft.values
        edits = ({a: values[b] for pair in trade for a, b in (pair, pair[::-1])} for trade in sound)
        better = [after for after in map(draft.edited, edits) if len(after.broken) < len(broken)]
        if not better:
            return None
        draft = min(better, key=lambda after: (len(after.broken), badness(after)))
    return draft


def _trades(draft: Draft, case: Case, held: Collection[int]) -> Iterator[Trade]:
    """The shortest first: a run around a cell at fault, or that cell and any other in its row."""
    cells, codes = draft.cells, draft.codes
    culprits = blame.culprits(case.constraint.term, codes)
    for head in (each for each in culprits if len(cells.keys.get(each, ())) == 3):
        if draft.problem.variables[head].whole:
            continue
        name, *own = cells.keys[head]
        for side in (0, 1):
            lines: dict[str, list[int]] = defaultdict(list)
            for other, key in cells.keys.items():
                if key[0] == name:
                    lines[key[1 + side]].append(other)
            mine = lines.pop(own[side])
            at = mine.index(head)
            partners = [line for line in lines.values() if codes[line[at]] != codes[head]]
            for places in _spans(at, len(mine)):
                for line in partners:
                    pairs = [(mine[n], line[n]) for n in places if codes[mine[n]] != codes[line[n]]]
                    is_new = all(codes[mine[n]] != codes[line[n]] for n in (places[0], places[-1]))
                    if is_new and not any(each in held for pair in pairs for each in pair):
                        yield pairs


def _spans(at: int, count: int) -> Iterator[Sequence[int]]:
    for length in range(1, _LONGEST_RUN + 1):
        for first in range(max(0, at - length + 1), min(at, count - length) + 1):
            yield range(first, first + length)
        if length == 2:
            yield from ((at, other) for other in range(count) if abs(other - at) > 1)


def _sound(draft: Draft, case: Case, trades: Iterator[Trade]) -> Iterator[Trade]:
    """Those that mend the case and break no hard rule that holds."""
    codes, problem = list(draft.codes), draft.problem

    @cache
    def musts(head: int) -> list[ProblemConstraint]:
        holding = (at for at in draft.cells.constraints_on[head] if at not in draft.faults)
        return [each for at in holding if (each := problem.constraints[at]).penalty is None]

    for trade in trades:
        heads = [head for pair in trade for head in pair]
        for one, other in trade:
            codes[one], codes[other] = codes[other], codes[one]
        fits = all(codes[head] in problem.variables[head].domain.codes for head in heads)
        is_mended = fits and maybe_unmet([case.constraint], codes) is not None
        if is_mended and all(maybe_unmet(musts(head), codes) is not None for head in heads):
            yield trade
        for head in heads:
            codes[head] = draft.codes[head]
