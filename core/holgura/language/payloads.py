"""What some global constraints hold besides their arguments."""

from dataclasses import dataclass

from holgura.model.semirings import Level


@dataclass(frozen=True, slots=True)
class Automaton:
    """States count from 0; `moves` holds (state, symbol's code, next state)."""

    states: int
    moves: tuple[tuple[int, int, int], ...]
    start: int
    accepting: frozenset[int]


@dataclass(frozen=True, slots=True, eq=False)
class Levels:
    rows: dict[tuple[int, ...], Level]
    default: Level
