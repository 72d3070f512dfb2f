"""Edits a table of a user's semiring."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from holgura.model import Factor


def chain_table(levels: Sequence[str]) -> Factor:
    """The levels run from the worst to the best, and a combination is as bad as its worse part."""

    def table(pick: Callable[[int, int], int]) -> list[list[str]]:
        places = range(len(levels))
        return [[levels[pick(row, column)] for column in places] for row in places]

    return Factor("table", levels=levels, plus=table(max), times=table(min))


def with_levels(factor: Factor, levels: Sequence[str]) -> Factor:
    """Each cell stays with its two levels, and a new level's cells are those of a chain.

    A name in the place of one that is gone renames it.
    """
    renamed = {}
    if len(levels) == len(factor.levels):
        pairs = zip(factor.levels, levels, strict=True)
        renamed = {old: new for old, new in pairs if old not in levels and new not in factor.levels}
    names, chain = [renamed.get(each, each) for each in factor.levels], chain_table(levels)

    def carried(old: Sequence[Sequence[str]], new: Sequence[Sequence[str]]) -> list[list[str]]:
        known = {
            (a, b): renamed.get(cell, cell)
            for a, row in zip(names, old, strict=False)
            for b, cell in zip(names, row, strict=False)
            if renamed.get(cell, cell) in levels
        }
        return [
            [known.get((a, b), cell) for b, cell in zip(levels, row, strict=True)]
            for a, row in zip(levels, new, strict=True)
        ]

    if factor == chain_table(factor.levels):
        return chain
    plus, times = carried(factor.plus, chain.plus), carried(factor.times, chain.times)
    return replace(factor, levels=levels, plus=plus, times=times)
